//! Verlinde numbers by Szenes' residues, whose work does not grow with the level.
//!
//! The entry is [`VerlindeBatch`]: many levels with their weights, for one group and genus. They share
//! the expansions, so one batch is far cheaper than its numbers one by one.
//!
//! [`VertexBases`] splits one number into the shares of its ordered bases.
//! docs/methods/verlinde-residues.md has the formula and the bounds.

mod bases;
mod bound;
mod classes;
mod cost;
mod sums;
#[cfg(test)]
mod tests;
mod vertices;
mod worked;

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::blocks::{Algebra, SimpleBlocks};

use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::integer::log2;
use crate::lie::{Component, RootSystem};
use crate::progress::{Cost, Progress, all_parts};
use crate::residue::Sampling;
use crate::theory::route::unfit;
pub(crate) use bases::{BasisAtVertex, VertexBases};
use classes::{BasisClass, classes};
use vertices::{Vertex, images, vertices};
pub(crate) use worked::WorkedVertex;

/// With several weights the Weyl group is listed.
const LARGEST_WEYL_GROUP: u32 = 400_000;
/// Past this rank no number is within reach, and its estimate is slow.
const HIGHEST_RANK: usize = 9;

/// A level, and dominant weights of that level by their Dynkin labels.
pub(crate) type LevelAndWeights = (i64, Vec<Vec<i64>>);

pub(crate) struct VerlindeBatch {
    factors: Vec<SimpleResidues>,
}

/// The batch of one simple group.
struct SimpleResidues {
    algebra: Arc<Algebra>,
    genus: i64,
    /// s. Zero weights fill each list up to it, and make 2g − 2 + s positive.
    markings: usize,
    /// K and the λ + ρ.
    samplings: Vec<Sampling>,
    vertices: Vec<Vertex>,
}

fn require_weyl_group(system: &RootSystem, most: u32) -> Result<()> {
    let group = system.factors[0];
    match system.weyl_order() <= most.into() {
        true => Ok(()),
        false => unfit(format!("the Weyl group of {group} has over {most} elements to list")),
    }
}

impl VerlindeBatch {
    /// The batch is not empty. An error if the group is too large.
    pub fn new(system: &RootSystem, genus: u32, batch: &[LevelAndWeights]) -> Result<Self> {
        let factor = |(part, Component { nodes, .. }): (RootSystem, &Component)| {
            let own = |(level, weights): &LevelAndWeights| {
                (*level, weights.iter().map(|labels| labels[nodes.clone()].to_vec()).collect())
            };
            let batch: Vec<_> = batch.iter().map(own).collect();
            SimpleResidues::new(Arc::new(Algebra::new(part)), genus.into(), &batch)
        };
        let parts = system.simple_parts().into_iter().zip(&system.components);
        Ok(Self { factors: parts.map(factor).collect::<Result<_>>()? })
    }

    /// For each simple factor, a list of problems of one length.
    pub(super) fn of_factors<'a>(
        factors: impl IntoIterator<Item = &'a [SimpleBlocks]>,
    ) -> Result<Self> {
        let factor = |problems: &[SimpleBlocks]| {
            let batch: Vec<_> =
                problems.iter().map(|own| (own.level, own.weights.clone())).collect();
            SimpleResidues::new(problems[0].algebra.clone(), problems[0].genus, &batch)
        };
        Ok(Self { factors: factors.into_iter().map(factor).collect::<Result<_>>()? })
    }

    /// Of [`numbers`](Self::numbers).
    pub fn cost(&self) -> Result<Cost> {
        self.factors.iter().map(|own| own.cost(own.bits(), false)).sum()
    }

    pub fn numbers(&self, progress: &Progress) -> Result<Vec<BigInt>> {
        let factors = all_parts(self.factors.iter().map(|own| own.numbers(progress)))?;
        let times =
            |a: Vec<BigInt>, b: Vec<BigInt>| a.into_iter().zip(b).map(|(x, y)| x * y).collect();
        Ok(factors.into_iter().reduce(times).unwrap_or_default())
    }
}

