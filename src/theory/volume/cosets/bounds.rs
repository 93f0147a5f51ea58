//! Bounds on the size and on the denominator of the sum, from the markings one by one.

use std::collections::{BTreeMap, HashSet};

use num_integer::Integer;

use super::Cosets;
use super::orbit::Orbit;
use crate::arrangement::DualBasis;
use crate::error::Result;
use crate::exact::integer::log2;
use crate::residue::Expander;

/// The different sets of forms that each orbit raises. An orbit that is not listed has none.
pub(super) struct RaisedSets<'a>(Vec<(&'a Orbit, Vec<&'a [i32]>)>);

impl<'a> RaisedSets<'a> {
    pub fn new(orbits: &'a [Orbit], raises: impl Iterator<Item = Vec<&'a [i32]>>) -> Self {
        let different = |mut all: Vec<&'a [i32]>| {
            let mut seen = HashSet::new();
            all.retain(|&raises| seen.insert(raises));
            all
        };
        Self(orbits.iter().zip(raises.map(different)).collect())
    }

    /// A bound on the sum of `values` over all raises of a term.
    pub fn most(&self, values: &[f64]) -> f64 {
        let sum = |raises: &&[i32]| raises.iter().zip(values).map(|(&x, y)| f64::from(x) * y).sum();
        let of_orbit = |(orbit, sets): &(&Orbit, Vec<&[i32]>)| {
            let most = sets.iter().map(sum).reduce(f64::max).unwrap_or_else(|| {
                let mut falling = values.to_vec();
                falling.sort_by(|a, b| b.total_cmp(a));
                falling[..orbit.dimension()].iter().sum()
            });
            most * orbit.count as f64
        };
        self.0.iter().map(of_orbit).sum()
    }
}

/// What the primes must allow for.
pub(super) struct Extent {
    /// log₂ of one term of one basis.
    pub bits: f64,
    /// The powers of primes that clear the expansions.
    pub powers: BTreeMap<i64, u64>,
    /// Clears the coordinates of the lattice.
    pub scale: i64,
}

impl Extent {
    pub fn none() -> Self {
        Self { bits: f64::MIN, powers: BTreeMap::new(), scale: 1 }
    }

    pub fn with(mut self, other: Self) -> Self {
        for (prime, power) in other.powers {
            let own = self.powers.entry(prime).or_default();
            *own = power.max(*own);
        }
        Self { bits: self.bits.max(other.bits), scale: self.scale.lcm(&other.scale), ..self }
    }
}

impl Cosets {
    pub(super) fn expander(&self, dual: &DualBasis) -> Result<Expander> {
        Expander::new(&self.representatives.coroots, dual)
    }

    pub(super) fn extent(
        &self,
        dual: &DualBasis,
        expander: &Expander,
        sets: &RaisedSets,
    ) -> Extent {
        let common = dual.rows.iter().flatten().fold(dual.index, |common, x| common.gcd(x));
        Extent {
            bits: expander.bits((self.base, self.degree), |values| sets.most(values)),
            powers: expander.denominator(self.base, |values| sets.most(values)),
            scale: dual.index / common,
        }
    }

    /// log₂ of the number of terms before any are merged.
    pub(super) fn term_bits(&self) -> f64 {
        let markings = self.running().map(|(orbit, count)| count as f64 * log2(&orbit.size));
        markings.sum::<f64>() + self.representatives.bits()
    }

    /// Bounds on d_l, the total exponent in each tail of the basis.
    pub(super) fn highest(&self, expander: &Expander, sets: &RaisedSets) -> Vec<usize> {
        let highest = |tail: Vec<f64>| {
            (f64::from(self.base) * tail.iter().sum::<f64>() + sets.most(&tail)).max(0.0) as usize
        };
        (0..self.rank()).map(|level| highest(expander.tail(level))).collect()
    }
}
