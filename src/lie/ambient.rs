//! Weights in Bourbaki's coordinates, where Weyl's numerator is a short sum of determinants.
//!
//! For the classical types it is one determinant, or two. An exceptional Weyl group contains a
//! classical one of small index: S₃ in G2, B4 in F4, and D5, D6, D8 in E6, E7, E8.

use std::collections::HashSet;

use num_traits::ToPrimitive;

use super::{Family, RootSystem, pair};
use crate::exact::matrix::combine;
use crate::exact::{Rational, Vector};

/// The weights of a simple group in ambient coordinates, multiplied by `unit` to make them integers.
pub(crate) struct Ambient {
    pub fundamental: Vec<Vec<i64>>,
    /// The positive roots, if the subgroup has more than one coset.
    roots: Vec<Vec<i64>>,
    pub unit: i64,
    /// The basic form is the dot product divided by this.
    pub norm: i64,
    pub family: Family,
    pub subgroup: ClassicalSubgroup,
}

/// A classical Weyl group that acts on the first `size` coordinates.
#[derive(Clone, Copy)]
pub(crate) struct ClassicalSubgroup {
    pub signs: SignChanges,
    pub size: usize,
    pub index: u32,
}

/// The changes of sign that come with the permutations.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SignChanges {
    None,
    Any,
    Even,
}

impl ClassicalSubgroup {
    pub fn of(system: &RootSystem) -> Self {
        let rank = system.rank();
        let (signs, size, index) = match (system.factors[0].family(), rank) {
            (Family::A, _) => (SignChanges::None, rank + 1, 1),
            (Family::B | Family::C, _) => (SignChanges::Any, rank, 1),
            (Family::D, _) => (SignChanges::Even, rank, 1),
            (Family::E, 6) => (SignChanges::Even, 5, 27),
            (Family::E, 7) => (SignChanges::Even, 6, 126),
            (Family::E, _) => (SignChanges::Even, 8, 135),
            (Family::F, _) => (SignChanges::Any, 4, 3),
            (Family::G, _) => (SignChanges::None, 3, 2),
        };
        Self { signs, size, index }
    }

    fn has(self, root: &[i64]) -> bool {
        root.iter().filter(|&&x| x != 0).count() <= 2 && root[self.size..].iter().all(|&x| x == 0)
    }
}

impl Ambient {
    pub fn new(system: &RootSystem, inverse_cartan: &[Vector]) -> Self {
        let simple = &system.roots[..system.rank()];
        let simple: Vec<_> = simple.iter().map(|root| system.ambient_root(root)).collect();
        let weights: Vec<_> = inverse_cartan.iter().flat_map(|row| combine(row, &simple)).collect();
        let (entries, unit) = Rational::over_one_denominator(&weights);
        let small = |x: &num_bigint::BigInt| x.to_i64().expect("of the size of the rank squared");
        let rows = entries.chunks(simple[0].len()).map(|row| row.iter().map(small).collect());
        let (family, subgroup) = (system.factors[0].family(), ClassicalSubgroup::of(system));
        let (fundamental, unit) = (rows.collect(), small(&unit));
        let mut ambient = Self { fundamental, roots: Vec::new(), unit, norm: 0, family, subgroup };
        let highest = ambient.point(&system.labels(&system.components[0].highest));
        ambient.norm = pair(&highest, &highest) / 2;
        if subgroup.index > 1 {
            let roots = system.roots.iter().map(|root| ambient.point(&system.labels(root)));
            ambient.roots = roots.collect();
        }
        ambient
    }

    /// The weight with these Dynkin labels.
    pub fn point(&self, labels: &[i64]) -> Vec<i64> {
        let entry = |j: usize| labels.iter().zip(&self.fundamental).map(|(c, w)| c * w[j]).sum();
        (0..self.fundamental[0].len()).map(entry).collect()
    }

    /// For one w in each coset of the subgroup: whether its sign is −1, and the images of `weights`.
    ///
    /// The first weight is regular and dominant, and w keeps it dominant for the subgroup. Those
    /// images fill a convex cone with chambers, so reflections connect them.
    pub fn cosets(&self, weights: Vec<Vec<i64>>) -> Vec<(bool, Vec<Vec<i64>>)> {
        let walls: Vec<_> = self.roots.iter().filter(|root| self.subgroup.has(root)).collect();
        let mut seen = HashSet::from([weights[0].clone()]);
        let (mut pending, mut found) = (vec![(false, weights)], Vec::new());
        while let Some((odd, weights)) = pending.pop() {
            for root in &self.roots {
                let reflected = |weight: &Vec<i64>| -> Vec<i64> {
                    let multiple = 2 * pair(weight, root) / pair(root, root);
                    weight.iter().zip(root).map(|(x, a)| x - multiple * a).collect()
                };
                let first = reflected(&weights[0]);
                if walls.iter().all(|wall| pair(wall, &first) > 0) && seen.insert(first) {
                    pending.push((!odd, weights.iter().map(reflected).collect()));
                }
            }
            found.push((odd, weights));
        }
        found
    }
}
