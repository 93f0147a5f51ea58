//! What `num-bigint` lacks or does slowly.

use std::ops::{Shl, Shr};

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The greatest common divisor, never negative. Past one word it is Lehmer's, where `num-bigint`
/// has the binary algorithm, which is dozens of times slower on long numbers.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_zero() || b.is_zero() {
        return a.abs() + b.abs();
    }
    if let (Some(a), Some(b)) = (a.magnitude().to_u64(), b.magnitude().to_u64()) {
        return Integer::gcd(&a, &b).into();
    }
    let wide = |x: &BigInt| UBig::from_le_bytes(&x.magnitude().to_bytes_le());
    BigInt::from_bytes_le(Sign::Plus, &wide(a).gcd(wide(b)).to_le_bytes())
}

/// The greatest common divisor of them all.
pub(crate) fn content<'a>(integers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let step = |common: BigInt, x| if common.is_one() { common } else { gcd(&common, x) };
    integers.into_iter().fold(BigInt::zero(), step)
}

/// The least common multiple of two positive numbers.
pub(crate) fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a / gcd(a, b) * b
}

/// A row of words times a column of long integers.
pub(crate) fn pair_long(row: &[i64], vector: &[BigInt]) -> BigInt {
    row.iter().zip(vector).filter(|(x, y)| **x != 0 && !y.is_zero()).map(|(x, y)| y * x).sum()
}

/// The primes below `bound` that divide `n` > 0, each with its power, and the factor that is left.
pub(crate) fn small_factors(n: &BigInt, bound: u32) -> (Vec<(u32, usize)>, BigInt) {
    let (mut primes, mut rest) = (Vec::new(), n.clone());
    for p in (2..bound).filter(|&p| super::modular::is_prime(p.into())) {
        if rest < BigInt::from(p) * p {
            break;
        }
        let mut power = 0;
        // A word's worth of the prime at a time, for a factorial holds very many.
        for step in [u64::MAX.ilog(p.into()), 1] {
            let divisor = u64::from(p).pow(step);
            while (&rest % divisor).bits() == 0 {
                (rest, power) = (rest / divisor, power + step as usize);
            }
        }
        primes.extend((power > 0).then_some((p, power)));
    }
    (primes, rest)
}

pub(crate) fn factorial(n: u64) -> BigInt {
    rising(0, n)
}

/// (from + 1)(from + 2)⋯(from + length).
pub(crate) fn rising(from: u64, length: u64) -> BigInt {
    if length > 64 {
        return rising(from, length / 2) * rising(from + length / 2, length - length / 2);
    }
    (from + 1..=from + length).fold(BigInt::one(), |product, factor| product * factor)
}

/// ⌊x·2^`shift`⌋.
pub(crate) fn shifted<T: Shl<i64, Output = U> + Shr<i64, Output = U>, U>(x: T, shift: i64) -> U {
    if shift >= 0 { x << shift } else { x >> -shift }
}

/// A positive power under any product, by squaring from the highest bit down.
pub(crate) fn power<T>(base: T, exponent: u64, times: impl Fn(&T, &T) -> T) -> T {
    let mut so_far = None;
    for bit in (0..exponent.ilog2()).rev() {
        let root = so_far.as_ref().unwrap_or(&base);
        let square = times(root, root);
        so_far = Some(if exponent >> bit & 1 == 1 { times(&square, &base) } else { square });
    }
    so_far.unwrap_or(base)
}

/// log₂|x| to about 15 digits, for numbers of any length; −∞ for 0.
pub(crate) fn log2(x: &BigInt) -> f64 {
    let dropped = x.bits().saturating_sub(64);
    let top = (x.magnitude() >> dropped).to_f64().unwrap_or(f64::MAX);
    top.log2() + dropped as f64
}

/// A sum of long integers times short ones, with the carries put off so that a term allocates nothing.
#[derive(Default)]
pub(crate) struct WideSum {
    /// By the power of 2⁶⁴: what is added, and what is subtracted.
    columns: [Vec<u128>; 2],
}

impl WideSum {
    /// The sizes of all factors must sum to less than 2⁶³.
    pub fn add(&mut self, x: &BigInt, factor: i64) {
        let columns = &mut self.columns[usize::from(x.is_negative() != (factor < 0))];
        let (digits, factor) = (x.iter_u64_digits(), u128::from(factor.unsigned_abs()));
        if columns.len() < digits.len() {
            columns.resize(digits.len(), 0);
        }
        columns.iter_mut().zip(digits).for_each(|(sum, digit)| *sum += u128::from(digit) * factor);
    }

    /// Gives the sum, and starts again from 0.
    pub fn take(&mut self) -> BigInt {
        let [added, subtracted] = self.columns.each_mut().map(|columns| {
            let (mut digits, mut carry) = (Vec::with_capacity(2 * columns.len() + 2), 0);
            for column in columns.drain(..).chain([0]) {
                carry += column;
                digits.extend([carry as u32, (carry >> 32) as u32]);
                carry >>= 64;
            }
            BigInt::new(Sign::Plus, digits)
        });
        added - subtracted
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wide_sum_is_the_plain_one() {
        let (mut random, mut sum) = (fastrand::Rng::with_seed(1), WideSum::default());
        for count in 0..40 {
            let term =
                |_| (BigInt::from(random.i128(..)).pow(random.u32(..4)), random.i64(..) >> 6);
            let terms: Vec<_> = (0..count).map(term).collect();
            terms.iter().for_each(|(x, factor)| sum.add(x, *factor));
            assert_eq!(sum.take(), terms.iter().map(|(x, factor)| x * factor).sum());
        }
    }

    #[test]
    fn the_gcd_of_factorials_is_the_smaller() {
        assert_eq!(gcd(&-factorial(50), &factorial(70)), factorial(50));
        assert_eq!(gcd(&BigInt::zero(), &BigInt::from(-4)), BigInt::from(4));
        assert_eq!(lcm(&4.into(), &6.into()), BigInt::from(12));
    }

    #[test]
    fn log2_reaches_past_doubles() {
        assert_eq!(log2(&(BigInt::from(-1) << 5000)), 5000.0);
    }
}
