//! Mathematics set for reading in a terminal.

mod lines;
mod numbers;

use super::symbols::SUBSCRIPTS;
use crate::exact::factor::Factorization;
use crate::exact::{Affine, Formula, Polynomial, Rational};
use crate::input::written::raised;
pub(crate) use lines::{wrap, wrap_words};
pub(crate) use numbers::{decimal, in_primes, rounded};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Charset {
    Unicode,
    Ascii,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    /// With the content and the rational linear factors pulled out.
    Factored,
    Expanded,
}

impl Charset {
    pub fn pick<T>(self, unicode: T, ascii: T) -> T {
        if self == Self::Unicode { unicode } else { ascii }
    }

    fn minus(self) -> &'static str {
        self.pick("−", "-")
    }

    pub fn power(self, base: &str, exponent: usize) -> String {
        match (exponent, self) {
            (1, _) => base.into(),
            (_, Self::Ascii) => format!("{base}^{exponent}"),
            (_, Self::Unicode) => base.to_owned() + &raised(exponent),
        }
    }
}

/// `e1-e2` as `e₁−e₂`: digits that follow a letter are its index.
pub(crate) fn name(text: &str, charset: Charset) -> String {
    let mut indexing = false;
    let set = |c: char| match c.to_digit(10) {
        Some(digit) if indexing => SUBSCRIPTS[digit as usize],
        _ => {
            indexing = c.is_alphabetic();
            if c == '-' { '−' } else { c }
        }
    };
    match charset {
        Charset::Ascii => super::ascii(text),
        Charset::Unicode => text.replace("gamma", "γ").chars().map(set).collect(),
    }
}

/// A root's name for the screen, where a is a marking: `a1+a2` is `α₁+α₂`.
pub(crate) fn root(text: &str, charset: Charset) -> String {
    name(&text.replace('a', charset.pick("α", "alpha")), charset)
}

/// `value` · π^`pi_power`, as `−1/2835 π⁶`.
pub(crate) fn number(value: &Rational, pi_power: u32, charset: Charset) -> String {
    if pi_power == 0 || value.is_zero() {
        return name(&value.to_string(), charset);
    }
    let pi = charset.power(charset.pick("π", "pi"), pi_power as usize);
    let sign = if value.is_negative() { charset.minus() } else { "" };
    if value.abs().is_one() { format!("{sign}{pi}") } else { format!("{sign}{} {pi}", value.abs()) }
}

/// `1 − a₁ − a₂ > 0`.
pub(crate) fn inequality(side: &Affine, variables: &[String], charset: Charset) -> String {
    format!("{} > 0", affine(side, variables, charset))
}

/// Those of a formula's open sides, and then those of its closed ones.
pub(crate) fn inequalities(formula: &Formula, charset: Charset) -> Vec<String> {
    let set = |(side, is_closed)| {
        let relation = if is_closed { charset.pick("≥", ">=") } else { ">" };
        format!("{} {relation} 0", affine(side, &formula.variables, charset))
    };
    formula.sides().map(set).collect()
}

/// `a₂ − a₁`: it starts with a positive term if it has one.
pub(crate) fn affine(function: &Affine, variables: &[String], charset: Charset) -> String {
    let symbols = &Vec::from_iter(variables.iter().map(|variable| name(variable, charset)));
    Setter { symbols, charset, decimal: None }.affine(function)
}

/// The formula in pieces, between which [`wrap`] may break a line. With `decimal`, the coefficients
/// are rounded to that many digits and the first piece is `≈`; linear factors stay exact.
pub(crate) fn terms(
    formula: &Formula,
    form: Form,
    charset: Charset,
    decimal: Option<u32>,
) -> Vec<String> {
    if formula.polynomial.is_zero() {
        return vec!["0".into()];
    }
    let variables = formula.variables.iter().map(|variable| name(variable, charset));
    let part = |part| format!("{{{}}}", affine(part, &formula.variables, charset));
    let symbols = &Vec::from_iter(variables.chain(formula.fractional_parts.iter().map(part)));
    let setter = Setter { symbols, charset, decimal };
    let mut pieces = match form {
        Form::Factored => setter.factored(&formula.polynomial),
        Form::Expanded => setter.expanded(&formula.polynomial),
    };
    if decimal.is_some() {
        pieces.insert(0, charset.pick("≈", "~").into());
    }
    pieces
}

