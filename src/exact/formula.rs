//! Polynomials and step polynomials with named variables, as they are handed to a reader.

use super::{Affine, Polynomial};

/// A polynomial in the variables and in fractional parts of affine functions of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Formula {
    /// `a1`, `a2`, `b1`, `k`: ASCII letters and then digits, free for use in every algebra system.
    pub variables: Vec<String>,
    /// The arguments of the fractional parts; none for a plain polynomial.
    pub fractional_parts: Vec<Affine>,
    /// Its variables are `variables`, then the fractional parts.
    pub polynomial: Polynomial,
    /// The formula holds where all of these are positive; none if it holds off all walls.
    pub region: Vec<Affine>,
}

impl Formula {
    /// With no fractional parts and no region.
    pub fn plain(variables: Vec<String>, polynomial: Polynomial) -> Self {
        Self { variables, fractional_parts: Vec::new(), polynomial, region: Vec::new() }
    }

    #[cfg(test)]
    pub fn at(&self, point: &[super::Rational]) -> super::Rational {
        let parts = self.fractional_parts.iter().map(|part| part.at(point).frac());
        self.polynomial.at(&point.iter().cloned().chain(parts).collect::<Vec<_>>())
    }
}
