//! The value as a function of one point: the first of those that a problem has.

use std::collections::BTreeSet;

use super::{Field, Problem, ResidueSum};
use crate::arrangement::Wall;
use crate::error::{Error, Result};
use crate::exact::matrix::{combine, identity, inverse};
use crate::exact::{Affine, Rational, Vector};
use crate::input::PointWriter;
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload};

/// A question whose answer depends on points, of which it has at least one.
pub(crate) trait Movable {
    /// The option that holds the points.
    fn field(&self) -> Field;

    /// Over the simple coroots, if there is a group.
    fn points(&self) -> &[Vector];

    /// The same problem at other points.
    fn moved(&self, problem: &Problem, points: Vec<Vector>) -> Problem;

    fn domain(&self) -> Domain;

    /// The names of the coordinates of the point with this index, as in the polynomial.
    fn variables(&self, writer: &PointWriter, index: usize) -> Vec<String>;

    /// For a picture, in ASCII: what is held fixed, and what is drawn. The first point moves, and
    /// is called by `index`.
    fn title_and_caption(&self, writer: &PointWriter, index: usize) -> (String, String);
}

/// Where the points of a question live.
pub(crate) enum Domain {
    /// A point outside the alcove is folded into it.
    Alcove,
    /// The answer is periodic, with this basis of periods.
    Periodic(Vec<Vector>),
}

impl Domain {
    /// What a region between walls is called.
    pub fn region(&self) -> &'static str {
        if matches!(self, Self::Alcove) { "chamber" } else { "tope" }
    }
}

impl Problem {
    /// Empty if there is no point to move.
    pub(crate) fn points(&self) -> &[Vector] {
        self.question.movable().map_or(&[], Movable::points)
    }

    /// The same problem with each point changed by `change`, which is also given its index.
    pub(crate) fn map_points(&self, change: impl Fn(usize, &Vector) -> Vector) -> Self {
        let points = self.points().iter().enumerate().map(|(i, point)| change(i, point)).collect();
        self.question.movable().map_or_else(|| self.clone(), |own| own.moved(self, points))
    }

    /// The same problem with the point of this index here.
    pub(crate) fn with_point(&self, index: usize, point: &Vector) -> Self {
        self.map_points(|i, own| if i == index { point } else { own }.clone())
    }

    /// The same problem with the point of this index put first. The order changes no value.
    pub(crate) fn led_by(&self, index: usize) -> Self {
        let mut points = self.points().to_vec();
        points.get_mut(..=index).into_iter().for_each(|head| head.rotate_right(1));
        self.map_points(|i, _| points[i].clone())
    }

    /// A point whose variables are x is Σ x_i · `frame[i]`.
    pub(crate) fn frame(&self) -> Vec<Vector> {
        let system = self.writer().system;
        let own = || identity(self.points().first().map_or(0, Vec::len));
        system.map_or_else(own, |system| system.frame(self.request.coords))
    }

    /// What the variables of the polynomial are at the problem's points.
    pub(crate) fn variable_values(&self) -> Vector {
        let over_frame = inverse(&self.frame()).expect("a frame is a basis");
        self.points().iter().flat_map(|point| combine(point, &over_frame)).collect()
    }

    /// The root system, if the points are in its alcove.
    pub(crate) fn alcove(&self) -> Option<crate::lie::RootSystem> {
        let folds = matches!(self.question.movable()?.domain(), Domain::Alcove);
        self.question.group().filter(|_| folds).map(|group| group.root_system())
    }
}

/// The letter of the variables of the point with this index.
pub(crate) fn letter(movable: &dyn Movable, index: usize) -> String {
    let writer = PointWriter { system: None, coords: crate::lie::Coords::default() };
    let first = movable.variables(&writer, index).into_iter().next().unwrap_or_default();
    first.trim_end_matches(char::is_numeric).into()
}

/// A title lists what is held fixed, or counts it if that is long.
pub(crate) fn brief(name: &str, items: Vec<String>) -> String {
    let (list, plural) = (items.join(", "), if items.len() == 1 { "" } else { "s" });
    if list.len() <= 32 {
        format!("{name}{plural} {list}")
    } else {
        format!("{} {name}{plural}", items.len())
    }
}

fn movable(problem: &Problem) -> Result<ResidueSum> {
    match problem.question.movable() {
        Some(_) => problem.residue_sum(),
        None => Err(Error::NoAnswer("this problem has no point to move".into())),
    }
}

/// The value with the point moved to each of these. A moved marking is taken as regular, so the
/// volume is 0 on the alcove's boundary.
pub(crate) fn values_at(
    problem: &Problem,
    points: &[Vector],
    progress: &Progress,
) -> Result<Vec<Rational>> {
    match movable(problem)? {
        ResidueSum::Moduli(moduli) => moduli.values_at(points, progress),
        ResidueSum::Points { series, factor, .. } => {
            let origin = [WeightedPoint::at(vec![Rational::zero(); series.frame.len()])];
            let values = series.translates(points, &origin, 0, progress)?;
            Ok(values.into_iter().map(|value| value * &factor).collect())
        }
    }
}

/// Of [`values_at`].
pub(crate) fn values_cost(problem: &Problem, points: &[Vector]) -> Result<Cost> {
    match movable(problem)? {
        ResidueSum::Moduli(moduli) => moduli.values_cost(points),
        ResidueSum::Points { series, .. } => {
            series.translates_cost(points, Workload { points: 1.0, ..Workload::default() })
        }
    }
}

/// The moving point is on a wall where one of these takes an integer value.
pub(crate) fn walls(problem: &Problem, progress: &Progress) -> Result<Vec<Affine>> {
    let (sum, mut found) = (movable(problem)?, BTreeSet::new());
    for Wall { normal, .. } in sum.series().arrangement.walls(progress)? {
        progress.check()?;
        let levels = match &sum {
            ResidueSum::Moduli(moduli) => moduli.wall_levels(&normal, progress)?,
            ResidueSum::Points { .. } => BTreeSet::from([Rational::zero()]),
        };
        found
            .extend(levels.into_iter().map(|constant| Affine { linear: normal.clone(), constant }));
    }
    Ok(found.into_iter().collect())
}
