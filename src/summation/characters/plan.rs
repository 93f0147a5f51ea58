//! How far the sum goes, by which formulas, and what that will take.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::alternant::Alternant;
use super::class::ConjugacyClass;
use super::formula::CharacterFormula;
use super::growth::DimensionBound;
use super::ladder::{Ladder, side_by_side};
use super::numerator::WeylNumerator;
use super::orbit::OrbitSum;
use super::tolerance::{Demand, Tolerance};
use crate::exact::Vector;
use crate::lie::RootSystem;
use crate::progress::Cost;
use crate::summation::cut::Cut;
use crate::summation::estimate::{multiplication, survey};
use crate::summation::simple::SimpleGroup;
use crate::summation::summand::{Summand, greatest};
use crate::summation::tail::Tail;

/// Σ Π Δ(aⱼ)·χ_λ(aⱼ) / dim(λ)^(2g−2+s) over the representations of a simple group.
pub(crate) struct CharacterSum {
    /// F = dim^(2g−2+s). The first of its forms are the labels.
    pub(super) summand: Summand,
    pub(super) classes: Vec<ConjugacyClass>,
    /// One for each class.
    pub(super) ladders: Vec<Ladder>,
    pub(super) bits: u64,
    pub(super) cutoff: f64,
    pub(super) tolerance: Tolerance,
    pub(super) cut: Cut,
    cost: Cost,
}

impl CharacterSum {
    /// The sum to within about 2^−`bits` · Π Δ. The `markings` lie in the closed alcove, and none is
    /// central. `None` if no bound shows that the sum converges within the range of a walk.
    pub fn new(
        system: &Arc<RootSystem>,
        genus: u32,
        markings: &[Vector],
        bits: u64,
    ) -> Option<Self> {
        let exponent = (2 * genus + markings.len() as u32).checked_sub(2).filter(|&e| e > 0)?;
        let (group, shape) = (SimpleGroup::all(system).pop()?, Arc::new(Alternant::new(system)));
        let mut counts = BTreeMap::<&Vector, u32>::new();
        markings.iter().for_each(|marking| *counts.entry(marking).or_default() += 1);
        let class = |(point, count)| ConjugacyClass::new(system, &shape, point, count);
        let classes: Vec<_> = counts.into_iter().map(class).collect();

        let summand = Summand::of_dimension(&group, exponent, &shape.nodes());
        let (growth, tail) = (DimensionBound::new(system), Tail::new(&summand, &group));
        let cutoff =
            growth.cutoff(&classes, exponent, &tail, bits as f64 + 2.0).max(0.0).ceil() + 0.5;
        let mut samples = Vec::new();
        let sample = |values: &[f64], size, count| samples.push((greatest(values), size, count));
        cutoff.is_finite().then(|| survey(&summand, cutoff, sample))??;
        let terms: f64 = samples.iter().map(|sample| sample.2).sum();
        let tolerance = Tolerance { log2: -(bits as f64) - 2.0 - terms.log2().ceil(), exponent };
        let demand = |(highest, size, count)| (tolerance.demand(&classes, highest, size), count);
        let demands: Vec<_> =
            samples.into_iter().map(demand).filter(|(d, _)| d.bits > 0.0).collect();

        let log2_dimension = (cutoff + 1.0) / f64::from(exponent);
        let (range, finest) =
            (growth.range(log2_dimension), tolerance.finest(genus, log2_dimension));
        let cheapest = |class: &ConjugacyClass| {
            let numerator = WeylNumerator::new(system, shape.clone(), class.clone(), &range)?;
            let mut formulas: Vec<Arc<dyn CharacterFormula>> = vec![Arc::new(numerator)];
            let orbit = OrbitSum::new(system.clone(), class.clone(), &range);
            formulas.extend(orbit.map(|orbit| Arc::new(orbit) as _));
            let ladders =
                formulas.into_iter().filter_map(|f| Ladder::new(f, class, &range, finest));
            let work = |(values, tables): (f64, Cost)| values + tables.work;
            let priced = ladders.map(|ladder| (ladder.cost(class, &demands), ladder));
            priced.min_by(|a, b| work(a.0).total_cmp(&work(b.0)))
        };
        let (costs, ladders): (Vec<_>, _) = classes.iter().map(cheapest).collect::<Option<_>>()?;
        let (values, tables) = side_by_side(costs.into_iter());
        let walk = walk_work(&summand, classes.len(), terms, &demands, values);

        // A stride on one of the last labels would undo what neighbouring terms share.
        let strided = system.rank() - (system.rank() / 2).min(2);
        let steps = |level| {
            if level < strided { summand.reach(&summand.heights, level, cutoff) } else { 0 }
        };
        let cut = Cut::new(&(0..system.rank()).map(steps).collect::<Vec<_>>(), walk);
        let cost = Cost { work: walk + tables.work, bytes: 5e6 + tables.bytes };
        Some(Self { summand, classes, ladders, bits, cutoff, tolerance, cut, cost })
    }

    pub fn cost(&self) -> Cost {
        self.cost
    }
}

/// The seconds of a walk over this many `terms`, whose characters take `values` seconds in all.
fn walk_work(
    summand: &Summand,
    classes: usize,
    terms: f64,
    demands: &[(Demand, f64)],
    values: f64,
) -> f64 {
    let forms = summand.heights.len() as f64;
    let products = (5 * classes + 2 * summand.exponents[0].ilog2() as usize + 8) as f64;
    let term = |demand: &Demand| 5e-9 * forms + products * multiplication(demand.bits);
    let computed: f64 = demands.iter().map(|(demand, count)| count * term(demand)).sum();
    (terms * (1e-7 + 1e-8 * forms) + computed + values) * summand.walked_share(summand.rank())
}
