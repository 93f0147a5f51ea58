//! How the dimension bounds the characters, and with them the tail of the sum.

use super::class::ConjugacyClass;
use crate::lie::RootSystem;
use crate::summation::summand::FARTHEST;
use crate::summation::tail::Tail;

/// H ≤ (h − 1) · dim^(1/`degree`), where H is the greatest value of a coroot on λ.
pub(super) struct DimensionBound {
    /// The highest coroot, whose value H is.
    highest: Vec<f64>,
    degree: f64,
}

impl DimensionBound {
    /// log dim is concave in λ, so for a given H it is least where only one label is above 1. There
    /// each factor is 1 + σ(u − 1) ≥ u^min(σ, 1), with u = H/(h − 1).
    pub fn new(system: &RootSystem) -> Self {
        let height = |coroot: &[i64]| coroot.iter().sum::<i64>() as f64;
        let coroots = || system.roots.iter().map(|root| &root.coroot[..]);
        let highest = coroots().max_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or_default();
        let ratios: Vec<f64> = coroots().map(|coroot| height(highest) / height(coroot)).collect();
        let degree = |node: usize| -> f64 {
            let slope = |(coroot, ratio): (&[i64], &f64)| {
                (ratio * coroot[node] as f64 / highest[node] as f64).min(1.0)
            };
            coroots().zip(&ratios).map(slope).sum()
        };
        let degree = (0..system.rank()).map(degree).fold(f64::INFINITY, f64::min);
        Self { highest: highest.iter().map(|&c| c as f64).collect(), degree }
    }

    /// log₂ of the bound on H.
    fn log2_highest(&self, log2_dimension: f64) -> f64 {
        self.highest.iter().sum::<f64>().log2() + log2_dimension / self.degree
    }

    pub fn range(&self, log2_dimension: f64) -> WeightRange<'_> {
        WeightRange { coroot: &self.highest, log2_highest: self.log2_highest(log2_dimension) }
    }

    /// A size of F = dim^`exponent` from which on the terms add up to at most 2^−`bits`.
    ///
    /// Each class has |χ|/dim ≤ 1, and |χ|/dim ≤ K·dim^−δ. The second is the better from some
    /// dimension on, so the classes change over to it in that order, and the best mixture is taken.
    pub fn cutoff(&self, classes: &[ConjugacyClass], exponent: u32, tail: &Tail, bits: f64) -> f64 {
        let bound = |class: &ConjugacyClass| {
            let constant = class.log2_bound + class.order() * self.log2_highest(0.0);
            (constant, 1.0 - class.order() / self.degree, f64::from(class.count))
        };
        let mut bounds: Vec<_> = classes.iter().map(bound).filter(|bound| bound.1 > 0.0).collect();
        bounds.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
        let markings: f64 = classes.iter().map(|class| f64::from(class.count)).sum();
        let (mut log2_factor, mut decay) = (0.0, f64::from(exponent) - markings);
        let cutoff = |log2_factor, decay| {
            tail.cutoff_of_power(decay / f64::from(exponent), bits + log2_factor)
        };
        let mut best = cutoff(log2_factor, decay);
        for (constant, gain, count) in bounds {
            (log2_factor, decay) = (log2_factor + count * constant, decay + count * gain);
            best = best.min(cutoff(log2_factor, decay));
        }
        best
    }
}

/// Where the weights of a sum lie: the highest coroot is at most 2^`log2_highest` on each.
pub(super) struct WeightRange<'a> {
    coroot: &'a [f64],
    pub log2_highest: f64,
}

impl WeightRange<'_> {
    /// A bound on Σ |cᵢ|·λᵢ.
    pub fn bound(&self, coefficients: impl Iterator<Item = f64>) -> f64 {
        let ratios = coefficients.zip(self.coroot).map(|(c, highest)| c.abs() / highest);
        ratios.fold(0.0, f64::max) * self.log2_highest.exp2()
    }

    /// A bound on all these forms and on the coroots, if it is within the range of a walk.
    pub fn reach(&self, forms: impl Iterator<Item = impl Iterator<Item = i64>>) -> Option<u64> {
        let bounds = forms.map(|form| self.bound(form.map(|c| c as f64)));
        let reach = bounds.fold(self.log2_highest.exp2(), f64::max) + 1.0;
        (reach < FARTHEST as f64).then_some(reach as u64)
    }
}
