//! Witten's sum with a central marking z, on which each representation is a root of unity.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::circle::Circle;
use super::plan::{Twist, WalkPlan};
use super::simple::SimpleGroup;
use super::summand::Summand;
use super::tail::Tail;
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::decimal::Enclosure;
use crate::progress::{Cost, Progress, all_parts};

/// Σ e^(2πi⟨λ − ρ, z⟩) / dim(λ)ˢ. Dual weights have conjugate terms, so the cosines are enough.
pub(crate) struct CentralSum {
    /// It serves for every walk, with other factors in its twist.
    plan: WalkPlan,
    /// The order n of z.
    order: usize,
}

impl CentralSum {
    /// To within 2^−`bits`. `central` is z over the simple coroots, with coordinates in [0, 1).
    /// `exponent` is at least 2.
    pub fn new(group: &SimpleGroup, exponent: u32, central: &[Rational], bits: u64) -> Self {
        let (multiples, order) = Rational::over_one_denominator(central);
        let small = |x: &BigInt| x.to_usize().expect("below the order of the centre");
        let nodes = Summand::longest_last(group);
        let summand = Summand::of_dimension(group, exponent, &nodes);
        let coefficients = nodes.iter().map(|&node| small(&multiples[node])).collect();
        let tail = Tail::new(&summand, group);
        let (mut plan, order) = (WalkPlan::new(summand, &tail, bits + 1), small(&order));
        plan.twist = Some(Twist { coefficients, factors: vec![0; order] });
        Self { plan, order }
    }

    /// For each walk: the factor of each class, and the k for which the walk's total is multiplied by
    /// cos(2πk/n)/2. Where twice each cosine is an integer, one walk does it all.
    fn walks(&self) -> Vec<(Vec<i32>, usize)> {
        let doubled_cosines = match self.order {
            2 => vec![2, -2],
            3 => vec![2, -1, -1],
            4 => vec![2, 0, -2, 0],
            6 => vec![2, 1, -1, -2, -1, 1],
            n => {
                let only = |k| (0..n).map(|j| if j == k || j + k == n { 2 } else { 0 }).collect();
                return (0..=n / 2).map(|k| (only(k), k)).collect();
            }
        };
        vec![(doubled_cosines, 0)]
    }

    pub fn cost(&self) -> Cost {
        let one = self.plan.cost();
        Cost { work: one.work * self.walks().len() as f64, ..one }
    }

    pub fn run(&mut self, progress: &Progress) -> Result<Enclosure> {
        let totals = all_parts(self.walks().into_iter().map(|(factors, k)| {
            self.plan.twist.iter_mut().for_each(|twist| twist.factors.clone_from(&factors));
            Ok((self.plan.total(pulp::Arch::new(), progress)?, k))
        }))?;
        let places = self.plan.places();
        let (circle, mut sum) = (Circle::new(places), BigInt::zero());
        for (total, k) in totals {
            let [cosine, _] = circle.at(&((BigInt::from(k) << places) / self.order), progress)?;
            sum += (total * cosine) >> (places + 1);
        }
        // No term counts more than once, so the tail and the rounding of all walks together are
        // within 3/4 of this on either side.
        let error = BigInt::from(1) << (places - self.plan.bits);
        Ok(Enclosure::new(&sum - &error, sum + error, -(places as i64)))
    }
}
