//! Work off the drawing thread. The newest job wins, and a result is kept with what was asked.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::progress::{Progress, lock};

/// Tells the drawing thread that a job has ended.
pub(super) type Wake = Arc<dyn Fn() + Send + Sync>;

type Task = Box<dyn FnOnce() + Send>;

/// A job waits this long for a cancelled one to stop. Then it gets a new thread, and the old one
/// is left to finish: a few steps, such as counting bases, cannot be interrupted.
const PATIENCE: Duration = Duration::from_millis(300);
const MOST_THREADS: usize = 4;

/// A thread that computes the `V` for the latest `K`.
///
/// Each job answers on a channel of its own, which is dropped with its key. So the value for one
/// key cannot be taken for that of another.
pub(super) struct Worker<K, V: Send + 'static> {
    tasks: OnceLock<Sender<Task>>,
    /// Each of its threads holds a clone.
    threads: Arc<()>,
    /// Whether it has a pool to itself, so that its jobs never queue behind another worker's.
    parallel: bool,
    wake: Wake,
    job: Option<Job<K, V>>,
}

struct Job<K, V> {
    key: K,
    progress: Progress,
    /// The work until a thread takes it, and when it was offered to one.
    task: Arc<Mutex<Option<Task>>>,
    offered: Instant,
    answer: Receiver<Result<V>>,
    outcome: Option<Result<V>>,
}

impl<K: PartialEq + Send + 'static, V: Send + 'static> Worker<K, V> {
    pub fn new(wake: &Wake) -> Self {
        Self {
            tasks: OnceLock::new(),
            threads: Arc::default(),
            parallel: false,
            wake: wake.clone(),
            job: None,
        }
    }

    /// A worker for the engines.
    pub fn parallel(wake: &Wake) -> Self {
        Self {
            tasks: OnceLock::new(),
            threads: Arc::default(),
            parallel: true,
            wake: wake.clone(),
            job: None,
        }
    }

    /// Starts the job that `make` builds, unless this key has been asked for already.
    pub fn want<F>(&mut self, key: K, make: impl FnOnce(&K) -> F)
    where
        F: FnOnce(&Progress) -> Result<V> + Send + 'static,
    {
        if self.key() == Some(&key) {
            return;
        }
        self.clear();
        let (work, progress, (reply, answer)) = (make(&key), Progress::new(), channel());
        let (watched, wake) = (progress.clone(), self.wake.clone());
        let task: Task = Box::new(move || {
            let run = AssertUnwindSafe(|| watched.check().and_then(|()| work(&watched)));
            let outcome = catch_unwind(run).unwrap_or_else(|panic| Err(failure(&*panic)));
            if reply.send(outcome).is_ok() {
                wake();
            }
        });
        let task = Arc::new(Mutex::new(Some(task)));
        self.offer(task.clone());
        self.job =
            Some(Job { key, progress, task, offered: Instant::now(), answer, outcome: None });
    }

    fn offer(&self, task: Arc<Mutex<Option<Task>>>) {
        self.run(move || {
            let task = lock(&task).take();
            if let Some(task) = task {
                task();
            }
        });
    }

    /// Cancels the job and forgets its result.
    pub fn clear(&mut self) {
        if let Some(job) = self.job.take() {
            job.progress.cancel();
            self.discard(job);
        }
    }

    /// Cancels a running job but keeps its key, so that it does not start again unasked.
    pub fn cancel(&mut self) {
        if let Some(job) = self.job.as_mut().filter(|job| job.outcome.is_none()) {
            job.progress.cancel();
            job.outcome = Some(Err(Error::Cancelled));
        }
    }

    /// Takes in the result if it has come. Nothing else changes what `outcome` gives.
    pub fn poll(&mut self) {
        let Some(job) = self.job.as_mut().filter(|job| job.outcome.is_none()) else { return };
        job.outcome = job.answer.try_recv().ok();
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

    /// Hands over a finished job.
    pub fn take(&mut self) -> Option<(K, Result<V>)> {
        self.poll();
        let job = self.job.take_if(|job| job.outcome.is_some())?;
        Some((job.key, job.outcome?))
    }

    pub fn running(&self) -> Option<&Progress> {
        self.job.as_ref().filter(|job| job.outcome.is_none()).map(|job| &job.progress)
    }

    /// Frees a value on the worker's thread: a large polynomial takes many frames to drop.
    pub fn discard(&self, value: impl Send + 'static) {
        self.run(move || drop(value));
    }

    fn run(&self, task: impl FnOnce() + Send + 'static) {
        let tasks = self.tasks.get_or_init(|| spawn(self.parallel, self.threads.clone()));
        // The thread lives as long as this sender does.
        tasks.send(Box::new(task)).ok();
    }
}

impl<K, V: Send> Drop for Worker<K, V> {
    fn drop(&mut self) {
        if let Some(job) = &self.job {
            job.progress.cancel();
        }
    }
}

fn spawn(parallel: bool, counted: Arc<()>) -> Sender<Task> {
    let (sender, tasks) = channel::<Task>();
    let threads = rayon::current_num_threads();
    std::thread::spawn(move || {
        let _counted = counted;
        let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let pool = parallel.then(|| builder.start_handler(|_| yield_to_keys()).build().ok());
        for task in tasks {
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

/// A shared value that is equal only to itself, so that a key can hold a large one.
#[derive(Debug)]
pub(super) struct Shared<T>(pub Arc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> From<T> for Shared<T> {
    fn from(value: T) -> Self {
        Self(Arc::new(value))
    }
}
