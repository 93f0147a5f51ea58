//! A denominator and a size for the share of any basis, where Verlinde's bound does not serve.
//! docs/methods/verlinde-residues.md has the proof.

use num_bigint::BigInt;
use num_traits::{One, Pow};

use super::SimpleResidues;
use super::classes::BasisClass;
use crate::exact::bernoulli;
use crate::exact::integer::{lcm, log2};

impl SimpleResidues {
    /// A bound on twice each period, and on four times the `reach` of the roots' coordinates.
    pub(super) fn widest(&self, reach: f64) -> f64 {
        let periods = self.samplings.iter().map(|own| own.scale * self.algebra.lacing());
        periods.map(|period| 2.0 * period as f64).fold(4.0 * reach, f64::max)
    }

    /// The denominator, and log₂ of the size.
    pub(super) fn bound(&self, classes: &[BasisClass]) -> (BigInt, f64) {
        let (system, degree) = (&self.algebra.system, self.degree() as u64);
        let (mut base, mut poles, mut bits, mut count) = (BigInt::one(), BigInt::one(), 0.0f64, 1);
        for class in classes {
            let (own, size) = class.sines.poles();
            base = lcm(&base, &(2 * class.point.order.pow(2) * class.denominator).into());
            poles = lcm(&poles, &(own * class.cosets.len()));
            bits = bits.max(size + degree as f64 * self.widest(class.sines.reach()).log2());
            count += class.members.len();
        }
        bits += 3.0 * degree as f64 + 2.0 * system.rank() as f64;
        bits += ((degree + 1) as f64 * count as f64).log2();
        bits += self.markings.saturating_sub(1) as f64 * log2(&system.weyl_order());
        (bernoulli::denominator(degree) * Pow::pow(base, degree) * poles, bits)
    }
}
