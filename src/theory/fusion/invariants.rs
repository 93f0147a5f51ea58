//! The numbers that belong to a highest weight: dimension, conformal weight and quantum dimension.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigInt;
use num_traits::One;

use super::diagram::QuickMap;
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::decimal::{Enclosure, first_decided_among, precisions};
use crate::lie::{Component, Root, RootSystem, pair};
use crate::progress::Progress;
use crate::summation::root_of_unity;

/// Every ratio of squared lengths of roots divides this.
const LACING: i64 = 6;

pub(crate) struct Invariants<'a> {
    system: &'a RootSystem,
    /// For each positive root, ⟨ρ, α∨⟩ and the place of its component.
    roots: Vec<(i64, usize)>,
    /// Π ⟨ρ, α∨⟩.
    heights: BigInt,
}

/// The values of sin(πa/b) that have been needed.
pub(crate) struct SineTable {
    bits: u64,
    known: QuickMap<(i64, i64), Enclosure>,
}

impl SineTable {
    /// Enough for quantum dimensions to this many bits. No angle is below 2⁻²⁴ or has 2¹⁴ others.
    pub fn new(bits: u64) -> Self {
        Self { bits: bits + 48, known: QuickMap::default() }
    }

    pub fn for_digits(digits: u32) -> Self {
        Self::new(precisions(digits, 1).next().unwrap_or_default())
    }

    fn product(&mut self, angles: &[(i64, i64)], progress: &Progress) -> Result<Enclosure> {
        angles.iter().try_fold(Enclosure::integer(1), |product, &(a, b)| {
            if !self.known.contains_key(&(a, b)) {
                let root = root_of_unity(&Rational::new(a, 2 * b), self.bits, progress)?;
                self.known.insert((a, b), root.size_of_part(1));
            }
            Ok(product.times(&self.known[&(a, b)], self.bits))
        })
    }
}

fn product(factors: impl Iterator<Item = i64>) -> BigInt {
    let (mut product, mut word) = (BigInt::one(), 1_i64);
    for factor in factors {
        word = word.checked_mul(factor).unwrap_or_else(|| {
            product *= word;
            factor
        });
    }
    product * word
}

impl<'a> Invariants<'a> {
    pub fn new(system: &'a RootSystem) -> Self {
        let describe = |coroot: &[i64]| {
            let node = coroot.iter().position(|&c| c != 0).unwrap_or(0);
            (coroot.iter().sum(), system.components.partition_point(|part| part.nodes.end <= node))
        };
        let roots: Vec<_> = system.roots.iter().map(|root| describe(&root.coroot)).collect();
        Self { system, heights: product(roots.iter().map(|root| root.0)), roots }
    }

    /// ⟨λ + ρ, α∨⟩ for each positive root.
    fn values(&self, labels: &[i64]) -> impl Iterator<Item = i64> {
        let roots = self.system.roots.iter().zip(&self.roots);
        roots.map(|(root, own)| pair(&root.coroot, labels) + own.0)
    }

    pub fn dimension(&self, labels: &[i64]) -> BigInt {
        product(self.values(labels)) / &self.heights
    }

    /// The first weights of a level, by their dimensions. A dimension rises with each label, so they are
    /// met in order by raising, in the smallest weight so far, each label from its last one on.
    pub fn smallest(&self, level: Option<i64>, count: usize) -> Vec<Vec<i64>> {
        let size = |labels: &[i64]| {
            let present: Vec<_> =
                labels.iter().enumerate().filter(|(_, label)| **label > 0).collect();
            let factor = |(root, &(height, _)): (&Root, &(i64, usize))| {
                1.0 + present.iter().map(|&(i, n)| root.coroot[i] * n).sum::<i64>() as f64
                    / height as f64
            };
            self.system.roots.iter().zip(&self.roots).map(factor).product::<f64>().round().to_bits()
        };
        let fits = |labels: &[i64]| {
            let mut own =
                self.system.components.iter().map(|part| pair(&part.highest.coroot, labels));
            level.is_none_or(|level| own.all(|own| own <= level))
        };
        let mut pending = BinaryHeap::from([(Reverse(0), vec![0; self.system.rank()], 0)]);
        let next = || {
            let (_, labels, last) = pending.pop()?;
            for node in last..labels.len() {
                let mut raised = labels.clone();
                raised[node] += 1;
                pending.extend(fits(&raised).then(|| (Reverse(size(&raised)), raised, node)));
            }
            Some(labels)
        };
        std::iter::from_fn(next).take(count).collect()
    }

