//! What a picture depends on, and how its point moves.

use std::sync::Arc;

use super::slice::Slice;
use super::summands::Multiplicities;
use super::{Body, Direction, Mark, Picture, Place, Resolution, RowValues, convergence, section};
use crate::error::{Error, Result};
use crate::exact::inner::is_inside;
use crate::exact::{Rational, Vector};
use crate::problem::letters::Motion;
use crate::problem::{Growth, Problem, Request};
use crate::progress::Progress;

/// A problem without its moving point or its level. Problems with equal scenes have the same figure.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Scene {
    Slice(Box<Slice>),
    Growth(Growth),
    Rows(RowValues),
    Summands(Multiplicities),
}

/// Past this no slice is affordable, and even its outline takes a noticeable time.
const HIGHEST_RANK: usize = 10;

impl Scene {
    /// Whether the picture is one of several slices.
    pub fn has_planes(problem: &Problem) -> bool {
        let has_weights = problem.question.weight_rows().and(problem.question.group());
        has_weights.is_some_and(|group| group.rank() >= 3)
            || problem.freedom() >= 3
                && problem.points().iter().all(|point| point.len() <= HIGHEST_RANK)
    }

    /// Of the problem's letters, or else of its point with this index. With three letters or more,
    /// `plane` counts through the slices.
    pub fn of(problem: &Problem, index: usize, plane: usize) -> Result<Self> {
        if problem.points().iter().any(|point| point.len() > HIGHEST_RANK) {
            return Err(Error::Limit(format!("there are no slices above rank {HIGHEST_RANK}")));
        } else if problem.freedom() > 0 {
            let mut motion = Motion::of(problem, index)?;
            motion.request = Request { coords: motion.request.coords, ..Request::default() };
            let point = motion.place_or_start(problem)?;
            return Ok(Self::Slice(Slice::of(motion, &point, plane)?.into()));
        }
        if let Some(summands) = Multiplicities::of(problem, plane) {
            return Ok(Self::Summands(summands));
        }
        let growth = problem.question.growth().map(|growth| Growth { marked: None, ..growth });
        let none = || Error::NoAnswer("this problem has no picture".into());
        growth.map(Self::Growth).ok_or_else(none)
    }

    /// What moves in it.
    pub fn motion(&self) -> Option<&Motion> {
        self.slice().map(|slice| &slice.motion)
    }

    fn slice(&self) -> Option<&Slice> {
        if let Self::Slice(slice) = self { Some(slice) } else { None }
    }

    /// `Alcove`, `Period`, `Graph`, `Map`, `Slice`, `Plot` or `Convergence`.
    pub fn name(&self) -> &'static str {
        match self.slice().map(|slice| &slice.chart) {
            None if matches!(self, Self::Rows(_)) => "Plot",
            None if matches!(self, Self::Summands(_)) => "Alcove",
            None => "Convergence",
            Some(chart) if chart.axes.len() == 1 => "Graph",
            Some(chart) if chart.origin.len() > 2 => "Slice",
            Some(chart) if chart.periodic => "Period",
            Some(_) if self.motion().is_some_and(|own| own.index.is_none()) => "Map",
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
        let mark = match (self.slice(), self.motion().and_then(|motion| motion.place(problem))) {
            (Some(slice), Some(point)) => {
                let mut place = slice.chart.place(&point);
                if let Body::Plot(graph) = &picture.figure.body {
                    place[1] = graph.height_at(place[0]).unwrap_or(graph.rule);
                }
                Some(Mark { place, label: slice.motion.label(&point) })
            }
            _ => (problem.question.growth())
                .and_then(|growth| convergence::mark(&picture.figure, growth.marked?)),
        };
        Picture { mark, ..picture }
    }

    /// What a step in this direction adds to the point. Each degree of `fineness` halves it.
    pub fn stride(&self, direction: Direction, fineness: i32) -> Option<Vector> {
        let Slice { chart, motion, .. } = self.slice()?;
        chart.stride(direction, fineness, |vector| motion.vector(vector))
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
        self.motion()
            .is_some_and(|own| own.index.is_some() && !is_inside(&own.lettering.sides(), point))
    }
}
