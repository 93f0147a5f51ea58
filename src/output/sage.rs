//! Sage, whose preparser makes `1/3` exact and `^` a power.

use std::sync::Arc;

use super::algebra::{Notation, affine, variables};
use super::script::{Language, case_lines, identifier};
use super::sympy::python_integer;
use crate::exact::{Affine, Formula, LinearCongruence, Rational};

pub(super) struct Sage;

impl Notation for Sage {
    const LONG_SUM: Option<(&str, &str)> = Some(("sum([", "])"));

    fn fraction(&self, value: &Rational) -> String {
        let numerator = python_integer(value.numer());
        if value.is_integer() {
            numerator
        } else {
            format!("{numerator}/{}", python_integer(value.denom()))
        }
    }

    fn fractional_part(&self, argument: &str) -> String {
        format!("({argument} - floor({argument}))")
    }

    fn variable(&self, name: &str) -> String {
        identifier(name)
    }

    fn congruent(&self, expression: &str, residue: &str, modulus: &str) -> String {
        format!(
            "({expression} - {residue})/{modulus} == floor(({expression} - {residue})/{modulus})"
        )
    }
}

impl Language for Sage {
    fn declare(&self, variables: &[String]) -> String {
        format!("{} = var(\"{}\")", variables.join(", "), variables.join(" "))
    }

    fn piecewise(&self, cases: &[Arc<Formula>]) -> String {
        // A case has one relation, so each condition becomes a number that must be positive.
        let case = |f: &Formula| {
            let text = |function: &Affine| affine(self, function, &variables(self, f));
            let whole = |own: &LinearCongruence| {
                let ratio =
                    format!("({} - {})/{}", text(&own.left_side()), own.residue, own.modulus);
                format!("floor({ratio}) - {ratio}")
            };
            let closed = f.closed_sides.iter().map(text).chain(f.congruences.iter().map(whole));
            let all = f.region.iter().map(text).chain(closed.map(|x| format!("unit_step({x})")));
            format!(
                "(min_symbolic(1, {}) > 0, {})",
                Vec::from_iter(all).join(", "),
                self.formula(f)
            )
        };
        format!("cases([{}\n  (True, NaN)\n])", case_lines(cases, case))
    }
}
