//! Weights whose labels share machine words, so that a reflection is one product and one difference.

use std::array::from_fn;
use std::hash::{Hash, Hasher};

use crate::error::Result;
use crate::lie::{RootSystem, pair};
use crate::progress::Progress;

/// Each label has a *lane* of bits. It holds the label plus its own top bit, which is therefore set
/// exactly if the label is not negative. Sums and multiples act on all lanes at once, and are right as
/// long as the result's labels fit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Packed<const N: usize>([u64; N]);

/// The layout of the lanes. At a finite level the last is that of the affine node.
pub(super) struct LabelLanes<const N: usize> {
    width: usize,
    /// The lane of each bit of a word.
    lane_of: [u8; 64],
    per_word: usize,
    /// Those of the highest root, if there is an affine node.
    comarks: Option<Vec<i64>>,
    rank: usize,
    /// The top bits and the lowest bits of all lanes.
    tops: Packed<N>,
    ones: Packed<N>,
    /// One more follows the finite nodes, so that there is one for the affine node or for none.
    nodes: Vec<Node<N>>,
}

struct Node<const N: usize> {
    /// The simple root, without the top bits.
    root: Packed<N>,
    /// The top bits of the nodes before this one.
    earlier: Packed<N>,
    /// Those, and the top bits of its finite neighbours.
    near: Packed<N>,
}

impl<const N: usize> Hash for Packed<N> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|&word| hasher.write_u64(word));
    }
}

impl<const N: usize> Packed<N> {
    const ZERO: Self = Self([0; N]);

    #[inline(always)]
    fn plus(self, multiple: i64, other: Self) -> Self {
        Self(from_fn(|i| self.0[i].wrapping_add(other.0[i].wrapping_mul(multiple as u64))))
    }

    #[inline(always)]
    fn and(self, bits: Self) -> Self {
        Self(from_fn(|i| self.0[i] & bits.0[i]))
    }

    /// Those of the `bits` that are not set.
    #[inline(always)]
    fn lacking(self, bits: Self) -> Self {
        Self(from_fn(|i| !self.0[i] & bits.0[i]))
    }

    /// The word and the place of the lowest bit that is set.
    #[inline(always)]
    fn first(self) -> Option<(usize, u32)> {
        self.0.iter().position(|&word| word != 0).map(|i| (i, self.0[i].trailing_zeros()))
    }
}

/// The bits of a lane for labels up to this size, and the words that so many lanes take.
pub(super) fn width_and_words(reach: i64, lanes: usize) -> (usize, usize) {
    let width = (reach + 2).ilog2() as usize + 2;
    (width, lanes.div_ceil(64 / width))
}

impl<const N: usize> LabelLanes<N> {
    /// The lanes fit into N words.
    pub fn new(system: &RootSystem, is_affine: bool, width: usize) -> Self {
        let (rank, highest) = (system.rank(), &system.components[0].highest);
        let mut lanes = Self {
            width,
            lane_of: from_fn(|bit| (bit / width) as u8),
            per_word: 64 / width,
            comarks: is_affine.then(|| highest.coroot.clone()),
            rank,
            tops: Packed::ZERO,
            ones: Packed::ZERO,
            nodes: Vec::new(),
        };
        let top = 1 << (width - 1);
        lanes.ones = lanes.spread(vec![1; rank + usize::from(is_affine)]);
        lanes.tops = Packed::ZERO.plus(top, lanes.ones);
        let lowest: Vec<i64> = system.labels(highest).iter().map(|label| -label).collect();
        let node = |(i, root): (usize, &Vec<i64>)| Node {
            root: lanes.pack(root, 0).plus(-1, lanes.tops),
            earlier: lanes.spread(vec![top; i]),
            near: lanes.spread((0..rank).map(|j| if j < i || root[j] < 0 { top } else { 0 })),
        };
        lanes.nodes = system.cartan.iter().chain([&lowest]).enumerate().map(node).collect();
        lanes
    }

    fn spread(&self, numbers: impl IntoIterator<Item = i64>) -> Packed<N> {
        let mut words = [0_u64; N];
        for (lane, number) in numbers.into_iter().enumerate() {
            let word = &mut words[lane / self.per_word];
            *word = word.wrapping_add((number as u64) << (lane % self.per_word * self.width));
        }
        Packed(words)
    }

    /// The affine label is what the weight leaves of the `level`.
    pub fn pack(&self, labels: &[i64], level: i64) -> Packed<N> {
        let affine = self.comarks.as_ref().map(|comarks| level - pair(comarks, labels));
        self.spread(labels.iter().copied().chain(affine)).plus(1, self.tops)
    }

    pub fn unpack(&self, weight: Packed<N>) -> Vec<i64> {
        let top = |i: usize| (i / self.per_word, ((i % self.per_word + 1) * self.width - 1) as u32);
        (0..self.rank).map(|i| self.label(weight, top(i))).collect()
    }

    /// That of the lane with this top bit.
    #[inline(always)]
    fn label(&self, weight: Packed<N>, (word, bit): (usize, u32)) -> i64 {
        // With its top bit turned over, a lane is the label in two's complement.
        let raised = weight.0[word].wrapping_shl(63_u32.wrapping_sub(bit)) ^ 1 << 63;
        (raised as i64).wrapping_shr(64_u32.wrapping_sub(self.width as u32))
    }

    #[inline(always)]
    fn node(&self, (word, bit): (usize, u32)) -> &Node<N> {
        let lane = usize::from(self.lane_of[bit as usize % 64]);
        &self.nodes[word.wrapping_mul(self.per_word).wrapping_add(lane)]
    }

    /// The dominant weight ν for which ν + ρ is a reflection of `weight` + `shift` + ρ, and whether that
    /// reflection is odd. `None` on a wall.
    #[inline(always)]
    pub fn fold(&self, weight: Packed<N>, shift: Packed<N>) -> Option<(Packed<N>, bool)> {
        let (mut point, mut is_odd) = (weight.plus(1, shift).plus(-1, self.tops), false);
        loop {
            let negative = point.lacking(self.tops);
            let Some(place) = negative.first() else { return Some((point, is_odd)) };
            if point.plus(1, self.ones).and(negative) != Packed::ZERO {
                return None;
            }
            // !x is −(x + 1).
            point = point.plus(!self.label(point, place), self.node(place).root);
            is_odd = !is_odd;
        }
    }

    /// Visits each point of the orbit of a dominant weight once. `pending` is empty before and after.
    ///
    /// The parent of a point is its reflection in the first negative label. A reflection only raises the
    /// other labels, and only those of its neighbours, which leaves few children to try.
    #[inline(always)]
    pub fn orbit(
        &self,
        dominant: Packed<N>,
        pending: &mut Vec<Packed<N>>,
        progress: &Progress,
        mut visit: impl FnMut(Packed<N>),
    ) -> Result<()> {
        let (finite, mut count) = (self.nodes[self.rank].earlier, 0_u16);
        pending.push(dominant);
        while let Some(point) = pending.pop() {
            if count == 0 {
                progress.check()?;
            }
            count = count.wrapping_add(1);
            visit(point);
            let tried = point.lacking(finite).first().map_or(finite, |place| self.node(place).near);
            let mut positive = point.plus(-1, self.ones).and(tried);
            while let Some(place) = positive.first() {
                positive.0[place.0] &= positive.0[place.0].wrapping_sub(1);
                let node = self.node(place);
                let child = point.plus(self.label(point, place).wrapping_neg(), node.root);
                if child.lacking(node.earlier) == Packed::ZERO {
                    pending.push(child);
                }
            }
        }
        Ok(())
    }
}
