//! The sum over cosets as a route to one volume.

use std::rc::Rc;

use super::Cosets;
use crate::error::Result;
use crate::lie::Family;
use crate::progress::Progress;
use crate::theory::route::{Task, unfit};
use crate::theory::volume::Moduli;
use crate::theory::volume::residues::{self, Residues};
use crate::theory::volume::surface::{Found, Source, Surface};

const JUMPS: &str = "a term of the sum over cosets may jump on a wall through its point";

/// Where all bundles may reduce, a limit in τ can still show that the volume is 0 or that there is
/// none, so other residues are at times taken there. This sum has no meaning there, and asks anew.
pub(crate) fn prepare(surface: &Rc<Surface>, progress: &Progress) -> Result<Task<Found>> {
    if surface.basis.is_some() {
        return unfit("the sum over cosets has a basis of its own");
    }
    let (task, moduli) = (residues::route(surface, progress, sum)?, surface.moduli()?);
    residues::unless(task, move |progress| moduli.may_be_reducible(progress), JUMPS, progress)
}

fn sum(moduli: Rc<Moduli>) -> Result<Residues> {
    if !moduli.is_continuous() {
        return unfit(JUMPS);
    }
    let markings: Vec<_> = moduli.folded().into_iter().map(|point| vec![point]).collect();
    let cosets = Cosets::of_family(&moduli.system, moduli.genus, &markings)?;
    let has_chains = matches!(moduli.system.factors[0].family(), Family::B | Family::C | Family::D);
    let (cost, repeated) = (cosets.cost_of(1, 0.0), cosets.repeated_work());
    let mut task = Task::new(cost, move |progress| {
        Ok(cosets.volumes(&[Vec::new()], progress)?.pop().map(|volume| volume * &moduli.scale))
    });
    task.undivided = repeated;
    Ok((task, if has_chains { Source::Chains } else { Source::Basis }))
}
