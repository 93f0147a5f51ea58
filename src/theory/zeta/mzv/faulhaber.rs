//! Sums out the indices whose exponents are zero or negative.

use std::collections::btree_map::{BTreeMap, Entry};

use crate::error::{Error, Result};
use crate::exact::{Rational, bernoulli};

/// Lists of exponents, each with its coefficient.
pub(super) type Combination = BTreeMap<Vec<i32>, Rational>;

/// The most exponents that are written down on the way. It keeps the estimate quick.
const MOST_WRITTEN: usize = 400_000;
/// The highest power that is summed out.
const HIGHEST_POWER: i32 = 300;

/// The same convergent value as a combination of values with positive exponents.
///
/// By Faulhaber's formula, Σ nᵐ over b < n < a is F(a) − F(b) − bᵐ, where F(x) = Σ_j C(m + 1, j) ·
/// B_j·x^(m+1−j)/(m + 1). The powers of a and b go to the neighbouring indices. That takes at most
/// m + 1 from the exponents and 1 from the depth, so every new sum converges.
pub(super) fn with_positive_exponents(exponents: &[i32]) -> Result<Combination> {
    let too_many = || {
        let reason = "the exponents below 1 make this a combination of too many multiple zeta \
                      values; raise them";
        Error::Limit(reason.into())
    };
    let (mut finished, mut written) = (Combination::new(), 0);
    let mut pending = Combination::from([(exponents.to_vec(), Rational::one())]);
    let mut formulas = BTreeMap::new();
    while !pending.is_empty() {
        for (mut exponents, coefficient) in std::mem::take(&mut pending) {
            let Some(i) = exponents.iter().rposition(|&s| s <= 0) else {
                *finished.entry(exponents).or_default() += coefficient;
                continue;
            };
            let m = -exponents.remove(i);
            written += (m as usize + 2) * (exponents.len() + 20);
            if m > HIGHEST_POWER || written > MOST_WRITTEN {
                return Err(too_many());
            }
            if let Entry::Vacant(unknown) = formulas.entry(m) {
                unknown.insert(power_sum(m)?);
            }
            let mut add = |place: usize, power: i32, factor: Rational| {
                let mut lowered = exponents.clone();
                lowered[place] -= power;
                *pending.entry(lowered).or_default() += factor * &coefficient;
            };
            for (power, factor) in &formulas[&m] {
                add(i - 1, *power, factor.clone());
                if i < exponents.len() {
                    add(i, *power, -factor);
                }
            }
            // Below the last index stands b = 0, where only b⁰ is left.
            if i < exponents.len() {
                add(i, m, (-1).into());
            } else if m == 0 {
                add(i - 1, 0, (-1).into());
            }
        }
        pending.retain(|_, coefficient| !coefficient.is_zero());
    }
    finished.retain(|_, coefficient| !coefficient.is_zero());
    Ok(finished)
}

/// The powers and the coefficients of F.
fn power_sum(m: i32) -> Result<Vec<(i32, Rational)>> {
    let (mut terms, mut share) = (Vec::new(), Rational::new(1, m + 1));
    for (j, number) in (0..).zip(bernoulli::numbers(m as u64)?) {
        terms.extend((!number.is_zero()).then(|| (m + 1 - j, number * &share)));
        share *= Rational::new(m + 1 - j, j + 1);
    }
    Ok(terms)
}
