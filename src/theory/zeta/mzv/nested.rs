//! The nested sum itself, which is quick when the first exponent is large.

use crate::error::Result;
use crate::exact::decimal::Enclosure;
use crate::progress::{Cost, Progress};
use crate::summation::multiplication;

/// An M such that the terms with n₁ > M add up to at most 2^−(`bits` + 1) of the first term.
///
/// Let g be the depth k plus the sizes of the negative exponents. For one n₁ the other indices give
/// at most n₁^(g−1) times what they give in the first term, and there n₁ = k. So the tail is at most
/// k^s₁·M^(g−s₁) first terms if s₁ > g.
fn last_index(exponents: &[i32], bits: u64) -> f64 {
    let (first, depth) = (f64::from(exponents[0]), exponents.len() as f64);
    let growth = depth - exponents.iter().map(|&s| f64::from(s.min(0))).sum::<f64>();
    let halvings = bits as f64 + 2.0 + first * depth.log2();
    (halvings / (first - growth).max(0.0)).exp2().ceil()
}

pub(super) fn cost(exponents: &[i32], bits: u64) -> Cost {
    let products: u32 = exponents.iter().map(|s| 2 * (s.unsigned_abs() + 1).ilog2() + 6).sum();
    let index = f64::from(products) * (multiplication(bits as f64 + 128.0) + 3e-7);
    let last = Some(last_index(exponents, bits)).filter(|&last| last < 1e15);
    Cost { work: last.map_or(f64::INFINITY, |last| last * index), bytes: 0.0 }
}

/// To within 2^−`bits` of the value. The cost is finite.
pub(super) fn enclosure(exponents: &[i32], bits: u64, progress: &Progress) -> Result<Enclosure> {
    let (last, working) = (last_index(exponents, bits) as u64, bits + 128);
    progress.begin("nested sum", last, "terms");
    // The i-th is the sum over the last i indices, all of them at most n.
    let mut sums = vec![Enclosure::integer(1)];
    for n in 1..=last {
        for i in (0..sums.len().min(exponents.len())).rev() {
            progress.check()?;
            let exponent = exponents[exponents.len() - 1 - i];
            let term = sums[i].times_power(&Enclosure::integer(n), -i64::from(exponent), working);
            match sums.get_mut(i + 1) {
                Some(sum) => *sum = sum.plus(&term, working),
                None => sums.push(term),
            }
        }
        progress.advance(1.0);
    }
    let whole = num_bigint::BigInt::from(2) << bits;
    let with_tail = Enclosure::new(whole.clone(), whole + 1, -1 - bits as i64);
    Ok(sums[exponents.len()].times(&with_tail, working))
}
