//! Checks by the routes of the other engines, from the subject's list.

use super::agreement::{disagreement, with_answer};
use super::{Recheck, Taken, cheapest_first};
use crate::error::Error;
use crate::problem::Request;

/// The digits of a route that checks an exact answer when the exact ones are too dear.
const ROUGH_DIGITS: [u32; 2] = [20, 8];

/// The same question, put to each engine that did not answer it. Those that give fractions come first,
/// from the cheapest on.
pub(crate) fn listed(taken @ Taken { problem, progress, .. }: Taken) -> Vec<Recheck> {
    let Request { digits, approximate, time_limit, memory_limit, .. } = problem.request;
    let recheck = |method: &'static str, rough: Option<u32>| {
        let (method, approximate, digits) =
            (Some(method), rough.is_some(), rough.unwrap_or(digits));
        let request =
            Request { method, approximate, digits, time_limit, memory_limit, ..Request::default() };
        let task = problem.with(request).task(&progress.aside()).ok()?;
        // An engine may hand a job on to the one that answered it.
        let route = task.route.filter(|own| taken.route.is_some_and(|x| x.engine != own.engine))?;
        Some(route).filter(|route| route.exact == rough.is_none())?;
        Some(Recheck::new(task.cost, move |answer, progress| {
            // No precision shows that a sum is 0.
            if !route.exact && answer.decimal() == Some("0") {
                return Ok(None);
            }
            let second = match task.run(progress) {
                Err(Error::Limit(_)) => return Ok(None),
                Err(Error::NoAnswer(why)) => {
                    return Err(disagreement("the value", &format!("{}: {why}", route.phrase)));
                }
                second => second?,
            };
            with_answer(answer, &second, route.phrase)
        }))
    };
    let mut others = (problem.spec().routes)();
    others.retain(|own| taken.route.is_some_and(|route| route.engine != own.engine));
    let mut engines: Vec<_> = others.iter().filter(|x| x.exact).map(|x| x.engine).collect();
    engines.sort_unstable();
    engines.dedup();
    let mut all =
        cheapest_first(engines.into_iter().filter_map(|own| recheck(own, None)).collect());
    let is_exact = !approximate && taken.route.is_some_and(|route| route.exact);
    let precisions = if is_exact { &ROUGH_DIGITS[..] } else { &[digits] };
    for label in others.iter().filter(|label| !label.exact) {
        all.extend(precisions.iter().filter_map(|&digits| recheck(label.name, Some(digits))));
    }
    all
}
