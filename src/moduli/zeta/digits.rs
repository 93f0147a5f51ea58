//! Proven digits of zeta values, by summation.
//!
//! Each simple factor is summed by itself, once for each class of its weights that ρ + L holds.

use std::collections::BTreeMap;

use super::Zeta;
use super::centre::Coset;
use crate::error::{Error, Result};
use crate::exact::decimal::Enclosure;
use crate::progress::{Cost, Progress, all_parts};
use crate::summation::{SimpleGroup, WeightSum, precisions};

impl Zeta<'_> {
    fn natural_exponents(&self) -> Result<Vec<u32>> {
        let natural: Result<_, _> = self.exponents.iter().map(|&s| u32::try_from(s)).collect();
        natural.map_err(|_| {
            let reason = "the sum converges, but with a negative exponent its terms need not fall \
                as the labels rise, and the bound on its tail rests on that. Expand the factors with \
                negative exponents, or take even exponents that are constant on roots of one length";
            Error::NoAnswer(reason.into())
        })
    }

    fn sums(&self, simple: &SimpleGroup, exponents: &[u32], bits: u64) -> Vec<(Coset, WeightSum)> {
        let (nodes, exponents) = (&simple.component.nodes, simple.select(exponents));
        let sum = |class: Coset| {
            let congruences = self.centre.congruences(nodes, &class);
            (class, WeightSum::new(simple, &exponents, &congruences, bits))
        };
        self.centre.classes(nodes).into_iter().map(sum).collect()
    }

    /// The value over its first term, to about this many bits.
    fn normalised(&self, exponents: &[u32], bits: u64, progress: &Progress) -> Result<Enclosure> {
        let factors = all_parts(SimpleGroup::all(&self.system).iter().map(|simple| {
            let sums = self.sums(simple, exponents, bits).into_iter();
            all_parts(sums.map(|(class, sum)| Ok((class, sum.run(progress)?))))
        }))?;
        let (bits, neutral) = (bits + 64, self.centre.neutral());
        let mut by_class = BTreeMap::from([(neutral.clone(), Enclosure::integer(1))]);
        for factor in factors {
            for (before, product) in std::mem::take(&mut by_class) {
                progress.check()?;
                for (class, sum) in &factor {
                    let term = product.times(sum, bits);
                    let entry = by_class.entry(self.centre.add(&before, class));
                    entry.and_modify(|total| *total = total.plus(&term, bits)).or_insert(term);
                }
            }
        }
        by_class
            .remove(&neutral)
            .ok_or_else(|| Error::Failed("the sum has lost its first term".into()))
    }

    /// The value, correctly rounded, and with equal exponents also Σ dim⁻ˢ.
    pub fn decimals(&self, digits: u32, progress: &Progress) -> Result<(String, Option<String>)> {
        let exponents = self.natural_exponents()?;
        for bits in precisions(digits, self.system.components.len()) {
            let (sum, bits) = (self.normalised(&exponents, bits, progress)?, bits + 64);
            let mut value = sum.clone();
            for (root, &exponent) in self.system.roots.iter().zip(&exponents) {
                progress.check()?;
                let height = Enclosure::integer(root.coroot.iter().sum::<i64>());
                value = value.over(&height.pow(exponent.into(), bits), bits);
            }
            match (value.scientific(digits), self.common_exponent().map(|_| sum.scientific(digits)))
            {
                (None, _) | (_, Some(None)) => {}
                (Some(value), dimensions) => return Ok((value, dimensions.flatten())),
            }
        }
        Err(Error::Failed("no precision decides the last digit; ask for one more".into()))
    }

    pub fn decimals_cost(&self, digits: u32) -> Result<Cost> {
        let exponents = self.natural_exponents()?;
        let bits = precisions(digits, self.system.components.len()).next().unwrap_or_default();
        let simples = SimpleGroup::all(&self.system);
        let sums = simples.iter().flat_map(|simple| self.sums(simple, &exponents, bits));
        Ok(sums.fold(Cost::default(), |total, (_, sum)| total + sum.cost()))
    }
}
