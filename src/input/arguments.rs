//! The arguments of a multiple zeta value.

use super::budget::Budget;
use super::exponents::exponent;
use super::expression::integer;
use super::fault::Parsed;
use super::limits::{DEPTH, NESTING};
use super::phrase::Phrase;
use super::token::{LetterE, Symbol, tokens, too_deep};

/// `5,3,1,1` or `ζ(5, 3, 1, 1)`, each with whether it is barred, as in `\bar{2}`. As in the
/// literature, `{3,1}^2` is `3,1,3,1`.
pub(crate) fn arguments(text: &str, budget: &mut Budget) -> Parsed<Vec<(i32, bool)>> {
    let tokens = tokens(text, LetterE::PowerOfTen)?;
    let named = tokens.first().is_some_and(|token| token.is_word("zeta"));
    list(&Phrase::new(text, &tokens).part(usize::from(named), tokens.len()), 0, budget)
}

fn argument(entry: &Phrase, budget: &mut Budget) -> Parsed<(i32, bool)> {
    if entry.tokens.first().is_none_or(|token| token.symbol != Symbol::Bar) {
        return Ok((exponent(entry, budget)?, false));
    }
    // Without braces, a bar is over one character.
    let under = entry.part(1, entry.tokens.len());
    match under.tokens {
        [only] if entry.text[only.span.clone()].chars().count() == 1 => {}
        _ if under.is_bracketed() => {}
        _ => return entry.fault(r"write a barred argument with braces, as in \bar{12}"),
    }
    Ok((exponent(&under, budget)?, true))
}

fn list(phrase: &Phrase, depth: usize, budget: &mut Budget) -> Parsed<Vec<(i32, bool)>> {
    let mut all = Vec::new();
    for entry in phrase.entries() {
        match &entry.split("^")[..] {
            [_] => all.push(argument(&entry, budget)?),
            _ if depth == NESTING => return entry.fault(too_deep()),
            [block, count] if block.is_bracketed() => {
                let count = integer(count, "a count", 0..=DEPTH, budget)?;
                all.extend(list(block, depth + 1, budget)?.repeat(count as usize));
            }
            _ => {
                let message = "this could be a power, or a repeated argument; for the second \
                               write it with braces, as in {2}^5, and otherwise work the number out";
                return entry.fault(message);
            }
        }
        if all.len() > DEPTH as usize {
            return phrase
                .fault(format!("there are more than {DEPTH} arguments, which is the limit"));
        }
    }
    if all.is_empty() {
        phrase.fault("there is no argument; write some such as 3,1")
    } else {
        Ok(all)
    }
}
