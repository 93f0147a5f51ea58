//! The segment, triangle or parallelogram that a picture covers, and how it lies on the screen.

mod moves;

pub(crate) use moves::Direction;

use super::Place;
use crate::exact::matrix::{
    add_multiple, apply, combine, dot, identity, inverse, rationals, transpose,
};
use crate::exact::{Affine, Rational, Vector};
use crate::lie::{Coords, RootSystem};

/// The points `origin` + Σ u_i · `axes[i]` with each u_i between 0 and 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Chart {
    pub origin: Vector,
    /// One or two.
    pub axes: Vec<Vector>,
    /// Only the half with u₀ + u₁ ≤ 1 counts.
    pub triangular: bool,
    /// The function repeats beyond the chart. Otherwise the chart is a section of the alcove.
    pub periodic: bool,
    /// The shape is too thin to show in true proportions.
    pub stretched: bool,
    /// The scalar products of the axes.
    gram: Vec<Vector>,
    /// The orthogonal directions that point right and up, over the axes.
    screen: Vec<Vector>,
}

/// A vector in coordinates in which the invariant scalar product is the standard one.
fn euclidean(system: Option<&RootSystem>, vector: &[Rational]) -> Vector {
    system.map_or_else(|| vector.to_vec(), |system| system.write_point(vector, Coords::Ambient))
}

fn gram(system: Option<&RootSystem>, axes: &[Vector]) -> Vec<Vector> {
    let vectors: Vec<_> = axes.iter().map(|axis| euclidean(system, axis)).collect();
    vectors.iter().map(|vector| apply(&vectors, vector)).collect()
}

fn nearest(x: &Rational) -> Rational {
    (x + Rational::new(1, 2)).floor().into()
}

impl Chart {
    /// The section of the alcove through a point of it, on which only the simple roots at `nodes`
    /// vary. `None` if that is a single point.
    pub fn alcove(system: &RootSystem, point: &[Rational], nodes: &[usize]) -> Option<Self> {
        let coweights = transpose(&system.inverse_cartan());
        let mut held = system.write_point(point, Coords::Alcove);
        nodes.iter().for_each(|&node| held[node] = Rational::zero());
        let part = |node: usize| system.components.iter().find(|part| part.nodes.contains(&node));
        let axis = |&node: &usize| {
            let marks = rationals(&part(node)?.highest.root);
            let reach = (Rational::one() - dot(&marks, &held)) / &marks[node];
            reach.is_positive().then(|| coweights[node].iter().map(|x| x * &reach).collect())
        };
        let mut axes: Vec<Vector> = nodes.iter().map(axis).collect::<Option<_>>()?;
        // On its longer side the triangle is widest, and an arrow key leads out of each corner.
        axes.sort_by_cached_key(|axis| -&gram(Some(system), std::slice::from_ref(axis))[0][0]);
        let triangular = matches!(nodes, &[i, j] if part(i) == part(j));
        Some(Self { triangular, ..Self::new(Some(system), combine(&held, &coweights), axes) })
    }

    /// One period of the plane through a point along the vectors of a lattice's basis at `places`.
    /// `None` if the basis does not span.
    pub fn period(
        system: Option<&RootSystem>,
        basis: &[Vector],
        point: &[Rational],
        places: &[usize],
    ) -> Option<Self> {
        let mut held = combine(point, &inverse(basis)?);
        places.iter().for_each(|&place| held[place] = Rational::zero());
        let mut axes: Vec<Vector> = places.iter().map(|&place| basis[place].clone()).collect();
        // Lagrange's reduction gives the period that is nearest to a rectangle.
        while let [first, second] = &gram(system, &axes)[..] {
            let (short, long) = if first[0] <= second[1] { (0, 1) } else { (1, 0) };
            let ratio = &first[1] / (&first[0]).min(&second[1]);
            if ratio.abs() <= Rational::new(1, 2) {
                break;
            }
            let shorter = axes[short].clone();
            add_multiple(&mut axes[long], &-nearest(&ratio), &shorter);
        }
        let mut chart = Self { periodic: true, ..Self::new(system, combine(&held, basis), axes) };
        if system.is_none() && point.len() == 2 && !chart.stretched {
            // A user's own coordinates point right and up, whatever the lattice.
            chart.screen = inverse(&chart.axes)?;
        }
        Some(chart)
    }

    fn new(system: Option<&RootSystem>, origin: Vector, axes: Vec<Vector>) -> Self {
        let (mut gram, mut screen) = (gram(system, &axes), identity(axes.len()));
        let stretched = axes.len() == 2 && (&gram[0][0] / &gram[1][1]).log2().abs() > 8.0;
        if stretched {
            gram = identity(2);
        } else if axes.len() == 2 {
            screen[1][0] = -(&gram[0][1] / &gram[0][0]);
        }
        Self { origin, axes, triangular: false, periodic: false, stretched, gram, screen }
    }

    pub fn point(&self, u: &[Rational]) -> Vector {
        combine(u, &self.axes).iter().zip(&self.origin).map(|(x, o)| x + o).collect()
    }

    /// The u of a point in the chart's plane.
    fn coordinates(&self, point: &[Rational]) -> Vector {
        let offset: Vector = point.iter().zip(&self.origin).map(|(x, o)| x - o).collect();
        let solver = inverse(&gram(None, &self.axes)).expect("the axes are independent");
        apply(&solver, &apply(&self.axes, &offset))
    }

    /// The same function, of u.
    pub fn restrict(&self, function: &Affine) -> Affine {
        Affine { linear: apply(&self.axes, &function.linear), constant: function.at(&self.origin) }
    }

    /// The u of each corner, in turn.
    pub fn corners(&self) -> &'static [Place] {
        match (self.axes.len(), self.triangular) {
            (1, _) => &[[0.0, 0.0], [1.0, 0.0]],
            (_, true) => &[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]],
            (_, false) => &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]],
        }
    }

    pub fn exact_corners(&self) -> impl Iterator<Item = Vector> {
        let exact = |u: &Place| u[..self.axes.len()].iter().map(|&x| (x as i64).into()).collect();
        self.corners().iter().map(exact)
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
        let values = |row: Place| self.corners().iter().map(move |u| row[0] * u[0] + row[1] * u[1]);
        let least = rows.map(|row| values(row).fold(0.0, f64::min));
        let size = [0, 1].map(|i| values(rows[i]).fold(0.0, f64::max) - least[i]);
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
        let mut within = [0.0; 2];
        for ((slot, x), whole) in within.iter_mut().zip(&u).zip(self.periods(&u)) {
            *slot = (x - whole).to_f64();
        }
        self.projection().place(within)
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
