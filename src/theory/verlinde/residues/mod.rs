//! Verlinde numbers by Szenes' residues, whose work does not grow with the level.
//!
//! The entry is [`VerlindeBatch`]: many levels with their weights, for one group and genus. They share
//! the expansions, so one batch is far cheaper than its numbers one by one.
//!
//! - [`VerlindeBatch::numbers`] gives the Verlinde numbers.
//! - [`VerlindeBatch::on_chamber`] gives the values of one polynomial in the level and the labels: that
//!   which holds at a reference point. It is the Verlinde number wherever the shifted weights
//!   (λ_j + ρ)/(level + h∨) lie in the reference's chamber, and the level and the labels in its
//!   residue class. The samples may lie outside both, and their labels may be any integers.
//!   - The walls are where a conjugate of a fundamental weight is an integer on some Σ w_j(λ_j + ρ)/K.
//!     On a wall the reference counts to one side, and the polynomial holds on the wall too.
//!   - With m for the least common multiple of the marks, the class is that of the level and of each
//!     label modulo m, and of Σλ_j modulo m times the root lattice. In type A, m is 1.
//!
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
use num_traits::{One, Signed};

use super::blocks::{Algebra, SimpleBlocks};
use crate::arrangement::BasisKind;
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::integer::log2;
use crate::lie::RootSystem;
use crate::progress::{Cost, Progress, all_parts};
use crate::residue::Sampling;
pub(crate) use bases::{BasisAtVertex, VertexBases};
use classes::{BasisClass, classes};
pub(super) use sums::STAGE;
use vertices::{Vertex, images, vertices};
pub(crate) use worked::WorkedVertex;

/// The bases are listed, and with several weights the Weyl group too.
const LARGEST_WEYL_GROUP: u32 = 400_000;

/// A level from 0 to 2⁶⁰, and weights by their Dynkin labels.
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

#[allow(dead_code, reason = "polynomials in the level and the labels are to sample a chamber")]
impl VerlindeBatch {
    /// The batch is not empty. An error if the group is too large.
    pub fn new(system: &RootSystem, genus: u32, batch: &[LevelAndWeights]) -> Result<Self> {
        Self::on_basis(system, genus, batch, None)
    }

    fn on_basis(
        system: &RootSystem,
        genus: u32,
        batch: &[LevelAndWeights],
        kind: Option<BasisKind>,
    ) -> Result<Self> {
        let mut nodes = 0..0;
        let factor = |part: RootSystem| {
            nodes = nodes.end..nodes.end + part.rank();
            let own = |(level, weights): &LevelAndWeights| {
                (*level, weights.iter().map(|labels| labels[nodes.clone()].to_vec()).collect())
            };
            let batch: Vec<_> = batch.iter().map(own).collect();
            SimpleResidues::new(Arc::new(Algebra::new(part)), genus.into(), &batch, kind)
        };
        Ok(Self { factors: system.simple_parts().into_iter().map(factor).collect::<Result<_>>()? })
    }

    /// For each simple factor, a list of problems of one length.
    pub(super) fn of_factors<'a>(
        factors: impl IntoIterator<Item = &'a [SimpleBlocks]>,
    ) -> Result<Self> {
        let factor = |problems: &[SimpleBlocks]| {
            let batch: Vec<_> =
                problems.iter().map(|own| (own.level, own.weights.clone())).collect();
            SimpleResidues::new(problems[0].algebra.clone(), problems[0].genus, &batch, None)
        };
        Ok(Self { factors: factors.into_iter().map(factor).collect::<Result<_>>()? })
    }

    /// Of [`numbers`](Self::numbers).
    pub fn cost(&self) -> Result<Cost> {
        let add = |total, own: &SimpleResidues| Ok(total + own.cost(own.bits(), false)?);
        self.factors.iter().try_fold(Cost::default(), add)
    }

    /// Every weight is dominant, and none is above its level.
    pub fn numbers(&self, progress: &Progress) -> Result<Vec<BigInt>> {
        Ok(products(all_parts(self.factors.iter().map(|own| own.numbers(progress)))?))
    }

    /// About that of [`on_chamber`](Self::on_chamber).
    pub fn chamber_cost(&self) -> Result<Cost> {
        let add = |total, own: &SimpleResidues| Ok(total + own.cost(own.rough_bits(), false)?);
        self.factors.iter().try_fold(Cost::default(), add)
    }

    /// The reference has as many weights as each sample, in the same order.
    pub fn on_chamber(
        &self,
        (level, weights): &LevelAndWeights,
        progress: &Progress,
    ) -> Result<Vec<Rational>> {
        let mut nodes = 0..0;
        let factor = |own: &SimpleResidues| {
            nodes = nodes.end..nodes.end + own.algebra.system.rank();
            let weights = weights.iter().map(|labels| labels[nodes.clone()].to_vec()).collect();
            own.on_chamber(&own.shifted(&(*level, weights)), progress)
        };
        Ok(products(all_parts(self.factors.iter().map(factor))?))
    }
}

