//! Numbers and formulas as expressions, in the notation of any system.

use std::cmp::Reverse;

use num_bigint::BigInt;

use crate::exact::{Affine, Formula, LinearCongruence, Polynomial, Rational};
use crate::problem::Number;

/// Parsers nest a chain of additions, and overflow on a long one. So a long sum is a list of
/// short chains; with an item for each term, it would fill PARI's stack.
const LONGEST_CHAIN: usize = 16;

/// How a system spells things. The defaults are what most of them read.
pub(super) trait Notation {
    const TIMES: &str = "*";
    const PI: &str = "pi";
    /// What encloses the parts of a long sum, set apart by commas.
    const LONG_SUM: Option<(&str, &str)> = None;

    /// A number that stays exact on its own.
    fn fraction(&self, value: &Rational) -> String {
        value.to_string()
    }

    fn variable(&self, name: &str) -> String {
        name.into()
    }

    fn power(&self, base: &str, exponent: u32) -> String {
        format!("{base}^{exponent}")
    }

    fn square_root(&self, radicand: &BigInt) -> String {
        format!("sqrt({radicand})")
    }

    /// x − ⌊x⌋, also for negative x.
    fn fractional_part(&self, argument: &str) -> String {
        format!("frac({argument})")
    }

    /// That the expression is positive, or if `is_closed` not negative.
    fn positive(&self, expression: &str, is_closed: bool) -> String {
        format!("{expression} {} 0", if is_closed { ">=" } else { ">" })
    }

    fn congruent(&self, expression: &str, residue: &str, modulus: &str) -> String {
        format!("{expression} = {residue} mod {modulus}")
    }

    /// A quantity of which only the decimal is known.
    fn float(&self, quantity: &Number) -> String {
        quantity.decimal.clone()
    }

    fn quantity(&self, quantity: &Number) -> String {
        let Some(rational) = &quantity.value else {
            return self.float(quantity);
        };
        let root = quantity.surd().map(|radicand| self.square_root(radicand));
        let pi = raised(self, Self::PI, quantity.pi_power);
        product(self, rational, root.into_iter().chain(pi))
    }

    fn formula(&self, formula: &Formula) -> String {
        let terms = terms(self, &formula.polynomial, &atoms(self, formula));
        match Self::LONG_SUM {
            Some((open, close)) if terms.len() > LONGEST_CHAIN => {
                let chains: Vec<_> = terms.chunks(LONGEST_CHAIN).map(|x| chain(x, " ")).collect();
                format!("{open}\n  {}\n{close}", chains.join(",\n  "))
            }
            _ => chain(&terms, " "),
        }
    }

    fn inequalities(&self, formula: &Formula) -> Vec<String> {
        let variables = variables(self, formula);
        let side = |(side, is_closed)| self.positive(&affine(self, side, &variables), is_closed);
        formula.sides().map(side).collect()
    }

    fn congruences(&self, formula: &Formula) -> Vec<String> {
        let variables = variables(self, formula);
        let text = |own: &LinearCongruence| {
            let left = affine(self, &own.left_side(), &variables);
            self.congruent(&left, &own.residue.to_string(), &own.modulus.to_string())
        };
        formula.congruences.iter().map(text).collect()
    }

    /// The inequalities and then the congruences.
    fn conditions(&self, formula: &Formula) -> Vec<String> {
        [self.inequalities(formula), self.congruences(formula)].concat()
    }
}

/// The notation of JSON and CSV: integers, `+ - * / ^`, brackets and `frac(…)`.
pub(super) struct Plain;

impl Notation for Plain {}

/// The terms joined by their signs, with `gap` before each sign.
pub(super) fn chain(terms: &[String], gap: &str) -> String {
    let mut text = terms.first().cloned().unwrap_or_default();
    for term in terms.iter().skip(1) {
        let (sign, size) = term.strip_prefix('-').map_or(("+ ", &term[..]), |size| ("- ", size));
        text.extend([gap, sign, size]);
    }
    text
}

pub(super) fn variables(notation: &(impl Notation + ?Sized), formula: &Formula) -> Vec<String> {
    formula.variables.iter().map(|name| notation.variable(name)).collect()
}

/// What the variables of the formula's polynomial stand for.
pub(super) fn atoms(notation: &(impl Notation + ?Sized), formula: &Formula) -> Vec<String> {
    let variables = variables(notation, formula);
    let part = |argument| notation.fractional_part(&affine(notation, argument, &variables));
    variables.iter().cloned().chain(formula.fractional_parts.iter().map(part)).collect()
}

pub(super) fn affine(
    notation: &(impl Notation + ?Sized),
    function: &Affine,
    variables: &[String],
) -> String {
    let present = function.linear.iter().zip(variables).filter(|(c, _)| !c.is_zero());
    let mut terms: Vec<_> = present.map(|(c, x)| product(notation, c, [x.clone()])).collect();
    if terms.is_empty() || !function.constant.is_zero() {
        terms.push(product(notation, &function.constant, []));
    }
    chain(&terms, " ")
}

/// By falling degree. A negative term starts with `-`.
pub(super) fn terms(
    notation: &(impl Notation + ?Sized),
    sum: &Polynomial,
    atoms: &[String],
) -> Vec<String> {
    if sum.is_zero() {
        return vec![notation.fraction(&Rational::zero())];
    }
    let mut terms: Vec<_> = sum.terms().rev().collect();
    terms.sort_by_cached_key(|(monomial, _)| Reverse(monomial.iter().sum::<u32>()));
    let term = |(monomial, coefficient): (&Vec<u32>, Rational)| {
        let powers = atoms.iter().zip(monomial).filter_map(|(atom, &k)| raised(notation, atom, k));
        product(notation, &coefficient, powers)
    };
    terms.into_iter().map(term).collect()
}

pub(super) fn raised(
    notation: &(impl Notation + ?Sized),
    base: &str,
    exponent: u32,
) -> Option<String> {
    match exponent {
        0 => None,
        1 => Some(base.into()),
        _ => Some(notation.power(base, exponent)),
    }
}

pub(super) fn product<N: Notation + ?Sized>(
    notation: &N,
    coefficient: &Rational,
    factors: impl IntoIterator<Item = String>,
) -> String {
    let (size, mut factors) = (coefficient.abs(), Vec::from_iter(factors));
    if factors.is_empty() || !size.is_one() {
        factors.insert(0, notation.fraction(&size));
    }
    format!("{}{}", if coefficient.is_negative() { "-" } else { "" }, factors.join(N::TIMES))
}
