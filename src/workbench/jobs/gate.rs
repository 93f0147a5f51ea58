//! Jobs that may be long: they are estimated first, and wait to be started if they are.

use super::{Handle, Wake, Worker};
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::progress::{Cost, Progress};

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

/// A pane's own long job, as the keys that start and cancel see it.
pub(crate) trait LongJob {
    fn running(&self) -> Option<&Progress>;
    fn is_held(&self) -> bool;
    /// Says whether it was held.
    fn start(&mut self) -> bool;
    fn cancel(&mut self);
}

/// A worker whose job passes a [`Gate`].
pub(crate) struct Gated<K, V: Send + Sync + 'static> {
    worker: Worker<K, JobState<V>>,
    /// The job that the user has agreed to.
    agreed: Option<K>,
}

impl<K: Clone + PartialEq + Send + 'static, V: Send + Sync + 'static> Gated<K, V> {
    pub fn new(wake: &Wake) -> Self {
        Self { worker: Worker::resuming(wake, K::eq), agreed: None }
    }

    /// Turns to the job for this key, or to none, and takes in what has been computed.
    pub fn want(&mut self, key: Option<K>, work: fn(&K, Gate, &Progress) -> Result<JobState<V>>) {
        let Some(key) = key else { return self.worker.clear() };
        let gate = Gate { open: self.agreed.as_ref() == Some(&key) };
        self.worker.want(key, move |key, progress| work(key, gate, progress));
    }

    pub fn key(&self) -> Option<&K> {
        self.worker.key()
    }

    pub fn state(&self) -> JobState<V> {
        JobState::of(self.worker.outcome())
    }
}

impl<K: Clone + PartialEq + Send + 'static, V: Send + Sync + 'static> LongJob for Gated<K, V> {
    fn running(&self) -> Option<&Progress> {
        self.worker.running()
    }

    fn is_held(&self) -> bool {
        self.state().is_held()
    }

    fn start(&mut self) -> bool {
        let state = self.state();
        // What was cancelled before it had an estimate gets one first.
        if let JobState::Waiting(_) = state {
            self.agreed = self.key().cloned();
        }
        if state.is_held() {
            self.worker.clear();
        }
        state.is_held()
    }

    fn cancel(&mut self) {
        self.worker.cancel();
    }
}
