//! Why a number is 0 by the root lattice, and whether a dual was forgotten.

use std::collections::HashSet;

use super::VerlindeNumber;
use crate::exact::Rational;
use crate::exact::matrix::{combine, rationals};
use crate::input::written::joined;

pub(super) fn note(question: &VerlindeNumber) -> String {
    let system = question.group.root_system();
    let (all, over_roots) = (question.all_weights(question.level), system.inverse_cartan());
    let total: Vec<i64> =
        (0..system.rank()).map(|i| all.iter().map(|labels| labels[i]).sum()).collect();
    // Modulo the roots the dual of λ is −λ. The weight of a product's summand is mostly the last.
    let mut seen = HashSet::new();
    let mending =
        question.weights.iter().rev().filter(|labels| seen.insert(*labels)).find(|labels| {
            let changed: Vec<_> = total.iter().zip(*labels).map(|(sum, x)| sum - 2 * x).collect();
            combine(&rationals(&changed), &over_roots).iter().all(Rational::is_integer)
        });
    let hint = mending.map(|labels| {
        let (own, dual) = (joined(labels, ","), joined(system.dual(labels), ","));
        format!(
            " It would be with the dual of one weight: for the multiplicity of {own} in the product \
             of the others, write dual({own}), which is {dual}."
        )
    });
    let reason = "The sum of the weights is not in the root lattice, so the number is 0.";
    reason.to_owned() + &hint.unwrap_or_default()
}
