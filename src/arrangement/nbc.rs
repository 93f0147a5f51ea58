//! Bases with no broken circuit: each α_j is the first hyperplane in the span of α_j, …, α_r.
//!
//! They are built from the end. Once α_r is chosen, the rest is such a basis of the earlier
//! equations taken modulo α_r, where of parallel ones only the first counts.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Mutex;

use num_integer::Integer;

use super::{Oriented, too_large};
use crate::error::{Error, Result};
use crate::progress::lock;

/// Counting a user's own forms stops after projecting this many numbers, which takes a few seconds.
const COUNTING_BUDGET: u64 = 500_000_000;

#[derive(Debug)]
pub(super) struct Nbc {
    root: Projection,
    /// How many bases end in each equation, where that is known beforehand.
    endings: Vec<u64>,
    /// The number of bases of each quotient met so far, by its sorted equations.
    counts: Mutex<HashMap<Vec<i8>, u128>>,
}

/// Spanning equations in `dimension` coordinates, primitive and with a positive leading entry.
#[derive(Clone, Debug)]
struct Projection {
    dimension: usize,
    hyperplanes: Vec<usize>,
    entries: Vec<i64>,
    /// The fewest leading equations that span.
    spanning: usize,
}

/// Appends `pivot[c]·vector − vector[c]·pivot` without its c-th entry, primitive and leading with a
/// positive entry. The entries divide minors of the equations, so they fit.
fn project(vector: &[i64], pivot: &[i64], c: usize, out: &mut Vec<i64>) {
    let others = || vector.iter().zip(pivot).enumerate().filter(|(i, _)| *i != c).map(|(_, x)| x);
    let cross = |(&x, &y): (&i64, &i64)| {
        i128::from(pivot[c]) * i128::from(x) - i128::from(vector[c]) * i128::from(y)
    };
    let lead = others().map(cross).find(|&x| x != 0).unwrap_or(1);
    if others().map(cross).any(|x| x.abs() == 1) {
        out.extend(others().map(|pair| (cross(pair) * lead.signum()) as i64));
    } else {
        let content = others().map(cross).fold(lead, |common, x| common.gcd(&x)) * lead.signum();
        out.extend(others().map(|pair| (cross(pair) / content) as i64));
    }
}

fn pivot_column(pivot: &[i64]) -> usize {
    let nonzero = pivot.iter().enumerate().rev().filter(|(_, x)| **x != 0);
    nonzero.min_by_key(|(_, x)| x.abs()).map_or(0, |(c, _)| c)
}

impl Projection {
    fn new(dimension: usize, hyperplanes: Vec<usize>, entries: Vec<i64>) -> Self {
        let mut quotient = Self { dimension, hyperplanes, entries, spanning: dimension };
        if dimension > 2 {
            quotient.spanning = quotient.shortest_span();
        }
        quotient
    }

    fn equation(&self, k: usize) -> &[i64] {
        &self.entries[k * self.dimension..][..self.dimension]
    }

    fn shortest_span(&self) -> usize {
        let mut pivots: Vec<(Vec<i64>, usize)> = Vec::new();
        let mut next = Vec::new();
        for k in 0..self.hyperplanes.len() {
            let mut rest = self.equation(k).to_vec();
            for (pivot, c) in &pivots {
                next.clear();
                project(&rest, pivot, *c, &mut next);
                std::mem::swap(&mut rest, &mut next);
            }
            if rest.iter().any(|&x| x != 0) {
                let c = pivot_column(&rest);
                pivots.push((rest, c));
            }
            if pivots.len() == self.dimension {
                return k + 1;
            }
        }
        self.hyperplanes.len()
    }

    /// The equations that can end a basis.
    fn choices(&self) -> Range<usize> {
        self.spanning.max(1) - 1..self.hyperplanes.len()
    }

    fn modulo(&self, k: usize) -> Self {
        let (pivot, width) = (self.equation(k), self.dimension - 1);
        let c = pivot_column(pivot);
        let (mut hyperplanes, mut entries) = (Vec::with_capacity(k), Vec::with_capacity(k * width));
        for earlier in 0..k {
            let end = entries.len();
            project(self.equation(earlier), pivot, c, &mut entries);
            let (old, new) = entries.split_at(end);
            if old.chunks_exact(width).any(|other| other.iter().eq(new)) {
                entries.truncate(end);
            } else {
                hyperplanes.push(self.hyperplanes[earlier]);
            }
        }
        Self::new(width, hyperplanes, entries)
    }

