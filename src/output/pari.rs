//! PARI/GP, which has polynomials but no other symbolic expressions.

use std::sync::Arc;

use num_bigint::BigInt;

use super::algebra::{Notation, variables};
use super::script::{Language, case_lines, identifier};
use crate::exact::Formula;

pub(super) struct Pari;

impl Pari {
    /// Of the variables of a formula.
    fn function(&self, formula: &Formula, body: &str) -> String {
        format!("(({}) -> {body})", variables(self, formula).join(", "))
    }
}

impl Notation for Pari {
    /// A variable, since `Pi` is a float.
    const PI: &str = "'pi";
    const LONG_SUM: Option<(&str, &str)> = Some(("vecsum([", "])"));

    /// The generator of the order of discriminant 4n, since `sqrt` gives a float.
    fn square_root(&self, radicand: &BigInt) -> String {
        format!("quadgen({})", radicand * 4)
    }

    fn variable(&self, name: &str) -> String {
        identifier(name)
    }

    fn congruent(&self, expression: &str, residue: &str, modulus: &str) -> String {
        format!("({expression}) % {modulus} == {residue}")
    }
}

impl Language for Pari {
    const QUIET: &str = ";";
    const BLOCK: (&str, &str) = ("{\n", "\n}");
    const REGION: &str = "the polynomial holds where all of these are positive";
    const PI_REMARK: Option<&str> =
        Some("pi is a variable here; subst(%, 'pi, Pi) gives the float");

    fn comment(&self, text: &str) -> String {
        format!("\\\\ {text}")
    }

    fn declare(&self, variables: &[String]) -> String {
        variables.iter().map(|name| format!("{name} = '{name};")).collect::<Vec<_>>().join(" ")
    }

    /// `frac` of a polynomial is 0, so a step polynomial must be a function.
    fn definition(&self, formula: &Formula) -> String {
        if formula.fractional_parts.is_empty() {
            self.formula(formula)
        } else {
            self.function(formula, &self.formula(formula))
        }
    }

    /// A polynomial cannot be compared with 0. So open sides are listed bare, and any other
    /// conditions are a function that gives 1 for each that is met.
    fn requirements(&self, formula: &Formula, conditions: Vec<String>) -> String {
        if formula.closed_sides.is_empty() && formula.congruences.is_empty() {
            let sides: Vec<_> =
                conditions.iter().map(|side| side.trim_end_matches(" > 0")).collect();
            format!("[{}]", sides.join(", "))
        } else {
            self.function(formula, &format!("[{}]", conditions.join(", ")))
        }
    }

    fn piecewise(&self, cases: &[Arc<Formula>]) -> String {
        let case =
            |f: &Formula| format!("{}, {}", self.conditions(f).join(" && "), self.formula(f));
        let otherwise = "error(\"the point is in none of the cases\")";
        self.function(&cases[0], &format!("if({}\n  {otherwise}\n)", case_lines(cases, case)))
    }
}
