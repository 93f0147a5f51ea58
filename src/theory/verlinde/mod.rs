//! Verlinde numbers: the dimensions of the spaces of conformal blocks.

mod blocks;
mod bound;
mod character;
mod cyclotomic;
mod factorisation;
mod fusion;
pub(super) mod level;
mod limit;
mod multiples;
mod periodic;
mod reducible;
mod residues;
pub(crate) mod shape;
mod sum;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::error::{Error, Result};
use crate::lie::{RootSystem, pair};
use crate::progress::{Cost, Progress, all_parts};
use crate::theory::route::{RESIDUE, Route, SUMMATION, Task, Wish, cheapest, unfit};
use blocks::{Algebra, SimpleBlocks};
pub(crate) use limit::limit;
use multiples::Multiples;
pub(crate) use periodic::Branches;
pub(crate) use reducible::may_be_reducible;
pub(crate) use residues::{BasisAtVertex, VerlindeBatch, VertexBases, WorkedVertex};

/// A simply connected group with a genus, a level and weights. Each simple factor has that level,
/// and the number is the product of the factors' numbers.
#[derive(Clone)]
pub(crate) struct Verlinde {
    factors: Vec<SimpleBlocks>,
}

#[rustfmt::skip]
pub(crate) static ROUTES: &[Route<Verlinde, BigInt>] = &[
    Route::new("sum", SUMMATION, "Verlinde's sum at this level", by_sum),
    Route::new("vertices", RESIDUE, RESIDUES, by_residues),
    Route::new("interpolation", "interpolation", INTERPOLATION, by_interpolation),
    Route::new("fusion", "fusion", "the fusion rules", by_fusion).undivided(),
    Route::new("factorisation", "factorisation", "the factorisation rule", by_factorisation),
];

/// To the quasi-polynomial, whose values are sums or residues.
#[rustfmt::skip]
static BRANCHES: &[Route<Verlinde, Branches>] = &[
    Route::new("interpolation", "interpolation", INTERPOLATION, |job, _| job.joined(Multiples::by_sums)),
    Route::new("vertices", RESIDUE, RESIDUES, |job, _| job.joined(Multiples::by_residues)),
];

const INTERPOLATION: &str = "interpolation from lower levels";
const RESIDUES: &str = "residues at the vertices of the alcove";

fn by_sum(blocks: &Verlinde, _: &Progress) -> Result<Task<BigInt>> {
    if blocks.vanishes() {
        return Ok(Task::ready(Ok(BigInt::ZERO)));
    }
    let (cost, factors) = (blocks.sum_cost(), blocks.factors.clone());
    Ok(Task::new(cost, move |progress| Ok(sum::numbers(&factors, progress)?.iter().product())))
}

fn by_residues(blocks: &Verlinde, _: &Progress) -> Result<Task<BigInt>> {
    let batch = VerlindeBatch::of_factors(blocks.factors.chunks(1))?;
    if blocks.vanishes() {
        return Ok(Task::ready(Ok(BigInt::ZERO)));
    }
    Ok(Task::new(batch.cost()?, move |progress| Ok(batch.numbers(progress)?.remove(0))))
}

/// By the quasi-polynomial that the numbers at lower levels determine.
fn by_interpolation(blocks: &Verlinde, _: &Progress) -> Result<Task<BigInt>> {
    let is_low =
        |factor: &SimpleBlocks| factor.level == 0 || Multiples::new(factor).samples_itself();
    if blocks.vanishes() || blocks.factors.iter().any(is_low) {
        return unfit("interpolation would need the number at this very level");
    }
    Ok(blocks.joined(Multiples::by_sums)?.map(|branches| Ok(branches.at(1).floor())))
}

fn by_fusion(blocks: &Verlinde, _: &Progress) -> Result<Task<BigInt>> {
    let reason = "the fusion ring of this level is too large";
    blocks.each(SimpleBlocks::fusion_cost, SimpleBlocks::by_fusion, reason)
}

fn by_factorisation(blocks: &Verlinde, _: &Progress) -> Result<Task<BigInt>> {
    if blocks.vanishes() {
        return unfit("the weights do not sum to a point of the root lattice");
    }
    let reason = "the surface has no cut, or the level has too many weights for one";
    blocks.each(SimpleBlocks::factorisation_cost, SimpleBlocks::by_factorisation, reason)
}

impl Verlinde {
    /// Each weight has a Dynkin label for each node.
    pub fn new(system: &RootSystem, genus: u32, level: i64, weights: &[Vec<i64>]) -> Result<Self> {
        let (mut factors, mut before) = (Vec::new(), 0);
        for part in system.simple_parts() {
            let (rank, algebra) = (part.rank(), Arc::new(Algebra::new(part)));
            let mut own = Vec::new();
            for weight in weights {
                let labels = weight[before..before + rank].to_vec();
                let needed = pair(&algebra.system.components[0].highest.coroot, &labels);
                if needed > level {
                    let labels: Vec<_> = weight.iter().map(i64::to_string).collect();
                    return Err(Error::NoAnswer(format!(
                        "the weight {} has level {needed}, which is above the level {level}; \
                         raise the level to {needed} or take a smaller weight",
                        labels.join(",")
                    )));
                }
                own.push(labels);
            }
            before += rank;
            factors.push(SimpleBlocks::new(algebra, genus.into(), level, own));
        }
        Ok(Self { factors })
    }

