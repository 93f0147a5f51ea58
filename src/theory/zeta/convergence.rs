//! Whether a zeta value converges.
//!
//! A form is comparable to the largest label that it involves. So the sum converges exactly if, for
//! every non-empty set I of nodes, the exponents of the roots that involve I add up to more than |I|.

use std::collections::{BTreeMap, HashMap};

use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::summation::SimpleGroup;

/// A set of nodes, one bit each.
type Nodes = u128;

/// The least amount by which those sums exceed |I|. `exponents` has one for each root of `group`.
pub(super) fn require(group: &SimpleGroup, exponents: &[i32]) -> Result<u64> {
    let mut supports = BTreeMap::<Nodes, i64>::new();
    for (coroot, &exponent) in group.coroots().zip(exponents) {
        let support = coroot.iter().rev().fold(0, |nodes, &c| nodes << 1 | Nodes::from(c != 0));
        *supports.entry(support).or_default() += i64::from(exponent);
    }
    let inside = |nodes: Nodes| -> i64 {
        supports.iter().filter(|(support, _)| *support & !nodes == 0).map(|(_, s)| s).sum()
    };
    let edges = || supports.keys().filter(|support| support.count_ones() == 2);
    let all: Nodes = (1 << group.rank()) - 1;
    // The supports of the roots are all the connected sets of nodes.
    let piece = |&nodes: &Nodes| Piece {
        nodes,
        with_neighbours: edges().filter(|edge| *edge & nodes != 0).fold(nodes, |a, b| a | b),
        gain: inside(nodes) - i64::from(nodes.count_ones()),
    };
    let pieces: Vec<_> = supports.keys().filter(|&&nodes| nodes != all).map(piece).collect();
    let (_, bounded) = best(all, &pieces, &mut HashMap::new());
    let (growing, total) = (all & !bounded, inside(all) - inside(bounded));
    let count = growing.count_ones();
    if total > count.into() {
        return Ok(total as u64 - u64::from(count));
    }
    let nodes = group.component.nodes.clone().zip(0..).filter(|(_, bit)| growing >> bit & 1 == 1);
    let roots: Vec<_> = nodes.map(|(node, _)| format!("a{}", node + 1)).collect();
    Err(Error::NoAnswer(format!(
        "the sum diverges: the exponents of the roots that involve {} add up to {total}, and they \
         must add up to more than {count}. Raise these exponents; analytic continuation is not offered",
        roots.join(" or "),
    )))
}

/// The same for the sum with the factor e^(2πi⟨`point`, λ⟩), and for the sets of nodes at which the
/// point has whole coordinates.
///
/// Without a numerator, the terms fall monotonically in each label that some form involves. A root of
/// unity other than 1 then makes the sum over that label converge, as a sum over growing boxes.
pub(super) fn with_signs(
    group: &SimpleGroup,
    exponents: &[i32],
    point: &[Rational],
) -> Result<u64> {
    if exponents.iter().any(|&s| s < 0) {
        require(group, exponents)?;
    }
    let mut raised = exponents.to_vec();
    for (form, exponent) in group.coroots().zip(&mut raised).take(group.rank()) {
        let node = form.iter().position(|&c| c != 0).unwrap_or(0);
        let falls = group.coroots().zip(exponents).any(|(form, &s)| form[node] != 0 && s > 0);
        if falls && !point[node].is_integer() {
            // This is more than all other exponents together, so no set with this node is the worst.
            *exponent += 1 << 29;
        }
    }
    require(group, &raised)
}

/// A connected set of nodes that may stay bounded while the other labels grow.
struct Piece {
    nodes: Nodes,
    with_neighbours: Nodes,
    /// The exponents of the roots inside it, less its number of nodes.
    gain: i64,
}

/// The greatest total gain of pieces within `free` that do not touch, and their union.
fn best(free: Nodes, pieces: &[Piece], known: &mut HashMap<Nodes, (i64, Nodes)>) -> (i64, Nodes) {
    if free == 0 {
        return (0, 0);
    } else if let Some(&found) = known.get(&free) {
        return found;
    }
    let first = 1 << free.trailing_zeros();
    let mut found = best(free & !first, pieces, known);
    for piece in pieces.iter().filter(|piece| piece.nodes & first != 0 && piece.nodes & !free == 0)
    {
        let (gain, nodes) = best(free & !piece.with_neighbours, pieces, known);
        found = found.max((gain + piece.gain, nodes | piece.nodes));
    }
    known.insert(free, found);
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lie::Group;

    #[test]
    fn agrees_with_trying_every_set_of_nodes() {
        let (mut random, mut verdicts) = (fastrand::Rng::with_seed(4), [0, 0]);
        for name in ["A1", "A2", "G2", "A4", "B3", "D4", "D5", "F4", "E6"] {
            let system = Group::of(name).root_system();
            for _ in 0..40 {
                let exponents: Vec<i32> = system.roots.iter().map(|_| random.i32(-1..=2)).collect();
                let converges = (1_u32..1 << system.rank()).all(|set| {
                    let involves =
                        |root: &[i64]| (0..root.len()).any(|i| set >> i & 1 == 1 && root[i] != 0);
                    let roots =
                        system.roots.iter().zip(&exponents).filter(|(r, _)| involves(&r.root));
                    roots.map(|(_, s)| s).sum::<i32>() > set.count_ones() as i32
                });
                assert_eq!(require(&SimpleGroup::all(&system)[0], &exponents).is_ok(), converges);
                verdicts[usize::from(converges)] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
    }
}
