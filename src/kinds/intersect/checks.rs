//! The independent routes to intersection numbers.

use super::SmoothSpace;
use crate::error::Result;
use crate::exact::{Polynomial, Rational};
use crate::problem::Check;
use crate::problem::check::agreement::{disagreement, with_exact};
use crate::problem::check::{Recheck, Taken};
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

pub(super) fn of_class(space: &SmoothSpace, class: &CohomologyClass, taken: Taken) -> Vec<Recheck> {
    let (bundles, progress) = (&space.bundles, taken.progress);
    let riemann_roch = || {
        let level = i64::from(class.level(bundles)?);
        let weight = (1..bundles.rank).map(|node| level * i64::from(node == bundles.degree));
        let system = space.group.root_system();
        let blocks = Verlinde::new(&system, bundles.genus, level, &[weight.collect()]).ok()?;
        let task = blocks.plan(Wish::default(), &progress.aside()).ok()?;
        Some(Recheck::new(task.cost, move |answer, progress| {
            let method = format!("Riemann–Roch, as the Verlinde number of level {level}");
            with_exact(answer, task.run(progress)?.into(), 0, &method)
        }))
    };
    let plain = || {
        let expansion = bundles.expansion_cost(class, progress).ok();
        expansion.filter(|cost| cost.work <= EXPANSION_SECONDS)?;
        let top = class.top_part(bundles, &progress.aside()).ok().filter(|top| !top.is_zero())?;
        let bundles = bundles.clone();
        Some(Recheck::new(bundles.plain_cost(&top), move |answer, progress| {
            let Some(value) = answer.value() else { return Ok(None) };
            confirm(&bundles, &top, value, progress)?;
            Ok(Some(Check::exact(format!("the value {PLAIN}"))))
        }))
    };
    riemann_roch().into_iter().chain(plain()).collect()
}

/// A check of as many integrals out of a list as time allows.
pub(in crate::kinds) struct SpotCheck {
    bundles: Bundles,
    pub cost: Cost,
}

impl SpotCheck {
    pub fn new(bundles: &Bundles, answer: Cost) -> Self {
        let cost = Cost { work: answer.work.max(SAMPLE_SECONDS), bytes: answer.bytes.max(1e8) };
        Self { bundles: bundles.clone(), cost }
    }

    /// `integral` gives a class of the top degree with its value, for each number below `count`.
    /// `what` names them all.
    pub fn check(
        &self,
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
                confirm(&self.bundles, &class, &value, progress)?;
                (left, checked) = (left - cost.work, checked + 1);
            }
            progress.advance(1.0);
        }
        let which = if checked == count { "all".into() } else { format!("only {checked}") };
        Ok((checked > 0).then(|| Check::exact(format!("{which} of the {count} {what} {PLAIN}"))))
    }
}

pub(super) fn of_table(sample: SpotCheck) -> Recheck {
    Recheck::new(sample.cost, move |answer, progress| {
        let rows = answer.table().map_or(&[][..], |table| table.rows());
        let integral = |row: usize| {
            let [class, value] = &rows[row][..] else { return None };
            Some((class.formula()?.polynomial.clone(), value.fraction()?.clone()))
        };
        sample.check((rows.len(), "values"), integral, progress)
    })
}
