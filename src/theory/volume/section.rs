//! The volume as a function of the first marking, which is taken as regular.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::Moduli;
use crate::error::Result;
use crate::exact::matrix::{combine, dot, rationals};
use crate::exact::{Rational, Vector};
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload};
use crate::theory::series::shared::WeylSum;
use crate::theory::volume::convolution::{convolve, weyl_group};

/// The markings after the first, with the central ones as a shift of the moving point.
struct Section {
    moduli: Moduli,
    shift: Vector,
    /// Of the markings after the first.
    order: usize,
}

impl Section {
    fn new(moduli: &Moduli) -> Result<Self> {
        let (mut shift, mut others) = moduli.split(&moduli.markings[1..]);
        if moduli.genus == 0 && others.len() < 2 {
            shift.fill(Rational::zero());
            others = moduli.folded().split_off(1);
        }
        others.insert(0, moduli.markings[0].folded.clone());
        let moduli = moduli.with_markings(&others)?;
        Ok(Self { order: moduli.order() - moduli.markings[0].order, moduli, shift })
    }

    fn moved(&self, point: &[Rational]) -> WeightedPoint {
        let shifted: Vector = point.iter().zip(&self.shift).map(|(x, z)| x + z).collect();
        WeightedPoint::at(self.moduli.system.fold(&shifted, &[]).point)
    }

    /// What the markings after the first add to it.
    fn offsets(&self, progress: &Progress) -> Result<Vec<WeightedPoint>> {
        let (moduli, others) = (&self.moduli, self.moduli.markings.len() - 1);
        if others == 0 {
            return Ok(vec![WeightedPoint::at(vec![Rational::zero(); moduli.system.rank()])]);
        }
        let parity = moduli.is_continuous().then_some(others);
        let sums = convolve(&moduli.system, &moduli.marking_points()[1..], parity, progress)?;
        let mut offsets = Vec::new();
        for (sign, images) in weyl_group(&moduli.system)? {
            progress.check()?;
            let w: Vec<_> = images.iter().map(|image| rationals(image)).collect();
            offsets.extend(sums.iter().map(|WeightedPoint { weight, point, direction }| {
                WeightedPoint {
                    weight: weight * sign.pow(others as u32 % 2),
                    point: combine(point, &w),
                    direction: if direction.is_empty() {
                        Vec::new()
                    } else {
                        combine(direction, &w)
                    },
                }
            }));
        }
        Ok(offsets)
    }

    fn shared(&self, point: &[Rational]) -> Result<Option<WeylSum>> {
        let mut points = self.moduli.marking_points();
        points[0] = self.moved(point);
        self.moduli.shared(&points, self.order, None)
    }

    /// The cost of these values, and whether each is then a shared sum.
    fn sharing(&self, points: &[Vector]) -> Result<(Cost, bool)> {
        let own = self.moduli.workload();
        let others = if self.moduli.markings.len() > 1 { own.point_bits } else { 0.0 };
        let load = Workload { point_bits: others, order: self.order, ..own };
        let plain = self.moduli.points_cost() + self.moduli.series.translates_cost(points, load)?;
        let one = points.get(points.len() / 2).map(|point| self.shared(point)).transpose()?;
        let shared = one.flatten().map(|sum| sum.cost());
        let shared = shared.map(|one| Cost { work: one.work * points.len() as f64, ..one });
        Ok(shared
            .filter(|shared| shared.work < plain.work)
            .map_or((plain, false), |cost| (cost, true)))
    }
}

impl Moduli {
    /// The volume with the first marking moved to each of these. It is 0 on the alcove's boundary.
    pub fn values_at(&self, points: &[Vector], progress: &Progress) -> Result<Vector> {
        let section = Section::new(self)?;
        let Section { moduli, order, .. } = &section;
        let values: Vector = if section.sharing(points)?.1 {
            progress.begin("shared Weyl sums", points.len() as u64, "points");
            let value = |point: &Vector| {
                let sum = section.shared(point)?.expect("the point does not decide that");
                let coefficients = sum.coefficients(&progress.aside());
                progress.advance(1.0);
                Ok(coefficients?.swap_remove(*order))
            };
            points.par_iter().map(value).collect::<Result<_>>()?
        } else {
            let moved: Vec<_> = points.iter().map(|point| section.moved(point).point).collect();
            moduli.series.translates(&moved, &section.offsets(progress)?, *order, progress)?
        };
        Ok(values.into_iter().map(|value| value * &moduli.factor).collect())
    }

    /// Of [`values_at`](Self::values_at).
    pub fn values_cost(&self, points: &[Vector]) -> Result<Cost> {
        Ok(Section::new(self)?.sharing(points)?.0)
    }

    /// The Weyl orbit of a wall's normal, which is a weight.
    pub(in crate::theory) fn orbit(&self, normal: &[Rational]) -> impl Iterator<Item = Vector> {
        let labels = normal.iter().filter_map(Rational::to_i64).collect();
        self.system.weight_orbit(labels).map(|weight| rationals(&weight))
    }

    /// The fractional parts that a wall's normal takes on w₂a₂ + … + w_s a_s.
    pub fn wall_levels(
        &self,
        normal: &[Rational],
        progress: &Progress,
    ) -> Result<BTreeSet<Rational>> {
        let mut levels = BTreeSet::from([Rational::zero()]);
        for marking in &self.markings[1..] {
            let own: BTreeSet<_> =
                self.orbit(normal).map(|weight| dot(&weight, &marking.folded).frac()).collect();
            for level in std::mem::take(&mut levels) {
                progress.check()?;
                levels.extend(own.iter().map(|x| (x + &level).frac()));
            }
        }
        Ok(levels)
    }
}
