//! The summation engine: sums over the dominant weights, with proven bounds on every error.
//!
//! `docs/summation.md` gives the method and the proofs.

mod big;
mod cut;
mod estimate;
mod expansion;
mod kernel;
mod layout;
mod lines;
mod plan;
mod riemann;
mod simple;
mod summand;
mod tail;
mod tiers;
mod walk;

use crate::error::{Error, Result};
use crate::exact::decimal::{Enclosure, bits_for};
use crate::progress::{Cost, Progress};
pub(crate) use estimate::multiplication;
use plan::Plan;
use riemann::Riemann;
pub(crate) use simple::Simple;
pub(crate) use summand::Congruence;
use summand::Summand;
use tail::Tail;
pub(crate) use tail::log2_gamma;

/// Σ Π (⟨ρ, α∨⟩ / ⟨λ, α∨⟩)^{s_α} over the dominant regular weights λ of a simple group.
pub(crate) struct WeightSum(Method);

enum Method {
    Walk(Box<Plan>),
    Riemann(Riemann),
}

impl WeightSum {
    /// The sum over the weights that meet `congruences`, to within 2^−`bits`. It must converge.
    /// `exponents` has one for each root of `group`. This is quick, however long the sum is.
    pub fn new(group: &Simple, exponents: &[u32], congruences: &[Congruence], bits: u64) -> Self {
        let summand = Summand::new(group, exponents, congruences);
        let (riemann, tail) = (Riemann::new(&summand, bits), Tail::new(&summand, group));
        let plan = Plan::new(summand, &tail, bits);
        let hastened = riemann.filter(|riemann| riemann.cost().work < plan.cost().work);
        Self(hastened.map_or(Method::Walk(Box::new(plan)), Method::Riemann))
    }

    pub fn cost(&self) -> Cost {
        match &self.0 {
            Method::Walk(plan) => plan.cost(),
            Method::Riemann(riemann) => riemann.cost(),
        }
    }

    pub fn run(&self, progress: &Progress) -> Result<Enclosure> {
        match &self.0 {
            Method::Walk(plan) => plan.run(pulp::Arch::new(), progress),
            Method::Riemann(riemann) => riemann.run(progress),
        }
    }
}

/// Runs the stages of a job. A shard does its share of every one before it says that it is partial.
pub(crate) fn every_stage<T>(stages: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut results, mut is_partial) = (Vec::new(), false);
    for stage in stages {
        match stage {
            Err(Error::Partial) => is_partial = true,
            other => results.push(other?),
        }
    }
    if is_partial { Err(Error::Partial) } else { Ok(results) }
}

/// The precisions, in bits, to try in turn for each factor of a product until one decides how these
/// digits round. The first does so for about 49 numbers in 50.
pub(crate) fn precisions(digits: u32, factors: usize) -> impl Iterator<Item = u64> {
    let first = bits_for(digits) + u64::from(factors.next_power_of_two().ilog2()) + 2;
    (0..40).map(move |attempt| first + (2 << attempt))
}
