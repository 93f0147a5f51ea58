//! The series as a polynomial on one tope, and as a step polynomial.

use std::collections::BTreeMap;
use std::f64::consts::{LOG2_E, TAU};
use std::sync::Mutex;

use num_bigint::BigInt;
use num_traits::One;
use rayon::prelude::*;

use super::Integrand;
use super::expansion::expand;
use super::plan::{Class, Grouping, Member};
use super::shape::bernoulli_bits;
use super::simplex::{Simplex, Substitution, substitutions};
use super::staircase::Staircase;
use crate::arrangement::Approach;
use crate::error::Result;
use crate::exact::matrix::{apply, rationals, transpose};
use crate::exact::modular::{Modulus, Word};
use crate::exact::{Affine, Polynomial, Rational, Vector};
use crate::progress::{Progress, lock};

/// One basis, with t = Mx/(the index times a common denominator) + a shift for each coset.
struct MappedBasis {
    steps: Vec<Substitution>,
    shifts: Vec<Vector>,
    negated: bool,
}

impl Member {
    /// The coordinates of the frame's vectors in this basis: t_j = ⟨rows\[j\], x⟩ + a constant.
    fn rows(&self, frame: &[Vector]) -> Vec<Vector> {
        let exact =
            |row: &[i64]| Vector::from_iter(row.iter().map(|&x| Rational::new(x, self.dual.index)));
        self.dual.rows.iter().map(|row| apply(frame, &exact(row))).collect()
    }

    /// The constants in the t_j on a tope, for each coset.
    fn shifts(&self, tope: &Approach) -> Vec<Vector> {
        let index = self.dual.index;
        // ⌊(x + c)/index⌋ = ⌊(⌊x⌋ + c)/index⌋ for an integer c.
        let floors: Vec<_> = self.dual.rows.iter().map(|row| tope.floor(&rationals(row))).collect();
        let shift = |(&c, floor): (&i64, &BigInt)| {
            Rational::new(c, index) - Rational::from(Rational::new(floor + c, index).floor())
        };
        let shifts = |coset: &Vec<i64>| coset.iter().zip(&floors).map(shift).collect();
        self.dual.cosets().iter().map(shifts).collect()
    }
}

/// A bound on log₂ of the sum of the coefficients of Π_j B_{n_j}(t_j)/n_j!, where the coefficients of
/// each t_j add up to at most 2^`reach`. One factor is at most 2ζ(2) Σ_k (2π)^(k−n) 2^(k·reach)/k!.
pub(super) fn coefficient_bits(rank: usize, degree: i64, reach: f64) -> f64 {
    let near = bernoulli_bits(rank, degree) + rank as f64 * TAU * LOG2_E * reach.exp2();
    let far = bernoulli_bits(rank, 0) + degree as f64 * (reach.max(0.0) + 1.0);
    near.min(far)
}

/// Adds up the polynomials of some bases.
struct Accumulator<'a> {
    simplex: &'a Simplex,
    modulus: Modulus,
    totals: Vec<Mutex<Vec<Word>>>,
}

impl<'a> Accumulator<'a> {
    fn new(simplex: &'a Simplex, modulus: Modulus) -> Self {
        let zero = |_| Mutex::new(vec![Word::ZERO; simplex.monomials.len()]);
        Self { simplex, totals: modulus.fields.iter().map(zero).collect(), modulus }
    }

    /// The charts' variables are divided by `denominator`. `share` is the progress that they make.
    fn add(
        &self,
        class: &Class,
        charts: &[MappedBasis],
        denominator: &BigInt,
        share: f64,
        progress: &Progress,
    ) -> Result<()> {
        let Some(staircase) = Staircase::new(&class.shape.degrees())? else {
            progress.advance(share);
            return Ok(());
        };
        let (simplex, places) = (self.simplex, self.simplex.places(&staircase));
        self.modulus.fields.par_iter().zip(&self.totals).try_for_each(|(field, total)| {
            let expansion = expand(&class.shape, &class.size.scalar, &staircase, field, progress)?;
            let factor = field.inverse(field.integer(denominator));
            let zeros = vec![Word::ZERO; simplex.monomials.len()];
            for chart in charts {
                let mut sum = zeros.clone();
                for shift in &chart.shifts {
                    let mut values = zeros.clone();
                    for (place, &c) in places.iter().zip(expansion.iter()) {
                        if let Some(place) = *place {
                            values[place] = if chart.negated { field.negate(c) } else { c };
                        }
                    }
                    for (j, t) in shift.iter().enumerate().rev() {
                        progress.check()?;
                        let weights = field.weights(field.rational(t), 0..=staircase.degrees[j]);
                        simplex.spread(field, &mut values, j, &weights);
                    }
                    sum.iter_mut().zip(values).for_each(|(x, y)| *x = field.add(*x, y));
                }
                for step in &chart.steps {
                    progress.check()?;
                    simplex.substitute(field, &mut sum, step);
                }
                simplex.accumulate(field, &mut lock(total), &sum, factor);
                progress.advance(share / (charts.len() * self.totals.len()) as f64);
            }
            Ok(())
        })
    }

