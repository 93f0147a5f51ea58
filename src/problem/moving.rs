//! The points that an answer depends on: markings, or that of a series.

use std::sync::Arc;

use super::letters::LetterFamily;
use super::{Field, Problem};
use crate::exact::matrix::{combine, identity, inverse};
use crate::exact::{AffineMap, Vector};
use crate::input::{PointWriter, counted};

/// A question whose answer depends on points, of which it has at least one.
pub(crate) trait Movable {
    /// The option that holds the points.
    fn field(&self) -> Field;

    /// Over the simple coroots, if there is a group.
    fn points(&self) -> &[Vector];

    /// The same problem at other points.
    fn moved(&self, problem: &Problem, points: Vec<Vector>) -> Problem;

    /// The problems in which the point with this index depends on letters, and the others stay.
    fn family(&self, index: usize, point: AffineMap) -> Arc<dyn LetterFamily>;

    fn domain(&self) -> Domain;

    /// The names of the coordinates of the point with this index, as in the polynomial.
    fn variables(&self, writer: &PointWriter, index: usize) -> Vec<String>;

    /// For a picture, in ASCII: what is held fixed, and what is drawn as the point with this index moves.
    fn title_and_caption(&self, writer: &PointWriter, index: usize) -> (String, String);
}

/// Where the points of a question live.
pub(crate) enum Domain {
    /// A point outside the alcove is folded into it.
    Alcove,
    /// The answer is periodic, with this basis of periods.
    Periodic(Vec<Vector>),
}

impl Problem {
    /// Empty if there is no point to move.
    pub(crate) fn points(&self) -> &[Vector] {
        self.question.movable().map_or(&[], Movable::points)
    }

    /// How many letters it has, or else how many coordinates each point has.
    pub(crate) fn freedom(&self) -> usize {
        let letters = self.question.in_letters().map(|own| own.lettering.names.len());
        letters.or(self.points().first().map(Vec::len)).unwrap_or(0)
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
    match list.len() {
        ..=32 => format!("{name}{plural} {list}"),
        _ => counted(items.len(), name),
    }
}
