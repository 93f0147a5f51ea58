//! SymPy, where a bare `1/3` would be a float.

use std::sync::Arc;

use num_bigint::BigInt;

use super::algebra::Notation;
use super::script::{Language, SYSTEM, case_lines};
use crate::exact::Formula;
use crate::problem::Number;

/// Python refuses to read an integer of more than 4,300 decimal digits.
const PYTHON_DIGITS: usize = 4200;

const NOTATION: Notation = Notation {
    long_sum: Some(("Add(", ")")),
    fraction: |x| match x.is_integer() {
        true => format!("Integer({})", python_integer(x.numer())),
        false => format!("Rational({}, {})", python_integer(x.numer()), python_integer(x.denom())),
    },
    power: |base, exponent| format!("{base}**{exponent}"),
    congruent: |x, residue, modulus| format!("Eq(Mod({x}, {modulus}), {residue})"),
    float,
    ..SYSTEM
};

pub(super) const SYMPY: Language = Language {
    preamble: "from sympy import Add, Float, Integer, Rational, frac, pi, sqrt, symbols\n",
    complex_preamble: "from sympy import I\n",
    cases_preamble: "from sympy import And, Eq, Mod, Piecewise\n",
    ..Language::new(NOTATION, declare, piecewise)
};

fn declare(names: &[String]) -> String {
    format!("{} = symbols(\"{}\")", names.join(", "), names.join(" "))
}

fn piecewise(cases: &[Arc<Formula>]) -> String {
    let case = |f: &_| format!("({}, And({}))", NOTATION.formula(f), NOTATION.conditions(f, ", "));
    format!("Piecewise({}\n)", case_lines(cases, case))
}

fn float(quantity: &Number) -> String {
    let (digits, (mantissa, exponent)) = (quantity.digits(), quantity.mantissa_and_exponent());
    // `Float` reads its digits as an integer, so Python's limit holds inside the quotes too.
    let long = (digits > PYTHON_DIGITS).then(|| mantissa.replace('.', "").parse().ok());
    match long.flatten().map(|whole| python_integer(&whole)) {
        Some(n) => format!("({n}*Integer(10)**({exponent} - {})).evalf({digits})", digits - 1),
        None => format!("Float(\"{}\", {digits})", quantity.decimal),
    }
}

/// In hexadecimal if it is long.
pub(super) fn python_integer(integer: &BigInt) -> String {
    let is_short = integer.bits() as usize * 3 / 10 < PYTHON_DIGITS;
    if is_short { integer.to_string() } else { format!("{integer:#x}") }
}
