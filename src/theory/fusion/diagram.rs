//! The dominant weights of a representation, with their multiplicities by Freudenthal's formula.

use std::collections::HashSet;
use std::sync::OnceLock;

use foldhash::fast::RandomState;

use crate::error::{Error, Result};
use crate::lie::{RootSystem, pair};
use crate::progress::Progress;

/// Hashing is much of the work, and the keys are not the user's to choose.
pub(super) type QuickMap<K, V> = std::collections::HashMap<K, V, RandomState>;

/// A W-invariant sum of weights, by its dominant ones.
pub(super) type DominantPart = Vec<(Vec<i64>, i128)>;

/// A simple root system, with its positive roots as weights.
pub(super) struct Diagrams {
    pub system: RootSystem,
    pub roots: Vec<RootWeight>,
    reflections: OnceLock<Vec<Vec<usize>>>,
}

pub(super) struct RootWeight {
    pub labels: Vec<i64>,
    /// The nodes with a positive label, one bit each.
    positive: u64,
    /// (α|α)/2, where a shortest root has 1.
    length: i64,
    /// The simple roots that it involves, one bit each.
    pub nodes: u64,
    /// (h + 1)/h for its height h.
    pub growth: f64,
}

/// The nodes with a positive number, one bit each.
pub(super) fn support(numbers: &[i64]) -> u64 {
    numbers.iter().rev().fold(0, |nodes, &x| nodes << 1 | u64::from(x > 0))
}

pub(super) fn too_large() -> Error {
    Error::Limit("a weight's multiplicity is past 2^126; take smaller weights".into())
}

impl Diagrams {
    pub fn new(system: RootSystem) -> Self {
        let lacing = system.roots.iter().fold(1, |most, root| most.max(root.shortness));
        let roots = system.roots.iter().map(|root| {
            let labels = system.labels(root);
            let (nodes, growth) = (support(&root.root), 1.0 + 1.0 / root.height() as f64);
            let (positive, length) = (support(&labels), lacing / root.shortness);
            RootWeight { labels, positive, length, nodes, growth }
        });
        Self { roots: roots.collect(), reflections: OnceLock::new(), system }
    }

    /// The dominant weights μ of the representation λ, each with (|λ + ρ|² − |μ + ρ|²)/2, while `goes_on`
    /// takes their number. Stembridge showed that steps down by positive roots reach them all.
    pub fn dominant(
        &self,
        highest: &[i64],
        goes_on: impl Fn(usize) -> bool,
    ) -> Vec<(i128, Vec<i64>)> {
        let (mut found, mut seen) =
            (vec![(0, highest.to_vec())], HashSet::with_hasher(RandomState::default()));
        let (mut next, mut lower) = (0, Vec::<i64>::new());
        while let Some((gap, weight)) = found.get(next).cloned().filter(|_| goes_on(found.len())) {
            let nodes = support(&weight);
            for (root, own) in self.roots.iter().zip(&self.system.roots) {
                if root.positive & !nodes != 0 {
                    continue;
                }
                lower.clear();
                lower.extend(weight.iter().zip(&root.labels).map(|(x, a)| x - a));
                if lower.iter().all(|&label| label >= 0) && !seen.contains(&lower) {
                    let value = pair(&own.coroot, &weight) + own.coroot.iter().sum::<i64>();
                    seen.insert(lower.clone());
                    found.push((gap + i128::from(root.length * (value - 1)), lower.clone()));
                }
            }
            next += 1;
        }
        found
    }

    /// The multiplicity m(μ) is Σ T(μ, α) over the positive roots, over (|λ + ρ|² − |μ + ρ|²)/2, where
    /// T(μ, α) = Σ m(μ + kα)·(μ + kα|α) for k ≥ 1.
    ///
    /// The Weyl group keeps T, so it is one term and a T at a dominant weight that came before.
    pub fn multiplicities(&self, highest: &[i64], progress: &Progress) -> Result<DominantPart> {
        let mut weights = self.dominant(highest, |_| !progress.is_cancelled());
        weights.sort_by_key(|(gap, _)| *gap);
        let places: QuickMap<&[i64], usize> = weights.iter().map(|w| &w.1[..]).zip(0..).collect();
        let reflections = self.reflections.get_or_init(|| self.system.reflections());
        let count = self.roots.len();
        let (mut multiplicities, mut strings) = (vec![1_i128], vec![0_i128; count]);
        let mut higher = Vec::new();
        for (gap, weight) in &weights[1..] {
            progress.check()?;
            let mut total = 0_i128;
            for (mut image, (root, own)) in self.roots.iter().zip(&self.system.roots).enumerate() {
                higher.clear();
                higher.extend(weight.iter().zip(&root.labels).map(|(x, a)| x + a));
                let product = i128::from(root.length * pair(&own.coroot, &higher));
                while let Some(node) = higher.iter().position(|&label| label < 0) {
                    let (label, simple) = (higher[node], &self.system.cartan[node]);
                    higher.iter_mut().zip(simple).for_each(|(x, a)| *x -= label * a);
                    image = reflections[node][image];
                }
                let string = places.get(&higher[..]).map_or(Some(0), |&i| {
                    multiplicities[i].checked_mul(product)?.checked_add(strings[i * count + image])
                });
                total =
                    string.and_then(|string| total.checked_add(string)).ok_or_else(too_large)?;
                strings.extend(string);
            }
            multiplicities.push(total / gap);
        }
        progress.check()?;
        Ok(weights.into_iter().map(|(_, weight)| weight).zip(multiplicities).collect())
    }
}
