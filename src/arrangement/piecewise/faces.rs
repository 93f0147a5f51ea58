//! The cells, edges and vertices into which walls cut a domain in one or two letters.

use std::collections::HashMap;

use super::sample::Patch;
use crate::error::Result;
use crate::exact::matrix::{add_multiple, dot, identity};
use crate::exact::{Affine, Rational, Vector};
use crate::progress::Progress;

/// A relatively open polyhedron.
pub(super) struct Face {
    /// Independent functions that are 0 on it. A cell has none.
    pub flat: Vec<Affine>,
    /// Each side, which is positive on it, with the number of the face that lies there.
    pub facets: Vec<(Affine, usize)>,
    /// In homogeneous coordinates. The last is 1, or 0 for a direction in which it is unbounded.
    pub corners: Vec<Vector>,
    /// A point of it.
    pub inner: Vector,
    /// The faces of which it is a facet.
    pub above: Vec<usize>,
}

impl Face {
    pub fn patch(&self) -> Patch {
        let sides = self.facets.iter().map(|(side, _)| side.clone()).collect();
        Patch { flat: self.flat.clone(), sides }
    }

    /// Whether the function is 0 on it, given that it does not cross it.
    pub fn is_on(&self, side: &Affine) -> bool {
        side.at(&self.inner).is_zero()
    }
}

/// A polygon's corners in turn, each with the side that starts there. The line at infinity is the
/// constant function 1.
type Outline = Vec<(usize, Affine)>;

/// The corners of all polygons, each once.
#[derive(Default)]
struct Corners {
    all: Vec<(Vector, Vec<f64>)>,
    numbers: HashMap<Vector, usize>,
}

/// Not a number where a product of two could leave the range of doubles.
fn roughly(vector: &[Rational]) -> Vec<f64> {
    let rough =
        |x: &Rational| if x.is_zero() || x.log2().abs() < 300.0 { x.to_f64() } else { f64::NAN };
    vector.iter().map(rough).collect()
}

/// Scaled so that the last entry that is not 0 is ±1.
fn normalised(corner: &[Rational]) -> Vector {
    let last = corner.iter().rfind(|x| !x.is_zero()).map_or_else(Rational::one, Rational::abs);
    corner.iter().map(|x| x / &last).collect()
}

impl Corners {
    fn number(&mut self, corner: &[Rational]) -> usize {
        *self.numbers.entry(normalised(corner)).or_insert_with_key(|corner| {
            self.all.push((corner.clone(), roughly(corner)));
            self.all.len() - 1
        })
    }

    /// Those of a function at the corners of a polygon. `rough` has its entries as doubles.
    fn signs(&self, outline: &Outline, line: &Affine, rough: &[f64]) -> Vec<i32> {
        let sign = |(corner, _): &(usize, Affine)| {
            let (exact, near) = &self.all[*corner];
            let products = rough.iter().zip(near).map(|(a, x)| a * x);
            let (sum, size) = products.fold((0.0, 0.0), |(sum, size), x| (sum + x, size + x.abs()));
            if f64::abs(sum) > 1e-12 * size {
                return sum.signum() as i32;
            }
            line.at_homogeneous(exact).cmp(&Rational::zero()) as i32
        };
        outline.iter().map(sign).collect()
    }

    /// The part of a polygon where `side` is positive, given its signs at the corners. Some are.
    fn clip(&mut self, outline: &Outline, side: &Affine, signs: &[i32]) -> Outline {
        let mut kept = Vec::new();
        for (i, (corner, own)) in outline.iter().enumerate() {
            let next = (i + 1) % outline.len();
            if signs[i] >= 0 {
                let leaves = signs[i] == 0 && signs[next] < 0;
                kept.push((*corner, if leaves { side } else { own }.clone()));
            }
            if signs[i] * signs[next] < 0 {
                let [p, q] = [*corner, outline[next].0].map(|k| &self.all[k].0);
                let mut between = vec![Rational::zero(); p.len()];
                add_multiple(&mut between, &side.at_homogeneous(q).abs(), p);
                add_multiple(&mut between, &side.at_homogeneous(p).abs(), q);
                kept.push((self.number(&between), if signs[i] > 0 { side } else { own }.clone()));
            }
        }
        kept
    }

    /// The polygon with these facets, of which two are not parallel.
    fn polygon(&mut self, bounds: &[Affine]) -> Outline {
        let cross = |f: &Affine, g: &Affine| -> Vector {
            let (f, g) = (f.entries(), g.entries());
            [(1, 2), (2, 0), (0, 1)].iter().map(|&(i, j)| &f[i] * &g[j] - &f[j] * &g[i]).collect()
        };
        let second = bounds.iter().find(|side| !cross(&bounds[0], side)[2].is_zero());
        let sides = [&bounds[0], second.expect("the domain has a corner"), &Affine::constant(2, 1)];
        let corner = |i: usize| {
            let meeting = cross(sides[(i + 2) % 3], sides[i]);
            let height = sides[(i + 1) % 3].at_homogeneous(&meeting);
            (self.number(&Vector::from_iter(meeting.iter().map(|x| x * &height))), sides[i].clone())
        };
        let triangle = (0..3).map(corner).collect();
        bounds.iter().fold(triangle, |outline: Outline, side| {
            let signs = self.signs(&outline, side, &roughly(&side.entries()));
            self.clip(&outline, side, &signs)
        })
    }
}

