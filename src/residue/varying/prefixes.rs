//! One expansion paired with the weights of many points.
//!
//! The variables are summed out one at a time from the first, and each leaves an array on the next
//! level. Points that start with the same coordinates share those arrays, which are the large ones.

use super::sumset::Places;
use super::tables::WeightTable;
use crate::error::Result;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};
use crate::progress::Progress;
use crate::residue::staircase::Staircase;

#[inline(always)]
fn dot<L: Lanes>(l: L, xs: &[Word], ys: &[Word]) -> Word {
    let mut sum = l.load(Word::ZERO);
    for (&x, &y) in xs.iter().zip(ys) {
        sum = l.mul_add(x, l.load(y), sum);
    }
    l.store(sum)
}

/// Σ weight · Σ_n c_n Π_j w_j(n_j) over the `terms`, which are in the order of their places.
pub(super) fn contract(
    field: &LaneField,
    staircase: &Staircase,
    array: &[Word],
    tables: &[WeightTable],
    terms: &[(Places, Word)],
    progress: &Progress,
) -> Result<Word> {
    let (rank, degree, levels) = (tables.len(), staircase.degrees[0], &staircase.levels);
    let (mut places, mut before) = (vec![0; rank], vec![usize::MAX; rank]);
    // `partial[l]` lies on level l + 1.
    let mut partial: Vec<_> = levels[1..].iter().map(|l| vec![Word::ZERO; l.len()]).collect();
    // w₁(n₁)·w₂(n₂) along a row, which depends only on the row's tail degree.
    let longest = staircase.degrees.get(1).map_or(0, |&d| d.min(degree) + 1);
    let tails = staircase.degrees.get(2).map_or(1, |&d| d + 1).min(longest);
    let mut pairs = vec![Word::ZERO; tails * longest];
    on_lanes!(field, |l| {
        let mut total = l.load(Word::ZERO);
        for &(packed, weight) in terms {
            packed.unpack(&mut places);
            let shared = places.iter().zip(&before).take_while(|(x, y)| x == y).count();
            before.copy_from_slice(&places);
            let first = tables[0].at(places[0]);
            if rank == 1 {
                total = l.mul_add(weight, l.mul(l.load(array[0]), l.load(first[0])), total);
                continue;
            }
            if shared < 2 {
                progress.check()?;
                let (first, second) =
                    (&first[..=degree - tables[0].lowest], tables[1].at(places[1]));
                for (tail, pairs) in pairs.chunks_exact_mut(longest).enumerate() {
                    let both = first.iter().rev().skip(tail).zip(second);
                    for (pair, (&x, &y)) in pairs[..longest - tail].iter_mut().zip(both) {
                        *pair = l.store(l.mul(l.load(x), l.load(y)));
                    }
                }
                for (row, sum) in partial[0].iter_mut().enumerate() {
                    let tail = levels[0].tails[row] as usize;
                    if tail < tails {
                        let pairs = &pairs[tail * longest..][..longest - tail];
                        *sum = dot(l, &array[levels[0].row(row)], pairs);
                    }
                }
            }
            for j in shared.max(2)..rank {
                let (done, later) = partial.split_at_mut(j - 1);
                for (row, sum) in later[0].iter_mut().enumerate() {
                    *sum = dot(l, &done[j - 2][levels[j - 1].row(row)], tables[j].at(places[j]));
                }
            }
            total = l.mul_add(weight, l.load(partial[rank - 2][0]), total);
        }
        Ok(l.store(total))
    })
}
