//! Polynomials and step polynomials with named variables, as they are handed to a reader.

use super::{Affine, Polynomial, Rational};

/// A polynomial in the variables and in fractional parts of affine functions of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    /// `a1`, `a2`, `b1`, `k`: ASCII letters and then digits, free for use in every algebra system.
    pub(crate) variables: Vec<String>,
    /// The arguments of the fractional parts; none for a plain polynomial.
    pub(crate) fractional_parts: Vec<Affine>,
    /// Its variables are `variables`, then the fractional parts.
    pub(crate) polynomial: Polynomial,
    /// The formula holds where all of these are positive; none if it holds off all walls.
    pub(crate) region: Vec<Affine>,
}

impl Formula {
    /// With no fractional parts and no region.
    pub(crate) fn plain(variables: Vec<String>, polynomial: Polynomial) -> Self {
        Self { variables, fractional_parts: Vec::new(), polynomial, region: Vec::new() }
    }

    /// The names of the variables, point by point.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The arguments of the fractional parts of a step polynomial.
    pub fn fractional_parts(&self) -> &[Affine] {
        &self.fractional_parts
    }

    /// The formula holds where all of these are positive. There are none for a formula that holds
    /// off all walls, and none where they were too many to list, which a note then says.
    pub fn region(&self) -> &[Affine] {
        &self.region
    }

    /// Each coefficient, with the powers of the variables and then of the fractional parts.
    pub fn terms(&self) -> impl Iterator<Item = (Rational, &[u32])> {
        self.polynomial.terms().map(|(powers, coefficient)| (coefficient, &powers[..]))
    }

    /// The value at a point, whether or not that is in the region. `None` unless the point has one
    /// coordinate for each variable.
    pub fn evaluate(&self, point: &[Rational]) -> Option<Rational> {
        (point.len() == self.variables.len()).then(|| self.at(point))
    }

    pub(crate) fn at(&self, point: &[Rational]) -> Rational {
        let parts = self.fractional_parts.iter().map(|part| part.at(point).frac());
        self.polynomial.at(&point.iter().cloned().chain(parts).collect::<Vec<_>>())
    }
}
