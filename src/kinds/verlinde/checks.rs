//! The independent routes to a Verlinde number.

use std::ops::Range;

use super::VerlindeNumber;
use crate::exact::Rational;
use crate::problem::Check;
use crate::problem::check::agreement::{digits_with, disagreement};
use crate::problem::check::{Recheck, Taken, listed};
use crate::progress::Progress;
use crate::theory::direct::Bounded;
use crate::theory::route::Wish;
use crate::theory::verlinde::Verlinde;

pub(super) fn routes(question: &VerlindeNumber, taken: Taken) -> Vec<Recheck> {
    let Ok(blocks) = question.blocks() else { return Vec::new() };
    let factor = question.jacobian(question.level).at(&[Rational::one()]);
    let mut routes = Vec::new();
    if taken.problem.request.polynomial {
        let all = blocks.fresh_multiples();
        for fresh in [all.clone(), all.start..all.start + 1] {
            routes.extend(at_fresh_levels(question, &blocks, fresh));
        }
    }
    routes.extend(listed(taken));
    routes.push(Recheck::new(blocks.logarithm_cost(), move |answer, progress| {
        let (log2_scale, error) = blocks.logarithm(progress)?;
        let sum = Bounded { log2_scale: log2_scale + factor.log2(), sum: 1.0, error };
        let digits = digits_with(answer, &sum)?;
        let route = "the value by Verlinde's sum in floating point, with a proven error";
        Ok(digits.map(|digits| Check { route: route.into(), digits: Some(digits) }))
    }));
    routes
}

/// The quasi-polynomial against Verlinde's sum, at multiples k that it was not made from.
fn at_fresh_levels(
    question: &VerlindeNumber,
    blocks: &Verlinde,
    fresh: Range<i64>,
) -> Option<Recheck> {
    let (level, jacobian) = (question.level, question.jacobian(question.level));
    let sum = |k| Some((k, blocks.multiple(k).plan(Wish::by("sum"), &Progress::new()).ok()?));
    let problems: Vec<_> = fresh.clone().map(sum).collect::<Option<_>>()?;
    let at = move |k: i64| k * level;
    Some(Recheck::new(problems.iter().map(|(_, task)| task.cost).sum(), move |answer, progress| {
        let Some(formula) = answer.polynomial() else { return Ok(None) };
        if answer.value() != Some(&formula.at(&[Rational::one()])) {
            return Err(disagreement("the value", "the quasi-polynomial"));
        }
        for (k, task) in &problems {
            let (point, other) = ([(*k).into()], format!("Verlinde's sum at level {}", at(*k)));
            if formula.at(&point) != jacobian.at(&point) * Rational::from(task.run(progress)?) {
                return Err(disagreement("the quasi-polynomial", &other));
            }
        }
        let levels = match problems.len() {
            1 => format!("level {}", at(fresh.start)),
            _ => format!("{} levels from {}", problems.len(), at(fresh.start)),
        };
        let how = format!("by Verlinde's sum at {levels}, which it was not made from");
        Ok(Some(Check::exact(format!("the quasi-polynomial {how}"))))
    }))
}
