//! A diagonal basis of each classical type that the Weyl group makes from few patterns.
//!
//! A signed permutation of the ambient coordinates gives y₁, …, y_n. These are cut into chains, and
//! the chain y_i, …, y_j has the forms y_i − y_{i+1}, …, y_{j−1} − y_j, y_j. The residue in the first
//! form of the first chain is taken first. The coordinates of a point in such a basis are the sums
//! along a chain from its start, so they depend on the signed set summed and not on its order.
//!
//! The bases are diagonal if each chain starts with the last coordinate that is still free, with
//! the sign +. A direction ξ with ξ_n ≫ … ≫ ξ₁ > 0 then raises every coordinate of every basis.
//! Type A has no signs and one chain, which ends in y_{n−1} − y_n: the permutation bases.

use num_bigint::BigInt;
use num_integer::{Integer, binomial};

use crate::error::Result;
use crate::lie::{Factor, Family};
use crate::residue::{LayerRole, Offset, Pattern, Term, Trellis, Width};

/// The permutations that a marking runs over.
#[derive(Clone, Copy)]
pub(super) enum Permutations<'a> {
    /// The Weyl group, or in type D one coset of it.
    All,
    /// Those that make the diagonal basis.
    Bases,
    /// The one that puts the coordinates in this order.
    Only(&'a [usize]),
}

/// A point with its direction, by ambient coordinates.
#[derive(Clone)]
pub(super) struct AmbientPoint {
    pub coordinates: Vec<Offset>,
    /// Whether a transposition, and whether a change of sign, comes with the sign −1.
    pub alternates: [bool; 2],
    pub is_central: bool,
}

/// One layer of the trellises.
#[derive(Clone, Copy)]
enum Place {
    /// After `chains` chains, which hold `held` coordinates.
    Between { chains: usize, held: usize },
    /// The `length`-th of the next chain.
    Within { chains: usize, held: usize, length: usize, is_last: bool },
}

/// Sets of coordinates: those that are taken, and those in the present chain by their signs.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    taken: u32,
    plus: u32,
    minus: u32,
    /// Whether an odd number of signs has yet to be changed, where that is prescribed.
    odd: Option<bool>,
}

/// The bases whose chains have given lengths.
pub(super) struct Chains {
    family: Family,
    /// The number of ambient coordinates.
    n: usize,
    lengths: Vec<usize>,
}

impl Chains {
    /// For a classical type of a rank below 31.
    pub fn all(factor: Factor) -> Vec<Self> {
        let (family, rank) = (factor.family(), factor.rank());
        if family == Family::A {
            return vec![Self { family, n: rank + 1, lengths: vec![rank] }];
        }
        let cut = |cuts: u32| {
            let places: Vec<_> = (0..rank).collect();
            let chains = places.chunk_by(|i, _| cuts >> i & 1 == 0);
            Self { family, n: rank, lengths: chains.map(<[usize]>::len).collect() }
        };
        (0..1 << (rank - 1)).map(cut).collect()
    }

    /// From the first residue to the last. One more follows, where the paths start.
    fn places(&self) -> Vec<Place> {
        let (mut places, mut held) = (Vec::new(), 0);
        for (chains, &whole) in self.lengths.iter().enumerate() {
            places.push(Place::Between { chains, held });
            let within = |length| Place::Within { chains, held, length, is_last: length == whole };
            places.extend((1..=whole).map(within));
            held += whole;
        }
        places.push(match self.family {
            Family::A => Place::Within { chains: 0, held: 0, length: self.n, is_last: true },
            _ => Place::Between { chains: self.lengths.len(), held },
        });
        places
    }

    /// Type D is summed as type B with the exponent 0 on the forms y_i, and then over the weights on
    /// each hyperplane y_i = 0. Those have the bases that start with the chain y_i alone, taken with
    /// the sign −1. So for the last i they cancel, and for the others they are new.
    fn lies_on_a_hyperplane(&self) -> bool {
        self.family == Family::D && self.lengths[0] == 1
    }

