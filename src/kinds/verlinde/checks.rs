//! The independent routes to a Verlinde number.

use std::ops::Range;

use crate::exact::{Polynomial, Rational};
use crate::problem::check::Recheck;
use crate::problem::check::agreement::{digits_with, disagreement};
use crate::problem::{Check, Request};
use crate::progress::Progress;
use crate::theory::direct::Bounded;
use crate::theory::route::Wish;
use crate::theory::verlinde::Verlinde;

/// At k times the level, the answer is the number of `blocks` times `jacobian` at k.
pub(super) fn routes<'a>(
    blocks: Verlinde,
    level: u32,
    jacobian: Polynomial,
    request: &Request,
    listed: Vec<Recheck<'a>>,
) -> Vec<Recheck<'a>> {
    let factor = jacobian.at(&[Rational::one()]);
    let mut routes = Vec::new();
    if request.polynomial {
        let all = blocks.fresh_multiples();
        routes.extend(
            [all.clone(), all.start..all.start + 1]
                .into_iter()
                .filter_map(|fresh| at_fresh_levels(&blocks, level, jacobian.clone(), fresh)),
        );
    }
    routes.extend(listed);
    routes.push(Recheck::new(blocks.logarithm_cost(), move |answer, progress| {
        let (log2_scale, error) = blocks.logarithm(progress)?;
        let digits = digits_with(
            answer,
            &Bounded { log2_scale: log2_scale + factor.log2(), sum: 1.0, error },
        )?;
        let route = "the value by Verlinde's sum in floating point, with a proven error";
        Ok(digits.map(|digits| Check { route: route.into(), digits: Some(digits) }))
    }));
    routes
}

/// The quasi-polynomial against Verlinde's sum, at multiples k that it was not made from.
fn at_fresh_levels<'a>(
    blocks: &Verlinde,
    level: u32,
    jacobian: Polynomial,
    fresh: Range<i64>,
) -> Option<Recheck<'a>> {
    let sum = |k| Some((k, blocks.multiple(k).plan(Wish::by("sum"), &Progress::new()).ok()?));
    let problems: Vec<_> = fresh.clone().map(sum).collect::<Option<_>>()?;
    let at = move |k: i64| k * i64::from(level);
    Some(Recheck::new(problems.iter().map(|(_, task)| task.cost).sum(), move |answer, progress| {
        let Some(formula) = answer.polynomial() else { return Ok(None) };
        if answer.value() != Some(&formula.at(&[Rational::one()])) {
            return Err(disagreement("the value", "the quasi-polynomial"));
        }
        for (k, task) in &problems {
            if formula.at(&[(*k).into()])
                != jacobian.at(&[(*k).into()]) * Rational::from(task.run(progress)?)
            {
                return Err(disagreement(
                    "the quasi-polynomial",
                    &format!("Verlinde's sum at level {}", at(*k)),
                ));
            }
        }
        let levels = match problems.len() {
            1 => format!("level {}", at(fresh.start)),
            _ => format!("{} levels from {}", problems.len(), at(fresh.start)),
        };
        let route = format!(
            "the quasi-polynomial by Verlinde's sum at {levels}, which it was not made from"
        );
        Ok(Some(Check { route, digits: None }))
    }))
}
