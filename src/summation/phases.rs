//! The walk over the weights, with a root of unity on each term.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::big::{BigTerms, from_signed_words, signed_words};
use super::circle::Circle;
use super::estimate::{multiplication, survey};
use super::plan::WalkPlan;
use super::simple::SimpleGroup;
use super::summand::Summand;
use super::tail::Tail;
use super::walk::{WalkStop, WeightWalk};
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::decimal::Disc;
use crate::exact::integer::log2;
use crate::progress::{Cost, Progress, fingerprint};

/// Σ e^(2πi⟨p, λ − ρ⟩) Π (⟨ρ, α∨⟩ / ⟨λ, α∨⟩)^{s_α}, which converges absolutely.
pub(crate) struct PhaseSum {
    plan: WalkPlan,
    /// The point p is these over `order`, level by level.
    multiples: Vec<BigInt>,
    order: BigInt,
}

impl PhaseSum {
    /// To within 2^−`bits`. `point` is over the simple coroots, with coordinates in [0, 1).
    pub fn new(group: &SimpleGroup, exponents: &[u32], point: &[Rational], bits: u64) -> Self {
        let (multiples, order) = Rational::over_one_denominator(point);
        let summand = Summand::by_nodes(group, exponents);
        let tail = Tail::new(&summand, group);
        Self { plan: WalkPlan::in_big_integers(summand, &tail, bits), multiples, order }
    }

    pub fn cost(&self) -> Cost {
        let (walk, mut terms) = (self.plan.cost(), 0.0);
        if walk.work > 1e7 {
            return walk;
        }
        survey(self.plan.summand(), self.plan.cutoff, |_, _, count| terms += count);
        let (places, units) = (self.plan.places(), self.plan.cut.units() as f64);
        let turning = self.multiples.iter().filter(|multiple| !multiple.is_zero()).count();
        let phases = terms.powf(turning as f64 / self.multiples.len() as f64);
        let classes = terms.min(phases.min(log2(&self.order).exp2()) * units);
        let circle = Circle::products(places) * (multiplication(places as f64) + 2e-7);
        Cost {
            work: walk.work + terms * 1e-7 * self.multiples.len() as f64 + classes * circle,
            bytes: walk.bytes + classes / units * (400.0 + places as f64 / 4.0),
        }
    }

    pub fn run(&self, progress: &Progress) -> Result<Disc> {
        self.plan.require_range()?;
        let (places, units) = (self.plan.places(), self.plan.cut.units());
        let point = fingerprint(&format!("{:?} {}", self.multiples, self.order));
        let (name, circle) = (format!("twisted {} {point}", self.plan.name()), Circle::new(places));
        progress.begin("summation", units as u64, "parts");
        let words = progress.sum_units(&name, &vec![1.0; units], |unit| {
            let mut sum = <[BigInt; 2]>::default();
            for (class, total) in self.classes(unit, progress)? {
                let root = circle.at_turn(&Rational::new(class, self.order.clone()), progress)?;
                sum.iter_mut().zip(root).for_each(|(sum, part)| *sum += (part * &total) >> places);
            }
            progress.advance(1.0);
            Ok(signed_words(&sum))
        })?;
        // Half of this is for the tail. A term is at most 1, so it is wrong by less than 16 in the last
        // place.
        let error = BigInt::one() << (places - self.plan.bits);
        Ok(Disc::new(from_signed_words(&words), error, -(places as i64)))
    }

    /// The total of the unit's terms with each root of unity.
    fn classes(&self, unit: usize, progress: &Progress) -> Result<BTreeMap<BigInt, BigInt>> {
        let (summand, cut, cutoff) = (self.plan.summand(), &self.plan.cut, self.plan.cutoff);
        let (big, mut totals) = (BigTerms::new(summand, self.plan.places()), BTreeMap::new());
        let walk =
            WeightWalk::new(summand, (cut.starts(unit), &cut.strides), cutoff, summand.rank());
        walk.run(|WalkStop { shifts, values, .. }| {
            progress.check()?;
            let Some(term) = big.term(values, cutoff) else { return Ok(false) };
            let class: BigInt = self.multiples.iter().zip(shifts).map(|(p, &n)| p * n).sum();
            *totals.entry(class % &self.order).or_default() += BigInt::from(term);
            Ok(true)
        })?;
        Ok(totals)
    }
}
