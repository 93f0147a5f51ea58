//! What a picture depends on, and how its point moves.

use std::sync::Arc;

use super::slice::{Slice, moving_point};
use super::summands::Multiplicities;
use super::{Body, Direction, Mark, Picture, Place, Resolution, RowValues, convergence, section};
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::input::PointWriter;
use crate::lie::{Coords, Position};
use crate::problem::{Growth, Problem};
use crate::progress::Progress;

/// A problem without its moving point or its level. Problems with equal scenes have the same figure.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scene {
    Slice(Slice),
    Growth(Growth),
    Rows(RowValues),
    Summands(Multiplicities),
}

/// Past this no slice is affordable, and even its outline takes a noticeable time.
const HIGHEST_RANK: usize = 10;

/// How many coordinates the moving point has; 0 if there is none.
fn freedom(problem: &Problem) -> usize {
    problem.points().first().map_or(0, Vec::len)
}

impl Scene {
    /// Whether the picture is one of several slices.
    pub fn has_planes(problem: &Problem) -> bool {
        let has_weights = problem.question.weight_rows().and(problem.question.group());
        has_weights.is_some_and(|group| group.rank() >= 3)
            || (3..=HIGHEST_RANK).contains(&freedom(problem))
    }

    /// In rank 3 and up, `plane` counts through the slices.
    pub fn of(problem: &Problem, plane: usize) -> Result<Self> {
        if freedom(problem) > HIGHEST_RANK {
            return Err(Error::Limit(format!("there are no slices above rank {HIGHEST_RANK}")));
        }
        if let (Some(own), Some(point)) = (problem.question.movable(), moving_point(problem)) {
            return Slice::of(problem, own, &point, plane).map(Self::Slice);
        }
        if let Some(summands) = Multiplicities::of(problem, plane) {
            return Ok(Self::Summands(summands));
        }
        let growth = problem.question.growth().map(|growth| Growth { marked: None, ..growth });
        growth
            .map(Self::Growth)
            .ok_or_else(|| Error::NoAnswer("this problem has no picture".into()))
    }

    /// The scene of a problem that is [led by](Problem::led_by) the point with this index.
    pub fn for_point(self, index: usize) -> Self {
        if let Self::Slice(slice) = self { Self::Slice(Slice { index, ..slice }) } else { self }
    }

    fn slice(&self) -> Option<&Slice> {
        if let Self::Slice(slice) = self { Some(slice) } else { None }
    }

    /// `Alcove`, `Period`, `Graph`, `Slice`, `Plot` or `Convergence`.
    pub fn name(&self) -> &'static str {
        match self.slice().map(|slice| &slice.chart) {
            None if matches!(self, Self::Rows(_)) => "Plot",
            None if matches!(self, Self::Summands(_)) => "Alcove",
            None => "Convergence",
            Some(chart) if chart.axes.len() == 1 => "Graph",
            Some(chart) if chart.origin.len() > 2 => "Slice",
            Some(chart) if chart.periodic => "Period",
            Some(_) => "Alcove",
        }
    }

    /// Whether there is a point to move.
    pub fn moves(&self) -> bool {
        self.slice().is_some()
    }

    /// Computes the figure, as finely as the resolution pays for.
    pub fn paint(&self, resolution: Resolution, progress: &Progress) -> Result<Picture> {
        let figure = match self {
            Self::Slice(slice) => section::paint(slice, resolution, progress)?,
            Self::Rows(values) => values.paint()?,
            Self::Summands(summands) => summands.paint(resolution, progress)?,
            Self::Growth(growth) => convergence::paint(growth, resolution, progress)?,
        };
        Ok(Picture { figure: Arc::new(figure), mark: None })
    }

    /// The picture of this scene, with the point of a problem that has this scene.
    pub fn marked(&self, picture: Picture, problem: &Problem) -> Picture {
        let mark = match (self.slice(), moving_point(problem)) {
            (Some(slice), Some(point)) => {
                let mut place = slice.chart.place(&point);
                if let Body::Plot(graph) = &picture.figure.body {
                    place[1] = graph.height_at(place[0]).unwrap_or(graph.rule);
                }
                Some(Mark { place, label: self.writer().label(&point) })
            }
            _ => (problem.question.growth())
                .and_then(|growth| convergence::mark(&picture.figure, growth.marked?)),
        };
        Picture { mark, ..picture }
    }

    /// What a step in this direction adds to the point. Each degree of `fineness` halves it.
    pub fn stride(&self, direction: Direction, fineness: i32) -> Option<Vector> {
        self.slice()?.chart.stride(direction, fineness, |vector| self.writer().vector(vector))
    }

    /// The point one step away. `None` if the boundary of the alcove is in the way.
    pub fn step(&self, from: &[Rational], direction: Direction, fineness: i32) -> Option<Vector> {
        self.slice()?.chart.advance(from, &self.stride(direction, fineness)?)
    }

    /// A simple point that is drawn within `tolerance` of `place`.
    pub fn pick(&self, from: &[Rational], place: Place, tolerance: Place) -> Option<Vector> {
        self.slice()?.chart.pick(from, place, tolerance)
    }

    /// Whether a marking is on the alcove's boundary, where the picture does not show its volume.
    pub fn on_boundary(&self, point: &[Rational]) -> bool {
        let system = self.slice().and_then(|slice| slice.problem.alcove());
        system.is_some_and(|system| system.position(point) == Position::Boundary)
    }

    pub fn writer(&self) -> PointWriter {
        let none = PointWriter { system: None, coords: Coords::default() };
        self.slice().map_or(none, |slice| slice.problem.writer())
    }
}
