//! Mathematica.

use std::sync::Arc;

use super::algebra::Notation;
use super::script::{Language, SYSTEM, case_lines};
use crate::exact::Formula;

const NOTATION: Notation = Notation {
    pi: "Pi",
    long_sum: Some(("Plus[", "]")),
    square_root: |radicand| format!("Sqrt[{radicand}]"),
    // `FractionalPart` is negative for a negative number.
    fractional_part: |x| format!("Mod[{x}, 1]"),
    congruent: |x, residue, modulus| format!("Mod[{x}, {modulus}] == {residue}"),
    float: |quantity| {
        let (mantissa, exponent) = quantity.mantissa_and_exponent();
        format!("{mantissa}`{}*^{exponent}", quantity.digits())
    },
    ..SYSTEM
};

pub(super) const MATHEMATICA: Language = Language {
    brackets: ("{", "}"),
    quiet: ";",
    comment: |text| format!("(* {} *)", text.replace("(*", "( *").replace("*)", "* )")),
    name,
    ..Language::new(NOTATION, |names| format!("Clear[{}];", names.join(", ")), piecewise)
};

/// An underscore would make a pattern, so `c_vol` is `cVol`.
fn name(key: &str) -> String {
    let mut words = key.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
}

fn piecewise(cases: &[Arc<Formula>]) -> String {
    let case = |f: &_| format!("{{{}, {}}}", NOTATION.formula(f), NOTATION.conditions(f, " && "));
    format!("Piecewise[{{{}\n}}, Indeterminate]", case_lines(cases, case).trim_end_matches(','))
}
