//! The integrals of monomials and polynomials of the top degree.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Pow;

use super::bundles::Bundles;
use super::moments::{Moments, places};
use super::reduction::Reduction;
use super::rules::Rules;
use crate::error::Result;
use crate::exact::integer::factorial;
use crate::exact::{Monomial, Polynomial, Rational};
use crate::progress::Progress;

impl Bundles {
    /// The integral of each monomial, as integers over one denominator.
    fn numerators(
        &self,
        monomials: &[&Monomial],
        progress: &Progress,
    ) -> Result<(Vec<BigInt>, BigInt)> {
        let mut by_root_degree = BTreeMap::<u32, Vec<usize>>::new();
        for (slot, monomial) in monomials.iter().enumerate() {
            by_root_degree.entry(self.root_degree(monomial)).or_default().push(slot);
        }
        by_root_degree.retain(|&degree, _| degree <= self.top_root_degree());
        let mut values = vec![BigInt::ZERO; monomials.len()];
        if by_root_degree.is_empty() {
            return Ok((values, 1.into()));
        }
        let degrees = by_root_degree.keys().copied().collect();
        let moments = Moments::new(self, &degrees, true, progress)?;
        let (rules, f2) = (Rules::new(self), self.place_of_f2());
        let core = |slot: usize| &monomials[slot][f2 + 1..];
        let factors = |slot: usize| core(slot).iter().sum::<u32>();
        let slots = || by_root_degree.values().flatten();
        let most = slots().map(|&slot| factors(slot)).max().unwrap_or(0);
        let scale = |power: u32| Pow::pow(BigInt::from(rules.scale), power);
        progress.begin("integrals", slots().count() as u64, "monomials");
        for (&degree, slots) in &by_root_degree {
            let cores = slots.iter().map(|&slot| core(slot).to_vec());
            let reduction = Reduction::new((self, &rules, &moments), degree, cores, progress)?;
            for &slot in slots {
                progress.check()?;
                let number = moments.numbering.times(0, &places(&monomials[slot][..f2]));
                let factor = factorial(monomials[slot][f2].into()) * scale(most - factors(slot));
                values[slot] = reduction.of_core(core(slot))(number) * factor;
            }
            progress.advance(slots.len() as f64);
        }
        Ok((values, &moments.denominator * scale(most)))
    }

    /// Every term has the top degree.
    pub fn integral(&self, class: &Polynomial, progress: &Progress) -> Result<Rational> {
        let (monomials, coefficients): (Vec<_>, Vec<_>) = class.numerators().unzip();
        let (values, denominator) = self.numerators(&monomials, progress)?;
        let sum: BigInt = values.into_iter().zip(coefficients).map(|(x, y)| x * y).sum();
        Ok(Rational::new(sum, denominator * class.denominator()))
    }

    /// Every monomial of the top degree, with its integral.
    pub fn top_monomials(&self, progress: &Progress) -> Result<Vec<(Monomial, Rational)>> {
        let monomials = self.monomials(self.dimension(), 0..=u32::MAX, progress)?;
        let (values, denominator) = self.numerators(&Vec::from_iter(&monomials), progress)?;
        let row = |(monomial, value)| {
            progress.check().map(|()| (monomial, Rational::new(value, denominator.clone())))
        };
        monomials.into_iter().zip(values).map(row).collect()
    }
}
