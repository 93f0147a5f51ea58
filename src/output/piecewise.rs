//! The conditions of a piecewise formula, as people are shown them.

use super::typeset::{self, Charset};
use crate::exact::{Affine, Formula, Rational};

/// How people are shown conditions.
pub(super) struct Signs<'a> {
    pub affine: &'a dyn Fn(&Affine) -> String,
    /// Below, at most, above and at least.
    pub relations: [&'a str; 4],
    pub congruence: fn(String, String, String) -> String,
}

impl Signs<'_> {
    /// The bounds on a single letter make one chain, such as `0 < t ≤ 1/5`, and two closed sides
    /// that face each other an equation.
    pub fn conditions(&self, formula: &Formula) -> Vec<String> {
        let (width, mut texts) = (formula.variables.len(), Vec::new());
        let mut left: Vec<_> = formula.sides().collect();
        let number = |x: Rational| (self.affine)(&Affine::constant(width, x));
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
            let (letter, signs) = ((self.affine)(&letter), self.relations);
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
            let sign = opposite
                .map(|place| left.remove(place))
                .map_or(self.relations[2 + usize::from(is_closed)], |_| "=");
            texts.push(format!("{} {sign} 0", (self.affine)(side)));
        }
        texts.extend(formula.congruences.iter().map(|own| {
            (self.congruence)(
                (self.affine)(&own.left_side()),
                own.residue.to_string(),
                own.modulus.to_string(),
            )
        }));
        texts
    }
}

/// Where a formula in letters holds, for a terminal.
pub(crate) fn conditions(formula: &Formula, charset: Charset) -> Vec<String> {
    let signs = Signs {
        affine: &|function| typeset::affine(function, &formula.variables, charset),
        relations: charset.pick(["<", "≤", ">", "≥"], ["<", "<=", ">", ">="]),
        congruence: |left, residue, modulus| format!("{left} = {residue} mod {modulus}"),
    };
    signs.conditions(formula)
}

/// The last of the [`conditions`].
pub(super) fn congruences(formula: &Formula, charset: Charset) -> Vec<String> {
    let mut all = conditions(formula, charset);
    all.split_off(all.len() - formula.congruences.len())
}
