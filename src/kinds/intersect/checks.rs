//! The independent routes to intersection numbers.

use super::SmoothSpace;
use crate::error::Result;
use crate::exact::{Polynomial, Rational};
use crate::problem::check::Recheck;
use crate::problem::check::agreement::{disagreement, with_exact};
use crate::problem::{Check, Value};
use crate::progress::{Cost, Progress};
use crate::theory::intersection::{Bundles, CohomologyClass};
use crate::theory::route::Wish;
use crate::theory::verlinde::Verlinde;

const PLAIN: &str = "modulo the prime 2^61 − 1, by the plain residue formula";

/// A class is expanded for the estimate of the plain formula if that takes at most this long.
const EXPANSION_SECONDS: f64 = 0.5;
/// A sample takes this long, or as long as the answer if that is more.
const SAMPLE_SECONDS: f64 = 1.5;
/// The most integrals that are considered for a sample.
const CANDIDATES: usize = 400;

fn confirm(
    bundles: &Bundles,
    class: &Polynomial,
    value: &Rational,
    progress: &Progress,
) -> Result<()> {
    if bundles.plain_formula_gives(class, value, progress)? {
        return Ok(());
    }
    Err(disagreement(&format!("the integral {value}"), "the plain residue formula"))
}

pub(super) fn of_class<'a>(
    space: &'a SmoothSpace,
    class: &CohomologyClass,
    progress: &Progress,
) -> Vec<Recheck<'a>> {
    let bundles = &space.bundles;
    let riemann_roch = || {
        let level = class.level(bundles)?;
        let weight = (1..bundles.rank).map(|node| level * u32::from(node == bundles.degree));
        let system = space.group.root_system();
        let blocks = Verlinde::new(&system, bundles.genus, level, &[weight.collect()]).ok()?;
        let task = blocks.plan(Wish::default(), &progress.aside()).ok()?;
        Some(Recheck::new(task.cost, move |answer, progress| {
            let method = format!("Riemann–Roch, as the Verlinde number of level {level}");
            with_exact(answer, task.run(progress)?.into(), 0, &method)
        }))
    };
    let plain = || {
        bundles
            .expansion_cost(class, progress)
            .ok()
            .filter(|cost| cost.work <= EXPANSION_SECONDS)?;
        let top = class.top_part(bundles, &progress.aside()).ok().filter(|top| !top.is_zero())?;
        Some(Recheck::new(bundles.plain_cost(&top), move |answer, progress| {
            let Some(value) = answer.value() else { return Ok(None) };
            confirm(bundles, &top, value, progress)?;
            Ok(Some(Check { route: format!("the value {PLAIN}"), digits: None }))
        }))
    };
    riemann_roch().into_iter().chain(plain()).collect()
}

/// A check of as many integrals out of a list as time allows.
#[derive(Clone, Copy)]
pub(in crate::kinds) struct SpotCheck<'a> {
    bundles: &'a Bundles,
    pub cost: Cost,
}

impl<'a> SpotCheck<'a> {
    pub fn new(bundles: &'a Bundles, answer: Cost) -> Self {
        Self {
            bundles,
            cost: Cost { work: answer.work.max(SAMPLE_SECONDS), bytes: answer.bytes.max(1e8) },
        }
    }

    /// `integral` gives a class of the top degree with its value, for each number below `count`.
    /// `what` names them all.
    pub fn check(
        self,
        (count, what): (usize, &str),
        integral: impl Fn(usize) -> Option<(Polynomial, Rational)>,
        progress: &Progress,
    ) -> Result<Option<Check>> {
        // A prime stride visits each number once, in an order that mixes the list.
        let scattered = (0..count.min(CANDIDATES)).map(|i| i * 2_147_483_647 % count);
        let (mut left, mut checked) = (self.cost.work, 0);
        progress.begin("check", count.min(CANDIDATES) as u64, "integrals");
        for (class, value) in scattered.filter_map(integral) {
            progress.check()?;
            let cost = self.bundles.plain_cost(&class);
            if cost.work <= left / 2.0 && cost.bytes <= self.cost.bytes {
                confirm(self.bundles, &class, &value, progress)?;
                (left, checked) = (left - cost.work, checked + 1);
            }
            progress.advance(1.0);
        }
        let which = if checked == count { "all".into() } else { format!("only {checked}") };
        let route = format!("{which} of the {count} {what} {PLAIN}");
        Ok((checked > 0).then_some(Check { route, digits: None }))
    }
}

pub(super) fn of_table(sample: SpotCheck<'_>) -> Recheck<'_> {
    Recheck::new(sample.cost, move |answer, progress| {
        let rows = answer.table().map_or(&[][..], |table| table.rows());
        let integral = |row: usize| match &rows[row][..] {
            [Value::Expression(class), Value::Fraction(value)] => {
                Some((class.polynomial.clone(), value.clone()))
            }
            _ => None,
        };
        sample.check((rows.len(), "values"), integral, progress)
    })
}
