//! What each basis adds to a volume.

use std::ops::Range;

use rayon::prelude::*;

use super::Moduli;
use crate::arrangement::BasisKind;
use crate::error::Result;
use crate::exact::{Rational, Vector};
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload};
use crate::theory::series::shared::WeylSum;
use crate::theory::volume::convolution::convolve;

/// Contributions that take less than this many seconds come from the plain sum.
const PLAIN_CONTRIBUTIONS: f64 = 1.0;

/// Up to this many sums of regular markings are left unfolded, as they are in a basis's polynomials.
const MOST_UNFOLDED: f64 = 10_000.0;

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

    fn has_few_sums(&self) -> bool {
        self.markings.len() > 1 && self.order() == 0 && self.sum_count() <= MOST_UNFOLDED
    }

    /// The cost of all contributions, and whether each is then a shared sum over the markings.
    fn sharing_contributions(&self) -> Result<(Cost, bool)> {
        let load = Workload { contributions: true, ..self.workload() };
        let points = if self.has_few_sums() { self.sum_count() } else { load.points };
        let plain = self.points_cost() + self.series.cost_of(Workload { points, ..load })?;
        let bases = Rational::from(self.series.basis.count().clone()).to_f64();
        let shared = self.shared_basis(0)?.map(|sum| sum.cost());
        let shared =
            shared.map(|one| Cost { work: one.work * bases, bytes: one.bytes + bases * 1e3 });
        Ok(match shared.filter(|shared| shared.work.max(PLAIN_CONTRIBUTIONS) < plain.work) {
            Some(shared) => (shared, true),
            None => (plain, false),
        })
    }

    /// Of [`contributions`](Self::contributions), for all bases.
    pub fn contributions_cost(&self) -> Result<Cost> {
        Ok(self.sharing_contributions()?.0)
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
            let sum = (&self.signed_points(progress)?[..], self.order(), &self.factor);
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

    /// Whether the [`signed_points`](Self::signed_points) are sums that were folded into the alcove.
    pub fn folds_its_sums(&self) -> Result<bool> {
        let may_fold = self.markings.len() > 1 && self.is_continuous() && !self.has_few_sums();
        Ok(may_fold && !self.sharing_contributions()?.1)
    }

    /// The points that each contribution is summed over.
    pub fn signed_points(&self, progress: &Progress) -> Result<Vec<WeightedPoint>> {
        if self.folds_its_sums()? {
            return self.points(progress);
        }
        convolve(&self.system, &self.marking_points(), None, progress)
    }

    /// About how many they are.
    pub fn signed_point_count(&self) -> Result<f64> {
        let is_forecast = self.folds_its_sums()? || !self.is_continuous();
        Ok(if is_forecast { self.workload().points } else { self.sum_count() })
    }
}
