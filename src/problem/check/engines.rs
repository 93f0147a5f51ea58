//! Routes by the other engine, and by a direct sum over the dominant weights.

use super::Recheck;
use super::agreement::{with_direct, with_number};
use crate::error::Error;
use crate::problem::{Engine, Problem, Request};
use crate::theory::direct::{self, Cone};

/// The digits of a summation that checks an exact answer when the exact sum is too dear.
const SUMMED_DIGITS: [u32; 2] = [20, 8];

/// The same question, put to the engine that did not answer it.
pub(crate) fn other<'a>(problem: &Problem, used: Option<Engine>) -> Vec<Recheck<'a>> {
    let Request { digits, approximate, time_limit, memory_limit, .. } = problem.request;
    let ways = match used {
        None => Vec::new(),
        Some(Engine::Summation) => vec![(Engine::Residue, None)],
        Some(Engine::Residue) if approximate => vec![(Engine::Summation, Some(digits))],
        Some(Engine::Residue) => {
            let rough = SUMMED_DIGITS.map(|digits| (Engine::Summation, Some(digits)));
            [&[(Engine::Summation, None)], &rough[..]].concat()
        }
    };
    let route = |(engine, rough): (Engine, Option<u32>)| {
        let method = match engine {
            Engine::Residue => "residues",
            Engine::Summation => "summation over the dominant weights",
        };
        let request = Request {
            method: Some(engine),
            approximate: rough.is_some(),
            digits: rough.unwrap_or(digits),
            time_limit,
            memory_limit,
            ..Request::default()
        };
        let other = problem.with(request);
        Some(Recheck::new(other.question.cost(&other).ok()?, move |answer, progress| {
            let second = match other.question.answer(&other, progress) {
                Err(Error::Limit(_)) => return Ok(None),
                second => second?,
            };
            let number = second.number().filter(|_| second.method != answer.method);
            number.map_or(Ok(None), |number| with_number(answer, number, method))
        }))
    };
    ways.into_iter().filter_map(route).collect()
}

/// The answer is 2^`log2_factor` times the sum over the cone.
pub(crate) fn summed<'a>(cone: Cone, log2_factor: f64) -> Recheck<'a> {
    Recheck::new(direct::COST, move |answer, progress| {
        let mut sum = cone.sum(progress)?;
        sum.log2_scale += log2_factor;
        with_direct(answer, &sum)
    })
}
