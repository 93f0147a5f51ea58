//! The tokens of numbers, points, exponents and polynomials.

use super::fault::{Parsed, Span, excerpt, fault};
use super::glyph::{BREAK, FRACTION, Glyph, OVER, glyphs};
use crate::input::limits::NESTING;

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
    /// One of `+ - * / ^ , ; =`, or `.` for a range.
    Sign(char),
    Fraction,
    Over,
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

/// Functions of computer algebra systems that only fix the type of their argument.
const WRAPPERS: [&str; 11] =
    ["s", "sympify", "integer", "qq", "zz", "vector", "matrix", "mat", "list", "array", "tuple"];

/// The tokens of `text`, whose brackets match and are not nested past the limit.
pub(crate) fn tokens(text: &str, e: LetterE) -> Parsed<Vec<Token>> {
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
        let symbol = match c {
            ' ' | '\n' | '~' | BREAK => {
                let space = if c == BREAK { Gap::None } else { Gap::Space };
                gap = gap.max(if c == '\n' { Gap::Line } else { space });
                scanner.next += 1;
                continue;
            }
            '0'..='9' if owed => {
                scanner.next += 1;
                Symbol::Number { digits: c.to_string().into(), scale: 0 }
            }
            _ if scanner.at_number() => scanner.number(e),
            'a'..='z' => match scanner.name() {
                Symbol::Name(name, None)
                    if WRAPPERS.contains(&&*name) && matches!(scanner.peek(0), '(' | '[') =>
                {
                    continue;
                }
                name => name,
            },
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
                Symbol::Close
            }
            _ => scanner.sign().map_or_else(|| stray(text, &span), Ok)?,
        };
        let span = span.start..glyphs[scanner.next - 1].1.end;
        if tokens.last().is_some_and(|last| last.is('/')) {
            check_denominator(&text[span.clone()], &span)?;
        }
        tokens.push(Token { symbol, span, gap: std::mem::replace(&mut gap, Gap::None) });
    }
    match open.pop() {
        Some((start, c)) => {
            let message = format!("this bracket is not closed; add `{}`", closer(c));
            fault(tokens[start].span.clone(), message)
        }
        None => Ok(tokens),
    }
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
    fault(
        span.clone(),
        format!("`{}` has no meaning here; remove it", excerpt(&text[span.clone()])),
    )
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
        Some(&**name).filter(|name| !matches!(*name, "rational" | "fraction"))
    }

    pub fn starts_value(&self) -> bool {
        !matches!(self.symbol, Symbol::Close | Symbol::Sign(_) | Symbol::Over)
    }

    pub fn ends_value(&self) -> bool {
        matches!(self.symbol, Symbol::Number { .. } | Symbol::Name(..) | Symbol::Close)
    }
}

struct Scanner<'a> {
    text: &'a str,
    glyphs: &'a [Glyph],
    next: usize,
}

impl Scanner<'_> {
    fn peek(&self, ahead: usize) -> char {
        self.glyphs.get(self.next + ahead).map_or('\0', |glyph| glyph.0)
    }

    fn sees(&self, word: &str) -> bool {
        word.chars().enumerate().all(|(i, c)| self.peek(i) == c)
    }

    fn take(&mut self, word: &str) -> bool {
        let found = self.sees(word);
        self.next += if found { word.len() } else { 0 };
        found
    }

    fn run(&mut self, wanted: fn(&char) -> bool) -> String {
        let run: String = self.glyphs[self.next..].iter().map(|g| g.0).take_while(wanted).collect();
        self.next += run.len();
        run
    }

    fn at_number(&self) -> bool {
        self.peek(usize::from(self.peek(0) == '.')).is_ascii_digit()
    }

    fn number(&mut self, e: LetterE) -> Symbol {
        let (mut digits, mut scale) = (self.run(char::is_ascii_digit), 0);
        if !self.sees("..") && self.take(".") {
            let places = self.run(char::is_ascii_digit);
            scale = -(places.len() as i64);
            digits += &places;
        }
        // PARI prints `1.5 E-3`, and Mathematica `1.5*^-3`.
        let mantissa_end = self.next;
        let capital =
            self.glyphs.get(self.next).is_some_and(|g| self.text[g.1.start..].starts_with(" E"));
        let marks: &[&str] = if capital && scale < 0 { &[" e"] } else { &["e", "*^"] };
        if e == LetterE::PowerOfTen && marks.iter().any(|mark| self.take(mark)) {
            let sign = if !self.take("+") && self.take("-") { -1 } else { 1 };
            match self.run(char::is_ascii_digit) {
                power if power.is_empty() => self.next = mantissa_end,
                power => scale = scale.saturating_add(sign * power.parse().unwrap_or(i64::MAX)),
            }
        }
        Symbol::Number { digits: digits.into(), scale }
    }

    fn name(&mut self) -> Symbol {
        let letters = self.run(char::is_ascii_lowercase);
        let start = self.next;
        let forms = [("", ""), ("_", ""), ("_{", "}"), ("[", "]"), ("_(", ")")];
        let index = forms.iter().filter(|_| letters != "s").find_map(|(before, after)| {
            self.next = start;
            let mut digits = self.take(before).then(|| self.run(char::is_ascii_digit))?;
            // γ has two indices.
            if letters.ends_with("gamma") && !after.is_empty() && self.take(",") {
                self.take(" ");
                digits += &self.run(char::is_ascii_digit);
            }
            (!digits.is_empty() && self.take(after)).then(|| digits.parse().unwrap_or(usize::MAX))
        });
        if index.is_none() {
            self.next = start;
        }
        Symbol::Name(letters.into(), index)
    }

    fn sign(&mut self) -> Option<Symbol> {
        let long = [("**", '^'), ("//", '/'), ("..=", '.'), ("...", '.'), ("..", '.'), (":", '=')];
        if let Some((_, sign)) = long.iter().find(|(word, _)| self.take(word)) {
            return Some(Symbol::Sign(*sign));
        }
        self.next += 1;
        match self.glyphs[self.next - 1].0 {
            FRACTION => Some(Symbol::Fraction),
            OVER => Some(Symbol::Over),
            c => "+-*/^,;=".contains(c).then_some(Symbol::Sign(c)),
        }
    }
}
