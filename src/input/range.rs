//! Ranges and lists of integers.

use std::collections::BTreeSet;

use super::budget::Budget;
use super::expression::integer;
use super::fault::Parsed;
use super::phrase::Phrase;
use super::token::{LetterE, tokens};
use crate::input::limits::{GENUS, TABLE_ROWS};

/// The rising genera of `3`, `2..10`, `2-10` or `2,5..7`, for a table of this many groups.
pub(crate) fn genera(text: &str, groups: usize, budget: &mut Budget) -> Parsed<Vec<u32>> {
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
