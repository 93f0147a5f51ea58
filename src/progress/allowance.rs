//! Stopping a job that has outrun its limits, as one will whose estimate has missed.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use bytesize::ByteSize;

use super::{Cost, Progress, lock, memory};
use crate::error::{Error, Result};

const STOPPED: &str = "this was stopped at";
const TICK: Duration = Duration::from_millis(10);
/// A longer gap between two ticks is a stop, by Ctrl-Z or a batch system, and is not charged.
const LONGEST_TICK: Duration = Duration::from_millis(500);
/// Planning may take this long under any time limit, so that a refusal can give its estimate.
const PLANNING: Duration = Duration::from_secs(3);
/// Any process may have this much, so below it the system is not asked.
const MODEST_BYTES: f64 = 16e6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    /// The limit on the estimate. The job may take twice as long.
    pub time: Duration,
    /// By how many bytes the process may grow; `None` for the default.
    pub memory: Option<u64>,
}

/// What a job and its watcher share.
#[derive(Debug, Default)]
pub(super) struct Watched {
    running: bool,
    /// Counts the jobs, so that a watcher that wakes late cannot stop the next one.
    job: u64,
    overrun: Option<Error>,
}

impl Allowance {
    pub fn bytes(self) -> u64 {
        self.memory.unwrap_or_else(memory::default_memory_limit)
    }

    pub fn admits(self, cost: Cost) -> bool {
        let is_modest = self.memory.is_none() && cost.bytes <= MODEST_BYTES;
        cost.seconds() <= self.time.as_secs_f64()
            && (is_modest || cost.bytes <= self.bytes() as f64)
    }

    /// Waits until the job ends and drops its sender, or until it is past a limit.
    fn watch(self, ended: &Receiver<()>, planning: &AtomicBool) -> Option<String> {
        let (start, mut spent, mut last) = (memory::held(), Duration::ZERO, Instant::now());
        let mut was_planning = planning.load(Ordering::Relaxed);
        while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            spent += std::mem::replace(&mut last, Instant::now()).elapsed().min(LONGEST_TICK);
            let limit = humantime::format_duration(self.time);
            if was_planning && !planning.load(Ordering::Relaxed) {
                (spent, was_planning) = (Duration::ZERO, false);
            } else if was_planning && spent >= self.time.max(PLANNING) {
                return Some(format!(
                    "{STOPPED} the time limit of {limit}, before it was even estimated; ask for less, or raise --time-limit"
                ));
            } else if !was_planning && spent / 2 >= self.time {
                return Some(format!(
                    "{STOPPED} twice the time limit of {limit}; ask for less, or raise --time-limit"
                ));
            }
            let grown = start.zip(memory::held()).map(|(start, now)| now.saturating_sub(start));
            if grown.is_some_and(|grown| grown >= self.bytes()) {
                let limit = ByteSize(self.bytes()).display().si();
                return Some(format!(
                    "{STOPPED} the memory limit of {limit}; ask for less, or raise --memory-limit"
                ));
            }
        }
        None
    }
}

impl Error {
    /// The job was stopped at a limit, and not refused. Unlike a refused one, it can be resumed.
    pub(crate) fn is_overrun(&self) -> bool {
        matches!(self, Self::Limit(message) if message.starts_with(STOPPED))
    }
}

/// Ends the watch, also if the job panics.
struct Running<'a>(&'a Progress);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        let mut watched = lock(&self.0.0.halt.watched);
        watched.running = false;
        self.0.0.halt.stopped.store(false, Ordering::Relaxed);
    }
}

impl Progress {
    /// Runs `work`, and cancels it with [`Error::Limit`] when it is past the allowance. Finished
    /// units stay in the ledger. A job inside another shares the outer one's allowance.
    pub(crate) fn within<T>(
        &self,
        allowance: Allowance,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        self.planning_within(allowance, || {
            self.start_clock();
            work()
        })
    }

    /// Ends the planning of a job. Its time limit counts from here.
    pub(crate) fn start_clock(&self) {
        self.0.halt.planning.store(false, Ordering::Relaxed);
    }

    /// As [`within`](Self::within), for `work` that plans its job before it starts the clock.
    pub(crate) fn planning_within<T>(
        &self,
        allowance: Allowance,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let mut watched = lock(&self.0.halt.watched);
        if watched.running {
            drop(watched);
            return work();
        }
        let job = watched.job + 1;
        *watched = Watched { running: true, job, overrun: None };
        drop(watched);
        self.0.halt.planning.store(true, Ordering::Relaxed);
        let (running, (_alive, ended), handle) = (Running(self), channel(), self.clone());
        let watcher = move || {
            let overrun = allowance.watch(&ended, &handle.0.halt.planning);
            let mut watched = lock(&handle.0.halt.watched);
            if overrun.is_some() && watched.running && watched.job == job {
                watched.overrun = overrun.map(Error::Limit);
                handle.0.halt.stopped.store(true, Ordering::Relaxed);
            }
        };
        std::thread::Builder::new().spawn(watcher).map_err(|error| {
            Error::Failed(format!("cannot start the thread that watches the limits: {error}"))
        })?;
        let result = work();
        drop(running);
        // As after any cancellation, what the work returns may be cut short.
        self.overrun().map_or(result, Err)
    }

    /// Why the latest job was stopped. It is known before that job has noticed.
    pub(crate) fn overrun(&self) -> Option<Error> {
        lock(&self.0.halt.watched).overrun.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::progress::Ledger;

    const AMPLE: Allowance = Allowance { time: Duration::MAX, memory: Some(u64::MAX) };

    fn until_stopped<T>(progress: &Progress, mut step: impl FnMut()) -> Result<T> {
        for _ in 0..1000 {
            progress.check()?;
            step();
            std::thread::sleep(TICK);
        }
        panic!("the job was not stopped");
    }

    #[test]
    fn a_job_stops_at_twice_its_time_and_resumes_with_the_limit_afresh() {
        let (progress, time) = (Progress::new(), Duration::from_millis(150));
        progress.keep_ledger(Ledger::default());
        let (allowance, started) = (Allowance { time, ..AMPLE }, Instant::now());
        let stopped = progress.within(allowance, || {
            progress.sum_units("first", &[1.0], |_| Ok(vec![7]))?;
            progress.within(AMPLE, || until_stopped::<()>(&progress, || ()))
        });
        assert!(stopped.as_ref().is_err_and(Error::is_overrun));
        assert!(matches!(stopped, Err(Error::Limit(text)) if text.contains("limit of 150ms")));
        assert!(started.elapsed() >= 2 * time);
        let resumed = || progress.check().and(progress.sum_units("first", &[1.0], |_| panic!()));
        assert_eq!(progress.within(allowance, resumed), Ok(vec![7]));
    }

    #[test]
    fn a_job_stops_at_its_memory() {
        let (progress, mut heap) = (Progress::new(), Vec::new());
        let allowance = Allowance { memory: Some(20_000_000), ..AMPLE };
        let grow = || heap.push(vec![1_u8; 1 << 20]);
        let stopped = progress.within(allowance, || until_stopped::<()>(&progress, grow));
        assert!(matches!(stopped, Err(Error::Limit(text)) if text.contains("limit of 20.0 MB")));
    }
}
