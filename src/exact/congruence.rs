//! Residue classes of points with integer coordinates.

use num_bigint::BigInt;
use num_integer::Integer;

use super::matrix::dot;
use super::{Affine, Rational, Vector};

/// ⟨`linear`, x⟩ ≡ `residue` modulo `modulus`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct LinearCongruence {
    /// One integer for each variable.
    pub linear: Vector,
    /// At least 0, and below the modulus.
    pub residue: BigInt,
    /// At least 2.
    pub modulus: BigInt,
}

impl LinearCongruence {
    /// Says that a form has the fractional part that it has at this point.
    pub(crate) fn of(form: &[Rational], point: &[Rational]) -> Self {
        let (integers, modulus) = Rational::over_one_denominator(form);
        let linear: Vector = integers.iter().map(|x| x.mod_floor(&modulus).into()).collect();
        Self { residue: dot(&linear, point).floor().mod_floor(&modulus), linear, modulus }
    }

    pub(crate) fn left_side(&self) -> Affine {
        Affine::form(self.linear.clone())
    }

    pub(crate) fn holds_at(&self, point: &[Rational]) -> bool {
        let excess = dot(&self.linear, point) - Rational::from(self.residue.clone());
        (excess / Rational::from(self.modulus.clone())).is_integer()
    }
}
