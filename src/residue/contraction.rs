//! Σ_n c_n Π_j w_j(n_j): an expansion paired with one table of weights for each coordinate.

use super::staircase::Staircase;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};

/// Room for the contractions of one expansion, so that they allocate nothing.
#[derive(Default)]
pub(super) struct Contraction {
    /// The product of the weights that are constant along each row.
    rows: Vec<Word>,
    spare: Vec<Word>,
    /// w₁(n₁)·w₂(n₂) along a row, which depends only on the row's tail degree.
    pairs: Vec<Word>,
    /// Where the pairs of each tail degree start, once they are known.
    starts: Vec<Option<usize>>,
}

impl Contraction {
    /// `array` is level 0 of an expansion whose terms have the total degree `degree`.
    pub fn run(
        &mut self,
        field: &LaneField,
        staircase: &Staircase,
        array: &[Word],
        degree: usize,
        weights: &[&[Word]],
    ) -> Word {
        let [first, second, later @ ..] = weights else {
            return field.mul(array[0], weights[0][degree]);
        };
        let Self { rows, spare, pairs, starts } = self;
        let top = &staircase.levels[0];
        rows.clear();
        rows.push(field.one);
        pairs.clear();
        starts.clear();
        starts.resize(staircase.degrees[1] + 1, None);
        on_lanes!(field, |l| {
            for (level, weights) in staircase.levels[1..].iter().zip(later).rev() {
                spare.clear();
                for (row, &factor) in rows.iter().enumerate() {
                    for &weight in &weights[..level.row(row).len()] {
                        spare.push(l.store(l.mul(l.load(factor), l.load(weight))));
                    }
                }
                std::mem::swap(rows, spare);
            }
            let mut total = l.load(Word::ZERO);
            for (row, &factor) in rows.iter().enumerate() {
                let (entries, tail) = (&array[top.row(row)], top.tails[row] as usize);
                // At 0, 1/2 and 1 half of all weights vanish, and with them most rows.
                if entries.is_empty() || tail > degree || l.is_zero(l.load(factor)) {
                    continue;
                }
                let length = entries.len().min(degree - tail + 1);
                let start = starts[tail].unwrap_or(pairs.len());
                if starts[tail].replace(start).is_none() {
                    for n in 0..length {
                        pairs.push(
                            l.store(l.mul(l.load(first[degree - tail - n]), l.load(second[n]))),
                        );
                    }
                }
                let mut sum = l.load(Word::ZERO);
                for (&entry, &pair) in entries.iter().zip(&pairs[start..start + length]) {
                    sum = l.mul_add(entry, l.load(pair), sum);
                }
                total = l.mul_add(factor, sum, total);
            }
            l.store(total)
        })
    }
}
