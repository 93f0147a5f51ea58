//! Weighted points over common denominators, and their fractional parts in each basis.

use std::collections::HashMap;
use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::plan::{Grouping, Member};
use super::{Integrand, Sums, WeightedPoint};
use crate::error::Result;
use crate::exact::distinct::Distinct;
use crate::exact::integer::{log2, pair_long};
use crate::exact::{Rational, Vector};
use crate::progress::{Progress, fingerprint};

/// The weighted points as integers over common denominators.
pub(super) struct Grid<'a> {
    /// The sum that each belongs to, its weight, its point and its direction.
    pub points: Vec<(usize, &'a BigInt, Vec<BigInt>, Vec<BigInt>)>,
    pub point_denominator: BigInt,
    pub direction_denominator: BigInt,
    frame: Vec<Vec<BigInt>>,
    pub order: usize,
}

/// One contraction.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Evaluation {
    /// The t_j, by their places in a list.
    pub fractions: Vec<usize>,
    /// The direction in the basis, times the index; empty when no derivative is wanted.
    pub direction: Vec<BigInt>,
}

/// The contractions of one unit. Equal ones are merged, and at the point 0 most are equal.
pub(super) struct Evaluations {
    /// The slots that each goes to, with its weight there.
    pub weights: HashMap<Evaluation, Vec<(usize, BigInt)>>,
    pub fractions: Vec<BigInt>,
    pub denominator: BigInt,
    pub slots: usize,
}

impl<'a> Grid<'a> {
    pub fn new(integrand: &Integrand, sums: Sums<'a>) -> Self {
        let all =
            || sums.sums.iter().enumerate().flat_map(|(k, sum)| sum.iter().map(move |s| (k, s)));
        let common = |part: fn(&WeightedPoint) -> &Vector| {
            Rational::common_denominator(all().flat_map(|(_, weighted)| part(weighted)))
        };
        let (point_denominator, direction_denominator) =
            (common(|s| &s.point), common(|s| &s.direction));
        let over = |vector: &Vector, d: &BigInt| {
            vector.iter().map(|x| d / x.denom() * x.numer()).collect()
        };
        let weighted = |(sum, weighted): (usize, &'a WeightedPoint)| {
            let direction = over(&weighted.direction, &direction_denominator);
            (sum, &weighted.weight, over(&weighted.point, &point_denominator), direction)
        };
        let points = all().map(weighted).collect();
        let frame = integrand.frame.iter().map(|v| Rational::over_one_denominator(v).0).collect();
        Self { points, point_denominator, direction_denominator, frame, order: sums.order }
    }

    /// The slots are the sums, or the members if `apart`.
    pub fn tasks(
        &self,
        members: &[Member],
        slots: usize,
        apart: bool,
        progress: &Progress,
    ) -> Result<Evaluations> {
        let denominator = &self.point_denominator * members[0].dual.index;
        let (mut weights, mut places) = (HashMap::<_, BigInt>::new(), Distinct::new());
        for (k, Member { dual, negated, .. }) in members.iter().enumerate() {
            let cosets = dual.cosets();
            for (sum, weight, point, direction) in &self.points {
                let coordinates: Vec<_> =
                    dual.rows.iter().map(|row| pair_long(row, point)).collect();
                let falls = |row: &[i64]| {
                    let mut slopes =
                        [direction].into_iter().chain(&self.frame).map(|d| pair_long(row, d));
                    slopes.find(|slope| !slope.is_zero()).is_some_and(|slope| slope.is_negative())
                };
                for coset in &cosets {
                    progress.check()?;
                    let fraction = |((x, shift), row): ((&BigInt, &i64), &Vec<i64>)| {
                        let mut t = (x + &self.point_denominator * shift).mod_floor(&denominator);
                        if t.is_zero() && falls(row) {
                            t.clone_from(&denominator);
                        }
                        places.number(&t)
                    };
                    let rows = dual.rows.iter().filter(|_| self.order > 0);
                    let fractions = coordinates.iter().zip(coset).zip(&dual.rows).map(fraction);
                    let direction = rows.map(|row| pair_long(row, direction)).collect();
                    let task = Evaluation { fractions: fractions.collect(), direction };
                    let total = weights.entry((task, if apart { k } else { *sum })).or_default();
                    if *negated { *total -= *weight } else { *total += *weight }
                }
            }
        }
        let mut by_evaluation = HashMap::<_, Vec<_>>::new();
        for ((task, slot), weight) in weights.into_iter().filter(|(_, weight)| !weight.is_zero()) {
            by_evaluation.entry(task).or_default().push((slot, weight));
        }
        Ok(Evaluations { weights: by_evaluation, fractions: places.list(), denominator, slots })
    }

    /// log₂ of the largest total weight of a sum.
    pub fn weight_bits(&self) -> f64 {
        let mut totals = HashMap::<usize, BigInt>::new();
        self.points
            .iter()
            .for_each(|(sum, weight, ..)| *totals.entry(*sum).or_default() += weight.abs());
        totals.values().map(log2).fold(0.0, f64::max)
    }

    /// Each derivative multiplies Σ|c_n| by the direction's norm, and lowers the degree by one.
    pub fn derivative_bits(&self, plan: &Grouping) -> f64 {
        let members = plan.classes.iter().flat_map(|class| &class.members);
        let norm =
            |m: &Member| m.dual.rows.iter().flatten().map(|&x| (x as f64).abs()).sum::<f64>();
        let longest =
            self.points.iter().flat_map(|weighted| &weighted.3).map(log2).fold(0.0, f64::max);
        self.order as f64 * ((TAU * members.map(norm).fold(1.0, f64::max)).log2() + longest)
    }

    /// Names the sum, so that shards and checkpoints of different sums are never mixed.
    pub fn fingerprint(&self, integrand: &Integrand) -> String {
        let Integrand { hyperplanes, factors, basis, .. } = integrand;
        let (points, frame, kind) = (&self.points, &self.frame, basis.kind().name());
        let scales = (&self.point_denominator, &self.direction_denominator, self.order);
        fingerprint(&format!("{hyperplanes:?}{factors:?}{kind}{points:?}{frame:?}{scales:?}"))
    }
}
