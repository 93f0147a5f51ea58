//! A pane's own job, which may be long.

use super::gate::{Gate, JobState};
use super::started::{Started, Work};
use super::{Keeper, Wake, Worker};
use crate::error::Result;
use crate::problem::Problem;
use crate::progress::Progress;

/// Jobs as the keys that start and stop them see them.
pub(crate) trait LongJob {
    /// The newest of those that the user has started, or else the one that runs unasked.
    fn running(&self, started: bool) -> Option<&Progress>;
    /// Stops that one.
    fn stop(&mut self, started: bool);
    fn is_held(&self) -> bool;
    /// Does nothing unless it is held.
    fn start(&mut self, keeper: &mut Keeper);
}

type GatedWork<K, V> = fn(&K, Gate, &Progress) -> Result<JobState<V>>;

/// A worker whose job passes a [`Gate`].
pub(crate) struct Gated<K, V: Send + Sync + 'static> {
    worker: Worker<K, JobState<V>>,
    started: Started<K, V>,
    wanted: Option<(K, GatedWork<K, V>)>,
    /// Names the checkpoint of a job that cuts its work into the ledger's units.
    pub kept_as: Option<fn(&K) -> Problem>,
}

impl<K: Clone + PartialEq + Send + 'static, V: Send + Sync + 'static> Gated<K, V> {
    pub fn new(wake: &Wake) -> Self {
        let (worker, started) = (Worker::parallel(wake), Started::new(wake));
        Self { worker, started, wanted: None, kept_as: None }
    }

    /// Turns to the job for this key, or to none, and takes in what has been computed.
    pub fn want(&mut self, key: Option<K>, work: GatedWork<K, V>) {
        self.started.advance();
        self.wanted = key.clone().map(|key| (key, work));
        match key.filter(|_| self.started_state().is_none()) {
            Some(key) => _ = self.worker.want(key, move |k, p| work(k, Gate::default(), p)),
            None => self.worker.clear(),
        }
    }

    pub fn key(&self) -> Option<&K> {
        self.wanted.as_ref().map(|wanted| &wanted.0)
    }

    fn started_state(&self) -> Option<JobState<V>> {
        self.started.state(|key| Some(key) == self.key())
    }

    pub fn state(&self) -> JobState<V> {
        self.started_state().unwrap_or_else(|| JobState::of(self.worker.outcome()))
    }
}

impl<K: Clone + PartialEq + Send + 'static, V: Send + Sync + 'static> LongJob for Gated<K, V> {
    fn running(&self, started: bool) -> Option<&Progress> {
        if started { Some(self.started.running().next()?.1) } else { self.worker.running() }
    }

    fn stop(&mut self, started: bool) {
        if started { _ = self.started.stop() } else { self.worker.cancel() }
    }

    fn is_held(&self) -> bool {
        self.state().is_held()
    }

    fn start(&mut self, keeper: &mut Keeper) {
        let Some((key, work)) = self.wanted.clone().filter(|_| self.is_held()) else { return };
        // What was cancelled before it had an estimate gets one first.
        if matches!(self.state(), JobState::Waiting(_)) || self.started_state().is_some() {
            let mut work: Work<K, V> = Box::new(move |k, p| work(k, Gate { open: true }, p));
            if let Some(kept_as) = self.kept_as {
                work = keeper.keep(&kept_as(&key), work);
            }
            self.started.start([(key, work)].into());
        }
        self.worker.clear();
    }
}
