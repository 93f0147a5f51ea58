//! The residue of the chosen basis.

use super::prose::residue::{Subject, write};
use super::sheet::{Measure, Setter};
use super::solver::{Priced, is_dear, must_ask};
use super::worker::{Wake, Worker};
use crate::error::Error;
use crate::problem::{Bases, Problem, Question, Residue, rough_time};

/// A problem, and the index of one of its bases.
type Choice = (Problem, u64);

pub(super) struct Detail {
    /// Its key says whether the job may be dear.
    pub worker: Worker<(Choice, bool), Priced<Residue>>,
    pub sheet: Setter<Subject>,
    pub top: u64,
    approved: Option<Choice>,
}

/// The power of π that a problem's contributions are multiples of.
pub(super) fn pi_power(problem: &Problem) -> u32 {
    match &problem.question {
        Question::Zeta { exponents, .. } => exponents.iter().sum::<i32>().unsigned_abs(),
        _ => 0,
    }
}

impl Detail {
    pub fn new(wake: &Wake) -> Self {
        Self { worker: Worker::parallel(wake), sheet: Worker::new(wake), top: 0, approved: None }
    }

    /// `measure` is `None` while the pane is hidden: nothing new is started then.
    pub fn advance(&mut self, choice: Option<Choice>, measure: Option<Measure>, decimal: bool) {
        let current = self.worker.key().map(|key| &key.0) == choice.as_ref();
        match choice.filter(|_| measure.is_some() || current) {
            Some(choice) => {
                let approved = self.approved.as_ref() == Some(&choice);
                self.worker.want((choice, approved), |key| {
                    let ((problem, index), approved) = key.clone();
                    move |progress| {
                        let bases = Bases::of(&problem)?;
                        let cost = bases.residue_cost()?;
                        if must_ask(cost, &problem) && !approved {
                            return Ok(Priced::Dear(cost));
                        }
                        if is_dear(cost) && !must_ask(cost, &problem) {
                            let time = rough_time(cost.seconds());
                            let reason = format!("This residue would take about {time}");
                            return Err(Error::Limit(reason + ", which is past the time limit."));
                        }
                        Ok(Priced::Paid(bases.residue(index, progress)?.into()))
                    }
                });
            }
            None => self.worker.clear(),
        }
        self.worker.poll();
        match (self.worker.value(), measure) {
            (Some(Priced::Paid(residue)), Some(measure)) => {
                let pi_power = self.worker.key().map_or(0, |((problem, _), _)| pi_power(problem));
                let subject = Subject { residue: residue.clone(), pi_power, decimal };
                self.sheet.set(Some(subject), measure, write);
            }
            _ => self.sheet.clear(),
        }
    }

    pub fn is_held(&self) -> bool {
        matches!(self.worker.outcome(), Some(Ok(Priced::Dear(_)) | Err(Error::Cancelled)))
    }

    /// Starts a residue that waits or was cancelled. Says whether there was one.
    pub fn approve(&mut self) -> bool {
        let held = self.is_held();
        if held {
            if self.worker.value().is_some() {
                self.approved = self.worker.key().map(|key| key.0.clone());
            }
            self.worker.clear();
        }
        held
    }
}
