//! Waiting for a job: the progress bar and Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::failure::{Failure, Outcome};
use crate::error::Result;
use crate::progress::{Progress, Status};

const TICK: Duration = Duration::from_millis(50);
/// A job that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(700);

/// While a job runs, a signal is noted, so that its work can be kept. Otherwise it ends the program.
pub(super) struct Watch {
    idle: Arc<AtomicBool>,
    interrupted: Arc<AtomicBool>,
}

impl Watch {
    pub fn install() -> Outcome<Self> {
        let watch = Self { idle: Arc::new(true.into()), interrupted: Arc::default() };
        for signal in [SIGINT, SIGTERM] {
            let status = Failure::Interrupted.status().into();
            flag::register_conditional_shutdown(signal, status, watch.idle.clone())
                .and_then(|_| flag::register(signal, watch.interrupted.clone()))
                .map_err(|error| Failure::Failed(format!("cannot catch Ctrl-C: {error}")))?;
        }
        Ok(watch)
    }

    /// Runs `work` on the thread pool. `pulse` is called many times a second, and a last time with
    /// `true` if the job is interrupted; it returns what the user should be told.
    pub fn run<T: Send + 'static>(
        &self,
        progress: &Progress,
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
        mut pulse: impl FnMut(bool) -> Option<String>,
    ) -> Outcome<Result<T>> {
        let (sender, receiver) = mpsc::channel();
        let handle = progress.clone();
        self.idle.store(false, Ordering::SeqCst);
        rayon::spawn(move || drop(sender.send(work(&handle))));
        let (started, mut bar) = (Instant::now(), None);
        let outcome = loop {
            let received = receiver.recv_timeout(TICK);
            let interrupted = self.interrupted.load(Ordering::SeqCst);
            match received {
                _ if interrupted => progress.cancel(),
                Ok(result) => break Ok(result),
                Err(RecvTimeoutError::Disconnected) => break Err(Failure::panicked()),
                Err(RecvTimeoutError::Timeout) if started.elapsed() > PATIENCE => {
                    show(bar.get_or_insert_with(new_bar), &progress.status());
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Some(message) = pulse(interrupted) {
                bar.take().inspect(ProgressBar::finish_and_clear);
                super::tell(&message);
            }
            if interrupted {
                break Err(Failure::Interrupted);
            }
        };
        bar.inspect(ProgressBar::finish_and_clear);
        self.idle.store(true, Ordering::SeqCst);
        outcome
    }
}

/// `indicatif` draws on standard error, and only if that is a terminal.
fn new_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix} [{bar:24}] {wide_msg}");
    ProgressBar::no_length().with_style(style.expect("the template is valid").progress_chars("=> "))
}

fn show(bar: &ProgressBar, status: &Status) {
    let Status { phase, unit, done, total, remaining } = status;
    let count = (*total > 0).then(|| format!("{done}/{total} {unit}"));
    let left = remaining.map(|time| format!("{} left", HumanDuration(time)));
    bar.update(|state| {
        state.set_len((*total).max(1));
        state.set_pos(*done);
    });
    bar.set_prefix(if phase.is_empty() { "working" } else { phase });
    bar.set_message(count.into_iter().chain(left).collect::<Vec<_>>().join(", "));
}
