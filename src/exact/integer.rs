//! What `num-bigint` lacks or does slowly.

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
pub(crate) fn content(integers: &[BigInt]) -> BigInt {
    integers.iter().fold(BigInt::zero(), |common, x| gcd(&common, x))
}

/// The least common multiple of two positive numbers.
pub(crate) fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a / gcd(a, b) * b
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

/// log₂|x| to about 15 digits, for numbers of any length; −∞ for 0.
pub(crate) fn log2(x: &BigInt) -> f64 {
    let dropped = x.bits().saturating_sub(64);
    let top = (x.magnitude() >> dropped).to_f64().unwrap_or(f64::MAX);
    top.log2() + dropped as f64
}

#[cfg(test)]
mod tests {
    use super::*;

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