    /// In genus 0, a positive level past which nothing changes, for every multiple of the weights too.
    pub fn stable_level(&self) -> i64 {
        let levels = self.factors.iter().map(|factor| -(-factor.stable_level()).floor());
        levels.fold(1.into(), BigInt::max).try_into().unwrap_or(i64::MAX)
    }

    /// The number at k times the level and the weights.
    pub fn multiple(&self, k: i64) -> Self {
        Self { factors: self.factors.iter().map(|factor| factor.scaled(k, 1)).collect() }
    }

    /// One k for each branch that there may be, none of which the quasi-polynomial is made from.
    pub fn fresh_multiples(&self) -> Range<i64> {
        let first = self.multiples().map(|own| own.first_fresh()).max().unwrap_or(1);
        first..first + self.multiples().fold(1, |period, own| own.branch_count().lcm(&period))
    }

    /// Whether the weights sum to a point outside the root lattice, which makes the number 0.
    pub fn vanishes(&self) -> bool {
        self.factors.iter().any(SimpleBlocks::vanishes)
    }

    pub fn plan(&self, wish: Wish, progress: &Progress) -> Result<Task<BigInt>> {
        cheapest(ROUTES, self, wish, progress)
    }

    /// By the route or the engine of this name.
    #[cfg(test)]
    pub fn number(&self, method: &'static str, progress: &Progress) -> Result<BigInt> {
        self.plan(Wish::by(method), progress)?.run(progress)
    }

    fn sum_cost(&self) -> Cost {
        self.factors.iter().map(SimpleBlocks::sum_cost).sum()
    }

    /// A route for simple groups, taken for each factor. Where its work is infinite it does not apply,
    /// for this `reason`.
    fn each(
        &self,
        cost: fn(&SimpleBlocks) -> Cost,
        number: fn(&SimpleBlocks, &Progress) -> Result<BigInt>,
        reason: &str,
    ) -> Result<Task<BigInt>> {
        let (cost, factors): (Cost, _) =
            (self.factors.iter().map(cost).sum(), self.factors.clone());
        if !cost.work.is_finite() {
            return unfit(reason);
        }
        Ok(Task::new(cost, move |progress| {
            Ok(all_parts(factors.iter().map(|own| number(own, progress)))?.iter().product())
        }))
    }

    /// Without weights the terms are positive, so doubles give log₂ of the number, and a bound on
    /// the number's relative error.
    pub fn logarithm(&self, progress: &Progress) -> Result<(f64, f64)> {
        self.factors.iter().try_fold((0.0, 0.0), |(total, error), factor| {
            let (own, own_error) = factor.logarithm(progress)?;
            Ok((total + own, error + own_error * (1.0 + error)))
        })
    }

    /// The work is infinite if there are weights.
    pub fn logarithm_cost(&self) -> Cost {
        let work = |factor: &SimpleBlocks| {
            let (roots, rank) = (factor.system().roots.len(), factor.system().rank());
            let term = if factor.weights.is_empty() {
                (roots * (rank + 30)) as f64
            } else {
                f64::INFINITY
            };
            1e-9 * term * factor.weight_count()
        };
        Cost { work: self.factors.iter().map(work).sum(), bytes: self.sum_cost().bytes }
    }

    /// The number at level kL with weights kλ. It holds for k ≥ 1, and for k = 0 unless it is zero.
    pub fn branches(&self, wish: Wish, progress: &Progress) -> Result<Task<Branches>> {
        cheapest(BRANCHES, self, wish, progress)
    }

    /// The product of the factors' quasi-polynomials.
    fn joined(&self, way: fn(Multiples) -> Result<Task<Branches>>) -> Result<Task<Branches>> {
        let tasks: Vec<_> = self.multiples().map(way).collect::<Result<_>>()?;
        Ok(Task::new(tasks.iter().map(|task| task.cost).sum(), move |progress| {
            let factors = all_parts(tasks.iter().map(|task| task.run(progress)))?;
            Ok(factors.iter().fold(Branches::constant(1), |product, factor| product.times(factor)))
        }))
    }

    /// None at level 0, where the number is 1 for every k.
    fn multiples(&self) -> impl Iterator<Item = Multiples> {
        self.factors.iter().filter(|factor| factor.level > 0).map(Multiples::new)
    }

    /// The complex dimension that the genus and the weights predict for the moduli space.
    pub fn dimension(&self) -> i64 {
        let dimension = |factor: &SimpleBlocks| {
            let flags: i64 = factor.weights.iter().map(|w| factor.flag_dimension(w)).sum();
            (factor.genus - 1) * factor.system().dimension() as i64 + flags
        };
        self.factors.iter().map(dimension).sum()
    }
}
