//! What all routes by residues have in common.

use std::rc::Rc;

use super::surface::{Found, Source, Surface};
use super::{Moduli, factors};
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::progress::Progress;
use crate::theory::route::{Task, unfit};

/// Past this many seconds of residues, even the question of reducible bundles may be slow. It then
/// waits until the job is admitted.
pub(super) const HOPELESS: f64 = 1e8;

const REDUCIBLE: &str = "all flat bundles may be reducible, so residues need not give the volume";

/// Residues for a simple group, and their basis. They give `None` if a lower power of τ is present.
pub(super) type Residues = (Task<Option<Rational>>, Source);

/// Makes a route of a way to take the residues for a simple group.
pub(super) fn route(
    surface: &Rc<Surface>,
    progress: &Progress,
    way: impl Fn(Rc<Moduli>) -> Result<Residues>,
) -> Result<Task<Found>> {
    factors::each(surface, |simple| {
        let (moduli, simple) = (simple.moduli()?, simple.clone());
        if let Some(volume) = moduli.unstable_volume() {
            return Ok(Task::ready(simple.found(volume, Source::Basis)));
        }
        let (task, source) = way(moduli)?;
        if task.cost.work < HOPELESS && simple.is_reducible(progress)? {
            return unfit(REDUCIBLE);
        }
        Ok(task.within(Default::default(), move |task, progress| {
            match simple.is_reducible(progress)? {
                true => Err(Error::Limit(format!("{REDUCIBLE}. Use --method verlinde"))),
                false => simple.found(task.run(progress)?, source),
            }
        }))
    })
}

/// `factor` times the last of these coefficients of τ, if the others are 0.
pub(super) fn leading(mut coefficients: Vector, factor: &Rational) -> Option<Rational> {
    let last = coefficients.pop().unwrap_or_default();
    coefficients.iter().all(Rational::is_zero).then(|| last * factor)
}
