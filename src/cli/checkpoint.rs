//! Keeping the finished work of a long job, so that the same command resumes it.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::failure::{Failure, Outcome, check_writable, name};
use super::tell;
use crate::problem::Problem;
use crate::progress::{Ledger, Progress, Shard};
use crate::store::{ShardFile, StateFolder, is_stream};

/// A kill loses a twentieth of the time spent, within these bounds, and the units under way.
const LEAST_PAUSE: Duration = Duration::from_secs(2);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

pub(super) struct Checkpoint<'a> {
    problem: &'a Problem,
    progress: Progress,
    /// `None` if there is no home folder.
    path: Option<PathBuf>,
    /// The number of finished units that the file holds.
    kept: usize,
    resumed: bool,
    warned: bool,
    started: Instant,
    due: Duration,
}

fn units(ledger: &Ledger) -> usize {
    ledger.stages.values().map(|stage| stage.finished.len()).sum()
}

impl<'a> Checkpoint<'a> {
    /// At `chosen`, or else in the state folder. A chosen file that holds anything else is refused.
    pub fn resume(
        problem: &'a Problem,
        shard: Option<Shard>,
        chosen: Option<&Path>,
    ) -> Outcome<Self> {
        let own = || Some(StateFolder::of_user()?.checkpoint(problem));
        let path = chosen.map(Path::to_owned).or_else(own);
        let fresh = Ledger { shard, ..Ledger::default() };
        let ledger = match (&path, chosen) {
            (_, Some(chosen)) => {
                check_writable(chosen)?;
                ShardFile::resume(chosen, problem, shard)?
            }
            (Some(own), None) if own.exists() => ShardFile::resume(own, problem, shard)
                .unwrap_or_else(|error| {
                    tell(&format!("warning: starting afresh, past an unfit checkpoint: {error}"));
                    fresh
                }),
            _ => fresh,
        };
        let (kept, progress) = (units(&ledger), Progress::new());
        if let (Some(path), 1..) = (&path, kept) {
            tell(&format!("Resuming from the work kept in {}.", name(path)));
        }
        progress.keep_ledger(ledger);
        let (resumed, started) = (kept > 0, Instant::now());
        Ok(Self {
            problem,
            progress,
            path,
            kept,
            resumed,
            warned: false,
            started,
            due: LEAST_PAUSE,
        })
    }

    /// The handle with which to solve the problem.
    pub fn progress(&self) -> Progress {
        self.progress.clone()
    }

    /// Writes the file if it is due or if this is the `last` chance. Returns what to tell the user.
    pub fn pulse(&mut self, last: bool) -> Option<String> {
        let elapsed = self.started.elapsed();
        if elapsed < self.due && !last {
            return None;
        }
        self.due = elapsed + (elapsed / 20).clamp(LEAST_PAUSE, LONGEST_PAUSE);
        match self.write() {
            Ok(Some(path)) if last => {
                Some(format!("The same command resumes from {}.", name(&path)))
            }
            Err(cause) if last || !std::mem::replace(&mut self.warned, true) => Some(format!(
                "{} job cannot be resumed: {cause}; --checkpoint names another place",
                if last { "This" } else { "warning: this" }
            )),
            _ => None,
        }
    }

    /// The file, if there is any work to keep.
    fn write(&mut self) -> Result<Option<PathBuf>, String> {
        let ledger = self.progress.ledger().unwrap_or_default();
        let finished = units(&ledger);
        if finished > self.kept {
            let path = self.path.as_deref().ok_or("there is no home folder")?;
            // If the folder cannot be made, the write says so.
            path.parent().map(fs::create_dir_all);
            ShardFile::new(self.problem, ledger, false).write(path).map_err(|e| e.to_string())?;
            self.kept = finished;
        }
        Ok(self.path.clone().filter(|_| self.kept > 0))
    }

    /// A self-check that fails on resumed work would fail each time.
    pub fn explain(&self, failure: Failure) -> Failure {
        match (failure, &self.path) {
            (Failure::Failed(message), Some(path)) if self.resumed => {
                Failure::Failed(format!("{message}; to start afresh, remove {}", name(path)))
            }
            (failure, _) => failure,
        }
    }

    /// Once the result is safe elsewhere.
    pub fn remove(self) {
        if let Some(path) = self.path.filter(|path| self.kept > 0 && !is_stream(path)) {
            fs::remove_file(path).ok();
        }
    }
}
