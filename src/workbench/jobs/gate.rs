//! Jobs that may be long: they are estimated first, and wait to be started if they are.

use super::Handle;
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::progress::Cost;

/// A job that is estimated past either of these waits to be started.
const PROMPT_SECONDS: f64 = 3.0;
const PROMPT_BYTES: f64 = 1e9;

pub(crate) fn is_dear(cost: Cost) -> bool {
    cost.seconds() > PROMPT_SECONDS || cost.bytes > PROMPT_BYTES
}

pub(crate) enum JobState<V> {
    Queued,
    Waiting(Cost),
    /// Failed or cancelled.
    Stopped(Error),
    Done(Handle<V>),
}

impl<V> JobState<V> {
    pub fn of(outcome: Option<&Result<Self>>) -> Self {
        match outcome {
            None | Some(Ok(Self::Queued)) => Self::Queued,
            Some(Ok(Self::Waiting(cost))) => Self::Waiting(*cost),
            Some(Ok(Self::Done(value))) => Self::Done(value.clone()),
            Some(Ok(Self::Stopped(error)) | Err(error)) => Self::Stopped(error.clone()),
        }
    }

    pub fn value(&self) -> Option<&Handle<V>> {
        if let Self::Done(value) = self { Some(value) } else { None }
    }

    /// Whether it would start if it were asked to.
    pub fn is_held(&self) -> bool {
        match self {
            Self::Stopped(error) => *error == Error::Cancelled || error.is_overrun(),
            other => matches!(other, Self::Waiting(_)),
        }
    }
}

/// Whether the user has agreed to a long job.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Gate {
    pub open: bool,
}

impl Gate {
    /// Does the work unless it must wait. Work past the time limit does not wait: it is to refuse
    /// itself, and name the remedy.
    pub fn pass<V>(
        self,
        cost: Cost,
        problem: &Problem,
        work: impl FnOnce() -> Result<V>,
    ) -> Result<JobState<V>> {
        let allowed = cost.seconds() <= problem.request.allowed_time().as_secs_f64();
        if !self.open && is_dear(cost) && allowed {
            return Ok(JobState::Waiting(cost));
        }
        Ok(JobState::Done(work()?.into()))
    }
}
