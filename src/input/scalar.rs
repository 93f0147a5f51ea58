//! Single values: an integer, a word from a list, a time and a size.

use std::ops::RangeInclusive;
use std::time::Duration;

use bytesize::ByteSize;

use super::budget::Budget;
use super::expression::integer;
use super::fault::{Parsed, excerpt, fault, nearest};
use super::phrase::Phrase;
use super::token::{LetterE, tokens};

/// A field that holds one integer, in a range within that of `T`.
pub(crate) fn whole<T: TryFrom<i64>>(
    text: &str,
    what: &str,
    range: RangeInclusive<i64>,
    budget: &mut Budget,
) -> Parsed<T> {
    let tokens = tokens(text, LetterE::PowerOfTen)?;
    let phrase = Phrase::new(text, &tokens);
    phrase.needs(integer(&phrase, what, range, budget)?.try_into().ok(), "this is too large")
}

pub(crate) fn is_infinity(text: &str) -> bool {
    let word = text.trim().trim_matches('$').to_lowercase();
    ["inf", "infinity", "infty", r"\infty", "oo", "∞"].contains(&&*word)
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

pub(crate) fn choice<T: Copy>(text: &str, choices: &[(&str, T)]) -> Parsed<T> {
    choose(text, choices).or_else(|message| fault(0..text.len(), message))
}

/// A bare number counts seconds.
pub(crate) fn duration(text: &str) -> Parsed<Duration> {
    const CENTURY: Duration = Duration::from_secs(36_525 * 24 * 3600);
    let mut spelt = text.trim().to_lowercase();
    if spelt.chars().all(|c| c.is_ascii_digit() || c == '.') {
        spelt.push('s');
    }
    // A sum of seconds near 2⁶⁴ panics inside humantime. Short counts of few units cannot reach it.
    let modest =
        spelt.len() < 200 && spelt.split(|c: char| !c.is_ascii_digit()).all(|n| n.len() < 11);
    let message = "write a time above 0 and up to 100 years, as 90s, 10min, 24h or 7d";
    match modest.then(|| humantime::parse_duration(&spelt)) {
        Some(Ok(time)) if !time.is_zero() && time <= CENTURY => Ok(time),
        _ => fault(0..text.len(), message),
    }
}

/// A bare number counts bytes.
pub(crate) fn size(text: &str) -> Parsed<u64> {
    match text.trim().parse::<ByteSize>() {
        Ok(size) if size.as_u64() > 0 && size <= ByteSize::pb(1) => Ok(size.as_u64()),
        _ => fault(0..text.len(), "write a size above 0 and up to 1PB, as 500MB, 1.5GB or 4GiB"),
    }
}
