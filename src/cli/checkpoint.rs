//! The checkpoint of a command, and what the user is told of it.

use std::path::Path;

use super::failure::{Failure, Outcome, check_writable, name};
use super::tell;
use crate::problem::Problem;
use crate::progress::{Ledger, Progress, Shard};
use crate::store::{CheckpointFile, ShardFile, StateFolder};

pub(super) struct Checkpoint<'a> {
    file: CheckpointFile<'a>,
    resumed: bool,
    warned: bool,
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
        let file = CheckpointFile::new(problem, Progress::new(), path, ledger);
        if let Some(path) = file.holder() {
            tell(&format!("Resuming from the work kept in {}.", name(path)));
        }
        Ok(Self { resumed: file.holder().is_some(), file, warned: false })
    }

    /// The handle with which to solve the problem.
    pub fn progress(&self) -> Progress {
        self.file.progress.clone()
    }

    /// Writes the file if it is due or if this is the `last` chance. Returns what to tell the user.
    pub fn pulse(&mut self, last: bool) -> Option<String> {
        if !self.file.is_due() && !last {
            return None;
        }
        match self.file.write().map(|()| self.file.holder()) {
            Ok(Some(path)) if last => {
                Some(format!("The same command resumes from {}.", name(path)))
            }
            Err(cause) if last || !std::mem::replace(&mut self.warned, true) => Some(format!(
                "{} job cannot be resumed: {cause}; --checkpoint names another place",
                if last { "This" } else { "warning: this" }
            )),
            _ => None,
        }
    }

    /// A self-check that fails on resumed work would fail each time.
    pub fn explain(&self, failure: Failure) -> Failure {
        match (failure, self.file.holder()) {
            (Failure::Failed(message), Some(path)) if self.resumed => {
                Failure::Failed(format!("{message}; to start afresh, remove {}", name(path)))
            }
            (failure, _) => failure,
        }
    }

    /// Once the result is safe elsewhere.
    pub fn remove(self) {
        self.file.remove();
    }
}