    fn finish(self, progress: &Progress) -> Result<Polynomial> {
        let coefficients = |(field, total): (_, &Mutex<Vec<Word>>)| {
            let mut values = std::mem::take(&mut *lock(total));
            self.simplex.divide_by_factorials(field, &mut values);
            values
        };
        let by_field: Vec<_> =
            self.modulus.fields.iter().zip(&self.totals).map(coefficients).collect();
        let numerators = self.modulus.lift(&self.modulus.numerators(&by_field), progress)?;
        let monomials = &self.simplex.monomials;
        let terms = monomials.iter().cloned().zip(numerators);
        Ok(Polynomial::from_integers(monomials[0].len(), terms, self.modulus.denominator))
    }
}

impl Integrand<'_> {
    /// The polynomial that is the series on a tope, in coordinates over the frame.
    pub fn tope_polynomial(&self, tope: &Approach, progress: &Progress) -> Result<Polynomial> {
        let (bases, rank, degree) = (self.basis.numbers()?, self.rank(), self.degree().max(0));
        let simplex = Simplex::new(rank, degree as usize, progress)?;
        let common = Rational::common_denominator(self.frame.iter().flatten());
        let mut total = Polynomial::zero(rank);
        progress.begin("polynomial", bases.end, "bases");
        for plan in self.plans(bases, true, progress) {
            let plan = plan?;
            let bits = plan.bits() + coefficient_bits(rank, degree, self.reach(&plan, tope));
            let modulus =
                Modulus::new(plan.denominator(degree, &common), bits, degree as usize, progress)?;
            let sum = Accumulator::new(&simplex, modulus);
            plan.units(8).into_par_iter().try_for_each(|(class, members)| {
                let denominator = &common * class.shape.index;
                let chart = |member: &Member| {
                    let whole = |row: Vector| {
                        row.iter().map(|x| &denominator / x.denom() * x.numer()).collect()
                    };
                    let matrix = member.rows(self.frame).into_iter().map(whole).collect();
                    let (steps, shifts) = (substitutions(matrix), member.shifts(tope));
                    MappedBasis { steps, shifts, negated: member.negated }
                };
                let charts: Vec<_> = members.iter().map(chart).collect();
                sum.add(class, &charts, &denominator, members.len() as f64, progress)
            })?;
            total = &total + &sum.finish(progress)?;
        }
        Ok(total)
    }

    /// log₂ of a bound on the sum of the coefficients of any t_j: its constant is at most one more
    /// than the coordinate of the point.
    fn reach(&self, plan: &Grouping, tope: &Approach) -> f64 {
        let columns = transpose(&[self.frame, std::slice::from_ref(&tope.point)].concat());
        let sizes: Vec<_> =
            columns.iter().map(|c| c.iter().map(Rational::abs).sum::<Rational>().log2()).collect();
        let largest = sizes.iter().copied().fold(0.0, f64::max);
        let relative = |row: &Vec<i64>| -> f64 {
            let entries = row.iter().zip(&sizes);
            entries.map(|(&x, size)| (x as f64).abs() * (size - largest).exp2()).sum()
        };
        let member =
            |m: &Member| m.dual.rows.iter().map(relative).fold(0.0, f64::max) / m.dual.index as f64;
        let members = plan.classes.iter().flat_map(|class| &class.members);
        (members.map(member).fold(0.0, f64::max) + (-largest).exp2()).log2() + largest
    }

    /// The series off the walls, as a sum of polynomials in the fractional parts of affine functions
    /// of the coordinates over the frame. Each polynomial comes with the lists of r functions at
    /// which it is taken.
    pub fn step_polynomial(
        &self,
        progress: &Progress,
    ) -> Result<Vec<(Polynomial, Vec<Vec<Affine>>)>> {
        let (bases, rank, degree) = (self.basis.numbers()?, self.rank(), self.degree().max(0));
        let simplex = Simplex::new(rank, degree as usize, progress)?;
        let mut parts = Vec::new();
        progress.begin("step polynomial", bases.end, "bases");
        for plan in self.plans(bases, false, progress) {
            let plan = plan?;
            let bits = plan.bits() + coefficient_bits(rank, degree, 0.0);
            let denominator = plan.denominator(degree, &BigInt::one());
            for class in &plan.classes {
                let modulus = Modulus::new(denominator.clone(), bits, degree as usize, progress)?;
                let sum = Accumulator::new(&simplex, modulus);
                let shifts = vec![vec![Rational::zero(); rank]];
                let chart = MappedBasis { steps: Vec::new(), shifts, negated: false };
                sum.add(class, &[chart], &BigInt::one(), class.members.len() as f64, progress)?;
                let polynomial = sum.finish(progress)?;
                let mut by_sign = BTreeMap::<bool, Vec<Vec<Affine>>>::new();
                for member in &class.members {
                    let rows = member.rows(self.frame);
                    let function = |(row, &c): (&Vector, &i64)| Affine {
                        linear: row.clone(),
                        constant: Rational::new(c, member.dual.index),
                    };
                    let functions =
                        |coset: &Vec<i64>| rows.iter().zip(coset).map(function).collect();
                    let arguments = by_sign.entry(member.negated).or_default();
                    arguments.extend(member.dual.cosets().iter().map(functions));
                }
                for (negated, arguments) in by_sign {
                    parts
                        .push((if negated { -&polynomial } else { polynomial.clone() }, arguments));
                }
            }
        }
        Ok(parts)
    }
}
