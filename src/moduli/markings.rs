//! Markings: folded into the alcove, and added up over the Weyl group.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::exact::matrix::{combine, identity, inverse, rationals};
use crate::exact::{Rational, Vector};
use crate::lie::RootSystem;
use crate::progress::Progress;
use crate::residue::WeightedPoint;

/// The largest Weyl group that is listed.
const LARGEST_WEYL_GROUP: u64 = 1_000_000;

/// A conjugacy class, by its point a in the closed alcove.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Marking {
    /// As it was given.
    pub given: Vector,
    pub folded: Vector,
    /// The linear part w of the folding, by the images of the simple coroots, and its sign.
    pub turn: Vec<Vector>,
    pub sign: i32,
    /// ρ − h∨·a, along which the weights of growing levels approach a.
    pub direction: Vector,
    /// The positive roots with an integer value on it; 0 if it is regular.
    pub order: usize,
}

impl Marking {
    pub fn all(system: &RootSystem, points: &[Vector]) -> Vec<Self> {
        if points.is_empty() {
            return Vec::new();
        }
        let rho = system.weight_as_point(&vec![Rational::one(); system.rank()]);
        let marking = |given: &Vector| {
            // A point on the boundary stays where it is, since it is approached from the inside.
            let inward: Vec<_> = rho
                .iter()
                .zip(system.dual_coxeter_by_node())
                .zip(given)
                .map(|((x, h), a)| x / h - a)
                .collect();
            let folding = system.fold(given, &[vec![inward], identity(system.rank())].concat());
            let pairs = rho.iter().zip(system.dual_coxeter_by_node()).zip(&folding.point);
            Self {
                given: given.clone(),
                direction: pairs.map(|((x, h), a)| x - h * a).collect(),
                order: system.integral_roots(given),
                turn: folding.directions[1..].to_vec(),
                sign: folding.sign,
                folded: folding.point,
            }
        };
        points.iter().map(marking).collect()
    }

    /// The direction at the point as it was given.
    pub fn given_direction(&self) -> Vector {
        combine(&self.direction, &inverse(&self.turn).expect("a Weyl group element has an inverse"))
    }
}

/// The elements of the Weyl group, each as its sign and the images of the simple coroots.
pub(super) fn weyl_group(system: &RootSystem) -> Result<Vec<(i32, Vec<Vector>)>> {
    let order = system.weyl_order();
    if order.to_u64().is_none_or(|order| order > LARGEST_WEYL_GROUP) {
        return Err(Error::Limit(format!(
            "several markings need a sum over the Weyl group, whose {order} elements are past the \
             limit of {LARGEST_WEYL_GROUP}. Use one marking"
        )));
    }
    let exact = |(sign, images): (i32, Vec<Vec<i64>>)| {
        (sign, images.iter().map(|x| rationals(x)).collect())
    };
    Ok(system.weyl_group().into_iter().map(exact).collect())
}

/// The images of a weighted point under the Weyl group, each weighted by the sign to the power `parity`.
pub(super) fn orbit(
    weighted: &WeightedPoint,
    weyl: &[(i32, Vec<Vector>)],
    parity: usize,
) -> Vec<WeightedPoint> {
    let image = |(sign, w): &(i32, Vec<Vector>)| WeightedPoint {
        weight: &weighted.weight * sign.pow(parity as u32 % 2),
        point: combine(&weighted.point, w),
        direction: if weighted.direction.is_empty() {
            Vec::new()
        } else {
            combine(&weighted.direction, w)
        },
    };
    weyl.iter().map(image).collect()
}

/// Σ over w₂, …, w_s of Π ε(w_j) times the weighted point a₁ + w₂a₂ + … + w_s a_s.
///
/// With a `parity`, the sum is for a continuous periodic function with F(wv) = ε(w)^parity · F(v).
/// Then each partial sum is folded into the alcove, and equal ones are merged.
pub(super) fn convolve(
    system: &RootSystem,
    markings: &[WeightedPoint],
    parity: Option<usize>,
    progress: &Progress,
) -> Result<Vec<WeightedPoint>> {
    let (mut points, later) = (markings[..1].to_vec(), &markings[1..]);
    if later.is_empty() {
        return Ok(points);
    }
    let weyl = weyl_group(system)?;
    progress.begin("markings", later.len() as u64, "markings");
    for (marking, remaining) in later.iter().zip((0..later.len()).rev()) {
        let images = orbit(marking, &weyl, 1);
        let sum = |k: usize| {
            progress.check()?;
            let mut weighted = points[k / images.len()].plus(&images[k % images.len()]);
            if let Some(parity) = parity {
                // Each marking that is still to be added brings one more sign.
                let directions =
                    if weighted.direction.is_empty() { vec![] } else { vec![weighted.direction] };
                let mut folding = system.fold(&weighted.point, &directions);
                weighted.weight *= folding.sign.pow((parity + remaining) as u32 % 2);
                (weighted.point, weighted.direction) =
                    (folding.point, folding.directions.pop().unwrap_or_default());
            }
            Ok(weighted)
        };
        let (count, mut merged) = (points.len() * images.len(), BTreeMap::<_, BigInt>::new());
        for start in (0..count).step_by(4096) {
            let part = (start..count.min(start + 4096)).into_par_iter().with_min_len(32);
            for weighted in part.map(sum).collect::<Result<Vec<_>>>()? {
                *merged.entry((weighted.point, weighted.direction)).or_default() += weighted.weight;
            }
        }
        let weighted = |((point, direction), weight)| WeightedPoint { weight, point, direction };
        points = merged.into_iter().filter(|(_, weight)| !weight.is_zero()).map(weighted).collect();
        progress.advance(1.0);
    }
    Ok(points)
}

/// About how many weighted points [`convolve`] gives at most.
pub(super) fn point_count(
    system: &RootSystem,
    markings: &[Marking],
    point_bits: f64,
    moving: bool,
) -> f64 {
    if markings.len() < 2 {
        return 1.0;
    }
    let (weyl, rank) =
        (system.weyl_order().to_f64().unwrap_or(f64::INFINITY), system.rank() as i32);
    let mut repeats = BTreeMap::<&Vector, f64>::new();
    let mut choices = 1.0 / weyl;
    for marking in markings {
        // m equal markings make a multiset of Weyl group elements, and a point of a lattice of rank r².
        let m = repeats.entry(&marking.folded).or_default();
        *m += 1.0;
        let in_lattice = if *m > 1.0 { (*m / (*m - 1.0)).powi(rank * rank) } else { weyl };
        choices *= ((weyl + *m - 1.0) / *m).min(in_lattice);
    }
    let directions = if moving { (markings.len() as f64).powi(2 * rank) } else { 1.0 };
    choices.min(((point_bits * f64::from(rank)).exp2() / weyl + 1.0) * directions).max(1.0)
}
