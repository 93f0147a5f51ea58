//! Witten's volume of the moduli space of flat bundles, by residues.
//!
//! vol = c_vol · Σ over W^s of Π ε(w_j) · B(Σ w_j a_j), where B has the exponent 2g − 2 + s on every
//! positive coroot. Since B(wv) = ε(w)^(2g−2+s) · B(v), the first w is fixed.

use num_traits::ToPrimitive;

use super::markings::{Marking, convolve, orbit, point_count, weyl_group};
use super::series::Series;
use super::verlinde::{Limit, may_be_reducible};
use crate::arrangement::BasisKind;
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, RootSystem};
use crate::progress::{Cost, Progress, all_parts};
use crate::residue::{WeightedPoint, Workload};

/// Seconds to add two weighted points and fold the sum, over the square of the rank.
const FOLD: f64 = 4e-6;

/// The work allowed for Verlinde numbers, where residues do not give the volume.
const LIMIT_SECONDS: f64 = 120.0;

/// ε^(p(2g−2+s)) · (fq)^(g−1) · |Z| · (−1)^((g−1)N) / |W|, with ε = 3 for G2 and 2 otherwise.
pub(crate) fn c_vol(system: &RootSystem, genus: u32, markings: usize) -> Rational {
    let (handles, centre) = (i64::from(genus) - 1, Rational::from(system.centre_order()));
    let shortness: Rational = system
        .roots
        .iter()
        .filter(|r| r.shortness > 1)
        .map(|r| Rational::from(r.shortness))
        .product();
    let sign = Rational::from(if system.roots.len().is_multiple_of(2) { 1 } else { -1 });
    let per_handle = sign * &centre * Rational::from(system.long_index());
    shortness.pow(2 * handles + markings as i64) * per_handle.pow(handles) * centre
        / Rational::from(system.weyl_order())
}

/// A moduli space of flat bundles, with the series that gives its volume.
pub(crate) struct Moduli {
    pub system: RootSystem,
    pub markings: Vec<Marking>,
    pub series: Series,
    genus: u32,
    exponent: usize,
    wanted: Option<BasisKind>,
}

impl Moduli {
    pub fn new(
        system: &RootSystem,
        genus: u32,
        markings: &[Vector],
        wanted: Option<BasisKind>,
        coords: Coords,
    ) -> Result<Self> {
        let exponent = 2 * i64::from(genus) - 2 + markings.len() as i64;
        let Some(exponent) = i32::try_from(exponent).ok().filter(|&exponent| exponent >= 1) else {
            return Err(Error::NoAnswer(format!(
                "a volume needs 2g − 2 + s ≥ 1, and here it is {exponent}. Raise the genus or add a marking"
            )));
        };
        let series = Series::of_group(system, &vec![exponent; system.roots.len()], None, wanted)?;
        Ok(Self {
            system: system.clone(),
            markings: Marking::all(system, markings),
            series: series.with_frame(system.frame(coords)),
            genus,
            exponent: exponent as usize,
            wanted,
        })
    }

    /// The order in τ at which the regular volume vanishes along the markings' directions.
    pub fn order(&self) -> usize {
        self.markings.iter().map(|marking| marking.order).sum()
    }

    /// The complex dimension that the genus and the markings lead one to expect.
    pub fn dimension(&self) -> i64 {
        let classes = self.markings.len() * self.system.roots.len() - self.order();
        (i64::from(self.genus) - 1) * self.system.dimension() as i64 + classes as i64
    }

    /// Only the sawtooth of SU(2) jumps: any other wall leaves at least two roots outside it.
    pub fn is_continuous(&self) -> bool {
        self.exponent > 1 || self.system.components.iter().all(|part| part.nodes.len() > 1)
    }

    /// Whether the side from which the markings are approached can matter.
    fn is_moving(&self) -> bool {
        self.order() > 0 || !self.is_continuous()
    }

    /// What multiplies the sum over the weighted points.
    pub fn factor(&self) -> Rational {
        let fixed = if self.markings.is_empty() { 1.into() } else { self.system.weyl_order() };
        c_vol(&self.system, self.genus, self.markings.len()) * Rational::from(fixed)
    }

    fn marking_points(&self) -> Vec<WeightedPoint> {
        let weighted = |marking: &Marking| WeightedPoint {
            direction: if self.is_moving() { marking.direction.clone() } else { Vec::new() },
            ..WeightedPoint::at(marking.folded.clone())
        };
        self.markings.iter().map(weighted).collect()
    }

