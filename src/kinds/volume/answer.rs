//! The answer to a question about a volume.

use super::job::VolumeJob;
use crate::error::{Error, Result};
use crate::exact::Polynomial;
use crate::problem::{Answer, Bases, Number, Problem};
use crate::progress::Progress;
use crate::theory::route::{RESIDUE, SUMMATION, Task};
use crate::theory::volume::cover::jacobian_dimension;
use crate::theory::volume::{Found, Source, Surface, c_vol};

impl VolumeJob {
    pub fn answer(
        &self,
        problem: &Problem,
        value: &Task<Found>,
        bases: Option<&Bases>,
        progress: &Progress,
    ) -> Result<Answer> {
        let Surface { system, genus, markings, scale, .. } = &*self.surface;
        let mut answer = Answer::empty(problem, SUMMATION);
        answer.add("c_vol", "c_vol", c_vol(system, *genus, markings.len()) * scale);
        let jacobian = i64::from(jacobian_dimension(&self.volume.group, *genus));
        answer.add("dimension", "dimension", self.surface.dimension() + jacobian);
        answer.notes = self.notes();
        let found = match bases {
            Some(bases) => self.by_contributions(&mut answer, value, bases, progress)?,
            None => value.run(progress)?,
        };
        let number = match found {
            Found::Exact(volume, source) => {
                self.name_source(&mut answer, source, progress)?;
                Number::new(volume, 0, &self.request)
            }
            Found::Digits(decimal) => {
                if !self.request.approximate {
                    answer.note(
                        "Summation gives proven digits only here. Residues give the exact value.",
                    );
                }
                Number::approximate(decimal)
            }
        };
        if self.polynomials() > 0 {
            self.add_polynomials(&mut answer, progress)?;
        } else if let Some(value) = number.value.as_ref().filter(|_| self.request.polynomial) {
            answer.note(
                "Without markings the volume has no variables, so its polynomial is a constant.",
            );
            answer.add_polynomial(self.formula(Polynomial::constant(0, value.clone())));
        }
        answer.add_value("volume", number);
        answer.add_step_polynomial(progress)?;
        Ok(answer)
    }

    fn by_contributions(
        &self,
        answer: &mut Answer,
        value: &Task<Found>,
        bases: &Bases,
        progress: &Progress,
    ) -> Result<Found> {
        let total = answer.add_contributions(bases.contributions(progress)?);
        // On the boundary the lower orders must be seen to vanish, which contributions do not show.
        if self.surface.moduli()?.order() > 0
            && !matches!(value.run(progress)?, Found::Exact(value, _) if value == total)
        {
            return Err(Error::Failed("the contributions do not sum to the value".into()));
        }
        if self.volume.markings.len() > 1 {
            answer.note("Each contribution is summed over the points Σ w·a of the markings.");
        }
        Ok(Found::Exact(total, Source::Basis))
    }

    fn name_source(&self, answer: &mut Answer, source: Source, progress: &Progress) -> Result<()> {
        (answer.method, answer.basis) = match source {
            Source::Summation => return Ok(()),
            Source::Basis => (RESIDUE, Some(self.surface.moduli()?.series.basis.kind().name())),
            Source::Chains => (RESIDUE, Some("chain")),
            Source::Verlinde | Source::Reducible => ("verlinde", None),
        };
        if self.surface.moduli()?.jumps(progress)? {
            answer.note(
                "The markings lie on a wall where the volume jumps. The value is the one-sided \
                 limit that the Verlinde numbers take.",
            );
        }
        if source == Source::Reducible {
            answer.note(
                "All flat bundles may be reducible here, so the value was taken from \
                 the Verlinde numbers themselves and not from residues.",
            );
        }
        Ok(())
    }
}
