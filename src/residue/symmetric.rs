//! One basis's contribution for many numerators at once: monomials in the elementary symmetric
//! functions ε₂, …, ε_n of some linear forms.
//!
//! The expansion is made once. The monomials form a tree in which a child has one more factor, and
//! a walk down the tree multiplies the expansion by it. Each factor lowers the degree, and the
//! staircase shrinks with it, so the many monomials of high degree cost little.

use num_bigint::BigInt;
use num_traits::Pow;
use rayon::prelude::*;

use super::contraction::Contraction;
use super::expansion::expand;
use super::passes;
use super::shape::{Shape, bernoulli_bits};
use super::staircase::{Staircase, sizes};
use crate::arrangement::DualBasis;
use crate::error::{Error, Result};
use crate::exact::modular::{LANES, LaneField, Lanes, Modulus, Word, fields_for, on_lanes};
use crate::exact::{Monomial, bernoulli};
use crate::progress::{Cost, Progress, fingerprint};

/// The monomials of one unit of work differ only in this many exponents, the first ones.
const UNIT_EXPONENTS: usize = 3;

/// Seconds for one product of eight lanes in a pass, with its share of the copying.
const PRODUCT_SECONDS: f64 = 1.3e-9;

/// Everything is in the coordinates of the basis, which generates the lattice.
pub(crate) struct SymmetricIntegrand {
    /// The denominator: each form has a positive exponent and a first nonzero coordinate 1.
    pub factors: Vec<(Vec<i64>, i32)>,
    /// The forms whose symmetric functions are taken, times `common`.
    pub forms: Vec<Vec<i64>>,
    /// The coordinates of the point, in [0, 1], times `common`.
    pub point: Vec<i64>,
    pub common: i64,
}

/// The degree of Π ε_r^(`monomial[r − 2]`).
fn degree(monomial: &[u32]) -> usize {
    monomial.iter().zip(2..).map(|(&k, r)| k as usize * r).sum()
}

/// The walk down the tree, in one field.
struct Descent<'a> {
    field: &'a LaneField,
    /// By the degree that is left. From the second form's degree on, they are all the last one.
    staircases: &'a [Staircase],
    forms: Vec<Vec<Word>>,
    weights: Vec<Vec<Word>>,
    progress: &'a Progress,
}

impl Descent<'_> {
    fn staircase(&self, left: usize) -> &Staircase {
        &self.staircases[left.min(self.staircases.len() - 1)]
    }

    /// The terms of `array`, which lies on the staircase for `from`, that count in the degree `to`.
    fn shrink(&self, array: &[Word], from: usize, to: usize) -> Vec<Word> {
        let level = &self.staircase(from).levels[0];
        let mut kept = Vec::with_capacity(self.staircase(to).levels[0].len());
        for (row, &tail) in level.tails.iter().enumerate() {
            kept.extend(array[level.row(row)].iter().take((to + 1).saturating_sub(tail as usize)));
        }
        kept
    }

    /// Times ε_r. After i forms, `partial[k]` is the array times ε_k of those forms.
    fn times(&self, array: Vec<Word>, left: usize, r: usize) -> Result<Vec<Word>> {
        let (field, n) = (self.field, self.forms.len());
        let mut partial = vec![array];
        for (i, form) in self.forms.iter().enumerate() {
            for k in ((r + i).saturating_sub(n)..r.min(i + 1)).rev() {
                self.progress.check()?;
                let mut product = partial[k].clone();
                passes::multiply(field, &self.staircase(left - k).levels[0], &mut product, form);
                let product = self.shrink(&product, left - k, left - k - 1);
                match partial.get_mut(k + 1) {
                    None => partial.push(product),
                    Some(sum) => on_lanes!(field, |l| {
                        for (x, &y) in sum.iter_mut().zip(&product) {
                            *x = l.store(l.add(l.load(*x), l.load(y)));
                        }
                    }),
                }
            }
        }
        Ok(partial.swap_remove(r))
    }

    /// `array` holds the factors of all exponents but the first `open`, which `monomials` share.
    fn visit(
        &self,
        (mut array, mut left): (Vec<Word>, usize),
        open: usize,
        monomials: &[(usize, &Monomial)],
        values: &mut [Word],
    ) -> Result<()> {
        let Some(place) = open.checked_sub(1) else {
            let weights: Vec<&[Word]> = self.weights.iter().map(Vec::as_slice).collect();
            let staircase = self.staircase(left);
            let value = Contraction::default().run(self.field, staircase, &array, left, &weights);
            monomials.iter().for_each(|&(slot, _)| values[slot] = value);
            return Ok(());
        };
        let mut power = 0;
        for group in monomials.chunk_by(|a, b| a.1[place] == b.1[place]) {
            for _ in power..group[0].1[place] {
                array = self.times(array, left, place + 2)?;
                left -= place + 2;
            }
            power = group[0].1[place];
            self.visit((array.clone(), left), place, group, values)?;
        }
        Ok(())
    }
}

impl SymmetricIntegrand {
    fn shape(&self) -> Result<Shape> {
        let rank = self.point.len();
        let rows = (0..rank).map(|i| (0..rank).map(|j| i64::from(i == j)).collect()).collect();
        Ok(Shape::of(&self.factors, &mut DualBasis { rows, index: 1 }, false)?.0)
    }

