//! Computing an answer again, by a route that is independent of the first.

pub(crate) mod agreement;
pub(crate) mod bases;
mod formulas;
mod listed;

pub(crate) use listed::listed;

use super::{Answer, Check, Problem};
use crate::error::Result;
use crate::progress::{Cost, Progress};
use crate::theory::direct::{self, Cone};
use crate::theory::route::{RouteLabel, Task};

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

    /// The answer is 2^`log2_factor` times the direct sum over the cone.
    pub fn summed(cone: Cone, log2_factor: f64) -> Self {
        Self::new(direct::COST, move |answer, progress| {
            let mut sum = cone.sum(progress)?;
            sum.log2_scale += log2_factor;
            agreement::with_direct(answer, &sum)
        })
    }
}

/// The route that gives the answer, and its estimate.
#[derive(Clone, Copy)]
pub(crate) struct Taken {
    pub route: Option<&'static RouteLabel>,
    pub cost: Cost,
}

/// The affordable routes that check an answer, in the order in which they are tried.
pub(crate) struct Checks<'a> {
    problem: &'a Problem,
    pub(super) routes: Vec<Recheck<'a>>,
}

impl<'a> Checks<'a> {
    /// For the answer that `task` gives; none unless the problem asks for a check.
    pub fn asked(problem: &'a Problem, task: &Task<Answer>, progress: &Progress) -> Self {
        match problem.request.check && !problem.request.explain {
            true => Self::of(problem, task, progress),
            false => Self { problem, routes: Vec::new() },
        }
    }

    pub fn of(problem: &'a Problem, task: &Task<Answer>, progress: &Progress) -> Self {
        let (first, allowance) = (task.cost, problem.request.allowance());
        if !allowance.admits(first) {
            return Self { problem, routes: Vec::new() };
        }
        let taken = Taken { route: task.route, cost: first };
        let within = |(seconds, times): (f64, f64), route: &Recheck| {
            route.cost.work.is_finite() && route.cost.work <= seconds.max(times * first.work)
        };
        let all = problem.question.rechecks(problem, taken, progress).into_iter();
        let all = all.filter(|r| within(AFFORDABLE, r) && allowance.admits(first + r.cost));
        let (mut routes, mut dear): (Vec<_>, Vec<_>) = all.partition(|route| within(MODEST, route));
        dear.sort_by(|a, b| a.cost.work.total_cmp(&b.cost.work));
        routes.append(&mut dear);
        Self { problem, routes }
    }

    pub fn cost(&self, progress: &Progress) -> Result<Cost> {
        let Some(first) = self.routes.first() else { return Ok(Cost::default()) };
        Ok(first.cost + formulas::cost(self.problem, progress)?)
    }

    /// `None` if no route proves a digit. A disagreement is an error.
    pub fn run(&self, answer: &Answer, progress: &Progress) -> Result<Option<Check>> {
        for route in &self.routes {
            if let Some(mut check) = (route.compare)(answer, progress)? {
                for phrase in formulas::run(answer, progress)? {
                    check.route += &format!("; and {phrase}");
                }
                return Ok(Some(check));
            }
        }
        Ok(None)
    }
}
