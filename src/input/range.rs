//! Ranges and lists of integers.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::budget::Budget;
use super::expression::integer;
use super::fault::Parsed;
use super::limits::{GENUS, LEVEL, RANGE_ROWS, TABLE_ROWS};
use super::phrase::Phrase;
use super::token::{LetterE, tokens};

/// The integers of `2..10`, `2:10` or `2-10`, or `None` if the entry is no range.
fn run(
    entry: &Phrase,
    what: &str,
    bounds: RangeInclusive<i64>,
    budget: &mut Budget,
) -> Parsed<Option<RangeInclusive<i64>>> {
    let ends = entry.split(if is_dashed(entry) { "-" } else { ".=" });
    let mut end = |end| integer(end, what, bounds.clone(), budget);
    let (low, high) = match &ends[..] {
        [_] => return Ok(None),
        [low, high] => (end(low)?, end(high)?),
        _ => return entry.fault("a range has two ends, as in 2..10"),
    };
    if low > high {
        return entry.fault(format!("this range is empty; did you mean {high}..{low}?"));
    }
    Ok(Some(low..=high))
}

fn is_dashed(entry: &Phrase) -> bool {
    matches!(entry.tokens, [a, dash, b] if a.is_number() && dash.is('-') && b.is_number())
}

/// The rising genera of `3`, `2..10`, `2-10` or `2,5..7`, for a table of this many groups.
pub(crate) fn genera(text: &str, groups: usize, budget: &mut Budget) -> Parsed<Vec<u32>> {
    const WHAT: &str = "the genus of a table";
    let tokens = tokens(text, LetterE::PowerOfTen)?;
    let phrase = Phrase::new(text, &tokens);
    let mut genera = BTreeSet::new();
    for entry in phrase.entries().iter().map(Phrase::bare) {
        let range = match run(&entry, WHAT, 2..=GENUS, budget)? {
            Some(range) => range,
            None => integer(&entry, WHAT, 2..=GENUS, budget).map(|g| g..=g)?,
        };
        budget.spend(100 * range.clone().count() as u64, &entry.span)?;
        genera.extend(range.map(|g| g as u32));
    }
    if genera.len() * groups > TABLE_ROWS {
        let message = format!("the table has more than {TABLE_ROWS} rows, which is the limit");
        return phrase.fault(message);
    }
    Ok(genera.into_iter().collect())
}

/// The values of `2..5`, `1,3,8` or `0,w1,w3` in their order, or `None` for text that is one value.
/// An entry that is no integer is kept as it was typed.
pub(crate) fn values(text: &str, budget: &mut Budget) -> Parsed<Option<Vec<String>>> {
    let Ok(tokens) = tokens(text, LetterE::PowerOfTen) else { return Ok(None) };
    let (phrase, bounds) = (Phrase::new(text, &tokens), -LEVEL..=LEVEL);
    let (entries, mut values) = (phrase.entries(), Vec::new());
    for entry in entries.iter().map(Phrase::bare) {
        let typed = &text[entry.span.clone()];
        let number = integer(&entry, "", bounds.clone(), budget).ok();
        // `5-3` is a difference, and `3-5` a range.
        let range = match number {
            Some(0..) => None,
            _ => run(&entry, "the end of a range", bounds.clone(), budget)?,
        };
        match range {
            Some(range) => values.extend(range.take(RANGE_ROWS + 1).map(|n| n.to_string())),
            None if entries.len() == 1 => return Ok(None),
            None if entry.tokens.is_empty() => return entry.fault("a number is missing here"),
            None if typed.len() > 1 && typed.starts_with('0') && number.is_some() => {
                return phrase
                    .fault("this could be one number or a list; write it without separators");
            }
            None => values.push(number.map_or(typed.into(), |n| n.to_string())),
        }
        if values.len() > RANGE_ROWS {
            return phrase
                .fault(format!("this has more than {RANGE_ROWS} values, which is the limit"));
        }
    }
    Ok(Some(values))
}

/// The text that [`values`] reads as these, with consecutive integers as runs.
pub(crate) fn text(values: &[String]) -> String {
    let follows = |a: &String, b: &String| matches!((a.parse::<i64>(), b.parse::<i64>()), (Ok(a), Ok(b)) if a.checked_add(1) == Some(b));
    let run = |run: &[String]| match run {
        [only] if values.len() > 1 => only.clone(),
        _ => format!("{}..{}", run[0], run[run.len() - 1]),
    };
    values.chunk_by(follows).map(run).collect::<Vec<_>>().join(",")
}
