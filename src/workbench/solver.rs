//! The parts of an answer, computed one after the other: the value first, and what is dear last.

use std::collections::HashMap;

use super::cache::Cache;
use super::worker::{Shared, Wake, Worker};
use crate::error::{Error, Result};
use crate::exact::{Formula, Rational};
use crate::problem::{Answer, Problem, Question, Request, estimate, solve};
use crate::progress::{Cost, Progress};

/// A job that is estimated past either of these waits to be started.
const PROMPT_SECONDS: f64 = 3.0;
const PROMPT_BYTES: f64 = 1e9;

pub(super) fn is_dear(cost: Cost) -> bool {
    cost.seconds() > PROMPT_SECONDS || cost.bytes > PROMPT_BYTES
}

/// Whether to ask first. A job that is past the time limit is left to be refused with its remedy.
pub(super) fn must_ask(cost: Cost, problem: &Problem) -> bool {
    is_dear(cost) && cost.seconds() <= problem.request.allowed_time().as_secs_f64()
}

/// What a job gives that may turn out too dear to start unasked.
pub(super) enum Priced<T> {
    Paid(Shared<T>),
    Dear(Cost),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    /// The number, or one row of a table.
    Value,
    Check,
    /// The polynomial, the step polynomial or the quasi-polynomial.
    Formula,
    Contributions,
}

pub(super) enum Standing {
    Queued,
    Waiting(Cost),
    /// Failed or cancelled.
    Stopped(Error),
    Done(Shared<Solved>),
}

pub(super) struct Slot {
    pub part: Part,
    pub problem: Problem,
    pub standing: Standing,
    approved: bool,
}

/// An answer, with what the drawing thread has no time to work out.
pub(super) struct Solved {
    pub answer: Answer,
    /// Roughly the memory that it holds.
    pub bytes: usize,
    /// The binary logarithm of the largest contribution's size.
    pub largest: f64,
}

pub(super) struct Solver {
    /// The values come first: one, or one for each row of a table.
    slots: Vec<Slot>,
    worker: Worker<(Problem, bool), Priced<Solved>>,
    cache: Cache,
    /// The contributions of the running job so far, and the logarithm of the largest.
    arrived: (HashMap<u64, Rational>, f64),
}

impl Solved {
    pub fn new(answer: Answer) -> Self {
        let size = |x: &Rational| 96 + ((x.numer().bits() + x.denom().bits()) / 8) as usize;
        let formula = |formula: &Formula| -> usize {
            let terms = formula.polynomial.numerators();
            let sides = formula.region.iter().chain(&formula.fractional_parts);
            terms.map(|(powers, c)| 96 + 4 * powers.len() + c.bits() as usize / 8).sum::<usize>()
                + sides.flat_map(|side| &side.linear).map(size).sum::<usize>()
        };
        let quasi = answer.quasi_polynomial.iter().map(|q| q.branches.len() * formula(&q.formula));
        let formulas = [&answer.polynomial, &answer.step, &answer.jump].into_iter().flatten();
        let shares = answer.contributions.iter();
        let numbers = answer.number.iter().chain(answer.rows.iter().map(|row| &row.number));
        let bytes = (formulas.map(formula).chain(quasi))
            .chain(shares.clone().map(|share| size(&share.value) + 56 * share.basis.len()))
            .chain(numbers.map(|n| n.decimal.len() + n.value.as_ref().map_or(0, size)))
            .sum();
        let largest = shares.map(|share| magnitude(&share.value)).fold(f64::MIN, f64::max);
        Self { answer, bytes, largest }
    }
}

/// log₂ |x|, and the least float for 0.
pub(super) fn magnitude(x: &Rational) -> f64 {
    if x.is_zero() { f64::MIN } else { x.log2() }
}

impl Slot {
    pub fn solved(&self) -> Option<&Shared<Solved>> {
        if let Standing::Done(solved) = &self.standing { Some(solved) } else { None }
    }

    /// Whether it would start if it were asked to.
    pub fn is_held(&self) -> bool {
        matches!(self.standing, Standing::Waiting(_) | Standing::Stopped(Error::Cancelled))
    }
}

/// The problem that asks for the value alone.
pub(super) fn bare(problem: &Problem) -> Problem {
    Problem { question: problem.question.clone(), request: problem.request.bare() }
}

/// Whether the answer has a polynomial.
pub(super) fn has_formula(problem: &Problem) -> bool {
    !problem.request.approximate
        && match &problem.question {
            Question::Volume { markings, .. } => !markings.is_empty(),
            Question::Series { .. } | Question::Verlinde { .. } => true,
            _ => false,
        }
}

fn parts(problem: &Problem, step: bool) -> Vec<(Part, Problem)> {
    let (value, asked) = (bare(problem), &problem.request);
    if let Question::Table { entries } = &problem.question {
        let request = Request { check: asked.check, ..value.request };
        let row = |entry| Question::Table { entries: vec![entry] };
        let row = |entry| (Part::Value, Problem { question: row(entry), request: request.clone() });
        return entries.iter().cloned().map(row).collect();
    }
    let mut parts = vec![(Part::Value, value.clone())];
    let mut add = |part, ask: &dyn Fn(&mut Request)| {
        let mut problem = value.clone();
        ask(&mut problem.request);
        parts.push((part, problem));
    };
    if has_formula(problem) {
        // One answer holds every form of a quasi-polynomial.
        let step = step && matches!(problem.question, Question::Series { .. });
        add(Part::Formula, &|request| {
            (request.step, request.polynomial) = (step, !step);
            request.jump_to = asked.jump_to.clone().filter(|_| !step);
        });
    }
    if asked.check {
        add(Part::Check, &|request| request.check = true);
    }
    if !asked.approximate
        && !matches!(problem.question, Question::Mzv { .. } | Question::Verlinde { .. })
    {
        add(Part::Contributions, &|request| (request.contributions, request.method) = (true, None));
    }
    parts
}

