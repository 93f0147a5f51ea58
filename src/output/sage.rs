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
        // A case has one relation, so each condition becomes a term that is 0 where it holds, and
        // else positive. Sage takes `min_symbolic(…) > 0` for true before any value is put in.
        let case = |f: &Formula| {
            let text = |function: &Affine| affine(self, function, &variables(self, f));
            let whole = |own: &LinearCongruence| {
                let ratio =
                    format!("({} - {})/{}", text(&own.left_side()), own.residue, own.modulus);
                self.fractional_part(&ratio)
            };
            let open = f.region.iter().map(|x| format!("unit_step(-({}))", text(x)));
            let closed = f.closed_sides.iter().map(|x| format!("(1 - unit_step({}))", text(x)));
            let terms = Vec::from_iter(open.chain(closed).chain(f.congruences.iter().map(whole)));
            let holds = if terms.is_empty() { "True".into() } else { terms.join(" + ") + " == 0" };
            format!("({holds}, {})", self.formula(f))
        };
        format!("cases([{}\n  (True, NaN)\n])", case_lines(cases, case))
    }
}
