//! The points of the torus at which Verlinde's summand has a residue, and their diagonal bases.
//!
//! The summand depends on a point through the values of the roots alone, so points that differ by a
//! central element are taken as one.

use std::collections::HashSet;

use num_integer::Integer;

use crate::arrangement::{DiagonalBasis, Oriented};
use crate::error::Result;
use crate::lie::{RootSystem, pair};
use crate::theory::series::diagonal_basis;

/// A point of finite order, at which the j-th simple root has the value `turns[j]`/`order`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TorsionPoint {
    pub order: i64,
    /// In `0..order`.
    pub turns: Vec<i64>,
}

/// The origin, or a vertex of the alcove that is not central.
pub(super) struct Vertex {
    pub point: TorsionPoint,
    /// The positive roots that are integers on it. They are the hyperplanes of the basis.
    pub poles: Vec<usize>,
    pub basis: DiagonalBasis,
}

/// An image of a vertex under the Weyl group, with the images of its poles. It stands for all its
/// multiples of the same order, whose residues are its conjugates over the rationals.
pub(super) struct Image {
    pub vertex: usize,
    pub point: TorsionPoint,
    poles: Vec<usize>,
}

impl TorsionPoint {
    /// The order times the value of each positive root.
    pub fn values(&self, system: &RootSystem) -> Vec<i64> {
        system.roots.iter().map(|root| pair(&root.root, &self.turns)).collect()
    }

    /// Its multiples of the same order, itself first.
    pub fn conjugates(&self) -> impl Iterator<Item = Self> {
        let multiple = |j: i64| self.turns.iter().map(|x| x * j % self.order).collect();
        let units = (1..=self.order).filter(|j| j.gcd(&self.order) == 1);
        units.map(move |j| Self { order: self.order, turns: multiple(j) })
    }

    /// By the i-th simple reflection.
    pub(super) fn reflect(&mut self, system: &RootSystem, i: usize) {
        let own = self.turns[i];
        for (turn, row) in self.turns.iter_mut().zip(&system.cartan) {
            *turn = (*turn - row[i] * own).rem_euclid(self.order);
        }
    }
}

/// The origin has the usual basis of its type, and every other vertex that with no broken circuit.
pub(super) fn vertices(system: &RootSystem) -> Result<Vec<Vertex>> {
    let (rank, roots) = (system.rank(), &system.roots);
    let point = TorsionPoint { order: 1, turns: vec![0; rank] };
    let origin =
        Vertex { point, poles: (0..roots.len()).collect(), basis: diagonal_basis(system, None)? };
    let vertex = |(node, order): (usize, i64)| {
        let poles: Vec<_> =
            (0..roots.len()).filter(|&k| roots[k].root[node] % order == 0).collect();
        let mut rising: Vec<_> = system.heights(&poles).into_iter().zip(poles).collect();
        rising.sort_unstable();
        let (heights, poles): (Vec<_>, Vec<_>) = rising.into_iter().unzip();
        let coroots: Vec<_> = poles.iter().map(|&k| roots[k].coroot.clone()).collect();
        let point =
            TorsionPoint { order, turns: (0..rank).map(|j| i64::from(j == node)).collect() };
        Vertex { point, poles, basis: DiagonalBasis::nbc_of_roots(&coroots, &heights) }
    };
    let others = system.marks().into_iter().enumerate().filter(|&(_, mark)| mark > 1);
    Ok(std::iter::once(origin).chain(others.map(vertex)).collect())
}

pub(super) fn images(system: &RootSystem, vertices: &[Vertex]) -> Vec<Image> {
    let reflections = system.reflections();
    let (mut all, mut seen, mut done) = (Vec::new(), HashSet::new(), 0);
    for (vertex, Vertex { point, poles, .. }) in vertices.iter().enumerate() {
        if seen.insert(point.conjugates().min()) {
            all.push(Image { vertex, point: point.clone(), poles: poles.clone() });
        }
        while done < all.len() {
            for (i, places) in reflections.iter().enumerate() {
                let mut point = all[done].point.clone();
                point.reflect(system, i);
                if seen.insert(point.conjugates().min()) {
                    let poles = all[done].poles.iter().map(|&k| places[k]).collect();
                    all.push(Image { vertex, point, poles });
                }
            }
            done += 1;
        }
    }
    all
}

impl Image {
    /// Its ordered bases from this number on, whose hyperplanes are the positive roots.
    pub fn bases<'a>(
        &'a self,
        vertices: &'a [Vertex],
        start: u64,
    ) -> impl Iterator<Item = Vec<Oriented>> + Send + 'a {
        let moved = |form: Oriented| Oriented { hyperplane: self.poles[form.hyperplane], ..form };
        let bases = vertices[self.vertex].basis.stream(start);
        bases.map(move |basis| basis.into_iter().map(moved).collect())
    }
}
