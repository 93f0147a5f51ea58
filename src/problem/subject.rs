//! What the residue engine works on for a problem: a series, and the points at which it is summed.

use super::{Problem, Question, Source};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::moduli::series::Series;
use crate::moduli::volume::Moduli;
use crate::moduli::zeta::as_series;
use crate::progress::Progress;
use crate::residue::{WeightedPoint, Workload};

pub(super) enum Subject {
    /// `factor` · Σ weight · B(point).
    Points {
        series: Series,
        factor: Rational,
        points: Vec<WeightedPoint>,
    },
    Volume(Moduli),
}

impl Subject {
    pub fn of(problem: &Problem) -> Result<Self> {
        let (kind, coords) = (problem.request.basis, problem.request.coords);
        let none =
            |what: &str| Err(Error::NoAnswer(format!("{what} is not a sum over a diagonal basis")));
        match &problem.question {
            Question::Volume { group, genus, markings } => {
                Ok(Self::Volume(Moduli::new(&group.root_system(), *genus, markings, kind, coords)?))
            }
            Question::Series { source, exponents, lattice, numerator, at } => {
                let mut series = match source {
                    Source::Forms(forms) => {
                        Series::of_forms(forms, exponents, lattice.as_deref(), kind)?
                    }
                    Source::Group(group) => {
                        let own = || group.quotient.is_some().then(|| group.periods());
                        let (system, lattice) = (group.root_system(), lattice.clone().or_else(own));
                        Series::of_group(&system, exponents, lattice.as_deref(), kind)?
                            .with_frame(system.frame(coords))
                    }
                };
                if let Some(numerator) = numerator {
                    series = series.with_numerator(numerator.clone());
                }
                Ok(Self::Points {
                    series,
                    factor: Rational::one(),
                    points: vec![WeightedPoint::at(at.clone())],
                })
            }
            Question::Zeta { group, exponents, lattice } => {
                let Some((factor, points)) = as_series(group, exponents, lattice.as_deref()) else {
                    return none(
                        "a zeta value whose exponents are odd, or differ on roots of one length,",
                    );
                };
                let series = Series::of_group(&group.root_system(), exponents, None, kind)?;
                Ok(Self::Points { series, factor, points: WeightedPoint::all(&points) })
            }
            Question::Mzv { .. } => none("a multiple zeta value comes from a recurrence, and"),
            Question::Verlinde { .. } => none("a Verlinde number"),
            Question::Table { .. } => none("a table"),
        }
    }

    pub fn series(&self) -> &Series {
        match self {
            Self::Points { series, .. } => series,
            Self::Volume(moduli) => &moduli.series,
        }
    }

    /// The value is the last of these times the weighted points' coefficient of τ to the middle one.
    pub fn sum(&self, progress: &Progress) -> Result<(Vec<WeightedPoint>, usize, Rational)> {
        match self {
            Self::Points { factor, points, .. } => Ok((points.clone(), 0, factor.clone())),
            Self::Volume(moduli) => Ok((moduli.points(progress)?, moduli.order(), moduli.factor())),
        }
    }

    pub fn workload(&self) -> Workload {
        match self {
            Self::Points { series, points, .. } => {
                let point_bits = series.point_bits(points.iter().map(|weighted| &weighted.point));
                Workload { points: points.len() as f64, point_bits, ..Workload::default() }
            }
            Self::Volume(moduli) => moduli.workload(),
        }
    }
}
