//! The sum over one class of the weights of a simple factor, by the cheapest of several ways.

use super::fractions::{Fractions, cancel_numerator, lengthen_forms};
use super::{chain, convergence};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::decimal::Enclosure;
use crate::progress::{Cost, Progress, all_parts};
use crate::summation::{Congruence, SimpleGroup, WeightSum};
use crate::theory::zeta::mzv::MultipleZeta;

/// Below this many seconds, looking for another way would cost more than it could save.
pub(super) const NEGLIGIBLE: f64 = 2e-3;

/// A sum in units of its first term.
pub(super) struct ClassSum {
    terms: Vec<(Rational, Summed)>,
    /// Of each term.
    bits: u64,
    pub cost: Cost,
}

enum Summed {
    Weights(WeightSum),
    Multiple(MultipleZeta),
}

impl ClassSum {
    /// To within 2^−`bits`. A sum that `is_begun` over the weights goes on so.
    pub fn new(
        group: &SimpleGroup,
        exponents: &[i32],
        congruences: &[Congruence],
        bits: u64,
        is_begun: bool,
    ) -> Result<Self> {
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
            Some((sum.cost(), Summed::Weights(sum)))
        };
        let multiple = |exponents: &[i32], bits| {
            let value = chain::multiple_zeta(group, exponents)?;
            Some((value.cost(bits).ok()?, Summed::Multiple(value)))
        };
        let itself = Fractions::from([(exponents.to_vec(), Rational::one())]);
        let mut ways = Vec::from_iter(Self::of(itself, bits, weights));
        if !ways.iter().any(|way| way.cost.work < NEGLIGIBLE) {
            if exponents.iter().any(|&s| s < 0) {
                let fractions = cancel_numerator(group, exponents);
                ways.extend(fractions.and_then(|fractions| Self::of(fractions, bits, weights)));
            }
            if congruences.is_empty() && !is_begun {
                let fractions = lengthen_forms(group, exponents);
                ways.extend(fractions.and_then(|fractions| Self::of(fractions, bits, multiple)));
            }
        }
        ways.into_iter().min_by(|a, b| a.cost.work.total_cmp(&b.cost.work)).ok_or_else(|| {
            Error::NoAnswer("the numerator cannot be cancelled, and the group is a quotient".into())
        })
    }

    fn of(
        fractions: Fractions,
        bits: u64,
        sum: impl Fn(&[i32], u64) -> Option<(Cost, Summed)>,
    ) -> Option<Self> {
        let size: Rational = fractions.values().map(Rational::abs).sum();
        let bits = bits + size.log2().ceil() as u64;
        let mut all = Self { terms: Vec::new(), bits, cost: Cost::default() };
        for (exponents, coefficient) in fractions {
            let (cost, summed) = sum(&exponents, bits)?;
            all.terms.push((coefficient, summed));
            all.cost = all.cost + cost;
        }
        Some(all)
    }

    pub fn run(&self, progress: &Progress) -> Result<Enclosure> {
        let term = |(coefficient, summed): &(Rational, Summed)| {
            let sum = match summed {
                Summed::Weights(sum) => sum.run(progress),
                Summed::Multiple(value) => value.over_first_term(self.bits, progress),
            };
            Ok((coefficient.clone(), sum?))
        };
        Ok(Enclosure::combination(&all_parts(self.terms.iter().map(term))?, self.bits + 64))
    }
}
