//! The jobs that the user has started. They go on, whatever is on the screen, until they are stopped.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use super::{JobState, Wake, Worker};
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::progress::{Ledger, Progress, lock};
use crate::store::{CheckpointFile, ShardFile};

/// So many outcomes are remembered, beside those of one table.
const MOST_ENDED: usize = 16;
/// How soon the work of a stopped job is written.
const GLANCE: Duration = Duration::from_millis(20);

pub(super) type Work<K, V> = Box<dyn FnOnce(&K, &Progress) -> Result<JobState<V>> + Send>;

/// The jobs that one key has started, which run one after the other.
struct Batch<K, V: Send + Sync + 'static> {
    worker: Worker<K, JobState<V>>,
    queue: VecDeque<(K, Work<K, V>)>,
}

pub(super) struct Started<K, V: Send + Sync + 'static> {
    wake: Wake,
    /// The newest last.
    batches: Vec<Batch<K, V>>,
    ended: VecDeque<(K, Result<JobState<V>>)>,
}

impl<K: Clone + PartialEq + Send + 'static, V: Send + Sync + 'static> Started<K, V> {
    pub fn new(wake: &Wake) -> Self {
        Self { wake: wake.clone(), batches: Vec::new(), ended: VecDeque::new() }
    }

    pub fn start(&mut self, queue: VecDeque<(K, Work<K, V>)>) {
        self.ended.retain(|(key, _)| queue.iter().all(|job| job.0 != *key));
        self.ended.drain(..self.ended.len().saturating_sub(MOST_ENDED));
        self.batches.push(Batch { worker: Worker::parallel(&self.wake), queue });
        self.start_next();
    }

    fn start_next(&mut self) {
        for batch in self.batches.iter_mut().filter(|batch| batch.worker.key().is_none()) {
            batch.queue.pop_front().map(|(key, work)| batch.worker.want(key, work));
        }
        self.batches.retain(|batch| batch.worker.key().is_some());
    }

    /// Takes in what has been computed, and gives the jobs that have just ended.
    pub fn advance(&mut self) -> Vec<K> {
        let ended: Vec<_> = self.batches.iter_mut().filter_map(|own| own.worker.take()).collect();
        let keys = ended.iter().map(|job| job.0.clone()).collect();
        self.ended.extend(ended);
        self.start_next();
        keys
    }

    /// `None` if no job with such a key was started.
    pub fn state(&self, is_it: impl Fn(&K) -> bool) -> Option<JobState<V>> {
        if self.batches.iter().flat_map(Batch::keys).any(&is_it) {
            return Some(JobState::Queued);
        }
        self.ended.iter().rfind(|job| is_it(&job.0)).map(|job| JobState::of(Some(&job.1)))
    }

    /// The newest first.
    pub fn running(&self) -> impl Iterator<Item = (&K, &Progress)> {
        self.batches.iter().rev().filter_map(|batch| batch.worker.key().zip(batch.worker.running()))
    }

    /// Stops the newest batch, and gives its jobs.
    pub fn stop(&mut self) -> Vec<K> {
        let keys: Vec<_> = self.batches.pop().iter().flat_map(Batch::keys).cloned().collect();
        self.ended.extend(keys.iter().map(|key| (key.clone(), Err(Error::Cancelled))));
        keys
    }
}

impl<K: Clone + PartialEq + Send + 'static, V: Send + Sync + 'static> Batch<K, V> {
    fn keys(&self) -> impl Iterator<Item = &K> {
        self.worker.key().into_iter().chain(self.queue.iter().map(|job| &job.0))
    }
}

/// Where a job's finished work is kept: in the file from which the command line resumes it too.
pub(super) struct Keeper {
    path: Option<PathBuf>,
    /// The work that the file lacks, since it could not be written. A run holds the lock until its
    /// work is safe.
    unwritten: Mutex<Option<Ledger>>,
}

impl Keeper {
    pub fn at(path: Option<PathBuf>) -> Self {
        Self { path, unwritten: Mutex::default() }
    }

    /// Returns once the work of a job that was stopped is written.
    pub fn wait(&self) {
        drop(lock(&self.unwritten));
    }

    /// Does the work from where it was left. The file stays afterwards, so that the answer to a
    /// long job comes at once in the next run.
    pub fn run<V>(
        &self,
        problem: &Problem,
        progress: &Progress,
        work: impl FnOnce() -> Result<V>,
    ) -> Result<V> {
        std::thread::scope(|scope| {
            let ((running, ended), (ready, prepared)) = (channel::<()>(), channel::<()>());
            // A thread of its own, since a job may take long to notice that it was stopped.
            let writer = scope.spawn(move || {
                let (mut unwritten, path) = (lock(&self.unwritten), self.path.clone());
                let filed =
                    path.as_ref().and_then(|path| ShardFile::resume(path, problem, None).ok());
                let mut file =
                    CheckpointFile::new(problem, progress.clone(), path, filed.unwrap_or_default());
                unwritten.take().into_iter().for_each(|ledger| progress.keep_ledger(ledger));
                drop(ready);
                while ended.recv_timeout(GLANCE) == Err(RecvTimeoutError::Timeout)
                    && !progress.is_cancelled()
                {
                    if file.is_due() {
                        file.write().ok();
                    }
                }
                *unwritten = file.write().err().and(progress.ledger());
                file
            });
            prepared.recv().ok();
            let outcome = work();
            drop(running);
            // A self-check that fails on resumed work would fail each time.
            if let (Ok(file), Err(Error::Failed(_))) = (writer.join(), &outcome) {
                file.remove();
                *lock(&self.unwritten) = None;
            }
            outcome
        })
    }
}
