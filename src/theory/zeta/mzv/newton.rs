//! The multiple zeta values ζ(s, …, s) for even s, by Newton's identities.
//!
//! The value e_n at depth n is the n-th elementary symmetric function of the numbers m⁻ˢ, whose
//! power sums are ζ(si). So n·e_n = Σ_{i=1..n} (−1)^{i−1} ζ(si) e_{n−i}.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::error::{Error, Result};
use crate::exact::integer::{factorial, rising};
use crate::exact::{Rational, bernoulli};
use crate::progress::{Cost, Progress};

/// ζ(s, …, s)/π^(depth·s), for an even `exponent` s = 2k.
///
/// The recurrence runs on A_n = (sn + k)! · e_n/π^(sn). These are integers, because Σ ±e_n x^(sn)
/// is the product of sin(πωx)/(πωx) over k roots of unity ω. Each exact division is a self-check.
pub(super) fn value(depth: u32, exponent: u32, progress: &Progress) -> Result<Rational> {
    let (depth, s) = (u64::from(depth), u64::from(exponent));
    let size = |n: u64| s * n + s / 2;
    let (zetas, denominator) =
        Rational::over_one_denominator(&bernoulli::zetas(depth, s, progress)?);
    progress.begin("recurrence", depth, "depths");
    let mut scaled = vec![factorial(size(0))];
    for n in 1..=depth {
        let (mut sum, mut binomial) = (BigInt::zero(), BigInt::one());
        for ((i, zeta), earlier) in (1..).zip(&zetas).zip(scaled.iter().rev()) {
            progress.check()?;
            // From C(size(n), s(i − 1)) to C(size(n), si).
            binomial = binomial * rising(size(n - i), s) / rising(s * (i - 1), s);
            let term = &binomial * zeta * earlier;
            sum += if i.is_odd() { term } else { -term };
        }
        let (quotient, rest) = sum.div_rem(&(&denominator * n));
        if !rest.is_zero() {
            return Err(Error::Failed("the recurrence for ζ(s, …, s) left the integers".into()));
        }
        scaled.push(quotient);
        progress.advance(1.0);
    }
    Ok(Rational::new(scaled.pop().unwrap_or_default(), factorial(size(depth))))
}

pub(super) fn cost(depth: u32, exponent: u32) -> Cost {
    let highest = bernoulli::polynomial_cost(u64::from(depth) * u64::from(exponent), 1.0).work;
    let (depth, s) = (f64::from(depth), f64::from(exponent));
    let words = 8.0 + depth * s * (depth * s + 2.0).log2() / 64.0;
    let series = match u64::from(exponent) >= bernoulli::HIGH_DEGREE {
        true => highest * (1.0 + depth / 3.0),
        false => 1e-9 * depth * s / 8.0 * (depth * words * (4.0 + s / 8.0)),
    };
    // The A_n and the binomials are this much shorter than the zeta values.
    let shorter = 0.65 * (s.log2() + 1.0) / (depth * s).log2();
    let products = (depth * depth / 2.0 * shorter + 20.0 * depth + 100.0) * words.powf(1.6);
    Cost { work: series + 2.6e-9 * products, bytes: 8.0 * words * (6.0 * depth + 20.0) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The products for sin x, sin x · sinh x and their analogue for sixth powers.
    #[test]
    fn matches_the_closed_forms_for_2_4_and_6() {
        for n in [1, 2, 3, 10, 50] {
            let value = |s| value(n, s, &Progress::new()).unwrap();
            let n = u64::from(n);
            assert_eq!(value(2), Rational::new(1, factorial(2 * n + 1)));
            assert_eq!(value(4), Rational::new(BigInt::from(2) << (2 * n), factorial(4 * n + 2)));
            assert_eq!(value(6), Rational::new(BigInt::from(6) << (6 * n), factorial(6 * n + 3)));
        }
    }

    /// Euler's ζ(12), 2·ζ(s, s) = ζ(s)² − ζ(2s), and the recurrence's own divisions at a depth far past that.
    #[test]
    fn large_exponents_stay_exact() {
        let value = |depth, s| value(depth, s, &Progress::new()).unwrap();
        assert_eq!(value(1, 12), Rational::of("691/638512875"));
        for s in (2..140).step_by(2) {
            assert_eq!(value(2, s) * Rational::from(2), value(1, s).pow(2) - value(1, 2 * s));
        }
        // The first term, 50!⁻⁴⁰, is between 1/4 and 1 times the sum.
        let first = -40.0 * crate::exact::integer::log2(&factorial(50));
        let excess = value(50, 40).log2() + 2000.0 * std::f64::consts::PI.log2() - first;
        assert!((0.0..2.0).contains(&excess), "{excess}");
    }
}
