//! Dense polynomials of bounded degree over a [`LaneField`], stored by their derivatives at 0.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::staircase::Staircase;
use crate::error::{Error, Result};
use crate::exact::Monomial;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};
use crate::progress::Progress;

/// The monomials of degree at most `degree`, numbered, with the steps between them.
pub(super) struct Simplex {
    pub monomials: Vec<Monomial>,
    degree: usize,
    /// `up[j][m]` is the number of monomial m times x_j, past the end if there is none.
    up: Vec<Vec<u32>>,
    down: Vec<Vec<u32>>,
}

/// One change of a variable.
pub(super) enum Substitution {
    /// x_i ↦ x_i + c·x_j.
    Shear { i: usize, j: usize, c: BigInt },
    /// x_i ↦ c·x_i.
    Scale { i: usize, c: BigInt },
}

/// C(degree + variables, variables).
pub(crate) fn monomial_count(variables: usize, degree: i64) -> f64 {
    (1..=variables).map(|k| (degree.max(0) as f64 + k as f64) / k as f64).product()
}

/// The steps that take P(x) to P(Mx), for a regular integer matrix: Euclid's algorithm on the rows
/// makes it triangular, and then the rows are put in from the last. Nothing is inverted.
pub(super) fn substitutions(mut matrix: Vec<Vec<BigInt>>) -> Vec<Substitution> {
    let (r, mut steps) = (matrix.len(), Vec::new());
    for (column, lower) in (0..r).flat_map(|column| (column + 1..r).map(move |i| (column, i))) {
        while !matrix[lower][column].is_zero() {
            let (top, bottom) = (&matrix[column][column], &matrix[lower][column]);
            let (i, j, c) = if top.is_zero() {
                (column, lower, -BigInt::one())
            } else if bottom.abs() >= top.abs() {
                (lower, column, bottom / top)
            } else {
                (column, lower, top / bottom)
            };
            let source = matrix[j].clone();
            matrix[i].iter_mut().zip(source).for_each(|(x, y)| *x -= y * &c);
            steps.push(Substitution::Shear { i, j, c });
        }
    }
    for (i, row) in matrix.into_iter().enumerate().rev() {
        let later = row.iter().enumerate().skip(i + 1).filter(|(_, c)| !c.is_zero());
        steps.extend(later.map(|(j, c)| Substitution::Shear { i, j, c: c.clone() }));
        if !row[i].is_one() {
            steps.push(Substitution::Scale { i, c: row[i].clone() });
        }
    }
    steps
}

impl Simplex {
    pub fn new(variables: usize, degree: usize, progress: &Progress) -> Result<Self> {
        if monomial_count(variables, degree as i64) > f64::from(i32::MAX) {
            return Err(Error::Limit(
                "the polynomial could have more than 2^31 terms. Ask for the value alone".into(),
            ));
        }
        let mut monomials = vec![Vec::new()];
        for _ in 0..variables {
            progress.check()?;
            let longer = |m: &Monomial| {
                let (m, room) = (m.clone(), degree as u32 - m.iter().sum::<u32>());
                (0..=room).map(move |k| [&m[..], &[k]].concat())
            };
            monomials = monomials.iter().flat_map(longer).collect();
        }
        let mut up = vec![vec![u32::MAX; monomials.len()]; variables];
        let mut down = up.clone();
        // Multiplying by x_j keeps the lexicographic order, so the two lists pair off in order.
        for j in 0..variables {
            progress.check()?;
            let numbered = || (0u32..).zip(&monomials);
            let low = numbered().filter(|(_, m)| m.iter().sum::<u32>() < degree as u32);
            for ((from, _), (to, _)) in low.zip(numbered().filter(|(_, m)| m[j] > 0)) {
                (up[j][from as usize], down[j][to as usize]) = (to, from);
            }
        }
        Ok(Self { monomials, degree, up, down })
    }

    /// For each entry of level 0, the number of the monomial n, if n₁ is not negative.
    pub fn places(&self, staircase: &Staircase) -> Vec<Option<usize>> {
        let step = |j: usize| move |&m: &usize| self.up[j].get(m).map(|&next| next as usize);
        let mut places = vec![0];
        for (l, level) in staircase.levels.iter().enumerate().rev().skip(1) {
            let row = |(row, &start): (usize, &usize)| {
                let line = std::iter::successors(Some(start), step(l + 1));
                line.chain(std::iter::repeat(usize::MAX)).take(level.row(row).len())
            };
            places = places.iter().enumerate().flat_map(row).collect();
        }
        let full = |start: usize| {
            let line = std::iter::successors(Some(start), step(0));
            line.take_while(|&m| m < self.monomials.len()).last()
        };
        places.into_iter().map(full).collect()
    }