impl SimpleResidues {
    fn new(algebra: Arc<Algebra>, genus: i64, batch: &[LevelAndWeights]) -> Result<Self> {
        let counts = batch.iter().map(|(_, weights)| weights.len());
        let markings = counts.fold((3 - 2 * genus).max(0) as usize, usize::max);
        if algebra.system.rank() > HIGHEST_RANK {
            return unfit(format!("residues are for ranks up to {HIGHEST_RANK}"));
        } else if markings > 1 {
            require_weyl_group(&algebra.system, LARGEST_WEYL_GROUP)?;
        }
        if batch.iter().any(|(level, _)| level.checked_mul(markings as i64 + 4).is_none()) {
            return Err(Error::Limit(
                "the weights of this level add up past 2^63; lower it".into(),
            ));
        }
        let vertices = vertices(&algebra.system)?;
        let mut residues = Self { algebra, genus, markings, samplings: Vec::new(), vertices };
        residues.samplings = batch.iter().map(|own| residues.shifted(own)).collect();
        Ok(residues)
    }

    fn shifted(&self, (level, weights): &LevelAndWeights) -> Sampling {
        let shifted = |labels: &Vec<i64>| labels.iter().map(|x| x + 1).collect();
        let mut vectors: Vec<_> = weights.iter().map(shifted).collect();
        vectors.resize(self.markings, vec![1; self.algebra.system.rank()]);
        Sampling { scale: level + self.algebra.dual_coxeter(), vectors }
    }

    fn blocks(&self, Sampling { scale, vectors }: &Sampling) -> SimpleBlocks {
        let weights = vectors.iter().map(|labels| labels.iter().map(|x| x - 1).collect()).collect();
        let level = scale - self.algebra.dual_coxeter();
        SimpleBlocks::new(self.algebra.clone(), self.genus, level, weights)
    }

    /// k = 2g − 2 + s.
    fn exponent(&self) -> i32 {
        (2 * self.genus - 2) as i32 + self.markings as i32
    }

    /// The order of the pole at the origin.
    fn degree(&self) -> i64 {
        i64::from(self.exponent()) * self.algebra.system.roots.len() as i64
    }

    /// In genus 0 the number is lifted times fq·K^r, since a prime may divide K.
    fn multiplier(&self, sampling: &Sampling) -> BigInt {
        if self.genus == 0 { self.blocks(sampling).torus_order() } else { BigInt::one() }
    }

    /// log₂ of a bound on every number times its multiplier.
    fn bits(&self) -> f64 {
        let bits = |own: &Sampling| self.blocks(own).bits() + log2(&self.multiplier(own));
        self.samplings.iter().map(bits).fold(0.0, f64::max)
    }

    /// About those of [`bound`](Self::bound), the denominator's included.
    fn rough_bits(&self) -> f64 {
        let degree = self.degree() as f64;
        degree * (self.widest(4.0).log2() + degree.log2() + 12.0)
    }

    fn all_classes(&self, progress: &Progress) -> Result<Vec<BasisClass>> {
        let images = images(&self.algebra.system, &self.vertices);
        let bases = images
            .iter()
            .flat_map(|image| image.bases(&self.vertices, 0).map(|basis| (0, &image.point, basis)));
        classes(&self.algebra, self.exponent(), bases, progress)
    }

    fn numbers(&self, progress: &Progress) -> Result<Vec<BigInt>> {
        let mut numbers = vec![BigInt::ZERO; self.samplings.len()];
        let counts = |(_, own): &(usize, Sampling)| !self.blocks(own).vanishes();
        let (places, samplings): (Vec<_>, Vec<_>) =
            self.samplings.iter().cloned().enumerate().filter(counts).unzip();
        if places.is_empty() {
            return Ok(numbers);
        }
        let factor = |own| self.factor(own) * Rational::from(self.multiplier(own));
        let factors: Vec<_> = samplings.iter().map(factor).collect();
        let sums = self.sums(&self.all_classes(progress)?, &samplings, &factors, progress)?;
        for (place, sum) in places.into_iter().zip(sums) {
            let (number, rest) = sum.div_rem(&self.multiplier(&self.samplings[place]));
            if number.is_negative() || !rest.is_zero() {
                return Err(Error::Failed("the residues do not add up to a dimension".into()));
            }
            numbers[place] = number;
        }
        Ok(numbers)
    }
}
