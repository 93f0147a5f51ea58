//! The summation engine: sums over the dominant weights, with proven bounds on every error.
//!
//! `docs/methods/summation.md` gives the method and the proofs.

mod alternating;
mod big;
mod central;
mod characters;
mod circle;
mod cut;
mod estimate;
mod expansion;
mod kernel;
mod lanes;
mod layout;
mod lines;
mod phases;
mod plan;
mod simple;
mod summand;
mod tail;
#[cfg(test)]
mod tests;
mod tiers;
mod total;
mod walk;

use crate::error::Result;
use crate::exact::decimal::Enclosure;
use crate::progress::{Cost, Progress};
use alternating::Alternating;
pub(crate) use alternating::TwistedSum;
pub(crate) use central::CentralSum;
pub(crate) use characters::CharacterSum;
pub(crate) use circle::root_of_unity;
pub(crate) use estimate::multiplication;
pub(crate) use phases::PhaseSum;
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
        let work = alternating::rough_work(&summand, &tail, bits);
        let plan = WalkPlan::new(summand.clone(), &tail, bits);
        Self(match work < plan.cost().work {
            true => Scheme::Alternating(Alternating::new(&summand, &tail, bits)),
            false => Scheme::Walk(Box::new(plan)),
        })
    }

    /// The same over all weights, where some exponents are negative. The exponents of the roots that
    /// involve any non-empty set of nodes add up to at least `margin` more than its size.
    pub fn with_numerator(group: &SimpleGroup, exponents: &[i32], margin: u64, bits: u64) -> Self {
        Self(Scheme::Alternating(Alternating::with_numerator(group, exponents, margin, bits)))
    }

    /// Whether the ledger holds work on any such sum.
    pub fn has_begun(progress: &Progress) -> bool {
        ["summation to", "alternating sums to"].iter().any(|name| progress.has_begun(name))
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
