//! A series whose point has letters.

use super::SeriesValue;
use crate::arrangement::Wall;
use crate::arrangement::piecewise::{Anatomy, Seams, WallFamily};
use crate::error::Result;
use crate::exact::{AffineMap, Polynomial, Rational, Vector};
use crate::input::PointWriter;
use crate::problem::letters::{Bound, LetterFamily};
use crate::problem::{Answer, Field, Problem, Question, Request};
use crate::progress::Progress;
use crate::residue::{WeightedPoint, Workload};
use crate::theory::route::Task;

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct SeriesFamily {
    pub base: SeriesValue,
    pub at: AffineMap,
}

impl LetterFamily for SeriesFamily {
    fn base(&self) -> &dyn Question {
        &self.base
    }

    fn entries(&self, writer: &PointWriter) -> Vec<(Field, Vec<AffineMap>)> {
        vec![(Field::At, vec![self.at.then(|point| writer.vector(point))])]
    }

    fn member(&self, values: &[Rational], request: Request) -> Result<Problem> {
        Ok(Problem::new(SeriesValue { at: self.at.at(values), ..self.base.clone() }, request))
    }

    fn bounds(&self) -> Vec<Bound> {
        Vec::new()
    }

    /// A jump vanishes on its wall to the order of the exponents outside that, less 1 and less the
    /// degree of the numerator.
    fn shape(&self, letters: &[String], request: &Request, progress: &Progress) -> Result<Anatomy> {
        let lost = 1 + i64::from(self.base.numerator.as_ref().map_or(0, Polynomial::degree));
        let natural = |n: i64| n.clamp(0, u32::MAX.into()) as u32;
        let family = |Wall { normal, outside }| WallFamily {
            function: self.at.pair(&normal),
            order: natural(outside - lost),
        };
        let walls = self.base.series(request)?.arrangement.walls(progress)?;
        let walls: Vec<_> = walls.into_iter().map(family).collect();
        let is_continuous = walls.iter().all(|wall| wall.order > 0);
        let seams = if is_continuous { Seams::Continuous } else { Seams::Unknown };
        let degree = natural(self.base.exponents.iter().map(|&s| i64::from(s)).sum());
        Ok(Anatomy::real(letters.to_vec(), walls, degree, seams))
    }

    fn batch(
        &self,
        points: &[Vector],
        _: bool,
        request: &Request,
        _: &Progress,
    ) -> Result<Task<Vector>> {
        let (series, points) =
            (self.base.series(request)?, Vec::from_iter(points.iter().map(|x| self.at.at(x))));
        let cost =
            series.translates_cost(&points, Workload { points: 1.0, ..Workload::default() })?;
        let origin = [WeightedPoint::at(vec![Rational::zero(); series.frame.len()])];
        Ok(Task::new(cost, move |progress| series.translates(&points, &origin, 0, progress))
            .by(super::SPEC.route("plain")))
    }

    fn describe(&self, answer: &mut Answer) {
        if answer.chambers().any(|own| !own.region.is_empty()) {
            answer.note("The series jumps on some walls. Its value there is the one-sided limit that a point without letters gets.");
        }
    }
}
