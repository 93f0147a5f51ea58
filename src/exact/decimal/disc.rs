//! Discs that are sure to hold a complex number, or a real one of unknown sign.

use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Enclosure;
use crate::exact::Rational;

/// A number within `radius`·2^`exponent` of `centre`·2^`exponent`.
///
/// Each operation keeps the number of bits that it is given, and widens the disc by what it drops.
#[derive(Clone, Debug)]
pub(crate) struct Disc {
    /// The real and the imaginary part.
    centre: [BigInt; 2],
    radius: BigInt,
    exponent: i64,
}

/// The product of two complex numbers, over 2^`shift` and rounded down.
pub(crate) fn complex_product(
    [a, b]: &[BigInt; 2],
    [c, d]: &[BigInt; 2],
    shift: u64,
) -> [BigInt; 2] {
    [(a * c - b * d) >> shift, (a * d + b * c) >> shift]
}

impl From<Enclosure> for Disc {
    fn from(Enclosure { low, high, exponent }: Enclosure) -> Self {
        Self::new([&high + &low, BigInt::zero()], high - low, exponent - 1)
    }
}

impl Disc {
    pub fn new(centre: [BigInt; 2], radius: BigInt, exponent: i64) -> Self {
        Self { centre, radius, exponent }
    }

    pub fn of(value: &Rational, bits: u64) -> Self {
        Self::from(Enclosure::of(value, bits)).negated_if(value.is_negative())
    }

    pub fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { Self { centre: self.centre.map(|x| -x), ..self } } else { self }
    }

    pub fn conjugate(&self) -> Self {
        let [real, imaginary] = &self.centre;
        Self::new([real.clone(), -imaginary], self.radius.clone(), self.exponent)
    }

    /// No number inside is larger.
    fn size(&self) -> BigInt {
        self.centre[0].abs() + self.centre[1].abs() + &self.radius
    }

    /// A power of 2 that no number inside reaches.
    fn top(&self) -> i64 {
        self.exponent + self.size().bits() as i64
    }

    fn with_exponent(&self, exponent: i64) -> Self {
        let (shift, centre) = (self.exponent - exponent, self.centre.each_ref());
        match shift {
            0.. => Self::new(centre.map(|x| x << shift), &self.radius << shift, exponent),
            // The centre moves by less than √2, and the radius loses less than 1.
            _ => Self::new(centre.map(|x| x >> -shift), (&self.radius >> -shift) + 3, exponent),
        }
    }

    pub fn plus(&self, other: &Self, bits: u64) -> Self {
        let exponent = self.top().max(other.top()) - bits as i64;
        let (a, b) = (self.with_exponent(exponent), other.with_exponent(exponent));
        Self::new([0, 1].map(|i| &a.centre[i] + &b.centre[i]), a.radius + b.radius, exponent)
    }

    /// There is at least one term.
    pub fn sum(terms: &[Self], bits: u64) -> Self {
        terms[1..].iter().fold(terms[0].clone(), |sum, term| sum.plus(term, bits))
    }

    pub fn times(&self, other: &Self, bits: u64) -> Self {
        let radius = self.size() * &other.radius + other.size() * &self.radius;
        let centre = complex_product(&self.centre, &other.centre, 0);
        let product = Self::new(centre, radius, self.exponent + other.exponent);
        product.with_exponent(product.exponent.max(product.top() - bits as i64))
    }

    /// Times `base`^`power`, where `base` stays away from 0.
    pub fn times_power(&self, base: &Enclosure, power: i64, bits: u64) -> Self {
        self.times(&Enclosure::integer(1).times_power(base, power, bits).into(), bits)
    }

    /// The absolute value of the real part for 0, and of the imaginary part for 1.
    pub fn size_of_part(&self, part: usize) -> Enclosure {
        let size = self.centre[part].abs();
        Enclosure::new(&size - &self.radius, size + &self.radius, self.exponent)
    }

    /// The decimal to which that part of every number inside rounds, if there is one.
    pub fn scientific(&self, part: usize, digits: u32) -> Option<String> {
        let sign = if self.centre[part].is_negative() { "-" } else { "" };
        Some(format!("{sign}{}", self.size_of_part(part).scientific(digits)?))
    }

    /// If the part may be 0, a decimal without digits: `0e-40` for one that is below 10⁻⁴⁰ in size.
    pub fn near_zero(&self, part: usize) -> Option<String> {
        let Enclosure { low, high, exponent } = self.size_of_part(part);
        let power = ((high.bits() as i64 + exponent) as f64 * LOG10_2 + 0.01).ceil();
        low.is_zero().then(|| format!("0e{}", power as i64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_operation_keeps_the_exact_result_inside() {
        let mut random = fastrand::Rng::with_seed(2);
        let unit = Disc::new([0.into(), 1.into()], 0.into(), 0);
        for _ in 0..300 {
            let [a, b, c] = [(); 3].map(|()| Rational::new(random.i64(..), random.u32(1..)));
            let bits = random.u64(12..90);
            let z = Disc::of(&a, bits).plus(&Disc::of(&b, bits).times(&unit, bits), bits);
            let found = z.times(&z, bits).conjugate().plus(&Disc::of(&c, bits), bits);
            let exact = [&a * &a - &b * &b + c, a * b * Rational::from(-2)];
            let miss = |i: usize| {
                let scaled = &exact[i] / Rational::from(2).pow(found.exponent);
                (scaled - Rational::from(found.centre[i].clone())).pow(2)
            };
            assert!(miss(0) + miss(1) <= Rational::from(found.radius.pow(2)));
        }
    }

    #[test]
    fn a_part_that_may_be_zero_has_a_bound_and_no_digit() {
        let disc = Disc::new([(-1_000_000).into(), 1.into()], 2.into(), -20);
        assert_eq!((disc.scientific(0, 3).unwrap(), disc.near_zero(0)), ("-9.54e-1".into(), None));
        assert_eq!((disc.scientific(1, 1), disc.near_zero(1).unwrap()), (None, "0e-5".into()));
    }
}
