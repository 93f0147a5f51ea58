//! Ordered bases at the points, gathered by their orbits under the Weyl group. An orbit has one
//! expansion, and its bases differ only in the coordinates that they give the first weight.

use std::collections::btree_map::{BTreeMap, Entry};

use num_traits::ToPrimitive;

use super::vertices::TorsionPoint;
use crate::arrangement::{DualBasis, Oriented};
use crate::error::Result;
use crate::exact::Rational;
use crate::lie::{RootSystem, pair};
use crate::progress::Progress;
use crate::residue::{Sines, WeightedPath};
use crate::theory::verlinde::blocks::Algebra;

pub(super) struct BasisClass {
    /// Its first member.
    pub point: TorsionPoint,
    pub basis: Vec<Oriented>,
    pub sines: Sines,
    /// Of a weight's coordinates over the roots of a basis.
    pub denominator: i64,
    /// The shortness of each root of the basis.
    pub periods: Vec<i64>,
    /// The coordinates of one long root's multiple from each class of the coroot lattice modulo the
    /// basis's coroots, times the denominator.
    pub cosets: Vec<Vec<i64>>,
    /// For each member, its coordinates as functions of Dynkin labels, times the denominator, with the
    /// sign of the Weyl group's element that takes it to the first.
    pub members: Vec<WeightedPath>,
    /// The number that each member came with.
    pub numbers: Vec<u64>,
}

/// A basis contributes the same when a root in it changes sign. With obtuse angles along a spanning
/// forest, more bases are conjugate.
fn orient(system: &RootSystem, basis: &mut [Oriented], labels: &[Vec<i64>]) {
    let (mut reached, mut done) = (Vec::new(), 0);
    while let Some(start) = (0..basis.len()).find(|j| !reached.contains(j)) {
        reached.push(start);
        while let Some(&i) = reached.get(done) {
            for j in 0..basis.len() {
                let angle =
                    pair(&labels[basis[i].hyperplane], &system.roots[basis[j].hyperplane].coroot);
                if angle != 0 && !reached.contains(&j) {
                    basis[j].negated = angle * basis[i].sign() > 0;
                    reached.push(j);
                }
            }
            done += 1;
        }
    }
}

/// The one image of a point and a basis in which the first root is dominant, then the second as far
/// as that allows, and so on; and the sign of the element that leads there.
fn dominant(
    system: &RootSystem,
    mut point: TorsionPoint,
    basis: &[Oriented],
) -> ((TorsionPoint, Vec<Vec<i64>>), i64) {
    let signed = |form: &Oriented| -> Vec<i64> {
        system.roots[form.hyperplane].root.iter().map(|x| x * form.sign()).collect()
    };
    let (mut roots, mut sign) = (Vec::from_iter(basis.iter().map(signed)), 1);
    let is_behind = |roots: &[Vec<i64>], i: usize| {
        roots.iter().map(|root| system.label(root, i)).find(|&x| x != 0).is_some_and(|x| x < 0)
    };
    while let Some(i) = (0..system.rank()).find(|&i| is_behind(&roots, i)) {
        roots.iter_mut().for_each(|root| root[i] -= system.label(root, i));
        point.reflect(system, i);
        sign = -sign;
    }
    ((point, roots), sign)
}

/// Of each of these numbered bases, at its point and at the conjugates of that.
pub(super) fn classes<'a>(
    algebra: &Algebra,
    exponent: i32,
    bases: impl Iterator<Item = (u64, &'a TorsionPoint, Vec<Oriented>)>,
    progress: &Progress,
) -> Result<Vec<BasisClass>> {
    let (system, mut found) = (&algebra.system, BTreeMap::new());
    let (roots, coroots): (Vec<_>, Vec<_>) =
        system.roots.iter().map(|a| (a.root.clone(), a.coroot.clone())).unzip();
    let labels: Vec<_> = system.roots.iter().map(|root| system.labels(root)).collect();
    let (weights, unit) = Rational::over_one_denominator(&algebra.inverse_cartan().concat());
    let small = |x: &num_bigint::BigInt| x.to_i64().expect("of the size of the rank squared");
    let weights: Vec<_> = weights.iter().map(small).collect();
    let class = |point: TorsionPoint, basis: &[Oriented], index: i64| -> Result<_> {
        let periods: Vec<_> = basis.iter().map(|f| system.roots[f.hyperplane].shortness).collect();
        let (lattice, denominator) = (DualBasis::new(&coroots, basis)?, small(&unit) * index);
        let over_roots = |coset: &Vec<i64>| {
            coset.iter().zip(&periods).map(|(x, e)| x * e * denominator / lattice.index).collect()
        };
        let cosets = lattice.cosets().iter().map(over_roots).collect();
        let sines = Sines::new(&roots, (&point.values(system), point.order), basis, exponent)?;
        let (basis, members, numbers) = (basis.to_vec(), Vec::new(), Vec::new());
        Ok(BasisClass { point, basis, sines, denominator, periods, cosets, members, numbers })
    };
    for (number, point, mut basis) in bases {
        progress.check()?;
        orient(system, &mut basis, &labels);
        let dual = DualBasis::new(&roots, &basis)?;
        let function =
            |row: &Vec<i64>| weights.chunks(row.len()).map(|weight| pair(row, weight)).collect();
        let functions: Vec<Vec<i64>> = dual.rows.iter().map(function).collect();
        for point in point.conjugates() {
            let (key, sign) = dominant(system, point.clone(), &basis);
            let (class, first) = match found.entry(key) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => entry.insert((class(point, &basis, dual.index)?, sign)),
            };
            class.members.push((functions.clone(), sign * *first));
            class.numbers.push(number);
        }
    }
    Ok(found.into_values().map(|(class, _)| class).collect())
}
