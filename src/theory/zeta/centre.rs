//! The subgroup Λ/Q∨ of the centre that a lattice of periods divides out.
//!
//! A weight lies in ρ + L exactly if its shifts λ − ρ take integer values on this subgroup.

use std::collections::BTreeSet;
use std::ops::Range;

use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::error::{Error, Result};
use crate::exact::matrix::{dot, identity, lattice_basis, rationals};
use crate::exact::{Rational, Vector};
use crate::lie::{Group, RootSystem};
use crate::summation::Congruence;

/// The subgroup is listed, so it must be no larger than this.
const MOST_ELEMENTS: usize = 4096;

/// A list of numbers modulo the subgroup's `modulus`.
pub(super) type Coset = Vec<u64>;

pub(super) struct Centre {
    modulus: u64,
    /// Over the simple coroots, times `modulus`.
    generators: Vec<Coset>,
    elements: BTreeSet<Coset>,
}

impl Centre {
    /// A `lattice` takes the place of the group's own.
    pub fn new(group: &Group, system: &RootSystem, lattice: Option<&[Vector]>) -> Result<Self> {
        let own = group.quotient.as_ref().map_or(&[][..], |quotient| &quotient.generators);
        let given = lattice.map_or(Ok(own), |lattice| require_between(system, lattice))?;
        let too_large = || {
            Error::Limit(format!(
                "the lattice has an index past {MOST_ELEMENTS} over the coroot lattice. Ask for \
                 the group's factors one by one"
            ))
        };
        let modulus = Rational::common_denominator(given.iter().flatten());
        let modulus =
            modulus.to_u64().filter(|&m| m <= MOST_ELEMENTS as u64).ok_or_else(too_large)?;
        let residue =
            |x: &Rational| (x.frac() * Rational::from(modulus)).floor().to_u64().unwrap_or(0);
        let mut centre = Self { modulus, generators: Vec::new(), elements: BTreeSet::new() };
        centre.elements.insert(vec![0; system.rank()]);
        for generator in given.iter().map(|vector| vector.iter().map(residue).collect()) {
            if !centre.elements.contains(&generator) {
                centre.generators.push(generator);
                centre.elements = centre.span(&centre.generators, system.rank());
            }
            if centre.elements.len() > MOST_ELEMENTS {
                return Err(too_large());
            }
        }
        Ok(centre)
    }

    pub fn is_trivial(&self) -> bool {
        self.generators.is_empty()
    }

    /// Each element z over the simple coroots, with the sign e^(2πi⟨z, ρ⟩).
    pub fn signed_points(&self) -> Vec<(i64, Vector)> {
        let signed = |element: &Coset| {
            let sign = if element.iter().sum::<u64>() % self.modulus == 0 { 1 } else { -1 };
            (sign, element.iter().map(|&x| Rational::new(x, self.modulus)).collect())
        };
        self.elements.iter().map(signed).collect()
    }

    /// The class of the shifts 0. A class is the list of the values on the generators.
    pub fn neutral(&self) -> Coset {
        vec![0; self.generators.len()]
    }

    pub fn add(&self, a: &[u64], b: &[u64]) -> Coset {
        a.iter().zip(b).map(|(x, y)| (x + y) % self.modulus).collect()
    }

    /// The classes of shifts at these nodes that shifts at the other nodes can cancel.
    pub fn classes(&self, nodes: &Range<usize>) -> Vec<Coset> {
        let rank = self.generators.first().map_or(0, Vec::len);
        let reached = |inside: bool| {
            let class = |node: usize| self.generators.iter().map(|z| z[node]).collect();
            let chosen = (0..rank).filter(|node| nodes.contains(node) == inside);
            self.span(&chosen.map(class).collect::<Vec<_>>(), self.generators.len())
        };
        reached(true).intersection(&reached(false)).cloned().collect()
    }

    /// What puts the shifts at these nodes into `class`.
    pub fn congruences(&self, nodes: &Range<usize>, class: &[u64]) -> Vec<Congruence> {
        let congruence = |(generator, &residue): (&Coset, &u64)| {
            let coefficients = &generator[nodes.clone()];
            let common = coefficients.iter().fold(self.modulus, |common, c| c.gcd(&common));
            (common < self.modulus).then(|| Congruence {
                coefficients: coefficients.iter().map(|c| c / common).collect(),
                residue: residue / common,
                modulus: self.modulus / common,
            })
        };
        self.generators.iter().zip(class).filter_map(congruence).collect()
    }

    /// The group that lists of this length generate, or a part that shows it to be too large.
    fn span(&self, generators: &[Coset], length: usize) -> BTreeSet<Coset> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![vec![0; length]]);
        while let Some(element) = pending.pop().filter(|_| found.len() <= MOST_ELEMENTS) {
            if !found.contains(&element) {
                pending.extend(generators.iter().map(|generator| self.add(&element, generator)));
                found.insert(element);
            }
        }
        found
    }
}

/// Only a lattice between the coroots and the coweights is that of a group.
fn require_between<'a>(system: &RootSystem, lattice: &'a [Vector]) -> Result<&'a [Vector]> {
    let refusal = |fault: &str| {
        Err(Error::NoAnswer(format!(
            "a zeta value needs a lattice between the coroot and the coweight lattice, but {fault}. \
             Change the lattice, or ask for a series"
        )))
    };
    for (generator, number) in lattice.iter().zip(1..) {
        if system.cartan.iter().any(|root| !dot(&rationals(root), generator).is_integer()) {
            return refusal(&format!("generator {number} is not a coweight"));
        }
    }
    // In echelon form, the diagonal gives the covolume.
    let diagonal = |generators: &[Vector]| -> Vec<Rational> {
        lattice_basis(generators).iter().enumerate().map(|(i, row)| row[i].clone()).collect()
    };
    if diagonal(lattice) != diagonal(&[&identity(system.rank()), lattice].concat()) {
        return refusal("this one does not hold every coroot");
    }
    Ok(lattice)
}
