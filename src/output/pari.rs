//! PARI/GP, which has polynomials but no other symbolic expressions.

use std::sync::Arc;

use super::algebra::Notation;
use super::script::{Language, SYSTEM, case_lines};
use crate::exact::Formula;
use crate::input::written::joined;
use crate::problem::Value;

const NOTATION: Notation = Notation {
    // A variable, since `Pi` is a float.
    pi: "'pi",
    long_sum: Some(("vecsum([", "])")),
    // The generator of the order of discriminant 4n, since `sqrt` gives a float.
    square_root: |radicand| format!("quadgen({})", radicand * 4),
    congruent: |x, residue, modulus| format!("({x}) % {modulus} == {residue}"),
    ..SYSTEM
};

pub(super) const PARI: Language = Language {
    quiet: ";",
    block: ("{\n", "\n}"),
    region: "the polynomial holds where all of these are positive",
    pi_remark: Some("pi is a variable here; subst(%, 'pi, Pi) gives the float"),
    comment: |text| format!("\\\\ {text}"),
    special,
    ..Language::new(NOTATION, declare, piecewise)
};

fn declare(names: &[String]) -> String {
    joined(names.iter().map(|name| format!("{name} = '{name};")), " ")
}

/// Of the variables of a formula.
fn function(formula: &Formula, body: &str) -> String {
    format!("(({}) -> {body})", NOTATION.variables(formula).join(", "))
}

fn special(value: &Value) -> Option<String> {
    match value {
        // `frac` of a polynomial is 0, so a step polynomial must be a function.
        Value::Formula(f) if !f.fractional_parts.is_empty() => {
            Some(function(f, &NOTATION.formula(f)))
        }
        Value::Inequalities(f) => Some(requirements(f, NOTATION.inequalities(f))),
        Value::Congruences(f) => Some(requirements(f, NOTATION.congruences(f))),
        _ => None,
    }
}

/// A polynomial cannot be compared with 0. So open sides are listed bare, and any other
/// conditions are a function that gives 1 for each that is met.
fn requirements(formula: &Formula, conditions: Vec<String>) -> String {
    let list = format!("[{}]", conditions.join(", "));
    let is_open = formula.closed_sides.is_empty() && formula.congruences.is_empty();
    if is_open { list.replace(" > 0", "") } else { function(formula, &list) }
}

fn piecewise(cases: &[Arc<Formula>]) -> String {
    let case = |f: &_| format!("{}, {}", NOTATION.conditions(f, " && "), NOTATION.formula(f));
    let otherwise = "error(\"the point is in none of the cases\")";
    function(&cases[0], &format!("if({}\n  {otherwise}\n)", case_lines(cases, case)))
}
