//! What the residue engine will take, from the shapes of all bases or of a sample.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Integrand;
use super::plan::{RUN, unit_size};
use super::polynomial::coefficient_bits;
use super::recipe::{PRODUCT, nominal_work};
use super::shape::{PoweredForm, Shape, bernoulli_bits, reduced_lead};
use super::simplex::monomial_count;
use super::staircase::sizes;
use crate::arrangement::DualBasis;
use crate::error::Result;
use crate::exact::integer::{lcm, log2};
use crate::exact::modular::fields_for;
use crate::progress::Cost;

/// Seconds for one addition of eight lanes in a pass, with its share of the loop and the memory.
const ADDITION: f64 = 0.9e-9;

/// The most bases that are looked at.
const SAMPLE: usize = 400;

/// What is asked of an integrand.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Workload {
    /// The weighted points of a value; 0 if none is wanted.
    pub points: f64,
    /// log₂ of the common denominator of their points, or of the largest coordinate if that is more.
    pub point_bits: f64,
    pub order: usize,
    /// Whether the point has the symmetry of the exponents, so that bases of one shape see it alike.
    pub is_symmetric: bool,
    /// The share of the bases that give the point the coordinates of another, and so cost nothing.
    pub repeats: f64,
    pub contributions: bool,
    /// How many tope polynomials.
    pub topes: f64,
    pub step: bool,
}

/// Sums over all bases, in additions or entries for one field.
#[derive(Default)]
struct Survey {
    bases: f64,
    classes: f64,
    /// Each class once.
    expansions: f64,
    /// Over all bases and cosets.
    entries: f64,
    cosets: f64,
    largest: f64,
    index: f64,
    /// Of the denominator and of the size of an expansion.
    denominator_bits: f64,
    size_bits: f64,
}

/// About log₂ of the denominator of [`Shape::size`], which itself is slow for huge exponents.
fn leading_bits(shape: &Shape) -> f64 {
    let next_degrees = shape.degrees().into_iter().skip(1).chain([0]);
    let level = |(level, d): (&Vec<PoweredForm>, i64)| {
        let (mut common, mut bits) = (BigInt::from(1), 0.0);
        for PoweredForm { coordinates, exponent } in level {
            let lead = coordinates[0];
            common = lcm(&common, &reduced_lead(coordinates).into());
            bits += f64::from(*exponent).abs() * ((lead / lead.gcd(&shape.index)) as f64).log2();
        }
        bits + d.max(0) as f64 * log2(&common)
    };
    shape.levels.iter().zip(next_degrees).map(level).sum()
}

/// Of the Bernoulli polynomials: Σ_p log₂(p)/(p − 1) over p ≤ S + 1 is about log₂ S − 0.8.
pub(super) fn denominator_bits_a_degree(degree: f64) -> f64 {
    degree.max(2.0).log2() - 0.8
}

