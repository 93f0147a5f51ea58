//! The walls that points meet, and the cells that they lie in.

use std::collections::{BTreeMap, BTreeSet};

use super::Anatomy;
use super::classes::Classes;
use crate::error::Result;
use crate::exact::inner::{rounded, simple_point};
use crate::exact::matrix::identity;
use crate::exact::polytope::inner_point;
use crate::exact::{Affine, Rational, Vector};
use crate::progress::Progress;

/// A point at which all `sides` are positive, and that differs from `anchor` by multiples of `step`.
/// `None` unless they leave room for a whole cube of such points.
pub(crate) fn integer_point(
    sides: &[Affine],
    anchor: &[Rational],
    step: &Rational,
    progress: &Progress,
) -> Result<Option<Vector>> {
    let narrowed = |side: &Affine| {
        let rounding = side.linear.iter().map(Rational::abs).sum::<Rational>() * step;
        Affine { constant: &side.constant - rounding / Rational::from(2), ..side.clone() }
    };
    let point = inner_point(&Vec::from_iter(sides.iter().map(narrowed)), anchor.len(), progress)?;
    let nearest = |(x, target): (&Rational, Rational)| x + rounded(&(target - x), &step.recip());
    Ok(point.map(|point| anchor.iter().zip(point).map(nearest).collect()))
}

impl Anatomy {
    /// The equations and the orders of the walls that have some of the points strictly on either
    /// side. The points are in homogeneous coordinates. `None` if there are more than `most`.
    pub fn walls_among(&self, points: &[Vector], most: usize) -> Option<BTreeMap<Affine, u32>> {
        let units = points.iter().map(|point| (point, self.unit.at_homogeneous(point)));
        let (points, mut found) =
            (Vec::from_iter(units.filter(|own| !own.1.is_zero())), BTreeMap::new());
        for wall in &self.walls {
            let ratios: Vector =
                points.iter().map(|(x, unit)| wall.function.at_homogeneous(x) / unit).collect();
            let Some((low, high)) = ratios.iter().min().zip(ratios.iter().max()) else { continue };
            let mut level = Rational::from(low.floor() + 1);
            while level < *high {
                let order = found.entry(wall.function.plus(&-&level, &self.unit).equation());
                order.and_modify(|old| *old = wall.order.min(*old)).or_insert(wall.order);
                if found.len() > most {
                    return None;
                }
                level += Rational::one();
            }
        }
        Some(found)
    }

    /// The equations of the walls through a point, but for those that hold the whole family.
    pub fn walls_through(&self, point: &[Rational]) -> BTreeSet<Affine> {
        let unit = Some(self.unit.at(point)).filter(|unit| !unit.is_zero());
        let through = |function: &Affine| {
            let level = Some(function.at(point) / unit.as_ref()?).filter(Rational::is_integer)?;
            let wall = function.plus(&-level, &self.unit);
            (!wall.is_constant()).then(|| wall.equation())
        };
        self.walls.iter().filter_map(|wall| through(&wall.function)).collect()
    }

    /// Functions, many of them redundant, that are positive exactly on a cell. That is the one of
    /// the point moved a little along the first direction, and far less along each next. The
    /// directions are in homogeneous coordinates.
    pub fn sides_around(&self, point: &[Rational], directions: &[Vector]) -> Vec<Affine> {
        let start = [point, &[Rational::one()]].concat();
        let path = || std::iter::once(&start).chain(directions);
        let mut sides = self.bounds.clone();
        let Some(base) = path().find(|x| !self.unit.at_homogeneous(x).is_zero()) else {
            return sides;
        };
        let unit = self.unit.at_homogeneous(base);
        for wall in &self.walls {
            let floor = Rational::from((wall.function.at_homogeneous(base) / &unit).floor());
            let side = wall.function.plus(&-floor, &self.unit);
            // A wall that holds the whole family is no wall of it.
            let Some(first) = path().map(|x| side.at_homogeneous(x)).find(|x| !x.is_zero()) else {
                continue;
            };
            let lower = side.plus(&i32::from(first.is_negative()).into(), &self.unit);
            sides.extend([self.unit.plus(&(-1).into(), &lower), lower]);
        }
        sides.retain(|side| !side.is_constant());
        sides
    }

    /// Towards the middle of the domain, and then to larger letters.
    pub fn inwards(&self, progress: &Progress) -> Result<Vec<Vector>> {
        let mut directions = identity(self.width() + 1);
        directions.pop();
        if !self.bounds.is_empty() {
            directions.insert(0, [simple_point(&self.bounds, progress)?, vec![1.into()]].concat());
        }
        Ok(directions)
    }

    /// For the sides [around](Self::sides_around) a point, those of the cell beyond one of its walls.
    pub fn sides_beyond(&self, sides: &[Affine], wall: &Affine) -> Vec<Affine> {
        let next = |side: &Affine| match side.has_side_of(wall) {
            true => vec![side.below(0), side.plus(&Rational::one(), &self.unit)],
            false => vec![side.clone()],
        };
        sides.iter().flat_map(next).collect()
    }

    /// A simple point of a cell. For integer letters it is in the class of `member`, and a narrow cell
    /// gives none.
    pub fn point_between(
        &self,
        sides: &[Affine],
        member: &[Rational],
        progress: &Progress,
    ) -> Result<Option<Vector>> {
        let Some(periods) = &self.periods else { return simple_point(sides, progress).map(Some) };
        integer_point(sides, member, &Classes::new(periods, self.width()).exponent, progress)
    }
}
