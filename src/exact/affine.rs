//! Affine functions: the sides of a tope, and the arguments of fractional parts.

use super::integer::content;
use super::matrix::{add_multiple, dot};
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

    pub(crate) fn form(linear: Vector) -> Self {
        Self { linear, constant: Rational::zero() }
    }

    /// The inverse of [`entries`](Self::entries).
    pub(crate) fn from_entries(entries: impl IntoIterator<Item: Into<Rational>>) -> Self {
        let mut linear: Vector = entries.into_iter().map(Into::into).collect();
        Self { constant: linear.pop().unwrap_or_default(), linear }
    }

    /// `"1,0,-1/2"`, the entries, for writing tests.
    #[cfg(test)]
    pub(crate) fn of(text: &str) -> Self {
        Self::from_entries(Rational::list(text))
    }

    pub(crate) fn constant(variables: usize, value: impl Into<Rational>) -> Self {
        Self { linear: vec![Rational::zero(); variables], constant: value.into() }
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.linear.iter().all(Rational::is_zero)
    }

    /// The coefficients and then the constant: the form that it is in homogeneous coordinates.
    pub(crate) fn entries(&self) -> Vector {
        self.linear.iter().chain([&self.constant]).cloned().collect()
    }

    /// At a point in homogeneous coordinates, of which the last is the denominator.
    pub(crate) fn at_homogeneous(&self, point: &[Rational]) -> Rational {
        let (point, last) = point.split_at(self.linear.len());
        dot(&self.linear, point) + &self.constant * &last[0]
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        let linear = self.linear.iter().map(|x| x * factor).collect();
        Self { linear, constant: &self.constant * factor }
    }

    /// The function plus `factor` times another.
    pub(crate) fn plus(&self, factor: &Rational, other: &Self) -> Self {
        let mut linear = self.linear.clone();
        add_multiple(&mut linear, factor, &other.linear);
        Self { linear, constant: &self.constant + factor * &other.constant }
    }

    /// The positive multiple whose entries are coprime integers. The function is not 0.
    pub(crate) fn primitive(&self) -> Self {
        let (integers, denominator) = Rational::over_one_denominator(&self.entries());
        self.scaled(&Rational::new(denominator, content(&integers)))
    }

    /// The same for every function with these zeros.
    pub(crate) fn equation(&self) -> Self {
        let falls = self.linear.iter().find(|x| !x.is_zero()).is_some_and(Rational::is_negative);
        if falls { self.below(0).primitive() } else { self.primitive() }
    }

    pub(crate) fn polynomial(&self) -> Polynomial {
        let n = self.linear.len();
        let unit = |i| (0..n).map(|j| u32::from(i == j)).collect();
        let coefficients = self.linear.iter().chain([&self.constant]);
        Polynomial::from_terms(n, (0..=n).map(unit).zip(coefficients.cloned()))
    }

    /// Whether the two are positive on the same half of the space.
    pub(crate) fn has_side_of(&self, other: &Self) -> bool {
        let pairs =
            || self.linear.iter().zip(&other.linear).chain([(&self.constant, &other.constant)]);
        let ratio = pairs().find(|(_, y)| !y.is_zero()).map(|(x, y)| x / y);
        ratio.is_some_and(|ratio| ratio.is_positive() && pairs().all(|(x, y)| *x == y * &ratio))
    }

    /// `level` minus the function.
    pub(crate) fn below(&self, level: i32) -> Self {
        let linear = self.linear.iter().map(|x| -x).collect();
        Self { linear, constant: Rational::from(level) - &self.constant }
    }

    /// The function of other variables, of which its own are these functions.
    pub(crate) fn after(&self, inner: &[Self]) -> Self {
        let width = inner.first().map_or(0, |first| first.linear.len());
        let start = Self::constant(width, self.constant.clone());
        self.linear.iter().zip(inner).fold(start, |sum, (factor, own)| sum.plus(factor, own))
    }
}
