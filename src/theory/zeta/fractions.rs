//! Partial fractions, which trade one zeta value for several that are easier to sum.
//!
//! Each step uses one relation ψ = φ + χ among the coroots.

use std::collections::{BTreeMap, HashMap};

use super::convergence;
use crate::exact::Rational;
use crate::summation::SimpleGroup;

/// Lists of exponents with coefficients. Every sum is taken in units of its own first term.
pub(super) type Fractions = BTreeMap<Vec<i32>, Rational>;

/// These keep the estimate quick.
const MOST_STEPS: usize = 1000;
const MOST_PAIRED_FORMS: usize = 12;

/// A form and two others with signs, of which it is the sum. The summand is multiplied by that sum
/// over the form.
type Relation = (usize, [(usize, i64); 2]);

struct Coroots<'a> {
    group: &'a SimpleGroup<'a>,
    forms: Vec<&'a [i64]>,
    places: HashMap<&'a [i64], usize>,
}

impl<'a> Coroots<'a> {
    fn of(group: &'a SimpleGroup<'a>) -> Self {
        Self { group, forms: group.coroots().collect(), places: group.coroots().zip(0..).collect() }
    }

    /// The place of the i-th form plus `sign` times the j-th.
    fn combined(&self, i: usize, sign: i64, j: usize) -> Option<usize> {
        let sum: Vec<_> =
            self.forms[i].iter().zip(self.forms[j]).map(|(a, b)| a + sign * b).collect();
        self.places.get(&sum[..]).copied()
    }

    /// Writes a form of the numerator by two of the denominator, if both new sums converge.
    fn cancelling(&self, exponents: &[i32]) -> Option<Relation> {
        let whole = exponents.iter().position(|&s| s < 0)?;
        let parts = |(i, sign): (usize, i64)| {
            let other = self.combined(whole, -sign, i).filter(|&j| exponents[j] > 0)?;
            Some([(i, sign), (other, 1)])
        };
        let signed = in_denominator(exponents).flat_map(|i| [(i, 1), (i, -1)]);
        let converges = |(i, _): &(usize, i64)| {
            convergence::require(self.group, &moved(exponents, *i, whole)).is_ok()
        };
        Some((whole, signed.filter_map(parts).find(|parts| parts.iter().all(converges))?))
    }

    /// 1/(φχ) = 1/(φψ) + 1/(χψ). Both terms are positive, so both sums converge.
    fn lengthening(&self, exponents: &[i32]) -> Option<Relation> {
        let forms = in_denominator(exponents);
        let mut pairs = forms.clone().flat_map(|i| forms.clone().map(move |j| (i, j)));
        pairs.find_map(|(i, j)| Some((self.combined(i, 1, j)?, [(i, 1), (j, 1)])))
    }

    /// Applies the relation that `next` gives for a term, until it gives none for any.
    fn expand(
        &self,
        exponents: &[i32],
        next: impl Fn(&[i32]) -> Option<Relation>,
    ) -> Option<Fractions> {
        let mut pending = Fractions::from([(exponents.to_vec(), Rational::one())]);
        let (mut finished, mut steps) = (Fractions::new(), 0..MOST_STEPS);
        let at_rho = |i: usize| self.forms[i].iter().sum::<i64>();
        while !pending.is_empty() {
            for (exponents, coefficient) in std::mem::take(&mut pending) {
                steps.next()?;
                let Some((whole, parts)) = next(&exponents) else {
                    *finished.entry(exponents).or_default() += coefficient;
                    continue;
                };
                for (part, sign) in parts {
                    *pending.entry(moved(&exponents, part, whole)).or_default() +=
                        Rational::new(sign * at_rho(part), at_rho(whole)) * &coefficient;
                }
            }
        }
        Some(finished)
    }
}

fn moved(exponents: &[i32], from: usize, to: usize) -> Vec<i32> {
    let mut moved = exponents.to_vec();
    moved[from] -= 1;
    moved[to] += 1;
    moved
}

fn in_denominator(exponents: &[i32]) -> impl Iterator<Item = usize> + Clone {
    (0..exponents.len()).filter(|&i| exponents[i] > 0)
}

/// Cancels as much of the numerator as it can.
pub(super) fn cancel_numerator(group: &SimpleGroup, exponents: &[i32]) -> Option<Fractions> {
    let coroots = Coroots::of(group);
    coroots.expand(exponents, |exponents| coroots.cancelling(exponents))
}

/// Also goes on until no two forms of a denominator add up to a coroot. In A2 this leaves only
/// multiple zeta values.
pub(super) fn lengthen_forms(group: &SimpleGroup, exponents: &[i32]) -> Option<Fractions> {
    if in_denominator(exponents).count() > MOST_PAIRED_FORMS {
        return None;
    }
    let coroots = Coroots::of(group);
    coroots.expand(exponents, |own| coroots.cancelling(own).or_else(|| coroots.lengthening(own)))
}