/// Place by place.
fn products<T: std::ops::Mul<Output = T>>(lists: Vec<Vec<T>>) -> Vec<T> {
    let times = |a: Vec<T>, b: Vec<T>| a.into_iter().zip(b).map(|(x, y)| x * y).collect();
    lists.into_iter().reduce(times).unwrap_or_default()
}

impl SimpleResidues {
    fn new(
        algebra: Arc<Algebra>,
        genus: i64,
        batch: &[LevelAndWeights],
        kind: Option<BasisKind>,
    ) -> Result<Self> {
        if algebra.system.weyl_order() > LARGEST_WEYL_GROUP.into() {
            return Err(Error::NoAnswer(format!(
                "the Weyl group of {} has over {LARGEST_WEYL_GROUP} elements, too many to list",
                algebra.system.factors[0]
            )));
        }
        let counts = batch.iter().map(|(_, weights)| weights.len());
        let markings = counts.fold((3 - 2 * genus).max(0) as usize, usize::max);
        let vertices = vertices(&algebra.system, kind)?;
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
        SimpleBlocks::new(
            self.algebra.clone(),
            self.genus,
            scale - self.algebra.dual_coxeter(),
            weights,
        )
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
        if self.genus == 0 { self.torus_order(sampling) } else { BigInt::one() }
    }

    /// log₂ of a bound on every number times its multiplier.
    fn bits(&self) -> f64 {
        let bits = |own: &Sampling| self.blocks(own).bits() + log2(&self.multiplier(own));
        self.samplings.iter().map(bits).fold(0.0, f64::max)
    }

    /// About those of [`bound`](Self::bound), the denominator's included.
    fn rough_bits(&self) -> f64 {
        let degree = self.degree() as f64;
        degree * (self.widest(None, 4.0).log2() + degree.log2() + 12.0)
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
        let (factors, bound) =
            (Vec::from_iter(samplings.iter().map(factor)), (BigInt::one(), self.bits()));
        let sums =
            self.sums(&self.all_classes(progress)?, (&samplings, &factors), None, bound, progress)?;
        for (place, sum) in places.into_iter().zip(sums) {
            let number = sum / Rational::from(self.multiplier(&self.samplings[place]));
            if !number.is_integer() || number.numer().is_negative() {
                return Err(Error::Failed("the residues do not add up to a dimension".into()));
            }
            numbers[place] = number.floor();
        }
        Ok(numbers)
    }

    fn on_chamber(&self, held: &Sampling, progress: &Progress) -> Result<Vec<Rational>> {
        if self.blocks(held).vanishes() {
            return Ok(vec![Rational::zero(); self.samplings.len()]);
        }
        let classes = self.all_classes(progress)?;
        let bound = self.bound(&classes, Some(held));
        let sums = self.sums(&classes, (&self.samplings, &[]), Some(held), bound, progress)?;
        Ok(sums.into_iter().zip(&self.samplings).map(|(sum, own)| sum * self.factor(own)).collect())
    }
}
