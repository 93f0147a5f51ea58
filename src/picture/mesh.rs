//! A chart cut into its topes, and those into the pieces on which a picture is linear.
//!
//! Every sample lies a little inside its tope, so a jump across a wall stays sharp.

use std::collections::HashMap;

use super::Place;

/// Samples lie on a grid of this many steps a side. It is a prime, so that they miss the walls.
pub(super) const GRID: i64 = 262_139;

/// A sample moves by at least this share of the way to the middle of its tope.
const INSET: f64 = 1.0 / 1024.0;

/// The part of a convex polygon where an affine function is not negative. All coordinates are interpolated.
pub(crate) fn clip<const N: usize>(
    polygon: &[[f64; N]],
    height: impl Fn(&[f64; N]) -> f64,
) -> Vec<[f64; N]> {
    let mut kept = Vec::new();
    for (p, q) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        // A corner on the line must not leave a sliver behind.
        let [a, b] = [p, q].map(&height).map(|h| if h.abs() < 1e-12 { 0.0 } else { h });
        if a >= 0.0 {
            kept.push(*p);
        }
        if a * b < 0.0 {
            kept.push(std::array::from_fn(|i| p[i] + (q[i] - p[i]) * a / (a - b)));
        }
    }
    kept
}

/// A convex polygon as triangles.
pub(super) fn fan(polygon: &[Place]) -> impl Iterator<Item = [Place; 3]> {
    polygon.windows(2).skip(1).map(|side| [polygon[0], side[0], side[1]])
}

/// The line a·u₀ + b·u₁ + c = 0.
#[derive(Clone, Copy)]
pub(super) struct Line(pub [f64; 3]);

impl Line {
    fn at(self, u: &Place) -> f64 {
        self.0[0] * u[0] + self.0[1] * u[1] + self.0[2]
    }

    /// The ends of the line's part in a convex polygon.
    pub fn chord(self, polygon: &[Place]) -> Option<[Place; 2]> {
        let mut ends =
            clip(polygon, |u| self.at(u)).into_iter().filter(|u| self.at(u).abs() < 1e-9);
        Some([ends.next()?, ends.next_back()?])
    }
}

/// The pieces into which the lines cut a convex polygon. `None` if they are more than `most`.
pub(super) fn topes(polygon: &[Place], lines: &[Line], most: usize) -> Option<Vec<Vec<Place>>> {
    let mut pieces = vec![polygon.to_vec()];
    for line in lines {
        let halves =
            |piece: &Vec<Place>| [1.0, -1.0].map(|side| clip(piece, |u| side * line.at(u)));
        pieces = pieces.iter().flat_map(halves).filter(|half| half.len() > 2).collect();
        if pieces.len() > most {
            return None;
        }
    }
    Some(pieces)
}

/// Where the samples of a tope are drawn to, and how far.
#[derive(Clone, Copy)]
struct Inset {
    middle: Place,
    share: f64,
}

impl Inset {
    /// In a thin tope the share is larger, so that rounding to the grid does not cross a wall.
    fn of(tope: &[Place]) -> Self {
        let middle = [0, 1].map(|i| tope.iter().map(|u| u[i]).sum::<f64>() / tope.len() as f64);
        let distance = |(p, q): (&Place, &Place)| {
            let [side, inward] = [q, &middle].map(|end| [end[0] - p[0], end[1] - p[1]]);
            let area = side[0] * inward[1] - side[1] * inward[0];
            if tope.len() == 2 { inward[0].abs() } else { area.abs() / side[0].hypot(side[1]) }
        };
        let sides = tope.iter().zip(tope.iter().cycle().skip(1));
        let clearance = sides.map(distance).fold(1.0, f64::min);
        Self { middle, share: (clearance * GRID as f64).recip().clamp(INSET, 1.0) }
    }
}

/// A place in the chart, with the number of the sample that gives its value.
pub(super) type Node = (Place, usize);

#[derive(Default)]
pub(super) struct Mesh {
    /// Each u, times [`GRID`].
    pub samples: Vec<[i64; 2]>,
    /// Triangles in a plane; on a line, one run of nodes for each tope.
    pub cells: Vec<Vec<Node>>,
    numbers: HashMap<[i64; 2], usize>,
}

impl Mesh {
    /// The mesh of segments or convex polygons with about `density` steps to a side of the chart.
    pub fn new(topes: &[Vec<Place>], density: f64) -> Self {
        let mut mesh = Self::default();
        for tope in topes {
            let inset = Inset::of(tope);
            let extent = |i: usize| {
                let values = tope.iter().map(|u| u[i]);
                values.clone().fold(0.0, f64::max) - values.fold(1.0, f64::min)
            };
            let steps = ((extent(0).max(extent(1)) * density).round() as usize).max(1);
            if let [start, end] = tope[..] {
                let at = |k| [start[0] + (end[0] - start[0]) * k as f64 / steps as f64, 0.0];
                let run = (0..=steps).map(|k| mesh.node(at(k), inset)).collect();
                mesh.cells.push(run);
            }
            fan(tope).for_each(|triangle| mesh.subdivide(triangle, steps, inset));
        }
        mesh
    }

    fn subdivide(&mut self, [a, b, c]: [Place; 3], steps: usize, inset: Inset) {
        let at = |(j, k): (usize, usize)| {
            [0, 1].map(|i| {
                a[i] + ((b[i] - a[i]) * j as f64 + (c[i] - a[i]) * k as f64) / steps as f64
            })
        };
        for (j, k) in (0..steps).flat_map(|j| (0..steps - j).map(move |k| (j, k))) {
            let inverted = (j + k + 1 < steps).then_some((j + 1, k + 1));
            for apex in [(j, k)].into_iter().chain(inverted) {
                let nodes = [apex, (j + 1, k), (j, k + 1)].map(|node| self.node(at(node), inset));
                self.cells.push(nodes.to_vec());
            }
        }
    }

    fn node(&mut self, u: Place, Inset { middle, share }: Inset) -> Node {
        let sample =
            [0, 1].map(|i| ((u[i] + (middle[i] - u[i]) * share) * GRID as f64).round() as i64);
        let number = *self.numbers.entry(sample).or_insert_with(|| {
            self.samples.push(sample);
            self.samples.len() - 1
        });
        (u, number)
    }
}
