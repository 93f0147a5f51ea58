//! The parts of an answer, computed one after the other: the value first, and what is dear last.

use std::collections::{HashMap, VecDeque};

use super::cache::{Cache, Solved, magnitude};
use super::gate::{Gate, JobState};
use super::started::Started;
use super::{Handle, Keeper, Wake, Worker, discard};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::problem::{Field, Problem, Request, Rows, with_plan};
use crate::progress::{Progress, Status};
use crate::store::StateFolder;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The number, or one row of a table.
    Value,
    /// Its proven digits, while the exact value waits or is refused.
    Digits,
    Check,
    /// The polynomial, the step polynomial or the quasi-polynomial.
    Formula,
    Contributions,
}

pub(crate) struct Subproblem {
    pub goal: Goal,
    pub problem: Problem,
    pub state: JobState<Solved>,
    /// It waits, and a file holds work on it.
    pub is_begun: bool,
    /// The user has started it, so it is not for the solver's own worker.
    gate: Gate,
    /// The problem at the usual number of digits, unless only digits are asked for. That is what
    /// is solved, so that no exact value is computed twice for its decimal's sake.
    plain: Problem,
    /// An answer that has only to be rounded again.
    exact: Option<Handle<Solved>>,
}

impl Subproblem {
    /// What its next job is to answer.
    fn wanted(&self) -> &Problem {
        if self.exact.is_some() { &self.problem } else { &self.plain }
    }

    /// Takes the state of the job for `problem`.
    fn take(&mut self, problem: &Problem, state: JobState<Solved>) {
        (self.state, self.gate) = match state {
            JobState::Done(done) if *problem != self.problem => {
                self.exact = Some(done);
                (JobState::Queued, Gate::default())
            }
            state => (state, self.gate),
        };
    }

    fn work(&self) -> impl FnOnce(&Problem, &Progress) -> Result<JobState<Solved>> + use<> {
        let (gate, exact) = (self.gate, self.exact.clone());
        move |problem, progress| {
            #[cfg(test)]
            crate::workbench::tests::sabotage(problem);
            if let Some(answer) = exact.and_then(|exact| exact.answer.rounded_for(problem)) {
                return Ok(JobState::Done(Solved::new(answer).into()));
            }
            with_plan(problem, progress, |plan| {
                gate.pass(plan.cost, problem, || Ok(Solved::new(plan.solve(progress)?)))
            })
        }
    }
}

pub(crate) struct Solver {
    /// The values come first: one, or one for each row of a table.
    slots: Vec<Subproblem>,
    rows: Option<Rows>,
    worker: Worker<Problem, JobState<Solved>>,
    started: Started<Problem, Solved>,
    pub keeper: Keeper,
    cache: Cache,
    arrived: Option<Arrivals>,
}

/// The contributions of a running job so far.
struct Arrivals {
    problem: Problem,
    values: HashMap<u64, Rational>,
    /// The logarithm of the largest.
    largest: f64,
}

/// The problem that asks for the value alone.
pub(crate) fn bare(problem: &Problem) -> Problem {
    problem.with(problem.request.bare())
}

/// The problem by which the value is computed. A kind of basis is for the list and its residues:
/// it would force their engine on the value, so it counts only once an engine is named.
pub(crate) fn for_value(problem: &Problem) -> Problem {
    let basis = problem.request.basis.filter(|_| problem.request.method.is_some());
    problem.with(Request { basis, ..problem.request.bare() })
}

/// Whether the answer has a polynomial.
pub(crate) fn has_formula(problem: &Problem) -> bool {
    !problem.request.approximate && problem.question.has_polynomial()
}

