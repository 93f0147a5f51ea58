//! Sums over bases and points in which one expansion serves many of both.
//!
//! A point is a sum of several, and each of those runs over the paths of a [`Trellis`], whose states
//! give its coordinates. The variables are contracted one at a time, and paths that meet in a state
//! are added, as when a determinant is expanded over subsets. docs/methods/markings.md has the bounds.

mod cost;
mod discrete;
mod moves;
mod polynomial;
mod sines;
mod sweep;
mod trellis;
mod value;
mod weights;

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::expansion::expand;
use super::shape::{Shape, Size};
use super::staircase::Staircase;
use crate::arrangement::DualBasis;
use crate::error::Result;
use crate::exact::bernoulli;
use crate::exact::integer::lcm;
use crate::exact::modular::{LaneField, Word};
use crate::progress::Progress;
pub(crate) use cost::{PRODUCT, expansion_seconds, largest_first, portions};
pub(crate) use discrete::{DiscreteSum, Sampling, Share, WeightedPath};
pub(crate) use polynomial::Interpolation;
pub(crate) use sines::Sines;
pub(crate) use trellis::{Offset, Trellis};

/// What a layer of the trellises stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LayerRole {
    /// The next variable, which is summed over Z, or over Z + 1/2.
    Variable { half_integral: bool },
    /// Only a place where paths meet.
    Junction,
}

/// The sum over one path of each trellis. The first layer is that of z₁.
pub(crate) struct Term {
    roles: Vec<LayerRole>,
    trellises: Vec<Trellis>,
}

/// About how large one layer of a trellis is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Width {
    pub states: f64,
    /// Of one state.
    pub sources: f64,
}

impl Term {
    /// `None` if the paths of a trellis cancel.
    pub fn new(roles: Vec<LayerRole>, trellises: Vec<Trellis>) -> Option<Self> {
        trellises.iter().all(|trellis| trellis.weight != 0).then_some(Self { roles, trellises })
    }
}

/// An ordered basis of the lattice, with the size of the terms that share its expansion.
pub(crate) struct Pattern {
    shape: Shape,
    size: Size,
    negated: bool,
    terms: usize,
    layers: Vec<(LayerRole, Vec<Width>)>,
}

impl Pattern {
    pub fn new(
        factors: &[(Vec<i64>, i32)],
        basis: &[Vec<i64>],
        terms: usize,
        layers: Vec<(LayerRole, Vec<Width>)>,
    ) -> Result<Self> {
        let (shape, negated) = Shape::of(factors, &mut DualBasis::of(basis)?, false)?;
        Ok(Self { size: shape.size(), shape, negated, terms, layers })
    }

    fn expansion(
        &self,
        staircase: &Staircase,
        field: &LaneField,
        progress: &Progress,
    ) -> Result<Arc<Vec<Word>>> {
        expand(&self.shape, &self.size.scalar, staircase, field, progress)
    }
}

/// The sum of all terms of some patterns, which have one degree and a rank of at least 2.
pub(crate) struct SharedSum {
    pub patterns: Vec<Pattern>,
    /// Of the offsets' points. Their slopes are taken as integers.
    pub denominator: BigInt,
    /// About how many different sums of offsets one layer has at most.
    pub coordinates: f64,
    /// The highest power of τ that is wanted.
    pub order: usize,
    /// A bound on log₂ of any coordinate's slope.
    pub slope_bits: f64,
    /// A bound on log₂ of the number of paths in a term.
    pub path_bits: f64,
    /// If this is a sum of values of an absolutely convergent series, log₂ of their number.
    pub value_bits: Option<f64>,
}

impl SharedSum {
    fn rank(&self) -> usize {
        self.patterns[0].shape.levels.len()
    }

    fn degree(&self) -> i64 {
        self.patterns[0].shape.degrees()[0]
    }

    /// Past the degree all coefficients vanish.
    fn highest_power(&self) -> usize {
        self.order.min(self.degree() as usize)
    }

    fn trellis_count(&self) -> usize {
        self.patterns[0].layers[0].1.len()
    }

    /// A bound on log₂ Σ|c_n| over all paths. It allows for half-integral weights, of which those of
    /// degree n may be 2ⁿ times as large as the others.
    fn coefficient_bits(&self) -> f64 {
        let terms: usize = self.patterns.iter().map(|pattern| pattern.terms).sum();
        let expansion = self.patterns.iter().map(|p| p.size.bits).fold(f64::MIN, f64::max);
        let mut roles = self.patterns.iter().flat_map(|pattern| &pattern.layers);
        let halves = roles.any(|(role, _)| *role == LayerRole::Variable { half_integral: true });
        (terms as f64).log2()
            + self.path_bits
            + expansion
            + f64::from(halves) * self.degree() as f64
    }

    fn expansion_denominator(&self) -> BigInt {
        self.patterns.iter().fold(BigInt::one(), |d, pattern| lcm(&d, &pattern.size.denominator))
    }

    /// Clears the sum at integer points.
    fn common_denominator(&self) -> BigInt {
        bernoulli::denominator(self.degree().unsigned_abs()) * self.expansion_denominator()
    }
}
