//! The parts of an answer, computed one after the other: the value first, and what is dear last.

use std::collections::HashMap;

use super::cache::{Cache, Solved, magnitude};
use super::gate::{Gate, JobState};
use super::worker::{Handle, Wake, Worker};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::problem::{Field, Problem, Request, Rows, estimate, solve};
use crate::progress::{Progress, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The number, or one row of a table.
    Value,
    Check,
    /// The polynomial, the step polynomial or the quasi-polynomial.
    Formula,
    Contributions,
}

pub(crate) struct Subproblem {
    pub goal: Goal,
    pub problem: Problem,
    pub state: JobState<Solved>,
    gate: Gate,
}

pub(crate) struct Solver {
    /// The values come first: one, or one for each row of a table.
    slots: Vec<Subproblem>,
    rows: Option<Rows>,
    worker: Worker<(Problem, Gate), JobState<Solved>>,
    cache: Cache,
    /// The contributions of the running job so far, and the logarithm of the largest.
    arrived: (HashMap<u64, Rational>, f64),
}

/// The problem that asks for the value alone.
pub(crate) fn bare(problem: &Problem) -> Problem {
    problem.with(problem.request.bare())
}

/// Whether the answer has a polynomial.
pub(crate) fn has_formula(problem: &Problem) -> bool {
    !problem.request.approximate && problem.question.has_polynomial()
}

fn goals(problem: &Problem, step: bool) -> Vec<(Goal, Problem)> {
    let (asked, bare) = (&problem.request, problem.request.bare());
    let step = step && problem.spec().takes(Field::Step);
    let jump_to = asked.jump_to.clone().filter(|_| !step);
    let formula = Request { step, polynomial: !step, jump_to, ..bare.clone() };
    let has_shares = !asked.approximate && problem.spec().takes(Field::Contributions);
    let goals = [
        (true, Goal::Value, bare.clone()),
        (has_formula(problem), Goal::Formula, formula),
        (asked.check, Goal::Check, Request { check: true, ..bare.clone() }),
        (has_shares, Goal::Contributions, Request { contributions: true, method: None, ..bare }),
    ];
    let wanted = goals.into_iter().filter(|goal| goal.0);
    wanted.map(|(_, goal, request)| (goal, problem.with(request))).collect()
}

fn work((problem, gate): &(Problem, Gate), progress: &Progress) -> Result<JobState<Solved>> {
    #[cfg(test)]
    crate::workbench::tests::sabotage(problem);
    gate.pass(estimate(problem)?, problem, || Ok(Solved::new(solve(problem, progress)?)))
}

impl Solver {
    pub fn new(wake: &Wake) -> Self {
        let (worker, arrived) = (Worker::parallel(wake), (HashMap::new(), f64::MIN));
        Self { slots: Vec::new(), rows: None, worker, cache: Cache::default(), arrived }
    }

    /// Turns to another problem, or to none. A part that both have goes on as it is.
    pub fn pose(&mut self, problem: Option<&Problem>, step: bool) {
        let mut old: HashMap<_, _> = self.slots.drain(..).map(|s| (s.problem.clone(), s)).collect();
        self.rows = problem.and_then(Problem::rows);
        let goals = match &self.rows {
            Some(rows) => rows.rows.iter().map(|row| (Goal::Value, row.problem.clone())).collect(),
            None => problem.map_or(Vec::new(), |problem| goals(problem, step)),
        };
        for (goal, problem) in goals {
            self.slots.push(old.remove(&problem).unwrap_or_else(|| {
                let state = self.cache.get(&problem).map_or(JobState::Queued, JobState::Done);
                Subproblem { goal, problem, state, gate: Gate::default() }
            }));
        }
        self.worker.discard(old);
    }

