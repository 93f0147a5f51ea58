//! The walls that the letters can meet in a picture.

use std::collections::BTreeSet;

use super::chart::Chart;
use super::slice::Slice;
use crate::arrangement::piecewise::Anatomy;
use crate::error::Result;
use crate::exact::matrix::apply;
use crate::exact::{Affine, Rational, Vector};
use crate::progress::Progress;

/// More walls than this are neither drawn nor listed.
const MOST: usize = 400;

/// The walls that cut across a chart. Those that hold all of it are left out.
#[derive(Debug, Default)]
pub(crate) struct Walls {
    /// `None` where nothing moves.
    shape: Option<Anatomy>,
    axes: Vec<Vector>,
    /// The names of the letters in which walls are reported.
    pub variables: Vec<String>,
}

impl Walls {
    pub(super) fn of(Slice { motion, chart, .. }: &Slice, progress: &Progress) -> Result<Self> {
        let (axes, variables) = (chart.axes.clone(), motion.names().to_vec());
        Ok(Self { shape: Some(motion.shape(progress)?), axes, variables })
    }

    /// Those that have some of the points strictly on either side. `None` if they are too many.
    fn among(&self, points: impl IntoIterator<Item = Vector>) -> Option<Vec<Affine>> {
        let points: Vec<_> =
            points.into_iter().map(|x| [x, vec![Rational::one()]].concat()).collect();
        Some(self.shape.as_ref()?.walls_among(&points, MOST)?.into_keys().collect())
    }

    /// The walls inside the chart, as functions of its u. `None` if they are too many.
    pub(super) fn within(&self, chart: &Chart) -> Option<Vec<Affine>> {
        let walls = self.among(chart.outline.iter().map(|u| chart.point(u)))?;
        let monic = |wall: Affine| {
            let first = wall.linear.iter().find(|x| !x.is_zero()).map(Rational::recip);
            wall.scaled(&first.unwrap_or_default())
        };
        let distinct: BTreeSet<_> = walls.iter().map(|wall| monic(chart.restrict(wall))).collect();
        Some(Vec::from_iter(distinct))
    }

    /// The equations of the walls strictly between two points. `None` if they are too many.
    pub fn between(&self, from: &[Rational], to: &[Rational]) -> Option<Vec<Affine>> {
        self.among([from.to_vec(), to.to_vec()])
    }

    /// The equations of the walls through a point.
    pub fn through(&self, point: &[Rational]) -> Vec<Affine> {
        let cuts = |wall: &Affine| !apply(&self.axes, &wall.linear).iter().all(Rational::is_zero);
        self.shape.iter().flat_map(|shape| shape.walls_through(point)).filter(cuts).collect()
    }
}
