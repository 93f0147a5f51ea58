//! Points that show that a face is not empty, and at which its polynomial can be checked.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::classes::Classes;
use super::faces::Face;
use crate::exact::{Affine, Rational, Vector};

/// So many values of the first letter are tried in a cell, and in an edge.
const COLUMNS: (usize, usize) = (256, 100_000);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Witness {
    At(Vector),
    /// The search gave up.
    Perhaps,
    None,
}

impl Witness {
    pub fn point(&self) -> Option<&Vector> {
        if let Self::At(point) = self { Some(point) } else { None }
    }
}

/// A point of a bounded face. Its denominator is no power of 2, as those of the samples are, unless
/// the face is that point.
pub(super) fn real(face: &Face) -> Vector {
    let part = |n: i32| -> Vector {
        let pairs = face.inner.iter().zip(&face.corners[0]);
        pairs.map(|(x, corner)| x + (corner - x) / Rational::from(n)).collect()
    };
    let is_fresh = |point: &Vector| point.iter().any(|x| x.denom().magnitude().count_ones() > 1);
    [3, 5, 7].into_iter().map(part).find(is_fresh).unwrap_or_else(|| face.inner.clone())
}

/// The integers between two ends, the nearest to `middle` first.
fn outwards(
    [low, high]: [Option<Rational>; 2],
    middle: &Rational,
) -> impl Iterator<Item = Rational> + use<> {
    let (low, high) = (low.map(|x| -(-x).floor()), high.map(|x| x.floor()));
    let start = low.iter().fold(middle.floor(), |x, low| x.max(low.clone()));
    let start = high.iter().fold(start, |x, high| x.min(high.clone()));
    let is_within =
        move |x: &BigInt| low.iter().all(|low| low <= x) && high.iter().all(|high| x <= high);
    let pair =
        move |k: i64| Vec::from_iter([&start + k, &start - k - 1].into_iter().filter(&is_within));
    (0..).map(pair).take_while(|pair| !pair.is_empty()).flatten().map(Rational::from)
}

/// The ends of the first letter on a face.
fn extent(face: &Face) -> [Option<Rational>; 2] {
    let (finite, rays): (Vec<_>, Vec<_>) =
        face.corners.iter().partition(|x| x[x.len() - 1].is_one());
    let firsts = || finite.iter().map(|corner| corner[0].clone());
    [
        firsts().min().filter(|_| !rays.iter().any(|ray| ray[0].is_negative())),
        firsts().max().filter(|_| !rays.iter().any(|ray| ray[0].is_positive())),
    ]
}

/// The ends of the second letter, with this value of the first.
fn column(face: &Face, first: &Rational) -> [Option<Rational>; 2] {
    let zero = |f: &Affine| -(&f.linear[0] * first + &f.constant) / &f.linear[1];
    let ends = |rises: bool| {
        let sides = face.facets.iter().map(|own| &own.0);
        let sides = sides.filter(move |side| side.linear[1].is_positive() == rises);
        sides.chain(&face.flat).filter(|f| !f.linear[1].is_zero()).map(zero)
    };
    [ends(true).max(), ends(false).min()]
}

/// An integer point of a face in the class of `member`. If it is `is_used`, so were the next `tries`.
pub(super) fn integral(
    face: &Face,
    (classes, member): (&Classes, &Vector),
    tries: usize,
    is_used: impl Fn(&Vector) -> bool,
) -> Witness {
    let size = |x: &Rational| x.numer().magnitude().to_usize().unwrap_or(usize::MAX);
    let (key, period) = (classes.key(member), size(&classes.exponent).min(COLUMNS.1));
    // The points of a line repeat, so one period of them tells whether there are any.
    let (needed, most) = match &face.flat[..] {
        _ if member.len() == 1 => (2 * period + 4, (2 * period + 4) * (tries + 1)),
        [] => (usize::MAX, COLUMNS.0),
        flat => {
            let needed = size(&flat[0].linear[1]).saturating_mul(2 * period).saturating_add(4);
            (needed, needed.min(COLUMNS.1))
        }
    };
    let mut columns = outwards(extent(face), &face.inner[0]);
    let points = columns.by_ref().take(most).flat_map(|first| match face.inner.get(1) {
        None => vec![vec![first]],
        Some(middle) => {
            let seconds = outwards(column(face, &first), middle).take(2 * period + 4);
            seconds.map(|second| vec![first.clone(), second]).collect()
        }
    });
    let is_in = |point: &Vector| {
        face.flat.iter().all(|f| f.at(point).is_zero())
            && face.facets.iter().all(|(side, _)| side.at(point).is_positive())
            && classes.key(point) == key
    };
    let mut found = None;
    for point in points.filter(is_in).take(tries + 1) {
        if !is_used(&point) {
            return Witness::At(point);
        }
        found.get_or_insert(point);
    }
    let is_settled = needed <= most || columns.next().is_none();
    found.map_or(if is_settled { Witness::None } else { Witness::Perhaps }, Witness::At)
}
