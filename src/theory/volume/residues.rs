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
const HOPELESS: f64 = 1e8;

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
        let own = simple.clone();
        let is_reducible = move |progress: &Progress| own.is_reducible(progress);
        let task = unless(task, is_reducible, REDUCIBLE, progress)?;
        Ok(task.map(move |volume| simple.found(volume, source)))
    })
}

/// The task, unless it has no meaning for this `reason`, since all bundles may be reducible.
pub(super) fn unless<T: 'static>(
    task: Task<T>,
    is_reducible: impl Fn(&Progress) -> Result<bool> + 'static,
    reason: &'static str,
    progress: &Progress,
) -> Result<Task<T>> {
    if task.cost.work < HOPELESS {
        return if is_reducible(progress)? { unfit(reason) } else { Ok(task) };
    }
    Ok(task.within(Default::default(), move |task, progress| match is_reducible(progress)? {
        true => Err(Error::Limit(format!("{reason}. Use --method verlinde"))),
        false => task.run(progress),
    }))
}

/// `factor` times the last of these coefficients of τ, if the others are 0.
pub(super) fn leading(mut coefficients: Vector, factor: &Rational) -> Option<Rational> {
    let last = coefficients.pop().unwrap_or_default();
    coefficients.iter().all(Rational::is_zero).then(|| last * factor)
}
