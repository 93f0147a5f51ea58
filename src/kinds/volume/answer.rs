//! The answer to a question about a volume.

use super::job::VolumeJob;
use crate::error::{Error, Result};
use crate::exact::Polynomial;
use crate::problem::{Answer, Bases, Engine, Number, Problem, admit};
use crate::progress::Progress;
use crate::theory::volume::witten::Digits;
use crate::theory::volume::{VolumeRoute, c_vol};

impl VolumeJob<'_> {
    pub fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer> {
        let mut answer = Answer::empty(problem, Engine::Summation.name());
        let constant = c_vol(&self.system, self.volume.genus, self.markings.len()) * self.scale();
        answer.add("c_vol", "c_vol", constant);
        answer.add("dimension", "dimension", self.dimension());
        answer.notes = self.notes();
        // Version 0.1.0 took residues for all markings, and its shards hold nothing else.
        let is_released = !self.markings.is_empty() && progress.is_of_first_release();
        let is_summed = !is_released && self.engine()?.0 == Engine::Summation;
        let summed = if is_summed { self.by_summation(&mut answer, progress)? } else { None };
        let number = summed.map_or_else(|| self.by_residues(&mut answer, progress), Ok)?;
        if self.polynomials() > 0 {
            self.add_polynomials(&mut answer, progress)?;
        } else if let Some(value) = number.value.as_ref().filter(|_| self.request.polynomial) {
            answer.note(
                "Without markings the volume has no variables, so its polynomial is a constant.",
            );
            answer.add_polynomial(self.formula(Polynomial::constant(0, value.clone())));
        }
        answer.add_value("volume", number);
        Ok(answer)
    }

    /// `None` if the sum settles no decimal, and residues may take over.
    fn by_summation(&self, answer: &mut Answer, progress: &Progress) -> Result<Option<Number>> {
        let (witten, request) = (self.witten()?, self.request);
        if witten.is_exact() && !request.approximate {
            return Ok(Some(Number::new(witten.exact(progress)? * self.scale(), 0, request)));
        }
        let residues = || {
            let cost = request.method.is_none().then(|| self.residue_cost())?.ok()?;
            admit(cost, request, "").ok().map(|()| cost.work)
        };
        let limit = request.allowed_time().as_secs_f64() * rayon::current_num_threads() as f64;
        let allowed = || residues().unwrap_or(limit);
        let reason = match witten.approximate(&self.scale(), request.digits, allowed, progress)? {
            Digits::Proven(decimal) => {
                if !request.approximate {
                    answer.note(
                        "With a marking that is not central, summation gives proven digits only. \
                         Residues give the exact value.",
                    );
                }
                return Ok(Some(Number::approximate(decimal)));
            }
            _ if residues().is_some() => return Ok(None),
            Digits::MaybeZero => {
                "the terms of Witten's sum cancel as far as they were followed, so the moduli space \
                 may be empty, and no digit is proven. Only the method residue can show that a volume is 0"
            }
            Digits::Unsettled => {
                "Witten's sum does not settle the last digit within the time allowed. Ask for \
                 another number of digits, raise --time-limit, or use the method residue"
            }
        };
        Err(Error::Limit(reason.into()))
    }

    fn by_residues(&self, answer: &mut Answer, progress: &Progress) -> Result<Number> {
        let (moduli, mut total) = (self.moduli(&self.markings)?, None);
        if self.request.contributions {
            let contributions = Bases::of(&answer.problem)?.contributions(progress)?;
            total = Some(answer.add_contributions(contributions));
        }
        // On the boundary the lower orders must be seen to vanish, which contributions do not show.
        let (value, route) = match total.clone().filter(|_| moduli.order() == 0) {
            Some(total) => (total, VolumeRoute::Basis),
            None => moduli.volume_and_route(progress)?,
        };
        if total.as_ref().is_some_and(|total| *total != value) {
            return Err(Error::Failed("the contributions do not sum to the value".into()));
        }
        answer.method = Engine::Residue.name();
        answer.basis = match route {
            VolumeRoute::Chains if total.is_none() => Some("chain"),
            VolumeRoute::Verlinde => None,
            _ => Some(moduli.series.basis.kind().name()),
        };
        if moduli.jumps(progress)? {
            answer.note(
                "The markings lie on a wall where the volume jumps. The value is the one-sided \
                 limit that the Verlinde numbers take.",
            );
        }
        if total.is_some() && self.volume.markings.len() > 1 {
            answer.note("Each contribution is summed over the points Σ w·a of the markings.");
        }
        if route == VolumeRoute::Verlinde {
            answer.method = "verlinde";
            answer.note(
                "All flat bundles may be reducible here, so the value was taken from \
                 the Verlinde numbers themselves and not from residues.",
            );
        }
        Ok(Number::new(value, 0, self.request))
    }
}