    /// A bound on log₂ of any value with a numerator of at most this degree. The coefficients of
    /// ε_r add up to at most the r-th power of those of all forms.
    fn bits(&self, shape: &Shape, highest: usize) -> f64 {
        let norm = self.forms.iter().flatten().map(|x| x.abs() as f64).sum::<f64>();
        let left = shape.degrees()[0] - highest as i64;
        let numerator = highest as f64 * (norm / self.common as f64).max(1.0).log2();
        shape.size().bits + numerator + bernoulli_bits(self.point.len(), left)
    }

    /// The value for each monomial, as integers over one denominator. No monomial has a higher
    /// degree than the denominator. Shards divide the sum only if it is `recorded`.
    pub fn values(
        &self,
        monomials: &[Monomial],
        recorded: bool,
        progress: &Progress,
    ) -> Result<(Vec<BigInt>, BigInt)> {
        let shape = self.shape()?;
        let (degrees, scalar) = (shape.degrees(), shape.size().scalar);
        let total = degrees[0] as usize;
        let each = || monomials.iter().map(|monomial| degree(monomial));
        let longest = total - each().min().unwrap_or(total);
        let denominator =
            bernoulli::denominator(longest as u64) * Pow::pow(BigInt::from(self.common), total);
        let bits = self.bits(&shape, each().max().unwrap_or(0));
        let modulus = Modulus::new(denominator, bits, longest, progress)?;
        let staircase = |left: i64| {
            progress.check()?;
            let cut: Vec<_> = degrees.iter().map(|&d| d.min(left)).collect();
            Staircase::new(&cut)?.ok_or_else(|| Error::Failed("an exponent is negative".into()))
        };
        let staircases: Vec<_> =
            (0..=*degrees.get(1).unwrap_or(&0)).map(staircase).collect::<Result<_>>()?;

        let mut sorted: Vec<_> = monomials.iter().enumerate().collect();
        sorted.sort_by(|a, b| a.1.iter().rev().cmp(b.1.iter().rev()));
        let later = |monomial: &'_ Monomial| monomial.get(UNIT_EXPONENTS..).map(<[u32]>::to_vec);
        let units: Vec<_> = sorted.chunk_by(|a, b| later(a.1) == later(b.1)).collect();
        let sizes: Vec<_> = units.iter().map(|unit| unit.len() as f64).collect();
        let in_field = |unit: usize, field: &LaneField| {
            let scale = field.inverse(field.small(self.common));
            let word = |&x: &i64| field.mul(field.small(x), scale);
            let weights = |(t, &d): (_, &i64)| field.weights(word(t), 0..=longest.min(d as usize));
            let descent = Descent {
                field,
                staircases: &staircases,
                forms: self.forms.iter().map(|form| form.iter().map(word).collect()).collect(),
                weights: self.point.iter().zip(&degrees).map(weights).collect(),
                progress,
            };
            let expansion = expand(&shape, &scalar, descent.staircase(total), field, progress)?;
            let mut values = vec![Word::ZERO; monomials.len()];
            let start = (expansion.to_vec(), total);
            descent.visit(start, self.forms.len() - 1, units[unit], &mut values)?;
            progress.advance(sizes[unit] / modulus.fields.len() as f64);
            Ok(values)
        };
        let work = |unit: usize| {
            let by_field = modulus.fields.par_iter().map(|field| in_field(unit, field));
            Ok(modulus.numerators(&by_field.collect::<Result<Vec<_>>>()?))
        };
        progress.begin("moments", monomials.len() as u64, "monomials");
        let sum = (&self.factors, &self.forms, &self.point, self.common, monomials);
        let (sum, fields) = (fingerprint(&format!("{sum:?}")), modulus.fields.len());
        let name = format!("moments-1 {sum} in {fields} fields");
        let residues = progress.sum_units_if(recorded, &name, &sizes, work)?;
        Ok((modulus.lift(&residues, progress)?, modulus.denominator))
    }

    /// For all monomials of the degrees from `lowest` up to the last of `counts`, which holds the
    /// number of monomials of each degree.
    pub fn cost(&self, lowest: usize, counts: &[f64]) -> Result<Cost> {
        let shape = self.shape()?;
        let (degrees, highest) = (shape.degrees(), counts.len() - 1);
        let (total, longest) = (degrees[0] as f64, degrees[0] as f64 - lowest as f64);
        let denominator = longest * longest.max(2.0).log2() + total * (self.common as f64).log2();
        let fields = fields_for(self.bits(&shape, highest) + denominator);
        let entries = |used: usize| {
            let left = degrees[0] - used as i64;
            sizes(&degrees.iter().map(|&d| d.min(left)).collect::<Vec<_>>())[0]
        };
        let (n, stride) = (self.forms.len() as f64, 2 + highest / 32);
        let runs = counts.chunks(stride).zip((0..).step_by(stride));
        let visited: f64 = runs.map(|(run, d)| run.iter().sum::<f64>() * (entries(d) + 20.0)).sum();
        let products = visited * 2.0 * n * n + entries(0) * total + longest * longest * n;
        let values: f64 = counts[lowest..].iter().sum();
        let lifts = values * (fields * LANES as f64).powi(2) * 5e-9;
        let arrays = 2.0 * n * rayon::current_num_threads() as f64;
        Ok(Cost {
            work: fields * products * PRODUCT_SECONDS + lifts,
            bytes: 32.0 * (arrays * entries(0) + fields * (4.0 * values + 3.0 * longest)),
        })
    }
}
