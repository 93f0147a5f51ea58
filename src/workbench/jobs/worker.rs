//! Work off the drawing thread. The newest job wins, and a result is kept with what was asked.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, LazyLock, Mutex, OnceLock};
use std::time::{Duration, Instant};

use super::advice::in_own_words;
use super::wake::{Awaited, Wake};
use crate::error::{Error, Result};
use crate::progress::{Progress, lock};

/// The work of a job, until a thread takes it.
type Offer = Arc<Mutex<Option<Box<dyn FnOnce() + Send>>>>;

/// A job waits this long for a cancelled one to stop. Then it gets a new thread, and the old one
/// is left to finish: a few steps, such as counting bases, cannot be interrupted.
const PATIENCE: Duration = Duration::from_millis(300);
const MOST_THREADS: usize = 4;

/// A thread that computes the `V` for the latest `K`.
///
/// Each job answers on a channel of its own, which is dropped with its key. So the value for one
/// key cannot be taken for that of another.
pub(crate) struct Worker<K, V: Send + 'static> {
    tasks: OnceLock<Sender<Offer>>,
    /// Each of its threads holds a clone.
    threads: Arc<()>,
    /// Whether it has a pool to itself, so that its jobs never queue behind another worker's.
    parallel: bool,
    wake: Wake,
    job: Option<Assignment<K, V>>,
    hands_over: bool,
}

struct Assignment<K, V> {
    key: K,
    progress: Progress,
    task: Offer,
    offered: Instant,
    answer: Receiver<Result<V>>,
    outcome: Option<Result<V>>,
    awaited: Option<Awaited>,
}

impl<K: Clone + PartialEq + Send + 'static, V: Send + 'static> Worker<K, V> {
    pub fn new(wake: &Wake) -> Self {
        Self {
            tasks: OnceLock::new(),
            threads: Arc::default(),
            parallel: false,
            wake: wake.clone(),
            job: None,
            hands_over: false,
        }
    }

    /// A worker for the engines.
    pub fn parallel(wake: &Wake) -> Self {
        let mut worker = Self::new(wake);
        worker.parallel = true;
        worker
    }

    /// Starts the work on this key, unless it has been asked for already: then it looks for the
    /// result. Says whether it started.
    pub fn want(
        &mut self,
        key: K,
        work: impl FnOnce(&K, &Progress) -> Result<V> + Send + 'static,
    ) -> bool {
        if self.key() == Some(&key) {
            if !self.hands_over {
                self.poll();
            }
            return false;
        }
        self.clear();
        let (asked, progress, (reply, answer)) = (key.clone(), Progress::new(), channel());
        let (watched, wake) = (progress.clone(), self.wake.clone());
        let task = Box::new(move || {
            let run = AssertUnwindSafe(|| watched.check().and_then(|()| work(&asked, &watched)));
            let outcome = catch_unwind(run).unwrap_or_else(|panic| Err(failure(&*panic)));
            if reply.send(outcome.map_err(in_own_words)).is_ok() {
                wake.call();
            }
        });
        let task: Offer = Arc::new(Mutex::new(Some(task)));
        self.offer(task.clone());
        let (offered, awaited) = (Instant::now(), Some(self.wake.await_one()));
        self.job =
            Some(Assignment { key, progress, task, offered, answer, outcome: None, awaited });
        true
    }

    fn offer(&self, task: Offer) {
        let tasks = self.tasks.get_or_init(|| spawn(self.parallel, self.threads.clone()));
        // The thread lives as long as this sender does.
        tasks.send(task).ok();
    }

    /// Cancels the job and forgets its result.
    pub fn clear(&mut self) {
        if let Some(mut job) = self.job.take() {
            job.awaited = None;
            job.progress.cancel();
            discard(job);
        }
    }

    /// Cancels a running job but keeps its key, so that it does not start again unasked.
    pub fn cancel(&mut self) {
        if let Some(job) = self.job.as_mut().filter(|job| job.outcome.is_none()) {
            job.progress.cancel();
            (job.outcome, job.awaited) = (Some(Err(Error::Cancelled)), None);
        }
    }

    /// Takes in the result if it has come. Nothing else changes what `outcome` gives.
    pub fn poll(&mut self) {
        let Some(job) = self.job.as_mut().filter(|job| job.outcome.is_none()) else { return };
        job.outcome = job.answer.try_recv().ok();
        job.awaited.take_if(|_| job.outcome.is_some());
        let stuck = job.offered.elapsed() > PATIENCE && lock(&job.task).is_some();
        if stuck && Arc::strong_count(&self.threads) <= MOST_THREADS {
            job.offered = Instant::now();
            let task = job.task.clone();
            self.tasks = OnceLock::new();
            self.offer(task);
        }
    }

    pub fn key(&self) -> Option<&K> {
        self.job.as_ref().map(|job| &job.key)
    }

    pub fn outcome(&self) -> Option<&Result<V>> {
        self.job.as_ref()?.outcome.as_ref()
    }

    pub fn value(&self) -> Option<&V> {
        self.outcome()?.as_ref().ok()
    }

    /// Hands over a finished job. From now on nothing else takes in a result, for one that came
    /// between this and [`want`](Self::want) would be neither handed over nor awaited.
    pub fn take(&mut self) -> Option<(K, Result<V>)> {
        self.hands_over = true;
        self.poll();
        let job = self.job.take_if(|job| job.outcome.is_some())?;
        Some((job.key, job.outcome?))
    }

    pub fn running(&self) -> Option<&Progress> {
        self.job.as_ref().filter(|job| job.outcome.is_none()).map(|job| &job.progress)
    }
}

impl<K, V: Send> Drop for Worker<K, V> {
    fn drop(&mut self) {
        if let Some(job) = &self.job {
            job.progress.cancel();
        }
    }
}

/// Frees a value on another thread: a large polynomial takes many frames to drop.
pub(crate) fn discard(value: impl Send + 'static) {
    static BIN: LazyLock<Sender<Box<dyn Send>>> = LazyLock::new(|| {
        let (bin, values) = channel();
        // Waking it takes the drawing thread's time, so it waits for all that one key discards.
        std::thread::spawn(move || {
            while let Ok(first) = values.recv() {
                std::thread::sleep(Duration::from_millis(10));
                drop((first, Vec::from_iter(values.try_iter())));
            }
        });
        bin
    });
    BIN.send(Box::new(value)).ok();
}

fn spawn(parallel: bool, counted: Arc<()>) -> Sender<Offer> {
    let (sender, tasks) = channel::<Offer>();
    let threads = rayon::current_num_threads();
    std::thread::spawn(move || {
        let _counted = counted;
        let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let pool = parallel.then(|| builder.start_handler(|_| yield_to_keys()).build().ok());
        for task in tasks.iter().filter_map(|offer| lock(&offer).take()) {
            match &pool {
                Some(Some(pool)) => pool.install(task),
                _ => task(),
            }
        }
    });
    sender
}

/// Lets the drawing thread have a core at once. Only Linux gives each thread its own priority.
fn yield_to_keys() {
    #[cfg(target_os = "linux")]
    rustix::process::nice(3).ok();
}

fn failure(panic: &(dyn Any + Send)) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason given");
    Error::Failed(format!(
        "internal error: {text}. This is a fault in topes; please report it with the command line"
    ))
}
