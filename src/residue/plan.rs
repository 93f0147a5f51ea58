//! Ordered bases, gathered by shape so that each expansion is made once.

use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{One, Pow};
use rayon::prelude::*;

use super::Integrand;
use super::shape::{Shape, Size};
use crate::arrangement::{DualBasis, Oriented};
use crate::error::{Error, Result};
use crate::exact::bernoulli;
use crate::exact::integer::lcm;
use crate::progress::Progress;

/// Bases are planned and lifted in runs of this many, which bounds the memory.
pub(super) const RUN: usize = 16_384;

/// The most cosets of one basis that are listed.
const MOST_COSETS: i64 = 10_000_000;

/// How many bases of a class share a unit of work. More spread the cost of the expansion, and fewer
/// spread the work over threads and shards. At lattice points most contractions coincide.
pub(super) fn unit_size(at_lattice_points: bool, points: usize) -> usize {
    ((if at_lattice_points { 4096 } else { 256 }) / points.max(1)).max(1)
}

pub(super) struct Member {
    /// Its place in the diagonal basis.
    pub number: u64,
    pub dual: DualBasis,
    /// Whether the integrand is minus the shape.
    pub negated: bool,
}

pub(super) struct Class {
    pub shape: Shape,
    pub size: Size,
    pub members: Vec<Member>,
}

pub(super) struct Grouping {
    /// The number of the first basis.
    pub first: u64,
    pub classes: Vec<Class>,
}

impl Grouping {
    pub fn new(
        integrand: &Integrand,
        first: u64,
        bases: &[Vec<Oriented>],
        orient: bool,
        progress: &Progress,
    ) -> Result<Self> {
        let mut by_shape = BTreeMap::<Shape, Vec<Member>>::new();
        // A thousand at a time, so that few shapes are held that turn out to be twins.
        for (start, part) in (first..).step_by(1024).zip(bases.chunks(1024)) {
            let member = |(k, basis): (usize, &Vec<Oriented>)| {
                progress.check()?;
                let mut dual = DualBasis::new(integrand.hyperplanes, basis)?;
                let (shape, negated) = Shape::of(&integrand.factors, &mut dual, orient)?;
                Ok((shape, Member { number: start + k as u64, dual, negated }))
            };
            let members: Vec<_> =
                part.par_iter().enumerate().with_min_len(16).map(member).collect::<Result<_>>()?;
            for (shape, member) in members {
                by_shape.entry(shape).or_default().push(member);
            }
        }
        if let Some(shape) = by_shape.keys().find(|shape| shape.index > MOST_COSETS) {
            return Err(Error::Limit(format!(
                "a basis spans a sublattice of index {}, and the limit is {MOST_COSETS}. Use forms with smaller entries",
                shape.index
            )));
        }
        let class = |(shape, members): (Shape, _)| {
            progress.check()?;
            Ok(Class { size: shape.size(), shape, members })
        };
        Ok(Self { first, classes: by_shape.into_iter().map(class).collect::<Result<_>>()? })
    }

    /// A denominator for any sum of contributions at points with the denominator `common`. Every
    /// number that the kernels invert divides a power of it.
    pub fn denominator(&self, degree: i64, common: &BigInt) -> BigInt {
        let (mut indices, mut expansions) = (BigInt::one(), BigInt::one());
        for class in &self.classes {
            indices = lcm(&indices, &class.shape.index.into());
            expansions = lcm(&expansions, &class.size.denominator);
        }
        let degree = degree.max(1).unsigned_abs();
        bernoulli::denominator(degree) * Pow::pow(indices * common, degree) * expansions
    }

    /// A bound on log₂ of the sum of all |c_n|, over all bases and cosets.
    pub fn bits(&self) -> f64 {
        let count: usize = self.classes.iter().map(|class| class.members.len()).sum();
        let largest = self.classes.iter().map(|class| class.size.bits).fold(f64::MIN, f64::max);
        largest + (count as f64).log2()
    }

    /// The units of work: at most `most` bases of one class, in an order that mixes large and small.
    pub fn units(&self, most: usize) -> Vec<(&Class, &[Member])> {
        let mut units = Vec::new();
        for class in &self.classes {
            units.extend(class.members.chunks(most).map(|members| (class, members)));
        }
        units.sort_by_key(|(_, members)| members[0].number.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        units
    }
}

impl Integrand<'_> {
    /// The plans for these bases, one run after the other.
    pub(super) fn plans(
        &self,
        bases: Range<u64>,
        orient: bool,
        progress: &Progress,
    ) -> impl Iterator<Item = Result<Grouping>> {
        let mut stream = self.basis.stream(bases.start);
        let end = bases.end;
        bases.step_by(RUN).map(move |first| {
            let run = stream.by_ref().take((end - first).min(RUN as u64) as usize);
            let run: Vec<_> =
                run.map(|basis| progress.check().map(|()| basis)).collect::<Result<_>>()?;
            Grouping::new(self, first, &run, orient, progress)
        })
    }
}
