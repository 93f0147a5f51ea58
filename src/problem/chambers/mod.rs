//! The chambers that the letters of a [`Motion`] move through.

mod jump;
mod list;
#[cfg(test)]
mod tests;

use num_traits::ToPrimitive;

pub(crate) use jump::Crossing;
pub(crate) use list::ChamberList;

use super::letters::Motion;
use super::{Problem, ResidueSum};
use crate::error::Result;
use crate::exact::inner::is_inside;
use crate::exact::polytope::facets;
use crate::exact::{Affine, Vector};
use crate::progress::{Cost, Progress};

/// The chamber that the letters are in.
pub(crate) struct Chamber {
    pub motion: Motion,
    /// A point inside, and the problem with the letters there.
    pub point: Vector,
    pub inside: Problem,
    /// Whether that is where they were: not on a wall, and not outside the alcove.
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
    /// The neighbour is too narrow for integer letters.
    Narrow,
    /// The letters' range ends here, at the bound with this place among those of the family. For a
    /// marking's coordinates those are `RootSystem::alcove_sides`.
    Boundary(usize),
}

impl Chamber {
    /// Of finding it. Listing the walls visits every flat of the arrangement, of which there are
    /// fewer than bases. The walls of a root system are about six times the root of that number.
    pub fn cost(problem: &Problem, index: usize) -> Result<Cost> {
        let motion = Motion::of(problem, index)?;
        let member = motion.lettering.member(&motion.place_or_start(problem)?, &motion.request)?;
        let Ok(sum) = member.residue_sum() else { return Ok(Cost::default()) };
        let (series, rank) = (sum.series(), sum.series().frame.len() as f64);
        let bases = series.basis.count().to_f64().unwrap_or(f64::INFINITY);
        let normals = if problem.question.group().is_some() { 6.0 * bases.sqrt() } else { bases };
        let levels = match &sum {
            ResidueSum::Moduli(moduli) => {
                let orbits = normals.powi(moduli.markings.len() as i32 - 1);
                let others = moduli.markings.iter().map(|marking| &marking.folded);
                orbits.min(moduli.sum_count()).min(series.point_bits(others).exp2())
            }
            _ => 1.0,
        };
        let flats = bases * series.arrangement.hyperplanes.len() as f64 * 5e-7;
        let work = flats + normals * levels * (rank + 1.0).powi(3) * 6e-6;
        Ok(Cost { work, bytes: normals * levels * rank * rank * 400.0 }.on_one_thread())
    }

    /// For the problem's letters, or else its point with this index. A point on a wall gets the
    /// chamber towards the middle of the range, and then towards larger letters.
    pub fn of(problem: &Problem, index: usize, progress: &Progress) -> Result<Self> {
        let motion = Motion::of(problem, index)?;
        let (shape, bounds) = (motion.shape(progress)?, motion.lettering.family.bounds());
        let given = motion.place_or_start(problem)?;
        let candidates = shape.sides_around(&given, &shape.inwards(progress)?);
        let sides = facets(candidates.clone(), progress)?;
        let point = match is_inside(&sides, &given) {
            true => given,
            false => shape.point_between(&sides, &given, progress)?.unwrap_or(given),
        };
        let wall = |side: Affine| {
            let beyond = match bounds.iter().position(|bound| bound.side.has_side_of(&side)) {
                Some(place) => Beyond::Boundary(place),
                None => shape
                    .point_between(&shape.sides_beyond(&candidates, &side), &point, progress)?
                    .map_or(Beyond::Narrow, Beyond::Chamber),
            };
            Ok(ChamberWall { side, beyond })
        };
        let mut walls: Vec<_> = sides.into_iter().map(wall).collect::<Result<_>>()?;
        walls.sort_by_key(|wall| matches!(wall.beyond, Beyond::Boundary(_)));
        let plain = problem.with(motion.request.clone());
        let inside = motion.moved(&plain, &point);
        Ok(Self { holds_point: inside == plain, motion, point, inside, walls })
    }
}
