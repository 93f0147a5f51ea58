//! Pictures of a problem, as shapes and shades that a terminal or a file can show.
//!
//! The values and the points that a user moves to are exact. Only the drawing is in doubles.

mod chart;
mod convergence;
mod lattice;
mod mesh;
pub(crate) mod ramp;
mod rows;
mod scene;
mod section;
mod slice;
mod summands;
#[cfg(test)]
pub(crate) mod tests;
mod walls;

use std::sync::Arc;

pub(crate) use chart::Direction;
pub(crate) use mesh::clip;
pub(crate) use rows::RowValues;
pub(crate) use scene::Scene;
pub(crate) use walls::Walls;

use crate::error::Error;
use crate::progress::Cost;

/// A place in a picture: to the right, then up. Both are between 0 and 1.
pub(crate) type Place = [f64; 2];

/// How much a picture may cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resolution {
    /// While a user waits.
    Screen,
    /// For a file that was asked for.
    Print,
}

/// The mantissa and the power of ten, which may be far outside the range of doubles.
fn split(decimal: &str) -> (f64, f64) {
    let (mantissa, power) = decimal.split_once('e').unwrap_or((decimal, "0"));
    (mantissa.parse().unwrap_or(0.0), power.parse().unwrap_or(0.0))
}

fn too_costly() -> Error {
    Error::Limit("drawing this would take too long; try a smaller problem".into())
}

impl Resolution {
    /// Estimated seconds of one core, so that a picture does not depend on the machine.
    fn work(self) -> f64 {
        if self == Self::Screen { 1.0 } else { 15.0 }
    }

    /// A picture must not crowd out the answer's own memory either.
    fn affords(self, cost: Cost) -> bool {
        cost.work <= self.work() && cost.bytes <= 5e8
    }

    fn samples(self) -> usize {
        if self == Self::Screen { 1600 } else { 3200 }
    }
}

/// A figure with the problem's own point on it. It is cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Picture {
    pub figure: Arc<Figure>,
    pub mark: Option<Mark>,
}

/// The point of a series, the first marking of a volume, or the level of a Verlinde number.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Mark {
    pub place: Place,
    /// `(1/4, 1/3)` or `level 4`.
    pub label: String,
}

/// All of a picture that stays when the point moves. Its text is ASCII.
#[derive(Debug)]
pub(crate) struct Figure {
    /// The problem: `SU(3) = A2, genus 2`.
    pub title: String,
    /// What is drawn: `volume as the marking moves`.
    pub caption: String,
    /// What else a reader must know, in short phrases.
    pub notes: Vec<String>,
    pub walls: Walls,
    pub body: Body,
}

impl Figure {
    /// One without walls.
    fn plain(title: String, caption: String, notes: Vec<String>, body: Body) -> Self {
        Self { title, caption, notes, walls: Walls::default(), body }
    }
}

#[derive(Debug)]
pub(crate) enum Body {
    Plot(Plot),
    Map(Map),
}

/// Curves and dots in the unit square.
#[derive(Debug, Default)]
pub(crate) struct Plot {
    /// One for each tope, so that a jump is not joined up.
    pub curves: Vec<Vec<Place>>,
    pub dots: Vec<Place>,
    pub walls: Vec<f64>,
    /// The height of the zero of a graph, or of the limit of a sequence.
    pub rule: f64,
    /// The labels of the two axes, the most needed first.
    pub ticks: [Vec<(f64, String)>; 2],
}

/// A heat map. One unit is the same length in both directions.
#[derive(Debug)]
pub(crate) struct Map {
    /// The width and the height.
    pub size: Place,
    /// Each corner in turn, with its coordinates.
    pub corners: Vec<(Place, String)>,
    pub walls: Vec<[Place; 2]>,
    /// The shade is linear on each. It is the value over the largest size of a value.
    pub triangles: Vec<[(Place, f64); 3]>,
    /// The shades run from −1 to 1 if so, and from 0 to 1 if not.
    pub signed: bool,
    /// The values at the two ends of the shades.
    pub ends: [String; 2],
}

impl Plot {
    /// The height of the curves above a place on the horizontal axis, or else of the nearest dot.
    pub fn height_at(&self, x: f64) -> Option<f64> {
        let mut segments = self.curves.iter().flat_map(|curve| curve.windows(2));
        let Some(&[p, q]) = segments.find(|ends| ends[0][0] <= x && x <= ends[1][0]) else {
            let nearest =
                self.dots.iter().min_by(|p, q| (p[0] - x).abs().total_cmp(&(q[0] - x).abs()));
            return nearest.map(|dot| dot[1]);
        };
        Some(p[1] + (q[1] - p[1]) * (x - p[0]) / (q[0] - p[0])).filter(|y| y.is_finite())
    }
}
