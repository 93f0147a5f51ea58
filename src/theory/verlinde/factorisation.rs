//! Verlinde numbers from those of the surface that is cut along a curve.

use num_bigint::BigInt;

use super::blocks::SimpleBlocks;
use super::sum;
use crate::error::Result;
use crate::progress::{Cost, Progress};

/// Past this many weights the pieces would not fit in memory, nor be summed in a day.
const MOST_WEIGHTS: f64 = 1e6;

impl SimpleBlocks {
    /// The pieces, with μ and μ* on the new boundaries: the surface with a handle cut, or two
    /// spheres. A sphere with under four weights cannot be cut into simpler ones.
    fn pieces(&self, weight: &[i64]) -> Option<Vec<SimpleBlocks>> {
        let ends = [weight.to_vec(), self.system().dual(weight)];
        if self.genus > 0 {
            return Some(vec![self.with(self.genus - 1, [&self.weights, &ends[..]].concat())]);
        }
        let (left, right) = self.weights.split_at(self.weights.len() / 2);
        let sphere = |old: &[Vec<i64>], end: &[Vec<i64>]| self.with(0, [old, end].concat());
        (left.len() >= 2).then(|| vec![sphere(left, &ends[..1]), sphere(right, &ends[1..])])
    }

    /// The caller has seen from the cost that the surface can be cut.
    pub fn by_factorisation(&self, progress: &Progress) -> Result<BigInt> {
        let alcove = self.alcove()?;
        let pieces: Vec<_> = alcove.weights().filter_map(|w| self.pieces(&w)).flatten().collect();
        let numbers = sum::numbers(&pieces, progress)?;
        let cuts = numbers.chunks(if self.genus > 0 { 1 } else { 2 });
        Ok(cuts.map(|cut| cut.iter().product::<BigInt>()).sum())
    }

    pub fn factorisation_cost(&self) -> Cost {
        let count = self.weight_count();
        let share = self.level / self.algebra.dual_coxeter();
        let mut typical = vec![share; self.system().rank()];
        typical[0] += self.level % self.algebra.dual_coxeter() / self.algebra.comarks()[0];
        let Some(pieces) = self.pieces(&typical).filter(|_| count <= MOST_WEIGHTS) else {
            return Cost { work: f64::INFINITY, bytes: 0.0 };
        };
        let one: Cost = pieces.iter().map(Self::sum_cost).sum();
        let listed = 200.0 * count * (self.weights.len() + 2) as f64;
        Cost { work: one.work * count, bytes: one.bytes + listed }
    }
}
