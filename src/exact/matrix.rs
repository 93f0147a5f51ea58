//! Small dense matrices over the rationals, as lists of rows.

use super::{Rational, Vector};

pub(crate) fn rationals(integers: &[i64]) -> Vector {
    integers.iter().map(|&x| x.into()).collect()
}

pub(crate) fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    let pairs = a.iter().zip(b).filter(|(x, y)| !x.is_zero() && !y.is_zero());
    pairs.map(|(x, y)| x * y).sum()
}

pub(crate) fn plus(a: &[Rational], b: &[Rational]) -> Vector {
    a.iter().zip(b).map(|(x, y)| x + y).collect()
}

pub(crate) fn identity(n: usize) -> Vec<Vector> {
    let row = |i| (0..n).map(|j| u32::from(i == j).into()).collect();
    (0..n).map(row).collect()
}

pub(crate) fn transpose<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect();
    (0..rows.first().map_or(0, Vec::len)).map(column).collect()
}

/// The matrix times a column.
pub(crate) fn apply(rows: &[Vector], column: &[Rational]) -> Vector {
    rows.iter().map(|row| dot(row, column)).collect()
}

/// Σ `coefficients[i]` · `vectors[i]`.
pub(crate) fn combine(coefficients: &[Rational], vectors: &[Vector]) -> Vector {
    let mut total = vec![Rational::zero(); vectors.first().map_or(0, Vec::len)];
    for (c, vector) in coefficients.iter().zip(vectors) {
        add_multiple(&mut total, c, vector);
    }
    total
}

/// `target += factor · source`.
pub(crate) fn add_multiple(target: &mut [Rational], factor: &Rational, source: &[Rational]) {
    if !factor.is_zero() {
        for (x, y) in target.iter_mut().zip(source).filter(|(_, y)| !y.is_zero()) {
            *x += factor * y;
        }
    }
}

/// Brings the rows to reduced echelon form and returns the pivot columns.
pub(crate) fn reduce(rows: &mut [Vector]) -> Vec<usize> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let next = pivots.len();
        let Some(found) = (next..rows.len()).find(|&i| !rows[i][column].is_zero()) else {
            continue;
        };
        rows.swap(next, found);
        let lead = rows[next][column].clone();
        let pivot: Vector = rows[next].iter().map(|x| x / &lead).collect();
        for row in rows.iter_mut() {
            let factor = -&row[column];
            add_multiple(row, &factor, &pivot);
        }
        rows[next] = pivot;
        pivots.push(column);
    }
    pivots
}

pub(crate) fn rank(rows: &[Vector]) -> usize {
    reduce(&mut rows.to_vec()).len()
}

/// The inverse of a square matrix, if it has one.
pub(crate) fn inverse(rows: &[Vector]) -> Option<Vec<Vector>> {
    let n = rows.len();
    let widened = rows.iter().zip(identity(n));
    let mut wide: Vec<Vector> = widened.map(|(row, unit)| [row.clone(), unit].concat()).collect();
    let regular = reduce(&mut wide).into_iter().eq(0..n);
    regular.then(|| wide.into_iter().map(|row| row[n..].to_vec()).collect())
}

/// A basis in echelon form of the lattice that the rows generate.
pub(crate) fn lattice_basis(generators: &[Vector]) -> Vec<Vector> {
    let mut rest = generators.to_vec();
    let mut basis = Vec::<Vector>::new();
    for column in 0..rest.first().map_or(0, Vec::len) {
        let Some(found) = rest.iter().position(|row| !row[column].is_zero()) else {
            continue;
        };
        let mut pivot = rest.remove(found);
        for row in &mut rest {
            while !row[column].is_zero() {
                let quotient = Rational::from((&pivot[column] / &row[column]).floor());
                add_multiple(&mut pivot, &-quotient, row);
                std::mem::swap(&mut pivot, row);
            }
        }
        if pivot[column].is_negative() {
            pivot = pivot.iter().map(|x| -x).collect();
        }
        for earlier in &mut basis {
            let quotient = Rational::from((&earlier[column] / &pivot[column]).floor());
            add_multiple(earlier, &-quotient, &pivot);
        }
        basis.push(pivot);
    }
    basis
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverts_the_cartan_matrix_of_a2() {
        assert_eq!(inverse(&Rational::rows("2,-1;-1,2")), Some(Rational::rows("2/3,1/3;1/3,2/3")));
        assert_eq!(inverse(&Rational::rows("1,2;2,4")), None);
    }

    #[test]
    fn finds_the_hermite_basis_of_a_lattice() {
        let generators = Rational::rows("1,0;0,1;-1/2,1/2");
        assert_eq!(lattice_basis(&generators), Rational::rows("1/2,1/2;0,1"));
    }
}
