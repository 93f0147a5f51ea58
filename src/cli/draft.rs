//! From options to the text of a problem.

use super::arguments::{Common, Job, Posed, Shape, Source};
use super::failure::{Failure, Outcome};
use crate::problem::read::request;
use crate::problem::{Draft, Kind};

/// An option that was given takes the place of what the field held.
///
/// An empty field is one that was not given. An empty option is more often a shell variable that
/// was not set, and the answer would be to another question.
fn set(field: &mut String, option: &str, value: &Option<String>) -> Outcome {
    if let Some(value) = value {
        if value.trim().is_empty() {
            return Err(Failure::Refused(format!("{option} is empty; give it a value")));
        }
        field.clone_from(value);
    }
    Ok(())
}

impl Posed {
    /// The question, and the options that are yet to be applied to it.
    pub fn draft(self) -> Outcome<(Draft, Shape, Job)> {
        let (blank, no_shape) = (Draft::default(), Shape::default());
        Ok(match self {
            Self::Volume { group, genus, markings, shape, job } => {
                (Draft { kind: Kind::Volume, group, genus, markings, ..blank }, shape, job)
            }
            Self::Series { source, exponents, at, lattice, numerator, shape, job } => {
                let mut draft = source.draft()?;
                set(&mut draft.exponents, "--exponents", &exponents)?;
                set(&mut draft.at, "--at", &at)?;
                set(&mut draft.lattice, "--lattice", &lattice)?;
                set(&mut draft.numerator, "--numerator", &numerator)?;
                (draft, shape, job)
            }
            Self::Zeta { group, exponents, lattice, job } => {
                let mut draft = Draft { kind: Kind::Zeta, group, exponents, ..blank };
                set(&mut draft.lattice, "--lattice", &lattice)?;
                (draft, no_shape, job)
            }
            Self::Mzv { depth, exponent, job } => {
                (Draft { kind: Kind::Mzv, depth, exponent, ..blank }, no_shape, job)
            }
            Self::Verlinde { group, genus, level, weights, polynomial, job } => {
                let draft = Draft { kind: Kind::Verlinde, group, genus, level, weights, ..blank };
                (draft, Shape { polynomial, ..no_shape }, job)
            }
            Self::Table { groups, genus, job } => {
                let mut draft = Draft { kind: Kind::Table, groups, ..blank };
                set(&mut draft.genus, "--genus", &genus)?;
                (draft, no_shape, job)
            }
        })
    }
}

impl Source {
    pub fn draft(&self) -> Outcome<Draft> {
        let mut draft = Draft { kind: Kind::Series, ..Draft::default() };
        set(&mut draft.group, "the group", &self.group)?;
        set(&mut draft.forms, "--forms", &self.forms)?;
        Ok(draft)
    }
}

impl Shape {
    pub fn apply(&self, draft: &mut Draft) -> Outcome {
        draft.polynomial |= self.polynomial;
        draft.step |= self.step;
        set(&mut draft.jump_to, "--jump-to", &self.jump_to)
    }
}

impl Job {
    pub fn apply(&self, draft: &mut Draft) -> Outcome {
        draft.contributions |= self.contributions;
        draft.approximate |= self.approximate;
        draft.check |= self.check;
        set(&mut draft.method, "--method", &self.method)
    }
}

impl Common {
    pub fn apply(&self, draft: &mut Draft) -> Outcome {
        set(&mut draft.digits, "--digits", &self.digits)?;
        set(&mut draft.coords, "--coords", &self.coords)?;
        set(&mut draft.basis, "--basis", &self.basis)?;
        set(&mut draft.time_limit, "--time-limit", &self.time_limit)?;
        set(&mut draft.memory_limit, "--memory-limit", &self.memory_limit)
    }

    /// Other coordinates would make other points of the numbers in a file.
    pub fn check_saved_coordinates(&self, saved: &Draft) -> Outcome {
        let mut asked = saved.clone();
        set(&mut asked.coords, "--coords", &self.coords)?;
        let Ok(own) = request(saved).map(|request| request.coords) else {
            return Ok(());
        };
        if request(&asked)?.coords == own {
            return Ok(());
        }
        let message = format!("the saved problem is in {} coordinates", own.name());
        Err(Failure::Refused(format!("{message}; leave out --coords")))
    }
}
