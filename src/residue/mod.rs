//! The residue engine: Szenes' formula for any arrangement, modulo primes in vector lanes.
//!
//! For each ordered basis σ the integrand is written in σ's coordinates ([`shape`]) and expanded
//! where |z₁| ≫ … ≫ |z_r| ([`expansion`], on a [`staircase`]). The expansion is paired with
//! Bernoulli polynomials at a point ([`contraction`]) or kept as a polynomial ([`simplex`]), and the
//! sum over the bases is lifted to the rationals (`exact::modular`). docs/methods/residues.md has the proofs.

mod additions;
mod contraction;
mod cost;
#[cfg(feature = "kernel-bench")]
pub(crate) mod efficiency;
mod expansion;
mod grid;
mod passes;
mod plan;
mod polynomial;
mod recipe;
mod schedule;
mod shape;
mod shared;
mod simplex;
mod staircase;
mod symmetric;
#[cfg(test)]
mod tests;
mod values;
mod varying;
mod weighted;

pub(crate) use cost::Workload;
pub(crate) use expansion::keep_expansions;
pub(crate) use shared::{
    DiscreteSum, Interpolation, LayerRole, Offset, PRODUCT, Pattern, Sampling, Share, SharedSum,
    Sines, Term, Trellis, WeightedPath, Width, expansion_seconds, largest_first, portions,
};
pub(crate) use simplex::monomial_count;
pub(crate) use staircase::sizes as staircase_sizes;
pub(crate) use symmetric::SymmetricIntegrand;
pub(crate) use varying::{Alternative, Alternatives, Expander, Extension, PointTables, Sumset};
pub(crate) use weighted::{Sums, WeightedPoint};

use crate::arrangement::DiagonalBasis;
use crate::exact::Vector;

/// The function Π form^(−exponent), summed over the points of the dual of Zʳ that lie on none of
/// the hyperplanes. Points are in the coordinates of Zʳ.
pub(crate) struct Integrand<'a> {
    pub hyperplanes: &'a [Vec<i64>],
    pub basis: &'a DiagonalBasis,
    /// A form with a positive exponent is one of the hyperplanes.
    pub factors: Vec<(Vec<i64>, i32)>,
    /// Whether the exponents are at least 0, and at least 2 on some basis.
    pub summable: bool,
    /// The variables of polynomials are coordinates over these vectors. On a wall the limit is taken
    /// from the direction `frame[0] + ε·frame[1] + …`.
    pub frame: &'a [Vector],
}

impl Integrand<'_> {
    fn rank(&self) -> usize {
        self.frame.len()
    }

    /// S, the sum of the exponents. The series vanishes off the walls when it is negative.
    pub fn degree(&self) -> i64 {
        self.factors.iter().map(|&(_, exponent)| i64::from(exponent)).sum()
    }
}
