//! Witten's sum as two routes: to a fraction, and to proven digits.

use std::rc::Rc;

use super::{Digits, WittenVolume};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::theory::route::{Task, unfit};
use crate::theory::volume::by_residues;
use crate::theory::volume::surface::{Found, Source, Surface};

fn sum(surface: &Surface) -> Result<WittenVolume<'_>> {
    WittenVolume::new(&surface.system, surface.genus, &surface.markings)
}

pub(in crate::theory::volume) fn exact(surface: &Rc<Surface>, _: &Progress) -> Result<Task<Found>> {
    if !surface.markings.iter().all(|marking| surface.system.is_central(marking)) {
        return unfit("summation gives a fraction only if all markings are central");
    }
    let (cost, surface) = (sum(surface)?.exact_cost()?, surface.clone());
    Ok(Task::new(cost, move |progress| {
        Ok(Found::Exact(sum(&surface)?.exact(progress)? * &surface.scale, Source::Summation))
    }))
}

/// If the sum settles no decimal, residues take over where they may.
pub(in crate::theory::volume) fn digits(
    surface: &Rc<Surface>,
    _: &Progress,
) -> Result<Task<Found>> {
    let (cost, surface) = (sum(surface)?.approximate_cost(surface.digits)?, surface.clone());
    Ok(Task::new(cost, move |progress| {
        let Surface { scale, digits, wish, allowance, .. } = &*surface;
        let residues = || {
            let task = wish.method.is_none().then(|| by_residues(&surface, progress))?;
            task.ok().filter(|task| allowance.admits(task.cost))
        };
        let limit = allowance.time.as_secs_f64() * rayon::current_num_threads() as f64;
        let allowed = || residues().map_or(limit, |task| task.cost.work);
        let reason = match sum(&surface)?.approximate(scale, *digits, allowed, progress)? {
            Digits::Proven(decimal) => return Ok(Found::Digits(decimal)),
            Digits::MaybeZero => {
                "the terms of Witten's sum cancel as far as they were followed, so the moduli space \
                 may be empty, and no digit is proven. Only the method residue can show that a volume is 0"
            }
            Digits::Unsettled => {
                "Witten's sum does not settle the last digit within the time allowed. Ask for \
                 another number of digits, raise --time-limit, or use the method residue"
            }
        };
        residues().ok_or_else(|| Error::Limit(reason.into()))?.run(progress)
    }))
}
