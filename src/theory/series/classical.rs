//! The diagonal bases of a root system: the paper's own for the classical types, and nbc for all.

use std::collections::HashMap;

use crate::arrangement::{BasisKind, Block, DiagonalBasis, Oriented};
use crate::error::{Error, Result};
use crate::lie::{Factor, Family, Root, RootSystem};

/// The kinds that exist for these factors, the usual one first.
pub(crate) fn basis_kinds(factors: &[Factor]) -> Vec<BasisKind> {
    let exists = |kind: &BasisKind| {
        factors.iter().all(|factor| match kind {
            BasisKind::Permutation => factor.family() == Family::A,
            BasisKind::Flag => factor.family() <= Family::C,
            BasisKind::Nbc => true,
        })
    };
    BasisKind::ALL.into_iter().filter(exists).collect()
}

/// The hyperplanes are the positive roots in their order.
pub(crate) fn diagonal_basis(
    system: &RootSystem,
    wanted: Option<BasisKind>,
) -> Result<DiagonalBasis> {
    let kinds = basis_kinds(&system.factors);
    let kind = wanted.unwrap_or(kinds[0]);
    if !kinds.contains(&kind) {
        let types = if kind == BasisKind::Flag { "the types A, B and C" } else { "type A" };
        let (kind, other) = (kind.name(), kinds[0].name());
        return Err(Error::NoAnswer(format!(
            "the {kind} basis exists only for {types}. Use the basis {other}"
        )));
    }
    if kind == BasisKind::Nbc {
        let coroots: Vec<_> = system.roots.iter().map(|root| root.coroot.clone()).collect();
        let heights: Vec<_> = system.roots.iter().map(Root::height).collect();
        return Ok(DiagonalBasis::nbc_of_roots(&coroots, &heights));
    }
    // A classical root is known by the signs of its one or two ambient coordinates.
    let mut by_signs = HashMap::new();
    for (hyperplane, root) in system.roots.iter().enumerate() {
        let ambient = system.ambient_root(root);
        let present = || ambient.iter().enumerate().filter(|(_, x)| !x.is_zero());
        for negated in [false, true] {
            let signs: Vec<_> = present().map(|(i, x)| (i, x.is_positive() != negated)).collect();
            by_signs.insert(signs, Oriented { hyperplane, negated });
        }
    }
    let (mut blocks, mut first) = (Vec::new(), 0);
    for factor in &system.factors {
        let type_a = factor.family() == Family::A;
        let n = factor.rank() + usize::from(type_a);
        // e_i ± e_j, or e_i alone if j = i.
        let root = |i: usize, j: usize, plus: bool| {
            let mut signs = vec![(first + i, true), (first + j, plus)];
            signs.truncate(if i == j { 1 } else { 2 });
            signs.sort_unstable();
            by_signs.get(&signs).copied()
        };
        if kind == BasisKind::Permutation {
            let unread = Oriented { hyperplane: 0, negated: false };
            let from = |i| (0..n).map(|j| root(i, j, false).unwrap_or(unread)).collect();
            blocks.push(Block::Path { edges: (0..n - 1).map(from).collect() });
        } else {
            let options =
                |i: usize| (0..=i).rev().flat_map(move |j| [(j, false), (j, true)]).skip(1);
            let choice =
                |i| Block::Choice(options(i).filter_map(|(j, plus)| root(i, j, plus)).collect());
            blocks.extend((usize::from(type_a)..n).map(choice));
        }
        first += n;
    }
    Ok(DiagonalBasis::product(kind, blocks))
}
