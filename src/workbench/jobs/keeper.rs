//! The finished work of started jobs, in the files from which the command line resumes them too.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::started::Work;
use crate::error::{Error, Result};
use crate::problem::{Problem, Request};
use crate::progress::{Ledger, Progress, lock};
use crate::store::{CheckpointFile, ShardFile, StateFolder};

/// How soon the work of a stopped job is written.
const GLANCE: Duration = Duration::from_millis(20);

/// The work that a file lacks, since it could not be written. A run holds the lock until its work
/// is safe.
type Unwritten = Mutex<Option<Ledger>>;

pub(crate) struct Keeper {
    folder: Option<StateFolder>,
    /// For each job that was ever started.
    jobs: HashMap<Problem, Arc<Unwritten>>,
}

impl Keeper {
    pub fn new(folder: Option<StateFolder>) -> Self {
        Self { folder, jobs: HashMap::new() }
    }

    pub fn path(&self, problem: &Problem) -> Option<PathBuf> {
        self.folder.as_ref().map(|folder| folder.checkpoint(problem))
    }

    /// The work, going on from where that on `problem` was left.
    pub(super) fn keep<K: 'static, V: 'static>(
        &mut self,
        problem: &Problem,
        work: Work<K, V>,
    ) -> Work<K, V> {
        // A job that was stopped at its limits is the same one once they are raised.
        let request = Request { time_limit: None, memory_limit: None, ..problem.request.clone() };
        let (path, problem) = (self.path(problem), problem.with(request));
        let unwritten = self.jobs.entry(problem.clone()).or_default().clone();
        Box::new(move |key, progress| {
            run(&problem, path, &unwritten, progress, || work(key, progress))
        })
    }

    /// Returns once the work of the jobs that were stopped is written.
    pub fn wait(&self) {
        self.jobs.values().for_each(|unwritten| drop(lock(unwritten)));
    }
}

fn run<V>(
    problem: &Problem,
    path: Option<PathBuf>,
    unwritten: &Unwritten,
    progress: &Progress,
    work: impl FnOnce() -> Result<V>,
) -> Result<V> {
    std::thread::scope(|scope| {
        let ((end, ended), (ready, prepared)) = (channel(), channel::<()>());
        // A thread of its own, since a job may take long to notice that it was stopped.
        scope.spawn(move || {
            let mut unwritten = lock(unwritten);
            let filed = path.as_ref().and_then(|path| ShardFile::resume(path, problem, None).ok());
            let mut file =
                CheckpointFile::new(problem, progress.clone(), path, filed.unwrap_or_default());
            unwritten.take().into_iter().for_each(|ledger| progress.keep_ledger(ledger));
            drop(ready);
            loop {
                match ended.recv_timeout(GLANCE) {
                    _ if progress.is_cancelled() => break,
                    Ok(true) => return file.remove(),
                    Err(RecvTimeoutError::Timeout) => _ = file.is_due().then(|| file.write()),
                    _ => break,
                }
            }
            *unwritten = file.write().err().and(progress.ledger());
        });
        prepared.recv().ok();
        let outcome = work();
        // A self-check that fails on resumed work would fail each time, so that work goes too.
        end.send(matches!(outcome, Ok(_) | Err(Error::Failed(_)))).ok();
        outcome
    })
}

#[test]
fn a_checkpoint_stays_until_its_job_has_ended() {
    let (folder, problem) =
        (tempfile::tempdir().unwrap(), crate::kinds::tests::read("volume|group A1|genus 2"));
    let (path, unwritten) = (folder.path().join("job.toml"), Unwritten::default());
    for (outcome, begun) in [(Err(Error::Cancelled), 1), (Ok(()), 0)] {
        let progress = Progress::new();
        let work = || progress.sum_units("sum", &[1.0], |_| Ok(vec![7])).and(outcome.clone());
        assert_eq!(run(&problem, Some(path.clone()), &unwritten, &progress, work), outcome);
        assert_eq!((progress.units_begun(), path.exists()), (begun, outcome.is_err()));
    }
}
