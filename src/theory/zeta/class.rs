//! The sum over one class of the weights of a simple factor, by the cheapest of several ways.

use super::fractions::{Fractions, cancel_numerator, lengthen_forms};
use super::{chain, convergence};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::decimal::Enclosure;
use crate::progress::all_parts;
use crate::summation::{Congruence, SimpleGroup, WeightSum};
use crate::theory::route::Task;

/// Below this many seconds, looking for another way would cost more than it could save.
pub(super) const NEGLIGIBLE: f64 = 2e-3;

/// A sum in units of its first term, to within 2^−`bits`. One that `is_begun` over the weights goes on so.
pub(super) fn class_sum(
    group: &SimpleGroup,
    exponents: &[i32],
    congruences: &[Congruence],
    bits: u64,
    is_begun: bool,
) -> Result<Task<Enclosure>> {
    let weights = |exponents: &[i32], bits| {
        let natural: Option<Vec<u32>> = exponents.iter().map(|&s| s.try_into().ok()).collect();
        let sum = match natural {
            Some(natural) => WeightSum::new(group, &natural, congruences, bits),
            None if congruences.is_empty() => {
                let margin = convergence::require(group, exponents).ok()?;
                WeightSum::with_numerator(group, exponents, margin, bits)
            }
            None => return None,
        };
        Some(Task::new(sum.cost(), move |progress| sum.run(progress)))
    };
    let multiple = |exponents: &[i32], bits| {
        chain::multiple_zeta(group, exponents)?.over_first_term(bits).ok()
    };
    let itself = Fractions::from([(exponents.to_vec(), Rational::one())]);
    let mut ways = Vec::from_iter(combined(itself, bits, weights));
    if !ways.iter().any(|way| way.cost.work < NEGLIGIBLE) {
        if exponents.iter().any(|&s| s < 0) {
            let fractions = cancel_numerator(group, exponents);
            ways.extend(fractions.and_then(|fractions| combined(fractions, bits, weights)));
        }
        if congruences.is_empty() && !is_begun {
            let fractions = lengthen_forms(group, exponents);
            ways.extend(fractions.and_then(|fractions| combined(fractions, bits, multiple)));
        }
    }
    ways.into_iter().min_by(|a, b| a.cost.work.total_cmp(&b.cost.work)).ok_or_else(|| {
        Error::NoAnswer("the numerator cannot be cancelled, and the group is a quotient".into())
    })
}

/// The combination of the fractions' sums, if there is a way to each.
fn combined(
    fractions: Fractions,
    bits: u64,
    sum: impl Fn(&[i32], u64) -> Option<Task<Enclosure>>,
) -> Option<Task<Enclosure>> {
    let size: Rational = fractions.values().map(Rational::abs).sum();
    let bits = bits + size.log2().ceil() as u64;
    let term =
        |(exponents, coefficient): (Vec<i32>, _)| Some((coefficient, sum(&exponents, bits)?));
    let terms: Vec<(Rational, _)> = fractions.into_iter().map(term).collect::<Option<_>>()?;
    Some(Task::new(terms.iter().map(|(_, sum)| sum.cost).sum(), move |progress| {
        let terms = terms.iter().map(|(c, sum)| Ok((c.clone(), sum.run(progress)?)));
        Ok(Enclosure::combination(&all_parts(terms)?, bits + 64))
    }))
}
