//! A tope among families of parallel walls, and its neighbours.

use num_bigint::BigInt;

use super::Approach;
use crate::exact::{Affine, Rational};

/// The points at which each of some functions lies between 0 and 1. Its walls are where one of them
/// takes an integer value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tope {
    strips: Vec<Affine>,
}

impl Approach {
    /// The integer part of an affine function on the tope.
    pub fn affine_floor(&self, function: &Affine) -> BigInt {
        let (point, normal) = (&self.point[..], &function.linear[..]);
        let lifted = Self {
            point: [point, &[Rational::one()]].concat(),
            directions: self
                .directions
                .iter()
                .map(|d| [d, &[Rational::zero()][..]].concat())
                .collect(),
        };
        lifted.floor(&[normal, std::slice::from_ref(&function.constant)].concat())
    }
}

fn lowered(function: &Affine, by: impl Into<Rational>) -> Affine {
    Affine { linear: function.linear.clone(), constant: &function.constant - by.into() }
}

impl Tope {
    /// A wall is where one of the `families` takes an integer value.
    pub fn around(families: &[Affine], approach: &Approach) -> Self {
        Self { strips: families.iter().map(|f| lowered(f, approach.affine_floor(f))).collect() }
    }

    /// Functions, many of them redundant, that are positive exactly on the tope.
    pub fn sides(&self) -> impl Iterator<Item = Affine> {
        self.strips.iter().flat_map(|strip| [strip.clone(), strip.below(1)])
    }

    /// The tope on the other side of one of its facets.
    pub fn beyond(&self, facet: &Affine) -> Self {
        let next = |strip: &Affine| {
            let [under, over] = [strip, &strip.below(1)].map(|side| side.has_side_of(facet));
            lowered(strip, i32::from(over) - i32::from(under))
        };
        Self { strips: self.strips.iter().map(next).collect() }
    }
}
