//! Polynomials in the generators, held by complex degree so that products can be cut.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::bundles::Bundles;
use crate::error::{Error, Result};
use crate::exact::{Polynomial, Rational};
use crate::progress::Progress;

/// No part is zero.
pub(super) struct Graded<'a> {
    bundles: &'a Bundles,
    parts: BTreeMap<u32, Polynomial>,
}

impl<'a> Graded<'a> {
    pub fn new(bundles: &'a Bundles, parts: impl IntoIterator<Item = (u32, Polynomial)>) -> Self {
        Self { bundles, parts: parts.into_iter().filter(|(_, part)| !part.is_zero()).collect() }
    }

    pub fn one(bundles: &'a Bundles) -> Self {
        Self::new(bundles, [(0, bundles.constant(1))])
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.parts.values().map(Polynomial::len).sum()
    }

    pub fn part(&self, degree: u32) -> Polynomial {
        self.parts.get(&degree).cloned().unwrap_or_else(|| self.bundles.constant(0))
    }

    pub fn sum(bundles: &'a Bundles, terms: &[Self]) -> Self {
        let mut by_degree = BTreeMap::<u32, Vec<_>>::new();
        for (&degree, part) in terms.iter().flat_map(|term| &term.parts) {
            by_degree.entry(degree).or_default().push(part);
        }
        let sum = |parts: Vec<_>| Polynomial::sum(bundles.generators.len(), &parts);
        Self::new(bundles, by_degree.into_iter().map(|(degree, parts)| (degree, sum(parts))))
    }

    fn product_part(&self, other: &Self, degree: u32, progress: &Progress) -> Result<Polynomial> {
        let pair = |(own, part)| Some((part, other.parts.get(&(degree - own))?));
        let pairs: Vec<_> = self.parts.range(..=degree).filter_map(pair).collect();
        Polynomial::sum_of_products(self.bundles.generators.len(), &pairs, progress)
    }

    /// The parts of the product in these degrees.
    pub fn times(
        &self,
        other: &Self,
        degrees: RangeInclusive<u32>,
        progress: &Progress,
    ) -> Result<Self> {
        let end = |f: &Self| f.parts.keys().next_back().copied().unwrap_or(0);
        let start = |f: &Self| f.parts.keys().next().copied().unwrap_or(0);
        let (low, high) = degrees.into_inner();
        let degrees = low.max(start(self) + start(other))..=high.min(end(self) + end(other));
        let part = |degree| Ok((degree, self.product_part(other, degree, progress)?));
        Ok(Self::new(self.bundles, degrees.into_par_iter().map(part).collect::<Result<Vec<_>>>()?))
    }

    /// The parts in these degrees, for a positive exponent.
    pub fn pow(
        &self,
        exponent: u32,
        degrees: RangeInclusive<u32>,
        progress: &Progress,
    ) -> Result<Self> {
        let all = 0..=*degrees.end();
        match exponent {
            1 => Self::one(self.bundles).times(self, degrees, progress),
            _ if exponent % 2 == 1 => {
                self.times(&self.pow(exponent - 1, all, progress)?, degrees, progress)
            }
            _ => {
                let half = self.pow(exponent / 2, all, progress)?;
                half.times(&half, degrees, progress)
            }
        }
    }

    /// Up to the degree `high`, by Σ S_k·I_(d−k) = 0.
    pub fn inverse(&self, high: u32, progress: &Progress) -> Result<Self> {
        let Some((_, constant)) = self.part(0).terms().next() else {
            return Err(Error::NoAnswer("a class without a constant term has no inverse".into()));
        };
        let unit = Rational::one() / constant;
        self.recurrence(unit.clone(), |_| -&unit, high, progress)
    }

    /// Up to the degree `high`, by d·E_d = Σ k·S_k·E_(d−k). There is no constant term.
    pub fn exp(&self, high: u32, progress: &Progress) -> Result<Self> {
        let derived = self.parts.iter().map(|(&k, part)| (k, part.scale(&k.into())));
        let factor = |degree| Rational::new(1, degree);
        Self::new(self.bundles, derived).recurrence(Rational::one(), factor, high, progress)
    }

    /// The series that starts with `first`, and has the parts X_d = `factor(d)`·Σ S_k·X_(d−k).
    fn recurrence(
        &self,
        first: Rational,
        factor: impl Fn(u32) -> Rational,
        high: u32,
        progress: &Progress,
    ) -> Result<Self> {
        let mut series = Self::new(self.bundles, [(0, self.bundles.constant(first))]);
        for degree in 1..=high {
            let part = self.product_part(&series, degree, progress)?;
            if !part.is_zero() {
                series.parts.insert(degree, part.scale(&factor(degree)));
            }
        }
        Ok(series)
    }
}