struct Setter<'a> {
    symbols: &'a [String],
    charset: Charset,
    decimal: Option<u32>,
}

impl Setter<'_> {
    fn monomial(&self, exponents: &[u32]) -> String {
        let present = self.symbols.iter().zip(exponents).filter(|(_, k)| **k > 0);
        let powers = present.map(|(symbol, &k)| self.charset.power(symbol, k as usize));
        powers.collect::<Vec<_>>().join(self.charset.pick("", " "))
    }

    /// `−2a₁` at the start of a sum, and `− 2a₁` after it.
    fn term(&self, first: bool, coefficient: &Rational, symbol: &str) -> String {
        let sign = match (coefficient.is_negative(), first) {
            (true, true) => self.charset.minus(),
            (true, false) => self.charset.pick("− ", "- "),
            (false, true) => "",
            (false, false) => "+ ",
        };
        let size = coefficient.abs();
        let digits = match self.decimal {
            _ if size.is_one() && !symbol.is_empty() => return format!("{sign}{symbol}"),
            Some(digits) => numbers::digits(&size, 0, digits).0,
            None => size.to_string(),
        };
        let touching = symbol.is_empty() || digits.bytes().all(|c| c.is_ascii_digit());
        format!("{sign}{digits}{}{symbol}", if touching { "" } else { " " })
    }

    /// It stays exact.
    fn affine(&self, function: &Affine) -> String {
        let exact = Self { decimal: None, ..*self };
        let symbols = self.symbols.iter().map(String::as_str);
        let all = function.linear.iter().zip(symbols).chain([(&function.constant, "")]);
        let mut present: Vec<_> = all.filter(|(c, _)| !c.is_zero()).collect();
        if let Some(positive) = present.iter().position(|(c, _)| c.is_positive()) {
            present[..=positive].rotate_right(1);
        }
        let set = present.iter().enumerate().map(|(i, (c, x))| exact.term(i == 0, c, x));
        if present.is_empty() { "0".into() } else { set.collect::<Vec<_>>().join(" ") }
    }

    fn expanded(&self, polynomial: &Polynomial) -> Vec<String> {
        let terms = polynomial.by_falling_degree().into_iter().enumerate();
        terms.map(|(i, (monomial, x))| self.term(i == 0, &x, &self.monomial(monomial))).collect()
    }

    fn factored(&self, polynomial: &Polynomial) -> Vec<String> {
        let Factorization { mut content, monomial, linear, mut cofactor } =
            Factorization::of(polynomial);
        if self.decimal.is_some() && cofactor.len() > 1 {
            // Rounded coefficients have no content to speak of.
            cofactor = cofactor.scale(&std::mem::replace(&mut content, Rational::one()));
        }
        let monomial = self.monomial(&monomial);
        let bracketed =
            linear.iter().map(|(_, m)| m).sum::<usize>() + usize::from(cofactor.len() > 1);
        let bare = content.abs().is_one() && monomial.is_empty();
        if bracketed == 0 || (bare && bracketed == 1) {
            return self.expanded(polynomial);
        }
        let factor =
            |(f, m): &(Affine, usize)| self.charset.power(&format!("({})", self.affine(f)), *m);
        let mut pieces: Vec<String> = linear.iter().map(factor).collect();
        if cofactor.len() > 1 {
            let mut sum = self.expanded(&cofactor);
            sum[0].insert(0, '(');
            sum[cofactor.len() - 1].push(')');
            pieces.append(&mut sum);
        }
        if !bare {
            pieces.insert(0, self.term(true, &content, &monomial));
        } else if content.is_negative() {
            pieces[0].insert_str(0, self.charset.minus());
        }
        pieces
    }
}

#[cfg(test)]
mod tests;
