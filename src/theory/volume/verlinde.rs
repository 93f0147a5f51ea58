//! The volume as the leading coefficient of the Verlinde numbers. No other route gives it where all
//! flat bundles may be reducible.

use std::rc::Rc;

use super::factors;
use super::surface::{Found, Source, Surface};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::progress::Progress;
use crate::theory::route::{NEGLIGIBLE, RESIDUE, Task, Wish, unfit};
use crate::theory::verlinde::limit;

/// Residues of at most this many seconds are taken within the estimate, if they may show that far
/// dearer Verlinde numbers are not needed.
const GLANCE: f64 = 1.0;

pub(super) fn prepare(surface: &Rc<Surface>, progress: &Progress) -> Result<Task<Found>> {
    factors::each(surface, |simple| {
        let limit =
            limit(&simple.system, simple.genus, &simple.markings, Wish::default(), progress)?;
        let (work, simple) =
            (limit.as_ref().map_or(f64::INFINITY, |task| task.cost.work), simple.clone());
        if let Some(known) = glance(&simple, work, progress)? {
            return Ok(Task::ready(known));
        }
        let Some(limit) = limit else {
            return match simple.was_reducible() {
                false => unfit("the denominators of the markings are too large for a level"),
                true => Err(Error::Limit(
                    "with these markings on the alcove's boundary all flat bundles may be reducible. \
                     Only Verlinde numbers give the volume then, and their level would be too high. \
                     Take markings with smaller denominators, or move them inside the alcove"
                        .into(),
                )),
            };
        };
        Ok(limit.map(move |volume| {
            let volume = volume.map(|volume| volume * &simple.scale);
            let source = if simple.was_reducible() { Source::Reducible } else { Source::Verlinde };
            simple.found(volume, source)
        }))
    })
}

/// For a simple group, the volume from Verlinde numbers by the route that [`prepare`] passes over.
pub(crate) fn by_other_numbers(surface: &Surface, progress: &Progress) -> Option<Task<Rational>> {
    let Surface { system, genus, markings, scale, .. } = surface.clone();
    let by = |wish| limit(&system, genus, &markings, wish, &progress.aside()).ok()?;
    let taken = by(Wish::default()).filter(|_| surface.parts().is_empty())?.route?;
    let other = by(Wish::by(if taken.engine == RESIDUE { "interpolation" } else { RESIDUE }))?;
    let outgrown = || Error::Failed("other Verlinde numbers outgrow the volume's dimension".into());
    Some(other.map(move |volume| Ok(volume.ok_or_else(outgrown)? * &scale)))
}

/// Even for reducible bundles, residues show that a volume is 0 or that there is none.
fn glance(simple: &Surface, work: f64, progress: &Progress) -> Result<Option<Result<Found>>> {
    if work < NEGLIGIBLE || !simple.was_reducible() {
        return Ok(None);
    }
    let aside = progress.aside();
    let residues = super::by_residues(&simple.as_irreducible(), &aside)?;
    if residues.cost.work > GLANCE.min(work / 10.0) {
        return Ok(None);
    }
    match residues.run(&aside) {
        none @ Err(Error::NoAnswer(_)) => Ok(Some(none)),
        other => Ok(Some(other?).filter(Found::is_zero).map(Ok)),
    }
}
