//! The precisions in which one class's characters can be worked out, from doubles upwards.

use std::f64::consts::TAU;
use std::sync::{Arc, OnceLock};

use super::arithmetic::{ONE_DOUBLE, TWO_DOUBLES};
use super::class::ConjugacyClass;
use super::formula::{CharacterFormula, CharacterValues, Normalisation, Tabulated};
use super::growth::WeightRange;
use super::tolerance::Demand;
use crate::error::Result;
use crate::exact::integer::log2;
use crate::progress::{Cost, Progress};

/// No rung has more places. One number would take 128 MB.
const MOST_PLACES: u64 = 1 << 30;

pub(super) struct Ladder {
    formula: Arc<dyn CharacterFormula>,
    pub normalisation: Normalisation,
    /// log₂ of the formula's value over χ.
    pub log2_scale: f64,
    rungs: Vec<Rung>,
}

struct Rung {
    places: u64,
    /// The error in χ is at most 2^c·Hᵈ, for this c and d.
    error: (f64, f64),
    /// They are made when a term first needs them.
    tables: OnceLock<Result<Box<dyn Tabulated>>>,
}

impl Rung {
    fn log2_error(&self, log2_highest: f64) -> f64 {
        self.error.0 + self.error.1 * log2_highest
    }
}

impl Ladder {
    /// Up to the first rung whose error is below 2^`finest` in all the `range`, if there is one.
    pub fn new(
        formula: Arc<dyn CharacterFormula>,
        class: &ConjugacyClass,
        range: &WeightRange,
        finest: f64,
    ) -> Option<Self> {
        let normalisation = formula.normalisation();
        let log2_scale = class.log2_sines
            + log2(&normalisation.integer)
            + normalisation.turns as f64 * TAU.log2();
        let words = std::iter::successors(Some(3_u64), |words| Some(words + words.div_ceil(3)));
        // A few spare bits keep the numbers above 1 within their words.
        let fixed = words.map(|words| 64 * words - 8).take_while(|&places| places < MOST_PLACES);
        let mut rungs = Vec::new();
        for places in [ONE_DOUBLE, TWO_DOUBLES].into_iter().chain(fixed) {
            let Some((constant, degree)) = formula.error(places) else { continue };
            let rung =
                Rung { places, error: (constant - log2_scale, degree), tables: OnceLock::new() };
            let is_last = rung.log2_error(range.log2_highest) <= finest;
            rungs.push(rung);
            if is_last {
                return Some(Self { formula, normalisation, log2_scale, rungs });
            }
        }
        None
    }

    pub fn length(&self) -> usize {
        self.rungs.len()
    }

    /// The first that is enough for a term.
    pub fn rung(&self, class: &ConjugacyClass, demand: &Demand) -> usize {
        let allowed = demand.bound(class) - demand.character_bits;
        let is_enough = |rung: &Rung| rung.log2_error(demand.log2_highest) <= allowed;
        self.rungs.iter().position(is_enough).expect("the last is enough for every term")
    }

    pub fn values<'a>(
        &'a self,
        rung: usize,
        progress: &'a Progress,
    ) -> Result<CharacterValues<'a>> {
        let Rung { places, tables, .. } = &self.rungs[rung];
        match tables.get_or_init(|| self.formula.clone().tabulate(*places, progress)) {
            Ok(tables) => Ok(tables.values(progress)),
            Err(error) => Err(error.clone()),
        }
    }

    /// The seconds of the values, and the cost of the tables. Each demand stands for some terms.
    pub fn cost(&self, class: &ConjugacyClass, demands: &[(Demand, f64)]) -> (f64, Cost) {
        let mut counts = vec![0.0; self.rungs.len()];
        demands.iter().for_each(|(demand, count)| counts[self.rung(class, demand)] += count);
        let used = self.rungs.iter().zip(counts).filter(|(_, count)| *count > 0.0);
        side_by_side(used.map(|(rung, count)| self.formula.cost(rung.places, count)))
    }
}

/// The sum of such costs, whose tables are all held at once.
pub(super) fn side_by_side(costs: impl Iterator<Item = (f64, Cost)>) -> (f64, Cost) {
    costs.fold((0.0, Cost::default()), |(values, tables), (more, own)| {
        (values + more, Cost { work: tables.work + own.work, bytes: tables.bytes + own.bytes })
    })
}
