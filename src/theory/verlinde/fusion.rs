//! Verlinde numbers as multiplicities in fusion products.
//!
//! The number is the multiplicity of the dual of any one weight in the product of the others and of
//! (Σ_μ μ ⊗ μ*)^g. The rules for that product use integers only, and no root of unity.

use num_bigint::BigInt;

use super::blocks::SimpleBlocks;
use super::{Verlinde, sum};
use crate::error::Result;
use crate::lie::pair;
use crate::progress::{Cost, Progress};
use crate::theory::fusion::rules::FusionRules;

impl SimpleBlocks {
    pub fn by_fusion(&self, progress: &Progress) -> Result<BigInt> {
        let (rules, wanted) = self.rules();
        let found = rules.run(progress)?.into_iter().find(|(labels, _)| *labels == wanted);
        Ok(found.unwrap_or_default().1)
    }

    pub fn fusion_cost(&self) -> Cost {
        // Sums of larger labels could overflow, and their diagrams are out of reach anyway.
        let fits = self.weights.iter().flatten().all(|&label| label < 1 << 30)
            && (self.genus == 0 || self.level < 1 << 30);
        if fits { self.rules().0.cost().0 } else { Cost { work: f64::INFINITY, bytes: 0.0 } }
    }

    /// The product of all weights but the deepest, whose diagram is then not needed, and its dual.
    fn rules(&self) -> (FusionRules, Vec<i64>) {
        let (system, mut weights) = (self.system(), self.weights.clone());
        weights
            .sort_by_cached_key(|w| system.roots.iter().map(|a| pair(&a.coroot, w)).sum::<i64>());
        let last = weights.pop().map_or(vec![0; system.rank()], |labels| system.dual(&labels));
        (FusionRules::new(system.clone(), Some(self.level), self.genus as u32, weights), last)
    }
}

impl Verlinde {
    fn with_dual_of(&self, mut labels: &[i64]) -> Self {
        let longer = |factor: &SimpleBlocks| {
            let own = labels.split_off(..factor.system().rank()).unwrap_or_default();
            factor.with(factor.genus, [&factor.weights[..], &[factor.system().dual(own)]].concat())
        };
        Self { factors: self.factors.iter().map(longer).collect() }
    }

    /// The multiplicity of a weight of the level in the product of ours, by Verlinde's sum.
    pub fn coefficient(&self, labels: &[i64], progress: &Progress) -> Result<BigInt> {
        Ok(sum::numbers(&self.with_dual_of(labels).factors, progress)?.iter().product())
    }

    /// Of one that is not known to be 0.
    pub fn coefficient_cost(&self) -> Cost {
        let typical = |factor: &SimpleBlocks| {
            let comarks = factor.algebra.comarks();
            let node = comarks.iter().position(|&comark| comark <= 2).unwrap_or(0);
            let highest = factor.weights.iter().map(|labels| pair(comarks, labels)).sum::<i64>();
            let level = if factor.genus > 0 { factor.level } else { highest.min(factor.level) };
            let mut labels = vec![0; comarks.len()];
            labels[node] = level / comarks[node];
            labels
        };
        self.with_dual_of(&self.factors.iter().flat_map(typical).collect::<Vec<_>>()).sum_cost()
    }
}
