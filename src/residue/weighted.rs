//! The points at which a series is wanted.

use num_bigint::BigInt;
use num_traits::One;

use crate::exact::Vector;
use crate::exact::matrix::plus;

/// `weight` times the series at `point + τ·direction`, for small τ > 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct WeightedPoint {
    pub weight: BigInt,
    pub point: Vector,
    /// Empty for none.
    pub direction: Vector,
}

impl WeightedPoint {
    pub fn at(point: Vector) -> Self {
        Self { weight: BigInt::one(), point, direction: Vec::new() }
    }

    pub fn all(points: &[(i64, Vector)]) -> Vec<Self> {
        let weighted = |(weight, point): &(i64, Vector)| Self {
            weight: (*weight).into(),
            ..Self::at(point.clone())
        };
        points.iter().map(weighted).collect()
    }

    /// Points and directions add, and weights multiply.
    pub fn plus(&self, other: &Self) -> Self {
        let sum = |a: &Vector, b: &Vector| match (a.is_empty(), b.is_empty()) {
            (false, false) => plus(a, b),
            _ => [&a[..], b].concat(),
        };
        let (point, direction) =
            (sum(&self.point, &other.point), sum(&self.direction, &other.direction));
        Self { weight: &self.weight * &other.weight, point, direction }
    }
}

/// Several sums of weighted points, each wanted as its Taylor coefficients in τ up to τ^`order`.
#[derive(Clone, Copy)]
pub(crate) struct Sums<'a> {
    pub sums: &'a [Vec<WeightedPoint>],
    pub order: usize,
}
