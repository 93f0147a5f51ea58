//! A run of tokens, and the ways in which it falls into a list.

use super::fault::{Parsed, Span, excerpt, fault};
use super::token::{Gap, Symbol, Token};

/// Tokens whose brackets match, with the text that they came from.
#[derive(Clone)]
pub(crate) struct Phrase<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    /// For a phrase without tokens, the place where they are missing.
    pub span: Span,
}

impl<'a> Phrase<'a> {
    pub fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        Self { text, tokens, span: 0..text.len() }.part(0, tokens.len())
    }

    pub fn part(&self, start: usize, end: usize) -> Self {
        let tokens = &self.tokens[start..end];
        let span = match tokens {
            [] => self.tokens.get(start).map_or(self.span.clone(), |next| next.span.clone()),
            [first, ..] => first.span.start..self.tokens[end - 1].span.end,
        };
        Self { text: self.text, tokens, span }
    }

    /// The phrase as it was typed, for a message.
    pub fn typed(&self) -> String {
        excerpt(&self.text[self.span.clone()])
    }

    pub fn fault<T>(&self, message: impl Into<String>) -> Parsed<T> {
        fault(self.span.clone(), message)
    }

    /// What was found, or else a fault of the whole phrase.
    pub fn needs<T>(&self, found: Option<T>, message: impl Into<String>) -> Parsed<T> {
        found.map_or_else(|| self.fault(message), Ok)
    }

    /// Whether one pair of brackets holds all the rest.
    pub fn is_bracketed(&self) -> bool {
        self.tokens.first().is_some_and(|t| t.symbol == Symbol::Open(self.tokens.len() - 1))
    }

    /// Without the brackets around the whole, or a separator that ends it.
    pub fn bare(&self) -> Self {
        let mut inner = self.clone();
        loop {
            let length = inner.tokens.len();
            inner = match inner.tokens {
                _ if inner.is_bracketed() => inner.part(1, length - 1),
                [.., value, last] if value.ends_value() && (last.is(',') || last.is(';')) => {
                    inner.part(0, length - 1)
                }
                _ => return inner,
            };
        }
    }

    /// The places of the tokens that are neither in brackets nor the arguments of a `\frac`.
    pub fn outermost(&self) -> impl Iterator<Item = usize> + use<'a> {
        let tokens = self.tokens;
        let past = move |i: usize| match tokens.get(i).map(|token| &token.symbol) {
            Some(Symbol::Open(length)) => i + length + 1,
            _ => i + 1,
        };
        let step = move |&i: &usize| match tokens.get(i)?.symbol {
            Symbol::Fraction => Some(past(past(i + 1))),
            _ => Some(past(i)),
        };
        std::iter::successors(Some(0), step).take_while(move |&i| i < tokens.len())
    }

    /// The pieces between the outermost occurrences of `signs`.
    pub fn split(&self, signs: &str) -> Vec<Self> {
        self.cut(1, |i| signs.chars().any(|sign| self.tokens[i].is(sign)))
    }

    /// The pieces between gaps that separate two values: `1/2 -1/3` has two and `1/2 - 1/3` one.
    pub fn split_at_gaps(&self, least: Gap) -> Vec<Self> {
        self.cut(0, |i| {
            let (token, next) = (&self.tokens[i], self.tokens.get(i + 1));
            let signed =
                (token.is('-') || token.is('+')) && next.is_some_and(|t| t.gap == Gap::None);
            let after_value = i > 0 && self.tokens[i - 1].ends_value();
            after_value && token.gap >= least && (token.starts_value() || signed)
        })
    }

    /// The entries of a list, which commas separate, or else semicolons, or else spaces.
    pub fn entries(&self) -> Vec<Self> {
        let bare = self.bare();
        let mut separated = [",", ";"].into_iter().map(|sign| bare.split(sign));
        separated.find(|list| list.len() > 1).unwrap_or_else(|| bare.split_at_gaps(Gap::Space))
    }

    /// What follows the first token, and an `=` after it.
    pub fn after_word(&self) -> Self {
        let has_sign = self.tokens.get(1).is_some_and(|token| token.is('='));
        self.part(1 + usize::from(has_sign), self.tokens.len())
    }

    /// Cuts before each outermost token that `here` picks, and leaves out `width` tokens there.
    fn cut(&self, width: usize, here: impl Fn(usize) -> bool) -> Vec<Self> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        for i in self.outermost().filter(|&i| here(i)) {
            pieces.push(self.part(start, i));
            start = i + width;
        }
        pieces.push(self.part(start, self.tokens.len()));
        pieces
    }
}
