//! Exact arithmetic as it is typed, or pasted from LaTeX or a computer algebra system.

use std::ops::RangeInclusive;

use super::budget::Budget;
use super::fault::Parsed;
use super::parser::parse;
use super::phrase::Phrase;
use super::terms::Terms;
use super::token::{LetterE, tokens, tokens_with};
use super::vocabulary::{Operand, Vocabulary};
use crate::exact::{Polynomial, Rational, Vector};

/// The variables `letter`1, …, `letter`n.
#[derive(Clone, Copy)]
struct Variables {
    letter: &'static str,
    count: usize,
}

impl Vocabulary for Option<Variables> {
    type Operand = Terms;

    fn has_names(&self) -> bool {
        self.is_some()
    }

    fn meaning(&self, letters: &str, index: Option<usize>, _: &str) -> Option<Terms> {
        let count = self.filter(|variables| variables.letter == letters)?.count;
        let index = index.or((count == 1).then_some(1)).filter(|i| (1..=count).contains(i))?;
        Some(Terms::variable(index - 1))
    }

    fn unknown(&self, typed: &str) -> String {
        match self {
            None => format!("`{typed}` is not a number; write one such as 2, -1/3 or 0.25"),
            Some(Variables { letter, count: 1 }) => {
                format!("`{typed}` is unknown here; write {letter}1")
            }
            Some(Variables { letter, count }) => {
                format!("`{typed}` is unknown here; write {letter}1 to {letter}{count}")
            }
        }
    }
}

/// A whole field, in any vocabulary.
pub(crate) fn expression<V: Vocabulary>(
    text: &str,
    vocabulary: V,
    budget: &mut Budget,
) -> Parsed<V::Operand> {
    let tokens = tokens_with(text, LetterE::PowerOfTen, V::WORDS)?;
    parse(&Phrase::new(text, &tokens), vocabulary, budget)
}

/// In the variables z1, z2, …, of which there are `count`.
pub(crate) fn polynomial(text: &str, count: usize, budget: &mut Budget) -> Parsed<Polynomial> {
    let tokens = tokens(text, LetterE::PowerOfTen)?;
    let phrase = Phrase::new(text, &tokens);
    let terms = parse(&phrase, Some(Variables { letter: "z", count }), budget)?;
    terms.polynomial(count, budget, &phrase.span)
}

pub(crate) fn number(phrase: &Phrase, budget: &mut Budget) -> Parsed<Rational> {
    Ok(parse(phrase, None::<Variables>, budget)?.constant().unwrap_or_default())
}

/// `what` names the number in a message: `the genus`.
pub(crate) fn integer(
    phrase: &Phrase,
    what: &str,
    range: RangeInclusive<i64>,
    budget: &mut Budget,
) -> Parsed<i64> {
    let value = number(phrase, budget)?;
    if !value.is_integer() {
        return phrase.fault(format!("{what} must be an integer, and `{}` is not", phrase.typed()));
    }
    match value.to_i64().filter(|n| range.contains(n)) {
        Some(n) => Ok(n),
        None if value > (*range.end()).into() => {
            phrase.fault(format!("{what} is above {}, which is the limit", range.end()))
        }
        None => phrase.fault(format!("{what} must be at least {}", range.start())),
    }
}

/// The coefficients of `letter`1, …, `letter`n, or `None` if the phrase is not linear in them.
pub(super) fn linear(
    phrase: &Phrase,
    letter: &'static str,
    count: usize,
    budget: &mut Budget,
) -> Parsed<Option<Vector>> {
    Ok(parse(phrase, Some(Variables { letter, count }), budget)?.linear(count))
}