    /// The count does not depend on the order, so quotients with equal keys have equal counts.
    fn key(&self) -> Option<Vec<i8>> {
        let mut equations: Vec<_> = self.entries.chunks_exact(self.dimension).collect();
        equations.sort_unstable();
        let entries = equations.into_iter().flatten().map(|&x| i8::try_from(x).ok());
        entries.chain([i8::try_from(self.dimension).ok()]).collect()
    }

    fn oriented(&self, k: usize) -> Oriented {
        Oriented { hyperplane: self.hyperplanes[k], negated: false }
    }
}

impl Nbc {
    pub fn new(equations: &[Vec<i64>]) -> Self {
        let dimension = equations.first().map_or(0, Vec::len);
        let root = Projection::new(dimension, (0..equations.len()).collect(), equations.concat());
        Self { root, endings: Vec::new(), counts: Mutex::default() }
    }

    pub fn with_endings(self, endings: Vec<u64>) -> Self {
        Self { endings, ..self }
    }

    /// Also makes sure, by Hadamard's inequality, that every minor fits in a word.
    pub fn count(&self) -> Result<u128> {
        let bits = |x: &[i64]| x.iter().map(|&x| (x as f64).powi(2)).sum::<f64>().log2() / 2.0;
        let mut sizes: Vec<_> = self.root.entries.chunks(self.root.dimension).map(bits).collect();
        sizes.sort_by(|a, b| b.total_cmp(a));
        if sizes.iter().take(self.root.dimension).sum::<f64>() > 62.0 {
            return Err(too_large());
        }
        self.count_in(&self.root, u128::MAX, &mut { COUNTING_BUDGET }).ok_or_else(|| {
            Error::Limit(
                "these forms have too many bases to count, let alone to sum over. Use fewer forms \
                 or a lower rank"
                    .into(),
            )
        })
    }

    /// The number of bases, if it is at most `most`. It stops counting there, so that a near start
    /// is quick in an arrangement of any size.
    fn count_in(&self, quotient: &Projection, most: u128, budget: &mut u64) -> Option<u128> {
        let within = |count: u128| (count <= most).then_some(count);
        if quotient.dimension <= 2 {
            return within(quotient.choices().len() as u128);
        }
        let key = quotient.key();
        if let Some(known) = key.as_ref().and_then(|key| lock(&self.counts).get(key).copied()) {
            return within(known);
        }
        let mut total = 0;
        for k in quotient.choices() {
            *budget = budget.checked_sub((k * (8 * quotient.dimension + k)) as u64)?;
            total += self.count_in(&quotient.modulo(k), most - total, budget)?;
        }
        if let Some(key) = key {
            lock(&self.counts).insert(key, total);
        }
        Some(total)
    }

    /// Whole subtrees before `start` are skipped by their counts.
    pub fn stream(&self, mut start: u64) -> impl Iterator<Item = Vec<Oriented>> + Send + '_ {
        let mut stack = vec![(self.root.clone(), self.root.choices())];
        std::iter::from_fn(move || {
            loop {
                let (quotient, choices) = stack.last_mut()?;
                let Some(k) = choices.next() else {
                    stack.pop();
                    continue;
                };
                if quotient.dimension == 1 {
                    let chosen = stack.iter().rev().map(|(q, rest)| q.oriented(rest.start - 1));
                    return Some(chosen.collect());
                }
                let known =
                    self.endings.get(k).filter(|_| quotient.dimension == self.root.dimension);
                let below = quotient.modulo(k);
                let size = match known {
                    _ if start == 0 => None,
                    Some(&known) => (known <= start).then_some(known),
                    None => {
                        self.count_in(&below, start.into(), &mut { u64::MAX }).map(|n| n as u64)
                    }
                };
                match size {
                    Some(size) => start -= size,
                    None => {
                        let choices = below.choices();
                        stack.push((below, choices));
                    }
                }
            }
        })
    }

    /// A random descent, with the product of the numbers of choices on the way (Knuth's estimator).
    pub fn sample(&self, mut random: impl FnMut() -> u64) -> (Vec<Oriented>, f64) {
        let (mut quotient, mut basis, mut weight) = (self.root.clone(), Vec::new(), 1.0);
        loop {
            let choices = quotient.choices();
            let k = choices.start + (random() % choices.len() as u64) as usize;
            basis.insert(0, quotient.oriented(k));
            weight *= choices.len() as f64;
            if quotient.dimension == 1 {
                return (basis, weight);
            }
            quotient = quotient.modulo(k);
        }
    }
}