#[derive(Default)]
struct Builder {
    faces: Vec<Face>,
    /// By their corners, sorted.
    numbers: HashMap<Vec<Vector>, usize>,
}

impl Builder {
    /// Gives the number of the face with these corners, which is added if it is new.
    fn add(
        &mut self,
        flat: Vec<Affine>,
        corners: &[&Vector],
        facets: Vec<(Affine, usize)>,
    ) -> usize {
        let mut corners: Vec<Vector> = corners.iter().map(|&corner| corner.clone()).collect();
        corners.sort();
        *self.numbers.entry(corners).or_insert_with_key(|corners| {
            let (width, number) = (corners[0].len() - 1, self.faces.len());
            let sum = |i: usize| corners.iter().map(|corner| &corner[i]).sum::<Rational>();
            let inner = (0..width).map(|i| sum(i) / sum(width)).collect();
            facets.iter().for_each(|(_, facet)| self.faces[*facet].above.push(number));
            let (corners, above) = (corners.clone(), Vec::new());
            self.faces.push(Face { flat, facets, corners, inner, above });
            number
        })
    }

    /// The segment between two corners, each with a side that is 0 there.
    fn segment(&mut self, flat: Vec<Affine>, ends: [(&Vector, &Affine); 2]) -> usize {
        let finite = ends.iter().filter(|(corner, _)| corner.last().is_some_and(Rational::is_one));
        let vertex = |&(corner, side): &(&Vector, &Affine)| {
            let level =
                |linear: Vector| Affine { constant: -dot(&linear, corner), linear }.primitive();
            let flat = identity(corner.len() - 1).into_iter().map(level).collect();
            (side.clone(), self.add(flat, &[corner], Vec::new()))
        };
        let facets = finite.map(vertex).collect();
        self.add(flat, &ends.map(|end| end.0), facets)
    }
}

/// Where a function of one letter is 0, or else the end of the line in this direction.
fn end(side: Option<&Affine>, direction: i32) -> Vector {
    match side {
        Some(side) => vec![-&side.constant / &side.linear[0], Rational::one()],
        None => vec![direction.into(), Rational::zero()],
    }
}

/// The lower and the upper bound in one letter.
fn interval(bounds: &[Affine]) -> [Option<&Affine>; 2] {
    [true, false].map(|rises| bounds.iter().find(|side| side.linear[0].is_positive() == rises))
}

/// The corners of a domain with these facets, which holds no whole line.
pub(crate) fn corners(bounds: &[Affine]) -> Vec<Vector> {
    if bounds[0].linear.len() == 1 {
        let [low, high] = interval(bounds);
        return vec![end(low, -1), end(high, 1)];
    }
    let mut corners = Corners::default();
    corners.polygon(bounds).iter().map(|own| corners.all[own.0].0.clone()).collect()
}

/// All faces, each after its facets. The lines are different [equations](Affine::equation) that
/// cross the domain. `None` if there are more than `most` cells.
pub(super) fn dissect(
    bounds: &[Affine],
    lines: &[&Affine],
    most: usize,
    progress: &Progress,
) -> Result<Option<Vec<Face>>> {
    let mut builder = Builder::default();
    if bounds[0].linear.len() == 1 {
        let ([low, high], infinity) = (interval(bounds), Affine::constant(1, 1));
        let mut cuts: Vec<_> =
            lines.iter().map(|&line| (end(Some(line), 0), line.clone())).collect();
        cuts.sort();
        cuts.insert(0, (end(low, -1), low.unwrap_or(&infinity).clone()));
        cuts.push((end(high, 1), high.unwrap_or(&infinity).below(0)));
        for pair in cuts.windows(2) {
            builder
                .segment(Vec::new(), [(&pair[0].0, &pair[0].1), (&pair[1].0, &pair[1].1.below(0))]);
        }
        return Ok((lines.len() < most).then_some(builder.faces));
    }
    let mut corners = Corners::default();
    let mut cells = vec![corners.polygon(bounds)];
    for line in lines {
        progress.check()?;
        let rough = roughly(&line.entries());
        for i in 0..cells.len() {
            let signs = corners.signs(&cells[i], line, &rough);
            if signs.contains(&1) && signs.contains(&-1) {
                let opposite: Vec<_> = signs.iter().map(|sign| -sign).collect();
                let beyond = corners.clip(&cells[i], &line.below(0), &opposite);
                cells[i] = corners.clip(&cells[i], line, &signs);
                cells.push(beyond);
            }
        }
        if cells.len() > most {
            return Ok(None);
        }
    }
    for cell in &cells {
        progress.check()?;
        let at = |i: usize| (&corners.all[cell[i % cell.len()].0].0, &cell[i % cell.len()].1);
        let edge = |i: usize| {
            let ends = [(at(i).0, at(i + cell.len() - 1).1), at(i + 1)];
            (at(i).1.clone(), builder.segment(vec![at(i).1.equation()], ends))
        };
        let facets = (0..cell.len()).filter(|&i| !at(i).1.is_constant()).map(edge).collect();
        builder.add(Vec::new(), &Vec::from_iter((0..cell.len()).map(|i| at(i).0)), facets);
    }
    Ok(Some(builder.faces))
}
