//! Values of the series at points, and its derivatives along a direction.

use std::collections::HashMap;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::One;
use rayon::prelude::*;

use super::contraction::Contraction;
use super::expansion::expand;
use super::grid::{Evaluations, Grid};
use super::passes;
use super::plan::{Class, Grouping, Member, RUN, unit_size};
use super::shape::bernoulli_bits;
use super::staircase::Staircase;
use super::{Integrand, Sums};
use crate::error::{Error, Result};
use crate::exact::integer::factorial;
use crate::exact::modular::{LaneField, Modulus, Word};
use crate::exact::{Rational, Vector};
use crate::progress::Progress;

/// The tables of weights that one thread keeps hold at most this many entries.
const TABLE_ENTRIES: usize = 1 << 18;

impl Grid<'_> {
    /// The derivatives of orders 0 to `order` for each slot, in one field.
    fn contract(
        &self,
        (class, staircase): (&Class, &Staircase),
        tasks: &Evaluations,
        field: &LaneField,
        progress: &Progress,
    ) -> Result<Vec<Word>> {
        let expansion = expand(&class.shape, &class.size.scalar, staircase, field, progress)?;
        let degrees = &staircase.degrees;
        let lowest = degrees[0].saturating_sub(self.order + degrees.get(1).unwrap_or(&0));
        let unit = field.inverse(field.integer(&tasks.denominator));
        let step = (self.order > 0).then(|| field.inverse(field.small(class.shape.index)));
        let mut totals = vec![Word::ZERO; tasks.slots * (self.order + 1)];
        let mut tables = HashMap::<(usize, usize), Vec<Word>>::new();
        let (mut contraction, mut derivative) = (Contraction::default(), Vec::new());
        for (task, slots) in &tasks.weights {
            if tables.len() * (degrees[0] + 1) > TABLE_ENTRIES {
                tables.clear();
            }
            for (j, &place) in task.fractions.iter().enumerate() {
                tables.entry((j, place)).or_insert_with(|| {
                    let t = field.mul(field.integer(&tasks.fractions[place]), unit);
                    field.weights(t, if j == 0 { lowest } else { 0 }..=degrees[j])
                });
            }
            let keys = task.fractions.iter().copied().enumerate();
            let weights: Vec<&[Word]> = keys.map(|key| &tables[&key][..]).collect();
            let slope = |x| field.mul(field.integer(x), step.unwrap_or_default());
            let form: Vec<_> = task.direction.iter().map(slope).collect();
            for k in 0..=self.order.min(degrees[0]) {
                progress.check()?;
                if k == 1 {
                    derivative.clone_from(&*expansion);
                }
                // A derivative of the series is a linear form in the numerator.
                if k > 0 {
                    passes::multiply(field, &staircase.levels[0], &mut derivative, &form);
                }
                let array = if k == 0 { &*expansion } else { &derivative };
                let value = contraction.run(field, staircase, array, degrees[0] - k, &weights);
                for (slot, weight) in slots {
                    let total = &mut totals[slot * (self.order + 1) + k];
                    *total = field.add(*total, field.mul(value, field.integer(weight)));
                }
            }
        }
        Ok(totals)
    }

    /// The residues of the numerators of one unit.
    fn unit(
        &self,
        (class, members): (&Class, &[Member]),
        (slots, apart): (usize, bool),
        modulus: &Modulus,
        progress: &Progress,
    ) -> Result<Vec<u32>> {
        let share = members.len() as f64 / modulus.fields.len() as f64;
        let staircase = Staircase::new(&class.shape.degrees())?;
        let tasks = self.tasks(members, slots, apart, progress)?;
        let in_field = |field| {
            let totals = match &staircase {
                Some(staircase) => self.contract((class, staircase), &tasks, field, progress)?,
                None => vec![Word::ZERO; slots * (self.order + 1)],
            };
            progress.advance(share);
            Ok(totals)
        };
        let by_field: Vec<_> = modulus.fields.par_iter().map(in_field).collect::<Result<_>>()?;
        Ok(modulus.numerators(&by_field))
    }

    fn modulus(
        &self,
        integrand: &Integrand,
        plan: &Grouping,
        whole: bool,
        progress: &Progress,
    ) -> Result<Modulus> {
        let degree = integrand.degree();
        let mut bits = plan.bits() + self.derivative_bits(plan);
        if whole && integrand.summable && self.order == 0 {
            // The series itself is at most (2ζ(2))ʳ/(2π)^S, the same as one product of weights.
            bits = bits.min(0.0);
        }
        bits += self.weight_bits() + bernoulli_bits(integrand.rank(), degree);
        let denominator = plan.denominator(degree, &self.point_denominator);
        Modulus::new(denominator, bits, degree.max(0) as usize, progress)
    }

    fn unit_size(&self) -> usize {
        unit_size(self.point_denominator.is_one(), self.points.len())
    }

    /// From the numerator of the k-th derivative to the coefficient of τ^k.
    fn coefficient(&self, numerator: BigInt, k: usize, modulus: &Modulus) -> Rational {
        let scale = self.direction_denominator.pow(k as u32) * factorial(k as u64);
        Rational::new(numerator, &modulus.denominator * scale)
    }
}

