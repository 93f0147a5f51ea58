//! Affine functions: the sides of a tope, and the arguments of fractional parts.

use super::matrix::dot;
use super::{Polynomial, Rational, Vector};

/// x ↦ ⟨`linear`, x⟩ + `constant`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Affine {
    /// One coefficient for each variable.
    pub linear: Vector,
    /// The value at 0.
    pub constant: Rational,
}

impl Affine {
    pub(crate) fn at(&self, point: &[Rational]) -> Rational {
        dot(&self.linear, point) + &self.constant
    }

    pub(crate) fn polynomial(&self) -> Polynomial {
        let n = self.linear.len();
        let unit = |i| (0..n).map(|j| u32::from(i == j)).collect();
        let coefficients = self.linear.iter().chain([&self.constant]);
        Polynomial::from_terms(n, (0..=n).map(unit).zip(coefficients.cloned()))
    }
}
