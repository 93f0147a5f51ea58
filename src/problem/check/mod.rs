//! Computing an answer again, by a route that is independent of the first.

pub(crate) mod agreement;
pub(crate) mod bases;
mod formulas;
mod listed;

pub(crate) use listed::listed;

use super::{Answer, Check, Number, Problem};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::progress::{Cost, Progress};
use crate::theory::direct::{self, Cone};
use crate::theory::route::{RouteLabel, Task};

/// A route is taken at once if its work is within this many seconds, or this many times the work of
/// the answer. If none is, the cheapest is taken, within the second pair.
const MODEST: (f64, f64) = (2.0, 3.0);
const AFFORDABLE: (f64, f64) = (60.0, 20.0);

/// Computes again and compares. `None` means that the route proved no digit.
type Comparison = dyn Fn(&Answer, &Progress) -> Result<Option<Check>>;

/// One independent route to an answer.
pub(crate) struct Recheck {
    pub cost: Cost,
    pub compare: Box<Comparison>,
}

impl Recheck {
    pub fn new(
        cost: Cost,
        compare: impl Fn(&Answer, &Progress) -> Result<Option<Check>> + 'static,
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

/// A problem whose checks are being planned, with the route that answers it and the estimate of that.
#[derive(Clone, Copy)]
pub(crate) struct Taken<'a> {
    pub problem: &'a Problem,
    pub route: Option<&'static RouteLabel>,
    pub cost: Cost,
    pub progress: &'a Progress,
}

impl<'a> Taken<'a> {
    pub fn of(problem: &'a Problem, task: &Task<Answer>, progress: &'a Progress) -> Self {
        Self { problem, route: task.route, cost: task.cost, progress }
    }

    /// In the order in which they are tried.
    fn affordable(self) -> Vec<Recheck> {
        let allowance = self.problem.request.allowance();
        if !allowance.admits(self.cost) {
            return Vec::new();
        }
        let within = |(seconds, times): (f64, f64), route: &Recheck| {
            route.cost.work.is_finite() && route.cost.work <= seconds.max(times * self.cost.work)
        };
        let all = self.problem.question.clone().rechecks(self).into_iter();
        let all = all.filter(|r| within(AFFORDABLE, r) && allowance.admits(self.cost + r.cost));
        let (mut routes, dear): (Vec<_>, Vec<_>) = all.partition(|route| within(MODEST, route));
        routes.extend(cheapest_first(dear));
        routes
    }

    /// Of [`confirm`](Self::confirm).
    pub(super) fn least_cost(self) -> Cost {
        cheapest_first(self.affordable()).first().map_or(Cost::default(), |first| first.cost)
    }

    /// Checks that a formula gives this value for the problem: by the cheapest exact route, or else by
    /// the cheapest that proves digits. A disagreement is that of `what` with `other`.
    pub(super) fn confirm(self, value: Rational, what: &str, other: &str) -> Result<Option<Check>> {
        let (mut claim, mut rough) = (Answer::empty(self.problem, ""), None);
        claim.add_value("value", Number::new(value, 0, &self.problem.request));
        for route in cheapest_first(self.affordable()) {
            match (route.compare)(&claim, self.progress) {
                Ok(Some(check)) if check.digits.is_none() => return Ok(Some(check)),
                Err(Error::Failed(_)) => return Err(agreement::disagreement(what, other)),
                outcome => rough = rough.or(outcome?),
            }
        }
        Ok(rough)
    }
}

fn cheapest_first(mut routes: Vec<Recheck>) -> Vec<Recheck> {
    routes.sort_by(|a, b| a.cost.work.total_cmp(&b.cost.work));
    routes
}

impl Check {
    pub(crate) fn exact(route: impl Into<String>) -> Self {
        Self { route: route.into(), digits: None }
    }

    /// Its first route, without what was compared: `by residues`.
    pub(super) fn how(&self) -> &str {
        self.route.trim_start_matches("the value ").split(", and").next().unwrap_or_default()
    }
}

/// The affordable routes that check an answer.
#[derive(Default)]
pub(crate) struct Checks {
    routes: Vec<Recheck>,
    pub cost: Cost,
}

impl Checks {
    /// None unless the problem asks for a check.
    pub fn asked(taken: Taken) -> Result<Self> {
        let request = &taken.problem.request;
        if request.check && !request.explain { Self::of(taken) } else { Ok(Self::default()) }
    }

    pub fn of(taken: Taken) -> Result<Self> {
        let routes = taken.affordable();
        let Some(first) = routes.first() else { return Ok(Self::default()) };
        Ok(Self { cost: first.cost + formulas::cost(taken.problem, taken.progress)?, routes })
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
