//! Whether two results agree, and how closely.

use std::f64::consts::{LOG2_10, PI};

use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::decimal::scientific;
use crate::problem::{Answer, Check, Number};
use crate::theory::direct::Bounded;

fn number(answer: &Answer) -> Result<&Number> {
    answer.number().ok_or_else(|| Error::Failed("there is no number to check".into()))
}

pub(crate) fn disagreement(what: &str, route: &str) -> Error {
    Error::Failed(format!(
        "the check failed: {what} does not agree with {route}. The answer is withheld; please \
         report this problem as a fault"
    ))
}

/// `-1.25e-3` as (−125, −5), the digits and the power of ten of the last.
fn read_decimal(number: &Number) -> (BigInt, i64) {
    let (mantissa, power) = number.mantissa_and_exponent();
    let digits = mantissa.replace('.', "").parse().unwrap_or_default();
    (digits, power.parse::<i64>().unwrap_or_default() + 1 - number.digits() as i64)
}

/// Against `value` · π^`pi_power`, which came by this method.
pub(crate) fn with_exact(
    answer: &Answer,
    value: Rational,
    pi_power: u32,
    method: &str,
) -> Result<Option<Check>> {
    with_number(answer, &Number::exact(value, pi_power, answer.problem.request.digits), method)
}

/// As fractions if both are exact. Otherwise both decimals are correctly rounded to the length of
/// the approximate one, and must be the same.
pub(crate) fn with_number(answer: &Answer, other: &Number, method: &str) -> Result<Option<Check>> {
    let (ours, route) = (number(answer)?, format!("the value by {method}"));
    let (agree, digits) = match (&ours.value, &other.value) {
        (Some(a), Some(b)) => (a == b && ours.pi_power == other.pi_power, None),
        (Some(exact), None) => {
            let digits = other.digits() as u32;
            (scientific(exact, ours.pi_power, digits) == other.decimal, Some(digits))
        }
        (None, _) => (ours.decimal == other.decimal, Some(ours.digits() as u32)),
    };
    if !agree {
        let route = format!("{route}, {}", other.decimal);
        return Err(disagreement(&format!("the value {}", ours.decimal), &route));
    }
    Ok(Some(Check { route, digits }))
}

/// The same for both parts of a complex value. A part that is only bounded says nothing.
pub(crate) fn with_answer(answer: &Answer, other: &Answer, method: &str) -> Result<Option<Check>> {
    let parts = [answer, other].map(Answer::imaginary_part);
    let is_bound = |part: &Option<&Number>| part.is_some_and(Number::is_only_small);
    let [ours, theirs] = parts.map(|part| part.map(Number::decimal));
    if ours != theirs && !parts.iter().any(is_bound) {
        return Err(disagreement("the imaginary part", &format!("the value by {method}")));
    }
    let parts = [answer, other].map(Answer::number);
    match parts[1] {
        Some(number) if !parts.iter().any(is_bound) => with_number(answer, number, method),
        _ => Ok(None),
    }
}

/// The number of digits n for which the answer is proven within a relative 10⁻ⁿ of a direct sum.
pub(crate) fn digits_with(answer: &Answer, direct: &Bounded) -> Result<Option<u32>> {
    digits_of(number(answer)?, direct)
}

fn digits_of(ours: &Number, direct: &Bounded) -> Result<Option<u32>> {
    let (factor, power, rounding) = match &ours.value {
        Some(value) => (value.clone(), f64::from(ours.pi_power) * PI.log2(), 0.0),
        None => {
            let (digits, power) = read_decimal(ours);
            let digits = Rational::from(digits);
            (digits.clone(), power as f64 * LOG2_10, 1.0 / (2.0 * digits.abs().to_f64() - 1.0))
        }
    };
    let size = (factor.log2() + power - direct.log2_scale).exp2();
    let scaled = if factor.is_negative() { -size } else { size };
    // Each logarithm is right to a few units in its last place.
    let logarithms = (factor.numer().bits() + factor.denom().bits()) as f64 + power.abs();
    let own = rounding.abs() + 1e-14 * (logarithms + direct.log2_scale.abs() + 1.0);
    let (slack, distance) = (direct.error + own * size.min(f64::MAX), (scaled - direct.sum).abs());
    if !(direct.sum.is_finite() && direct.error.is_finite()) {
        return Ok(None);
    }
    if distance > slack {
        return Err(disagreement(&format!("the value {}", ours.decimal), "direct summation"));
    }
    let digits = (size / (distance + slack)).log10().floor();
    Ok((digits >= 1.0).then_some(digits as u32))
}

pub(crate) fn with_direct(answer: &Answer, direct: &Bounded) -> Result<Option<Check>> {
    Ok(digits_with(answer, direct)?.map(by_direct_sum))
}

/// Against the real and the imaginary part. The digits are those of the larger, since one may be 0.
pub(crate) fn with_direct_parts(answer: &Answer, direct: &[Bounded; 2]) -> Result<Option<Check>> {
    let (zero, mut digits) = (Number::exact(Rational::zero(), 0, 1), None);
    let parts = [number(answer)?, answer.imaginary_part().unwrap_or(&zero)];
    for (ours, direct) in parts.into_iter().zip(direct).filter(|(x, _)| !x.is_only_small()) {
        digits = digits.max(digits_of(ours, direct)?);
    }
    Ok(digits.map(by_direct_sum))
}

fn by_direct_sum(digits: u32) -> Check {
    Check { route: "the value by direct summation with a proven tail".into(), digits: Some(digits) }
}
