//! A denominator and a size for any sum of residues, where Verlinde's bound does not serve: for one
//! basis, and outside a chamber. docs/methods/verlinde-residues.md has the proof.

use num_bigint::BigInt;
use num_traits::{One, Pow};

use super::SimpleResidues;
use super::classes::BasisClass;
use crate::exact::bernoulli;
use crate::exact::integer::{lcm, log2};
use crate::residue::Sampling;

impl SimpleResidues {
    /// Σ |label| · (height of its fundamental weight) over the shifted weights. Times the largest
    /// coordinate of a root, it bounds every coordinate of every Σ w_j(λ_j + ρ).
    fn height(&self, sampling: &Sampling) -> f64 {
        let rows = self.algebra.inverse_cartan().iter();
        let heights: Vec<f64> = rows.map(|row| row.iter().map(|x| x.to_f64()).sum()).collect();
        let terms = sampling.vectors.iter().flat_map(|labels| labels.iter().zip(&heights));
        terms.map(|(&label, height)| (label as f64).abs() * height).sum()
    }

    /// A bound on P + |b| for each period P and coordinate b, if no root has a coordinate above `reach`.
    pub(super) fn widest(&self, held: Option<&Sampling>, reach: f64) -> f64 {
        let own = |sampling: &Sampling| {
            let period = (self.algebra.lacing() * sampling.scale) as f64;
            held.map_or(2.0 * period, |held| {
                let floor = reach * self.height(held) / held.scale as f64 + 2.0;
                reach * self.height(sampling) + period * (2.0 + floor)
            })
        };
        self.samplings.iter().map(own).fold(4.0 * reach, f64::max)
    }

    /// The denominator, and log₂ of the size.
    pub(super) fn bound(&self, classes: &[BasisClass], held: Option<&Sampling>) -> (BigInt, f64) {
        let (system, degree) = (&self.algebra.system, self.degree() as u64);
        let (mut base, mut poles, mut bits, mut count) = (BigInt::one(), BigInt::one(), 0.0f64, 1);
        for class in classes {
            let (own, size) = class.sines.poles();
            base = lcm(&base, &(2 * class.point.order.pow(2) * class.denominator).into());
            poles = lcm(&poles, &(own * class.cosets.len()));
            bits = bits.max(size + degree as f64 * self.widest(held, class.sines.reach()).log2());
            count += class.members.len();
        }
        bits += 3.0 * degree as f64 + 2.0 * system.rank() as f64;
        bits += ((degree + 1) as f64 * count as f64).log2();
        bits += self.markings.saturating_sub(1) as f64 * log2(&system.weyl_order());
        (bernoulli::denominator(degree) * Pow::pow(base, degree) * poles, bits)
    }
}
