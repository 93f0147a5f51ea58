//! A signed sum over paths, kept as a graph in layers.

use std::collections::BTreeMap;
use std::hash::Hash;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::exact::distinct::Distinct;

/// The numerators of x + τ·slope, a summand of one coordinate.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Offset {
    pub point: BigInt,
    pub slope: BigInt,
    /// For a polynomial, x as a linear function of the trellis's own variables. Else it is empty.
    pub gradient: Vec<i64>,
}

impl Offset {
    /// Of x + τ·slope for small τ > 0.
    pub(super) fn floor(&self, denominator: &BigInt) -> BigInt {
        (&self.point - u8::from(self.slope.is_negative())).div_floor(denominator)
    }

    /// The sum, without a gradient.
    pub(super) fn plus(&self, other: &Self) -> Self {
        let (point, slope) = (&self.point + &other.point, &self.slope + &other.slope);
        Self { point, slope, gradient: Vec::new() }
    }
}

#[derive(Clone)]
pub(super) struct Layer {
    pub offsets: Vec<Offset>,
    /// For each state, the states of the layer before that lead to it, with their weights.
    pub sources: Vec<Vec<(usize, i64)>>,
}

/// The paths start in one state and end in one, and each has the product of its edges' weights.
#[derive(Clone)]
pub(crate) struct Trellis {
    /// In the order of contraction, without the start. The last has one state.
    pub(super) layers: Vec<Layer>,
    /// Multiplies every path. If it is 0, the layers mean nothing.
    pub(super) weight: i64,
}

impl Trellis {
    /// The paths of `length` edges that lead to `end`. The layer of `end` has the depth 0, and
    /// `sources(depth, state)` lists states of the next depth.
    ///
    /// States with equal offsets and proportional sources hold proportional sums, so they are merged.
    pub fn new<S: Copy + Eq + Hash>(
        end: S,
        length: usize,
        sources: impl Fn(usize, S) -> Vec<(S, i64)>,
        offset: impl Fn(usize, S) -> Offset,
    ) -> Self {
        let (mut states, mut whole) = (vec![end], Vec::new());
        for depth in 0..length {
            let mut next = Distinct::new();
            let mut numbered = |(state, weight): (S, i64)| (next.number(&state), weight);
            let edges = |&state: &S| sources(depth, state).into_iter().map(&mut numbered).collect();
            let sources = states.iter().map(edges).collect();
            let offsets = states.iter().map(|&state| offset(depth, state)).collect();
            whole.push(Layer { offsets, sources });
            states = next.list();
        }
        let (mut multiples, mut layers) = (vec![(0, 1); states.len()], Vec::new());
        for layer in whole.into_iter().rev() {
            let merged;
            (merged, multiples) = layer.merge(&multiples);
            layers.push(merged);
        }
        Self { layers, weight: multiples[0].1 }
    }
}

impl Layer {
    /// `before` gives each state of the layer before as a multiple of a merged one. So does the
    /// result for this layer.
    fn merge(self, before: &[(usize, i64)]) -> (Self, Vec<(usize, i64)>) {
        let mut merged = Distinct::new();
        let multiple = |(offset, sources): (Offset, Vec<(usize, i64)>)| {
            let mut sums = BTreeMap::<usize, i64>::new();
            for (source, weight) in sources {
                *sums.entry(before[source].0).or_default() += weight * before[source].1;
            }
            sums.retain(|_, weight| *weight != 0);
            let Some(first) = sums.values().next() else { return (0, 0) };
            let content = first.signum() * sums.values().fold(0, |common, x| x.gcd(&common));
            let sources: Vec<_> = sums.iter().map(|(&source, x)| (source, x / content)).collect();
            (merged.number(&(offset, sources)), content)
        };
        let multiples = self.offsets.into_iter().zip(self.sources).map(multiple).collect();
        let (offsets, sources) = merged.list().into_iter().unzip();
        (Self { offsets, sources }, multiples)
    }
}
