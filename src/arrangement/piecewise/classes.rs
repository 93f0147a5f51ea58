//! The residue classes of integer letters.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::Periods;
use crate::exact::matrix::{apply, identity, inverse, lattice_basis, plus, transpose};
use crate::exact::{LinearCongruence, Rational, Vector};

/// The integer points modulo a lattice.
pub(super) struct Classes {
    /// A basis of the forms that are integers on the lattice.
    forms: Vec<Vector>,
    /// The lattice holds this multiple of every integer point.
    pub exponent: Rational,
}

fn dual(basis: &[Vector]) -> Vec<Vector> {
    transpose(&inverse(basis).expect("the lattice holds a multiple of every point"))
}

/// A basis of the lattice that these forms generate together with the integer ones.
fn with_integers(forms: &[Vector], width: usize) -> Vec<Vector> {
    lattice_basis(&[&identity(width), forms].concat())
}

/// Few congruences that say that the forms, which hold the integer ones, are as at this point.
fn congruences(forms: &[Vector], point: &[Rational]) -> Vec<LinearCongruence> {
    let whole = lattice_basis(forms);
    let mut needed = whole.clone();
    for i in (0..needed.len()).rev() {
        let form = needed.remove(i);
        if with_integers(&needed, point.len()) != whole {
            needed.insert(i, form);
        }
    }
    needed.iter().map(|form| LinearCongruence::of(form, point)).collect()
}

impl Classes {
    pub fn new(periods: &Periods, width: usize) -> Self {
        let forms: Vec<_> = periods.characters.iter().map(|f| f.linear.clone()).collect();
        let forms = with_integers(&forms, width);
        Self { exponent: Rational::common_denominator(forms.iter().flatten()).into(), forms }
    }

    /// The same for all points of a class.
    pub fn key(&self, point: &[Rational]) -> Vector {
        apply(&self.forms, point).iter().map(Rational::frac).collect()
    }

    pub fn count(&self) -> f64 {
        self.forms.iter().enumerate().map(|(i, form)| form[i].recip().to_f64()).product()
    }

    /// One point of each class that is reached from `start` by these steps.
    fn reached(&self, start: &Vector, steps: &[Vector]) -> BTreeMap<Vector, Vector> {
        let (mut found, mut pending) = (BTreeMap::new(), vec![start.clone()]);
        while let Some(point) = pending.pop() {
            if let Entry::Vacant(slot) = found.entry(self.key(&point)) {
                pending.extend(steps.iter().map(|step| plus(&point, step)));
                slot.insert(point);
            }
        }
        found
    }

    /// One point of each class.
    pub fn all(&self) -> Vec<Vector> {
        let width = self.forms.len();
        self.reached(&vec![Rational::zero(); width], &identity(width)).into_values().collect()
    }

    /// Those of the class of a point.
    pub fn congruences(&self, point: &[Rational]) -> Vec<LinearCongruence> {
        congruences(&self.forms, point)
    }

    /// Parts the classes of these points into large classes of coarser lattices. Each comes with
    /// the place of one of its points, and with its congruences.
    pub fn coarsest(&self, points: &[&Vector]) -> Vec<(usize, Vec<LinearCongruence>)> {
        let mut left: BTreeSet<_> = points.iter().map(|point| self.key(point)).collect();
        let mut parts = Vec::new();
        for (place, &start) in points.iter().enumerate() {
            if !left.contains(&self.key(start)) {
                continue;
            }
            let (mut steps, mut part) = (Vec::new(), self.reached(start, &[]));
            for other in &points[place..] {
                if part.contains_key(&self.key(other)) {
                    continue;
                }
                steps.push(other.iter().zip(start).map(|(x, y)| x - y).collect());
                match self.reached(start, &steps) {
                    larger if larger.keys().all(|key| left.contains(key)) => part = larger,
                    _ => drop(steps.pop()),
                }
            }
            left.retain(|key| !part.contains_key(key));
            let lattice = lattice_basis(&[dual(&self.forms), steps].concat());
            parts.push((place, congruences(&dual(&lattice), start)));
        }
        parts
    }
}
