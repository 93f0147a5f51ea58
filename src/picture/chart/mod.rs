//! The segment or polygon that a picture covers, and how it lies on the screen.

mod moves;
mod outline;

pub(crate) use moves::Direction;

use super::Place;
use crate::exact::matrix::{apply, combine, dot, identity, inverse, plus, rationals};
use crate::exact::{Affine, Rational, Vector};

/// The values `origin` + Σ u_i · `axes[i]` of the letters, with each u_i between 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Chart {
    pub origin: Vector,
    /// One or two.
    pub axes: Vec<Vector>,
    /// The u of each corner of the part that counts, in turn.
    pub outline: Vec<Vector>,
    /// The functions of u that must not turn negative. The letters may go on where there is none.
    sides: Vec<Affine>,
    /// The function repeats beyond the chart.
    pub periodic: bool,
    /// Only integer values count. Each axis is then a multiple of one letter.
    pub is_integral: bool,
    /// The shape is too thin to show in true proportions.
    pub stretched: bool,
    /// The scalar products of the axes.
    gram: Vec<Vector>,
    /// The orthogonal directions that point right and up, over the axes.
    screen: Vec<Vector>,
}

/// One or two coordinates in doubles.
pub(super) fn rough(u: &[Rational]) -> Place {
    [0, 1].map(|i| u.get(i).map_or(0.0, Rational::to_f64))
}

/// The `metric` has the image of each letter in a space with the standard scalar product.
fn gram(metric: &[Vector], axes: &[Vector]) -> Vec<Vector> {
    let vectors: Vec<_> = axes.iter().map(|axis| combine(axis, metric)).collect();
    vectors.iter().map(|vector| apply(&vectors, vector)).collect()
}

impl Chart {
    /// The whole segment or parallelogram.
    fn new(metric: &[Vector], origin: Vector, axes: Vec<Vector>) -> Self {
        let (mut gram, mut screen) = (gram(metric, &axes), identity(axes.len()));
        let stretched = axes.len() == 2 && (&gram[0][0] / &gram[1][1]).log2().abs() > 8.0;
        if stretched {
            gram = identity(2);
        } else if axes.len() == 2 {
            screen[1][0] = -(&gram[0][1] / &gram[0][0]);
        }
        let corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
        let outline =
            corners[..2 * axes.len()].iter().map(|u| rationals(&u[..axes.len()])).collect();
        let (sides, periodic, is_integral) = Default::default();
        Self { origin, axes, outline, sides, periodic, is_integral, stretched, gram, screen }
    }

    /// Whether this u is within the letters' bounds.
    pub fn allows(&self, u: &[Rational]) -> bool {
        self.sides.iter().all(|side| !side.at(u).is_negative())
    }

    /// For integer letters, the steps along each axis.
    pub fn lengths(&self) -> Vector {
        self.axes.iter().map(|axis| axis.iter().sum()).collect()
    }

    pub fn point(&self, u: &[Rational]) -> Vector {
        plus(&combine(u, &self.axes), &self.origin)
    }

    /// The u of a point in the chart's plane.
    fn coordinates(&self, point: &[Rational]) -> Vector {
        let offset: Vector = point.iter().zip(&self.origin).map(|(x, o)| x - o).collect();
        let solver =
            inverse(&gram(&identity(point.len()), &self.axes)).expect("the axes are independent");
        apply(&solver, &apply(&self.axes, &offset))
    }

    /// The same function, of u.
    pub fn restrict(&self, function: &Affine) -> Affine {
        Affine { linear: apply(&self.axes, &function.linear), constant: function.at(&self.origin) }
    }

    /// The outline in doubles.
    pub fn corners(&self) -> Vec<Place> {
        self.outline.iter().map(|u| rough(u)).collect()
    }

    pub fn projection(&self) -> Projection {
        // Lengths are compared exactly first, since a lattice may be too large for doubles.
        let component = |direction: &Vector, axis: usize| {
            let products = apply(&self.gram, direction);
            let square = products[axis].pow(2) / (dot(&products, direction) * &self.gram[0][0]);
            square.to_f64().sqrt() * if products[axis].is_negative() { -1.0 } else { 1.0 }
        };
        let rows = match &self.screen[..] {
            [right, up] => {
                [right, up].map(|direction| [0, 1].map(|axis| component(direction, axis)))
            }
            _ => [[1.0, 0.0], [0.0, 1.0]],
        };
        let values =
            |row: Place| self.corners().into_iter().map(move |u| row[0] * u[0] + row[1] * u[1]);
        let least = rows.map(|row| values(row).fold(f64::MAX, f64::min));
        let size = [0, 1].map(|i| values(rows[i]).fold(f64::MIN, f64::max) - least[i]);
        let unit = size[0].max(size[1]);
        Projection {
            rows: rows.map(|row| row.map(|x| x / unit)),
            origin: least.map(|x| -x / unit),
            size: size.map(|x| x / unit),
        }
    }

    /// The whole periods between the chart and this u. The far side still belongs to the chart.
    fn periods(&self, u: &[Rational]) -> Vector {
        let whole = |x: &Rational| if self.periodic && !x.is_one() { x.floor() } else { 0.into() };
        u.iter().map(|x| whole(x).into()).collect()
    }

    /// Where a point of the chart's plane is drawn.
    pub fn place(&self, point: &[Rational]) -> Place {
        let u = self.coordinates(point);
        let within: Vec<_> = u.iter().zip(self.periods(&u)).map(|(x, whole)| x - whole).collect();
        self.projection().place(rough(&within))
    }
}

/// The affine map from a chart's u to places.
pub(super) struct Projection {
    rows: [Place; 2],
    origin: Place,
    pub size: Place,
}

impl Projection {
    pub fn place(&self, u: Place) -> Place {
        [0, 1].map(|i| self.origin[i] + self.rows[i][0] * u[0] + self.rows[i][1] * u[1])
    }

    fn coordinates(&self, place: Place) -> Place {
        let ([[a, b], [c, d]], [x, y]) = (self.rows, [0, 1].map(|i| place[i] - self.origin[i]));
        [d * x - b * y, a * y - c * x].map(|entry| entry / (a * d - b * c))
    }
}
