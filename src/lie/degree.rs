//! The degree of a bundle: a central element of the simply connected group.

use num_bigint::BigInt;

use super::centre::element_order;
use super::{Coords, RootSystem};
use crate::exact::matrix::{combine, rationals};
use crate::exact::{Rational, Vector};

/// The default is the degree 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Degree {
    /// The element is this multiple of the [generator](RootSystem::centre_generator). It is 0 if the
    /// centre has none.
    multiple: i64,
    /// The vertex of the alcove that it is, unless it is the identity.
    marking: Option<Vector>,
    /// The nodes whose simple root is 1 there, at most one in each component.
    nodes: Vec<usize>,
}

impl RootSystem {
    /// The nodes whose vertex is central.
    pub fn central_nodes(&self) -> Vec<usize> {
        self.marks().into_iter().zip(0..).filter(|(mark, _)| *mark == 1).map(|(_, i)| i).collect()
    }

    /// The first node whose vertex generates the centre, with that vertex.
    pub fn centre_generator(&self) -> Option<(usize, Vector)> {
        let (vertices, order) = (self.vertices(), self.centre_order());
        let node =
            self.central_nodes().into_iter().find(|&i| element_order(&vertices[i]) == order)?;
        Some((node, vertices[node].clone()))
    }
}

impl Degree {
    /// `None` if the multiple is not 0, and no vertex generates the centre.
    pub fn of_multiple(system: &RootSystem, multiple: i64) -> Option<Self> {
        if multiple == 0 {
            return Some(Self::default());
        }
        let (_, generator) = system.centre_generator()?;
        Some(Self::at(system, &combine(&rationals(&[multiple]), &[generator]), multiple))
    }

    /// `point` is central.
    pub fn of_element(system: &RootSystem, point: &[Rational]) -> Self {
        let multiple = system.centre_generator().and_then(|(_, generator)| {
            let differs = |k: i64, (x, y): (&Rational, &Rational)| x * Rational::from(k) - y;
            let mut multiples = (0..).take_while(|&k| BigInt::from(k) < system.centre_order());
            multiples
                .find(|&k| generator.iter().zip(point).all(|pair| differs(k, pair).is_integer()))
        });
        Self::at(system, point, multiple.unwrap_or(0))
    }

    fn at(system: &RootSystem, point: &[Rational], multiple: i64) -> Self {
        let vertex = system.fold(point, &[]).point;
        let values = system.write_point(&vertex, Coords::Alcove);
        let nodes: Vec<_> = (0..values.len()).filter(|&node| values[node].is_one()).collect();
        Self { multiple, marking: (!nodes.is_empty()).then_some(vertex), nodes }
    }

    /// The integer that names it, if there is one.
    pub fn multiple(&self) -> Option<i64> {
        (self.multiple != 0 || self.nodes.is_empty()).then_some(self.multiple)
    }

    /// The marking that it stands for, over the simple coroots. The identity needs none.
    pub fn marking(&self) -> Option<&Vector> {
        self.marking.as_ref()
    }

    /// The weight that it stands for in a Verlinde number of this level.
    pub fn weight(&self, level: i64) -> Option<Vec<i64>> {
        let label = |node| if self.nodes.contains(&node) { level } else { 0 };
        self.marking().map(|marking| (0..marking.len()).map(label).collect())
    }

    /// `w3`, or `w1+w3` in a product; empty for the identity.
    pub fn vertex_name(&self) -> String {
        self.nodes.iter().map(|node| format!("w{}", node + 1)).collect::<Vec<_>>().join("+")
    }

    /// As it is typed; empty for the default.
    pub fn text(&self) -> String {
        if self.multiple == 0 { self.vertex_name() } else { self.multiple.to_string() }
    }
}
