//! Gaussian elimination row by row, so that matrices with the same first rows share the work.

use std::mem::take;

use super::arithmetic::Arithmetic;

pub(super) struct Elimination<A: Arithmetic> {
    arithmetic: A,
    /// A pivot that does not exceed this counts as 0.
    negligible: A::Number,
    /// Row k, less multiples of the rows before it and over its pivot, from column k + 1 on.
    reduced: Vec<A::Number>,
    /// Where the columns stand after the exchanges so far, and whether these are odd in number.
    columns: Vec<usize>,
    is_odd: bool,
    /// The products of the first pivots. They stop at a negligible one.
    minors: Vec<A::Number>,
    rows: usize,
}

impl<A: Arithmetic> Elimination<A> {
    pub fn new(arithmetic: A, size: usize, negligible: A::Number) -> Self {
        let (reduced, columns) = (vec![<_>::default(); size * size], (0..size).collect());
        let minors = Vec::with_capacity(size);
        Self { arithmetic, negligible, reduced, columns, is_odd: false, minors, rows: 0 }
    }

    /// Forgets all rows but the first `kept`.
    pub fn truncate(&mut self, kept: usize) {
        self.rows = kept;
        self.minors.truncate(kept);
    }

    #[inline]
    pub fn push(&mut self, entry: impl Fn(usize) -> A::Number) {
        let (arithmetic, size, index) = (self.arithmetic, self.columns.len(), self.rows);
        self.rows += 1;
        if self.minors.len() < index {
            return;
        }
        let (earlier, rest) = self.reduced.split_at_mut(index * size);
        let row = &mut rest[..size];
        row.iter_mut().zip(&self.columns).for_each(|(x, &column)| *x = entry(column));
        for (k, other) in earlier.chunks_exact(size).enumerate() {
            let multiple = take(&mut row[k]);
            for (x, y) in row[k + 1..].iter_mut().zip(&other[k + 1..]) {
                *x = arithmetic.sub(take(x), &arithmetic.mul(&multiple, y));
            }
        }
        let larger = |best, k| if arithmetic.exceeds(&row[k], &row[best]) { k } else { best };
        let best = (index + 1..size).fold(index, larger);
        if !arithmetic.exceeds(&row[best], &self.negligible) {
            return;
        }
        if best != index {
            row.swap(index, best);
            earlier.chunks_exact_mut(size).for_each(|other| other.swap(index, best));
            self.columns.swap(index, best);
            self.is_odd = !self.is_odd;
        }
        let pivot = take(&mut row[index]);
        row[index + 1..].iter_mut().for_each(|x| *x = arithmetic.div(x, &pivot));
        let minor = self.minors.last().map(|minor| arithmetic.mul(minor, &pivot));
        self.minors.push(minor.unwrap_or(pivot));
    }

    /// Once all rows are there. It is negated if `negated`.
    #[inline]
    pub fn determinant(&self, negated: bool) -> A::Number {
        match self.minors.get(self.columns.len() - 1) {
            Some(minor) if self.is_odd == negated => minor.clone(),
            Some(minor) => self.arithmetic.neg(minor),
            None => <_>::default(),
        }
    }
}
