//! Verlinde numbers from the fusion rules: integers only, and no root of unity.
//!
//! The number is the multiplicity of the trivial weight in λ₁ ⊗ … ⊗ λ_s ⊗ (Σ_μ μ ⊗ μ*)^g, with the
//! fusion product given by the rule of Kac and Walton.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::blocks::SimpleBlocks;
use crate::error::Result;
use crate::lie::{Root, pair};
use crate::progress::{Cost, Progress};

/// Weights with multiplicities: a character, or an element of the fusion ring.
type Multiset = HashMap<Vec<i64>, BigInt>;

/// The time to make one weight and add it to a multiset.
const WEIGHT_SECONDS: f64 = 1.5e-7;

fn single(labels: &[i64]) -> Multiset {
    Multiset::from([(labels.to_vec(), BigInt::one())])
}

impl SimpleBlocks {
    pub fn by_fusion(&self, progress: &Progress) -> Result<BigInt> {
        let weights = self.by_size();
        let steps = weights.len() as u64 - 2 + self.genus as u64;
        progress.begin("fusion rules", steps, "products");
        let mut product = single(&weights[0]);
        for run in weights[2..].chunk_by(|a, b| a == b) {
            let character = self.character(&run[0], progress)?;
            for _ in run {
                product = self.fuse(&product, &character, progress)?;
                progress.advance(1.0);
            }
        }
        let handle = if self.genus > 0 { self.handle(progress)? } else { Multiset::new() };
        for _ in 0..self.genus {
            product = self.fuse(&product, &handle, progress)?;
            progress.advance(1.0);
        }
        Ok(product.remove(&self.algebra.dual(&weights[1])).unwrap_or_default())
    }

    pub fn fusion_cost(&self) -> Cost {
        let (count, roots) = (self.weight_count(), self.system().roots.len() as f64);
        let building = |labels: &[i64]| {
            self.diagram_size(labels) * roots * (1.0 + labels.iter().sum::<i64>() as f64) / 4.0
        };
        let (mut steps, mut support, mut largest) = (0.0, 1.0, 1.0f64);
        for labels in &self.by_size()[2..] {
            let size = self.diagram_size(labels);
            steps += building(labels) + support * size;
            (support, largest) = (count.min(support * size), largest.max(size));
        }
        if self.genus > 0 {
            let listed = count * roots * self.system().rank() as f64 <= 1e6;
            let Some(alcove) = listed.then(|| self.alcove().ok()).flatten() else {
                return Cost { work: f64::INFINITY, bytes: 0.0 };
            };
            for labels in alcove.weights() {
                steps += 2.0 * building(&labels);
                largest = largest.max(self.diagram_size(&labels));
            }
            steps += 2.0 * self.genus as f64 * count * largest;
        }
        let weight = 1.0 + self.system().rank() as f64 / 4.0 + self.bits() / 4096.0;
        let bytes = weight * (400.0 * largest + 200.0 * support);
        Cost { work: WEIGHT_SECONDS * steps * weight, bytes }
    }

    /// At least two weights, the largest first. The first two never need their characters.
    fn by_size(&self) -> Vec<Vec<i64>> {
        let mut weights = self.weights.clone();
        weights.sort_by_cached_key(|labels| std::cmp::Reverse(self.diagram_size(labels) as u64));
        weights.resize(weights.len().max(2), vec![0; self.system().rank()]);
        weights
    }

    /// At least the number of distinct weights of a representation: the smaller of its dimension
    /// and of the box between its highest and its lowest weight.
    fn diagram_size(&self, labels: &[i64]) -> f64 {
        let (roots, rank) = (&self.system().roots, self.system().rank() as f64);
        let factor =
            |a: &Root| 1.0 + pair(&a.coroot, labels) as f64 / a.coroot.iter().sum::<i64>() as f64;
        let depth: f64 = roots.iter().map(|root| pair(&root.coroot, labels) as f64).sum();
        (depth / rank + 1.0).powf(rank).min(roots.iter().map(factor).product())
    }

    /// Demazure's formula, along a path from the highest weight to the lowest.
    fn character(&self, highest: &[i64], progress: &Progress) -> Result<Multiset> {
        let (mut character, mut extreme) = (single(highest), highest.to_vec());
        while let Some(i) = extreme.iter().position(|&label| label > 0) {
            let mut next = Multiset::new();
            for (weight, multiplicity) in character {
                progress.check()?;
                let n = weight[i];
                let (string, signed) =
                    if n >= 0 { (0..n + 1, multiplicity) } else { (n + 1..0, -multiplicity) };
                for multiple in string {
                    let mut lower = weight.clone();
                    self.algebra.lower(&mut lower, i, multiple);
                    *next.entry(lower).or_default() += &signed;
                }
            }
            next.retain(|_, multiplicity| !multiplicity.is_zero());
            character = next;
            let multiple = extreme[i];
            self.algebra.lower(&mut extreme, i, multiple);
        }
        Ok(character)
    }

    /// The character of Σ_μ μ ⊗ μ*.
    fn handle(&self, progress: &Progress) -> Result<Multiset> {
        let (mut element, mut character) = (Multiset::new(), Multiset::new());
        for weight in self.alcove()?.weights() {
            let dual = single(&self.algebra.dual(&weight));
            for (summand, n) in self.fuse(&dual, &self.character(&weight, progress)?, progress)? {
                *element.entry(summand).or_default() += n;
            }
        }
        for (summand, n) in element {
            for (weight, multiplicity) in self.character(&summand, progress)? {
                *character.entry(weight).or_default() += multiplicity * &n;
            }
        }
        Ok(character)
    }

    /// Adds each weight of the character to each summand, and folds the sum with ρ into the alcove
    /// of the shifted level. A fold changes the sign, and a point on a side counts for nothing.
    fn fuse(
        &self,
        element: &Multiset,
        character: &Multiset,
        progress: &Progress,
    ) -> Result<Multiset> {
        let highest = &self.system().components[0].highest;
        let (theta, shifted) = (self.system().labels(highest), self.shifted_level());
        let fold = |mut point: Vec<i64>| {
            for odd in [false, true].into_iter().cycle() {
                let excess = pair(&highest.coroot, &point) - shifted;
                if excess == 0 || point.contains(&0) {
                    break;
                } else if let Some(i) = point.iter().position(|&label| label < 0) {
                    let multiple = point[i];
                    self.algebra.lower(&mut point, i, multiple);
                } else if excess > 0 {
                    point.iter_mut().zip(&theta).for_each(|(x, a)| *x -= excess * a);
                } else {
                    point.iter_mut().for_each(|x| *x -= 1);
                    return Some((point, odd));
                }
            }
            None
        };
        let mut product = Multiset::new();
        for (summand, n) in element {
            for (weight, multiplicity) in character {
                progress.check()?;
                let point = summand.iter().zip(weight).map(|(x, y)| x + y + 1).collect();
                if let Some((folded, odd)) = fold(point) {
                    let term = n * multiplicity;
                    *product.entry(folded).or_default() += if odd { -term } else { term };
                }
            }
        }
        product.retain(|_, n| !n.is_zero());
        Ok(product)
    }
}
