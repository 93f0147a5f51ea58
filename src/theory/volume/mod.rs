//! Witten's volume of the moduli space of flat bundles, and the routes to it. By residues,
//!
//! vol = c_vol · Σ over W^s of Π ε(w_j) · B(Σ w_j a_j), where B has the exponent 2g − 2 + s on every
//! positive coroot. Since B(wv) = ε(w)^(2g−2+s) · B(v), the first w is fixed.

mod central;
mod chamber;
mod contributions;
pub(super) mod convolution;
pub(crate) mod cosets;
pub(crate) mod cover;
mod factors;
pub(crate) mod family;
pub(crate) mod haar;
mod markings;
mod plain;
mod residues;
mod shared;
mod surface;
#[cfg(test)]
mod tests;
mod variable;
mod verlinde;
pub(crate) mod walls;
pub(crate) mod witten;

use std::rc::Rc;
use std::sync::OnceLock;

pub(crate) use chamber::MOST_SIDES;
pub(crate) use variable::VariableVolume;
pub(crate) use verlinde::by_other_numbers;

use num_bigint::BigInt;

use super::route::{RESIDUE, Route, SUMMATION, Task, Wish, cheapest};
use super::series::Series;
use super::verlinde::may_be_reducible;
use crate::arrangement::BasisKind;
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, RootSystem};
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload};
use convolution::{Forecast, convolve};
use markings::Marking;
pub(crate) use surface::{Found, Source, Surface};

const WITTEN: &str = "summation over the dominant weights";

#[rustfmt::skip]
pub(crate) static ROUTES: &[Route<Rc<Surface>, Found>] = &[
    Route::new("digits", SUMMATION, WITTEN, witten::routes::digits).inexact(),
    Route::new("witten", SUMMATION, WITTEN, witten::routes::exact),
    Route::new("factors", RESIDUE, "residues", factors::prepare),
    Route::new("plain", RESIDUE, "residues", plain::prepare),
    Route::new("shared", RESIDUE, "residues", shared::prepare),
    Route::new("cosets", RESIDUE, "residues", cosets::prepare),
    Route::new("limit", RESIDUE, "residues", plain::prepare_limit).on_request(),
    Route::new("verlinde", "verlinde", "the leading coefficient of the Verlinde numbers", verlinde::prepare),
];

pub(crate) fn plan(surface: &Rc<Surface>, progress: &Progress) -> Result<Task<Found>> {
    match surface.wish.method {
        Some(RESIDUE) => by_residues(surface, progress),
        _ => cheapest(ROUTES, surface, surface.wish, progress),
    }
}

/// For reducible bundles the residue engine hands the job on to the Verlinde numbers.
fn by_residues(surface: &Rc<Surface>, progress: &Progress) -> Result<Task<Found>> {
    match cheapest(ROUTES, surface, Wish::by(RESIDUE), progress) {
        Err(_) if surface.was_reducible() => {
            cheapest(ROUTES, surface, Wish::by("verlinde"), progress)
        }
        task => task,
    }
}

/// ε^(p(2g−2+s)) · (fq)^(g−1) · |Z| · (−1)^((g−1)N) / |W|, with ε = 3 for G2 and 2 otherwise.
pub(crate) fn c_vol(system: &RootSystem, genus: u32, markings: usize) -> Rational {
    let (handles, centre) = (i64::from(genus) - 1, Rational::from(system.centre_order()));
    let shortness = system.roots.iter().map(|root| BigInt::from(root.shortness));
    let shortness = Rational::from(shortness.product::<BigInt>());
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
    coords: Coords,
    /// See [`times`](Self::times). It is part of `factor`.
    scale: Rational,
    /// What multiplies the sum over the weighted points.
    pub factor: Rational,
    forecast: OnceLock<Forecast>,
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
        let fixed = if markings.is_empty() { 1.into() } else { system.weyl_order() };
        Ok(Self {
            factor: c_vol(system, genus, markings.len()) * Rational::from(fixed),
            scale: Rational::one(),
            forecast: OnceLock::new(),
            system: system.clone(),
            markings: Marking::all(system, markings),
            series: series.with_frame(system.frame(coords)),
            genus,
            exponent: exponent as usize,
            wanted,
            coords,
        })
    }

    /// The space whose volume is `scale` times this one's.
    pub fn times(self, scale: Rational) -> Self {
        Self { factor: self.factor * &scale, scale: self.scale * scale, ..self }
    }

    /// With the same series on another basis, which all sums are then taken over.
    pub fn replace_series(&mut self, series: Series) {
        self.wanted = Some(series.basis.kind());
        self.series = series;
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
    fn is_continuous(&self) -> bool {
        self.exponent > 1 || self.system.components.iter().all(|part| part.nodes.len() > 1)
    }

    /// Whether regular markings lie on a wall where the volume jumps.
    pub fn jumps(&self, progress: &Progress) -> Result<bool> {
        if self.is_continuous() || self.order() > 0 {
            return Ok(false);
        }
        for (system, part) in self.system.simple_parts().iter().zip(&self.system.components) {
            if system.rank() > 1 {
                continue;
            }
            let own = |marking: &Marking| marking.folded[part.nodes.clone()].to_vec();
            let markings: Vec<_> = self.markings.iter().map(own).collect();
            let part = Self::new(system, self.genus, &markings, None, Coords::Coroot)?;
            if part.points(progress)?.iter().any(|weighted| weighted.point[0].is_integer()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn marking_points(&self) -> Vec<WeightedPoint> {
        // Whether the side from which the markings are approached can matter.
        let is_moving = self.order() > 0 || !self.is_continuous();
        let weighted = |marking: &Marking| WeightedPoint {
            direction: if is_moving { marking.direction.clone() } else { Vec::new() },
            ..WeightedPoint::at(marking.folded.clone())
        };
        self.markings.iter().map(weighted).collect()
    }

    /// Of the series under the Weyl group, if sums may be folded into the alcove.
    fn parity(&self) -> Option<usize> {
        self.is_continuous().then_some(self.exponent)
    }

    pub fn points(&self, progress: &Progress) -> Result<Vec<WeightedPoint>> {
        convolve(&self.system, &self.marking_points(), self.parity(), progress)
    }

    fn folded(&self) -> Vec<Vector> {
        self.markings.iter().map(|marking| marking.folded.clone()).collect()
    }

    /// If so, the residues need not add up to the volume.
    pub fn may_be_reducible(&self, progress: &Progress) -> Result<bool> {
        may_be_reducible(&self.system, self.genus, &self.folded(), progress)
    }

    fn forecast(&self) -> &Forecast {
        let of = || Forecast::of(&self.system, &self.marking_points(), self.parity());
        self.forecast.get_or_init(of)
    }

    /// The weighted points of a value, as the cost model sees them.
    pub fn workload(&self) -> Workload {
        let point_bits =
            self.series.point_bits(self.markings.iter().map(|marking| &marking.folded));
        let points = self.forecast().points;
        let is_symmetric =
            self.series.arrangement.exponents.iter().any(|&s| s as usize != self.exponent);
        Workload { points, point_bits, order: self.order(), is_symmetric, ..Workload::default() }
    }

    /// Of [`points`](Self::points).
    pub fn points_cost(&self) -> Cost {
        self.forecast().cost
    }
}
