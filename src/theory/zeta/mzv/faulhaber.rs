//! Sums out the indices whose exponents are zero or negative.
//!
//! The indices are taken from the smallest up. What those below n add up to is a sum of terms
//! (±1)ⁿ·P(n)·Z(n), where P is a polynomial and Z is a nested sum below n with positive exponents.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

use super::Argument;
use crate::error::{Error, Result};
use crate::exact::{Rational, bernoulli};
use crate::progress::Progress;

/// Lists of arguments, each with its coefficient.
pub(super) type Combination = BTreeMap<Vec<Argument>, Rational>;

/// In products of integers, or what takes as long. It keeps the estimate quick.
const MOST_STEPS: usize = 3_000_000;
/// What reducing one fraction counts for.
const FRACTION: usize = 30;
/// The highest power that is summed out.
const HIGHEST_POWER: i32 = 300;

/// The coefficient of each power of n.
type Powers = BTreeMap<i32, Rational>;
/// P by the arguments of Z, the innermost first, and by whether the sign alternates. A list comes
/// after its beginnings.
type Terms = BTreeMap<(Vec<Argument>, bool), Powers>;

/// The same convergent value as a combination of values with positive exponents.
///
/// With G from [`antidifference`], Σ (±1)ⁿP(n) over b < n < a is (±1)ᵃG(a) − (±1)ᵇ(G(b) + P(b)). The
/// powers of a and b go to the neighbouring indices. That takes at most deg P + 1 from the exponents
/// and 1 from the depth, so every new sum converges.
pub(super) fn with_positive_exponents(arguments: &[Argument]) -> Result<Combination> {
    let too_many = || {
        let reason = "the exponents below 1 make this a combination of too many multiple zeta \
                      values; raise them";
        Error::Limit(reason.into())
    };
    let lowest = arguments.iter().map(|&(s, _)| if s > 0 { 0 } else { 1 - i64::from(s) });
    let highest = lowest.sum::<i64>().min(HIGHEST_POWER.into()) as u64 + 1;
    let numbers = Rational::over_one_denominator(&bernoulli::numbers(highest, &Progress::new())?);
    let (mut terms, mut steps) = (Terms::from([((vec![], false), [(0, 1.into())].into())]), 0);
    for &argument in arguments.iter().rev() {
        let mut pending = Terms::new();
        for ((inner, alternates), powers) in std::mem::take(&mut terms) {
            add(&mut pending, inner, alternates, powers, argument);
        }
        while let Some(((mut inner, alternates), mut powers)) = pending.pop_last() {
            powers.retain(|_, coefficient| !coefficient.is_zero());
            let polynomial = powers.split_off(&0);
            let degree = polynomial.last_key_value().map_or(0, |(&power, _)| power);
            steps += powers.len() * (inner.len() / 8 + FRACTION)
                + (polynomial.len() + 4 * FRACTION) * degree as usize;
            if degree > HIGHEST_POWER || steps > MOST_STEPS {
                return Err(too_many());
            }
            for (power, coefficient) in powers {
                let longer = [&inner[..], &[(-power, alternates)]].concat();
                add(&mut terms, longer, false, [(0, coefficient)], (0, false));
            }
            if polynomial.is_empty() {
                continue;
            }
            let upper = antidifference(&polynomial, alternates, &numbers);
            add(&mut terms, inner.clone(), alternates, upper.clone(), (0, false));
            let lower = upper.into_iter().chain(polynomial).map(|(power, c)| (power, -c));
            match inner.pop() {
                Some(next) => add(&mut pending, inner, alternates, lower, next),
                // Below the last index stands b = 0, where only b⁰ is left.
                None => add(&mut terms, inner, false, lower.filter(|x| x.0 == 0), (0, false)),
            }
        }
    }
    // As the sum converges, the largest index has left only constants.
    let value = |((mut arguments, _), powers): ((Vec<Argument>, bool), Powers)| {
        arguments.reverse();
        Some((arguments, powers.into_values().next().filter(|c| !c.is_zero())?))
    };
    Ok(terms.into_iter().filter_map(value).collect())
}

/// Adds a term, times what the `argument` gives for n.
fn add(
    terms: &mut Terms,
    inner: Vec<Argument>,
    alternates: bool,
    powers: impl IntoIterator<Item = (i32, Rational)>,
    (exponent, is_barred): Argument,
) {
    let sum = terms.entry((inner, alternates != is_barred)).or_default();
    for (power, coefficient) in powers {
        *sum.entry(power - exponent).or_default() += coefficient;
    }
}

/// The G with ±G(n + 1) − G(n) = P(n), where the sign is − if it `alternates`.
///
/// For nᵐ, Faulhaber's formula gives Σ_j C(m + 1, j)·B_j·n^(m+1−j)/(m + 1) over j ≤ m. With the sign,
/// Euler's polynomials put the factor 2ʲ − 1 on each term, and j goes on to m + 1.
fn antidifference(
    polynomial: &Powers,
    alternates: bool,
    (numbers, common): &(Vec<BigInt>, BigInt),
) -> Powers {
    let shares = polynomial.iter().map(|(m, c)| c / Rational::from(m + 1));
    let (shares, denominator) = Rational::over_one_denominator(&shares.collect::<Vec<_>>());
    let mut sums = BTreeMap::<i32, BigInt>::new();
    for (&m, mut share) in polynomial.keys().zip(shares) {
        for (j, number) in (0..=m + i32::from(alternates)).zip(numbers) {
            if !number.is_zero() {
                let term = number * &share;
                *sums.entry(m + 1 - j).or_default() +=
                    if alternates { (&term << j) - term } else { term };
            }
            share = share * (m + 1 - j) / (j + 1);
        }
    }
    let denominator = denominator * common;
    sums.into_iter().map(|(power, sum)| (power, Rational::new(sum, denominator.clone()))).collect()
}
