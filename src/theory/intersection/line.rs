//! The characteristic classes of a line bundle: c = 1 + x, ch = eˣ and td = x/(1 − e⁻ˣ).

use std::ops::RangeInclusive;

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
    let highest = if which == Characteristic::Todd { *degrees.end() } else { 0 };
    let numbers = bernoulli::numbers(highest.into(), progress)?;
    let part = |k: u32| {
        progress.check()?;
        let derivative = match which {
            Characteristic::Chern if k > 1 => Rational::zero(),
            Characteristic::Todd if k == 1 => Rational::new(1, 2),
            Characteristic::Todd => numbers[k as usize].clone(),
            _ => Rational::one(),
        };
        let mut monomial = vec![0; bundles.generators.len()];
        monomial[bundles.place_of_f2()] = k;
        let coefficient = multiple.pow(k.into()) * derivative / Rational::from(factorial(k.into()));
        Ok((k, Polynomial::monomial(monomial).scale(&coefficient)))
    };
    Ok(Graded::new(bundles, degrees.map(part).collect::<Result<Vec<_>>>()?))
}
