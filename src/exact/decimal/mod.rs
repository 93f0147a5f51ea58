//! Decimals in which every digit is right.

mod disc;
mod enclosure;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Signed};

use super::{Rational, pi};
use crate::error::{Error, Result};
pub(crate) use disc::{Disc, complex_product};
pub(crate) use enclosure::{Enclosure, bits_for};
use enclosure::{power_below, write};

/// `value` · π^`pi_power`, rounded to `digits` significant digits (at least one), as `4.96e-5`.
/// A tie goes to the even digit, and zero is `0`.
pub(crate) fn scientific(value: &Rational, pi_power: u32, digits: u32) -> String {
    if value.is_zero() {
        return "0".into();
    }
    let (sign, digits) = (if value.is_negative() { "-" } else { "" }, digits.max(1));
    if pi_power == 0 {
        return format!("{sign}{}", round_fraction(value, digits));
    }
    // The number is irrational, so it is no tie and some precision decides.
    let mut bits = bits_for(digits) + 64;
    loop {
        let power = pi::enclosure(bits).pow(pi_power.into(), bits);
        if let Some(text) = Enclosure::of(value, bits).times(&power, bits).scientific(digits) {
            return format!("{sign}{text}");
        }
        bits *= 2;
    }
}

/// The precisions, in bits, to try in turn for each factor of a product until one decides how these
/// digits round. The first does so for about 49 numbers in 50.
pub(crate) fn precisions(digits: u32, factors: usize) -> impl Iterator<Item = u64> {
    let first = bits_for(digits) + u64::from(factors.next_power_of_two().ilog2()) + 2;
    (0..40).map(move |attempt| first + (2 << attempt))
}

/// What `decide` gives at the first of those precisions that is enough for it.
pub(crate) fn first_decided<T>(
    digits: u32,
    factors: usize,
    decide: impl Fn(u64) -> Result<Option<T>>,
) -> Result<T> {
    first_decided_among(precisions(digits, factors), decide)
}

/// The same for any precisions.
pub(crate) fn first_decided_among<T>(
    mut precisions: impl Iterator<Item = u64>,
    decide: impl Fn(u64) -> Result<Option<T>>,
) -> Result<T> {
    let decided = precisions.find_map(|bits| decide(bits).transpose());
    let undecided =
        || Error::Failed("no precision decides the last digit; ask for one more".into());
    decided.ok_or_else(undecided)?
}

fn round_fraction(value: &Rational, digits: u32) -> String {
    let mut power = power_below(value.log2());
    let places = i64::from(digits) - 1 - power;
    let ten_to = |n: i64| Pow::pow(BigInt::from(10), n.max(0).unsigned_abs());
    let above = value.numer().abs() * ten_to(places);
    let mut below = value.denom() * ten_to(-places);
    if above >= &below * ten_to(digits.into()) {
        below *= 10;
        power += 1;
    }
    let (floor, rest) = above.div_rem(&below);
    let rounds_up = (rest * 2, floor.is_odd()) > (below, false);
    write(&(floor + u32::from(rounds_up)), digits, power)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_fractions_to_the_nearest_and_ties_to_even() {
        let cases = [
            ("1/20160", 3, "4.96e-5"),
            ("-2/3", 4, "-6.667e-1"),
            ("1/8", 2, "1.2e-1"),
            ("3/8", 2, "3.8e-1"),
            ("9995/10", 3, "1.00e3"),
            ("1000", 6, "1.00000e3"),
            ("123456", 1, "1e5"),
            ("0", 5, "0"),
        ];
        for (value, digits, text) in cases {
            assert_eq!(scientific(&Rational::of(value), 0, digits), text);
        }
    }

    #[test]
    fn gives_the_digits_of_zeta_2_and_zeta_4() {
        assert_eq!(scientific(&Rational::of("1/6"), 2, 21), "1.64493406684822643647e0");
        assert_eq!(scientific(&Rational::of("-1/90"), 4, 16), "-1.082323233711138e0");
    }
}
