//! Proven digits of zeta values, by summation.
//!
//! Each simple factor is summed by itself, once for each class of its weights that ρ + L holds.

use std::collections::BTreeMap;

use super::Zeta;
use super::centre::Coset;
use super::class::class_sum;
use crate::error::{Error, Result};
use crate::exact::decimal::{Enclosure, first_decided, precisions};
use crate::progress::{Cost, Progress, all_parts};
use crate::summation::{SimpleGroup, WeightSum};
use crate::theory::route::Task;

/// Correctly rounded.
#[derive(Debug, PartialEq)]
pub(crate) struct Decimals {
    /// The real and the imaginary part, unless it is exactly 0.
    pub parts: [Option<String>; 2],
    /// Σ dim⁻ˢ, if the exponents are equal.
    pub dimensions: Option<String>,
}

impl Zeta {
    fn sums(
        &self,
        simple: &SimpleGroup,
        bits: u64,
        is_begun: bool,
    ) -> Result<Vec<(Coset, Task<Enclosure>)>> {
        let (nodes, exponents) = (&simple.component.nodes, simple.select(&self.exponents));
        let sum = |class: Coset| {
            let congruences = self.centre.congruences(nodes, &class);
            Ok((class, class_sum(simple, &exponents, &congruences, bits, is_begun)?))
        };
        self.centre.classes(nodes).into_iter().map(sum).collect()
    }

    /// The value over its first term, to about this many bits.
    fn normalised(&self, bits: u64, progress: &Progress) -> Result<Enclosure> {
        let is_begun = self.system.components.len() == 1 && WeightSum::has_begun(progress);
        let factors = all_parts(SimpleGroup::all(&self.system).iter().map(|simple| {
            let sums = self.sums(simple, bits, is_begun)?.into_iter();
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

    /// The size of the term at ρ.
    pub(super) fn first_term(&self, bits: u64, progress: &Progress) -> Result<Enclosure> {
        let mut factors = self.system.roots.iter().zip(&self.exponents);
        factors.try_fold(Enclosure::integer(1), |term, (root, &exponent)| {
            let height = Enclosure::integer(root.coroot.iter().sum::<i64>());
            progress.check().map(|()| term.times_power(&height, -i64::from(exponent), bits))
        })
    }

    /// At the point 0.
    pub fn decimals(&self, digits: u32, progress: &Progress) -> Result<Decimals> {
        first_decided(digits, self.system.components.len(), |bits| {
            let sum = self.normalised(bits, progress)?;
            let value = sum.times(&self.first_term(bits + 64, progress)?, bits + 64);
            let dimensions = match self.common_exponent() {
                Some(_) => sum.scientific(digits).map(Some),
                None => Some(None),
            };
            let all = |(real, dimensions)| Decimals { parts: [Some(real), None], dimensions };
            Ok(value.scientific(digits).zip(dimensions).map(all))
        })
    }

    pub fn decimals_cost(&self, digits: u32) -> Result<Cost> {
        let bits = precisions(digits, self.system.components.len()).next().unwrap_or_default();
        let sums = |simple| self.sums(simple, bits, false);
        let all: Vec<_> = SimpleGroup::all(&self.system).iter().map(sums).collect::<Result<_>>()?;
        Ok(all.iter().flatten().map(|(_, sum)| sum.cost).sum())
    }
}
