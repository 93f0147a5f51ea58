//! How keys and clicks move a point over a chart, exactly.

use super::Chart;
use crate::exact::integer::content;
use crate::exact::matrix::{apply, combine, dot};
use crate::exact::{Affine, Rational, Vector};
use crate::picture::Place;

/// A direction on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Left,
    Right,
    Up,
    Down,
}

impl Chart {
    /// A vector of about 2^−`fineness`/16 of the picture's size. `write` gives the coordinates in
    /// which it is to have simple fractions. `None` for up and down on a line.
    pub fn stride(
        &self,
        direction: Direction,
        fineness: i32,
        write: impl Fn(&[Rational]) -> Vector,
    ) -> Option<Vector> {
        let heading =
            self.screen.get(usize::from(matches!(direction, Direction::Up | Direction::Down)))?;
        let (integers, denominator) =
            Rational::over_one_denominator(&write(&combine(heading, &self.axes)));
        let primitive = Rational::new(denominator, content(&integers));
        // The step is the primitive vector over 3·2ᵏ, which reaches halves and thirds.
        let longest = (0..self.axes.len()).map(|i| &self.gram[i][i]).max()?;
        let square = dot(&apply(&self.gram, heading), heading) * primitive.pow(2) / longest;
        let halvings = (square.log2() / 2.0 - 1.5_f64.log2()).round() as i64 + i64::from(fineness);
        let mut length = &primitive / (Rational::from(24) * Rational::from(2).pow(halvings));
        if self.is_integral {
            length = primitive * Rational::from(2).pow((-i64::from(fineness)).max(0));
        }
        if matches!(direction, Direction::Left | Direction::Down) {
            length = -length;
        }
        Some(combine(heading, &self.axes).iter().map(|x| x * &length).collect())
    }

    /// `from` + `stride`, or the end of the letters' range if that is nearer. `None` if it is in the way.
    pub fn advance(&self, from: &[Rational], stride: &[Rational]) -> Option<Vector> {
        let moved =
            |share: &Rational| from.iter().zip(stride).map(|(x, y)| x + y * share).collect();
        let whole: Vector = moved(&Rational::one());
        let (start, end) = (self.coordinates(from), self.coordinates(&whole));
        let room = |side: &Affine| {
            let (before, after) = (side.at(&start), side.at(&end));
            after.is_negative().then(|| &before / (&before - after))
        };
        let share = self.sides.iter().filter_map(room).fold(Rational::one(), Rational::min);
        (share.is_one() || share.is_positive() && !self.is_integral).then(|| moved(&share))
    }

    /// A point with small denominators within `tolerance` of a place, in the period of `from`.
    /// `None` off the chart.
    pub fn pick(&self, from: &[Rational], place: Place, tolerance: Place) -> Option<Vector> {
        let projection = self.projection();
        let wanted = projection.coordinates(place);
        let on_grid = |steps: [i64; 2]| {
            let k =
                [0, 1].map(|i| ((wanted[i] * steps[i] as f64).round() as i64).clamp(0, steps[i]));
            let found = projection.place([0, 1].map(|i| k[i] as f64 / steps[i] as f64));
            let slack = |i: usize| if self.is_integral { 0.5 / steps[i] as f64 } else { 0.0 };
            let near = (0..self.axes.len())
                .all(|i| (found[i] - place[i]).abs() <= tolerance[i] + slack(i));
            let u = [0, 1].map(|i| Rational::new(k[i], steps[i]));
            (near && self.allows(&u)).then_some(u)
        };
        let u = match self.is_integral {
            true => on_grid(
                [0, 1].map(|i| self.lengths().get(i).and_then(Rational::to_i64).unwrap_or(1)),
            ),
            false => [6, 12, 24, 48, 96, 192, 384, 768].into_iter().find_map(|n| on_grid([n, n])),
        }?;
        let periods = self.periods(&self.coordinates(from));
        Some(self.point(&u.iter().zip(periods).map(|(x, whole)| x + whole).collect::<Vec<_>>()))
    }
}
