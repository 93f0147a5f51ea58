//! The tokens of numbers, points, exponents and polynomials.

mod scanner;
mod wrappers;

use std::mem::replace;

use super::fault::{Parsed, Span, excerpt, fault};
use super::glyph::{BREAK, font, glyphs};
use crate::input::limits::NESTING;
use scanner::Scanner;
use wrappers::is_idle;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    /// `digits` · 10^`scale`. A scale past the range of the type is its extreme value.
    Number {
        digits: Box<str>,
        scale: i64,
    },
    /// Letters in lower case and an index: `z_{1}`, `rest`.
    Name(Box<str>, Option<usize>),
    /// The distance to its closing bracket.
    Open(usize),
    Close,
    /// One of `+ - * / ^ , ; = !`, or `.` for a range.
    Sign(char),
    Fraction,
    Over,
    /// Over what follows.
    Bar,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub symbol: Symbol,
    pub span: Span,
    pub gap: Gap,
}

/// What `2e1` means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LetterE {
    PowerOfTen,
    BasisVector,
}

/// Names that make a fraction of one number or of two.
pub(super) const FRACTIONS: [&str; 3] = ["rational", "fraction", "qq"];

/// The tokens of `text`, whose brackets match and are not nested past the limit.
pub(crate) fn tokens(text: &str, e: LetterE) -> Parsed<Vec<Token>> {
    tokens_with(text, e, &[])
}

/// The same, where `words` may be written together, as in `αβ` or `Θf2`.
pub(super) fn tokens_with(text: &str, e: LetterE, words: &[&str]) -> Parsed<Vec<Token>> {
    let glyphs = glyphs(text)?;
    let mut scanner = Scanner { text, glyphs: &glyphs, next: 0 };
    let (mut tokens, mut open, mut gap) = (Vec::<Token>::new(), Vec::new(), Gap::None);
    while let Some((c, span)) = glyphs.get(scanner.next).cloned() {
        // `\frac12` takes one digit for each argument.
        let owed = match &tokens[..] {
            [.., last] if last.symbol == Symbol::Fraction => true,
            [.., before, last] => before.symbol == Symbol::Fraction && last.is_number(),
            _ => false,
        };
        let (first, mut closed) = (scanner.next, None);
        let symbol = match c {
            ' ' | '\n' | '~' | BREAK => {
                scanner.next += 1;
                if c == '~' && !is_idle_tilde(&tokens, gap, &scanner) {
                    return stray(text, &span);
                }
                let space = if c == BREAK { Gap::None } else { Gap::Space };
                gap = gap.max(if c == '\n' { Gap::Line } else { space });
                continue;
            }
            '0'..='9' if owed => {
                scanner.next += 1;
                Symbol::Number { digits: c.to_string().into(), scale: 0 }
            }
            _ if scanner.at_number() => scanner.number(e),
            'a'..='z' => {
                for (symbol, span) in scanner.names(words) {
                    tokens.push(Token { symbol, span, gap: replace(&mut gap, Gap::None) });
                }
                continue;
            }
            '(' | '[' | '{' => {
                if open.len() == NESTING {
                    return fault(span, too_deep());
                }
                open.push((tokens.len(), c));
                scanner.next += 1;
                Symbol::Open(0)
            }
            ')' | ']' | '}' => {
                let Some((start, _)) = open.pop().filter(|&(_, opener)| closer(opener) == c) else {
                    return fault(span, "this bracket closes none of its kind; check the pairs");
                };
                tokens[start].symbol = Symbol::Open(tokens.len() - start);
                scanner.next += 1;
                closed = Some(start);
                Symbol::Close
            }
            _ => scanner.sign().map_or_else(|| stray(text, &span), Ok)?,
        };
        let span = scanner.since(first);
        if tokens.last().is_some_and(|last| last.is('/')) {
            check_denominator(&text[span.clone()], &span)?;
        }
        tokens.push(Token { symbol, span, gap: replace(&mut gap, Gap::None) });
        match closed {
            Some(start) if c == '}' => unbrace(&mut tokens, start, &mut scanner),
            Some(start @ 1..) if tokens[start].gap == Gap::None => {
                let inside = &tokens[start + 1..tokens.len() - 1];
                if is_idle(text, &tokens[start - 1], inside, scanner.upcoming()) {
                    tokens[start - 1].gap = tokens.remove(start - 1).gap;
                }
            }
            _ => {}
        }
    }
    match open.pop() {
        Some((start, c)) => {
            let message = format!("this bracket is not closed; add `{}`", closer(c));
            fault(tokens[start].span.clone(), message)
        }
        None => Ok(tokens),
    }
}

