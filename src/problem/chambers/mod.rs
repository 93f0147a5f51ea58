//! The chambers that one of a problem's points moves through, while the others stay where they are.
//!
//! Everything here is in that point's variables, as in the polynomial.

mod jump;
mod piecewise;
#[cfg(test)]
mod tests;

use num_traits::ToPrimitive;

pub(crate) use jump::Crossing;
pub(crate) use piecewise::Piecewise;

use super::moving::{self, Domain};
use super::{Problem, Request, ResidueSum};
use crate::arrangement::{Approach, Tope};
use crate::error::{Error, Result};
use crate::exact::inner::{is_inside, simple_point};
use crate::exact::matrix::{apply, combine, identity, inverse, transpose};
use crate::exact::polytope::facets;
use crate::exact::{Affine, Rational, Vector};
use crate::progress::{Cost, Progress};

/// The walls that a point can meet.
pub(crate) struct WallSystem {
    problem: Problem,
    /// Which point moves.
    index: usize,
    pub variables: Vec<String>,
    /// The point whose variables are x is Σ x_i · `frame[i]`.
    frame: Vec<Vector>,
    /// A wall is where one of these takes an integer value.
    families: Vec<Affine>,
    /// The sides of the alcove, or of one period.
    bounds: Vec<Affine>,
}

/// The chamber of the moving point.
pub(crate) struct Chamber {
    pub system: WallSystem,
    /// The problem with the point inside the chamber.
    pub inside: Problem,
    /// Whether that is where the point was: not on a wall, and not outside the alcove.
    pub holds_point: bool,
    pub walls: Vec<ChamberWall>,
}

pub(crate) struct ChamberWall {
    /// It is positive on the chamber.
    pub side: Affine,
    pub beyond: Beyond,
}

pub(crate) enum Beyond {
    /// A simple point of the neighbour.
    Chamber(Vector),
    /// The alcove ends here, at the side with this place among those of `RootSystem::alcove_sides`.
    Boundary(usize),
}

impl WallSystem {
    pub fn of(problem: &Problem, index: usize, progress: &Progress) -> Result<Self> {
        let (writer, movable) = (problem.writer(), problem.question.movable());
        let movable = movable.ok_or_else(|| Error::NoAnswer("this problem has no point".into()))?;
        let frame = problem.frame();
        let families = moving::walls(&problem.led_by(index), progress)?;
        let bounds = match (movable.domain(), problem.alcove()) {
            (Domain::Periodic(periods), _) => {
                let dual =
                    transpose(&inverse(&periods).expect("the series has checked its lattice"));
                let lower =
                    dual.into_iter().map(|linear| Affine { linear, constant: Rational::zero() });
                lower.flat_map(|side| [side.below(1), side]).collect()
            }
            (_, system) => system.map_or(Vec::new(), |system| system.alcove_sides()),
        };
        let over_frame = |all: Vec<Affine>| {
            all.into_iter().map(|f| Affine { linear: apply(&frame, &f.linear), ..f }).collect()
        };
        let Request { coords, basis, digits, time_limit, memory_limit, .. } = problem.request;
        let plain =
            Request { coords, basis, digits, time_limit, memory_limit, ..Request::default() };
        let (families, bounds) = (over_frame(families), over_frame(bounds));
        let variables = movable.variables(&writer, index);
        Ok(Self { problem: problem.with(plain), index, variables, frame, families, bounds })
    }

    /// Of finding the walls and one [`chamber`](Self::chamber). Listing the walls visits every flat of
    /// the arrangement, of which there are fewer than bases. The walls of a root system are about
    /// six times the root of that number.
    pub fn cost(problem: &Problem) -> Result<Cost> {
        let sum = problem.residue_sum()?;
        let (series, rank) = (sum.series(), sum.series().frame.len() as f64);
        let bases = series.basis.count().to_f64().unwrap_or(f64::INFINITY);
        let normals = if problem.question.group().is_some() { 6.0 * bases.sqrt() } else { bases };
        let levels = match &sum {
            ResidueSum::Moduli(moduli) => {
                let orbits = normals.powi(moduli.markings.len() as i32 - 1);
                let others = moduli.markings.iter().map(|marking| &marking.folded);
                orbits.min(moduli.sum_count()).min(series.point_bits(others).exp2())
            }
            ResidueSum::Points { .. } => 1.0,
        };
        let flats = bases * series.arrangement.hyperplanes.len() as f64 * 5e-7;
        let work = flats + normals * levels * (rank + 1.0).powi(3) * 6e-6;
        Ok(Cost { work, bytes: normals * levels * rank * rank * 400.0 }.on_one_thread())
    }

    fn point(&self, variables: &[Rational]) -> Vector {
        combine(variables, &self.frame)
    }

    /// The tope that a point is in, or reaches as the polynomial does: towards the middle of the
    /// alcove, and then to larger variables.
    fn approach(&self, point: &[Rational]) -> Approach {
        let over_frame = inverse(&self.frame).expect("a frame is a basis");
        let mut directions = identity(point.len());
        let Some(system) = self.problem.alcove() else {
            return Approach { point: combine(point, &over_frame), directions };
        };
        let point = system.fold(point, &[]).point;
        let rho = system.weight_as_point(&vec![Rational::one(); point.len()]);
        let inward = rho.iter().zip(system.dual_coxeter_by_node()).zip(&point);
        let inward: Vector = inward.map(|((x, h), a)| x - h * a).collect();
        directions.insert(0, combine(&inward, &over_frame));
        Approach { point: combine(&point, &over_frame), directions }
    }

    /// The chamber of the point. A series' tope may reach into other periods.
    pub fn chamber(self, progress: &Progress) -> Result<Chamber> {
        let typed = &self.problem.points()[self.index];
        let bounds = if self.problem.alcove().is_some() { &self.bounds[..] } else { &[] };
        let sides = |tope: &Tope| Vec::from_iter(bounds.iter().cloned().chain(tope.sides()));
        let approach = self.approach(typed);
        let tope = Tope::around(&self.families, &approach);
        let own = facets(sides(&tope), progress)?;
        let inside = self.point(&match is_inside(&own, &approach.point) {
            true => approach.point,
            false => simple_point(&own, progress)?,
        });
        let wall = |side: Affine| {
            let beyond = match bounds.iter().position(|bound| bound.has_side_of(&side)) {
                Some(place) => Beyond::Boundary(place),
                None => Beyond::Chamber(
                    self.point(&simple_point(&sides(&tope.beyond(&side)), progress)?),
                ),
            };
            Ok(ChamberWall { side, beyond })
        };
        let mut walls: Vec<_> = own.into_iter().map(wall).collect::<Result<_>>()?;
        walls.sort_by_key(|wall| matches!(wall.beyond, Beyond::Boundary(_)));
        let (holds_point, inside) =
            (inside == *typed, self.problem.with_point(self.index, &inside));
        Ok(Chamber { system: self, inside, holds_point, walls })
    }
}

impl Chamber {
    /// The place of the moving point among the problem's points.
    pub fn index(&self) -> usize {
        self.system.index
    }
}