    pub fn points(&self, progress: &Progress) -> Result<Vec<WeightedPoint>> {
        if self.markings.is_empty() {
            return Ok(vec![WeightedPoint::at(vec![Rational::zero(); self.system.rank()])]);
        }
        let parity = self.is_continuous().then_some(self.exponent);
        convolve(&self.system, &self.marking_points(), parity, progress)
    }

    /// What the markings after the first add to it, and the order of their vanishing.
    pub fn offsets(&self, progress: &Progress) -> Result<(Vec<WeightedPoint>, usize)> {
        let others = self.markings.len().saturating_sub(1);
        if others == 0 {
            return Ok((vec![WeightedPoint::at(vec![Rational::zero(); self.system.rank()])], 0));
        }
        let parity = self.is_continuous().then_some(others);
        let sums = convolve(&self.system, &self.marking_points()[1..], parity, progress)?;
        let weyl = weyl_group(&self.system)?;
        let offsets = sums.iter().flat_map(|weighted| orbit(weighted, &weyl, others)).collect();
        Ok((offsets, self.order() - self.markings[0].order))
    }

    /// The moduli spaces of the simple factors, of which this one is the product.
    fn parts(&self) -> Result<Vec<Self>> {
        let part = |(system, part): (RootSystem, &crate::lie::Component)| {
            let markings: Vec<_> =
                self.markings.iter().map(|m| m.folded[part.nodes.clone()].to_vec()).collect();
            Self::new(&system, self.genus, &markings, self.wanted, Coords::Coroot)
        };
        self.system.simple_parts().into_iter().zip(&self.system.components).map(part).collect()
    }

    fn folded(&self) -> Vec<Vector> {
        self.markings.iter().map(|marking| marking.folded.clone()).collect()
    }

    /// If so, the residues need not add up to the volume.
    pub fn may_be_reducible(&self, progress: &Progress) -> Result<bool> {
        may_be_reducible(&self.system, self.genus, &self.folded(), progress)
    }

    pub fn volume(&self, progress: &Progress) -> Result<Rational> {
        if self.system.components.len() > 1 {
            let volumes = all_parts(self.parts()?.iter().map(|part| part.volume(progress)))?;
            return Ok(volumes.into_iter().product());
        }
        let mut coefficients =
            self.series.sums(&[self.points(progress)?], self.order(), progress)?.remove(0);
        let leading = coefficients.pop().unwrap_or_default();
        let volume = if coefficients.iter().any(|lower| !lower.is_zero()) {
            None
        } else if !leading.is_zero() && self.may_be_reducible(progress)? {
            let limit = Limit::new(&self.system, self.genus, &self.folded());
            let limit = limit.filter(|limit| limit.cost().work <= LIMIT_SECONDS).ok_or_else(|| {
                Error::Limit(
                    "with these markings on the alcove's boundary all flat bundles may be reducible. \
                     Only Verlinde numbers give the volume then, and these would take too long. \
                     Take markings with smaller denominators, or move them inside the alcove"
                        .into(),
                )
            })?;
            limit.volume(progress)?
        } else {
            Some(leading * self.factor())
        };
        volume.ok_or_else(|| {
            Error::NoAnswer(format!(
                "there is no such volume: with these markings on the alcove's boundary the Verlinde \
                 number grows faster than the expected dimension {} allows. Raise the genus, or move \
                 a marking inside the alcove",
                self.dimension()
            ))
        })
    }

    /// The weighted points of a value, as the cost model sees them.
    pub fn workload(&self) -> Workload {
        let point_bits =
            self.series.point_bits(self.markings.iter().map(|marking| &marking.folded));
        let points = point_count(&self.system, &self.markings, point_bits, self.is_moving());
        Workload { points, point_bits, order: self.order(), ..Workload::default() }
    }

    /// Of [`points`](Self::points).
    pub fn points_cost(&self) -> Cost {
        let Some(later @ 1..) = self.markings.len().checked_sub(1) else { return Cost::default() };
        let (points, rank) = (self.workload().points, self.system.rank() as f64);
        let weyl = self.system.weyl_order().to_f64().unwrap_or(f64::INFINITY);
        let sums = (points * weyl * later as f64 / 3.0).min(2.0 * weyl.powi(later as i32));
        Cost { work: sums * FOLD * rank * rank, bytes: (points * 4.0 + weyl * rank) * rank * 200.0 }
    }

    /// Of [`volume`](Self::volume).
    pub fn cost(&self) -> Result<Cost> {
        if self.system.components.len() > 1 {
            return self
                .parts()?
                .iter()
                .try_fold(Cost::default(), |sum, part| Ok(sum + part.cost()?));
        }
        Ok(self.points_cost() + self.series.cost_of(self.workload())?)
    }
}
