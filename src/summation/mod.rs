//! The summation engine: sums over the dominant weights, with proven bounds on every error.
//!
//! `docs/summation.md` gives the method and the proofs.

mod alternating;
mod big;
mod cut;
mod estimate;
mod expansion;
mod kernel;
mod lanes;
mod layout;
mod lines;
mod plan;
mod simple;
mod summand;
mod tail;
#[cfg(test)]
mod tests;
mod tiers;
mod walk;

use crate::error::Result;
use crate::exact::decimal::{Enclosure, bits_for};
use crate::progress::{Cost, Progress};
use alternating::Alternating;
pub(crate) use estimate::multiplication;
use plan::WalkPlan;
pub(crate) use simple::SimpleGroup;
pub(crate) use summand::Congruence;
use summand::Summand;
use tail::Tail;
pub(crate) use tail::log2_gamma;

/// Σ Π (⟨ρ, α∨⟩ / ⟨λ, α∨⟩)^{s_α} over the dominant regular weights λ of a simple group.
pub(crate) struct WeightSum(Scheme);

enum Scheme {
    Walk(Box<WalkPlan>),
    Alternating(Alternating),
}

impl WeightSum {
    /// The sum over the weights that meet `congruences`, to within 2^−`bits`. It must converge.
    /// `exponents` has one for each root of `group`. This is quick, however long the sum is.
    pub fn new(
        group: &SimpleGroup,
        exponents: &[u32],
        congruences: &[Congruence],
        bits: u64,
    ) -> Self {
        let summand = Summand::new(group, exponents, congruences);
        let tail = Tail::new(&summand, group);
        let alternating = Alternating::new(&summand, &tail, bits);
        let plan = WalkPlan::new(summand, &tail, bits);
        let hastened = alternating.filter(|sum| sum.cost().work < plan.cost().work);
        Self(hastened.map_or(Scheme::Walk(Box::new(plan)), Scheme::Alternating))
    }

    pub fn cost(&self) -> Cost {
        match &self.0 {
            Scheme::Walk(plan) => plan.cost(),
            Scheme::Alternating(sum) => sum.cost(),
        }
    }

    pub fn run(&self, progress: &Progress) -> Result<Enclosure> {
        match &self.0 {
            Scheme::Walk(plan) => plan.run(pulp::Arch::new(), progress),
            Scheme::Alternating(sum) => sum.run(progress),
        }
    }
}

/// The precisions, in bits, to try in turn for each factor of a product until one decides how these
/// digits round. The first does so for about 49 numbers in 50.
pub(crate) fn precisions(digits: u32, factors: usize) -> impl Iterator<Item = u64> {
    let first = bits_for(digits) + u64::from(factors.next_power_of_two().ilog2()) + 2;
    (0..40).map(move |attempt| first + (2 << attempt))
}
