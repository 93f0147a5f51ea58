//! Numbers and formulas as expressions, in the notation of any system.

use num_bigint::BigInt;

use crate::exact::{Affine, Formula, LinearCongruence, Polynomial, Rational};
use crate::input::written::joined;
use crate::problem::Number;

/// Parsers nest a chain of additions, and overflow on a long one. So a long sum is a list of
/// short chains; with an item for each term, it would fill PARI's stack.
const LONGEST_CHAIN: usize = 16;

/// How a system spells things.
pub(super) struct Notation {
    pub times: &'static str,
    pub pi: &'static str,
    pub at_least: &'static str,
    /// What encloses the parts of a long sum, set apart by commas.
    pub long_sum: Option<(&'static str, &'static str)>,
    /// A number that stays exact on its own.
    pub fraction: fn(&Rational) -> String,
    pub variable: fn(&str) -> String,
    pub power: fn(&str, u32) -> String,
    pub square_root: fn(&BigInt) -> String,
    /// x − ⌊x⌋, also for negative x.
    pub fractional_part: fn(&str) -> String,
    pub congruent: Congruent,
    /// A quantity of which only the decimal is known.
    pub float: fn(&Number) -> String,
}

/// Says that an expression has this residue by this modulus.
pub(super) type Congruent = fn(&str, &BigInt, &BigInt) -> String;

/// The notation of JSON and CSV: integers, `+ - * / ^`, brackets and `frac(…)`. Most systems read
/// most of it.
pub(super) const PLAIN: Notation = Notation {
    times: "*",
    pi: "pi",
    at_least: ">=",
    long_sum: None,
    fraction: Rational::to_string,
    variable: str::to_owned,
    power: |base, exponent| format!("{base}^{exponent}"),
    square_root: |radicand| format!("sqrt({radicand})"),
    fractional_part: |x| format!("frac({x})"),
    congruent: |x, residue, modulus| format!("{x} = {residue} mod {modulus}"),
    float: |quantity| quantity.decimal.clone(),
};

impl Notation {
    pub fn quantity(&self, quantity: &Number) -> String {
        let Some(rational) = &quantity.value else { return (self.float)(quantity) };
        let root = quantity.surd().map(self.square_root);
        self.product(rational, root.into_iter().chain(self.raised(self.pi, quantity.pi_power)))
    }

    pub fn formula(&self, formula: &Formula) -> String {
        let terms = self.terms(&formula.polynomial, &self.atoms(formula));
        match self.long_sum {
            Some((open, close)) if terms.len() > LONGEST_CHAIN => {
                let chains = terms.chunks(LONGEST_CHAIN).map(|x| chain(x, " "));
                format!("{open}\n  {}\n{close}", joined(chains, ",\n  "))
            }
            _ => chain(&terms, " "),
        }
    }

    pub fn inequalities(&self, formula: &Formula) -> Vec<String> {
        let variables = self.variables(formula);
        let side = |(side, is_closed)| {
            let relation = if is_closed { self.at_least } else { ">" };
            format!("{} {relation} 0", self.affine(side, &variables))
        };
        formula.sides().map(side).collect()
    }

    pub fn congruences(&self, formula: &Formula) -> Vec<String> {
        let variables = self.variables(formula);
        let text = |own: &LinearCongruence| {
            (self.congruent)(&self.affine(&own.left_side(), &variables), &own.residue, &own.modulus)
        };
        formula.congruences.iter().map(text).collect()
    }

    /// The inequalities and then the congruences, with `and` between them.
    pub fn conditions(&self, formula: &Formula, and: &str) -> String {
        [self.inequalities(formula), self.congruences(formula)].concat().join(and)
    }

    pub fn variables(&self, formula: &Formula) -> Vec<String> {
        formula.variables.iter().map(|name| (self.variable)(name)).collect()
    }

    /// What the variables of the formula's polynomial stand for.
    pub fn atoms(&self, formula: &Formula) -> Vec<String> {
        let variables = self.variables(formula);
        let part = |argument| (self.fractional_part)(&self.affine(argument, &variables));
        variables.iter().cloned().chain(formula.fractional_parts.iter().map(part)).collect()
    }

    pub fn affine(&self, function: &Affine, variables: &[String]) -> String {
        let present = function.linear.iter().zip(variables).filter(|(c, _)| !c.is_zero());
        let mut terms: Vec<_> = present.map(|(c, x)| self.product(c, [x.clone()])).collect();
        if terms.is_empty() || !function.constant.is_zero() {
            terms.push(self.product(&function.constant, []));
        }
        chain(&terms, " ")
    }

    /// By falling degree. A negative term starts with `-`.
    pub fn terms(&self, sum: &Polynomial, atoms: &[String]) -> Vec<String> {
        if sum.is_zero() {
            return vec![(self.fraction)(&Rational::zero())];
        }
        let term = |(monomial, coefficient): (&Vec<u32>, Rational)| {
            let powers = atoms.iter().zip(monomial).filter_map(|(atom, &k)| self.raised(atom, k));
            self.product(&coefficient, powers)
        };
        sum.by_falling_degree().into_iter().map(term).collect()
    }

    pub fn raised(&self, base: &str, exponent: u32) -> Option<String> {
        match exponent {
            0 => None,
            1 => Some(base.into()),
            _ => Some((self.power)(base, exponent)),
        }
    }

    pub fn product(&self, factor: &Rational, others: impl IntoIterator<Item = String>) -> String {
        let (size, mut factors) = (factor.abs(), Vec::from_iter(others));
        if factors.is_empty() || !size.is_one() {
            factors.insert(0, (self.fraction)(&size));
        }
        format!("{}{}", if factor.is_negative() { "-" } else { "" }, factors.join(self.times))
    }
}

/// The terms joined by their signs, with `gap` before each sign.
pub(super) fn chain(terms: &[String], gap: &str) -> String {
    let mut text = terms.first().cloned().unwrap_or_default();
    for term in terms.iter().skip(1) {
        let (sign, size) = term.strip_prefix('-').map_or(("+ ", &term[..]), |size| ("- ", size));
        text.extend([gap, sign, size]);
    }
    text
}
