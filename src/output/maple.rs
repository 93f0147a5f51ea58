//! Maple.

use std::sync::Arc;

use super::algebra::Notation;
use super::script::{Language, case_lines, identifier};
use crate::exact::Formula;

pub(super) struct Maple;

impl Notation for Maple {
    const PI: &str = "Pi";
    const LONG_SUM: Option<(&str, &str)> = Some(("`+`(", ")"));

    /// Maple's own `frac` is negative for a negative number.
    fn fractional_part(&self, argument: &str) -> String {
        format!("({argument} - floor({argument}))")
    }

    fn variable(&self, name: &str) -> String {
        identifier(name)
    }

    fn congruent(&self, expression: &str, residue: &str, modulus: &str) -> String {
        format!("frac(({expression} - {residue})/{modulus}) = 0")
    }
}

impl Language for Maple {
    const BECOMES: &str = ":=";
    const QUIET: &str = ":";
    const LOUD: &str = ";";

    fn declare(&self, variables: &[String]) -> String {
        format!("unassign('{}'):", variables.join("', '"))
    }

    fn piecewise(&self, cases: &[Arc<Formula>]) -> String {
        let case =
            |f: &Formula| format!("And({}), {}", self.conditions(f).join(", "), self.formula(f));
        format!("piecewise({}\n  undefined\n)", case_lines(cases, case))
    }
}
