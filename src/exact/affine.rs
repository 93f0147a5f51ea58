//! Affine functions: the sides of a tope, and the arguments of fractional parts.

use super::matrix::dot;
use super::{Polynomial, Rational, Vector};

/// x ↦ ⟨`linear`, x⟩ + `constant`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Affine {
    pub linear: Vector,
    pub constant: Rational,
}

impl Affine {
    pub fn at(&self, point: &[Rational]) -> Rational {
        dot(&self.linear, point) + &self.constant
    }

    pub fn polynomial(&self) -> Polynomial {
        let n = self.linear.len();
        let unit = |i| (0..n).map(|j| u32::from(i == j)).collect();
        let coefficients = self.linear.iter().chain([&self.constant]);
        Polynomial::from_terms(n, (0..=n).map(unit).zip(coefficients.cloned()))
    }
}
