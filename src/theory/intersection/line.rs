//! The characteristic classes of a line bundle: c = 1 + x, ch = eˣ and td = x/(1 − e⁻ˣ).

use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::bundles::Bundles;
use super::graded::Graded;
use super::tangent::Characteristic;
use crate::error::Result;
use crate::exact::integer::factorial;
use crate::exact::{Polynomial, Rational, bernoulli};
use crate::progress::Progress;

/// The parts of these degrees, where `x` is the first Chern class, a multiple of f₂.
pub(super) fn class<'a>(
    bundles: &'a Bundles,
    which: Characteristic,
    x: &Polynomial,
    degrees: RangeInclusive<u32>,
    progress: &Progress,
) -> Result<Graded<'a>> {
    let multiple: Rational = x.terms().map(|(_, coefficient)| coefficient).sum();
    // The numbers 2^(k−1)·|B_k| of even k.
    let zetas = match which {
        Characteristic::Todd => bernoulli::zetas((degrees.end() / 2).max(1).into(), 2, progress)?,
        _ => Vec::new(),
    };
    let part = |k: u32| {
        progress.check()?;
        let derivative = match (which, k) {
            (Characteristic::Character, _) | (_, 0) | (Characteristic::Chern, 1) => Rational::one(),
            (Characteristic::Todd, 1) => Rational::new(1, 2),
            (Characteristic::Todd, _) if k.is_multiple_of(2) => {
                let sign = if k.is_multiple_of(4) { -1 } else { 1 };
                &zetas[k as usize / 2 - 1] / Rational::from(BigInt::from(sign) << (k - 1))
            }
            _ => Rational::zero(),
        };
        let mut monomial = vec![0; bundles.generators.len()];
        monomial[bundles.place_of_f2()] = k;
        let coefficient = multiple.pow(k.into()) * derivative / Rational::from(factorial(k.into()));
        Ok((k, Polynomial::monomial(monomial).scale(&coefficient)))
    };
    Ok(Graded::new(bundles, degrees.map(part).collect::<Result<Vec<_>>>()?))
}