fn goals(problem: &Problem, step: bool) -> Vec<(Goal, Problem)> {
    let (asked, bare) = (&problem.request, for_value(problem).request);
    let step = step && problem.spec().takes(Field::Step);
    let jump_to = asked.jump_to.clone().filter(|_| !step);
    let formula = Request { step, polynomial: !step, jump_to, ..bare.clone() };
    let is_plain = !asked.approximate && problem.question.in_letters().is_none();
    let has_shares = is_plain && problem.spec().takes(Field::Contributions);
    let has_digits = is_plain && problem.spec().takes(Field::Approximate);
    let digits = asked.digits.min(Request::default().digits);
    let shares = Request { contributions: true, method: None, ..asked.bare() };
    let rough = Request { approximate: true, digits, method: None, basis: None, ..bare.clone() };
    let goals = [
        (true, Goal::Value, bare.clone()),
        (has_digits, Goal::Digits, rough),
        (has_formula(problem), Goal::Formula, formula),
        (asked.check, Goal::Check, Request { check: true, ..bare }),
        (has_shares, Goal::Contributions, shares),
    ];
    let wanted = goals.into_iter().filter(|goal| goal.0);
    wanted.map(|(_, goal, request)| (goal, problem.with(request))).collect()
}

impl Solver {
    pub fn new(wake: &Wake, folder: Option<StateFolder>) -> Self {
        Self {
            slots: Vec::new(),
            rows: None,
            worker: Worker::parallel(wake),
            started: Started::new(wake),
            keeper: Keeper::new(folder),
            cache: Cache::default(),
            arrived: None,
        }
    }

    /// Turns to another problem, or to none. A part that both have goes on as it is.
    pub fn pose(&mut self, problem: Option<&Problem>, step: bool) {
        let mut old: HashMap<_, _> = self.slots.drain(..).map(|s| (s.plain.clone(), s)).collect();
        self.rows = problem.and_then(Problem::rows);
        let goals = match &self.rows {
            Some(rows) => rows.rows.iter().map(|row| (Goal::Value, row.problem.clone())).collect(),
            None => problem.map_or(Vec::new(), |problem| goals(problem, step)),
        };
        for (goal, problem) in goals {
            let Request { approximate, digits, .. } = problem.request;
            let digits = if approximate { digits } else { Request::default().digits };
            let plain = problem.with(Request { digits, ..problem.request.clone() });
            let (state, gate, exact) = match old.remove(&plain) {
                Some(slot) if slot.problem == problem || slot.state.is_held() => {
                    (slot.state, slot.gate, slot.exact)
                }
                Some(slot) => {
                    (JobState::Queued, Gate::default(), slot.state.value().cloned().or(slot.exact))
                }
                None => (JobState::Queued, Gate::default(), self.cache.get(&plain)),
            };
            let state = match state {
                JobState::Queued => self.cache.get(&problem).map_or(state, JobState::Done),
                state => state,
            };
            let mut slot = Subproblem { goal, problem, state, is_begun: false, gate, plain, exact };
            if matches!(slot.state, JobState::Queued)
                && let Some(state) = self.started.state(|key| key == slot.wanted())
            {
                slot.gate.open = true;
                slot.take(&slot.wanted().clone(), state);
            }
            self.slots.push(slot);
        }
        discard(old);
    }

    /// Whether a part is to be computed as soon as the worker is free.
    fn is_due(&self, slot: &Subproblem) -> bool {
        matches!(slot.state, JobState::Queued)
            && !slot.gate.open
            && match (slot.goal, &self.slots[0].state) {
                (Goal::Value, _) => true,
                (Goal::Digits, value) => {
                    matches!(value, JobState::Waiting(_) | JobState::Stopped(Error::Limit(_)))
                }
                (_, value) => value.value().is_some(),
            }
    }

    /// Says whether a slot was waiting for it.
    fn deliver(&mut self, problem: Problem, outcome: Result<JobState<Solved>>) -> bool {
        let is_begun = matches!(outcome, Ok(JobState::Waiting(_)))
            && self.keeper.path(&problem).is_some_and(|path| path.exists());
        let mut is_wanted = false;
        for slot in self.slots.iter_mut().filter(|slot| *slot.wanted() == problem) {
            slot.take(&problem, JobState::of(Some(&outcome)));
            (slot.is_begun, is_wanted) = (is_begun, true);
        }
        if let Ok(JobState::Done(solved)) = outcome {
            self.cache.insert(problem, solved);
        }
        is_wanted
    }

