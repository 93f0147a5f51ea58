//! The volume as a sum over cosets: each marking runs over its orbit modulo the coroot lattice, and
//! the roots that are integers on it lower the exponents. docs/methods/cosets.md has the formula.
//!
//! # Many volumes at once
//!
//! [`Cosets::of_family`] takes markings that are affine in some letters, and [`Cosets::volumes`]
//! gives the volume at each of many values of the letters. All values share the terms and the
//! expansions, and [`Cosets::cost_of`] estimates the batch.
//!
//! ```text
//! // t·w1 nine times: each marking is its point at t = 0, then its slope in each letter.
//! let family = Cosets::of_family(&system, 0, &vec![vec![origin, w1]; 9])?;
//! let volumes = family.volumes(&[vec![t0], vec![t1], …], progress)?;
//! ```
//!
//! - The group is simple. Points are over the simple coroots.
//! - Each marking lies on the face of the alcove that its whole family lies on, and gets the volume
//!   of that face. A regular marking is the case of no side. Equal markings are found, and cost less.
//! - The values must keep the markings in the closed alcove; the point at 0 need not lie in it.
//!   Where a marking meets a further side, the result is the limit from inside its face.
//! - The caller makes sure that not every bundle may reduce at the values. Inside a chamber that is
//!   one question for the whole family (`may_be_reducible` at any one value off the walls).
//! - SU(2) with three markings jumps on its walls, and has no meaningful value there.

mod bounds;
mod cost;
mod merging;
mod orbit;
mod representatives;
mod route;
mod sum;
mod terms;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::One;

use super::c_vol;
use crate::error::Result;
use crate::exact::{Rational, Vector};
use crate::lie::{Factor, RootSystem};
use crate::theory::route::unfit;
use cost::Census;
use orbit::{Orbit, Reflections};
use representatives::Representatives;
pub(super) use route::prepare;

/// Past this rank no sum is within reach, and past this degree its estimate is slow.
const HIGHEST_RANK: usize = 16;
const HIGHEST_DEGREE: i64 = 1 << 16;

pub(crate) struct Cosets {
    /// Equal markings are one orbit with a count. The largest orbit is the last.
    orbits: Vec<Orbit>,
    reflections: Reflections,
    representatives: Representatives,
    /// Whether one marking of the last orbit stays as it is, and turns with the bases instead.
    fixes_one: bool,
    /// 2g − 2, the exponent before the markings raise it.
    base: i32,
    /// The sum of a term's exponents.
    degree: i64,
    letters: usize,
    /// Of all points and slopes.
    denominator: BigInt,
    factor: Rational,
    group: Factor,
    census: Census,
}

impl Cosets {
    /// Each marking is a point and then a slope for each letter. See the [module](self).
    pub fn of_family(system: &RootSystem, genus: u32, markings: &[Vec<Vector>]) -> Result<Self> {
        if system.components.len() > 1 {
            return unfit("the sum over cosets is for simple groups");
        } else if system.rank() > HIGHEST_RANK {
            return unfit(format!("the sum over cosets is for ranks up to {HIGHEST_RANK}"));
        }
        let denominator = Rational::common_denominator(markings.iter().flatten().flatten());
        let orbits = Orbit::all(system, markings, &denominator)?;
        let (handles, roots) = (2 * i64::from(genus) - 2, system.roots.len() as i64);
        let moving = orbits.iter().filter(|orbit| !orbit.size.is_one());
        if handles + moving.map(|orbit| orbit.count as i64).sum::<i64>() < 1 {
            return unfit("without its central markings the surface has 2g − 2 + s < 1");
        }
        let raises = orbits.iter().map(|orbit| (orbit.count * orbit.dimension()) as i64);
        let degree = handles * roots + raises.sum::<i64>();
        if degree > HIGHEST_DEGREE {
            return unfit(format!("the sum over cosets is for dimensions up to {HIGHEST_DEGREE}"));
        }
        let representatives = Representatives::new(system);
        let fixed = orbits.last().filter(|orbit| representatives.are_worth_listing(&orbit.size));
        let factors = orbits.iter().map(|orbit| orbit.factor.pow(orbit.count as i64));
        let factor = c_vol(system, genus, markings.len())
            * factors.product::<Rational>()
            * fixed.map_or(Rational::one(), |orbit| orbit.size.clone().into());
        let mut cosets = Self {
            group: system.factors[0],
            fixes_one: fixed.is_some(),
            orbits,
            reflections: Reflections::new(system),
            representatives,
            base: handles as i32,
            degree,
            letters: markings.first().map_or(0, |marking| marking.len() - 1),
            denominator,
            factor,
            census: Census::default(),
        };
        cosets.census = Census::of(&cosets)?;
        Ok(cosets)
    }

    fn rank(&self) -> usize {
        self.representatives.rank()
    }

    /// Each orbit with the number of markings that run over all of it.
    fn running(&self) -> impl Iterator<Item = (&Orbit, usize)> {
        let fixed = |k: usize| usize::from(self.fixes_one && k + 1 == self.orbits.len());
        self.orbits.iter().enumerate().map(move |(k, orbit)| (orbit, orbit.count - fixed(k)))
    }

    fn fixed(&self) -> Option<&Orbit> {
        self.orbits.last().filter(|_| self.fixes_one)
    }
}
