//! Computing an answer again, by a route that is independent of the first.

pub(crate) mod agreement;
pub(crate) mod bases;
pub(crate) mod engines;
mod formulas;

use super::{Answer, Check, Problem, admit};
use crate::error::Result;
use crate::progress::{Cost, Progress};

/// A route is taken at once if its work is within this many seconds, or this many times the work of
/// the answer. If none is, the cheapest is taken, within the second pair.
const MODEST: (f64, f64) = (2.0, 3.0);
const AFFORDABLE: (f64, f64) = (60.0, 20.0);

/// Computes again and compares. `None` means that the route proved no digit.
type Comparison<'a> = Box<dyn Fn(&Answer, &Progress) -> Result<Option<Check>> + 'a>;

/// One independent route to an answer.
pub(crate) struct Recheck<'a> {
    pub cost: Cost,
    pub compare: Comparison<'a>,
}

impl<'a> Recheck<'a> {
    pub fn new(
        cost: Cost,
        compare: impl Fn(&Answer, &Progress) -> Result<Option<Check>> + 'a,
    ) -> Self {
        Self { cost, compare: Box::new(compare) }
    }
}

/// `None` if no independent route is affordable. A disagreement is an error.
pub(crate) fn run(answer: &Answer, progress: &Progress) -> Result<Option<Check>> {
    if !answer.problem.question.can_check(answer, progress)? {
        return Ok(None);
    }
    for route in affordable(&answer.problem)? {
        if let Some(mut check) = (route.compare)(answer, progress)? {
            for phrase in formulas::run(answer, progress)? {
                check.route += &format!("; and {phrase}");
            }
            return Ok(Some(check));
        }
    }
    Ok(None)
}

pub(crate) fn cost(problem: &Problem) -> Result<Cost> {
    let Some(first) = affordable(problem)?.first().map(|route| route.cost) else {
        return Ok(Cost::default());
    };
    Ok(first + formulas::cost(problem)?)
}

/// The routes in the order in which they are tried.
fn affordable(problem: &Problem) -> Result<Vec<Recheck<'_>>> {
    let routes = problem.question.rechecks(problem);
    if routes.is_empty() {
        return Ok(routes);
    }
    let first = problem.question.cost(problem)?;
    let within = |(seconds, times): (f64, f64), route: &Recheck| {
        route.cost.work.is_finite() && route.cost.work <= seconds.max(times * first.work)
    };
    let admitted = |route: &Recheck| admit(first + route.cost, &problem.request, "").is_ok();
    let all = routes.into_iter().filter(|r| within(AFFORDABLE, r) && admitted(r));
    let (mut modest, mut dear): (Vec<_>, Vec<_>) = all.partition(|route| within(MODEST, route));
    dear.sort_by(|a, b| a.cost.work.total_cmp(&b.cost.work));
    modest.append(&mut dear);
    Ok(modest)
}
