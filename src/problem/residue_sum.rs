//! What the residue engine works on for a problem: a series, and the points at which it is summed.

use std::ops::Range;

use crate::error::Result;
use crate::exact::Rational;
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload};
use crate::theory::series::Series;
use crate::theory::volume::Moduli;

#[allow(clippy::large_enum_variant, reason = "a job has one")]
pub(crate) enum ResidueSum {
    /// `factor` · π^`pi_power` · Σ weight · B(point).
    Points { series: Series, factor: Rational, pi_power: u32, points: Vec<WeightedPoint> },
    /// The sum over the Weyl group that markings give.
    Moduli(Moduli),
}

impl ResidueSum {
    pub fn pi_power(&self) -> u32 {
        if let Self::Points { pi_power, .. } = self { *pi_power } else { 0 }
    }

    /// The sum for the same value that is the least work.
    pub fn simplified(self) -> Result<Self> {
        match self {
            Self::Moduli(moduli) => moduli.simplified().map(Self::Moduli),
            points => Ok(points),
        }
    }

    pub fn series(&self) -> &Series {
        match self {
            Self::Points { series, .. } => series,
            Self::Moduli(moduli) => &moduli.series,
        }
    }

    /// The value is the last of these times the weighted points' coefficient of τ to the middle one.
    pub fn terms(&self, progress: &Progress) -> Result<(Vec<WeightedPoint>, usize, Rational)> {
        match self {
            Self::Points { factor, points, .. } => Ok((points.clone(), 0, factor.clone())),
            Self::Moduli(moduli) => {
                Ok((moduli.points(progress)?, moduli.order(), moduli.factor.clone()))
            }
        }
    }

    /// What each of these bases adds to the value. If `announce`, they are reported to `progress`.
    pub fn contributions(
        &self,
        bases: Range<u64>,
        announce: bool,
        progress: &Progress,
    ) -> Result<Vec<Rational>> {
        match self {
            Self::Points { series, factor, points, .. } => {
                series.shares((points, 0, factor), bases, announce, progress)
            }
            Self::Moduli(moduli) => moduli.contributions(bases, announce, progress),
        }
    }

    /// Of [`contributions`](Self::contributions), for all bases.
    pub fn contributions_cost(&self) -> Result<Cost> {
        match self {
            Self::Points { series, .. } => {
                series.cost_of(Workload { contributions: true, ..self.workload() })
            }
            Self::Moduli(moduli) => moduli.contributions_cost(),
        }
    }

    pub fn workload(&self) -> Workload {
        match self {
            Self::Points { series, points, .. } => {
                let point_bits = series.point_bits(points.iter().map(|weighted| &weighted.point));
                Workload { points: points.len() as f64, point_bits, ..Workload::default() }
            }
            Self::Moduli(moduli) => moduli.workload(),
        }
    }
}
