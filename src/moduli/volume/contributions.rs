//! What each basis adds to a volume.

use std::ops::Range;

use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::Moduli;
use crate::arrangement::BasisKind;
use crate::error::Result;
use crate::exact::{Rational, Vector};
use crate::moduli::weyl::WeylSum;
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload};

/// Contributions that take less than this many seconds come from the plain sum, which folds its points.
const PLAIN_CONTRIBUTIONS: f64 = 1.0;

impl Moduli {
    /// The shared sum of the permutation basis with this number.
    pub(super) fn shared_basis(&self, number: u64) -> Result<Option<WeylSum>> {
        let basis = &self.series.basis;
        let forms = basis.stream(number).next().filter(|_| basis.kind() == BasisKind::Permutation);
        let Some(forms) = forms.filter(|_| self.markings.len() > 1) else { return Ok(None) };
        let mut order = vec![self.system.rank()];
        for form in forms.iter().rev() {
            let root = self.system.ambient_root(&self.system.roots[form.hyperplane]);
            order.extend(root.iter().position(|x| !x.is_zero() && x.is_negative() == form.negated));
        }
        self.shared(&self.marking_points(), self.order(), Some(order))
    }

    /// The cost of all contributions, and whether each is then a shared sum over the markings.
    fn sharing_contributions(&self) -> Result<(Cost, bool)> {
        let plain = self.points_cost()
            + self.series.cost_of(Workload { contributions: true, ..self.workload() })?;
        let bases = Rational::from(self.series.basis.count().clone()).to_f64();
        let shared = self.shared_basis(0)?.map(|sum| sum.cost());
        let shared =
            shared.map(|one| Cost { work: one.work * bases, bytes: one.bytes + bases * 1e3 });
        Ok(match shared.filter(|shared| shared.work.max(PLAIN_CONTRIBUTIONS) < plain.work) {
            Some(shared) => (shared, true),
            None => (plain, false),
        })
    }

    /// Of [`contributions`](Self::contributions), for all bases or for a typical one.
    pub fn contributions_cost(&self, one_basis: bool) -> Result<Cost> {
        let load = Workload { contributions: true, one_basis, ..self.workload() };
        Ok(match self.sharing_contributions()? {
            (all, _) if !one_basis => all,
            (_, true) => self.shared_basis(0)?.map_or(Cost::default(), |sum| sum.cost()),
            (_, false) => self.points_cost() + self.series.cost_of(load)?,
        })
    }

    /// What each of these bases adds to the volume. If `announce`, they are reported to `progress`
    /// as they come.
    pub fn contributions(
        &self,
        bases: Range<u64>,
        announce: bool,
        progress: &Progress,
    ) -> Result<Vector> {
        if !self.sharing_contributions()?.1 {
            let sum = (&self.points(progress)?[..], self.order(), &self.factor);
            return self.series.shares(sum, bases, announce, progress);
        }
        progress.begin("contributions", bases.end - bases.start, "bases");
        let contribution = |number: u64| {
            let sum = self.shared_basis(number)?.expect("all permutation bases are alike");
            let value = &sum.coefficients(&progress.aside())?[self.order()] * &self.factor;
            if announce {
                progress.arrive(number, value.clone());
            }
            progress.advance(1.0);
            Ok(value)
        };
        bases.into_par_iter().map(contribution).collect()
    }

    /// The first of the points that a contribution is summed over, and their number.
    pub fn first_point(&self, progress: &Progress) -> Result<(Option<WeightedPoint>, usize)> {
        if !self.sharing_contributions()?.1 {
            let points = self.points(progress)?;
            return Ok((points.first().cloned(), points.len()));
        }
        let count = self.system.weyl_order().pow(self.markings.len() as u32 - 1);
        let first = self.marking_points().into_iter().reduce(|sum, point| sum.plus(&point));
        Ok((first, count.to_usize().unwrap_or(usize::MAX)))
    }
}
