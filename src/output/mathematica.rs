//! Mathematica.

use std::sync::Arc;

use num_bigint::BigInt;

use super::algebra::Notation;
use super::script::{Language, case_lines, identifier};
use crate::exact::Formula;
use crate::problem::Number;

pub(super) struct Mathematica;

impl Notation for Mathematica {
    const PI: &str = "Pi";
    const LONG_SUM: Option<(&str, &str)> = Some(("Plus[", "]"));

    fn square_root(&self, radicand: &BigInt) -> String {
        format!("Sqrt[{radicand}]")
    }

    /// `FractionalPart` is negative for a negative number.
    fn fractional_part(&self, argument: &str) -> String {
        format!("Mod[{argument}, 1]")
    }

    fn float(&self, quantity: &Number) -> String {
        let (mantissa, exponent) = quantity.mantissa_and_exponent();
        format!("{mantissa}`{}*^{exponent}", quantity.digits())
    }

    fn variable(&self, name: &str) -> String {
        identifier(name)
    }

    fn congruent(&self, expression: &str, residue: &str, modulus: &str) -> String {
        format!("Mod[{expression}, {modulus}] == {residue}")
    }
}

impl Language for Mathematica {
    const BRACKETS: (&str, &str) = ("{", "}");
    const QUIET: &str = ";";

    fn comment(&self, text: &str) -> String {
        format!("(* {} *)", text.replace("(*", "( *").replace("*)", "* )"))
    }

    fn declare(&self, variables: &[String]) -> String {
        format!("Clear[{}];", variables.join(", "))
    }

    /// An underscore would make a pattern, so `c_vol` is `cVol`.
    fn name(&self, key: &str) -> String {
        let mut words = key.split('_');
        let first = words.next().unwrap_or_default().to_owned();
        words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
    }

    fn piecewise(&self, cases: &[Arc<Formula>]) -> String {
        let case =
            |f: &Formula| format!("{{{}, {}}}", self.formula(f), self.conditions(f).join(" && "));
        format!("Piecewise[{{{}\n}}, Indeterminate]", case_lines(cases, case).trim_end_matches(','))
    }
}
