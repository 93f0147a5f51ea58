//! From a problem to its answer.

use std::time::Duration;

use super::check;
use super::verlinde;
use super::volume::{self, Volume};
use super::zeta;
use super::{Answer, Number, Problem, Question, Request, budget, series};
use crate::error::{Error, Result};
use crate::lie::{Factor, Family};
use crate::moduli::mzv;
use crate::progress::{Cost, Progress};

/// Computes the answer, on the current `rayon` thread pool.
///
/// A job whose estimate is past the problem's time or memory limit is refused before it starts.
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
    if budget::admit(cost, &problem.request, "").is_err() {
        budget::admit(cost, &problem.request, &remedy(problem, cost))?;
    }
    progress.expect(Duration::try_from_secs_f64(cost.seconds()).unwrap_or(Duration::MAX));
    progress.check()?;
    let request = &problem.request;
    let mut answer = match &problem.question {
        Question::Volume { group, genus, markings } => {
            Volume::new(group, *genus, markings, request).answer(problem, progress)?
        }
        Question::Series { at, .. } => series::answer(problem, at, progress)?,
        Question::Zeta { .. } => zeta::answer(problem, progress)?,
        Question::Mzv { depth, exponent } => {
            let too_high = || Error::Limit("the power of π is past 2^32".into());
            let pi_power = depth.checked_mul(*exponent).ok_or_else(too_high)?;
            let number = Number::new(mzv::value(*depth, *exponent, progress)?, pi_power, request);
            Answer { number: Some(number), ..Answer::empty(problem, "recurrence") }
        }
        Question::Verlinde { .. } => verlinde::answer(problem, progress)?,
        Question::Table { entries } => volume::table(problem, entries, progress)?,
    };
    let c1 = |factor: &Factor| Some(*factor) == Factor::new(Family::C, 1);
    if problem.question.group().is_some_and(|group| group.factors.iter().any(c1)) {
        answer.notes.push("Sp(2) is taken as C1, which is SU(2). For C2, write Sp(4).".into());
    }
    if request.check {
        answer.check = check::run(&answer, progress)?;
        if answer.check.is_none() {
            answer
                .notes
                .push("This answer was not checked: no affordable independent route proves a digit of it.".into());
        }
    }
    Ok(answer)
}

/// What [`solve`] would take, without regard to the request's limits.
pub(crate) fn estimate(problem: &Problem) -> Result<Cost> {
    let request = &problem.request;
    let cost = match &problem.question {
        Question::Volume { group, genus, markings } => {
            Volume::new(group, *genus, markings, request).cost(problem)?
        }
        Question::Series { .. } => series::cost(problem)?,
        Question::Zeta { .. } => zeta::cost(problem)?,
        Question::Mzv { depth, exponent } => mzv::cost(*depth, *exponent),
        Question::Verlinde { .. } => verlinde::cost(problem)?,
        Question::Table { entries } => volume::table_cost(entries, request)?,
    };
    Ok(if request.check { cost + check::cost(problem)? } else { cost })
}

/// The nearest request that is within the limits, or else what makes the problem smaller.
fn remedy(problem: &Problem, cost: Cost) -> String {
    let asked = &problem.request;
    let bare = asked.bare();
    let automatic = Request { method: None, basis: None, ..bare.clone() };
    let decimal = Request { approximate: true, digits: asked.digits.min(15), ..automatic.clone() };
    let ways = [
        ("Ask for the value alone", bare),
        ("Use --method auto", automatic),
        ("Use --approximate --digits 15", decimal),
    ];
    for (way, request) in ways.into_iter().filter(|(_, request)| request != asked) {
        if request.approximate && matches!(problem.question, Question::Zeta { .. }) {
            break;
        }
        let cheaper = Problem { request, ..problem.clone() };
        if let Some(cost) =
            estimate(&cheaper).ok().filter(|&cost| budget::admit(cost, asked, "").is_ok())
        {
            return format!("{way} (about {})", budget::rough_time(cost.seconds()));
        }
    }
    if let Some(fewer_digits) = zeta::remedy(problem) {
        return fewer_digits;
    }
    let smaller = match problem.question {
        Question::Volume { .. } | Question::Table { .. } => "Lower the rank or the genus",
        Question::Verlinde { .. } => "Lower the rank, the level or the genus",
        Question::Mzv { .. } => return "Lower the depth or the exponent".into(),
        _ => "Lower the rank or the exponents",
    };
    // Shards divide the time but not the memory, and nobody has more than some thousands of machines.
    match budget::admit(Cost { work: cost.work / 10_000.0, ..cost }, asked, "") {
        Ok(()) => format!("{smaller}, cut the job with --shard"),
        Err(_) => smaller.into(),
    }
}