    /// Calls `change` on each line that is not all zero. A line starts where x_`j` is absent.
    fn each_line(
        &self,
        values: &mut [Word],
        j: usize,
        next: impl Fn(usize) -> Option<u32>,
        mut change: impl FnMut(&mut [Word]),
    ) {
        let (mut places, mut line) = (Vec::new(), Vec::new());
        for start in (0..values.len()).filter(|&m| self.down[j][m] == u32::MAX) {
            places.clear();
            let inside = |&m: &usize| next(m).filter(|&m| m != u32::MAX).map(|m| m as usize);
            places.extend(std::iter::successors(Some(start), inside));
            line.clear();
            line.extend(places.iter().map(|&m| values[m]));
            if line.iter().any(|&x| x != Word::ZERO) {
                change(&mut line);
                places.iter().zip(&line).for_each(|(&m, &x)| values[m] = x);
            }
        }
    }

    /// Replaces x_jⁿ/n! by the polynomial whose k-th derivative at 0 is `weights[n − k]`.
    pub fn spread(&self, field: &LaneField, values: &mut [Word], j: usize, weights: &[Word]) {
        let change = |line: &mut [Word]| {
            on_lanes!(field, |l| {
                for n in 0..line.len() {
                    let x = l.load(std::mem::take(&mut line[n]));
                    if !l.is_zero(x) {
                        for (sum, &weight) in line[..=n].iter_mut().rev().zip(weights) {
                            *sum = l.store(l.mul_add(weight, x, l.load(*sum)));
                        }
                    }
                }
            })
        };
        self.each_line(values, j, |m| Some(self.up[j][m]), change);
    }

    pub fn substitute(&self, field: &LaneField, values: &mut [Word], step: &Substitution) {
        match step {
            Substitution::Scale { i, c } => {
                let powers = field.powers(field.integer(c), self.degree);
                for (x, monomial) in values.iter_mut().zip(&self.monomials) {
                    *x = field.mul(*x, powers[monomial[*i] as usize]);
                }
            }
            // ∂_j becomes ∂_j + c·∂_i, which is Pascal's triangle along each line of one degree.
            Substitution::Shear { i, j, c } => {
                let (unit, negative, c) = (c.abs().is_one(), c.is_negative(), field.integer(c));
                let change = |line: &mut [Word]| {
                    on_lanes!(field, |l| {
                        let (c, sign) = (l.load(c), l.sign(negative));
                        for done in 0..line.len() {
                            let mut before = l.load(line[done]);
                            for x in &mut line[done + 1..] {
                                let old = l.load(*x);
                                *x = l.store(match unit {
                                    true => l.add_signed(old, before, sign),
                                    false => l.add(old, l.mul(before, c)),
                                });
                                before = old;
                            }
                        }
                    })
                };
                let next = |m: usize| self.up[*j].get(self.down[*i][m] as usize).copied();
                self.each_line(values, *j, next, change);
            }
        }
    }

    /// Adds `values`, with every variable multiplied by `factor`, to `total`.
    pub fn accumulate(&self, field: &LaneField, total: &mut [Word], values: &[Word], factor: Word) {
        let powers = field.powers(factor, self.degree);
        for ((sum, &x), monomial) in total.iter_mut().zip(values).zip(&self.monomials) {
            *sum = field.add(*sum, field.mul(x, powers[monomial.iter().sum::<u32>() as usize]));
        }
    }

    /// From the values at the monomials' exponents, taken as points, to coefficients. Differences give
    /// the polynomial over products of binomials, which Horner's rule multiplies out.
    pub fn interpolate(
        &self,
        field: &LaneField,
        values: &mut [Word],
        progress: &Progress,
    ) -> Result<()> {
        let negatives: Vec<_> = (0..self.degree as i64).map(|k| field.small(-k)).collect();
        let differences = |line: &mut [Word]| {
            on_lanes!(field, |l| {
                for done in 1..line.len() {
                    for k in (done..line.len()).rev() {
                        let (own, before) = (l.load(line[k]), l.load(line[k - 1]));
                        line[k] = l.store(l.add_signed(own, before, l.sign(true)));
                    }
                }
            })
        };
        let powers = |line: &mut [Word]| {
            on_lanes!(field, |l| {
                for node in (1..line.len() - 1).rev() {
                    for k in node..line.len() - 1 {
                        let (factor, own) = (l.load(negatives[node]), l.load(line[k]));
                        line[k] = l.store(l.mul_add(line[k + 1], factor, own));
                    }
                }
            })
        };
        for j in 0..self.up.len() {
            progress.check()?;
            self.each_line(values, j, |m| Some(self.up[j][m]), differences);
        }
        self.divide_by_factorials(field, values);
        for j in 0..self.up.len() {
            progress.check()?;
            self.each_line(values, j, |m| Some(self.up[j][m]), powers);
        }
        Ok(())
    }

    /// From derivatives to coefficients.
    pub fn divide_by_factorials(&self, field: &LaneField, values: &mut [Word]) {
        for (x, monomial) in values.iter_mut().zip(&self.monomials) {
            let present = monomial.iter().filter(|&&k| k > 1);
            *x = present.fold(*x, |x, &k| field.mul(x, field.inverse_factorials[k as usize]));
        }
    }
}
