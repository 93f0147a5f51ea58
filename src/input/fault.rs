//! What is wrong with a piece of text, and where.

use std::ops::Range;

use crate::error::{Error, InputError, Result};

pub(crate) type Span = Range<usize>;
pub(crate) type Parsed<T> = Result<T, Fault>;

/// An [`InputError`] that does not know its field yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub span: Span,
    pub message: String,
}

pub(crate) fn fault<T>(span: Span, message: impl Into<String>) -> Parsed<T> {
    Err(Fault { span, message: message.into() })
}

/// The text of one field of a draft, or of one entry of a list.
#[derive(Clone, Copy)]
pub(crate) struct Typed<'a> {
    pub name: &'static str,
    pub entry: Option<usize>,
    pub text: &'a str,
}

impl<'a> Typed<'a> {
    pub fn new(name: &'static str, text: &'a str) -> Self {
        Self { name, entry: None, text }
    }

    pub fn is_empty(self) -> bool {
        self.text.trim().is_empty()
    }

    pub fn read<T>(self, parse: impl FnOnce(&'a str) -> Parsed<T>) -> Result<T> {
        parse(self.text).map_err(|fault| self.locate(fault))
    }

    pub fn optional<T>(self, parse: impl FnOnce(&'a str) -> Parsed<T>) -> Result<Option<T>> {
        if self.is_empty() { Ok(None) } else { self.read(parse).map(Some) }
    }

    /// Fails on an empty field, with `example` as the remedy.
    pub fn required(self, example: &str) -> Result<Self> {
        let missing = || self.error(format!("no {} given; write {example}", self.name));
        if self.is_empty() { Err(missing()) } else { Ok(self) }
    }

    /// A fault of the whole field.
    pub fn error(self, message: impl Into<String>) -> Error {
        self.locate(Fault { span: 0..self.text.len(), message: message.into() })
    }

    fn locate(self, Fault { span, message }: Fault) -> Error {
        let text = self.text.to_owned();
        InputError { field: self.name, entry: self.entry, text, span, message }.into()
    }
}

/// Enough of `text` to recognise it in a message, on one line and free of control characters.
pub(crate) fn excerpt(text: &str) -> String {
    let mut letters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = letters.by_ref().take(40).collect();
    if letters.next().is_some() { start + "…" } else { start }
}

/// The candidate that `word` is a misspelling or the beginning of.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = excerpt(word).to_lowercase();
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let begun = word.len() >= 3 && candidate.starts_with(&word);
        if begun { 1 } else { strsim::damerau_levenshtein(&word, &candidate) }
    };
    let tolerated = if word.len() > 4 { 2 } else { 1 };
    let scored = candidates.into_iter().map(|candidate| (distance(candidate), candidate));
    scored.filter(|&(d, _)| d <= tolerated).min_by_key(|&(d, _)| d).map(|(_, name)| name)
}

/// `1 number`, `2 numbers`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a, b and c`.
pub(crate) fn enumerated(names: impl IntoIterator<Item: ToString>) -> String {
    match &Vec::from_iter(names.into_iter().map(|name| name.to_string()))[..] {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        few => few.concat(),
    }
}
