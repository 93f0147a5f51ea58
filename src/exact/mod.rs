//! Exact arithmetic: rationals, polynomials, matrices and primes.

mod affine;
mod affine_map;
pub(crate) mod bernoulli;
mod congruence;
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
pub(crate) use affine_map::AffineMap;
pub use congruence::LinearCongruence;
pub use formula::Formula;
pub(crate) use polynomial::{Monomial, Polynomial};
pub use rational::Rational;
pub(crate) use rational::signed_sum;

/// A point or a linear form, by its coordinates.
pub(crate) type Vector = Vec<Rational>;

pub(crate) mod decimal;
pub(crate) mod distinct;
pub(crate) mod factor;
pub(crate) mod pi;
pub(crate) mod polytope;
