//! Taking sums from one layer of a product of trellises to the next, one trellis at a time.

use super::trellis::Layer;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};

/// Entries that share one walk through a state's edges.
const ABREAST: usize = 4;

#[derive(Clone, Copy)]
enum Weight {
    Plus,
    Minus,
    Times(Word),
}

/// One layer's edges, along one axis of an array `[outer][state][inner]`.
pub(super) struct Move {
    /// For each new state, where its sources start in a block, with their weights.
    edges: Vec<Vec<(usize, Weight)>>,
    inner: usize,
    /// The entries of one block before the move.
    block: usize,
    /// The entries of the array before and after.
    before: usize,
    pub after: usize,
}

impl Move {
    /// The moves into these layers, one of each trellis, for `entries` words a state. `widths` are
    /// the numbers of states, which they change. The array is kept small: what shrinks it goes first.
    pub fn all(
        layers: &[&Layer],
        widths: &mut [usize],
        entries: usize,
        field: &LaneField,
    ) -> Vec<Self> {
        let mut axes: Vec<_> = (0..layers.len()).rev().collect();
        let growth = |i: usize, j: usize| layers[i].sources.len() * widths[j];
        axes.sort_by(|&i, &j| growth(i, j).cmp(&growth(j, i)));
        // A single state has its single source with the weight 1.
        axes.retain(|&axis| widths[axis] > 1 || layers[axis].sources.len() > 1);
        let along = |axis: usize| {
            let size = |widths: &[usize]| entries * widths.iter().product::<usize>();
            let (inner, block, before) =
                (size(&widths[axis + 1..]), size(&widths[axis..]), size(widths));
            let edge = |&(source, weight): &(usize, i64)| match weight {
                1 => (source * inner, Weight::Plus),
                -1 => (source * inner, Weight::Minus),
                _ => (source * inner, Weight::Times(field.small(weight))),
            };
            let edges = layers[axis].sources.iter().map(|s| s.iter().map(edge).collect()).collect();
            widths[axis] = layers[axis].sources.len();
            Self { edges, inner, block, before, after: size(widths) }
        };
        axes.into_iter().map(along).collect()
    }

    fn apply(&self, field: &LaneField, from: &[Word], to: &mut [Word]) {
        let blocks = from[..self.before].chunks_exact(self.block);
        let targets = to.chunks_exact_mut(self.inner * self.edges.len());
        on_lanes!(field, |l| {
            for (block, target) in blocks.zip(targets) {
                for (edges, row) in self.edges.iter().zip(target.chunks_exact_mut(self.inner)) {
                    let (groups, rest) = row.as_chunks_mut::<ABREAST>();
                    for (k, group) in groups.iter_mut().enumerate() {
                        gather(l, edges, &block[k * ABREAST..], group);
                    }
                    for (k, entry) in (groups.len() * ABREAST..).zip(rest) {
                        gather(l, edges, &block[k..], std::array::from_mut(entry));
                    }
                }
            }
        });
    }
}

#[inline(always)]
fn gather<L: Lanes, const N: usize>(
    l: L,
    edges: &[(usize, Weight)],
    from: &[Word],
    to: &mut [Word; N],
) {
    let (mut sums, minus) = ([l.load(Word::ZERO); N], l.sign(true));
    for (start, weight) in edges {
        let from = &from[*start..][..N];
        match weight {
            Weight::Plus => {
                for k in 0..N {
                    sums[k] = l.add(sums[k], l.load(from[k]));
                }
            }
            Weight::Minus => {
                for k in 0..N {
                    sums[k] = l.add_signed(sums[k], l.load(from[k]), minus);
                }
            }
            Weight::Times(factor) => {
                for k in 0..N {
                    sums[k] = l.mul_add(from[k], l.load(*factor), sums[k]);
                }
            }
        }
    }
    for k in 0..N {
        to[k] = l.store(sums[k]);
    }
}

/// The array after all these moves. `scratch` has room for any of them.
pub(super) fn moved<'a>(
    moves: &[Move],
    field: &LaneField,
    array: &'a [Word],
    scratch: &'a mut [Vec<Word>; 2],
) -> &'a [Word] {
    let Some((first, later)) = moves.split_first() else { return array };
    let [mut done, mut spare] = scratch.each_mut();
    first.apply(field, array, done);
    for step in later {
        step.apply(field, done, spare);
        (done, spare) = (spare, done);
    }
    &done[..later.last().unwrap_or(first).after]
}
