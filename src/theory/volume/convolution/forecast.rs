//! How many sums the plain sum will have. No formula tells how many merge or cancel, least of all on
//! the alcove's boundary, so the first markings are really added.

use std::collections::{HashMap, HashSet};

use num_bigint::BigInt;

use super::{Adder, Numerators, word};
use crate::error::Result;
use crate::exact::integer::log2;
use crate::lie::RootSystem;
use crate::progress::{Cost, Progress};
use crate::residue::WeightedPoint;

/// Seconds to add two points and fold the sum, over about the square of the rank: in words, and else.
const FOLD: (f64, f64) = (6e-8, 3e-6);

/// Seconds that are spent on adding markings in full, and again on a sample of the next.
const TRIAL: f64 = 0.03;

/// So few sums are not worth a trial.
const FEW: f64 = 200.0;

/// What [`convolve`](super::convolve) will give and take.
pub(in crate::theory) struct Forecast {
    pub points: f64,
    pub cost: Cost,
}

impl Numerators<'_> {
    /// For each j, about how many sums the first j markings give at most.
    fn bounds(&self, weyl: f64) -> Vec<f64> {
        let rank = self.system.rank() as i32;
        let in_alcove = (log2(&self.denominators[0]) * f64::from(rank)).exp2() / weyl + 1.0;
        let (mut repeats, mut choices) = (HashMap::<_, f64>::new(), 1.0 / weyl);
        let bound = |(j, marking): (usize, &Vec<BigInt>)| {
            // m equal markings make a multiset of Weyl group elements, and a point of a lattice of rank r².
            let m = repeats.entry(marking.clone()).or_default();
            *m += 1.0;
            let in_lattice = if *m > 1.0 { (*m / (*m - 1.0)).powi(rank * rank) } else { weyl };
            choices *= ((weyl + *m - 1.0) / *m).min(in_lattice);
            let moves = marking.len() > rank as usize;
            let directions = if moves { (j as f64 + 1.0).powi(2 * rank) } else { 1.0 };
            if j == 0 { 1.0 } else { choices.min(in_alcove * directions).max(1.0) }
        };
        self.markings.iter().enumerate().map(bound).collect()
    }

    /// The same by trial, as far as `rows` sums can be added to. Where only a sample can, the count
    /// is taken to go on growing as it does from half of the sample to all of it.
    fn trial(&self, parity: Option<usize>, rows: usize) -> Result<Vec<f64>> {
        let (adder, progress) = (Adder::new(self, parity, word)?, Progress::new());
        let (mut sums, mut counts, mut left) = (adder.first(), vec![1.0], rows);
        for j in 1..self.markings.len() {
            let Some(fewer) = left.checked_sub(sums.len() + 1) else {
                let sample = |size: usize| -> Result<_> {
                    let some: Vec<_> =
                        sums.iter().step_by(sums.len().div_ceil(size)).cloned().collect();
                    Ok((some.len() as f64, adder.add(&some, j, &progress)?.len().max(1) as f64))
                };
                if sums.len() > 1 {
                    let size = sums.len().min(rows);
                    let ((half, fewer), (whole, more)) = (sample(size / 2)?, sample(size)?);
                    let power = (more / fewer).log2() / (whole / half).log2().max(0.1);
                    counts.push(more * (sums.len() as f64 / whole).powf(power.clamp(0.0, 1.0)));
                }
                break;
            };
            (sums, left) = (adder.add(&sums, j, &progress)?, fewer);
            counts.push(sums.len() as f64);
        }
        Ok(counts)
    }
}

impl Forecast {
    pub fn of(system: &RootSystem, markings: &[WeightedPoint], parity: Option<usize>) -> Self {
        if markings.len() < 2 {
            return Self { points: 1.0, cost: Cost::default() };
        }
        let all = Numerators::new(system, markings);
        let (weyl, rank) = (system.weyl_count(), system.rank() as f64);
        let fold = (rank * rank + 4.0) * if all.fit_words() { FOLD.0 } else { FOLD.1 };
        let (bounds, rows) = (all.bounds(weyl), (TRIAL / (weyl * fold)) as usize);
        let is_tried = all.fit_words() && rows >= 4 && bounds[bounds.len() - 1] > FEW;
        let mut counts =
            is_tried.then(|| all.trial(parity, rows).ok()).flatten().unwrap_or(vec![1.0]);
        let mut seen: HashSet<_> = all.markings[..counts.len()].iter().collect();
        for j in counts.len()..markings.len() {
            // A marking like an earlier one multiplies the count by no more than the last did.
            let growth = match (seen.insert(&all.markings[j]), &counts[..]) {
                (false, [_, .., before, last]) => {
                    (last / before.max(1.0)).max(bounds[j] / bounds[j - 1])
                }
                _ => weyl,
            };
            counts.push(bounds[j].min(counts[j - 1] * growth.min(weyl)));
        }
        let (points, most) =
            (counts[counts.len() - 1].max(1.0), counts.iter().copied().fold(0.0, f64::max));
        let folds = weyl * counts[..counts.len() - 1].iter().map(|count| count + 1.0).sum::<f64>();
        let bytes = (most * 4.0 + weyl * rank / 8.0) * rank * 200.0;
        Self { points, cost: Cost { work: folds * fold + points * rank * 1e-6, bytes } }
    }
}
