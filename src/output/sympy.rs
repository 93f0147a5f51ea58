//! SymPy, where a bare `1/3` would be a float.

use num_bigint::BigInt;

use super::algebra::Notation;
use super::script::Language;
use crate::exact::Rational;
use crate::problem::Number;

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
        format!("Float(\"{}\", {})", quantity.decimal, quantity.digits())
    }
}

impl Language for Sympy {
    const PREAMBLE: &str =
        "from sympy import Add, Float, Integer, Rational, frac, pi, sqrt, symbols\n";

    fn declare(&self, variables: &[String]) -> String {
        format!("{} = symbols(\"{}\")", variables.join(", "), variables.join(" "))
    }
}

/// Python refuses a decimal literal of more than 4300 digits, and takes a hexadecimal one.
pub(super) fn python_integer(integer: &BigInt) -> String {
    if integer.bits() < 14_000 { integer.to_string() } else { format!("{integer:#x}") }
}
