//! The zeta value ζ(s, 0, G) = Σ Π ⟨λ, α∨⟩^(−s_α), over the dominant regular weights λ in ρ + L.

mod centre;
mod chain;
mod class;
mod convergence;
mod digits;
mod fractions;
pub(crate) mod mzv;
mod residues;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use num_bigint::BigInt;

use super::volume::witten::WittenVolume;
use crate::error::Result;
use crate::exact::{Rational, Vector};
use crate::lie::{Group, RootSystem};
use crate::progress::{Cost, Progress};
use crate::summation::SimpleGroup;
use centre::Centre;
use mzv::MultipleZeta;
pub(crate) use residues::as_series;

/// A zeta value that converges.
pub(crate) struct Zeta<'a> {
    system: RootSystem,
    /// One for each positive root.
    exponents: &'a [i32],
    centre: Centre,
}

impl<'a> Zeta<'a> {
    pub fn new(group: &Group, exponents: &'a [i32], lattice: Option<&[Vector]>) -> Result<Self> {
        let system = group.root_system();
        let centre = Centre::new(group, &system, lattice)?;
        for simple in SimpleGroup::all(&system) {
            convergence::require(&simple, &simple.select(exponents))?;
        }
        Ok(Self { system, exponents, centre })
    }

    /// S, the sum of the exponents. It is positive.
    pub fn degree(&self) -> i64 {
        self.exponents.iter().copied().map(i64::from).sum()
    }

    /// Whether the Weyl group keeps the summand, which makes the value a rational multiple of π^S:
    /// the exponents are even, and constant on the roots of one length in each simple factor.
    pub fn is_rational(&self) -> bool {
        SimpleGroup::all(&self.system).iter().all(|simple| {
            let mut by_length = HashMap::new();
            let mut roots = simple.roots.iter().zip(simple.select(self.exponents));
            roots.all(|(root, s)| s % 2 == 0 && *by_length.entry(root.shortness).or_insert(s) == s)
        })
    }

    /// Whether the group is simply connected.
    pub fn has_all_weights(&self) -> bool {
        self.centre.is_trivial()
    }

    /// The multiple zeta value that this is, if the group is simple and simply connected.
    pub fn multiple_zeta(&self) -> Option<MultipleZeta> {
        match &SimpleGroup::all(&self.system)[..] {
            [simple] if self.centre.is_trivial() => chain::multiple_zeta(simple, self.exponents),
            _ => None,
        }
    }

    /// The exponent of every root, if they have one in common.
    pub fn common_exponent(&self) -> Option<u32> {
        let first = *self.exponents.first()?;
        u32::try_from(first).ok().filter(|_| self.exponents.iter().all(|&s| s == first))
    }

    /// Σ dim⁻ˢ over the value, if the exponents are equal.
    pub fn dimension_factor(&self) -> Option<Rational> {
        let heights: BigInt =
            SimpleGroup::all(&self.system).iter().map(SimpleGroup::heights).product();
        Some(heights.pow(self.common_exponent()?).into())
    }

    /// The genus whose unmarked volume is a multiple of this value, if there is one.
    pub fn genus(&self) -> Option<u32> {
        let exponent = self.common_exponent().filter(|s| s % 2 == 0 && self.centre.is_trivial());
        exponent.map(|exponent| exponent / 2 + 1)
    }

    /// The value over π^S, from the volume in its [`genus`](Self::genus) by summation.
    pub fn by_volume(&self, genus: u32, progress: &Progress) -> Result<Rational> {
        let volume = WittenVolume::new(&self.system, genus, &[])?.exact(progress)?;
        let weyl_order = Rational::from(self.system.weyl_order());
        let c_vol = super::volume::c_vol(&self.system, genus, 0);
        Ok(volume * (Rational::from(2).pow(self.degree()) / (c_vol.abs() * weyl_order)))
    }

    pub fn volume_cost(&self, genus: u32) -> Cost {
        WittenVolume::new(&self.system, genus, &[])
            .and_then(|sum| sum.exact_cost())
            .unwrap_or_default()
    }
}
