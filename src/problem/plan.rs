//! From a problem to its answer: one plan, which is made inside the limits and then run.

use std::time::Duration;

use super::check::{Checks, Taken};
use super::{Answer, Problem, admit, advice, explanation};
use crate::error::Result;
use crate::lie::{Factor, Family};
use crate::progress::{Cost, Progress};
use crate::theory::route::Task;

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
    with_plan(problem, progress, |plan| plan.solve(progress))
}

/// Plans a job and hands the plan to `then`, both under the watch on the problem's limits.
pub(crate) fn with_plan<T>(
    problem: &Problem,
    progress: &Progress,
    then: impl FnOnce(&Plan) -> Result<T>,
) -> Result<T> {
    progress.planning_within(problem.request.allowance(), || then(&Plan::of(problem, progress)?))
}

/// What [`solve`] would take, without regard to the request's limits.
pub(crate) fn estimate(problem: &Problem) -> Result<Cost> {
    Ok(Plan::of(problem, &Progress::new())?.cost)
}

/// The route to an answer, and those that check it.
pub(crate) struct Plan<'a> {
    problem: &'a Problem,
    task: Task<Answer>,
    checks: Checks,
    pub cost: Cost,
}

impl Problem {
    /// The work for the answer, without its check and without regard to the limits.
    pub(crate) fn task(&self, progress: &Progress) -> Result<Task<Answer>> {
        let task = self.question.clone().plan(self, progress)?;
        let route = task.route.map(|label| label.name);
        Ok(task.map(move |answer| Ok(Answer { route, ..answer })))
    }
}

impl<'a> Plan<'a> {
    pub fn of(problem: &'a Problem, progress: &Progress) -> Result<Self> {
        let task = match problem.request.explain {
            true => Task::ready(Ok(explanation::of(problem, progress)?)),
            false => problem.task(progress).map_err(|error| advice::on_method(problem, error))?,
        };
        let checks = Checks::asked(Taken::of(problem, &task, progress))?;
        Ok(Self { problem, cost: task.cost + checks.cost, task, checks })
    }

    /// Refuses the job if it is past its limits, and else runs it.
    pub fn solve(&self, progress: &Progress) -> Result<Answer> {
        let Self { problem, task, checks, .. } = self;
        let cost = Cost { work: self.cost.work * progress.own_share(), ..self.cost };
        if !problem.request.allowance().admits(cost) {
            admit(cost, &problem.request, &advice::remedy(problem, task, progress))?;
        }
        progress.start_clock();
        progress.expect(Duration::try_from_secs_f64(cost.seconds()).unwrap_or(Duration::MAX));
        progress.check()?;
        let mut answer = task.run(progress)?;
        answer.notes.extend(problem.remarks.iter().cloned());
        let c1 = |factor: &Factor| Some(*factor) == Factor::new(Family::C, 1);
        if problem.question.group().is_some_and(|group| group.factors.iter().any(c1)) {
            answer.note("Sp(2) is taken as C1, which is SU(2). For C2, write Sp(4).");
        }
        if problem.request.check && !problem.request.explain {
            answer.check = checks.run(&answer, progress)?.or(answer.check);
            if answer.check.is_none() {
                answer.note("This answer was not checked: no affordable independent route proves a digit of it.");
            }
        }
        Ok(answer)
    }
}
