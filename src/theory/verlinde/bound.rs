//! The size of a Verlinde number, in doubles.

use std::f64::consts::PI;

use super::blocks::SimpleBlocks;
use crate::error::Result;
use crate::exact::integer::log2;
use crate::lie::{Root, pair};
use crate::progress::Progress;

impl SimpleBlocks {
    /// log₂|J(t_μ)|, the sum of log₂(2·sin(π(α|μ + ρ)/K)). No labels stand for μ = 0.
    fn log_denominator(&self, labels: &[i64]) -> f64 {
        let shifted = self.shifted_level();
        let sine = |root: &Root| {
            let turn = shifted * root.shortness;
            let value = pair(&root.coroot, labels) + root.coroot.iter().sum::<i64>();
            (2.0 * (PI * value.min(turn - value) as f64 / turn as f64).sin()).log2()
        };
        self.system().roots.iter().map(sine).sum()
    }

    /// A bound on the rounding in twice that. Its N summands are below 64 in size.
    fn log_error(&self) -> f64 {
        128.0 * f64::EPSILON * (self.system().roots.len() as f64 + 2.0).powi(2)
    }

    /// log₂ of D = S₀₀⁻², the sum of the squares of all quantum dimensions.
    fn log_global_dimension(&self) -> f64 {
        log2(&self.torus_order()) - 2.0 * self.log_denominator(&[])
    }

    /// log₂ of a bound on the number: D^g · Π d_j, where d_j is the quantum dimension of the j-th
    /// weight. It holds because |χ_j(t_μ)| ≤ d_j, S₀μ ≥ S₀₀ and Σ S₀μ² = 1. For g ≥ 1 one factor D
    /// may give way to the number of terms, which is at most (level + 1)^r.
    pub fn bits(&self) -> f64 {
        let trivial = self.log_denominator(&[]);
        let dimension = |(w, n): (&[i64], usize)| n as f64 * (self.log_denominator(w) - trivial);
        let mut bits: f64 = self.distinct_weights().map(dimension).sum();
        if self.genus > 0 {
            let global = self.log_global_dimension();
            let terms = self.system().rank() as f64 * (self.level as f64 + 1.0).log2();
            bits += (self.genus - 1) as f64 * global + global.min(terms);
        }
        bits + 1.0 + 2.0 * self.log_error() * (self.genus as f64 + self.weights.len() as f64)
    }

    /// log₂ of D^(g−1) · Σ_μ d_μ^(2−2g), the number without weights, and its relative error.
    pub fn logarithm(&self, progress: &Progress) -> Result<(f64, f64)> {
        let (alcove, trivial) = (self.alcove()?, self.log_denominator(&[]));
        let (handles, mut sum) = ((self.genus - 1) as f64, 0.0);
        progress.begin("Verlinde sum in doubles", alcove.count(), "terms");
        for weight in alcove.weights() {
            progress.check()?;
            progress.advance(1.0);
            sum += (2.0 * handles * (trivial - self.log_denominator(&weight))).exp2();
        }
        let error =
            4.0 * handles.abs() * self.log_error() + (alcove.count() + 64) as f64 * f64::EPSILON;
        Ok((handles * self.log_global_dimension() + sum.log2(), error))
    }
}
