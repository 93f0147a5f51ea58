//! The three ways to write a point.

use super::roots::pair;
use super::{Root, RootSystem};
use crate::exact::matrix::{combine, dot, inverse, transpose};
use crate::exact::{Rational, Vector};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Coords {
    /// Over the simple coroots.
    #[default]
    Coroot,
    /// Over Bourbaki's eⁱ, with H_α = 2α/(α, α) for the standard product, as in the paper.
    Ambient,
    /// The values of the simple roots.
    Alcove,
}

impl Coords {
    pub const ALL: [Self; 3] = [Self::Coroot, Self::Ambient, Self::Alcove];

    pub fn name(self) -> &'static str {
        match self {
            Self::Coroot => "coroot",
            Self::Ambient => "ambient",
            Self::Alcove => "alcove",
        }
    }
}

impl RootSystem {
    /// How many numbers a point has. It is more than the rank for A, E6, E7 and G2 in the ambient.
    pub fn coordinate_count(&self, coords: Coords) -> usize {
        if coords == Coords::Ambient { self.doubled[0].len() } else { self.rank() }
    }

    pub fn ambient_root(&self, root: &Root) -> Vector {
        let columns = transpose(&self.doubled);
        columns.iter().map(|column| Rational::new(pair(column, &root.root), 2)).collect()
    }

    pub fn ambient_coroot(&self, root: &Root) -> Vector {
        let root = self.ambient_root(root);
        let scale = Rational::from(2) / dot(&root, &root);
        root.iter().map(|x| x * &scale).collect()
    }

    /// Writes a point in `coords`.
    pub fn write_point(&self, point: &[Rational], coords: Coords) -> Vector {
        match coords {
            Coords::Coroot => point.to_vec(),
            Coords::Ambient => {
                let coroot =
                    |a: &Vec<i64>| a.iter().map(|x| Rational::new(4 * x, pair(a, a))).collect();
                combine(point, &self.doubled.iter().map(coroot).collect::<Vec<_>>())
            }
            Coords::Alcove => {
                let value = |labels: &Vec<i64>| {
                    let present = labels.iter().zip(point).filter(|(label, _)| **label != 0);
                    present.map(|(&label, x)| x * Rational::from(label)).sum()
                };
                self.cartan.iter().map(value).collect()
            }
        }
    }

    /// The point that is written so, or `None` if these numbers are not a point: there are too many
    /// or too few, or they lie outside the span of the coroots.
    #[cfg(test)]
    pub fn read_point(&self, written: &[Rational], coords: Coords) -> Option<Vector> {
        if written.len() != self.coordinate_count(coords) {
            return None;
        }
        let point = combine(&self.free_coordinates(written, coords), &self.frame(coords));
        (self.write_point(&point, coords) == written).then_some(point)
    }

    /// The coordinates that are a polynomial's variables: the first r of each factor of rank r.
    pub fn free_coordinates<T: Clone>(&self, written: &[T], coords: Coords) -> Vec<T> {
        if coords != Coords::Ambient {
            return written.to_vec();
        }
        let (mut free, mut before) = (Vec::new(), 0);
        for &factor in &self.factors {
            free.extend_from_slice(&written[before..before + factor.rank()]);
            before += super::bourbaki::doubled_simple_roots(factor)[0].len();
        }
        free
    }

    /// The point with the free coordinates x is Σ x_i · `frame[i]`.
    pub fn frame(&self, coords: Coords) -> Vec<Vector> {
        let units = crate::exact::matrix::identity(self.rank());
        if coords == Coords::Coroot {
            return units;
        }
        let free = |unit: &Vector| self.free_coordinates(&self.write_point(unit, coords), coords);
        inverse(&units.iter().map(free).collect::<Vec<_>>()).expect("the free coordinates are free")
    }
}
