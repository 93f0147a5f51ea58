//! Multiple zeta values ζ(s₁, …, s_k) = Σ Π nᵢ^(−sᵢ), over n₁ > … > n_k > 0.
//!
//! `docs/methods/zeta.md` gives the methods and their bounds.

mod faulhaber;
mod holder;
mod nested;
mod newton;
mod stuffle;
#[cfg(test)]
mod tests;

use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::decimal::{Enclosure, first_decided, precisions};
use crate::progress::{Cost, Progress};
use faulhaber::Combination;

/// A multiple zeta value that converges. Its exponents may be zero or negative.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MultipleZeta {
    exponents: Vec<i32>,
}

/// The first j at which s₁ + … + s_j ≤ j, with that sum. The series converges if there is none.
fn divergence<'a>(exponents: impl Iterator<Item = &'a i32>) -> Option<(i64, i64)> {
    let sums = exponents.scan(0, |sum, &s| {
        *sum += i64::from(s);
        Some(*sum)
    });
    (1..).zip(sums).find(|(count, sum)| sum <= count)
}

impl MultipleZeta {
    /// There is at least one exponent.
    pub fn new(exponents: &[i32]) -> Result<Self> {
        let Some((count, sum)) = divergence(exponents.iter()) else {
            return Ok(Self { exponents: exponents.to_vec() });
        };
        let cause = match count {
            1 => "the first exponent belongs to the largest index, and must be at least 2".into(),
            _ => format!("the first {count} exponents add up to {sum}, and must exceed {count}"),
        };
        let remedy = if divergence(exponents.iter().rev()).is_none() {
            let reversed: Vec<_> = exponents.iter().rev().map(i32::to_string).collect();
            format!(
                "The sum here is over n1 > n2 > …; if yours is in the other order, n1 < n2 < …, as \
                 in Sage, write {}",
                reversed.join(",")
            )
        } else {
            "Raise the exponents; analytic continuation is not offered".into()
        };
        Err(Error::NoAnswer(format!("the sum diverges: {cause}. {remedy}")))
    }

    pub fn exponents(&self) -> &[i32] {
        &self.exponents
    }

    pub fn depth(&self) -> u32 {
        self.exponents.len() as u32
    }

    /// The exponent, if all are equal.
    pub fn common_exponent(&self) -> Option<u32> {
        let first = self.exponents[0];
        self.exponents.iter().all(|&s| s == first).then_some(first as u32)
    }

    /// The exponent, if all are one even number. The value is then a fraction times a power of π.
    pub fn even_exponent(&self) -> Option<u32> {
        self.common_exponent().filter(|s| s % 2 == 0)
    }

    /// The value over π to the sum of the exponents, which are all `exponent`.
    pub fn exact(&self, exponent: u32, progress: &Progress) -> Result<Rational> {
        newton::value(self.depth(), exponent, progress)
    }

    pub fn exact_cost(&self, exponent: u32) -> Cost {
        newton::cost(self.depth(), exponent)
    }

    /// The value, correctly rounded.
    pub fn decimal(&self, digits: u32, progress: &Progress) -> Result<String> {
        first_decided(digits, 1, |bits| Ok(self.enclosure(bits, progress)?.scientific(digits)))
    }

    pub fn decimal_cost(&self, digits: u32) -> Result<Cost> {
        self.cost(precisions(digits, 1).next().unwrap_or_default())
    }

    /// Of [`enclosure`](Self::enclosure).
    pub fn cost(&self, bits: u64) -> Result<Cost> {
        Ok(self.plan(bits)?.1)
    }

    /// The value, to within 2^−`bits` of its first term.
    fn enclosure(&self, bits: u64, progress: &Progress) -> Result<Enclosure> {
        let Some(combination) = self.plan(bits)?.0 else {
            return nested::enclosure(&self.exponents, bits, progress);
        };
        let places = self.places(&combination, bits);
        let steps = combination.keys().map(|exponents| holder::steps(exponents, places));
        progress.begin("series at 1/2", steps.sum(), "terms");
        let term = |(exponents, coefficient): (Vec<i32>, Rational)| {
            Ok((coefficient, holder::enclosure(&exponents, places, progress)?))
        };
        let terms: Vec<_> = combination.into_iter().map(term).collect::<Result<_>>()?;
        Ok(Enclosure::combination(&terms, places))
    }

    /// The value over its first term, to within 2^−`bits`.
    pub fn over_first_term(&self, bits: u64, progress: &Progress) -> Result<Enclosure> {
        let indices = self.exponents.iter().rev().zip(1..);
        Ok(indices.fold(self.enclosure(bits, progress)?, |value, (&s, n)| {
            value.times_power(&Enclosure::integer(n), s.into(), bits + 64)
        }))
    }

    /// The values with positive exponents that make up this one, unless the nested sum is cheaper.
    fn plan(&self, bits: u64) -> Result<(Option<Combination>, Cost)> {
        let direct = nested::cost(&self.exponents, bits);
        let combination = match faulhaber::with_positive_exponents(&self.exponents) {
            Err(Error::Limit(_)) if direct.work.is_finite() => return Ok((None, direct)),
            combination => combination?,
        };
        let places = self.places(&combination, bits);
        let costs = combination.keys().map(|exponents| holder::cost(exponents, places));
        let cost = costs.fold(Cost::default(), |total, cost| total + cost);
        Ok(if direct.work < cost.work { (None, direct) } else { (Some(combination), cost) })
    }

    /// The binary places that each value of the combination needs.
    fn places(&self, combination: &Combination, bits: u64) -> u64 {
        let indices = self.exponents.iter().rev().zip(1..);
        let smallness: f64 = indices.map(|(&s, n)| f64::from(s) * f64::from(n).log2()).sum();
        let largest = combination.values().map(Rational::log2).fold(0.0, f64::max);
        let lost = smallness + largest + (combination.len() as f64).log2();
        bits + lost.max(0.0) as u64 + 5
    }
}
