//! From a problem to its answer.

use std::time::Duration;

use super::{Answer, Problem, Request, admit, check, rough_time};
use crate::error::Result;
use crate::lie::{Factor, Family};
use crate::progress::{Cost, Progress};

/// Computes the answer, on the current `rayon` thread pool.
///
/// A job whose estimate is past the problem's time or memory limit is refused before it starts.
/// One that runs to twice its time limit, or by which the process grows by its memory limit, is
/// stopped. Either gives [`Error::Limit`](crate::Error::Limit).
///
/// ```
/// use topes::{Draft, Problem, Progress, solve};
///
/// let mut draft = Draft::default();
/// draft.group = "SU(3)".into();
/// draft.genus = "2".into();
/// let answer = solve(&Problem::read(&draft)?, &Progress::new())?;
/// assert_eq!(answer.value().unwrap().to_string(), "1/20160");
/// # Ok::<(), topes::Error>(())
/// ```
pub fn solve(problem: &Problem, progress: &Progress) -> Result<Answer> {
    let mut cost = estimate(problem)?;
    cost.work *= progress.own_share();
    if admit(cost, &problem.request, "").is_err() {
        admit(cost, &problem.request, &remedy(problem, cost))?;
    }
    progress.expect(Duration::try_from_secs_f64(cost.seconds()).unwrap_or(Duration::MAX));
    progress.within(problem.request.allowance(), || answer(problem, progress))
}

fn answer(problem: &Problem, progress: &Progress) -> Result<Answer> {
    progress.check()?;
    let mut answer = problem.question.answer(problem, progress)?;
    answer.notes.extend(problem.remarks.iter().cloned());
    let c1 = |factor: &Factor| Some(*factor) == Factor::new(Family::C, 1);
    if problem.question.group().is_some_and(|group| group.factors.iter().any(c1)) {
        answer.note("Sp(2) is taken as C1, which is SU(2). For C2, write Sp(4).");
    }
    if problem.request.check {
        answer.check = check::run(&answer, progress)?.or(answer.check);
        if answer.check.is_none() {
            answer.note("This answer was not checked: no affordable independent route proves a digit of it.");
        }
    }
    Ok(answer)
}

/// What [`solve`] would take, without regard to the request's limits.
pub(crate) fn estimate(problem: &Problem) -> Result<Cost> {
    let cost = problem.question.cost(problem)?;
    Ok(if problem.request.check { cost + check::cost(problem)? } else { cost })
}

/// The nearest request that is within the limits, or else what makes the problem smaller.
fn remedy(problem: &Problem, cost: Cost) -> String {
    let asked = &problem.request;
    let bare = asked.bare();
    let automatic = Request { method: None, basis: None, ..bare.clone() };
    let decimal = Request { approximate: true, digits: asked.digits.min(15), ..automatic.clone() };
    let way = |words: &str, request: Request| {
        let cost = (request != *asked).then(|| estimate(&problem.with(request)))?.ok()?;
        admit(cost, asked, "").ok()?;
        Some(format!("{words} (about {})", rough_time(cost.seconds())))
    };
    let found = way("Ask for the value alone", bare)
        .or_else(|| way("Use --method auto", automatic))
        .or_else(|| problem.question.remedy(problem))
        .or_else(|| way("Use --approximate --digits 15", decimal));
    let spec = problem.spec();
    // Shards divide the time but not the memory, and nobody has more than some thousands of machines.
    let shards =
        spec.shards && admit(Cost { work: cost.work / 10_000.0, ..cost }, asked, "").is_ok();
    let cut = if shards { ", cut the job with --shard" } else { "" };
    found.unwrap_or_else(|| format!("Lower {}{cut}", spec.sizes))
}
