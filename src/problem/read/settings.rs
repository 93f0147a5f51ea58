//! The fields that say how to compute, and that a configuration can fill.

use std::ops::RangeInclusive;
use std::time::Duration;

use bytesize::ByteSize;

use super::budget::Budget;
use super::expression::integer;
use super::fault::{Field, Parsed, excerpt, fault, nearest};
use super::phrase::Phrase;
use super::token::{LetterE, tokens};
use crate::arrangement::BasisKind;
use crate::error::Result;
use crate::lie::Coords;
use crate::problem::limits::DIGITS;
use crate::problem::{Draft, Engine, Kind, Request};

/// The request of a draft but for its `jump_to`, with what the kind has no use for left out.
pub(crate) fn request(draft: &Draft) -> Result<Request> {
    use Kind::*;
    let applies = |kinds: &[Kind]| kinds.contains(&draft.kind);
    let field = |name, text, applies: bool| Field::new(name, if applies { text } else { "" });
    let own_forms = draft.kind == Series && !draft.forms.trim().is_empty();
    let (one_sum, sums) = (applies(&[Volume, Series, Zeta]), !applies(&[Mzv, Verlinde]));
    let coords = Coords::ALL.map(|coords| (coords.name(), coords));
    let bases = BasisKind::ALL.map(|kind| (kind.name(), kind));
    let [residue, summation] = [Engine::Residue, Engine::Summation].map(|e| (e.name(), Some(e)));
    let digits = |text| whole(text, "the number of digits", 1..=DIGITS as i64, &mut Budget::new());
    let defaults = Request::default();
    Ok(Request {
        coords: field("coords", &*draft.coords, one_sum && !own_forms)
            .optional(|text| choice(text, &coords))?
            .unwrap_or(defaults.coords),
        basis: field("basis", &draft.basis, sums).optional(|text| choice(text, &bases))?,
        method: field("method", &draft.method, sums)
            .optional(|text| choice(text, &[("auto", None), residue, summation]))?
            .flatten(),
        digits: Field::new("digits", &draft.digits).optional(digits)?.unwrap_or(defaults.digits),
        approximate: draft.approximate && sums,
        polynomial: draft.polynomial && applies(&[Volume, Series, Verlinde]),
        step: draft.step && draft.kind == Series,
        jump_to: None,
        contributions: draft.contributions && one_sum,
        check: draft.check,
        time_limit: Field::new("time_limit", &draft.time_limit).optional(duration)?,
        memory_limit: Field::new("memory_limit", &draft.memory_limit).optional(size)?,
    })
}

/// A field that holds one integer, in a range within that of `u32`.
pub(super) fn whole(
    text: &str,
    what: &str,
    range: RangeInclusive<i64>,
    budget: &mut Budget,
) -> Parsed<u32> {
    let tokens = tokens(text, LetterE::PowerOfTen)?;
    Ok(integer(&Phrase::new(text, &tokens), what, range, budget)? as u32)
}

/// The value that `word` names in any letter case, or a message that lists the names.
pub(crate) fn choose<T: Copy>(word: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let names = || choices.iter().map(|&(name, _)| name);
    if let Some(&(_, value)) = choices.iter().find(|c| c.0.eq_ignore_ascii_case(word.trim())) {
        return Ok(value);
    }
    let (typed, all) = (excerpt(word), names().collect::<Vec<_>>().join(", "));
    let meant = nearest(word, names()).map(|name| format!("; did you mean `{name}`?"));
    Err(format!("`{typed}` is none of {all}{}", meant.unwrap_or_default()))
}

fn choice<T: Copy>(text: &str, choices: &[(&str, T)]) -> Parsed<T> {
    choose(text, choices).or_else(|message| fault(0..text.len(), message))
}

/// A bare number counts seconds.
fn duration(text: &str) -> Parsed<Duration> {
    const CENTURY: Duration = Duration::from_secs(36_525 * 24 * 3600);
    let mut spelt = text.trim().to_lowercase();
    if spelt.chars().all(|c| c.is_ascii_digit() || c == '.') {
        spelt.push('s');
    }
    // A sum of seconds near 2⁶⁴ panics inside humantime. Short counts of few units cannot reach it.
    let modest =
        spelt.len() < 200 && spelt.split(|c: char| !c.is_ascii_digit()).all(|n| n.len() < 11);
    match modest.then(|| humantime::parse_duration(&spelt)) {
        Some(Ok(time)) if !time.is_zero() && time <= CENTURY => Ok(time),
        _ => fault(
            0..text.len(),
            "write a time above 0 and up to 100 years, as 90s, 10min, 24h or 7d",
        ),
    }
}

/// A bare number counts bytes.
fn size(text: &str) -> Parsed<u64> {
    match text.trim().parse::<ByteSize>() {
        Ok(size) if size.as_u64() > 0 && size <= ByteSize::pb(1) => Ok(size.as_u64()),
        _ => fault(0..text.len(), "write a size above 0 and up to 1PB, as 500MB, 1.5GB or 4GiB"),
    }
}
