//! The jobs that the user has started. They go on, whatever is on the screen, until they are stopped.

use std::collections::VecDeque;

use super::{JobState, Wake, Worker};
use crate::error::{Error, Result};
use crate::progress::Progress;

/// So many outcomes are remembered, beside those of one table.
const MOST_ENDED: usize = 16;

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