/// Whether a `~` after these tokens is LaTeX's space, or makes a column of a vector in PARI. It may
/// also mean a range, a conjugate or the transpose of a matrix.
fn is_idle_tilde(tokens: &[Token], gap: Gap, scanner: &Scanner) -> bool {
    let (Some(last), next) = (tokens.last(), scanner.upcoming()) else { return false };
    if gap == Gap::None && scanner.text[last.span.clone()] == *"]" {
        let mut depth = 0;
        return !(tokens.iter().rev())
            .take_while(|token| {
                depth += i32::from(token.symbol == Symbol::Close);
                depth -= i32::from(matches!(token.symbol, Symbol::Open(_)));
                depth > 0
            })
            .any(|token| token.is(';'));
    }
    let is_range = last.is_number() && next.is_some_and(|c| c.is_ascii_digit());
    let starts_value = next.is_some_and(|c| c.is_ascii_alphanumeric() || "([{".contains(c));
    last.is(',') || last.is(';') || last.ends_value() && starts_value && !is_range
}

/// Takes away the braces that were just closed, if they only set a name in type. What follows
/// belongs to the name in `\mathrm{ch}_2`, `{c_1}(Θ)` and `{\rm e}^Θ`.
fn unbrace(tokens: &mut Vec<Token>, start: usize, scanner: &mut Scanner) {
    let [brace, name, _] = &tokens[start..] else { return };
    let Symbol::Name(letters, index) = &name.symbol else { return };
    let before = tokens[..start].last();
    let is_continued = match scanner.upcoming() {
        Some('^') => before.is_none_or(|token| token.variable().is_none()),
        next => matches!(next, Some('_' | '(' | '[')),
    };
    let is_argument = before.is_some_and(|token| token.is('^') || token.is_word("exp"));
    if is_argument || !is_continued && font(scanner.text, name.span.start).is_none() {
        return;
    }
    let mut name = Token { gap: brace.gap, ..name.clone() };
    if index.is_none()
        && scanner.upcoming() == Some('_')
        && let Some(index) = scanner.index(letters)
    {
        name.symbol = Symbol::Name(letters.clone(), Some(index));
        name.span = brace.span.start..scanner.since(0).end;
    }
    tokens.splice(start.., [name]);
}

/// In `1/2e1` the e could be a power of ten or a basis vector.
fn check_denominator(typed: &str, span: &Span) -> Parsed<()> {
    match typed.split_once('e').map(|(q, i)| (q.parse::<u64>(), i.as_bytes())) {
        Some((Ok(q @ 2..), [index @ b'1'..=b'9'])) => {
            let i = char::from(*index);
            let message = format!(
                "`{typed}` could be {q}*10^{i} or hold the vector e{i}; \
                 write ({q}*10^{i}), or give a point by its coordinates"
            );
            fault(span.clone(), message)
        }
        _ => Ok(()),
    }
}

pub(crate) fn too_deep() -> String {
    format!("this is nested more than {NESTING} deep, which is the limit")
}

pub(crate) fn stray<T>(text: &str, span: &Span) -> Parsed<T> {
    let typed = excerpt(&text[span.clone()]);
    fault(span.clone(), format!("`{typed}` has no meaning here; remove it"))
}

fn closer(opener: char) -> char {
    match opener {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

impl Token {
    pub fn is(&self, sign: char) -> bool {
        self.symbol == Symbol::Sign(sign)
    }

    pub fn is_number(&self) -> bool {
        matches!(self.symbol, Symbol::Number { .. })
    }

    /// The letters of a name, unless it only builds a number.
    pub fn variable(&self) -> Option<&str> {
        let Symbol::Name(name, _) = &self.symbol else { return None };
        Some(&**name).filter(|name| !FRACTIONS.contains(name))
    }

    /// The index, if it is this name with one.
    pub fn index_of(&self, word: &str) -> Option<usize> {
        let Symbol::Name(name, index) = &self.symbol else { return None };
        index.filter(|_| **name == *word)
    }

    /// Whether it is this name, with no index.
    pub fn is_word(&self, word: &str) -> bool {
        matches!(&self.symbol, Symbol::Name(name, None) if **name == *word)
    }

    pub fn starts_value(&self) -> bool {
        !matches!(self.symbol, Symbol::Close | Symbol::Sign(_) | Symbol::Over)
    }

    pub fn ends_value(&self) -> bool {
        matches!(self.symbol, Symbol::Number { .. } | Symbol::Name(..) | Symbol::Close)
            || self.is('!')
    }
}
