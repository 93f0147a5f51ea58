//! Dynkin diagrams in characters, with Bourbaki's numbering.

use crate::lie::{Factor, Family, Group};

/// The columns from one node to the next.
const PITCH: usize = 4;

/// The factors one below the other, their nodes numbered in one run. An arrow points to the
/// shorter root.
pub(crate) fn dynkin(group: &Group, ascii: bool) -> Vec<String> {
    let (mut lines, mut before) = (Vec::new(), 0);
    for &factor in &group.factors {
        lines.extend(diagram(factor, before));
        before += factor.rank();
    }
    if ascii { lines.iter().map(|line| super::ascii(line)).collect() } else { lines }
}

fn diagram(factor: Factor, before: usize) -> Vec<String> {
    let (family, rank) = (factor.family(), factor.rank());
    // The node that stands above the row, with the place in the row that it is joined to.
    let branch = match family {
        Family::D if rank >= 3 => Some((rank, rank - 3)),
        Family::E => Some((2, 2)),
        _ => None,
    };
    let row: Vec<_> = (1..=rank).filter(|&node| branch.is_none_or(|(up, _)| up != node)).collect();
    let bond = |left: usize| match family {
        Family::B if left + 1 == rank => "═>═",
        Family::C if left + 1 == rank => "═<═",
        Family::D if rank == 2 => "   ",
        Family::F if left == 2 => "═>═",
        Family::G => "≣<≣",
        _ => "───",
    };
    let mut lines = Vec::new();
    if let Some((node, place)) = branch {
        let indent = " ".repeat(PITCH * place);
        lines.extend([format!("{indent}● {}", before + node), format!("{indent}│")]);
    }
    let bonds = row[..row.len() - 1].iter().map(|&left| format!("{}●", bond(left)));
    lines.push(["●".to_owned()].into_iter().chain(bonds).collect());
    let numbers: String = row.iter().map(|node| format!("{:<PITCH$}", before + node)).collect();
    lines.push(numbers.trim_end().into());
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn diagrams_are_those_of_bourbakis_plates() {
        let drawn = |name| dynkin(&Group::of(name), true);
        assert_eq!(drawn("B3"), ["o---o=>=o", "1   2   3"]);
        assert_eq!(drawn("C3"), ["o---o=<=o", "1   2   3"]);
        assert_eq!(drawn("F4"), ["o---o=>=o---o", "1   2   3   4"]);
        assert_eq!(drawn("D4"), ["    o 4", "    |", "o---o---o", "1   2   3"]);
        assert_eq!(drawn("D3"), ["o 3", "|", "o---o", "1   2"]);
        let e6 = ["        o 2", "        |", "o---o---o---o---o", "1   3   4   5   6"];
        assert_eq!(drawn("E6"), e6);
        assert_eq!(drawn("A1xG2"), ["o", "1", "o#<#o", "2   3"]);
    }
}
