//! Points and weights that depend on letters.

use super::matrix::{add_multiple, apply, dot, identity, reduce};
use super::{Affine, Rational, Vector};

/// x ↦ `origin` + Σ x_i · `slopes[i]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct AffineMap {
    pub origin: Vector,
    pub slopes: Vec<Vector>,
}

impl AffineMap {
    pub fn constant(origin: Vector, letters: usize) -> Self {
        Self { slopes: vec![vec![Rational::zero(); origin.len()]; letters], origin }
    }

    /// x ↦ Σ x_i · `slopes[i]`, for at least one letter.
    pub fn linear(slopes: Vec<Vector>) -> Self {
        Self { origin: vec![Rational::zero(); slopes[0].len()], slopes }
    }

    /// The common zeros of some functions, which have one, and the coordinates that are free there.
    /// Those are its letters, and are as late as can be.
    pub fn zeros(functions: &[Affine], width: usize) -> (Self, Vec<usize>) {
        let mut rows: Vec<_> = functions.iter().map(Affine::entries).collect();
        let pivots = reduce(&mut rows);
        let free: Vec<_> = (0..width).filter(|i| !pivots.contains(i)).collect();
        let solved = |mut vector: Vector, column: usize| {
            pivots.iter().zip(&rows).for_each(|(&pivot, row)| vector[pivot] = -&row[column]);
            vector
        };
        let units = identity(width);
        let slopes = free.iter().map(|&i| solved(units[i].clone(), i)).collect();
        (Self { origin: solved(vec![Rational::zero(); width], width), slopes }, free)
    }

    pub fn is_constant(&self) -> bool {
        self.slopes.iter().flatten().all(Rational::is_zero)
    }

    /// One coordinate more than there are letters multiplies the origin.
    pub fn at(&self, letters: &[Rational]) -> Vector {
        let mut point = match letters.get(self.slopes.len()) {
            Some(scale) => self.origin.iter().map(|x| x * scale).collect(),
            None => self.origin.clone(),
        };
        letters.iter().zip(&self.slopes).for_each(|(x, slope)| add_multiple(&mut point, x, slope));
        point
    }

    /// This map followed by a linear one.
    pub fn then(&self, linear: impl Fn(&Vector) -> Vector) -> Self {
        Self { origin: linear(&self.origin), slopes: self.slopes.iter().map(linear).collect() }
    }

    /// A linear form of the point, as a function of the letters.
    pub fn pair(&self, form: &[Rational]) -> Affine {
        Affine { linear: apply(&self.slopes, form), constant: dot(form, &self.origin) }
    }

    /// A function of the point, as one of the letters.
    pub fn pull(&self, function: &Affine) -> Affine {
        Affine { constant: function.at(&self.origin), ..self.pair(&function.linear) }
    }

    pub fn coordinates(&self) -> Vec<Affine> {
        let coordinate = |(i, constant): (usize, &Rational)| Affine {
            linear: self.slopes.iter().map(|slope| slope[i].clone()).collect(),
            constant: constant.clone(),
        };
        self.origin.iter().enumerate().map(coordinate).collect()
    }
}
