//! Sage, whose preparser makes `1/3` exact and `^` a power.

use super::algebra::Notation;
use super::script::Language;
use super::sympy::python_integer;
use crate::exact::Rational;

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
}

impl Language for Sage {
    fn declare(&self, variables: &[String]) -> String {
        format!("{} = var(\"{}\")", variables.join(", "), variables.join(" "))
    }
}
