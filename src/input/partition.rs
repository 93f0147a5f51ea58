//! A weight of SU(n) by the rows of its Young diagram.

use super::budget::Budget;
use super::expression::integer;
use super::fault::Parsed;
use super::limits::LEVEL;
use super::phrase::Phrase;
use super::point::name;
use crate::exact::Vector;
use crate::exact::matrix::rationals;
use crate::lie::{Family, RootSystem};

/// The n rows of `partition 2,1`.
pub(super) fn rows(phrase: &Phrase, system: &RootSystem, budget: &mut Budget) -> Parsed<Vector> {
    if !matches!(system.factors[..], [only] if only.family() == Family::A) {
        return phrase.fault(format!(
            "a partition names a weight of SU(n) only; for {} write labels, or a sum such as 2e1+e2",
            name(system)
        ));
    }
    let (list, n) = (phrase.after_word(), system.rank() + 1);
    if list.tokens.is_empty() {
        return phrase.fault("the rows are missing; write them as in partition 2,1");
    } else if list.tokens.iter().any(|token| token.is('^')) {
        return list.fault("this could be a power, or a repeated row; write each row out");
    }
    let entries = if list.bare().tokens.is_empty() { Vec::new() } else { list.entries() };
    let row = |entry| integer(entry, "a row", 0..=LEVEL, budget);
    let mut rows = entries.iter().map(row).collect::<Parsed<Vec<_>>>()?;
    if !rows.is_sorted_by(|a, b| a >= b) {
        return list.fault("the rows of a partition do not rise; put the longest first");
    } else if rows.get(n).is_some_and(|&row| row > 0) {
        return list.fault(format!("a partition of SU({n}) has at most {n} rows"));
    }
    rows.resize(n, 0);
    Ok(rationals(&rows))
}
