//! Roots, coroots and the invariants that they determine.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::bourbaki::doubled_simple_roots;
use super::{Factor, Family};
use crate::exact::matrix::{inverse, rationals};
use crate::exact::{Rational, Vector};

/// A positive root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Root {
    /// Over the simple roots.
    pub root: Vec<i64>,
    /// Over the simple coroots. Its value on a weight is the dot product with the Dynkin labels.
    pub coroot: Vec<i64>,
    /// (θ|θ)/(α|α): 1 for a long root, and 2 or 3 for a short one.
    pub shortness: i64,
}

/// A connected part of the Dynkin diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Component {
    pub nodes: Range<usize>,
    /// The highest root θ. Its coefficients are the marks, and those of its coroot the comarks.
    pub highest: Root,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RootSystem {
    pub factors: Vec<Factor>,
    /// `cartan[i][j]` is the value of the i-th simple root on the j-th simple coroot.
    pub cartan: Vec<Vec<i64>>,
    /// The positive roots by height, so the first are the simple roots in their order.
    pub roots: Vec<Root>,
    /// D2 is one factor and two components.
    pub components: Vec<Component>,
    /// Twice the simple roots in the ambient space, each factor in coordinates of its own.
    pub(super) doubled: Vec<Vec<i64>>,
}

pub(crate) fn pair(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

impl Root {
    pub fn height(&self) -> i64 {
        self.root.iter().sum()
    }
}

impl Component {
    pub fn coxeter(&self) -> i64 {
        1 + self.highest.height()
    }

    pub fn dual_coxeter(&self) -> i64 {
        1 + self.highest.coroot.iter().sum::<i64>()
    }
}

impl RootSystem {
    pub fn new(factors: &[Factor]) -> Self {
        let blocks: Vec<_> = factors.iter().map(|&factor| doubled_simple_roots(factor)).collect();
        let width: usize = blocks.iter().map(|block| block[0].len()).sum();
        let (mut doubled, mut before) = (Vec::new(), 0);
        for block in &blocks {
            for root in block {
                let mut padded = vec![0; width];
                padded[before..before + root.len()].copy_from_slice(root);
                doubled.push(padded);
            }
            before += block[0].len();
        }
        let row = |a: &Vec<i64>| doubled.iter().map(|b| 2 * pair(a, b) / pair(b, b)).collect();
        let cartan: Vec<Vec<i64>> = doubled.iter().map(row).collect();
        let parts = connected_parts(&cartan);
        let norm = |i: usize| pair(&doubled[i], &doubled[i]);
        let shortness = parts.iter().flat_map(|nodes| {
            let longest = nodes.clone().map(norm).max().unwrap_or(1);
            nodes.clone().map(move |i| longest / norm(i))
        });
        let roots = positive_roots(&cartan, shortness);
        let component = |nodes: Range<usize>| {
            let highest = roots.iter().rfind(|root| root.root[nodes.start] != 0)?.clone();
            Some(Component { nodes, highest })
        };
        let components = parts.into_iter().filter_map(component).collect();
        Self { factors: factors.to_vec(), cartan, roots, components, doubled }
    }

    pub fn rank(&self) -> usize {
        self.cartan.len()
    }

    /// The root system of each component.
    pub fn simple_parts(&self) -> Vec<Self> {
        let parts = |&factor: &Factor| match (factor.family(), factor.rank()) {
            (Family::D, 2) => Vec::from_iter([Factor::new(Family::A, 1); 2].into_iter().flatten()),
            _ => vec![factor],
        };
        self.factors.iter().flat_map(parts).map(|factor| Self::new(&[factor])).collect()
    }

    /// For each node, the dual Coxeter number of its component.
    pub fn dual_coxeter_by_node(&self) -> impl Iterator<Item = Rational> {
        self.components
            .iter()
            .flat_map(|part| part.nodes.clone().map(|_| part.dual_coxeter().into()))
    }

    /// dim G.
    pub fn dimension(&self) -> usize {
        self.rank() + 2 * self.roots.len()
    }

    /// The exponents, rising: the partition dual to the numbers of roots of each height.
    pub fn exponents(&self) -> Vec<u64> {
        let levels = self.roots.chunk_by(|a, b| a.height() == b.height());
        let counts: Vec<_> = levels.map(<[Root]>::len).collect();
        (0..self.rank()).rev().map(|k| counts.iter().filter(|&&n| n > k).count() as u64).collect()
    }

    pub fn weyl_order(&self) -> BigInt {
        self.exponents().iter().map(|&e| BigInt::from(e + 1)).product()
    }

    /// The same in a double, for estimates.
    pub fn weyl_count(&self) -> f64 {
        self.weyl_order().to_f64().unwrap_or(f64::INFINITY)
    }

    /// The heights of the coroots in the root system that these positive roots form. Its roots have
    /// the same heights in another order.
    pub fn heights(&self, roots: &[usize]) -> Vec<i64> {
        let entry = |i: usize| roots.iter().map(|&k| self.roots[k].root[i]).sum();
        let sum = Vec::from_iter((0..self.rank()).map(entry));
        let labels = Vec::from_iter((0..self.rank()).map(|i| self.label(&sum, i)));
        roots.iter().map(|&k| pair(&self.roots[k].coroot, &labels) / 2).collect()
    }

    /// Macdonald's Π (height + 1)/height: the order of the Weyl group of the roots with this property.
    pub fn subgroup_order(&self, has: impl Fn(usize) -> bool) -> f64 {
        let heights = self.heights(&Vec::from_iter((0..self.roots.len()).filter(|&k| has(k))));
        heights.iter().map(|&height| 1.0 + 1.0 / height as f64).product::<f64>().round()
    }

    /// For each node, the place of each positive root's reflection. The simple root keeps its own.
    pub fn reflections(&self) -> Vec<Vec<usize>> {
        let places: HashMap<_, _> = self.roots.iter().map(|a| &a.coroot).zip(0..).collect();
        let image = |i: usize, k: usize| {
            let value = Some(pair(&self.cartan[i], &self.roots[k].coroot)).filter(|&x| x != 0)?;
            let mut coroot = self.roots[k].coroot.clone();
            coroot[i] -= value;
            places.get(&coroot).copied()
        };
        let row = |i| (0..self.roots.len()).map(|k| image(i, k).unwrap_or(k)).collect();
        (0..self.rank()).map(row).collect()
    }

    /// |Z|, which is also f = [P : Q]. The centre has one element for each vertex with mark 1.
    pub fn centre_order(&self) -> BigInt {
        let vertices = |part: &Component| 1 + part.highest.root.iter().filter(|&&m| m == 1).count();
        self.components.iter().map(|part| BigInt::from(vertices(part))).product()
    }

    /// q = [Q : Q_long].
    pub fn long_index(&self) -> BigInt {
        self.roots[..self.rank()].iter().map(|root| BigInt::from(root.shortness)).product()
    }

    /// p, the number of short positive roots.
    pub fn short_roots(&self) -> usize {
        self.roots.iter().filter(|root| root.shortness > 1).count()
    }

    /// The rows of the inverse Cartan matrix: the fundamental weights over the simple roots. Its
    /// columns are the fundamental coweights over the simple coroots.
    pub fn inverse_cartan(&self) -> Vec<Vector> {
        let cartan: Vec<_> = self.cartan.iter().map(|row| rationals(row)).collect();
        inverse(&cartan).expect("a Cartan matrix is regular")
    }

    /// The Dynkin labels of a root. Its value on a point is their dot product with the point.
    pub fn labels(&self, root: &Root) -> Vec<i64> {
        (0..self.rank()).map(|i| self.label(&root.root, i)).collect()
    }

    /// The highest weight of the dual representation: the dominant weight in the orbit of −λ.
    pub fn dual(&self, labels: &[i64]) -> Vec<i64> {
        let mut dual: Vec<i64> = labels.iter().map(|label| -label).collect();
        while let Some(i) = dual.iter().position(|&label| label < 0) {
            let multiple = dual[i];
            dual.iter_mut().zip(&self.cartan[i]).for_each(|(x, a)| *x -= multiple * a);
        }
        dual
    }

    /// The i-th of them, for any vector over the simple roots.
    pub fn label(&self, vector: &[i64], i: usize) -> i64 {
        vector.iter().zip(&self.cartan).map(|(c, row)| c * row[i]).sum()
    }

    /// The point that the basic invariant form makes of a weight.
    pub fn weight_as_point(&self, labels: &[Rational]) -> Vector {
        let over_roots = crate::exact::matrix::combine(labels, &self.inverse_cartan());
        let scaled = over_roots.iter().zip(&self.roots);
        scaled.map(|(x, simple)| x / Rational::from(simple.shortness)).collect()
    }
}

/// In Bourbaki's numbering each connected part is a run of consecutive nodes.
fn connected_parts(cartan: &[Vec<i64>]) -> Vec<Range<usize>> {
    let (mut parts, mut start, mut reach) = (Vec::new(), 0, 0);
    for (i, row) in cartan.iter().enumerate() {
        reach = reach.max(row.iter().rposition(|&entry| entry != 0).unwrap_or(i));
        if reach == i {
            parts.push(start..i + 1);
            start = i + 1;
        }
    }
    parts
}

/// Closes the simple roots under the simple reflections that raise the height.
fn positive_roots(cartan: &[Vec<i64>], shortness: impl Iterator<Item = i64>) -> Vec<Root> {
    let rank = cartan.len();
    let simple = |(i, shortness): (usize, i64)| {
        let unit: Vec<i64> = (0..rank).map(|j| i64::from(i == j)).collect();
        (Root { root: unit.clone(), coroot: unit, shortness }, cartan[i].clone())
    };
    let mut pending: Vec<(Root, Vec<i64>)> = shortness.enumerate().map(simple).collect();
    let (mut roots, mut seen) = (Vec::new(), HashSet::new());
    while let Some((root, labels)) = pending.pop() {
        for i in (0..rank).filter(|&i| labels[i] < 0) {
            let mut image = root.clone();
            image.root[i] -= labels[i];
            image.coroot[i] -= pair(&cartan[i], &root.coroot);
            if seen.insert(image.root.clone()) {
                let reflected = labels.iter().zip(&cartan[i]).map(|(x, a)| x - labels[i] * a);
                pending.push((image, reflected.collect()));
            }
        }
        roots.push(root);
    }
    roots.sort_by_cached_key(|root| (root.height(), Reverse(root.root.clone())));
    roots
}
