//! The plain sum: the series at each point Σ w_j a_j, basis by basis.

use std::rc::Rc;

use super::Moduli;
use super::residues::{self, Residues, leading};
use super::surface::{Found, Source, Surface};
use crate::error::Result;
use crate::exact::Rational;
use crate::progress::Progress;
use crate::theory::route::Task;

pub(super) fn prepare(surface: &Rc<Surface>, progress: &Progress) -> Result<Task<Found>> {
    residues::route(surface, progress, |moduli| sum(moduli.simpler()?.map_or(moduli, Rc::new)))
}

/// With the whole limit in τ at every marking on the boundary, as the first shards were cut.
pub(super) fn prepare_limit(surface: &Rc<Surface>, progress: &Progress) -> Result<Task<Found>> {
    residues::route(surface, progress, sum)
}

fn sum(moduli: Rc<Moduli>) -> Result<Residues> {
    let cost = moduli.points_cost() + moduli.series.cost_of(moduli.workload())?;
    Ok((Task::new(cost, move |progress| moduli.plain_limit(progress)), Source::Basis))
}

impl Moduli {
    pub(super) fn plain_limit(&self, progress: &Progress) -> Result<Option<Rational>> {
        let sums = self.series.sums(&[self.points(progress)?], self.order(), progress)?;
        Ok(leading(sums.concat(), &self.factor))
    }
}
