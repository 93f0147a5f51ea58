//! Walls, the hyperplanes that forms span, and the topes between their lattice translates.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Arrangement, pairing};
use crate::error::Result;
use crate::exact::matrix::dot;
use crate::exact::{Affine, Rational, Vector};
use crate::progress::Progress;

/// A family of parallel walls: the points on which `normal` takes an integer value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Wall {
    /// A primitive vector of the dual lattice, as a function of the forms' own coordinates.
    pub normal: Vector,
    /// The total exponent of the forms that are not parallel to the wall.
    pub outside: i64,
}

/// The tope of `point + ε·directions[0] + ε²·directions[1] + …`, where the directions span.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Approach {
    pub point: Vector,
    pub directions: Vec<Vector>,
}

impl Approach {
    /// The integer part of a linear function on the tope.
    pub fn floor(&self, normal: &[Rational]) -> BigInt {
        self.floor_of(dot(normal, &self.point), normal)
    }

    /// The integer part of an affine function on the tope.
    pub fn affine_floor(&self, function: &Affine) -> BigInt {
        self.floor_of(function.at(&self.point), &function.linear)
    }

    fn floor_of(&self, value: Rational, normal: &[Rational]) -> BigInt {
        let mut slopes = self.directions.iter().map(|direction| dot(normal, direction));
        let falls = value.is_integer()
            && slopes.find(|slope| !slope.is_zero()).is_some_and(|slope| slope.is_negative());
        value.floor() - u8::from(falls)
    }
}

/// Divides by the content, and makes the leading entry positive.
fn normalised(mut vector: Vec<i64>) -> Vec<i64> {
    let lead = vector.iter().copied().find(|&x| x != 0).unwrap_or(1);
    let content = vector.iter().fold(lead, |common, x| common.gcd(x)) * lead.signum();
    vector.iter_mut().for_each(|x| *x /= content);
    vector
}

impl Arrangement {
    pub fn walls(&self, progress: &Progress) -> Result<Vec<Wall>> {
        let r = self.rank();
        let units = (0..r).map(|i| (0..r).map(|j| i64::from(i == j)).collect()).collect();
        let mut walls = Vec::new();
        self.descend(units, 0, &mut walls, progress)?;
        Ok(walls)
    }

    /// `normals` span the annihilator of a flat. Each larger flat is reached once, through its
    /// greedy basis: the next hyperplane is the first of those that span the same with the flat.
    fn descend(
        &self,
        normals: Vec<Vec<i64>>,
        from: usize,
        walls: &mut Vec<Wall>,
        progress: &Progress,
    ) -> Result<()> {
        progress.check()?;
        let (mut seen, mut outside) = (HashSet::new(), 0);
        for (k, hyperplane) in self.hyperplanes.iter().enumerate() {
            let values = normals.iter().map(|normal| pairing(normal, hyperplane));
            let values = normalised(values.collect::<Result<_>>()?);
            let Some(c) = values.iter().position(|&x| x != 0) else { continue };
            outside += i64::from(self.exponents[k]);
            if normals.len() == 1 || !seen.insert(values.clone()) || k < from {
                continue;
            }
            let mut fewer = Vec::new();
            for (i, normal) in normals.iter().enumerate() {
                if i != c {
                    let entry = |(&x, &y)| pairing(&[x, y], &[values[c], -values[i]]);
                    let entries = normal.iter().zip(&normals[c]).map(entry);
                    fewer.push(normalised(entries.collect::<Result<_>>()?));
                }
            }
            self.descend(fewer, k + 1, walls, progress)?;
        }
        if let [normal] = &normals[..] {
            walls.push(Wall { normal: self.functional(normal), outside });
        }
        Ok(())
    }
}
