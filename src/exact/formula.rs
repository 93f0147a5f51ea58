//! Polynomials and step polynomials with named variables, as they are handed to a reader.

use super::{Affine, LinearCongruence, Polynomial, Rational};

/// A polynomial in the variables and in fractional parts of affine functions of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    /// `a1`, `a2`, `b1`, `k`: ASCII letters and then digits, or one Greek letter.
    pub(crate) variables: Vec<String>,
    /// The arguments of the fractional parts; none for a plain polynomial.
    pub(crate) fractional_parts: Vec<Affine>,
    /// Its variables are `variables`, then the fractional parts.
    pub(crate) polynomial: Polynomial,
    /// The formula holds where all of these are positive; none if it holds off all walls.
    pub(crate) region: Vec<Affine>,
    /// Nor is any of these negative there.
    pub(crate) closed_sides: Vec<Affine>,
    pub(crate) congruences: Vec<LinearCongruence>,
}

impl Formula {
    /// With no fractional parts and no region.
    pub(crate) fn plain(variables: Vec<String>, polynomial: Polynomial) -> Self {
        let (fractional_parts, region, closed_sides, congruences) = Default::default();
        Self { variables, fractional_parts, polynomial, region, closed_sides, congruences }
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

    /// A formula in letters holds where its [`region`](Self::region) is positive, none of these is
    /// negative, and its [`congruences`](Self::congruences) are true.
    pub fn closed_sides(&self) -> &[Affine] {
        &self.closed_sides
    }

    /// The residue class on which a formula in integer letters holds.
    pub fn congruences(&self) -> &[LinearCongruence] {
        &self.congruences
    }

    /// Whether a point has one coordinate for each variable, and meets all three kinds of condition.
    pub fn holds_at(&self, point: &[Rational]) -> bool {
        point.len() == self.variables.len()
            && self.region.iter().all(|side| side.at(point).is_positive())
            && self.closed_sides.iter().all(|side| !side.at(point).is_negative())
            && self.congruences.iter().all(|congruence| congruence.holds_at(point))
    }

    /// Each side, and whether the formula holds on it too.
    pub(crate) fn sides(&self) -> impl Iterator<Item = (&Affine, bool)> {
        let open = self.region.iter().map(|side| (side, false));
        open.chain(self.closed_sides.iter().map(|side| (side, true)))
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
