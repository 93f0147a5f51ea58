//! The arguments of a multiple zeta value.

use super::budget::Budget;
use super::exponents::exponent;
use super::expression::integer;
use super::fault::Parsed;
use super::limits::{DEPTH, NESTING};
use super::phrase::Phrase;
use super::token::{LetterE, tokens, too_deep};

/// `5,3,1,1` or `ζ(5, 3, 1, 1)`. As in the literature, `{3,1}^2` is `3,1,3,1`.
pub(crate) fn arguments(text: &str, budget: &mut Budget) -> Parsed<Vec<i32>> {
    let tokens = tokens(text, LetterE::PowerOfTen)?;
    let named = tokens.first().is_some_and(|token| token.is_word("zeta"));
    list(&Phrase::new(text, &tokens).part(usize::from(named), tokens.len()), 0, budget)
}

fn list(phrase: &Phrase, depth: usize, budget: &mut Budget) -> Parsed<Vec<i32>> {
    let mut all = Vec::new();
    for entry in phrase.entries() {
        match &entry.split("^")[..] {
            [_] => all.push(exponent(&entry, budget)?),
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
