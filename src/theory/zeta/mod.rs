//! The zeta value ζ(s, v, G) = Σ e^(2πi⟨v, λ⟩) Π ⟨λ, α∨⟩^(−s_α), over the dominant regular weights λ
//! in ρ + L.

mod centre;
mod chain;
mod class;
mod convergence;
mod digits;
mod fractions;
mod mean;
pub(crate) mod mzv;
mod residues;
pub(crate) mod routes;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::exact::matrix::{dot, rationals};
use crate::exact::{Rational, Vector};
use crate::lie::{Group, RootSystem};
use crate::summation::SimpleGroup;
use centre::Centre;
pub(crate) use digits::Decimals;
use mzv::MultipleZeta;

/// A zeta value that converges.
pub(crate) struct Zeta {
    system: RootSystem,
    /// One for each positive root.
    exponents: Vec<i32>,
    centre: Centre,
    /// The point v over the simple coroots, with coordinates in [0, 1).
    at: Vector,
}

impl Zeta {
    /// At 0 without a point.
    pub fn new(
        group: &Group,
        exponents: &[i32],
        lattice: Option<&[Vector]>,
        at: Option<&[Rational]>,
    ) -> Result<Self> {
        let system = group.root_system();
        let centre = Centre::new(group, &system, lattice)?;
        let origin = vec![Rational::zero(); system.rank()];
        let at = at.unwrap_or(&origin).iter().map(Rational::frac).collect();
        let zeta = Self { system, exponents: exponents.to_vec(), centre, at };
        for simple in SimpleGroup::all(&zeta.system) {
            let (nodes, exponents) = (&simple.component.nodes, simple.select(exponents));
            if convergence::require(&simple, &exponents).is_err() {
                for (_, point) in zeta.points() {
                    let margin =
                        convergence::with_signs(&simple, &exponents, &point[nodes.clone()]);
                    margin.map_err(|error| zeta.divergence(error))?;
                }
            }
        }
        Ok(zeta)
    }

    /// Signs may let more sums converge than those that are taken.
    fn divergence(&self, error: Error) -> Error {
        let verdict = if self.is_at_origin() { "diverges" } else { "does not converge absolutely" };
        Error::NoAnswer(error.to_string().replace("diverges", verdict))
    }

    pub fn converges_absolutely(&self) -> bool {
        let converges = |simple| convergence::require(simple, &simple.select(&self.exponents));
        SimpleGroup::all(&self.system).iter().map(converges).all(|margin| margin.is_ok())
    }

    pub fn point(&self) -> &[Rational] {
        &self.at
    }

    pub fn is_at_origin(&self) -> bool {
        self.at.iter().all(Rational::is_zero)
    }

    /// Each v + z for z in Λ/Q∨, with the sign e^(2πi⟨z, ρ⟩).
    fn points(&self) -> Vec<(i64, Vector)> {
        let moved = |z: Vector| z.iter().zip(&self.at).map(|(z, v)| (z + v).frac()).collect();
        self.centre.signed_points().into_iter().map(|(sign, z)| (sign, moved(z))).collect()
    }

    /// S, the sum of the exponents. It is positive.
    pub fn degree(&self) -> i64 {
        self.exponents.iter().copied().map(i64::from).sum()
    }

    /// Whether the Weyl group keeps the summand, which makes the value a rational multiple of π^S:
    /// v is a coweight, and the exponents are even, and constant on the roots of one length in each simple factor.
    pub fn is_rational(&self) -> bool {
        let is_whole = |root: &Vec<i64>| dot(&rationals(root), &self.at).is_integer();
        self.system.cartan.iter().all(is_whole)
            && SimpleGroup::all(&self.system).iter().all(|simple| {
                let mut by_length = HashMap::new();
                let mut roots = simple.roots.iter().zip(simple.select(&self.exponents));
                roots.all(|(root, s)| {
                    s % 2 == 0 && *by_length.entry(root.shortness).or_insert(s) == s
                })
            })
    }

    /// Whether the group is simply connected.
    pub fn has_all_weights(&self) -> bool {
        self.centre.is_trivial()
    }

    /// The multiple zeta value that this is, if the group is simple and simply connected.
    pub fn multiple_zeta(&self) -> Option<MultipleZeta> {
        match &SimpleGroup::all(&self.system)[..] {
            [simple] if self.centre.is_trivial() && self.is_at_origin() => {
                chain::multiple_zeta(simple, &self.exponents)
            }
            _ => None,
        }
    }

    /// The exponent of every root, if they have one in common and the terms have no sign.
    fn common_exponent(&self) -> Option<u32> {
        let first = *self.exponents.first().filter(|_| self.is_at_origin())?;
        u32::try_from(first).ok().filter(|_| self.exponents.iter().all(|&s| s == first))
    }

    /// Σ dim⁻ˢ over the value, if the exponents are equal.
    pub fn dimension_factor(&self) -> Option<Rational> {
        let heights: BigInt =
            SimpleGroup::all(&self.system).iter().map(SimpleGroup::heights).product();
        Some(heights.pow(self.common_exponent()?).into())
    }
}