    /// Whether the weights are half-integral, and the parity of the changes of sign, for each term.
    fn variants(&self, summands: usize) -> Vec<(bool, Option<bool>)> {
        let has_spinors =
            matches!(self.family, Family::B | Family::D) && !self.lies_on_a_hyperplane();
        // A basis made with an odd number of signs sees the other markings in the other coset.
        let parities: &[_] = match self.family {
            Family::D if summands > 1 => &[Some(false), Some(true)],
            _ => &[None],
        };
        let halves = [false, true].into_iter().take(1 + usize::from(has_spinors));
        halves.flat_map(|halves| parities.iter().map(move |&odd| (halves, odd))).collect()
    }

    fn role(place: Place, halves: bool) -> LayerRole {
        match place {
            Place::Between { .. } => LayerRole::Junction,
            Place::Within { is_last, .. } => {
                LayerRole::Variable { half_integral: halves && is_last }
            }
        }
    }

    /// The positive coroots over y₁, …, y_r, with their exponents. In type A, y_n is left out.
    fn coroots(&self, exponents: [i32; 2]) -> Vec<(Vec<i64>, i32)> {
        let rank: usize = self.lengths.iter().sum();
        let form = |i: usize, j: usize, c: i64| {
            (0..rank).map(|k| i64::from(k == i) + c * i64::from(k == j)).collect()
        };
        let (signs, own): (&[i64], _) = match self.family {
            Family::A => (&[-1], Some(0)),
            Family::B => (&[-1, 1], Some(1)),
            Family::C => (&[-1, 1], Some(0)),
            _ => (&[-1, 1], None),
        };
        let pairs = (0..rank).flat_map(|j| (0..j).map(move |i| (i, j)));
        let pairs =
            pairs.flat_map(|(i, j)| signs.iter().map(move |&c| (form(i, j, c), exponents[0])));
        pairs.chain((0..rank).filter_map(|i| Some((form(i, i, own?), exponents[1])))).collect()
    }

    pub fn pattern(
        &self,
        exponents: [i32; 2],
        summands: &[AmbientPoint],
        first: Permutations,
    ) -> Result<Pattern> {
        let (rank, mut places) = (self.lengths.iter().sum(), self.places());
        places.pop();
        let form = |place: &Place| {
            let Place::Within { held, length, is_last, .. } = *place else { return None };
            let entry =
                |k| i64::from(k + 1 == held + length) - i64::from(!is_last && k == held + length);
            Some((0..rank).map(entry).collect())
        };
        let basis: Vec<_> = places.iter().rev().filter_map(form).collect();
        let factors = self.coroots(exponents);
        let variants = self.variants(summands.len());
        let halves = variants.iter().any(|&(halves, _)| halves);
        let layer = |&place: &Place| {
            let own = |(j, summand): (usize, &AmbientPoint)| {
                let permutations = if j == 0 { first } else { Permutations::All };
                let width = self.width(place, permutations, summands.len());
                // The states of a central element are told apart by their offsets alone.
                let most = if self.family == Family::A { 1.0 } else { 2.0 };
                let merged =
                    Width { states: width.states.min(most), sources: width.sources.min(most) };
                if summand.is_central && summand.alternates == [false; 2] { merged } else { width }
            };
            (Self::role(place, halves), summands.iter().enumerate().map(own).collect())
        };
        Pattern::new(&factors, &basis, variants.len(), places.iter().rev().map(layer).collect())
    }

    fn width(&self, place: Place, permutations: Permutations, summands: usize) -> Width {
        let choose = |n: usize, k: usize| binomial(n as u64, k as u64) as f64;
        let (chains, held, length) = match place {
            Place::Between { chains, held } => (chains, held, 0),
            Place::Within { chains, held, length, .. } => (chains, held, length),
        };
        let (free, signs) = (self.n - held, if self.family == Family::A { 1.0 } else { 2.0 });
        let (sets, chosen) = match permutations {
            Permutations::Only(_) => return Width { states: 1.0, sources: 1.0 },
            Permutations::All => (choose(self.n, held), length),
            Permutations::Bases => {
                let more = usize::from(self.lies_on_a_hyperplane());
                let fixed = chains.saturating_sub(more);
                (choose(self.n - fixed, held - fixed), length.saturating_sub(1))
            }
        };
        let mut states =
            sets * choose(free - (length - chosen), chosen) * f64::powi(signs, chosen as i32);
        let mut sources = match (place, permutations) {
            (Place::Between { .. }, Permutations::Bases) => 1.0,
            (Place::Within { is_last: true, .. }, _) => 1.0,
            _ => signs * (free - length) as f64,
        };
        if self.family == Family::D && summands > 1 {
            let has_signs =
                held > if matches!(permutations, Permutations::Bases) { chains } else { 0 };
            states *= if has_signs { 2.0 } else { 1.0 } / if free == length { 2.0 } else { 1.0 };
            sources = if free == length + 1 { 1.0 } else { sources };
        }
        Width { states: states.max(1.0), sources }
    }

