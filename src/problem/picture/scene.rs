//! What a picture depends on, and how its point moves.

use std::sync::Arc;

use super::chart::Chart;
use super::{Body, Direction, Figure, Mark, Picture, Place, Resolution, convergence, section};
use crate::error::{Error, Result};
use crate::exact::matrix::{identity, lattice_basis};
use crate::exact::{Rational, Vector};
use crate::lie::{Group, Position, RootSystem};
use crate::problem::read::point_text;
use crate::problem::{Problem, Question, Request, Source};
use crate::progress::Progress;

/// A problem without its moving point. Problems with equal scenes have the same figure.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Scene {
    /// Its moving point is the chart's origin.
    pub(super) problem: Problem,
    /// `None` for Verlinde numbers.
    chart: Option<Chart>,
    /// The simple roots or the periods that vary, counted from 0.
    pub(super) varying: Vec<usize>,
}

/// Past this no slice is affordable, and even its outline takes a noticeable time.
const HIGHEST_RANK: usize = 10;

/// How many coordinates the moving point has; 0 if there is none.
fn freedom(problem: &Problem) -> usize {
    match &problem.question {
        Question::Series { at, .. } => at.len(),
        Question::Volume { markings, .. } => markings.first().map_or(0, Vec::len),
        _ => 0,
    }
}

/// The point of a series, or the first marking brought into the alcove.
pub(crate) fn moving_point(problem: &Problem) -> Option<Vector> {
    match &problem.question {
        Question::Series { at, .. } => Some(at.clone()),
        Question::Volume { group, markings, .. } => {
            Some(group.root_system().fold(markings.first()?, &[]).point)
        }
        _ => None,
    }
}

/// The pair with this number among (0, 1), (1, 2), …, (0, 2), (1, 3), …, which start over.
fn pair(rank: usize, plane: usize) -> Vec<usize> {
    let pairs = (1..rank).flat_map(|gap| (gap..rank).map(move |j| vec![j - gap, j]));
    pairs.clone().nth(plane % pairs.count().max(1)).unwrap_or(vec![0])
}

fn periods(source: &Source, lattice: Option<&[Vector]>, rank: usize) -> Vec<Vector> {
    match (lattice, source) {
        (Some(generators), _) => lattice_basis(generators),
        (None, Source::Group(group)) => group.periods(),
        (None, Source::Forms(_)) => identity(rank),
    }
}

impl Scene {
    /// Whether this kind of problem has pictures.
    fn exists(problem: &Problem) -> bool {
        use Question::{Series, Verlinde, Volume};
        matches!(problem.question, Volume { .. } | Series { .. } | Verlinde { .. })
    }

    /// Whether the picture is one of several slices.
    pub fn has_planes(problem: &Problem) -> bool {
        (3..=HIGHEST_RANK).contains(&freedom(problem))
    }

    /// In rank 3 and up, `plane` counts through the slices.
    pub fn of(problem: &Problem, plane: usize) -> Result<Self> {
        let none = |reason: &str| Error::NoAnswer(reason.into());
        if !Self::exists(problem) {
            return Err(none("only volumes, series and Verlinde numbers have pictures"));
        } else if freedom(problem) > HIGHEST_RANK {
            return Err(Error::Limit(format!("there are no slices above rank {HIGHEST_RANK}")));
        }
        let request = Request { coords: problem.request.coords, ..Request::default() };
        let mut question = problem.question.clone();
        let Some(point) = moving_point(problem) else {
            convergence::first_level(&mut question);
            let problem = Problem { question, request: Request::default() };
            return Ok(Self { problem, chart: None, varying: Vec::new() });
        };
        let system = question.group().map(Group::root_system);
        let varying = pair(point.len(), plane);
        let chart = match (&mut question, &system) {
            (Question::Volume { markings, .. }, Some(system)) => {
                let chart = Chart::alcove(system, &point, &varying).ok_or_else(|| {
                    none("this slice of the alcove is a single point; take another or move the marking")
                })?;
                markings[0].clone_from(&chart.origin);
                Some(chart)
            }
            (Question::Series { source, lattice, at, .. }, _) => {
                let basis = periods(source, lattice.as_deref(), point.len());
                let spans = basis.len() == point.len();
                let chart = spans.then(|| Chart::period(system.as_ref(), &basis, &point, &varying));
                let chart = chart.flatten().ok_or_else(|| none("the lattice does not span"))?;
                at.clone_from(&chart.origin);
                Some(chart)
            }
            _ => None,
        };
        Ok(Self { problem: Problem { question, request }, chart, varying })
    }

