//! The data of a Verlinde number for one simple group.

use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::exact::matrix::combine;
use crate::exact::{Rational, Vector};
use crate::lie::{Ambient, Root, RootSystem, pair};

/// A simple root system, with what is worked out from it when first needed.
pub(super) struct Algebra {
    pub system: RootSystem,
    inverse_cartan: OnceLock<Vec<Vector>>,
    ambient: OnceLock<Ambient>,
}

/// No weight is zero or above the level, and the weights are sorted.
#[derive(Clone)]
pub(super) struct SimpleBlocks {
    pub algebra: Arc<Algebra>,
    pub genus: i64,
    pub level: i64,
    pub weights: Vec<Vec<i64>>,
}

impl Algebra {
    pub fn new(system: RootSystem) -> Self {
        Self { system, inverse_cartan: OnceLock::new(), ambient: OnceLock::new() }
    }

    pub fn inverse_cartan(&self) -> &[Vector] {
        self.inverse_cartan.get_or_init(|| self.system.inverse_cartan())
    }

    pub fn ambient(&self) -> &Ambient {
        self.ambient.get_or_init(|| Ambient::new(&self.system, self.inverse_cartan()))
    }

    pub fn comarks(&self) -> &[i64] {
        &self.system.components[0].highest.coroot
    }

    pub fn dual_coxeter(&self) -> i64 {
        self.system.components[0].dual_coxeter()
    }

    /// ε: the largest ratio of squared root lengths.
    pub fn lacing(&self) -> i64 {
        self.system.roots[..self.system.rank()].iter().fold(1, |most, a| most.max(a.shortness))
    }
}

impl SimpleBlocks {
    pub fn new(algebra: Arc<Algebra>, genus: i64, level: i64, mut weights: Vec<Vec<i64>>) -> Self {
        weights.retain(|labels| labels.iter().any(|&label| label != 0));
        weights.sort();
        Self { algebra, genus, level, weights }
    }

    pub fn system(&self) -> &RootSystem {
        &self.algebra.system
    }

    /// The same group and level.
    pub fn with(&self, genus: i64, weights: Vec<Vec<i64>>) -> Self {
        Self::new(self.algebra.clone(), genus, self.level, weights)
    }

    /// The level and the weights times `multiple`/`divisor`, which leaves them integers.
    pub fn scaled(&self, multiple: i64, divisor: i64) -> Self {
        let scale = |x: &i64| x / divisor * multiple;
        let weights = self.weights.iter().map(|labels| labels.iter().map(scale).collect());
        Self::new(self.algebra.clone(), self.genus, scale(&self.level), weights.collect())
    }

    /// K = level + h∨.
    pub fn shifted_level(&self) -> i64 {
        self.level + self.algebra.dual_coxeter()
    }

    /// Each weight once, with the number of times that it occurs.
    pub fn distinct_weights(&self) -> impl Iterator<Item = (&[i64], usize)> {
        self.weights.chunk_by(|a, b| a == b).map(|run| (run[0].as_slice(), run.len()))
    }

    /// The sum of the weights, over the simple roots.
    pub fn total_weight(&self) -> Vector {
        let rank = self.system().rank();
        if self.weights.is_empty() {
            return vec![Rational::zero(); rank];
        }
        let label = |i: usize| {
            BigInt::from(self.weights.iter().map(|w| i128::from(w[i])).sum::<i128>()).into()
        };
        combine(&(0..rank).map(label).collect::<Vector>(), self.algebra.inverse_cartan())
    }

    /// The number is 0 when the sum of the weights is outside the root lattice.
    pub fn vanishes(&self) -> bool {
        !self.total_weight().iter().all(Rational::is_integer)
    }

    /// In genus 0 the number is that of the invariants in the tensor product, from this level on.
    ///
    /// The blocks are the coinvariants modulo the image of an operator that adds (level + 1)·θ to a
    /// weight. That image misses the weight 0 unless (level + 1)·θ is at most Σλ, in the coefficient
    /// of every simple root. The bound is a fraction, so that it scales with the weights.
    pub fn stable_level(&self) -> Rational {
        let highest = &self.system().components[0].highest;
        let total = self.total_weight();
        let ratios = total.iter().zip(&highest.root).map(|(c, &mark)| c / Rational::from(mark));
        let own = self.weights.iter().map(|labels| pair(&highest.coroot, labels).into());
        own.chain(ratios.min()).max().unwrap_or_default()
    }

    /// The same number, at the least level that is known to give it.
    pub fn at_least_level(&self) -> Self {
        let stable = (self.genus == 0).then(|| self.stable_level().floor().to_i64()).flatten();
        Self { level: self.level.min(stable.unwrap_or(i64::MAX)), ..self.clone() }
    }

    /// Half the dimension of the conjugacy class that a weight names: the number of positive roots
    /// whose value on λ/level is not an integer.
    pub fn flag_dimension(&self, labels: &[i64]) -> i64 {
        let moves =
            |a: &&Root| !pair(&a.coroot, labels).is_multiple_of(&(self.level * a.shortness));
        self.system().roots.iter().filter(moves).count() as i64
    }
}