    /// Σ level·dim G/(level + h∨) over the simple factors.
    pub fn central_charge(&self, level: i64) -> Rational {
        let charge = |part: &Component| {
            let dimension = part.nodes.len() as i64 * (part.coxeter() + 1);
            Rational::new(level * dimension, level + part.dual_coxeter())
        };
        self.system.components.iter().map(charge).sum()
    }

    /// (λ|λ + 2ρ)/2K, where K = level + h∨. The squares of (x|α) over the positive roots add up to
    /// h∨·(x|x).
    pub fn conformal_weight(&self, labels: &[i64], level: i64) -> Rational {
        let mut sums = vec![0_i128; self.system.components.len()];
        for ((value, root), &(height, part)) in
            self.values(labels).zip(&self.system.roots).zip(&self.roots)
        {
            sums[part] +=
                i128::from((value * value - height * height) * (LACING / root.shortness).pow(2));
        }
        let shifts = self.system.components.iter().map(|part| part.dual_coxeter());
        shifts
            .zip(sums)
            .map(|(h, sum)| Rational::new(sum, 2 * LACING * LACING * h * (level + h)))
            .sum()
    }

    /// Each (λ + ρ|α)/K as a fraction up to 1/2 with the same sine of π times it, in order.
    fn angles(&self, labels: &[i64], level: i64) -> Vec<(i64, i64)> {
        let angle = |((value, root), &(_, part)): ((i64, &Root), &(i64, usize))| {
            let whole = LACING * (level + self.system.components[part].dual_coxeter());
            let value = value * LACING / root.shortness;
            (value.min(whole - value), whole)
        };
        let mut angles: Vec<_> =
            self.values(labels).zip(&self.system.roots).zip(&self.roots).map(angle).collect();
        angles.sort_unstable();
        angles
    }

    /// The angles of λ and those of 0, less those that they share.
    fn uncancelled(&self, labels: &[i64], level: i64) -> [Vec<(i64, i64)>; 2] {
        let mut trivial = self.angles(&vec![0; labels.len()], level).into_iter().peekable();
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for angle in self.angles(labels, level) {
            below.extend(std::iter::from_fn(|| trivial.next_if(|other| *other < angle)));
            above.extend(trivial.next_if_eq(&angle).is_none().then_some(angle));
        }
        below.extend(trivial);
        [above, below]
    }

    /// Π sin(π(λ + ρ|α)/K) / sin(π(ρ|α)/K), or `None` if that is exactly 1 as all sines cancel.
    pub fn quantum_dimension(
        &self,
        labels: &[i64],
        level: i64,
        sines: &mut SineTable,
        progress: &Progress,
    ) -> Result<Option<Enclosure>> {
        let [above, below] = self.uncancelled(labels, level);
        let quotient =
            sines.product(&above, progress)?.over(&sines.product(&below, progress)?, sines.bits);
        Ok((!above.is_empty()).then_some(quotient))
    }

    /// The same, correctly rounded.
    pub fn quantum_decimal(
        &self,
        labels: &[i64],
        (level, digits): (i64, u32),
        sines: &mut SineTable,
        progress: &Progress,
    ) -> Result<Option<String>> {
        let rounded = |sines: &mut SineTable| -> Result<Option<Option<String>>> {
            let size = self.quantum_dimension(labels, level, sines, progress)?;
            Ok(size.map_or(Some(None), |size| size.scientific(digits).map(Some)))
        };
        // It may be an integer, and so a tie that no precision decides.
        let finer = precisions(digits, 1).skip(5).take(4);
        let retry = || first_decided_among(finer, |bits| rounded(&mut SineTable::new(bits)));
        rounded(sines)?.map_or_else(retry, Ok)
    }

    /// The sum of the squares of all quantum dimensions: fq·Kʳ / Π (2 sin(π(ρ|α)/K))².
    pub fn global_dimension(
        &self,
        level: i64,
        sines: &mut SineTable,
        progress: &Progress,
    ) -> Result<Enclosure> {
        let parts = self.system.components.iter();
        let powers: BigInt = parts
            .map(|part| BigInt::from(level + part.dual_coxeter()).pow(part.nodes.len() as u32))
            .product();
        let order =
            Enclosure::integer(self.system.centre_order() * self.system.long_index() * powers);
        let trivial = sines.product(&self.angles(&vec![0; self.system.rank()], level), progress)?;
        let doubled =
            trivial.times_power(&Enclosure::integer(2), self.roots.len() as i64, sines.bits);
        Ok(order.times_power(&doubled, -2, sines.bits))
    }
}
