//! Progress and cancellation, shared between a job and whoever watches it.

mod allowance;
mod cost;
mod ledger;
mod memory;

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::exact::Rational;
pub(crate) use allowance::Allowance;
pub(crate) use cost::Cost;
pub(crate) use ledger::{Ledger, Shard, Stage, all_parts, fingerprint};

/// A handle on a running job. Clones share it, so one thread can watch or cancel what another runs.
///
/// ```
/// let progress = topes::Progress::new();
/// let watcher = progress.clone();
/// watcher.cancel();
/// assert!(progress.is_cancelled());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<JobState>);

#[derive(Debug, Default)]
struct JobState {
    halt: Arc<Halt>,
    phase: Mutex<Phase>,
    arrivals: Mutex<Vec<(u64, Rational)>>,
    ledger: Arc<Mutex<Option<Ledger>>>,
    /// The routes that the ledger named when it was given.
    bound: Mutex<BTreeSet<String>>,
    units_begun: AtomicUsize,
}

/// What makes a job stop, together with the steps that it runs aside.
#[derive(Debug, Default)]
struct Halt {
    cancelled: AtomicBool,
    /// The running job is past a limit. Unlike a cancellation, this ends with that job.
    stopped: AtomicBool,
    /// The running job is not admitted yet.
    planning: AtomicBool,
    watched: Mutex<allowance::Watched>,
}

#[derive(Debug, Default)]
struct Phase {
    name: &'static str,
    unit: &'static str,
    done: f64,
    /// The part of `done` that a checkpoint or another shard supplied, which took no time.
    skipped: f64,
    total: u64,
    started: Option<Instant>,
    expected: Option<Duration>,
}

/// How far a job has come.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// What the job is doing, such as `"residues"`. Empty before it starts.
    pub phase: &'static str,
    /// What `done` and `total` count, such as `"bases"`.
    pub unit: &'static str,
    /// How much of this phase is done.
    pub done: u64,
    /// How much this phase has in all.
    pub total: u64,
    /// An estimate of the time left.
    pub remaining: Option<Duration>,
}

/// The data behind these locks is whole after every statement, so a panic elsewhere spoils nothing.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Progress {
    /// A handle for one job.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks the job to stop. It returns [`Error::Cancelled`] within about 100 ms.
    pub fn cancel(&self) {
        self.0.halt.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called, or the running job is being stopped at a limit.
    pub fn is_cancelled(&self) -> bool {
        self.0.halt.cancelled.load(Ordering::Relaxed) || self.0.halt.stopped.load(Ordering::Relaxed)
    }

    /// How far the job has come.
    pub fn status(&self) -> Status {
        let phase = lock(&self.0.phase);
        let elapsed = phase.started.map_or(Duration::ZERO, |start| start.elapsed());
        let (worked, left) = (phase.done - phase.skipped, phase.total as f64 - phase.done);
        // The cost model serves until the job's own pace is known.
        let remaining = if worked > 0.02 * left && elapsed > Duration::from_millis(200) {
            Duration::try_from_secs_f64(elapsed.as_secs_f64() * left.max(0.0) / worked).ok()
        } else {
            phase.expected.map(|expected| expected.saturating_sub(elapsed))
        };
        let done = (phase.done.round() as u64).min(phase.total);
        Status { phase: phase.name, unit: phase.unit, done, total: phase.total, remaining }
    }

    /// A handle for a small step of this job, which stops with it but reports and records nothing.
    pub(crate) fn aside(&self) -> Self {
        Self(Arc::new(JobState { halt: self.0.halt.clone(), ..JobState::default() }))
    }

    /// The same for one of many long steps, whose finished work goes into the job's ledger.
    pub(crate) fn unreported(&self) -> Self {
        let (halt, ledger) = (self.0.halt.clone(), self.0.ledger.clone());
        Self(Arc::new(JobState { halt, ledger, ..JobState::default() }))
    }

    /// Every long loop calls this.
    pub(crate) fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Gives the cost model's estimate for the job.
    pub(crate) fn expect(&self, time: Duration) {
        lock(&self.0.phase).expected = Some(time);
    }

    pub(crate) fn begin(&self, name: &'static str, total: u64, unit: &'static str) {
        let mut phase = lock(&self.0.phase);
        let (started, expected) = (Some(Instant::now()), phase.expected);
        *phase = Phase { name, unit, total, started, expected, done: 0.0, skipped: 0.0 };
    }

    /// `amount` is in the phase's unit, and may be a fraction of one.
    pub(crate) fn advance(&self, amount: f64) {
        lock(&self.0.phase).done += amount;
    }

    fn skip(&self, amount: f64) {
        let mut phase = lock(&self.0.phase);
        phase.done += amount;
        phase.skipped += amount;
    }

    /// Reports the contribution of the basis with this index, counted from 0.
    pub(crate) fn arrive(&self, basis: u64, contribution: Rational) {
        lock(&self.0.arrivals).push((basis, contribution));
    }

    /// The contributions reported since the last call.
    pub(crate) fn take_arrivals(&self) -> Vec<(u64, Rational)> {
        std::mem::take(&mut lock(&self.0.arrivals))
    }
}