fn work(problem: &Problem, approved: bool, progress: &Progress) -> Result<Priced<Solved>> {
    #[cfg(test)]
    super::tests::sabotage(problem);
    if !approved {
        let cost = estimate(problem)?;
        if must_ask(cost, problem) {
            return Ok(Priced::Dear(cost));
        }
    }
    Ok(Priced::Paid(Solved::new(solve(problem, progress)?).into()))
}

impl Solver {
    pub fn new(wake: &Wake) -> Self {
        let (worker, arrived) = (Worker::parallel(wake), (HashMap::new(), f64::MIN));
        Self { slots: Vec::new(), worker, cache: Cache::default(), arrived }
    }

    /// Turns to another problem, or to none. A part that both have goes on as it is.
    pub fn pose(&mut self, problem: Option<&Problem>, step: bool) {
        let mut old: HashMap<_, _> = self.slots.drain(..).map(|s| (s.problem.clone(), s)).collect();
        for (part, problem) in problem.map_or(Vec::new(), |problem| parts(problem, step)) {
            self.slots.push(old.remove(&problem).unwrap_or_else(|| {
                let standing = self.cache.get(&problem).map_or(Standing::Queued, Standing::Done);
                Slot { part, problem, standing, approved: false }
            }));
        }
        self.worker.discard(old);
    }

    /// Takes in what has been computed, and starts the next part.
    pub fn advance(&mut self) {
        if let Some(((problem, _), outcome)) = self.worker.take() {
            for slot in self.slots.iter_mut().filter(|slot| slot.problem == problem) {
                slot.standing = match &outcome {
                    Ok(Priced::Paid(solved)) => Standing::Done(solved.clone()),
                    Ok(Priced::Dear(cost)) => Standing::Waiting(*cost),
                    Err(error) => Standing::Stopped(error.clone()),
                };
            }
            if let Ok(Priced::Paid(solved)) = outcome {
                let evicted = self.cache.insert(problem, solved);
                self.worker.discard(evicted);
            }
        }
        let has_value = self.solved(Part::Value).is_some();
        let mut queued = self.slots.iter().filter(|slot| matches!(slot.standing, Standing::Queued));
        let next = queued.find(|slot| slot.part == Part::Value || has_value);
        let next = next.map(|slot| (slot.problem.clone(), slot.approved));
        if self.worker.key() != next.as_ref() && !self.arrived.0.is_empty() {
            self.worker.discard(std::mem::replace(&mut self.arrived, (HashMap::new(), f64::MIN)));
        }
        match next {
            Some(key) => self.worker.want(key, |key| {
                let (problem, approved) = key.clone();
                move |progress| work(&problem, approved, progress)
            }),
            None => self.worker.clear(),
        }
        for (index, value) in self.worker.running().map_or(Vec::new(), Progress::take_arrivals) {
            self.arrived.1 = self.arrived.1.max(magnitude(&value));
            self.arrived.0.insert(index, value);
        }
    }

    /// Starts the chosen parts that wait or were cancelled. Says whether there were any.
    pub fn approve(&mut self, chosen: impl Fn(usize, Part) -> bool) -> bool {
        let mut any = false;
        for (i, slot) in self.slots.iter_mut().enumerate() {
            if slot.is_held() && chosen(i, slot.part) {
                // What was cancelled before it had an estimate gets one first.
                slot.approved |= matches!(slot.standing, Standing::Waiting(_));
                (slot.standing, any) = (Standing::Queued, true);
            }
        }
        any
    }

    pub fn cancel(&mut self) {
        // The other parts wait for a value that has not come, so they need no stopping.
        let has_value = self.solved(Part::Value).is_some();
        let queued = self.slots.iter_mut().filter(|slot| matches!(slot.standing, Standing::Queued));
        for slot in queued.filter(|slot| slot.part == Part::Value || has_value) {
            slot.standing = Standing::Stopped(Error::Cancelled);
        }
    }

    pub fn running(&self) -> Option<&Progress> {
        self.worker.running()
    }

    pub fn slots(&self) -> &[Slot] {
        &self.slots
    }

    pub fn slot(&self, part: Part) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.part == part)
    }

    pub fn solved(&self, part: Part) -> Option<&Shared<Solved>> {
        self.slot(part)?.solved()
    }

    /// The error of a check that disagrees. The answer is then withheld.
    pub fn dispute(&self) -> Option<&Error> {
        match &self.slot(Part::Check)?.standing {
            Standing::Stopped(error @ Error::Failed(_)) => Some(error),
            _ => None,
        }
    }

    pub fn cached(&mut self, problem: &Problem) -> Option<Shared<Solved>> {
        self.cache.get(problem)
    }

    /// The contribution of a basis if it is known yet, and the logarithm of the largest one.
    pub fn contribution(&self, index: u64) -> Option<(&Rational, f64)> {
        match self.solved(Part::Contributions) {
            Some(solved) => {
                let share = solved.answer.contributions.get(usize::try_from(index).ok()?)?;
                Some((&share.value, solved.largest))
            }
            None => Some((self.arrived.0.get(&index)?, self.arrived.1)),
        }
    }
}
