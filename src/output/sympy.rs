//! SymPy, where a bare `1/3` would be a float.

use std::sync::Arc;

use num_bigint::BigInt;

use super::algebra::Notation;
use super::script::{Language, case_lines, identifier};
use crate::exact::{Formula, Rational};
use crate::problem::Number;

/// Python refuses to read an integer of more than 4,300 decimal digits.
const PYTHON_DIGITS: usize = 4200;

pub(super) struct Sympy;

impl Notation for Sympy {
    const LONG_SUM: Option<(&str, &str)> = Some(("Add(", ")"));

    fn fraction(&self, value: &Rational) -> String {
        let numerator = python_integer(value.numer());
        if value.is_integer() {
            format!("Integer({numerator})")
        } else {
            format!("Rational({numerator}, {})", python_integer(value.denom()))
        }
    }

    fn power(&self, base: &str, exponent: u32) -> String {
        format!("{base}**{exponent}")
    }

    fn float(&self, quantity: &Number) -> String {
        let (digits, (mantissa, exponent)) = (quantity.digits(), quantity.mantissa_and_exponent());
        // `Float` reads its digits as an integer, so Python's limit holds inside the quotes too.
        let long = (digits > PYTHON_DIGITS).then(|| mantissa.replace('.', "").parse().ok());
        match long.flatten().map(|whole| python_integer(&whole)) {
            Some(whole) => {
                format!("({whole}*Integer(10)**({exponent} - {})).evalf({digits})", digits - 1)
            }
            None => format!("Float(\"{}\", {digits})", quantity.decimal),
        }
    }

    fn variable(&self, name: &str) -> String {
        identifier(name)
    }

    fn congruent(&self, expression: &str, residue: &str, modulus: &str) -> String {
        format!("Eq(Mod({expression}, {modulus}), {residue})")
    }
}

impl Language for Sympy {
    const PREAMBLE: &str =
        "from sympy import Add, Float, Integer, Rational, frac, pi, sqrt, symbols\n";
    const COMPLEX_PREAMBLE: &str = "from sympy import I\n";
    const CASES_PREAMBLE: &str = "from sympy import And, Eq, Mod, Piecewise\n";

    fn declare(&self, variables: &[String]) -> String {
        format!("{} = symbols(\"{}\")", variables.join(", "), variables.join(" "))
    }

    fn piecewise(&self, cases: &[Arc<Formula>]) -> String {
        let case =
            |f: &Formula| format!("({}, And({}))", self.formula(f), self.conditions(f).join(", "));
        format!("Piecewise({}\n)", case_lines(cases, case))
    }
}

/// In hexadecimal if it is long.
pub(super) fn python_integer(integer: &BigInt) -> String {
    let is_short = integer.bits() as usize * 3 / 10 < PYTHON_DIGITS;
    if is_short { integer.to_string() } else { format!("{integer:#x}") }
}
