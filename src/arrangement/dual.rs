//! Coordinates in one ordered basis σ, and the cosets of the lattice Λ_σ that it spans.

use std::collections::HashSet;

use super::{Oriented, pairing, too_large};
use crate::error::{Error, Result};

/// The j-th coordinate of a vector in σ is its pairing with `rows[j]`, over `index`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DualBasis {
    pub rows: Vec<Vec<i64>>,
    /// [Λ : Λ_σ].
    pub index: i64,
}

impl DualBasis {
    /// Bareiss' elimination, in which every division is exact and every entry is a minor.
    pub fn new(hyperplanes: &[Vec<i64>], basis: &[Oriented]) -> Result<Self> {
        let r = basis.len();
        let row = |i: usize| -> Vec<i64> {
            let entries = basis.iter().map(|form| form.sign() * hyperplanes[form.hyperplane][i]);
            entries.chain((0..r).map(|j| i64::from(i == j))).collect()
        };
        let mut rows: Vec<_> = (0..r).map(row).collect();
        let mut previous = 1;
        for k in 0..r {
            let found = (k..r).find(|&i| rows[i][k] != 0);
            rows.swap(k, found.ok_or_else(|| Error::Failed("a basis is singular".into()))?);
            let pivot = std::mem::take(&mut rows[k]);
            for row in rows.iter_mut().filter(|row| !row.is_empty()) {
                let factor = i128::from(row[k]);
                for (x, &y) in row.iter_mut().zip(&pivot) {
                    let cross = i128::from(*x) * i128::from(pivot[k]) - factor * i128::from(y);
                    let minor =
                        if previous * previous == 1 { cross * previous } else { cross / previous };
                    let small = i64::try_from(minor).ok().filter(|&x| x != i64::MIN);
                    *x = small.ok_or_else(too_large)?;
                }
            }
            previous = i128::from(pivot[k]);
            rows[k] = pivot;
        }
        let sign = rows[0][0].signum();
        let index = sign * rows[0][0];
        let rows = rows.iter().map(|row| row[r..].iter().map(|x| sign * x).collect()).collect();
        Ok(Self { rows, index })
    }

    /// Of these very forms, in their order.
    pub fn of(forms: &[Vec<i64>]) -> Result<Self> {
        let basis = (0..forms.len()).map(|hyperplane| Oriented { hyperplane, negated: false });
        Self::new(forms, &Vec::from_iter(basis))
    }

    /// `index` times the coordinates of a lattice vector.
    pub fn coordinates(&self, vector: &[i64]) -> Result<Vec<i64>> {
        self.rows.iter().map(|row| pairing(row, vector)).collect()
    }

    /// `index` times the coordinates of one λ from each class of Λ/Λ_σ, all in `0..index`.
    pub fn cosets(&self) -> Vec<Vec<i64>> {
        let mut all = vec![vec![0; self.rows.len()]];
        for unit in 0..self.rows.len() {
            if all.len() as i64 == self.index {
                break;
            }
            let moved = |coset: &Vec<i64>| -> Vec<i64> {
                let entry = |(x, row): (&i64, &Vec<i64>)| {
                    (i128::from(*x) + i128::from(row[unit])).rem_euclid(self.index.into()) as i64
                };
                coset.iter().zip(&self.rows).map(entry).collect()
            };
            let subgroup: HashSet<_> = all.iter().cloned().collect();
            let mut layer: Vec<_> = all.iter().map(moved).collect();
            while !subgroup.contains(&layer[0]) {
                let next = layer.iter().map(moved).collect();
                all.append(&mut layer);
                layer = next;
            }
        }
        all
    }
}
