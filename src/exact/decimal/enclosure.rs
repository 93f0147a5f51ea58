//! Intervals that are sure to hold a number.

use std::f64::consts::{LOG2_10, LOG10_2};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::exact::Rational;
use crate::exact::integer::{log2, shifted};

/// A real number between `low`·2^`exponent` and `high`·2^`exponent`, where 0 ≤ `low` ≤ `high`.
///
/// Each operation keeps the number of bits that it is given, and rounds outwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Enclosure {
    pub(super) low: BigInt,
    pub(super) high: BigInt,
    pub(super) exponent: i64,
}

impl Enclosure {
    /// The caller knows that the number is not negative, so a negative `low` is raised to 0.
    pub fn new(low: BigInt, high: BigInt, exponent: i64) -> Self {
        Self { low: low.max(BigInt::zero()), high, exponent }
    }

    pub fn integer(value: impl Into<BigInt>) -> Self {
        let value = value.into();
        Self::new(value.clone(), value, 0)
    }

    /// The absolute value of a fraction.
    pub fn of(value: &Rational, bits: u64) -> Self {
        Self::integer(value.numer().abs()).over(&Self::integer(value.denom().clone()), bits)
    }

    /// The ends as multiples of 2^`exponent`.
    pub fn ends(&self, exponent: i64) -> (BigInt, BigInt) {
        let shift = self.exponent - exponent;
        (shifted(&self.low, shift), -shifted(&-&self.high, shift))
    }

    pub fn rounded(&self, bits: u64) -> Self {
        let exponent = self.exponent + self.high.bits().saturating_sub(bits) as i64;
        let (low, high) = self.ends(exponent);
        Self { low, high, exponent }
    }

    pub fn plus(&self, other: &Self, bits: u64) -> Self {
        let top = |x: &Self| x.exponent + x.high.bits() as i64;
        let exponent = top(self).max(top(other)) - bits as i64;
        let ((low, high), (more_low, more_high)) = (self.ends(exponent), other.ends(exponent));
        Self { low: low + more_low, high: high + more_high, exponent }
    }

    /// Σ coefficient · term, to this many binary places. The caller knows that it is not negative.
    pub fn combination(terms: &[(Rational, Self)], places: u64) -> Self {
        let (mut low, mut high) = (BigInt::zero(), BigInt::zero());
        for (coefficient, term) in terms {
            let ends = term.ends(-(places as i64));
            let [a, b] = [ends.0, ends.1].map(|end| end * coefficient.numer());
            low += (&a).min(&b).div_floor(coefficient.denom());
            high += a.max(b).div_ceil(coefficient.denom());
        }
        Self::new(low, high, -(places as i64))
    }

    pub fn times(&self, other: &Self, bits: u64) -> Self {
        // The widths are short as a rule, so this takes one long product.
        let low = &self.low * &other.low;
        let high =
            &low + (&self.high - &self.low) * &other.high + (&other.high - &other.low) * &self.low;
        Self { low, high, exponent: self.exponent + other.exponent }.rounded(bits)
    }

    /// The caller knows that `other` stays away from 0.
    pub fn over(&self, other: &Self, bits: u64) -> Self {
        let (above, below) = (self.rounded(bits), other.rounded(bits));
        let shift = bits + below.high.bits() - above.high.bits();
        Self {
            low: (above.low << shift) / below.high,
            high: (above.high << shift).div_ceil(&below.low),
            exponent: above.exponent - below.exponent - shift as i64,
        }
    }

    /// The relative width grows by a factor of about `power`.
    pub fn pow(&self, power: u64, bits: u64) -> Self {
        (0..u64::BITS - power.leading_zeros()).rev().fold(Self::integer(1), |so_far, bit| {
            let square = so_far.times(&so_far, bits);
            if power >> bit & 1 == 1 { square.times(self, bits) } else { square }
        })
    }

    /// Times `base`^`power`, where `base` stays away from 0.
    pub fn times_power(&self, base: &Self, power: i64, bits: u64) -> Self {
        let factor = base.pow(power.unsigned_abs(), bits);
        if power < 0 { self.over(&factor, bits) } else { self.times(&factor, bits) }
    }

    /// The least and the greatest integer inside. They cross if there is none.
    pub fn integers(&self) -> (BigInt, BigInt) {
        (-shifted(&-&self.low, self.exponent), shifted(&self.high, self.exponent))
    }

    /// The decimal to which every number inside rounds, if there is one.
    pub fn scientific(&self, digits: u32) -> Option<String> {
        if self.low.is_zero() {
            return None;
        }
        let bits = self.high.bits().max(bits_for(digits)) + 128;
        let (ten, limit) = (Self::integer(10), BigInt::from(10).pow(digits));
        let mut power = power_below(log2(&self.low) + self.exponent as f64);
        loop {
            let places = i64::from(digits) - 1 - power;
            let scaled = self.times_power(&ten, places, bits);
            if shifted(&scaled.low, scaled.exponent) < limit {
                let nearest = |x: &BigInt| (shifted(x, scaled.exponent + 1) + BigInt::one()) >> 1;
                let (low, high): (BigInt, BigInt) = (nearest(&scaled.low), nearest(&scaled.high));
                return (low == high).then(|| write(&low, digits, power));
            }
            power += 1;
        }
    }
}

/// The bits that hold as much as this many digits.
pub(crate) fn bits_for(digits: u32) -> u64 {
    (f64::from(digits) * LOG2_10).ceil() as u64
}

/// A power of ten that is surely no greater than the number with this log₂, and close to it.
pub(super) fn power_below(log2: f64) -> i64 {
    (log2 * LOG10_2 - 0.01).floor() as i64
}

/// `significand` has `digits` digits, or one more if it was rounded up to a power of ten.
pub(super) fn write(significand: &BigInt, digits: u32, power: i64) -> String {
    let (text, digits) = (significand.to_string(), digits as usize);
    let power = power + i64::from(text.len() > digits);
    let point = if digits > 1 { "." } else { "" };
    format!("{}{point}{}e{power}", &text[..1], &text[1..digits])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_operation_keeps_the_exact_result_inside() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut fraction = || Rational::new(random.u64(1..), random.u32(1..));
            let (a, b, bits) = (fraction(), fraction(), random.u64(12..90));
            let (x, y) = (Enclosure::of(&a, bits), Enclosure::of(&b, bits));
            let found = x.plus(&y, bits).times(&x, bits).over(&y.pow(5, bits), bits);
            let exact = (&a + &b) * a / b.pow(5) / Rational::from(2).pow(found.exponent);
            assert!(Rational::from(found.low) <= exact && exact <= Rational::from(found.high));
        }
    }

    #[test]
    fn gives_no_digit_that_is_in_doubt() {
        let around_one = Enclosure::new(1023.into(), 1025.into(), -10);
        assert_eq!(around_one.scientific(2).as_deref(), Some("1.0e0"));
        assert_eq!(around_one.scientific(3), None);
        assert_eq!(around_one.integers(), (1.into(), 1.into()));
    }
}
