//! Lists of linear forms: as vectors, or written with variables.

use std::collections::HashMap;

use super::budget::Budget;
use super::expression::linear;
use super::fault::{Parsed, excerpt, fault};
use super::glyph::{font, glyphs};
use super::limits::RANK;
use super::phrase::Phrase;
use super::point::{entries, numbers, rows, within_limit};
use super::token::{Gap, LetterE, Symbol, Token, tokens};
use crate::exact::{Rational, Vector};

pub(crate) fn forms(text: &str, budget: &mut Budget) -> Parsed<Vec<Vector>> {
    let (tokens, names) = numbered(text)?;
    let phrase = Phrase::new(text, &tokens);
    let rows = if names.is_empty() { rows(&phrase)? } else { expressions(&phrase)? };
    let rank = if names.is_empty() { rows[0].entries().len() } else { names.len() };
    if rank > RANK {
        return rows[0].fault(format!(
            "this form has more than {RANK} coordinates, which is the limit; separate forms with `;`"
        ));
    }
    let form = |row: &Phrase| {
        let form = if names.is_empty() {
            numbers(&entries(row, rank, || "the first form".into(), "")?, budget)?
        } else {
            let message =
                "a form is linear and has no constant term, as 2m+n; give powers as exponents";
            row.needs(linear(row, "z", rank, budget)?, message)?
        };
        if form.iter().all(Rational::is_zero) {
            return row.fault("a form cannot be zero, since the series divides by it; remove it");
        }
        Ok(form)
    };
    rows.iter().map(form).collect()
}

/// The names of the coordinates in their order, or none if the forms are vectors.
pub(super) fn coordinates(text: &str) -> Vec<String> {
    numbered(text).map(|(_, names)| names).unwrap_or_default()
}

/// The tokens with z1, z2, … for the variables, and the variables' own names.
fn numbered(text: &str) -> Parsed<(Vec<Token>, Vec<String>)> {
    let mut all = tokens(text, LetterE::PowerOfTen)?;
    if all.iter().any(|token| token.variable() == Some("e")) {
        all = tokens(text, LetterE::BasisVector)?;
    }
    let (mut own, mut highest) = (Vec::<(Symbol, String)>::new(), 0);
    let mut spellings = HashMap::new();
    for token in all.iter_mut().filter(|token| token.variable().is_some()) {
        let (name, typed) = (token.variable().unwrap_or_default(), &text[token.span.clone()]);
        let letters: String = typed.chars().filter(|c| c.is_alphabetic()).collect();
        let is_greek = glyphs(typed)?.get(name.len() - 1).is_some_and(|glyph| glyph.1.start == 0);
        if name.len() > 1 && !is_greek {
            let message = "this is no number, and a variable has one letter, as in m;n;m+n";
            return fault(token.span.clone(), message);
        }
        let spelling =
            (letters, font(text, token.span.start + usize::from(typed.starts_with('{'))));
        if *spellings.entry(name.to_owned()).or_insert(spelling.clone()) != spelling {
            let message = "letters that differ only in case, type or alphabet could be one \
                           variable or two; write them alike, or take another letter";
            return fault(token.span.clone(), message);
        }
        let known = own.iter().position(|(symbol, _)| *symbol == token.symbol);
        let number = match (&token.symbol, known) {
            (Symbol::Name(name, Some(number @ 1..)), _) if &**name == "z" => {
                highest = highest.max(*number);
                *number
            }
            (_, Some(place)) => place + 1,
            (symbol, None) => {
                own.push((symbol.clone(), excerpt(&text[token.span.clone()])));
                own.len()
            }
        };
        if number > RANK {
            return fault(token.span.clone(), format!("a form has at most {RANK} coordinates"));
        } else if highest > 0 && !own.is_empty() {
            let message = "z1, z2, … keep their numbers, so other names have no place among them; use one kind of name";
            return fault(token.span.clone(), message);
        }
        token.symbol = Symbol::Name("z".into(), Some(number));
    }
    let names = own.into_iter().map(|(_, name)| name).chain((1..=highest).map(|i| format!("z{i}")));
    Ok((all, names.collect()))
}

/// The forms of `m;n;m+n` or `[m, n, m+n]`, or one on each line.
fn expressions<'a>(phrase: &Phrase<'a>) -> Parsed<Vec<Phrase<'a>>> {
    let pieces = phrase.bare().split(";,");
    within_limit(pieces.iter().flat_map(|piece| piece.split_at_gaps(Gap::Line)).collect(), "forms")
}