    /// The offsets are over `denominator`.
    pub fn terms(
        &self,
        summands: &[AmbientPoint],
        first: Permutations,
        denominator: &BigInt,
    ) -> Vec<Term> {
        let places = self.places();
        let term = |(halves, odd): (bool, Option<bool>)| {
            let roles = places.iter().map(|&place| Self::role(place, halves));
            let mut roles: Vec<_> = roles.take(places.len() - 1).collect();
            let trellis = |(j, summand): (usize, &AmbientPoint)| {
                let permutations = if j == 0 { first } else { Permutations::All };
                let sources = |depth: usize, state: State| match places[depth + 1] {
                    Place::Between { .. } => vec![(State { plus: 0, minus: 0, ..state }, 1)],
                    Place::Within { .. } => self.steps(state, permutations, summand.alternates),
                };
                let offset = |depth: usize, state: State| {
                    let doubled = roles[depth] == LayerRole::Variable { half_integral: true };
                    summand.sum(state, &(denominator << u8::from(doubled)))
                };
                Trellis::new(State { odd, ..State::default() }, roles.len(), sources, offset)
            };
            let trellises = summands.iter().enumerate().map(trellis).collect();
            roles.reverse();
            Term::new(roles, trellises)
        };
        self.variants(summands.len()).into_iter().filter_map(term).collect()
    }

    /// The ways to take one more coordinate, with their signs.
    fn steps(
        &self,
        state: State,
        permutations: Permutations,
        alternates: [bool; 2],
    ) -> Vec<(State, i64)> {
        let mut free: Vec<_> = (0..self.n).filter(|i| state.taken >> i & 1 == 0).collect();
        let (is_final, mut has_signs, mut weight) = (free.len() == 1, self.family != Family::A, 1);
        match permutations {
            Permutations::Only(order) => free = vec![order[self.n - free.len()]],
            Permutations::Bases if state.plus == 0 => {
                let last = free.split_off(free.len() - 1);
                let is_new = state.taken == 0 && self.lies_on_a_hyperplane();
                (free, weight) = if is_new { (free, -1) } else { (last, 1) };
                has_signs = false;
            }
            _ => {}
        }
        let step = |(i, negated): (usize, bool)| {
            let (bit, odd) = (1 << i, state.odd.map(|odd| odd ^ negated));
            let (plus, minus) = if negated { (0, bit) } else { (bit, 0) };
            let (plus, minus) = (state.plus | plus, state.minus | minus);
            let swaps = alternates[0] && (state.taken >> i).count_ones().is_odd();
            let turns = alternates[1] && negated && self.family != Family::D;
            let weight = if swaps != turns { -weight } else { weight };
            let next = State { taken: state.taken | bit, plus, minus, odd };
            (!is_final || odd != Some(true)).then_some((next, weight))
        };
        let signs = [false, true].into_iter().take(1 + usize::from(has_signs));
        signs.flat_map(|negated| free.iter().map(move |&i| (i, negated))).filter_map(step).collect()
    }
}

impl AmbientPoint {
    /// The signed sum over the present chain. Without a gradient only its point modulo `period` counts.
    fn sum(&self, state: State, period: &BigInt) -> Offset {
        let gradient = vec![0; self.coordinates[0].gradient.len()];
        let mut sum = Offset { gradient, ..Offset::default() };
        for (i, Offset { point, slope, gradient }) in self.coordinates.iter().enumerate() {
            let sign = i64::from(state.plus >> i & 1) - i64::from(state.minus >> i & 1);
            if sign != 0 {
                (sum.point, sum.slope) = (sum.point + point * sign, sum.slope + slope * sign);
                sum.gradient.iter_mut().zip(gradient).for_each(|(x, y)| *x += y * sign);
            }
        }
        if sum.gradient.is_empty() {
            sum.point = sum.point.mod_floor(period);
        }
        sum
    }
}
