//! The rows of a table: its groups and its range of genera.

use std::collections::BTreeSet;

use super::budget::Budget;
use super::expression::integer;
use super::fault::Parsed;
use super::phrase::Phrase;
use super::token::{LetterE, tokens};
use crate::lie::{Factor, Family, Group};
use crate::problem::limits::{GENUS, TABLE_ROWS};

/// For groups that are named without a genus.
pub(super) const DEFAULT_GENERA: [u32; 3] = [2, 3, 4];

/// The groups of the paper's two tables in its order, each with its highest genus.
pub(super) fn paper_groups() -> impl Iterator<Item = (Group, u32)> {
    let families = [(Family::A, 4), (Family::D, 4), (Family::B, 3), (Family::C, 3)];
    families.into_iter().flat_map(|(family, in_rank_4)| {
        let row = move |(rank, top)| Some((Factor::new(family, rank)?.into(), top));
        (2..).zip([10, 5, in_rank_4, 2]).filter_map(row)
    })
}

pub(super) fn paper_rows() -> Vec<(Group, u32)> {
    paper_groups().flat_map(|(group, top)| (2..=top).map(move |g| (group.clone(), g))).collect()
}

/// The rising genera of `3`, `2..10`, `2-10` or `2,5..7`, for a table of this many groups.
pub(super) fn genera(text: &str, groups: usize, budget: &mut Budget) -> Parsed<Vec<u32>> {
    let tokens = tokens(text, LetterE::PowerOfTen)?;
    let phrase = Phrase::new(text, &tokens);
    let mut genera = BTreeSet::new();
    for entry in phrase.entries().iter().map(Phrase::bare) {
        let dashed =
            matches!(entry.tokens, [a, dash, b] if a.is_number() && dash.is('-') && b.is_number());
        let mut genus = |end| integer(end, "the genus of a table", 2..=GENUS, budget);
        let ends = entry.split(if dashed { "-" } else { ".=" });
        let range = match &ends[..] {
            [only] => genus(only).map(|g| g..=g)?,
            [low, high] => genus(low)?..=genus(high)?,
            _ => return entry.fault("a range has two ends, as in 2..10"),
        };
        if range.is_empty() {
            let (high, low) = range.into_inner();
            return entry.fault(format!("this range is empty; did you mean {low}..{high}?"));
        }
        budget.spend(100 * range.clone().count() as u64, &entry.span)?;
        genera.extend(range.map(|g| g as u32));
    }
    if genera.len() * groups > TABLE_ROWS {
        let message = format!("the table has more than {TABLE_ROWS} rows, which is the limit");
        return phrase.fault(message);
    }
    Ok(genera.into_iter().collect())
}
