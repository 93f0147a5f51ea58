//! One simple factor of a group, with the figures that its sums need.

use num_bigint::BigInt;

use crate::lie::{Component, Root, RootSystem};

pub(crate) struct SimpleGroup<'a> {
    pub component: &'a Component,
    /// Its positive roots by height, so the first are the simple roots.
    pub roots: Vec<&'a Root>,
    /// Where each stands among the roots of the whole group.
    places: Vec<usize>,
}

impl<'a> SimpleGroup<'a> {
    pub fn all(system: &'a RootSystem) -> Vec<Self> {
        let simple = |component: &'a Component| {
            let is_ours = |root: &Root| root.root[component.nodes.clone()].iter().any(|&c| c != 0);
            let ours = system.roots.iter().zip(0..).filter(|(root, _)| is_ours(root));
            let (roots, places) = ours.unzip();
            Self { component, roots, places }
        };
        system.components.iter().map(simple).collect()
    }

    pub fn rank(&self) -> usize {
        self.component.nodes.len()
    }

    /// Our entries of a list that has one for each root of the whole group.
    pub fn select<T: Copy>(&self, list: &[T]) -> Vec<T> {
        self.places.iter().map(|&place| list[place]).collect()
    }

    /// The positive coroots, over our own nodes.
    pub fn coroots(&self) -> impl Iterator<Item = &'a [i64]> {
        self.roots.iter().map(|root| &root.coroot[self.component.nodes.clone()])
    }

    /// The orders of the nodes that are symmetries of A, of D and of E6, where the rank allows.
    pub fn involutions(&self) -> Vec<Vec<usize>> {
        let rank = self.rank();
        let mut fork: Vec<usize> = (0..rank).collect();
        fork[rank.saturating_sub(2)..].reverse();
        let all = [(0..rank).rev().collect(), fork, vec![5, 1, 4, 3, 2, 0]];
        all.into_iter().filter(|image| image.len() == rank).collect()
    }

    /// |Z|, the number of the alcove's vertices with mark 1.
    pub fn centre_order(&self) -> usize {
        1 + self.component.highest.root.iter().filter(|&&mark| mark == 1).count()
    }

    /// Whether every representation is its own dual. That is so if all exponents are odd, and each
    /// odd exponent gives one more root of odd height than of even height.
    pub fn is_self_dual(&self) -> bool {
        let odd = self.roots.iter().filter(|root| root.height() % 2 == 1).count();
        2 * odd == self.roots.len() + self.rank()
    }

    /// fq, the Gram determinant of the simple coroots.
    pub fn gram(&self) -> BigInt {
        let simple = self.roots[..self.rank()].iter().map(|root| root.shortness);
        simple.product::<BigInt>() * self.centre_order()
    }

    /// Π (θ|θ)/(α|α) over the positive roots.
    pub fn shortness(&self) -> BigInt {
        self.roots.iter().map(|root| root.shortness).product()
    }

    /// Π ⟨ρ, α∨⟩, the denominator of Weyl's dimension formula.
    pub fn heights(&self) -> BigInt {
        self.coroots().map(|coroot| coroot.iter().sum::<i64>()).product()
    }
}
