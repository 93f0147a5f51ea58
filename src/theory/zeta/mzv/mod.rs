//! Multiple zeta values ζ(s₁, …, s_k) = Σ Π nᵢ^(−sᵢ), over n₁ > … > n_k > 0, and alternating ones.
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
use crate::exact::decimal::{Disc, Enclosure, first_decided, precisions};
use crate::progress::{Cost, Progress};
use faulhaber::Combination;

/// An exponent s, and whether it is barred: its index n then has the sign (−1)ⁿ too.
pub(crate) type Argument = (i32, bool);

/// A multiple zeta value that converges. Its exponents may be zero or negative.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MultipleZeta {
    arguments: Vec<Argument>,
}

/// The first j at which s₁ + … + s_j ≤ j, with that sum. The series converges absolutely if there is
/// none. With positive exponents, a bar on the first lets it converge too.
fn divergence(arguments: &[Argument]) -> Option<(i64, i64)> {
    let alternates = arguments[0].1 && arguments.iter().all(|&(s, _)| s > 0);
    let sums = arguments.iter().scan(0, |sum, &(s, _)| {
        *sum += i64::from(s);
        Some(*sum)
    });
    (1..).zip(sums).find(|(count, sum)| sum <= count && !alternates)
}

/// The size of the term whose indices are k, …, 1.
fn first_term(arguments: &[Argument], bits: u64) -> Enclosure {
    arguments.iter().rev().zip(1..).fold(Enclosure::integer(1), |term, (&(s, _), n)| {
        term.times_power(&Enclosure::integer(n), -i64::from(s), bits)
    })
}

/// `\bar{2},1`.
pub(crate) fn written(arguments: &[Argument]) -> String {
    let one = |&(s, is_barred): &Argument| match is_barred {
        true => format!("\\bar{{{s}}}"),
        false => s.to_string(),
    };
    arguments.iter().map(one).collect::<Vec<_>>().join(",")
}

impl MultipleZeta {
    /// There is at least one argument.
    pub fn new(mut arguments: Vec<Argument>) -> Result<Self> {
        let Some((count, sum)) = divergence(&arguments) else { return Ok(Self { arguments }) };
        let cause = match count {
            1 => "the first exponent belongs to the largest index, and must be at least 2".into(),
            _ => format!("the first {count} exponents add up to {sum}, and must exceed {count}"),
        };
        let has_bar = arguments.iter().any(|&(_, is_barred)| is_barred);
        let verdict = if has_bar { "does not converge absolutely" } else { "diverges" };
        let minus = match arguments.iter().find(|&&(s, _)| s < 0 && !has_bar) {
            Some((s, _)) => {
                format!("If the minus means an alternating sign, write \\bar{{{}}}. ", -s)
            }
            None => String::new(),
        };
        arguments.reverse();
        let remedy = match divergence(&arguments) {
            None => format!(
                "The sum here is over n1 > n2 > …; if yours is in the other order, n1 < n2 < …, as \
                 in Sage, write {}",
                written(&arguments)
            ),
            Some(_) => "Raise the exponents; analytic continuation is not offered".into(),
        };
        Err(Error::NoAnswer(format!("the sum {verdict}: {cause}. {minus}{remedy}")))
    }

    /// Without signs.
    pub fn plain(exponents: &[i32]) -> Result<Self> {
        Self::new(exponents.iter().map(|&s| (s, false)).collect())
    }

    pub fn arguments(&self) -> &[Argument] {
        &self.arguments
    }

    pub fn depth(&self) -> u32 {
        self.arguments.len() as u32
    }

    /// The exponent, if all are equal and none is barred.
    pub fn common_exponent(&self) -> Option<u32> {
        let (first, _) = self.arguments[0];
        self.arguments.iter().all(|&own| own == (first, false)).then_some(first as u32)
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
        first_decided(digits, 1, |bits| Ok(self.disc(bits, progress)?.scientific(0, digits)))
    }

    pub fn decimal_cost(&self, digits: u32) -> Result<Cost> {
        self.cost(precisions(digits, 1).next().unwrap_or_default())
    }

    /// Of [`disc`](Self::disc).
    pub fn cost(&self, bits: u64) -> Result<Cost> {
        Ok(self.plan(bits)?.1)
    }

    /// The value, to within 2^−`bits` of its first term.
    fn disc(&self, bits: u64, progress: &Progress) -> Result<Disc> {
        let Some(combination) = self.plan(bits)?.0 else {
            return nested::disc(&self.arguments, bits, progress);
        };
        let places = self.places(&combination, bits);
        let steps = combination.keys().map(|arguments| holder::steps(arguments, places));
        progress.begin("series at 1/2", steps.sum(), "terms");
        let working = places + 64;
        let term = |(arguments, coefficient): (&Vec<Argument>, &Rational)| {
            Ok(holder::disc(arguments, places, progress)?
                .times(&Disc::of(coefficient, working), working))
        };
        Ok(Disc::sum(&combination.iter().map(term).collect::<Result<Vec<_>>>()?, working))
    }

    /// A value without signs over its first term, to within 2^−`bits`.
    pub fn over_first_term(&self, bits: u64, progress: &Progress) -> Result<Enclosure> {
        let first = first_term(&self.arguments, bits + 64);
        Ok(self.disc(bits, progress)?.size_of_part(0).over(&first, bits + 64))
    }

    /// The values with positive exponents that make up this one, unless the nested sum is cheaper.
    fn plan(&self, bits: u64) -> Result<(Option<Combination>, Cost)> {
        let direct = nested::cost(&self.arguments, bits);
        let combination = match faulhaber::with_positive_exponents(&self.arguments) {
            Err(Error::Limit(_)) if direct.work.is_finite() => return Ok((None, direct)),
            combination => combination?,
        };
        let places = self.places(&combination, bits);
        let costs = combination.keys().map(|arguments| holder::cost(arguments, places));
        let cost = costs.fold(Cost::default(), |total, cost| total + cost);
        Ok(if direct.work < cost.work { (None, direct) } else { (Some(combination), cost) })
    }

    /// The binary places that each value of the combination needs.
    fn places(&self, combination: &Combination, bits: u64) -> u64 {
        let indices = self.arguments.iter().rev().zip(1..);
        let smallness: f64 = indices.map(|(&(s, _), n)| f64::from(s) * f64::from(n).log2()).sum();
        let largest = combination.values().map(Rational::log2).fold(0.0, f64::max);
        let lost = smallness + largest + (combination.len() as f64).log2();
        bits + lost.max(0.0) as u64 + 6
    }
}
