//! Verlinde numbers: the dimensions of the spaces of conformal blocks.

mod alcove;
mod bound;
mod character;
mod factorisation;
mod field;
mod fusion;
mod limit;
mod periodic;
mod reducible;
mod simple;
mod stretch;
mod sum;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::lie::RootSystem;
use crate::progress::{Cost, Progress, all_parts};
pub(crate) use limit::Limit;
pub(crate) use periodic::Branches;
pub(crate) use reducible::may_be_reducible;
use simple::{Algebra, Simple, pairing};
use stretch::Stretch;

/// A simply connected group with a genus, a level and weights. Each simple factor has that level,
/// and the number is the product of the factors' numbers.
pub(crate) struct Verlinde {
    factors: Vec<Simple>,
}

/// A way to the number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    /// Verlinde's formula.
    Sum,
    /// The quasi-polynomial that the sums at lower levels determine.
    Interpolation,
    Fusion,
    Factorisation,
}

impl Verlinde {
    /// Each weight has a Dynkin label for each node.
    pub fn new(system: &RootSystem, genus: u32, level: u32, weights: &[Vec<u32>]) -> Result<Self> {
        let (mut factors, mut before) = (Vec::new(), 0);
        for part in system.simple_parts() {
            let (rank, algebra) = (part.rank(), Arc::new(Algebra::new(part)));
            let mut own = Vec::new();
            for weight in weights {
                let labels = &weight[before..before + rank];
                let labels: Vec<i64> = labels.iter().map(|&label| label.into()).collect();
                let needed = pairing(&algebra.system.components[0].highest, &labels);
                if needed > level.into() {
                    let labels: Vec<_> = weight.iter().map(u32::to_string).collect();
                    return Err(Error::NoAnswer(format!(
                        "the weight {} has level {needed}, which is above the level {level}; \
                         raise the level to {needed} or take a smaller weight",
                        labels.join(",")
                    )));
                }
                own.push(labels);
            }
            before += rank;
            factors.push(Simple::new(algebra, genus.into(), level.into(), own));
        }
        Ok(Self { factors })
    }

    /// Whether the weights sum to a point outside the root lattice, which makes the number 0.
    pub fn vanishes(&self) -> bool {
        self.factors.iter().any(Simple::vanishes)
    }

    /// The sum, unless the level is so high that interpolation is much cheaper.
    pub fn route(&self) -> Route {
        let sum = self.cost(Route::Sum).work;
        let shortcut = sum > 0.1 && 2.0 * self.cost(Route::Interpolation).work < sum;
        if shortcut { Route::Interpolation } else { Route::Sum }
    }

    /// The work is infinite if the route does not apply, or would only repeat the sum.
    pub fn cost(&self, route: Route) -> Cost {
        let never = Cost { work: f64::INFINITY, bytes: 0.0 };
        let cost = |factor: &Simple| match route {
            Route::Sum if self.vanishes() => Cost::default(),
            Route::Sum => factor.sum_cost(),
            Route::Interpolation if factor.level == 0 || self.vanishes() => never,
            Route::Interpolation => {
                let stretch = Stretch::new(factor);
                if stretch.samples_itself() { never } else { stretch.cost() }
            }
            Route::Fusion => factor.fusion_cost(),
            Route::Factorisation if self.vanishes() => never,
            Route::Factorisation => factor.factorisation_cost(),
        };
        self.factors.iter().map(cost).fold(Cost::default(), |total, cost| total + cost)
    }

    /// The route has a finite cost.
    pub fn number(&self, route: Route, progress: &Progress) -> Result<BigInt> {
        let numbers = match route {
            Route::Sum if self.vanishes() => return Ok(BigInt::ZERO),
            Route::Sum => sum::numbers(&self.factors, progress),
            Route::Interpolation => return Ok(self.branches(progress)?.at(1).floor()),
            Route::Fusion => all_parts(self.factors.iter().map(|f| f.by_fusion(progress))),
            Route::Factorisation => {
                all_parts(self.factors.iter().map(|f| f.by_factorisation(progress)))
            }
        };
        Ok(numbers?.into_iter().product())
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
        let work = |factor: &Simple| {
            let (roots, rank) = (factor.system().roots.len(), factor.system().rank());
            let term = if factor.weights.is_empty() {
                (roots * (rank + 30)) as f64
            } else {
                f64::INFINITY
            };
            1e-9 * term * factor.weight_count()
        };
        Cost { work: self.factors.iter().map(work).sum(), bytes: self.cost(Route::Sum).bytes }
    }

    /// The number at level kL with weights kλ. It holds for k ≥ 1, and for k = 0 unless it is zero.
    pub fn branches(&self, progress: &Progress) -> Result<Branches> {
        let factors = all_parts(self.stretches().iter().map(|stretch| stretch.branches(progress)))?;
        Ok(factors.iter().fold(Branches::constant(1), |product, factor| product.times(factor)))
    }

    pub fn branches_cost(&self) -> Cost {
        self.stretches().iter().fold(Cost::default(), |total, stretch| total + stretch.cost())
    }

    /// None at level 0, where the number is 1 for every k.
    fn stretches(&self) -> Vec<Stretch> {
        self.factors.iter().filter(|factor| factor.level > 0).map(Stretch::new).collect()
    }

    /// The complex dimension that the genus and the weights predict for the moduli space.
    pub fn dimension(&self) -> i64 {
        let dimension = |factor: &Simple| {
            let flags: i64 = factor.weights.iter().map(|w| factor.flag_dimension(w)).sum();
            (factor.genus - 1) * factor.system().dimension() as i64 + flags
        };
        self.factors.iter().map(dimension).sum()
    }
}
