//! The volume for a product of groups is the product of the volumes.

use std::rc::Rc;

use super::surface::{Found, Source, Surface};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::progress::{Cost, Progress, all_parts};
use crate::theory::route::{Task, unfit};

/// A factor of at most this many seconds is computed within the estimate, since it may be empty and
/// so save far more.
const GLANCE: f64 = 0.1;

/// Each factor by its own cheapest residues.
pub(super) fn prepare(surface: &Rc<Surface>, progress: &Progress) -> Result<Task<Found>> {
    if surface.parts().is_empty() {
        return unfit("the group is simple");
    }
    let tasks: Vec<_> = surface.parts().iter().map(|x| super::by_residues(x, progress)).collect();
    let quick: Vec<_> = tasks.iter().flatten().filter(|task| task.cost.work < GLANCE).collect();
    if quick.len() < tasks.len() {
        let mut found = quick.iter().filter_map(|task| task.run(&progress.aside()).ok());
        if let Some(empty) = found.find(Found::is_zero) {
            return Ok(Task::ready(Ok(empty)));
        }
    }
    Ok(product(surface, tasks.into_iter().collect::<Result<_>>()?))
}

/// A route for simple groups, taken for each factor.
pub(super) fn each(
    surface: &Rc<Surface>,
    simple: impl Fn(&Rc<Surface>) -> Result<Task<Found>>,
) -> Result<Task<Found>> {
    match surface.parts() {
        [] => simple(surface),
        parts => Ok(product(surface, parts.iter().map(simple).collect::<Result<_>>()?)),
    }
}

/// With an empty factor it is empty, though another factor may have no volume.
fn product(surface: &Surface, tasks: Vec<Task<Found>>) -> Task<Found> {
    let (scale, cost) = (surface.scale.clone(), tasks.iter().map(|task| task.cost).sum::<Cost>());
    Task::new(cost, move |progress| {
        let found = all_parts(tasks.iter().map(|task| match task.run(progress) {
            none @ Err(Error::NoAnswer(_)) => Ok(none),
            other => other.map(Ok),
        }))?;
        if let Some(empty) = found.iter().flatten().find(|found| found.is_zero()) {
            return Ok(empty.clone());
        }
        let (mut volume, mut last): (Rational, _) = (scale.clone(), Source::Basis);
        for found in found {
            let Found::Exact(factor, source) = found? else {
                return Err(Error::Failed("a factor of the group gave only digits".into()));
            };
            (volume, last) = (volume * factor, last.max(source));
        }
        Ok(Found::Exact(volume, last))
    })
}
