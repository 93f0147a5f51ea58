//! Maple.

use std::sync::Arc;

use super::algebra::Notation;
use super::script::{Language, SYSTEM, case_lines};
use crate::exact::Formula;

const NOTATION: Notation = Notation {
    pi: "Pi",
    long_sum: Some(("`+`(", ")")),
    // Maple's own `frac` is negative for a negative number.
    fractional_part: |x| format!("({x} - floor({x}))"),
    congruent: |x, residue, modulus| format!("frac(({x} - {residue})/{modulus}) = 0"),
    ..SYSTEM
};

pub(super) const MAPLE: Language = Language {
    becomes: ":=",
    quiet: ":",
    loud: ";",
    ..Language::new(NOTATION, |names| format!("unassign('{}'):", names.join("', '")), piecewise)
};

fn piecewise(cases: &[Arc<Formula>]) -> String {
    let case = |f: &_| format!("And({}), {}", NOTATION.conditions(f, ", "), NOTATION.formula(f));
    format!("piecewise({}\n  undefined\n)", case_lines(cases, case))
}
