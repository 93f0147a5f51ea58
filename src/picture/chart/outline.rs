//! The part of a line or a plane of the letters' values that a chart covers.

use super::{Chart, gram};
use crate::arrangement::piecewise::corners;
use crate::error::Result;
use crate::exact::inner::rounded;
use crate::exact::matrix::{add_multiple, combine, identity, inverse, rank};
use crate::exact::polytope::{facets, inner_point};
use crate::exact::{Affine, AffineMap, Rational, Vector};
use crate::problem::letters::Motion;
use crate::progress::Progress;

/// Integer letters without an end are drawn up to this, or to twice as far until the point is in view.
const REACH: i32 = 24;

/// The corners of a polygon or a segment. `None` unless it has width and is bounded.
fn finite_corners(sides: &[Affine], count: usize) -> Result<Option<Vec<Vector>>> {
    let progress = Progress::new();
    let normals: Vec<_> = sides.iter().map(|side| side.linear.clone()).collect();
    if rank(&normals) < count || inner_point(sides, count, &progress)?.is_none() {
        return Ok(None);
    }
    let finite =
        |mut corner: Vector| corner.pop().is_some_and(|last| last.is_one()).then_some(corner);
    Ok(corners(&facets(sides.to_vec(), &progress)?).into_iter().map(finite).collect())
}

/// The sides of a box around a point, which stays the same while the point moves a little.
fn window(point: &[Rational], is_integral: bool) -> Vec<Affine> {
    let mut reach = Rational::from(REACH);
    while point.iter().any(|x| x.abs() >= reach) {
        reach *= Rational::from(2);
    }
    let ends = |(linear, x): (Vector, &Rational)| {
        let whole = Rational::from(x.floor() - u8::from(x.is_integer() && x.is_positive()));
        let cell = (whole.clone(), whole + Rational::one());
        let (low, high) = if is_integral { (-&reach, reach.clone()) } else { cell };
        let above = |constant: Rational| Affine { linear: linear.clone(), constant: -constant };
        [above(low), above(high).below(0)]
    };
    identity(point.len()).into_iter().zip(point).flat_map(ends).collect()
}

/// Counterclockwise, from the lowest.
fn in_turn(mut corners: Vec<Vector>) -> Vec<Vector> {
    corners.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    let first = corners[0].clone();
    let product = |p: &Vector, q: &Vector| (&p[0] - &first[0]) * (&q[1] - &first[1]);
    corners[1..].sort_by(|p, q| product(q, p).cmp(&product(p, q)));
    corners
}

impl Chart {
    /// The section through a point on which only the motion's axes at `places` vary: one period, or
    /// all that is within the bounds. `None` if that has no width.
    pub fn through(motion: &Motion, point: &[Rational], places: &[usize]) -> Result<Option<Self>> {
        let mut held = combine(point, &inverse(&motion.axes).expect("the axes are a basis"));
        let own: Vector = places.iter().map(|&place| std::mem::take(&mut held[place])).collect();
        let slopes = places.iter().map(|&place| motion.axes[place].clone()).collect();
        let plane = AffineMap { origin: combine(&held, &motion.axes), slopes };
        if motion.is_periodic {
            return Ok(Some(Self::period(motion, plane)));
        }
        let (bounds, is_integral) =
            (motion.lettering.sides(), motion.lettering.family.is_integral());
        let mut sides: Vec<_> =
            bounds.iter().map(|side| plane.pull(side)).filter(|own| !own.is_constant()).collect();
        let mut found = finite_corners(&sides, own.len())?;
        if found.is_none() {
            sides.extend(window(&own, is_integral));
            found = finite_corners(&sides, own.len())?;
        }
        let Some(corners) = found else { return Ok(None) };
        let ends = |i: usize| {
            let all = || corners.iter().map(|corner| corner[i].clone());
            let (low, high) = (all().min().unwrap_or_default(), all().max().unwrap_or_default());
            if is_integral { (low.floor().into(), (-(-high).floor()).into()) } else { (low, high) }
        };
        let (lows, highs): (Vector, Vector) = (0..own.len()).map(ends).unzip();
        let axis = |i: usize| -> Vector {
            plane.slopes[i].iter().map(|x| x * (&highs[i] - &lows[i])).collect()
        };
        let mut order = Vec::from_iter(0..own.len());
        if motion.index.is_some() {
            // On its longer side the alcove is widest, and an arrow key leads out of each corner.
            order.sort_by_cached_key(|&i| -&gram(&motion.metric, &[axis(i)])[0][0]);
        }
        let share = |x: &Vector| {
            order.iter().map(|&i| (&x[i] - &lows[i]) / (&highs[i] - &lows[i])).collect()
        };
        let mut chart =
            Self::new(&motion.metric, plane.at(&lows), order.iter().map(|&i| axis(i)).collect());
        chart.sides = bounds.iter().map(|side| chart.restrict(side)).collect();
        (chart.outline, chart.is_integral) =
            (in_turn(corners.iter().map(share).collect()), is_integral);
        Ok(Some(chart))
    }

    fn period(motion: &Motion, AffineMap { origin, slopes: mut axes }: AffineMap) -> Self {
        // Lagrange's reduction gives the period that is nearest to a rectangle.
        while let [first, second] = &gram(&motion.metric, &axes)[..] {
            let (short, long) = if first[0] <= second[1] { (0, 1) } else { (1, 0) };
            let ratio = &first[1] / (&first[0]).min(&second[1]);
            if ratio.abs() <= Rational::new(1, 2) {
                break;
            }
            let shorter = axes[short].clone();
            add_multiple(&mut axes[long], &-rounded(&ratio, &Rational::one()), &shorter);
        }
        let mut chart = Self { periodic: true, ..Self::new(&motion.metric, origin, axes) };
        if motion.lettering.family.base().group().is_none()
            && chart.origin.len() == 2
            && !chart.stretched
        {
            // A user's own coordinates point right and up, whatever the lattice.
            chart.screen = inverse(&chart.axes).expect("the axes are independent");
        }
        chart
    }
}
