//! The segment or the plane through a problem's first point that a picture shows.

use super::chart::Chart;
use crate::error::{Error, Result};
use crate::exact::Vector;
use crate::problem::moving::{Domain, Movable};
use crate::problem::{Problem, Request};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slice {
    /// Its moving point is the chart's origin.
    pub(super) problem: Problem,
    /// The place that this point has among the user's, which gives it its name.
    pub(super) index: usize,
    pub(super) chart: Chart,
    /// The simple roots or the periods that vary, counted from 0.
    pub(super) varying: Vec<usize>,
}

/// The first point, brought into the alcove if that is where it lives.
pub(crate) fn moving_point(problem: &Problem) -> Option<Vector> {
    let point = problem.points().first()?;
    Some(problem.alcove().map_or_else(|| point.clone(), |system| system.fold(point, &[]).point))
}

/// The pair with this number among (0, 1), (1, 2), …, (0, 2), (1, 3), …, which start over.
pub(super) fn pair(rank: usize, plane: usize) -> Vec<usize> {
    let pairs = (1..rank).flat_map(|gap| (gap..rank).map(move |j| vec![j - gap, j]));
    pairs.clone().nth(plane % pairs.count().max(1)).unwrap_or(vec![0])
}

impl Slice {
    /// `point` is the problem's moving point. In rank 3 and up, `plane` counts through the slices.
    pub(super) fn of(
        problem: &Problem,
        own: &dyn Movable,
        point: &Vector,
        plane: usize,
    ) -> Result<Self> {
        let none = |reason: &str| Error::NoAnswer(reason.into());
        let (system, varying) = (problem.writer().system, pair(point.len(), plane));
        let chart = match own.domain() {
            Domain::Alcove => {
                system.and_then(|system| Chart::alcove(&system, point, &varying)).ok_or_else(|| {
                    none("this slice of the alcove is a single point; take another or move the marking")
                })?
            }
            Domain::Periodic(basis) => {
                let spans = basis.len() == point.len();
                let chart = spans.then(|| Chart::period(system.as_ref(), &basis, point, &varying));
                chart.flatten().ok_or_else(|| none("the lattice does not span"))?
            }
        };
        let plain = problem.with(Request { coords: problem.request.coords, ..Request::default() });
        let problem = plain.with_point(0, &chart.origin);
        Ok(Self { problem, index: 0, chart, varying })
    }
}
