//! Markings, folded into the alcove.

use crate::exact::matrix::{combine, identity, inverse};
use crate::exact::{Rational, Vector};
use crate::lie::RootSystem;

/// A conjugacy class, by its point a in the closed alcove.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Marking {
    /// As it was given.
    pub given: Vector,
    pub folded: Vector,
    /// The linear part w of the folding, by the images of the simple coroots, and its sign.
    pub turn: Vec<Vector>,
    pub sign: i32,
    /// ρ − h∨·a, along which the weights of growing levels approach a.
    pub direction: Vector,
    /// The positive roots with an integer value on it; 0 if it is regular.
    pub order: usize,
}

impl Marking {
    pub fn all(system: &RootSystem, points: &[Vector]) -> Vec<Self> {
        if points.is_empty() {
            return Vec::new();
        }
        let rho = system.weight_as_point(&vec![Rational::one(); system.rank()]);
        let marking = |given: &Vector| {
            // A point on the boundary stays where it is, since it is approached from the inside.
            let pairs = || rho.iter().zip(system.dual_coxeter_by_node());
            let inward = pairs().zip(given).map(|((x, h), a)| x / h - a).collect();
            let folding = system.fold(given, &[vec![inward], identity(system.rank())].concat());
            Self {
                given: given.clone(),
                direction: pairs().zip(&folding.point).map(|((x, h), a)| x - h * a).collect(),
                order: system.integral_roots(given),
                turn: folding.directions[1..].to_vec(),
                sign: folding.sign,
                folded: folding.point,
            }
        };
        let run = |run: &[Vector]| vec![marking(&run[0]); run.len()];
        points.chunk_by(|a, b| a == b).flat_map(run).collect()
    }

    /// The direction at the point as it was given.
    pub fn given_direction(&self) -> Vector {
        combine(&self.direction, &inverse(&self.turn).expect("a Weyl group element has an inverse"))
    }
}
