//! Points well inside a polytope: one that is simple to write, and others that are nothing special.

use super::matrix::plus;
use super::polytope::{inner_point, unsolvable};
use super::{Affine, Rational, Vector};
use crate::error::Result;
use crate::progress::Progress;

/// How often each coordinate is moved to the middle of its range.
const ROUNDS: usize = 6;

/// The nearest multiple of 1/`denominator`.
pub(crate) fn rounded(x: &Rational, denominator: &Rational) -> Rational {
    Rational::from((x * denominator + Rational::new(1, 2)).floor()) / denominator
}

pub(crate) fn is_inside(sides: &[Affine], point: &[Rational]) -> bool {
    sides.iter().all(|side| side.at(point).is_positive())
}

/// A point near the middle of the polytope where all `sides` are positive.
fn middle(sides: &[Affine], progress: &Progress) -> Result<Vector> {
    let mut point = inner_point(sides, sides[0].linear.len(), progress)?.ok_or_else(unsolvable)?;
    let mut heights: Vector = sides.iter().map(|side| side.at(&point)).collect();
    for i in (0..point.len()).cycle().take(ROUNDS * point.len()) {
        progress.check()?;
        let reaches = |falling: bool| {
            let met = sides.iter().map(move |side| &side.linear[i]).zip(&heights);
            let met =
                met.filter(move |(slope, _)| !slope.is_zero() && slope.is_negative() == falling);
            met.map(|(slope, height)| -height / slope)
        };
        let (Some(low), Some(high)) = (reaches(false).max(), reaches(true).min()) else { continue };
        // Rounding to an eighth of the range keeps the numbers short.
        let fineness = Rational::from(2).pow(3 - (&high - &low).log2().floor() as i64);
        let target = rounded(&(&point[i] + (low + high) / Rational::from(2)), &fineness);
        let shift = &target - &point[i];
        for (height, side) in heights.iter_mut().zip(sides) {
            *height += &side.linear[i] * &shift;
        }
        point[i] = target;
    }
    Ok(point)
}

/// A point with a small denominator, not close to any of the `sides`, which are all positive on it.
pub(crate) fn simple_point(sides: &[Affine], progress: &Progress) -> Result<Vector> {
    let middle = middle(sides, progress)?;
    let halves: Vector = sides.iter().map(|side| side.at(&middle) / Rational::from(2)).collect();
    let mut denominator = Rational::one();
    loop {
        progress.check()?;
        let point: Vector = middle.iter().map(|x| rounded(x, &denominator)).collect();
        if sides.iter().zip(&halves).all(|(side, half)| side.at(&point) >= *half) {
            return Ok(point);
        }
        denominator += Rational::from((&denominator / Rational::from(32)).floor() + 1);
    }
}

/// Points in `width` variables where all `sides` are positive, scattered by powers modulo a prime.
pub(crate) fn scattered_points(
    sides: &[Affine],
    width: usize,
    progress: &Progress,
) -> Result<impl Iterator<Item = Vector>> {
    const PRIME: i64 = 10_007;
    let centre = match sides {
        [] => vec![Rational::zero(); width],
        _ => simple_point(sides, progress)?,
    };
    let mut state = 1234;
    Ok(std::iter::repeat_with(move || {
        let mut next = |_| {
            state = state * 3571 % PRIME;
            Rational::new(2 * state - PRIME, PRIME)
        };
        let mut offset: Vector = (0..width).map(&mut next).collect();
        loop {
            let point = plus(&centre, &offset);
            if is_inside(sides, &point) {
                return point;
            }
            offset.iter_mut().for_each(|x| *x *= Rational::new(1, 2));
        }
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_has_its_centre_and_a_sliver_a_point() {
        let progress = Progress::new();
        let square = ["1,0,0", "0,1,0", "-1,0,1", "0,-1,1"].map(Affine::of);
        assert_eq!(simple_point(&square, &progress), Ok(Rational::list("1/2,1/2")));
        let sliver = ["1,-1,0", "-1,1,1/1000000007", "1,1,-9", "-1,0,5"].map(Affine::of);
        assert!(is_inside(&sliver, &simple_point(&sliver, &progress).unwrap()));
        let points: Vec<_> = scattered_points(&sliver, 2, &progress).unwrap().take(3).collect();
        assert!(points.iter().all(|point| is_inside(&sliver, point)) && points[0] != points[1]);
    }
}
