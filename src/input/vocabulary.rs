//! What the names in an expression stand for, and what they are computed with.

use super::budget::Budget;
use super::fault::{Parsed, Span};
use super::glyph::glyphs;
use super::token::{Symbol, Token};
use crate::exact::Rational;

/// The value of an expression while it is worked out.
pub(crate) trait Operand: From<Rational> {
    fn constant(&self) -> Option<Rational>;
    fn negated(self) -> Self;
    fn add(&mut self, other: Self, budget: &mut Budget, span: &Span) -> Parsed<()>;
    fn times(self, other: &Self, budget: &mut Budget, span: &Span) -> Parsed<Self>;
    /// Of one that is not constant.
    fn power(self, exponent: u64, budget: &mut Budget, span: &Span) -> Parsed<Self>;
}

pub(crate) type Function<T> = fn(T, &Span) -> Parsed<T>;

pub(crate) trait Vocabulary {
    type Operand: Operand;

    /// Names that may be written together, as in `αβ` or `Θf2`.
    const WORDS: &[&str] = &[];
    /// What `exp(…)` and `e^…` make of their argument, if they are allowed.
    const EXPONENTIAL: Option<Function<Self::Operand>> = None;

    /// Whether there are any names, so that a product may be implied.
    fn has_names(&self) -> bool {
        true
    }

    /// `typed` is the text that was read as these letters and this index.
    fn meaning(&self, letters: &str, index: Option<usize>, typed: &str) -> Option<Self::Operand>;

    /// The message for a name that has no meaning.
    fn unknown(&self, typed: &str) -> String;
}

/// Cuts each name that is a run of `words` into them, taking the longest first. The index goes to
/// the last. The distances between brackets are no longer right afterwards.
pub(super) fn words_apart(text: &str, tokens: Vec<Token>, words: &[&str]) -> Vec<Token> {
    let apart = |token: &Token| {
        let Symbol::Name(letters, index) = &token.symbol else { return None };
        let (typed, mut pieces) = (glyphs(&text[token.span.clone()]).ok()?, Vec::<Token>::new());
        let (mut done, mut start) = (0, token.span.start);
        while done < letters.len() {
            let fitting = words.iter().filter(|word| letters[done..].starts_with(**word));
            let word = *fitting.max_by_key(|word| word.len())?;
            done += word.len();
            let (index, end) = match done < letters.len() {
                true => (None, token.span.start + typed.get(done - 1)?.1.end),
                false => (*index, token.span.end),
            };
            pieces.push(Token {
                symbol: Symbol::Name(word.into(), index),
                span: start..end,
                ..*token
            });
            start = end;
        }
        Some(pieces)
    };
    tokens.into_iter().flat_map(|token| apart(&token).unwrap_or_else(|| vec![token])).collect()
}
