//! Fusion products and tensor products, whole. `docs/methods/verlinde.md` gives the methods.

mod diagram;
mod invariants;
mod packed;
pub(super) mod rules;
mod size;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Zero};
use rayon::prelude::*;

use crate::error::Result;
use crate::exact::integer::log2;
use crate::lie::{Component, RootSystem};
use crate::progress::{Cost, Progress};
use crate::theory::route::{Route, SUMMATION, Task, unfit};
use crate::theory::verlinde::Verlinde;
use crate::theory::verlinde::level::LevelWeights;
pub(crate) use invariants::{Invariants, SineTable};
use rules::FusionRules;
pub(crate) use rules::Summands;

/// λ₁ ⊗ … ⊗ λ_s ⊗ (Σ_μ μ ⊗ μ*)^g for a simply connected group, or the list of the level's weights μ.
/// Each simple factor has the same level, and a product of its own.
pub(crate) struct Fusion {
    factors: Vec<SimpleFusion>,
    level: Option<i64>,
    genus: u32,
}

struct SimpleFusion {
    system: RootSystem,
    weights: Vec<Vec<i64>>,
    rules: FusionRules,
    cost: Cost,
    /// About how many summands there are.
    count: f64,
}

pub(crate) static ROUTES: &[Route<Arc<Fusion>, Summands>] = &[
    Route::new("list", "enumeration", "listing the weights of the level", by_listing).undivided(),
    Route::new("rules", "fusion", "the fusion rules", by_rules).undivided(),
    Route::new("sum", SUMMATION, "Verlinde's sum for each weight", by_sums).undivided(),
];

const NO_FACTOR: &str = "there is nothing to multiply";

fn by_listing(fusion: &Arc<Fusion>, _: &Progress) -> Result<Task<Summands>> {
    let Some(level) = fusion.level.filter(|_| fusion.is_list()) else {
        return unfit("this is a product, and no list of weights");
    };
    Ok(fusion.each(Cost::default(), move |factor, progress| {
        let listed = |labels| progress.check().map(|()| (labels, BigInt::one()));
        factor.alcove(level)?.weights().map(listed).collect()
    }))
}

fn by_rules(fusion: &Arc<Fusion>, _: &Progress) -> Result<Task<Summands>> {
    if fusion.is_list() {
        return unfit(NO_FACTOR);
    }
    let cost = fusion.factors.iter().map(|factor| factor.cost).sum();
    Ok(fusion.each(cost, |factor, progress| factor.rules.run(progress)))
}

/// The multiplicity of ν is the Verlinde number with the dual of ν as one more weight.
fn by_sums(fusion: &Arc<Fusion>, _: &Progress) -> Result<Task<Summands>> {
    let (Some(level), genus, false) = (fusion.level, fusion.genus, fusion.is_list()) else {
        return unfit(if fusion.is_list() { NO_FACTOR } else { "the level is infinite" });
    };
    let blocks = move |own: &SimpleFusion| Verlinde::new(&own.system, genus, level, &own.weights);
    let mut cost = Cost::default();
    for factor in &fusion.factors {
        let (each, count) = (blocks(factor)?.coefficient_cost(), factor.level_count(level));
        let classes = log2(&factor.system.centre_order()).exp2();
        let test = 3e-7 * factor.system.rank().pow(2) as f64;
        cost = cost + Cost { work: count * (test + each.work / classes), ..each };
    }
    Ok(fusion.each(cost, move |factor, progress| {
        let (blocks, alcove) = (blocks(factor)?, factor.alcove(level)?);
        progress.begin("Verlinde sums", alcove.count(), "weights");
        let summand = |labels: Vec<i64>| {
            let multiplicity = blocks.coefficient(&labels, &progress.aside())?;
            progress.advance(1.0);
            Ok((!multiplicity.is_zero()).then_some((labels, multiplicity)))
        };
        alcove.weights().par_bridge().map(summand).filter_map(Result::transpose).collect()
    }))
}

impl SimpleFusion {
    fn alcove(&self, level: i64) -> Result<LevelWeights> {
        LevelWeights::new(&self.system.components[0].highest.coroot, level)
    }

    fn level_count(&self, level: i64) -> f64 {
        LevelWeights::estimate(&self.system.components[0].highest.coroot, level)
    }
}

impl Fusion {
    /// No weight is above the level. A genus needs a level, and so does a list.
    pub fn new(system: &RootSystem, genus: u32, level: Option<i64>, weights: &[Vec<i64>]) -> Self {
        let factor = |(system, part): (RootSystem, &Component)| {
            let weights: Vec<_> = weights.iter().map(|w| w[part.nodes.clone()].to_vec()).collect();
            let rules = FusionRules::new(system.clone(), level, genus, weights.clone());
            let (cost, count) = rules.cost();
            SimpleFusion { system, weights, rules, cost, count }
        };
        let factors = system.simple_parts().into_iter().zip(&system.components).map(factor);
        Self { factors: factors.collect(), level, genus }
    }

    pub fn is_list(&self) -> bool {
        self.genus == 0 && self.factors.iter().all(|factor| factor.weights.is_empty())
    }

    /// About how many summands there are.
    pub fn count(&self) -> f64 {
        let listed = self.level.filter(|_| self.is_list());
        self.factors.iter().map(|own| listed.map_or(own.count, |l| own.level_count(l))).product()
    }

    /// A route for simple groups, taken for each factor.
    fn each(
        self: &Arc<Self>,
        cost: Cost,
        product: impl Fn(&SimpleFusion, &Progress) -> Result<Summands> + 'static,
    ) -> Task<Summands> {
        let fusion = self.clone();
        Task::new(cost, move |progress| {
            let first = product(&fusion.factors[0], progress)?;
            fusion.factors[1..].iter().try_fold(first, |before, factor| {
                let (own, mut all) = (product(factor, progress)?, Vec::new());
                for (start, m) in &before {
                    progress.check()?;
                    all.extend(own.iter().map(|(end, n)| ([&start[..], end].concat(), m * n)));
                }
                Ok(all)
            })
        })
    }
}
