//! Exact arithmetic: rationals, polynomials, matrices and primes.

mod affine;
pub(crate) mod bernoulli;
mod formula;
pub(crate) mod inner;
pub(crate) mod integer;
pub(crate) mod interpolation;
pub(crate) mod kernel;
pub(crate) mod matrix;
pub(crate) mod modular;
mod polynomial;
mod rational;
pub(crate) mod univariate;

pub use affine::Affine;
pub use formula::Formula;
pub(crate) use polynomial::{Monomial, Polynomial};
pub use rational::Rational;

/// A point or a linear form, by its coordinates.
pub(crate) type Vector = Vec<Rational>;

pub(crate) mod decimal;
pub(crate) mod factor;
pub(crate) mod pi;
pub(crate) mod polytope;
