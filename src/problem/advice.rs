//! What would serve in place of a job that is refused. Each piece of advice is itself planned, and
//! is given only if it fits the limits.

use std::time::{Duration, Instant};

use super::{Answer, Field, Problem, Request, rough_time};
use crate::error::Error;
use crate::progress::Progress;
use crate::theory::route::{SUMMATION, Task};

/// The seconds that a suggested number of digits should take, at most.
const PATIENCE: f64 = 60.0;

/// The search for the most digits that fit ends after this long.
const SEARCHING: Duration = Duration::from_millis(500);

/// The nearest request that is within the limits, or else what makes the problem smaller.
pub(super) fn remedy(problem: &Problem, task: &Task<Answer>, progress: &Progress) -> String {
    let (asked, spec, aside) = (&problem.request, problem.spec(), progress.aside());
    let seconds = |request: Request| {
        let task = (request != *asked).then(|| problem.with(request).task(&aside))?.ok()?;
        asked.allowance().admits(task.cost).then(|| task.cost.seconds())
    };
    let way = |words: &str, seconds: f64| format!("{words} (about {})", rough_time(seconds));
    let (bare, is_named) = (asked.bare(), asked.method.is_some() || asked.basis.is_some());
    let automatic = Request { method: None, basis: None, ..bare.clone() };
    let digits = || {
        let rough = Request { approximate: true, method: Some(SUMMATION), ..automatic.clone() };
        let (digits, time) =
            most_digits(asked.digits, |digits| seconds(Request { digits, ..rough.clone() }))?;
        let why = if digits < asked.digits {
            "The sum converges too slowly for so many digits. "
        } else {
            ""
        };
        let method = if is_named { " --method summation" } else { "" };
        Some(way(&format!("{why}Use --approximate --digits {digits}{method}"), time))
    };
    let found = (seconds(bare).map(|time| way("Ask for the value alone", time)))
        .or_else(|| {
            is_named.then(|| seconds(automatic.clone()))?.map(|time| way("Use --method auto", time))
        })
        .or_else(|| spec.takes(Field::Approximate).then(digits)?)
        .or_else(|| problem.question.remedy(problem));
    // Shards divide the time but not the memory, and nobody has more than some thousands of machines.
    let shards = spec.shards
        && problem.question.in_letters().is_none()
        && asked.bare() == *asked
        && asked.allowance().admits(task.share(1e4));
    let cut = if shards { ", cut the job with --shard" } else { "" };
    found.unwrap_or_else(|| format!("Lower {}{cut}", spec.sizes))
}

/// The most digits up to `wanted` that come soon, with their seconds. Failing that, the usual number
/// if it comes at all.
fn most_digits(wanted: u32, seconds: impl Fn(u32) -> Option<f64>) -> Option<(u32, f64)> {
    let (usual, started) = (wanted.min(Request::default().digits), Instant::now());
    let slow = seconds(usual).map(|time| (usual, time));
    let mut best = slow.filter(|(_, time)| *time <= PATIENCE);
    let (mut enough, mut too_many) = if best.is_some() { (usual, wanted + 1) } else { (0, usual) };
    while too_many - enough > 1 && started.elapsed() < SEARCHING {
        let middle = enough.midpoint(too_many);
        match seconds(middle).filter(|&time| time <= PATIENCE) {
            Some(time) => (enough, best) = (middle, Some((middle, time))),
            None => too_many = middle,
        }
    }
    best.or(slow)
}

/// Adds the way out to the reason why a method that was named does not apply.
pub(super) fn on_method(problem: &Problem, error: Error) -> Error {
    match error {
        Error::NoAnswer(reason)
            if problem.request.method.is_some() && !reason.contains(". Use") =>
        {
            Error::NoAnswer(format!("{reason}. Use --method auto"))
        }
        other => other,
    }
}
