//! The Taylor coefficients in τ of a shared sum, cut into units for the ledger.

use std::f64::consts::TAU;

use num_integer::Integer;
use num_traits::Pow;

use super::cost::{Effort, largest_first};
use super::sweep::{Portion, Sweep};
use super::trellis::{Layer, Offset};
use super::weights::{Argument, Weights, distinct_sums};
use super::{Pattern, SharedSum, Term};
use crate::error::Result;
use crate::exact::integer::factorial;
use crate::exact::modular::{LaneField, Modulus, Word};
use crate::exact::{Rational, Vector};
use crate::progress::{Progress, fingerprint};
use crate::residue::shape::bernoulli_bits;
use crate::residue::staircase::Staircase;

impl SharedSum {
    /// A bound on log₂ of every derivative in τ that is wanted.
    pub(super) fn size_bits(&self) -> f64 {
        let weights = bernoulli_bits(self.rank(), self.degree());
        // Each derivative lowers the degree of one of r weights, and multiplies by its slope.
        let derivative = (TAU * self.rank() as f64).log2() + self.slope_bits.max(0.0);
        match (self.value_bits, self.order) {
            (Some(values), 0) => values + weights,
            _ => self.coefficient_bits() + weights + self.highest_power() as f64 * derivative,
        }
    }

    /// The coefficients of τ⁰ to τ^order. `name` fixes the sum, and `terms` lists a pattern's terms.
    pub fn coefficients(
        &self,
        name: &str,
        terms: impl Fn(usize) -> Vec<Term> + Sync,
        progress: &Progress,
    ) -> Result<Vector> {
        let degree = self.degree().unsigned_abs();
        let denominator = self.common_denominator() * Pow::pow(&self.denominator, degree);
        let modulus = Modulus::new(denominator, self.size_bits(), degree as usize, progress)?;
        let fields = modulus.fields.len();
        let efforts: Vec<_> =
            self.patterns.iter().map(|pattern| self.effort(pattern, true)).collect();
        let mut units = Vec::new();
        for (pattern, effort) in efforts.iter().enumerate() {
            let unit = |k: usize| (effort.unit_work(), (pattern, k / fields, k % fields));
            units.extend((0..effort.portions * fields).map(unit));
        }
        let (sizes, units) = largest_first(units);
        progress.begin("shared Weyl sum", units.len() as u64, "parts");
        let unit = |unit: usize| {
            let (pattern, portion, field) = units[unit];
            let mut by_field = vec![vec![Word::ZERO; self.highest_power() + 1]; fields];
            let part = (&self.patterns[pattern], &efforts[pattern], portion);
            let (terms, own) = (terms(pattern), &modulus.fields[field]);
            by_field[field] = self.derivatives(part, &terms, own, sizes[unit], progress)?;
            Ok(modulus.numerators(&by_field))
        };
        let name = format!("shared-1 {name} cut {}", fingerprint(&format!("{units:?}")));
        let numerators = modulus.lift(&progress.sum_units(&name, &sizes, unit)?, progress)?;
        let coefficient =
            |(k, numerator)| Rational::new(numerator, &modulus.denominator * factorial(k));
        let mut coefficients: Vector = (0..).zip(numerators).map(coefficient).collect();
        coefficients.resize(self.order + 1, Rational::zero());
        Ok(coefficients)
    }

    /// What one portion of a pattern's expansion adds to each derivative in τ. It makes `size` progress.
    fn derivatives(
        &self,
        (pattern, effort, portion): (&Pattern, &Effort, usize),
        terms: &[Term],
        field: &LaneField,
        size: f64,
        progress: &Progress,
    ) -> Result<Vec<Word>> {
        let order = self.highest_power();
        let mut sums = vec![Word::ZERO; order + 1];
        let Some(staircase) = &Staircase::new(&pattern.shape.degrees())? else { return Ok(sums) };
        let expansion = &pattern.expansion(staircase, field, progress)?;
        let [start, end] = [portion, portion + 1].map(|k| expansion.len() * k / effort.portions);
        let (range, keeps_pairs) = (&(start..end), effort.keeps_pairs);
        let share = size / (range.len() * terms.len()) as f64;
        let portion = Portion { staircase, expansion, range, field, keeps_pairs, share };
        let unit = field.inverse(field.integer(&self.denominator));
        let argument = |offset: Offset| {
            let floor = offset.floor(&self.denominator);
            let t = field.mul(field.integer(&(offset.point - &floor * &self.denominator)), unit);
            Argument { t, slope: field.integer(&offset.slope), has_odd_floor: floor.is_odd() }
        };
        let weights = |layers: Vec<&Layer>, half_integral: bool, wanted| {
            let period = &self.denominator << u8::from(half_integral);
            let (distinct, places) = distinct_sums(&layers, Some(&period), progress)?;
            let arguments = (distinct.into_iter().map(argument), places);
            Weights::new(arguments, half_integral, (wanted, order), field, progress)
        };
        for term in terms {
            Sweep::new(term, (portion, order), weights, progress)?.run(&mut sums)?;
        }
        progress.advance(if terms.is_empty() { size } else { 0.0 });
        let mut factor = if pattern.negated { field.negate(field.one) } else { field.one };
        for (sum, next) in sums.iter_mut().zip(1..) {
            *sum = field.mul(*sum, factor);
            factor = field.mul(factor, field.small(next));
        }
        Ok(sums)
    }
}