impl Integrand<'_> {
    /// For each sum, the coefficients of τ⁰ to τ^order.
    pub fn values(&self, sums: Sums, progress: &Progress) -> Result<Vec<Vector>> {
        let (bases, grid) = (self.basis.numbers()?, Grid::new(self, sums));
        let mut values = vec![vec![Rational::zero(); sums.order + 1]; sums.sums.len()];
        let (whole, fingerprint) = (bases.end <= RUN as u64, grid.fingerprint(self));
        let mut outcome = Ok(());
        progress.begin("residues", bases.end, "bases");
        for plan in self.plans(bases, true, progress) {
            let plan = plan?;
            let modulus = grid.modulus(self, &plan, whole, progress)?;
            let units = plan.units(grid.unit_size());
            let sizes: Vec<_> = units.iter().map(|(_, members)| members.len() as f64).collect();
            let fields = modulus.fields.len();
            let name = format!("residues-1 {fingerprint} from {} in {fields} fields", plan.first);
            let work =
                |unit: usize| grid.unit(units[unit], (values.len(), false), &modulus, progress);
            match progress.sum_units(&name, &sizes, work) {
                Err(Error::Partial) => outcome = Err(Error::Partial),
                residues => {
                    let places = values.iter_mut().flat_map(|sum| sum.iter_mut().enumerate());
                    for ((k, value), numerator) in places.zip(modulus.lift(&residues?, progress)?) {
                        *value += grid.coefficient(numerator, k, &modulus);
                    }
                }
            }
        }
        outcome.map(|()| values)
    }

    /// What each of these bases adds to the coefficient of τ^order in all the sums together.
    /// `arrive` gets each one, with its number, as soon as it is known.
    pub fn contributions(
        &self,
        sums: Sums,
        bases: Range<u64>,
        arrive: &(dyn Fn(u64, &Rational) + Sync),
        progress: &Progress,
    ) -> Result<Vec<Rational>> {
        let (mut grid, mut all) = (Grid::new(self, sums), Vec::new());
        grid.points.iter_mut().for_each(|weighted| weighted.0 = 0);
        progress.begin("contributions", bases.end - bases.start, "bases");
        for plan in self.plans(bases, true, progress) {
            let plan = plan?;
            let modulus = grid.modulus(self, &plan, false, progress)?;
            let work = |(class, members): (&Class, &[Member])| {
                let residues =
                    grid.unit((class, members), (members.len(), true), &modulus, progress)?;
                let numerators = modulus.lift(&residues, progress)?.into_iter();
                let highest = numerators.skip(sums.order).step_by(sums.order + 1);
                let part = |(member, numerator): (&Member, BigInt)| {
                    let value = grid.coefficient(numerator, sums.order, &modulus);
                    arrive(member.number, &value);
                    (member.number, value)
                };
                Ok(members.iter().zip(highest).map(part).collect::<Vec<_>>())
            };
            let parts: Vec<_> =
                plan.units(grid.unit_size()).into_par_iter().map(work).collect::<Result<_>>()?;
            all.extend(parts.into_iter().flatten());
        }
        all.sort_unstable_by_key(|&(number, _)| number);
        Ok(all.into_iter().map(|(_, value)| value).collect())
    }
}
