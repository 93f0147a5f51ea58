//! From options to the text of a problem.

use super::arguments::{Common, Job, Shape, Source};
use super::failure::{Failure, Outcome};
use crate::problem::{Draft, Kind};

/// An option that was given takes the place of what the field held.
pub(super) fn set(field: &mut String, option: &str, value: &Option<String>) -> Outcome {
    if let Some(value) = value {
        *field = given(option, value)?;
    }
    Ok(())
}

/// In a draft an empty field is one that was not given. An empty option is more often a shell
/// variable that was not set, and the answer would be to another question.
pub(super) fn given(option: &str, value: &str) -> Outcome<String> {
    if value.trim().is_empty() {
        return Err(Failure::Refused(format!("{option} is empty; give it a value")));
    }
    Ok(value.into())
}

pub(super) fn all_given(option: &str, values: &[String]) -> Outcome<Vec<String>> {
    values.iter().map(|value| given(option, value)).collect()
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
}
