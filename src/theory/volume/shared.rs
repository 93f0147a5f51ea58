//! The volume for a classical type by the shared Weyl sum.

use std::rc::Rc;

use super::Moduli;
use super::residues::{self, Residues, leading};
use super::surface::{Found, Source, Surface};
use crate::error::Result;
use crate::exact::Rational;
use crate::lie::Family;
use crate::progress::Progress;
use crate::residue::WeightedPoint;
use crate::theory::route::{Task, unfit};
use crate::theory::series::shared::{self, WeylSum};

pub(super) fn prepare(surface: &Rc<Surface>, progress: &Progress) -> Result<Task<Found>> {
    if surface.basis.is_some() {
        return unfit(shared::OWN_BASIS);
    }
    residues::route(surface, progress, |moduli| {
        // Lowered exponents are equal again only if the marking is central.
        let lowered = moduli.simpler()?.map(|simpler| sum(&simpler)).transpose()?.flatten();
        let found = match lowered {
            None if moduli.order() > 0 => sum(&moduli.absorbed()?)?,
            None => sum(&moduli)?,
            found => found,
        };
        found.map_or_else(|| unfit(shared::REACH), Ok)
    })
}

fn sum(moduli: &Moduli) -> Result<Option<Residues>> {
    let mut points = moduli.marking_points();
    if points.is_empty() {
        points.push(WeightedPoint::at(vec![Rational::zero(); moduli.system.rank()]));
    }
    let is_type_a = moduli.system.factors[0].family() == Family::A;
    Ok(moduli.shared(&points, moduli.order(), None)?.map(|sum| {
        let (cost, factor) = (sum.cost(), moduli.factor.clone());
        let task =
            Task::new(cost, move |progress| Ok(leading(sum.coefficients(progress)?, &factor)));
        (task, if is_type_a { Source::Basis } else { Source::Chains })
    }))
}

impl Moduli {
    /// The shared sum at these points, if there is one. A basis that is asked for by name rules it out.
    pub(super) fn shared(
        &self,
        points: &[WeightedPoint],
        order: usize,
        only: Option<Vec<usize>>,
    ) -> Result<Option<WeylSum>> {
        let exponents = &self.series.arrangement.exponents;
        if self.wanted.is_some() && only.is_none() || exponents.iter().any(|&s| s != exponents[0]) {
            return Ok(None);
        }
        WeylSum::new(&self.system, [exponents[0] as usize; 2], points, order, only)
    }
}
