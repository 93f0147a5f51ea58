//! Sage, whose preparser makes `1/3` exact and `^` a power.

use std::sync::Arc;

use super::algebra::Notation;
use super::script::{Language, SYSTEM, case_lines};
use super::sympy::python_integer;
use crate::exact::{Affine, Formula, LinearCongruence};

const NOTATION: Notation = Notation {
    long_sum: Some(("sum([", "])")),
    fraction: |x| match x.is_integer() {
        true => python_integer(x.numer()),
        false => format!("{}/{}", python_integer(x.numer()), python_integer(x.denom())),
    },
    fractional_part: |x| format!("({x} - floor({x}))"),
    congruent: |x, residue, modulus| {
        format!("({x} - {residue})/{modulus} == floor(({x} - {residue})/{modulus})")
    },
    ..SYSTEM
};

pub(super) const SAGE: Language = Language::new(NOTATION, declare, piecewise);

fn declare(names: &[String]) -> String {
    format!("{} = var(\"{}\")", names.join(", "), names.join(" "))
}

/// A case has one relation, so each condition becomes a term that is 0 where it holds, and else
/// positive. Sage takes `min_symbolic(…) > 0` for true before any value is put in.
fn piecewise(cases: &[Arc<Formula>]) -> String {
    let case = |f: &Formula| {
        let text = |function: &Affine| NOTATION.affine(function, &NOTATION.variables(f));
        let whole = |own: &LinearCongruence| {
            let ratio = format!("({} - {})/{}", text(&own.left_side()), own.residue, own.modulus);
            (NOTATION.fractional_part)(&ratio)
        };
        let open = f.region.iter().map(|x| format!("unit_step(-({}))", text(x)));
        let closed = f.closed_sides.iter().map(|x| format!("(1 - unit_step({}))", text(x)));
        let terms = Vec::from_iter(open.chain(closed).chain(f.congruences.iter().map(whole)));
        let holds = if terms.is_empty() { "True".into() } else { terms.join(" + ") + " == 0" };
        format!("({holds}, {})", NOTATION.formula(f))
    };
    format!("cases([{}\n  (True, NaN)\n])", case_lines(cases, case))
}