impl Integrand<'_> {
    fn survey(&self, load: Workload) -> Result<Survey> {
        let bases = self.basis.count().to_f64().unwrap_or(f64::INFINITY);
        let (rank, degree) = (self.rank() as f64, self.degree().unsigned_abs() as f64);
        // The estimate itself must be quick, whatever the size of a basis.
        let effort = self.factors.len() as f64 * rank * rank + degree * rank;
        let affordable = ((2e6 / effort) as usize).clamp(1, SAMPLE);
        let sample: Vec<_> = if bases <= affordable as f64 {
            self.basis.stream(0).map(|basis| (basis, 1.0)).collect()
        } else {
            (0..affordable as u64).map(|seed| self.basis.sample(seed)).collect()
        };
        let total: f64 = sample.iter().map(|(_, weight)| weight).sum();
        let mut classes = HashMap::<Shape, (usize, f64)>::new();
        for (basis, weight) in &sample {
            let mut dual = DualBasis::new(self.hyperplanes, basis)?;
            let (seen, members) =
                classes.entry(Shape::of(&self.factors, &mut dual, true)?.0).or_default();
            *seen += 1;
            *members += bases * weight / total;
        }
        let unit = unit_size(load.point_bits == 0.0, load.points as usize) as f64;
        let mut survey = Survey { bases, index: 1.0, ..Survey::default() };
        let mut indices = BigInt::from(1);
        for (shape, (seen, members)) in classes {
            // A shape that a sample meets once stands for many others like it.
            let classes = if seen == 1 { members.powf(0.7) } else { (members / unit).max(1.0) };
            let (degrees, index) = (shape.degrees(), shape.index as f64);
            let entries = sizes(&degrees);
            for (level, size) in shape.levels.iter().zip(&entries) {
                survey.expansions += classes * size * nominal_work(level) as f64;
            }
            survey.denominator_bits = survey.denominator_bits.max(leading_bits(&shape));
            indices = lcm(&indices, &shape.index.into());
            survey.classes += classes;
            survey.entries += members * index * entries[0];
            survey.cosets += members * index;
            survey.largest = survey.largest.max(entries[0]);
            survey.index = survey.index.max(index);
            survey.size_bits = survey.size_bits.max(3.0 * degrees[1..].iter().sum::<i64>() as f64);
        }
        survey.denominator_bits += degree * (denominator_bits_a_degree(degree) + log2(&indices));
        Ok(survey)
    }

    pub fn cost(&self, load: Workload) -> Result<Cost> {
        let bases = self.basis.count().to_f64().unwrap_or(f64::INFINITY);
        if bases > 1e15 {
            // Even listing them is hopeless, and a sample of such bases is slow.
            return Ok(Cost { work: bases * 1e-5, bytes: 0.0 });
        }
        let survey = self.survey(load)?;
        let (rank, degree) = (self.rank(), self.degree().max(0));
        let (r, s, product) = (rank as f64, degree as f64, PRODUCT as f64 * ADDITION);
        let threads = rayon::current_num_threads() as f64;
        // The sample is looked at twice: for the limits, and for the choice of the engine.
        let planned = survey.bases + 2.0 * survey.bases.min(SAMPLE as f64);
        let planning = planned * (2e-6 + self.factors.len() as f64 * (3e-7 + 2e-9 * r * r));
        let shapes = survey.classes.min(RUN as f64) + survey.bases.min(1024.0);
        let plan = survey.bases.min(RUN as f64) * (200.0 + 60.0 * r + 8.0 * r * r)
            + shapes * self.factors.len() as f64 * (60.0 + 8.0 * r);
        let staircase = 8e6 + plan + survey.largest * 40.0 * threads;
        // The expansions and the Bernoulli numbers, and the primes themselves.
        let common = |fields: f64| {
            planning
                + fields
                    * (survey.expansions * ADDITION + survey.classes * 1e-5 + s * s / 8.0 * product)
                + fields * fields * 1e-6
        };
        let lift = |fields: f64| 1e-6 * fields + 2e-7 * fields * fields;
        let mut cost = Cost { work: 0.0, bytes: 8e6 };
        if load.points > 0.0 {
            let loose = load.contributions || load.order > 0 || !self.summable;
            let size = bernoulli_bits(rank, degree) + if loose { survey.size_bits } else { 0.0 };
            let fields = fields_for(survey.denominator_bits + s * load.point_bits + size);
            let tables = survey.cosets * s * (s / 4.0 + 4.0 * r);
            // At a lattice point most weights vanish, and equal contractions are merged.
            let generic = load.point_bits > 0.0 || survey.cosets > 3.0 * survey.bases;
            let contractions = if generic || load.order > 0 {
                let different =
                    if load.is_symmetric { 2.0 * survey.classes / survey.bases } else { 1.0 };
                (survey.entries * (1.0 + 4.0 * s.min(load.order as f64))
                    + tables * f64::from(generic))
                    * different.min(1.0 - load.repeats)
            } else {
                survey.entries / (r - 1.0).max(1.0)
                    * (survey.classes * r.exp2() / survey.bases).min(1.0)
            };
            let points =
                load.points * (fields * contractions * product + survey.cosets * r * 3e-7 * fields);
            let outputs = if load.contributions { survey.bases } else { 1.0 };
            let bytes = staircase * (1.0 + f64::from(load.order > 0))
                + load.points * survey.index * (100.0 + r * (100.0 + load.point_bits)) * threads
                + outputs * (200.0 + 60.0 * r + 62.0 * fields)
                + fields * s * 64.0;
            cost =
                cost + Cost { work: common(fields) + points + outputs * 3.0 * lift(fields), bytes };
        }
        let terms = monomial_count(rank, degree);
        let line = s / (r + 1.0) + 4.0;
        let polynomial = |reach: f64, count: f64, work: f64| {
            let bits =
                survey.denominator_bits + survey.size_bits + coefficient_bits(rank, degree, reach);
            let fields = fields_for(bits);
            let work = common(fields)
                + fields * terms * line * work
                + count * terms * (lift(fields) + 2e-6);
            let dense = terms * (fields * 100.0 + 12.0 * r + 100.0 * threads + 150.0);
            Cost { work, bytes: staircase + dense }
        };
        if load.topes > 0.0 {
            let work = survey.cosets * r * product + survey.bases * r * r / 2.0 * ADDITION;
            let one = polynomial(load.point_bits.min(3.0), 1.0, work);
            cost = cost + Cost { work: one.work * load.topes, ..one };
        }
        if load.step {
            let classes = (survey.classes * r).min(survey.bases);
            let shapes = polynomial(0.0, classes, classes * r * product);
            // Each term is stored with an exponent for every fractional part that there is.
            let (written, parts) =
                (survey.entries * line, (survey.cosets * r).min(survey.index * 3f64.powf(r)));
            let bytes = written * (150.0 + 4.0 * parts + survey.denominator_bits / 8.0);
            cost = cost + Cost { work: shapes.work + bytes * 5e-9, bytes: shapes.bytes + bytes };
        }
        Ok(cost)
    }
}
