//! The facets of a polyhedron, by exact linear programming.
//!
//! By Farkas's lemma, f > 0 follows from g₁ > 0, …, g_m > 0 (which have a solution) exactly when f
//! is a combination of the g_i and the constant 1 with no negative coefficient. So the facets are
//! the extreme rays of a pointed cone, and Clarkson's algorithm finds them with programs that are
//! only as large as the answer.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::integer::content;
use super::{Affine, Rational};
use crate::error::{Error, Result};
use crate::progress::Progress;

/// The coefficients of an affine function and then its constant, or a point in homogeneous
/// coordinates.
type Ray = Vec<BigInt>;

/// Drops those of the inequalities f > 0 that follow from the others, and scales the rest to
/// coprime integers. Their order is kept. The inequalities must have a common solution.
pub(crate) fn facets(inequalities: Vec<Affine>, progress: &Progress) -> Result<Vec<Affine>> {
    let mut rows = tightest(&inequalities);
    let Some(width) = rows.first().map(Vec::len) else {
        return Ok(Vec::new());
    };
    let constant = rows.len();
    rows.push(one(width));
    let inside = interior(&rows, progress)?.ok_or_else(unsolvable)?;
    let heights: Vec<_> = rows.iter().map(|row| pair(row, &inside)).collect();
    let mut extreme = vec![constant];
    for candidate in 0..constant {
        while !extreme.contains(&candidate) {
            let known: Vec<&Ray> = extreme.iter().map(|&i| &rows[i]).collect();
            let Some(witness) = separate(&known, &rows[candidate], progress)? else {
                break;
            };
            extreme.push(first_met(&rows, &heights, &witness));
        }
    }
    extreme.sort_unstable();
    let affine = |&i: &usize| Affine::from_entries(rows[i].clone());
    Ok(extreme.iter().filter(|&&i| i != constant).map(affine).collect())
}

/// The constant function 1.
fn one(width: usize) -> Ray {
    (1..=width).map(|i| BigInt::from(u8::from(i == width))).collect()
}

/// Some point in `count` variables at which all of the functions are positive, if there is one.
pub(crate) fn inner_point(
    functions: &[Affine],
    count: usize,
    progress: &Progress,
) -> Result<Option<Vec<Rational>>> {
    if functions.iter().any(|f| f.is_constant() && !f.constant.is_positive()) {
        return Ok(None);
    }
    let mut rows = tightest(functions);
    rows.push(one(count + 1));
    let finite = |point: Ray| {
        point[..count].iter().map(|x| Rational::new(x.clone(), point[count].clone())).collect()
    };
    Ok(interior(&rows, progress)?.map(finite))
}

pub(super) fn unsolvable() -> Error {
    Error::Failed("the inequalities of a tope have no solution".into())
}

/// Of each family of parallel inequalities, the one that implies the others.
fn tightest(inequalities: &[Affine]) -> Vec<Ray> {
    let mut by_normal = BTreeMap::<Ray, (Rational, usize)>::new();
    for (place, inequality) in inequalities.iter().enumerate() {
        let (normal, denominator) = Rational::over_one_denominator(&inequality.linear);
        let content = content(&normal);
        if content.is_zero() {
            continue;
        }
        let normal = normal.iter().map(|x| x / &content).collect();
        let entry = (&inequality.constant * Rational::new(denominator, content), place);
        let best = by_normal.entry(normal).or_insert_with(|| entry.clone());
        if entry < *best {
            *best = entry;
        }
    }
    let mut kept: Vec<_> = by_normal.into_iter().collect();
    kept.sort_by_key(|(_, (_, place))| *place);
    let row = |(normal, (constant, _)): (Ray, (Rational, usize))| -> Ray {
        normal.iter().map(|x| x * constant.denom()).chain([constant.numer().clone()]).collect()
    };
    kept.into_iter().map(row).collect()
}

