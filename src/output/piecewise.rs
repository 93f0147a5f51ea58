//! The conditions of a piecewise formula, as people are shown them.

use super::algebra::{Congruent, PLAIN};
use super::typeset::{self, Charset};
use crate::exact::{Affine, Formula, Rational};

/// The bounds on a single letter make one chain, such as `0 < t ≤ 1/5`, and two closed sides that
/// face each other an equation. The `signs` are below, at most, above and at least.
pub(super) fn chained(
    formula: &Formula,
    affine: &dyn Fn(&Affine) -> String,
    signs: [&str; 4],
    congruent: Congruent,
) -> Vec<String> {
    let (width, mut texts) = (formula.variables.len(), Vec::new());
    let mut left: Vec<_> = formula.sides().collect();
    let number = |x: Rational| affine(&Affine::constant(width, x));
    for i in 0..width {
        let mut take = |rises: bool| {
            let is_bound = |(side, _): &(&Affine, bool)| {
                let mut slopes = side.linear.iter().enumerate();
                slopes.all(|(j, x)| x.is_zero() != (i == j))
                    && side.linear[i].is_positive() == rises
            };
            let (side, is_closed) = left.remove(left.iter().position(is_bound)?);
            Some((number(-&side.constant / &side.linear[i]), usize::from(is_closed)))
        };
        let mut letter = Affine::constant(width, 0);
        letter.linear[i] = Rational::one();
        let letter = affine(&letter);
        texts.push(match (take(true), take(false)) {
            (None, None) => continue,
            (Some(low), Some(high)) if low == high => format!("{letter} = {}", low.0),
            (Some((low, a)), Some((high, b))) => {
                format!("{low} {} {letter} {} {high}", signs[a], signs[b])
            }
            (Some((low, a)), None) => format!("{letter} {} {low}", signs[2 + a]),
            (None, Some((high, b))) => format!("{letter} {} {high}", signs[b]),
        });
    }
    while !left.is_empty() {
        let (side, is_closed) = left.remove(0);
        let opposite = left.iter().position(|other| *other == (&side.below(0), true));
        let equal = opposite.map(|place| left.remove(place));
        let sign = if equal.is_some() { "=" } else { signs[2 + usize::from(is_closed)] };
        texts.push(format!("{} {sign} 0", affine(side)));
    }
    for own in &formula.congruences {
        texts.push(congruent(&affine(&own.left_side()), &own.residue, &own.modulus));
    }
    texts
}

/// Where a formula in letters holds, for a terminal.
pub(crate) fn conditions(formula: &Formula, charset: Charset) -> Vec<String> {
    let affine = |function: &_| typeset::affine(function, &formula.variables, charset);
    let signs = charset.pick(["<", "≤", ">", "≥"], ["<", "<=", ">", ">="]);
    chained(formula, &affine, signs, PLAIN.congruent)
}

/// The last of the [`conditions`].
pub(super) fn congruences(formula: &Formula, charset: Charset) -> Vec<String> {
    let mut all = conditions(formula, charset);
    all.split_off(all.len() - formula.congruences.len())
}