    /// `Alcove`, `Period`, `Graph`, `Slice` or `Convergence`.
    pub fn name(&self) -> &'static str {
        match &self.chart {
            None => "Convergence",
            Some(chart) if chart.axes.len() == 1 => "Graph",
            Some(chart) if chart.origin.len() > 2 => "Slice",
            Some(chart) if chart.periodic => "Period",
            Some(_) => "Alcove",
        }
    }

    /// Whether there is a point to move.
    pub fn moves(&self) -> bool {
        self.chart.is_some()
    }

    /// Computes the figure, as finely as the resolution pays for.
    pub fn paint(&self, resolution: Resolution, progress: &Progress) -> Result<Picture> {
        let figure: Figure = match &self.chart {
            Some(chart) => section::paint(self, chart, resolution, progress)?,
            None => convergence::paint(&self.problem.question, resolution, progress)?,
        };
        Ok(Picture { figure: Arc::new(figure), mark: None })
    }

    /// The picture of this scene, with the point of a problem that has this scene.
    pub fn marked(&self, picture: Picture, problem: &Problem) -> Picture {
        let mark = match (&self.chart, moving_point(problem)) {
            (Some(chart), Some(point)) => {
                let mut place = chart.place(&point);
                if let Body::Plot(graph) = &picture.figure.body {
                    place[1] = graph.height_at(place[0]).unwrap_or(graph.rule);
                }
                Some(Mark { place, label: self.label(&point) })
            }
            _ => convergence::mark(&picture.figure, &problem.question),
        };
        Picture { mark, ..picture }
    }

    /// What a step in this direction adds to the point. Each degree of `fineness` halves it.
    pub fn stride(&self, direction: Direction, fineness: i32) -> Option<Vector> {
        self.chart.as_ref()?.stride(direction, fineness, |vector| self.write(vector))
    }

    /// The point one step away. `None` if the boundary of the alcove is in the way.
    pub fn step(&self, from: &[Rational], direction: Direction, fineness: i32) -> Option<Vector> {
        self.chart.as_ref()?.advance(from, &self.stride(direction, fineness)?)
    }

    /// A simple point that is drawn within `tolerance` of `place`.
    pub fn pick(&self, from: &[Rational], place: Place, tolerance: Place) -> Option<Vector> {
        self.chart.as_ref()?.pick(from, place, tolerance)
    }

    /// Whether a marking is on the alcove's boundary, where the picture does not show its volume.
    pub fn on_boundary(&self, point: &[Rational]) -> bool {
        matches!(&self.problem.question, Question::Volume { group, .. }
        if group.root_system().position(point) == Position::Boundary)
    }

    /// A point as it is typed.
    pub fn text(&self, point: &[Rational]) -> String {
        point_text(&self.write(point))
    }

    /// `(1/4, 1/3)`, or `1/4` in one coordinate.
    pub fn label(&self, point: &[Rational]) -> String {
        let numbers: Vec<_> = self.write(point).iter().map(Rational::to_string).collect();
        if numbers.len() == 1 { numbers.concat() } else { format!("({})", numbers.join(", ")) }
    }

    pub(super) fn system(&self) -> Option<RootSystem> {
        self.problem.question.group().map(Group::root_system)
    }

    fn write(&self, point: &[Rational]) -> Vector {
        let coords = self.problem.request.coords;
        self.system().map_or_else(|| point.to_vec(), |system| system.write_point(point, coords))
    }
}