fn pair(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).filter(|(x, _)| !x.is_zero()).map(|(x, y)| x * y).sum()
}

/// A point at which every row is positive. By Gordan's theorem there is one unless 0 lies in the
/// rows' convex hull, that is unless (0, 1) lies in the cone of the (row, 1).
fn interior(rows: &[Ray], progress: &Progress) -> Result<Option<Ray>> {
    let lift = |row: Ray| -> Ray { row.into_iter().chain([BigInt::one()]).collect() };
    let lifted: Vec<Ray> = rows.iter().cloned().map(lift).collect();
    let origin = lift(vec![BigInt::zero(); rows[0].len()]);
    let point = separate(&lifted.iter().collect::<Vec<_>>(), &origin, progress)?;
    Ok(point.map(|point| point[..rows[0].len()].to_vec()))
}

/// The first row to vanish on the way from the inner point, where the rows have these `heights`,
/// to the `witness`. Ties are broken lexicographically, which picks a vertex of the tied face.
fn first_met(rows: &[Ray], heights: &[BigInt], witness: &[BigInt]) -> usize {
    let values: Vec<BigInt> = rows.iter().map(|row| pair(row, witness)).collect();
    let key = |i: usize, other: usize| {
        std::iter::once(&values[i]).chain(&rows[i]).map(move |x| x * &heights[other])
    };
    (0..rows.len()).min_by(|&i, &j| key(i, j).cmp(key(j, i))).unwrap_or(0)
}

