//! Bernoulli numbers.

mod fourier;

use num_bigint::BigInt;
use num_traits::{One, Pow, Zero};

use super::decimal::Enclosure;
use super::integer::rising;
use super::modular::is_prime;
use super::{Rational, pi};
use crate::error::{Error, Result};
use crate::progress::Progress;
pub(crate) use fourier::{HIGH_DEGREE, polynomial_at, polynomial_cost};

/// Π_p p^⌊degree/(p−1)⌋, which clears Π_j B_{n_j}(t)/n_j! in Z\[t\] whenever Σ n_j ≤ degree.
pub(crate) fn denominator(degree: u64) -> BigInt {
    let primes = (2..=degree + 1).filter(|&p| is_prime(p));
    primes.fold(BigInt::one(), |product, p| product * Pow::pow(BigInt::from(p), degree / (p - 1)))
}

/// B₀ = 1, B₁ = −1/2, …, B_`top`.
pub(crate) fn numbers(top: u64, progress: &Progress) -> Result<Vec<Rational>> {
    let mut numbers = vec![Rational::one(), Rational::new(-1, 2)];
    for (k, zeta) in (1..).zip(zetas(top / 2 + 1, 2, progress)?) {
        progress.check()?;
        numbers.extend([zeta * Rational::from(-2) / Rational::from(-4).pow(k), Rational::zero()]);
    }
    numbers.truncate(top as usize + 1);
    Ok(numbers)
}

/// n!·ζ(n)/πⁿ = 2ⁿ⁻¹|B_n| for n = s, 2s, …, depth·s.
///
/// It is 2ⁿ⁻²G/(2ⁿ − 1) for Genocchi's integer G = 4·n!/πⁿ · Σ m⁻ⁿ over the odd m, so an enclosure
/// that holds just one integer determines it.
pub(crate) fn zetas(depth: u64, s: u64, progress: &Progress) -> Result<Vec<Rational>> {
    if s >= HIGH_DEGREE {
        let zeta = |n: u64| {
            let number = polynomial_at(n, &Rational::zero(), progress)?;
            Ok(number.abs() * Rational::from(BigInt::one() << (n - 1)))
        };
        return (1..=depth).map(|i| zeta(i * s)).collect();
    }
    let precision = |n: u64| n * u64::from(n.ilog2()) + 64;
    let (bits, last) = (precision(depth * s), (depth * s / 4 + 100) | 1);
    progress.begin("Bernoulli numbers", last / 2 + 1 + depth, "terms");
    let mut sums = vec![BigInt::zero(); depth as usize];
    for m in (1..=last).step_by(2) {
        let (mut term, divisor) = (BigInt::one() << bits, Pow::pow(BigInt::from(m), s));
        for sum in &mut sums {
            progress.check()?;
            term /= &divisor;
            *sum += &term;
        }
        progress.advance(1.0);
    }
    let step = pi::enclosure(bits).pow(s, bits);
    let (mut pi_power, mut scale) = (Enclosure::integer(1), BigInt::from(4));
    let zeta = |(i, sum): (u64, BigInt)| {
        progress.check()?;
        progress.advance(1.0);
        let (n, own) = (s * i, precision(s * i));
        (pi_power, scale) = (pi_power.times(&step, bits), &scale * rising(n - s, s));
        // Each term was rounded down by less than 1, and the rest of the series is below last¹⁻ⁿ.
        let tail = BigInt::one() << bits.saturating_sub((n - 1) * u64::from(last.ilog2()));
        let series = Enclosure::new(sum.clone(), sum + last + tail, -(bits as i64));
        let scaled = series.times(&Enclosure::integer(scale.clone()), own);
        let (least, greatest) = scaled.over(&pi_power, own).integers();
        if least != greatest {
            return Err(Error::Failed(format!("ζ({n}) is not determined by its enclosure")));
        }
        Ok(Rational::new(least << (n - 2), (BigInt::one() << n) - 1))
    };
    (1..).zip(sums).map(zeta).collect()
}
