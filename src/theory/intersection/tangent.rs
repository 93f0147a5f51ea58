//! The Chern character, the Chern classes and the Todd class of the tangent bundle.
//!
//! ch = (g − 1)·S − f_S, where S = Σ exp(x_i − x_j) − 1 over all pairs of Chern roots, and
//! f_P = Σ P_r f_r − ½ Σ P_rs γ_rs is the component of P along the curve's fundamental class.

use std::ops::RangeInclusive;

use super::bundles::{Bundles, Generator};
use super::graded::Graded;
use crate::error::Result;
use crate::exact::integer::factorial;
use crate::exact::{Polynomial, Rational, bernoulli};
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Characteristic {
    Chern,
    Character,
    Todd,
}

fn alternating(k: u32) -> Rational {
    Rational::from(if k.is_multiple_of(2) { 1 } else { -1 })
}

/// Σ x_iᵏ/k! for k up to `highest`, by Newton's identities.
fn exponential_sums(
    bundles: &Bundles,
    highest: u32,
    progress: &Progress,
) -> Result<Vec<Polynomial>> {
    let mut sums = vec![bundles.constant(bundles.rank)];
    for k in 1..=highest {
        progress.check()?;
        let term = |r: u32| {
            let other = if r == k { &bundles.constant(k) } else { &sums[(k - r) as usize] };
            (&bundles.elementary(r) * other).scale(&-alternating(r))
        };
        sums.push(bundles.sum((1..=k.min(bundles.rank)).map(term)));
    }
    let divided = |(k, sum): (u64, Polynomial)| {
        progress.check().map(|()| sum.scale(&Rational::new(1, factorial(k))))
    };
    (0..).zip(sums).map(divided).collect()
}

fn along_the_curve(bundles: &Bundles, symmetric: &Polynomial) -> Polynomial {
    let by = |p: &Polynomial, r: u32| p.derivative(bundles.place(Generator::A(r)));
    let mut terms = Vec::new();
    for r in 2..=bundles.rank {
        let first = by(symmetric, r);
        terms.push(&first * &bundles.variable(Generator::F(r)));
        let second = |s| (&by(&first, s) * &bundles.gamma(r, s)).scale(&Rational::new(-1, 2));
        terms.extend((2..=bundles.rank).map(second));
    }
    bundles.sum(terms)
}

/// Σ `factor`·ch_k over the pairs (k, `factor`), in which k rises.
fn character<'a>(
    bundles: &'a Bundles,
    factors: Vec<(u32, Rational)>,
    progress: &Progress,
) -> Result<Graded<'a>> {
    let highest = factors.last().map_or(0, |(k, _)| k + 1);
    let sums = exponential_sums(bundles, highest, progress)?;
    let opposite: Vec<_> = (0..).zip(&sums).map(|(k, sum)| sum.scale(&alternating(k))).collect();
    let part = |(k, factor): (u32, Rational)| {
        // S has parts of even degree only.
        let even = k.next_multiple_of(2) as usize;
        let pairs: Vec<_> = sums[..=even].iter().rev().zip(&opposite).collect();
        let adjoint = Polynomial::sum_of_products(bundles.generators.len(), &pairs, progress)?;
        let part = match k {
            0 => bundles.constant(bundles.dimension()),
            _ if k % 2 == 1 => -&along_the_curve(bundles, &adjoint),
            _ => adjoint.scale(&(bundles.genus - 1).into()),
        };
        Ok((k, part.scale(&factor)))
    };
    Ok(Graded::new(bundles, factors.into_iter().map(part).collect::<Result<Vec<_>>>()?))
}

/// The parts of these degrees, and perhaps lower ones.
pub(super) fn class<'a>(
    bundles: &'a Bundles,
    which: Characteristic,
    degrees: RangeInclusive<u32>,
    progress: &Progress,
) -> Result<Graded<'a>> {
    let high = *degrees.end();
    let logarithm = match which {
        Characteristic::Character => {
            return character(bundles, degrees.map(|k| (k, Rational::one())).collect(), progress);
        }
        // log c = Σ (−1)^(k−1)·(k − 1)!·ch_k.
        Characteristic::Chern => {
            let factor = |k: u32| -alternating(k) * Rational::from(factorial((k - 1).into()));
            (1..=high).map(|k| progress.check().map(|()| (k, factor(k)))).collect::<Result<_>>()?
        }
        // log td = −Σ B_k/k·ch_k.
        Characteristic::Todd => {
            let numbers = (0..).zip(bernoulli::numbers(high.into(), progress)?).skip(1);
            numbers
                .filter(|(_, b)| !b.is_zero())
                .map(|(k, b)| (k, -b / Rational::from(k)))
                .collect()
        }
    };
    character(bundles, logarithm, progress)?.exp(high, progress)
}
