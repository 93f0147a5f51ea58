//! Waiting for a job: the progress bar, Ctrl-C, and its stop at a limit.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::failure::{Failure, Outcome};
use crate::error::Result;
use crate::progress::{Progress, Status};

const TICK: Duration = Duration::from_millis(20);
/// A job that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(700);

/// While a job runs, a signal is noted, so that its work can be kept. Otherwise it ends the program.
pub(super) struct Watch {
    idle: Arc<AtomicBool>,
    /// The signal that has come, or 0.
    signal: Arc<AtomicUsize>,
}

/// The first process of a container cannot be ended by a signal of its own.
fn dies_of_signals() -> bool {
    cfg!(unix) && std::process::id() != 1
}

/// Ends the program as the signal would have. Only then does a shell leave its loop.
pub(super) fn raise_again(signal: i32) {
    if dies_of_signals() {
        signal_hook::low_level::emulate_default_handler(signal).ok();
    }
}

impl Watch {
    pub fn install() -> Outcome<Self> {
        let watch = Self { idle: Arc::new(true.into()), signal: Arc::default() };
        for signal in [SIGINT, SIGTERM] {
            let (idle, status) = (watch.idle.clone(), Failure::Interrupted(signal).status());
            match dies_of_signals() {
                true => flag::register_conditional_default(signal, idle),
                false => flag::register_conditional_shutdown(signal, status.into(), idle),
            }
            .and_then(|_| flag::register_usize(signal, watch.signal.clone(), signal as usize))
            .map_err(|error| Failure::Failed(format!("cannot catch Ctrl-C: {error}")))?;
        }
        Ok(watch)
    }

    /// Runs `work` on the thread pool. `pulse` is called many times a second, and a last time with
    /// `true` if the job is interrupted or stopped at a limit; it returns what the user should be
    /// told. Such a job is not waited for, since it may be in a step that cannot be left.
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
        let received = loop {
            match receiver.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) if self.stop(progress).is_none() => {}
                received => break received,
            }
            if let Some(message) = pulse(false) {
                bar.take().inspect(ProgressBar::finish_and_clear);
                super::tell(&message);
            }
            if started.elapsed() > PATIENCE {
                show(bar.get_or_insert_with(new_bar), &progress.status());
            }
        };
        bar.inspect(ProgressBar::finish_and_clear);
        let stop = self.stop(progress).map(|failure| {
            progress.cancel();
            (failure, pulse(true).map(|kept| format!(" {kept}")).unwrap_or_default())
        });
        self.idle.store(true, Ordering::SeqCst);
        match stop {
            None => received.map_err(|_| Failure::panicked()),
            Some((Failure::Refused(why), kept)) => Err(Failure::Refused(format!("{why}.{kept}"))),
            Some((interrupted, kept)) => {
                super::tell(&format!("Interrupted.{kept}"));
                Err(interrupted)
            }
        }
    }

    fn stop(&self, progress: &Progress) -> Option<Failure> {
        match self.signal.load(Ordering::SeqCst) {
            0 => progress.overrun().map(Failure::from),
            signal => Some(Failure::Interrupted(signal as i32)),
        }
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