/// A point that is negative on `target` and on no generator, or `None` if `target` lies in the
/// generators' cone.
///
/// This is the first phase of the revised simplex method. The inverse of the basis is kept as
/// integers over its determinant, and the lexicographic ratio test rules out cycles.
fn separate(generators: &[&Ray], target: &[BigInt], progress: &Progress) -> Result<Option<Ray>> {
    let size = target.len();
    // Each line is a basic variable's value, then its row of the inverse.
    let line = |(i, x): (usize, &BigInt)| -> Ray {
        let sign = if x.is_negative() { -1 } else { 1 };
        let unit = (0..size).map(|j| (sign * i32::from(i == j)).into());
        std::iter::once(x.abs()).chain(unit).collect()
    };
    let mut lines: Vec<Ray> = target.iter().enumerate().map(line).collect();
    let mut artificial = vec![true; size];
    let mut determinant = BigInt::one();
    loop {
        progress.check()?;
        let column_sum = |j: usize| -> BigInt {
            lines.iter().zip(&artificial).filter(|(_, is)| **is).map(|(line, _)| &line[j]).sum()
        };
        if column_sum(0).is_zero() {
            return Ok(None);
        }
        let prices: Ray = (1..=size).map(column_sum).collect();
        let gains = generators.iter().map(|generator| (pair(generator, &prices), generator));
        let best = gains.max_by(|a, b| a.0.cmp(&b.0)).filter(|(gain, _)| gain.is_positive());
        let Some((_, entering)) = best else {
            let content = -content(&prices);
            return Ok(Some(prices.iter().map(|x| x / &content).collect()));
        };
        let column: Ray = lines.iter().map(|line| pair(entering, &line[1..])).collect();
        let ratios = |i: usize, other: usize| {
            let scale = &column[other];
            lines[i].iter().map(move |x| x * scale)
        };
        let leaving = (0..size)
            .filter(|&i| column[i].is_positive())
            .min_by(|&i, &j| ratios(i, j).cmp(ratios(j, i)))
            .expect("a positive gain is a sum of entries of the column");
        let pivot = lines[leaving].clone();
        for (i, line) in lines.iter_mut().enumerate().filter(|(i, _)| *i != leaving) {
            for (x, y) in line.iter_mut().zip(&pivot) {
                *x = (&*x * &column[leaving] - y * &column[i]) / &determinant;
            }
        }
        artificial[leaving] = false;
        determinant.clone_from(&column[leaving]);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::exact::matrix::{apply, inverse, rank};

    fn affine(row: &[i64]) -> Affine {
        Affine::from_entries(row.to_vec())
    }

    fn kept(rows: &[&[i64]]) -> Result<Vec<Affine>> {
        facets(rows.iter().map(|row| affine(row)).collect(), &Progress::new())
    }

    #[test]
    fn drops_what_only_touches_a_vertex_or_is_parallel() {
        let rows: [&[i64]; 7] =
            [&[1, 1, 0], &[2, 0, 0], &[0, 1, 1], &[0, 3, 0], &[0, 0, 5], &[-2, -2, 1], &[-1, 0, 1]];
        assert_eq!(kept(&rows), Ok(vec![affine(&[1, 0, 0]), affine(&[0, 1, 0]), affine(rows[5])]));
    }

    #[test]
    fn a_strip_and_a_cone_need_no_bound() {
        assert_eq!(kept(&[&[1, -1, 0], &[-1, 1, 1]]).unwrap().len(), 2);
        assert_eq!(kept(&[&[1, 0, 0], &[1, 1, 1], &[0, 1, 0]]).unwrap().len(), 2);
        assert_eq!(kept(&[]), Ok(Vec::new()));
        assert!(matches!(kept(&[&[1, 0], &[-1, 0]]), Err(Error::Failed(_))));
    }

    /// A side of a polytope in space is a facet when the vertices on it span a plane.
    #[test]
    fn agrees_with_the_vertices_of_random_polytopes() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..25 {
            let mut all = BTreeSet::new();
            for (axis, sign) in (0..3).flat_map(|axis| [(axis, 1), (axis, -1)]) {
                let mut row = [0, 0, 0, 1];
                row[axis] = sign;
                all.insert(affine(&row));
            }
            for _ in 0..8 {
                let [a, b] = [0; 2].map(|_| random.i64(-2..=2));
                all.insert(affine(&[a, b, random.i64(0..2) * 2 - 1, random.i64(1..=3)]));
            }
            let all: Vec<Affine> = all.into_iter().collect();
            let n = all.len();
            let triples =
                (0..n).flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| [i, j, k])));
            let corner = |triple: [usize; 3]| {
                let solver = inverse(&triple.map(|i| all[i].linear.clone()))?;
                let point = apply(&solver, &triple.map(|i| -&all[i].constant));
                all.iter().all(|side| !side.at(&point).is_negative()).then_some(point)
            };
            let vertices: Vec<_> = triples.filter_map(corner).collect();
            let is_facet = |side: &&Affine| {
                let on = vertices.iter().filter(|vertex| side.at(vertex).is_zero());
                rank(&on.cloned().collect::<Vec<_>>()) == 3
            };
            let expected: Vec<Affine> = all.iter().filter(is_facet).cloned().collect();
            assert_eq!(facets(all, &Progress::new()), Ok(expected));
        }
    }

    /// Of the inequalities 0 < x_i + … + x_j < 1, a simplex is left.
    #[test]
    fn finds_the_alcove_of_a20_and_can_be_cancelled() {
        let root = |(i, j): (usize, usize)| {
            let row = |sign: i64, constant: i64| -> Vec<i64> {
                (0..20).map(|k| sign * i64::from((i..=j).contains(&k))).chain([constant]).collect()
            };
            [affine(&row(1, 0)), affine(&row(-1, 1))]
        };
        let all: Vec<_> =
            (0..20).flat_map(|j| (0..=j).map(move |i| (i, j))).flat_map(root).collect();
        let mut expected: BTreeSet<_> = (0..20).map(|i| root((i, i))[0].clone()).collect();
        expected.insert(root((0, 19))[1].clone());
        let progress = Progress::new();
        assert_eq!(BTreeSet::from_iter(facets(all.clone(), &progress).unwrap()), expected);
        progress.cancel();
        assert_eq!(facets(all, &progress), Err(Error::Cancelled));
    }
}
