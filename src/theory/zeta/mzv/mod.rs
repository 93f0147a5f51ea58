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
use crate::theory::route::Task;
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

    /// The value over π to the sum of the exponents, if they are all one even number.
    pub fn exact(&self) -> Option<Task<Rational>> {
        let (depth, s) = (self.depth(), self.even_exponent()?);
        Some(Task::new(newton::cost(depth, s), move |progress| newton::value(depth, s, progress)))
    }

    /// The value, correctly rounded.
    pub fn decimal(&self, digits: u32, progress: &Progress) -> Result<String> {
        first_decided(digits, 1, |bits| Ok(self.disc(bits)?.run(progress)?.scientific(0, digits)))
    }

    pub fn decimal_cost(&self, digits: u32) -> Result<Cost> {
        Ok(self.disc(precisions(digits, 1).next().unwrap_or_default())?.cost)
    }

    /// A value without signs over its first term, to within 2^−`bits`.
    pub fn over_first_term(self, bits: u64) -> Result<Task<Enclosure>> {
        Ok(self.disc(bits)?.map(move |value| {
            Ok(value.size_of_part(0).over(&first_term(&self.arguments, bits + 64), bits + 64))
        }))
    }

    /// The value, to within 2^−`bits` of its first term. It is a combination of values with positive
    /// exponents, unless the nested sum is cheaper.
    fn disc(&self, bits: u64) -> Result<Task<Disc>> {
        let own = self.arguments.clone();
        let direct =
            Task::new(nested::cost(&own, bits), move |progress| nested::disc(&own, bits, progress));
        let combination = match faulhaber::with_positive_exponents(&self.arguments) {
            Err(Error::Limit(_)) if direct.cost.work.is_finite() => return Ok(direct),
            combination => combination?,
        };
        let places = self.places(&combination, bits);
        let cost: Cost = combination.keys().map(|arguments| holder::cost(arguments, places)).sum();
        if direct.cost.work < cost.work {
            return Ok(direct);
        }
        Ok(Task::new(cost, move |progress| {
            let steps = combination.keys().map(|arguments| holder::steps(arguments, places));
            progress.begin("series at 1/2", steps.sum(), "terms");
            let working = places + 64;
            let term = |(arguments, c): (&Vec<Argument>, &Rational)| {
                Ok(holder::disc(arguments, places, progress)?.times(&Disc::of(c, working), working))
            };
            Ok(Disc::sum(&combination.iter().map(term).collect::<Result<Vec<_>>>()?, working))
        }))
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
