//! Keeping the finished work of a long job in a file, from which the same job resumes.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::{ShardFile, is_stream};
use crate::problem::Problem;
use crate::progress::{Ledger, Progress};

/// A kill loses a twentieth of the time spent, within these bounds, and the units under way.
const LEAST_PAUSE: Duration = Duration::from_secs(2);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

pub(crate) struct CheckpointFile<'a> {
    problem: &'a Problem,
    pub progress: Progress,
    /// `None` if there is no home folder.
    path: Option<PathBuf>,
    /// The number of finished units that the file holds.
    kept: usize,
    started: Instant,
    due: Duration,
}

fn units(ledger: &Ledger) -> usize {
    ledger.stages.values().map(|stage| stage.finished.len()).sum()
}

impl<'a> CheckpointFile<'a> {
    /// Gives the job the `ledger` that was read from the file.
    pub fn new(
        problem: &'a Problem,
        progress: Progress,
        path: Option<PathBuf>,
        ledger: Ledger,
    ) -> Self {
        let kept = units(&ledger);
        progress.keep_ledger(ledger);
        Self { problem, progress, path, kept, started: Instant::now(), due: LEAST_PAUSE }
    }

    /// The file, if it holds any work.
    pub fn holder(&self) -> Option<&Path> {
        self.path.as_deref().filter(|_| self.kept > 0)
    }

    pub fn is_due(&self) -> bool {
        self.started.elapsed() >= self.due
    }

    /// Writes the file if it lacks some of the work. The error is the cause.
    pub fn write(&mut self) -> Result<(), String> {
        let (elapsed, ledger) =
            (self.started.elapsed(), self.progress.ledger().unwrap_or_default());
        self.due = elapsed + (elapsed / 20).clamp(LEAST_PAUSE, LONGEST_PAUSE);
        let finished = units(&ledger);
        if finished > self.kept {
            let path = self.path.as_deref().ok_or("there is no home folder")?;
            // If the folder cannot be made, the write says so.
            path.parent().map(fs::create_dir_all);
            ShardFile::new(self.problem, ledger, false).write(path).map_err(|e| e.to_string())?;
            self.kept = finished;
        }
        Ok(())
    }

    pub fn remove(self) {
        if let Some(path) = self.holder().filter(|path| !is_stream(path)) {
            fs::remove_file(path).ok();
        }
    }
}
