//! One value of a Bernoulli polynomial of high degree, from its Fourier series.
//!
//! −B_n(t)/n! = 2X/(2π)ⁿ, where X is the real part of i⁻ⁿ · Σ zᵐ/mⁿ and z = exp(2πit). For t = p/q,
//! qⁿ·(B_n(t) − B_n) is an integer (Almkvist and Meurman), and the denominator D of B_n is the product
//! of the primes ℓ for which ℓ − 1 divides n (von Staudt and Clausen). So D·qⁿ·B_n(t) is the one
//! integer in a narrow enclosure.

use std::f64::consts::{E, TAU};

use num_bigint::BigInt;
use num_traits::{One, Pow, Signed, ToPrimitive};

use crate::error::{Error, Result};
use crate::exact::decimal::{Enclosure, complex_product};
use crate::exact::integer::{factorial, log2, power};
use crate::exact::modular::is_prime;
use crate::exact::{Rational, pi};
use crate::progress::{Cost, Progress};

/// From this degree on the series needs few terms.
pub(crate) const HIGH_DEGREE: u64 = 256;

/// The places below the integer. The errors take fewer than 60 of them.
const GUARD: u64 = 96;

/// exp(2πi·p/q) in fixed point, to within 16 in the last place, for q < 2²⁰.
///
/// Newton's step z − (z^(q+1) − z)/q turns an error ε into at most 2qε², and rounds by at most 12.
fn root_of_unity(p: u64, q: u64, places: u64) -> [BigInt; 2] {
    if places <= 44 {
        let (sine, cosine) = (TAU * p as f64 / q as f64).sin_cos();
        return [cosine, sine].map(|x| BigInt::from((x * (places as f64).exp2()).round() as i64));
    }
    let fewer = (places + u64::from(q.ilog2())) / 2 + 5;
    let z = root_of_unity(p, q, fewer).map(|part| part << (places - fewer));
    let raised = power(z.clone(), q + 1, |a, b| complex_product(a, b, places));
    [0, 1].map(|i| &z[i] - (&raised[i] - &z[i]) / q)
}

/// B_n(t) for 0 ≤ t < 1, with a denominator of t below 2²⁰ and n at least about [`HIGH_DEGREE`].
pub(crate) fn polynomial_at(n: u64, t: &Rational, progress: &Progress) -> Result<Rational> {
    let [p, q] = [t.numer(), t.denom()].map(|x| x.to_u64().expect("it is below 2^20"));
    let primes = (1..=n).filter(|&d| n.is_multiple_of(d) && is_prime(d + 1));
    let denominator = primes.map(|d| d + 1).product::<BigInt>() * Pow::pow(t.denom(), n);
    let above = factorial(n) * &denominator;
    let places = (log2(&above) - n as f64 * TAU.log2()) as u64 + GUARD;
    let (series, error) = series(n, p, q, places, progress)?;
    let size = Enclosure::new(series.abs() - &error, series.abs() + error, 1 - (places + n) as i64);
    let pi_power = pi::enclosure(places).pow(n, places);
    progress.check()?;
    let scale = Enclosure::integer(above).over(&pi_power, places);
    let (least, greatest) = size.times(&scale, places).integers();
    if least != greatest {
        return Err(Error::Failed(format!("B_{n}({t}) is not determined by its enclosure")));
    }
    Ok(Rational::new(-series.signum() * least, denominator))
}

/// X·2^`places`, and a bound on its error.
fn series(n: u64, p: u64, q: u64, places: u64, progress: &Progress) -> Result<(BigInt, BigInt)> {
    // The terms past this one add up to less than last¹⁻ⁿ, which is 1 in the last place.
    let last = (places as f64 / (n - 1) as f64).exp2() as usize + 2;
    progress.begin("Fourier series", last as u64, "terms");
    let mut divisor: Vec<usize> = (0..=last).collect();
    for d in (2..=last.isqrt()).rev() {
        divisor[d * d..].iter_mut().step_by(d).for_each(|least| *least = d);
    }
    let bits = |m: usize| (places as f64 - n as f64 * (m as f64).log2()).max(0.0) as u64 + 64;
    let mut terms = vec![Enclosure::integer(1); 2];
    for (m, &d) in divisor.iter().enumerate().skip(2) {
        progress.check()?;
        progress.advance(1.0);
        terms.push(match m / d {
            1 => terms[1].times_power(&Enclosure::integer(m), -(n as i64), bits(m)),
            rest => terms[d].rounded(bits(m)).times(&terms[rest].rounded(bits(m)), bits(m)),
        });
    }
    // Horner's rule in z, over the classes of m modulo q. The sum stays below 2 in size, so each step
    // adds less than 64 to the error.
    let z = root_of_unity(p, q, places);
    let (mut sum, mut error) = ([BigInt::ZERO; 2], BigInt::one() + 64 * q);
    for class in (1..=last.min(q as usize)).rev() {
        for term in terms[class..].iter().step_by(q as usize).rev() {
            progress.check()?;
            let (low, high) = term.ends(-(places as i64));
            error += high - &low;
            sum[0] += low;
        }
        sum = complex_product(&sum, &z, places);
    }
    let [x, y] = sum;
    let real = if n.is_multiple_of(2) { x } else { y };
    Ok((if n % 4 < 2 { real } else { -real }, error))
}

/// Of [`polynomial_at`], for a point with this denominator.
pub(crate) fn polynomial_cost(n: u64, denominator: f64) -> Cost {
    let (n, product) = (n as f64, |bits: f64| 5e-9 * (bits / 64.0 + 16.0).powf(1.58));
    let terms = denominator * n / (TAU * E);
    let bits = n * terms.log2();
    // A term has n/ln 2 bits on average.
    let series = terms * 3.0 * product(1.44 * n);
    let work = series + (80.0 + 4.0 * denominator) * product(bits);
    Cost { work, bytes: terms * n / 2.0 + bits }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// B_n(t) = Σ C(n, k)·B_k·tⁿ⁻ᵏ.
    #[test]
    fn agrees_with_the_binomial_sum() {
        let numbers = crate::exact::bernoulli::numbers(260, &Progress::new()).unwrap();
        for (n, t) in (257..=260).flat_map(|n| {
            Rational::list("0,1/2,2/3,1/4,5/6,3/7,20/31").into_iter().map(move |t| (n, t))
        }) {
            let (mut sum, mut binomial) = (Rational::zero(), BigInt::one());
            for k in 0..=n {
                sum = sum * &t + &numbers[k as usize] * Rational::from(binomial.clone());
                binomial = binomial * (n - k) / (k + 1);
            }
            assert_eq!(polynomial_at(n, &t, &Progress::new()), Ok(sum), "B_{n}({t})");
        }
    }
}
