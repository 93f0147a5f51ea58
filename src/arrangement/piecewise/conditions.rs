//! The conditions of a piece, as a reader wants them.

use super::Anatomy;
use super::sample::in_free_letters;
use crate::error::Result;
use crate::exact::matrix::reduce;
use crate::exact::polytope::{facets, inner_point};
use crate::exact::{Affine, Formula, Polynomial, Rational};
use crate::progress::Progress;

/// A function with coprime integer coefficients that is not negative at the same integer points.
fn tightened(side: &Affine, is_closed: bool) -> Affine {
    let normal = Affine::form(side.linear.clone()).primitive();
    let (own, scaled) = side.linear.iter().zip(&normal.linear).find(|(x, _)| !x.is_zero()).unzip();
    let constant = &side.constant * scaled.zip(own).map_or_else(Rational::one, |(x, y)| x / y);
    let lowered = constant.floor() - u8::from(!is_closed && constant.is_integer());
    Affine { constant: lowered.into(), ..normal }
}

/// A bound that touches only a corner is no side, but must keep that corner out. It need not if it
/// is at least a little of 1, or of an open side, all over the piece.
fn keep_out(formula: &mut Formula, bound: Affine, progress: &Progress) -> Result<()> {
    if formula.closed_sides.is_empty() || bound.is_constant() {
        return Ok(());
    }
    let (bound, little) = (bound.primitive(), Rational::new(1, 1_i64 << 40));
    let (width, sides) =
        (bound.linear.len(), Vec::from_iter(formula.sides().map(|own| own.0.clone())));
    for positive in formula.region.iter().chain([&Affine::constant(width, 1)]) {
        let below = bound.below(0).plus(&little, positive);
        if inner_point(&[&sides[..], &[below]].concat(), width, progress)?.is_none() {
            return Ok(());
        }
    }
    formula.closed_sides.retain(|side| *side != bound);
    formula.region.push(bound);
    Ok(())
}

impl Anatomy {
    /// The formula 0, on the whole domain.
    pub(super) fn zero(&self, progress: &Progress) -> Result<Formula> {
        let sides = self.bounds.iter().map(|side| (side.clone(), true)).collect();
        self.formula(Polynomial::zero(self.width()), &[], sides, progress)
    }

    /// The polynomial on a flat, between sides of which each may be closed. An equation becomes two
    /// closed sides.
    pub(super) fn formula(
        &self,
        polynomial: Polynomial,
        flat: &[Affine],
        sides: Vec<(Affine, bool)>,
        progress: &Progress,
    ) -> Result<Formula> {
        let mut formula = Formula::plain(self.letters.clone(), polynomial);
        let sides = sides.into_iter().map(|(side, closed)| (in_free_letters(&side, flat), closed));
        for (side, is_closed) in sides.filter(|(side, _)| !side.is_constant()) {
            match (&self.periods, is_closed) {
                (Some(_), _) => formula.closed_sides.push(tightened(&side, is_closed)),
                (None, true) => formula.closed_sides.push(side.primitive()),
                (None, false) => formula.region.push(side.primitive()),
            }
        }
        for bound in self.bounds.iter().filter(|_| self.is_open) {
            keep_out(&mut formula, in_free_letters(bound, flat), progress)?;
        }
        let closed = &mut formula.closed_sides;
        if self.periods.is_some() && inner_point(closed, self.width(), progress)?.is_some() {
            *closed = facets(std::mem::take(closed), progress)?;
        }
        let mut rows: Vec<_> = flat.iter().map(Affine::entries).collect();
        let rank = reduce(&mut rows).len();
        for row in rows.into_iter().take(rank) {
            let equation = Affine::from_entries(row).primitive();
            closed.extend([equation.below(0), equation]);
        }
        // Lower bounds come first, letter by letter.
        for sides in [&mut formula.region, &mut formula.closed_sides] {
            sides.sort_by_cached_key(|side| {
                let first = side.linear.iter().position(|x| !x.is_zero());
                let terms = side.linear.iter().filter(|x| !x.is_zero()).count();
                (terms, first, side.below(0))
            });
        }
        Ok(formula)
    }
}
