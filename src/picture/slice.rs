//! The segment or the plane of the letters' values that a picture shows.

use super::chart::Chart;
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::problem::letters::Motion;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slice {
    pub(super) motion: Motion,
    pub(super) chart: Chart,
    /// Those of the motion's axes that vary, counted from 0.
    pub(super) varying: Vec<usize>,
}

/// The pair with this number among (0, 1), (1, 2), …, (0, 2), (1, 3), …, which start over.
pub(super) fn pair(count: usize, plane: usize) -> Vec<usize> {
    let pairs = (1..count).flat_map(|gap| (gap..count).map(move |j| vec![j - gap, j]));
    pairs.clone().nth(plane % pairs.count().max(1)).unwrap_or(vec![0])
}

impl Slice {
    /// Through a point. With three letters or more, `plane` counts through the slices.
    pub(super) fn of(motion: Motion, point: &[Rational], plane: usize) -> Result<Self> {
        let varying = pair(point.len(), plane);
        let chart = Chart::through(&motion, point, &varying)?;
        let reason = "this slice has no width here; take another, or move the point";
        Ok(Self { chart: chart.ok_or_else(|| Error::NoAnswer(reason.into()))?, motion, varying })
    }

    /// Which slice this is, if there are several.
    pub(super) fn note(&self) -> Option<String> {
        let (&[i, j], 3..) = (&self.varying[..], self.chart.origin.len()) else { return None };
        Some(match (self.motion.index, self.motion.is_periodic) {
            (None, _) => format!("along letters {} and {}", i + 1, j + 1),
            (_, true) => format!("along periods {} and {}", i + 1, j + 1),
            _ => format!("along coweights {} and {}", i + 1, j + 1),
        })
    }
}
