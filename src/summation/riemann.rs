//! Rank 1, where the sum is Riemann's ζ(s) and its convergence can be hastened.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::estimate::multiplication;
use super::summand::Summand;
use crate::error::Result;
use crate::exact::decimal::Enclosure;
use crate::progress::{Cost, Progress};

/// Σ n⁻ˢ over the odd n, the even n, or both.
pub(super) struct Riemann {
    exponent: u32,
    odd: bool,
    even: bool,
    bits: u64,
}

impl Riemann {
    /// `None` unless the rank is 1, and the congruences look at the parity alone.
    pub fn new(summand: &Summand, bits: u64) -> Option<Self> {
        let by_parity = summand.congruences.iter().all(|c| 2 * c.coefficients[0] % c.modulus == 0);
        let exponent = *summand.exponents.first().filter(|_| summand.rank() == 1 && by_parity)?;
        Some(Self { exponent, odd: summand.admits(&[0]), even: summand.admits(&[1]), bits })
    }

    /// Tₙ(3) gains 2.54 bits a term.
    fn terms(&self) -> u64 {
        (self.bits + 64) * 2 / 5
    }

    pub fn cost(&self) -> Cost {
        let (terms, bits) = (self.terms() as f64, self.bits as f64);
        let power = f64::from(self.exponent) * terms.log2();
        let division = (bits / power).max(1.0) * multiplication(power) * 2.0;
        Cost { work: terms * (2e-7 + 4e-10 * bits + division), bytes: 5e6 + bits + power }
    }

    /// By the method of Cohen, Rodriguez Villegas and Zagier. With d = Tₙ(3), the alternating sum
    /// η(s) = (1 − 2^(1−s)) ζ(s) lies within 1/d of Σ cₖ/(k+1)ˢ / d, where the cₖ are partial sums
    /// of the coefficients of Tₙ(1 − 2x). Each of the n divisions adds less than 1/d to that.
    pub fn run(&self, progress: &Progress) -> Result<Enclosure> {
        let n = self.terms();
        progress.begin("summation", n, "terms");
        let (mut scale, mut next) = (BigInt::one(), BigInt::from(3));
        for _ in 0..n {
            progress.check()?;
            (scale, next) = (next.clone(), next * 6 - scale);
        }
        let (mut coefficient, mut weight, mut sum) = (-BigInt::one(), -&scale, BigInt::zero());
        for k in 0..n {
            progress.check()?;
            progress.advance(1.0);
            weight = &coefficient - weight;
            sum += &weight / BigInt::from(k + 1).pow(self.exponent);
            coefficient = -coefficient * (2 * (n + k)) * (n - k) / (2 * k + 1) / (k + 1);
        }
        // Of 2ˢ parts of ζ(s), the even n have one, and η(s) has 2ˢ − 2.
        let (whole, bits) = (BigInt::one() << self.exponent, self.bits + 16);
        let parts = (&whole - 1) * u32::from(self.odd) + u32::from(self.even);
        let eta = Enclosure::new(&sum - (n + 1), sum + (n + 1), 0);
        let below = Enclosure::integer(scale * (whole - 2));
        Ok(eta.times(&Enclosure::integer(parts), bits).over(&below, bits))
    }
}
