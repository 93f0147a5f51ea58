//! The spelling of one number, one name or one sign.

use super::{LetterE, Symbol};
use crate::input::fault::Span;
use crate::input::glyph::{BAR, FRACTION, Glyph, OVER, is_blank};

/// Words after which a number is an argument, as in `dim8` or `partition[2]`, and no index.
const TAKE_NUMBERS: [&str; 5] = ["dim", "dimension", "partition", "dual", "bar"];

pub(super) struct Scanner<'a> {
    pub text: &'a str,
    pub glyphs: &'a [Glyph],
    pub next: usize,
}

impl Scanner<'_> {
    fn peek(&self, ahead: usize) -> char {
        self.glyphs.get(self.next + ahead).map_or('\0', |glyph| glyph.0)
    }

    /// The next glyph that is not blank.
    pub fn upcoming(&self) -> Option<char> {
        self.glyphs[self.next..].iter().map(|glyph| glyph.0).find(|&c| !is_blank(c))
    }

    /// The bytes from this glyph to the last one that was taken.
    pub fn since(&self, start: usize) -> Span {
        self.glyphs[start].1.start..self.glyphs[self.next - 1].1.end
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

    pub fn at_number(&self) -> bool {
        self.peek(usize::from(self.peek(0) == '.')).is_ascii_digit()
    }

    pub fn number(&mut self, e: LetterE) -> Symbol {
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

    /// One name, or several where a run of letters is made of `words`, taking the longest first.
    pub fn names(&mut self, words: &[&str]) -> Vec<(Symbol, Span)> {
        let first = self.next;
        let letters = self.run(char::is_ascii_lowercase);
        let (mut pieces, mut rest) = (Vec::new(), &*letters);
        while let Some(word) =
            words.iter().filter(|w| rest.starts_with(**w)).max_by_key(|w| w.len())
        {
            pieces.push(*word);
            rest = &rest[word.len()..];
        }
        self.next = first;
        let name = |word: &str| {
            let start = self.next;
            self.next += word.len();
            (Symbol::Name(word.into(), self.index(word)), self.since(start))
        };
        if rest.is_empty() { pieces } else { vec![&*letters] }.into_iter().map(name).collect()
    }

    /// Takes the index of a name, if one follows.
    pub fn index(&mut self, letters: &str) -> Option<usize> {
        if TAKE_NUMBERS.contains(&letters) {
            return None;
        }
        let start = self.next;
        let forms = [("", ""), ("_", ""), ("_{", "}"), ("[", "]"), ("_(", ")")];
        let index = forms.iter().find_map(|(before, after)| {
            self.next = start;
            let mut digits = self.take(before).then(|| self.run(char::is_ascii_digit))?;
            // γ has two indices, which are held as 23 or as 210.
            if letters == "gamma" && !digits.is_empty() && !after.is_empty() && self.take(",") {
                self.take(" ");
                let second = self.run(char::is_ascii_digit);
                let padding = match (digits.len(), second.len()) {
                    (2, 1) => "0",
                    (_, 1 | 2) => "",
                    _ => return None,
                };
                digits = digits + padding + &second;
            }
            (!digits.is_empty() && self.take(after)).then(|| digits.parse().unwrap_or(usize::MAX))
        });
        if index.is_none() {
            self.next = start;
        }
        index
    }

    pub fn sign(&mut self) -> Option<Symbol> {
        let long = [("**", '^'), ("//", '/'), ("..=", '.'), ("...", '.'), ("..", '.'), (":", '=')];
        if let Some((_, sign)) = long.iter().find(|(word, _)| self.take(word)) {
            return Some(Symbol::Sign(*sign));
        }
        self.next += 1;
        match self.glyphs[self.next - 1].0 {
            FRACTION => Some(Symbol::Fraction),
            OVER => Some(Symbol::Over),
            BAR => Some(Symbol::Bar),
            c => "+-*/^,;=!".contains(c).then_some(Symbol::Sign(c)),
        }
    }
}