    /// Takes in what has been computed, and starts the next part. Gives the started jobs that have
    /// ended while the screen shows something else.
    pub fn advance(&mut self) -> Vec<Problem> {
        if let Some((problem, outcome)) = self.worker.take() {
            self.deliver(problem, outcome);
        }
        let mut ended = self.started.advance();
        ended.retain(|problem| {
            let state = self.started.state(|key| key == problem);
            state.is_some_and(|state| !self.deliver(problem.clone(), Ok(state)))
        });
        match self.slots.iter().find(|slot| self.is_due(slot)) {
            Some(slot) => _ = self.worker.want(slot.wanted().clone(), slot.work()),
            None => self.worker.clear(),
        }
        self.take_arrivals();
        ended
    }

    fn take_arrivals(&mut self) {
        let wanted = self.slot(Goal::Contributions).map(Subproblem::wanted);
        let mut jobs = self.started.running().chain(self.worker.key().zip(self.worker.running()));
        let Some((problem, progress)) = jobs.find(|job| Some(job.0) == wanted) else { return };
        if let Some(old) = self.arrived.take_if(|old| old.problem != *problem) {
            discard(old);
        }
        let fresh =
            || Arrivals { problem: problem.clone(), values: HashMap::new(), largest: f64::MIN };
        let arrived = self.arrived.get_or_insert_with(fresh);
        for (index, value) in progress.take_arrivals() {
            arrived.largest = arrived.largest.max(magnitude(&value));
            arrived.values.insert(index, value);
        }
    }

    /// Starts the chosen parts that wait or were stopped.
    pub fn approve(&mut self, chosen: impl Fn(usize, Goal) -> bool) {
        let mut batch = VecDeque::new();
        for (i, slot) in self.slots.iter_mut().enumerate() {
            if !slot.state.is_held() || slot.goal == Goal::Digits || !chosen(i, slot.goal) {
                continue;
            }
            // What was cancelled before it had an estimate gets one first.
            slot.gate.open |= matches!(slot.state, JobState::Waiting(_));
            slot.state = JobState::Queued;
            if slot.gate.open {
                let work = self.keeper.keep(slot.wanted(), Box::new(slot.work()));
                batch.push_back((slot.wanted().clone(), work));
            }
        }
        self.started.start(batch);
    }

    /// Stops the newest of the jobs that the user has started, or else those that run unasked.
    pub fn stop(&mut self, started: bool) {
        if started {
            let stopped = self.started.stop().into_iter();
            return stopped.for_each(|problem| _ = self.deliver(problem, Err(Error::Cancelled)));
        }
        let due: Vec<_> = (0..self.slots.len()).filter(|&i| self.is_due(&self.slots[i])).collect();
        due.into_iter().for_each(|i| self.slots[i].state = JobState::Stopped(Error::Cancelled));
        self.worker.clear();
    }

    /// The job that runs unasked.
    pub fn running(&self) -> Option<&Progress> {
        self.worker.running()
    }

    /// The newest of the jobs that the user has started, and its problem if no slot has that.
    pub fn started(&self) -> Option<(&Progress, Option<&Problem>)> {
        let (problem, progress) = self.started.running().next()?;
        let is_shown = self.slots.iter().any(|slot| slot.wanted() == problem);
        Some((progress, (!is_shown).then_some(problem)))
    }

    /// Of the job that runs unasked. A table of quick rows counts its rows.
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
            None => {
                let wanted = self.slot(Goal::Contributions)?.wanted();
                let arrived = self.arrived.as_ref().filter(|own| own.problem == *wanted)?;
                Some((arrived.values.get(&index)?, arrived.largest))
            }
        }
    }
}
