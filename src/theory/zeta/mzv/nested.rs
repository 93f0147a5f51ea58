//! The nested sum itself, which is quick when the first exponent is large.

use super::{Argument, first_term};
use crate::error::Result;
use crate::exact::decimal::{Disc, Enclosure};
use crate::progress::{Cost, Progress};
use crate::summation::multiplication;

/// An M such that the terms with n₁ > M add up to at most 2^−(`bits` + 1) of the first term.
///
/// Let g be the depth k plus the sizes of the negative exponents. For one n₁ the other indices give
/// at most n₁^(g−1) times what they give in the first term, and there n₁ = k. So the tail is at most
/// k^s₁·M^(g−s₁) first terms if s₁ > g.
fn last_index(arguments: &[Argument], bits: u64) -> f64 {
    let (first, depth) = (f64::from(arguments[0].0), arguments.len() as f64);
    let growth = depth - arguments.iter().map(|&(s, _)| f64::from(s.min(0))).sum::<f64>();
    let halvings = bits as f64 + 2.0 + first * depth.log2();
    (halvings / (first - growth).max(0.0)).exp2().ceil()
}

pub(super) fn cost(arguments: &[Argument], bits: u64) -> Cost {
    let products: u32 = arguments.iter().map(|(s, _)| 2 * (s.unsigned_abs() + 1).ilog2() + 6).sum();
    let index = f64::from(products) * (multiplication(bits as f64 + 128.0) + 3e-7);
    let last = Some(last_index(arguments, bits)).filter(|&last| last < 1e15);
    Cost { work: last.map_or(f64::INFINITY, |last| last * index), bytes: 0.0 }
}

/// To within about 2^−`bits` of the first term. The cost is finite.
pub(super) fn disc(arguments: &[Argument], bits: u64, progress: &Progress) -> Result<Disc> {
    let (last, working) = (last_index(arguments, bits) as u64, bits + 128);
    progress.begin("nested sum", last, "terms");
    // The i-th is the sum over the last i indices, all of them at most n.
    let mut sums = vec![Disc::from(Enclosure::integer(1))];
    for n in 1..=last {
        for i in (0..sums.len().min(arguments.len())).rev() {
            progress.check()?;
            let (exponent, is_barred) = arguments[arguments.len() - 1 - i];
            let term = sums[i].times_power(&Enclosure::integer(n), -i64::from(exponent), working);
            let term = term.negated_if(is_barred && n % 2 == 1);
            match sums.get_mut(i + 1) {
                Some(sum) => *sum = sum.plus(&term, working),
                None => sums.push(term),
            }
        }
        progress.advance(1.0);
    }
    let tail = Disc::new(Default::default(), 1.into(), -1 - bits as i64);
    let tail = tail.times(&first_term(arguments, working).into(), working);
    Ok(sums[arguments.len()].plus(&tail, working))
}
