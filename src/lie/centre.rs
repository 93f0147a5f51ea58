//! The alcove's vertices, and the centre, whose elements are those with the mark 1.

use num_bigint::BigInt;

use super::{Coords, RootSystem};
use crate::exact::{Rational, Vector};

impl RootSystem {
    /// For each node, its coefficient in the highest root of its component.
    pub fn marks(&self) -> Vec<i64> {
        self.components.iter().flat_map(|c| &c.highest.root[c.nodes.clone()]).copied().collect()
    }

    /// The same for the coroot of the highest root.
    pub fn comarks(&self) -> Vec<i64> {
        self.components.iter().flat_map(|c| &c.highest.coroot[c.nodes.clone()]).copied().collect()
    }

    /// For each node, the vertex of the alcove at which only its simple root is not 0.
    pub fn vertices(&self) -> Vec<Vector> {
        let vertex = |(coweight, mark): (Vector, i64)| {
            coweight.iter().map(|x| x / Rational::from(mark)).collect()
        };
        self.frame(Coords::Alcove).into_iter().zip(self.marks()).map(vertex).collect()
    }

    pub fn is_central(&self, point: &[Rational]) -> bool {
        self.write_point(point, Coords::Alcove).iter().all(Rational::is_integer)
    }
}

/// The order of exp(2πi·`point`) in the simply connected group.
pub(crate) fn element_order(point: &[Rational]) -> BigInt {
    Rational::common_denominator(point)
}