    /// Takes in what has been computed, and starts the next part.
    pub fn advance(&mut self) {
        if let Some(((problem, _), outcome)) = self.worker.take() {
            for slot in self.slots.iter_mut().filter(|slot| slot.problem == problem) {
                slot.state = JobState::of(Some(&outcome));
            }
            if let Ok(JobState::Done(solved)) = outcome {
                let evicted = self.cache.insert(problem, solved);
                self.worker.discard(evicted);
            }
        }
        let has_value = self.solved(Goal::Value).is_some();
        let mut queued = self.slots.iter().filter(|slot| matches!(slot.state, JobState::Queued));
        let next = queued.find(|slot| slot.goal == Goal::Value || has_value);
        let next = next.map(|slot| (slot.problem.clone(), slot.gate));
        if self.worker.key() != next.as_ref() && !self.arrived.0.is_empty() {
            self.worker.discard(std::mem::replace(&mut self.arrived, (HashMap::new(), f64::MIN)));
        }
        match next {
            Some(key) => _ = self.worker.want(key, work),
            None => self.worker.clear(),
        }
        for (index, value) in self.worker.running().map_or(Vec::new(), Progress::take_arrivals) {
            self.arrived.1 = self.arrived.1.max(magnitude(&value));
            self.arrived.0.insert(index, value);
        }
    }

    /// Starts the chosen parts that wait or were cancelled. Says whether there were any.
    pub fn approve(&mut self, chosen: impl Fn(usize, Goal) -> bool) -> bool {
        let mut any = false;
        for (i, slot) in self.slots.iter_mut().enumerate() {
            if slot.state.is_held() && chosen(i, slot.goal) {
                // What was cancelled before it had an estimate gets one first.
                slot.gate.open |= matches!(slot.state, JobState::Waiting(_));
                (slot.state, any) = (JobState::Queued, true);
            }
        }
        any
    }

    pub fn cancel(&mut self) {
        // The other parts wait for a value that has not come, so they need no stopping.
        let has_value = self.solved(Goal::Value).is_some();
        let queued = self.slots.iter_mut().filter(|slot| matches!(slot.state, JobState::Queued));
        for slot in queued.filter(|slot| slot.goal == Goal::Value || has_value) {
            slot.state = JobState::Stopped(Error::Cancelled);
        }
    }

    pub fn running(&self) -> Option<&Progress> {
        self.worker.running()
    }

    /// A table of quick rows counts its rows.
    pub fn status(&self) -> Option<Status> {
        let status = self.running()?.status();
        if self.rows.is_none() || status.remaining.is_some_and(|left| left.as_secs() >= 2) {
            return Some(status);
        }
        let (done, total) = (self.count_done() as u64, self.slots.len() as u64);
        Some(Status { phase: "table", unit: "rows", done, total, remaining: None })
    }

    pub fn count_done(&self) -> usize {
        self.slots.iter().filter_map(|slot| slot.state.value()).count()
    }

    pub fn is_held(&self, goal: Goal) -> bool {
        self.slot(goal).is_some_and(|slot| slot.state.is_held())
    }

    /// The rows of a table, one for each of the [`slots`](Self::slots).
    pub fn rows(&self) -> Option<&Rows> {
        self.rows.as_ref()
    }

    pub fn slots(&self) -> &[Subproblem] {
        &self.slots
    }

    pub fn slot(&self, goal: Goal) -> Option<&Subproblem> {
        self.slots.iter().find(|slot| slot.goal == goal)
    }

    pub fn solved(&self, goal: Goal) -> Option<&Handle<Solved>> {
        self.slot(goal)?.state.value()
    }

    /// The error of a check that disagrees. The answer is then withheld.
    pub fn dispute(&self) -> Option<&Error> {
        match &self.slot(Goal::Check)?.state {
            JobState::Stopped(error @ Error::Failed(_)) => Some(error),
            _ => None,
        }
    }

    pub fn cached(&mut self, problem: &Problem) -> Option<Handle<Solved>> {
        self.cache.get(problem)
    }

    /// The contribution of a basis if it is known yet, and the logarithm of the largest one.
    pub fn contribution(&self, index: u64) -> Option<(&Rational, f64)> {
        match self.solved(Goal::Contributions) {
            Some(solved) => {
                let share = solved.answer.contributions().get(usize::try_from(index).ok()?)?;
                Some((&share.value, solved.largest))
            }
            None => Some((self.arrived.0.get(&index)?, self.arrived.1)),
        }
    }
}
