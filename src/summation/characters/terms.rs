//! Working out the terms, and adding them up.

use std::iter::repeat_with;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::formula::{CharacterValues, ComplexFloat};
use super::ladder::Ladder;
use super::plan::CharacterSum;
use super::tolerance::Demand;
use crate::error::{Error, Result};
use crate::exact::decimal::Enclosure;
use crate::exact::integer::{log2, shifted};
use crate::exact::pi;
use crate::progress::{Progress, fingerprint};
use crate::summation::big::{BigTerms, from_interleaved, interleaved};
use crate::summation::summand::greatest;
use crate::summation::tail::MARGIN;
use crate::summation::walk::{WalkStop, WeightWalk};

/// Terms are added in fixed point. The tolerance is below 2 to this power in their last place, and
/// above 2 to the power before, but for the margin.
const TERM_PLACES: i64 = 4;

/// One unit's walk.
struct CharacterTerms<'a> {
    sum: &'a CharacterSum,
    progress: &'a Progress,
    dimensions: BigTerms<'a>,
    /// For each class and each rung, once it is used.
    characters: Vec<Vec<Option<CharacterValues<'a>>>>,
}

impl CharacterSum {
    /// The sum, and how many of its bits are known. That is 0 or less if it might vanish.
    pub fn run(&self, progress: &Progress) -> Result<(Enclosure, f64)> {
        let units = self.cut.units();
        progress.begin("summation", units as u64, "parts");
        // The ledger holds no signs, so three natural numbers take turns in its words.
        let words = progress.sum_units(&self.name(), &vec![1.0; units], |unit| {
            let sums = self.unit_sums(unit, progress)?;
            progress.advance(1.0);
            Ok(interleaved(sums))
        })?;
        let [positive, negative, count] = from_interleaved(&words);
        // In tolerances, the tail of 2^−(`bits` + 2) is this, and each weight adds at most 1.
        let tail = BigInt::one() << (-self.tolerance.log2 as u64 - self.bits - 2);
        let (sum, error) = (positive - negative, (count + tail) << TERM_PLACES);
        if (&sum + &error).is_negative() {
            let message = "the sum over the characters is negative, so no value is given; delete \
                any checkpoint or shards of this job and run it again, and report the fault if it stays";
            return Err(Error::Failed(message.into()));
        }
        let known = if sum.is_positive() { log2(&sum) - log2(&error) - 1.0 } else { 0.0 };
        let bits = sum.bits() + 96;
        let mut total = Enclosure::new(&sum - &error, sum + error, self.last_place());
        let turn = pi::enclosure(bits).times(&Enclosure::integer(2), bits);
        for (class, Ladder { normalisation, .. }) in self.classes.iter().zip(&self.ladders) {
            progress.check()?;
            let integer = Enclosure::integer(normalisation.integer.clone());
            let scale = turn.pow(normalisation.turns, bits).times(&integer, bits);
            total = total.over(&scale.pow(class.count.into(), bits), bits);
        }
        Ok((total, known))
    }

    /// The terms are products of the formulas' values. They are added as multiples of 2 to
    /// this power.
    fn last_place(&self) -> i64 {
        let scales = self.classes.iter().zip(&self.ladders);
        let scales = scales.map(|(class, ladder)| f64::from(class.count) * ladder.log2_scale);
        (scales.sum::<f64>() + self.tolerance.log2 + MARGIN).ceil() as i64 - TERM_PLACES
    }

    /// It fixes all that decides which weights a unit holds and what its words mean.
    fn name(&self) -> String {
        let classes = self.classes.iter().zip(&self.ladders);
        let classes: Vec<_> =
            classes.map(|(c, l)| (&c.point, c.count, l.normalisation.turns)).collect();
        let checksum = fingerprint(&format!("{:?} {:?} {classes:?}", self.summand, self.cut));
        let (bits, cutoff, tolerance, place) =
            (self.bits, self.cutoff, self.tolerance.log2, self.last_place());
        format!("characters to {bits} bits, size {cutoff}, places {tolerance} {place}, {checksum}")
    }

    /// The positive terms, the negative terms, and the number of weights.
    fn unit_sums(&self, unit: usize, progress: &Progress) -> Result<[BigUint; 3]> {
        let unused = |length: usize| repeat_with(|| None).take(length).collect();
        let mut terms = CharacterTerms {
            sum: self,
            progress,
            dimensions: BigTerms::new(&self.summand, 0),
            characters: self.ladders.iter().map(Ladder::length).map(unused).collect(),
        };
        let (mut sums, last_place) = (<[BigUint; 3]>::default(), self.last_place());
        let weights = (self.cut.starts(unit), &self.cut.strides[..]);
        let walk = WeightWalk::new(&self.summand, weights, self.cutoff, self.summand.rank());
        walk.run(|WalkStop { values, multiplicity, .. }| {
            progress.check()?;
            let size = self.summand.size(values);
            if size > self.cutoff {
                return Ok(false);
            }
            let demand = self.tolerance.demand(&self.classes, greatest(values), size);
            if demand.bits > 0.0 {
                let term = terms.term(values, &demand, last_place)?;
                sums[usize::from(term.is_negative())] += term.into_parts().1 * multiplicity;
            }
            sums[2] += multiplicity;
            Ok(true)
        })?;
        Ok(sums)
    }
}

impl<'a> CharacterTerms<'a> {
    /// The real part of a term, as a multiple of 2^`last_place`. Dual weights have the same.
    fn term(&mut self, values: &[f64], demand: &Demand, last_place: i64) -> Result<BigInt> {
        let sum = self.sum;
        let bits = demand.character_bits as u64 + 8;
        let (mantissa, exponent) = self.dimensions.reciprocal(values, bits);
        let mut term = ComplexFloat { parts: [mantissa.into(), BigInt::zero()], exponent };
        let mut quarter_turns = 0;
        for (index, class) in sum.classes.iter().enumerate() {
            let mut power = self.character(index, values, demand)?;
            for bit in 0..=class.count.ilog2() {
                if bit > 0 {
                    power = power.times(&power, bits);
                }
                if class.count >> bit & 1 == 1 {
                    term = term.times(&power, bits);
                }
            }
            quarter_turns += class.count as usize * sum.ladders[index].normalisation.quarter_turns;
        }
        let part = std::mem::take(&mut term.parts[quarter_turns % 2]);
        Ok(shifted(if quarter_turns % 4 < 2 { part } else { -part }, term.exponent - last_place))
    }

    /// The value of the formula for the class with this index.
    fn character(&mut self, index: usize, values: &[f64], demand: &Demand) -> Result<ComplexFloat> {
        let (sum, progress): (&'a CharacterSum, _) = (self.sum, self.progress);
        let ladder = &sum.ladders[index];
        let rung = ladder.rung(&sum.classes[index], demand);
        match &mut self.characters[index][rung] {
            Some(character) => character(values),
            unused => unused.insert(ladder.values(rung, progress)?)(values),
        }
    }
}
