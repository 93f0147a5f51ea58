//! Why a file could not be read or written.

use std::io;
use std::path::{Path, PathBuf};

/// Each message names the file. It may quote the file's text, which is not safe for a terminal.
#[derive(Debug, thiserror::Error)]
pub(crate) enum StoreError {
    #[error("cannot read {}: {cause}", path.display())]
    Unreadable { path: PathBuf, cause: io::Error },
    /// What was there before is still whole.
    #[error("cannot write {}: {cause}", path.display())]
    Unwritable { path: PathBuf, cause: io::Error },
    /// Damaged, too large, from a newer version or from another job. The file is left alone.
    #[error("{}", located(path, *line, message))]
    Invalid { path: PathBuf, line: Option<usize>, message: String },
    /// Saving would replace a file that was never opened, or that has changed since.
    #[error("{} {}", path.display(), if *opened { "has changed on disk" } else { "exists already" })]
    Conflict { path: PathBuf, opened: bool },
    /// The shards are sound, but are not all there.
    #[error("{0}")]
    Incomplete(String),
}

/// A fault in a file's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Flaw {
    pub line: Option<usize>,
    pub message: String,
}

impl Flaw {
    pub fn new(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into() }
    }

    /// At the byte `offset` of `text`.
    pub fn at(text: &[u8], offset: Option<usize>, message: impl Into<String>) -> Self {
        let line = |offset| 1 + text.iter().take(offset).filter(|&&byte| byte == b'\n').count();
        Self { line: offset.map(line), message: message.into() }
    }

    pub fn in_file(self, path: &Path) -> StoreError {
        StoreError::Invalid { path: path.into(), line: self.line, message: self.message }
    }
}

fn located(path: &Path, line: Option<usize>, message: &str) -> String {
    let line = line.map(|line| format!(", line {line}")).unwrap_or_default();
    format!("{}{line}: {message}", path.display())
}

impl StoreError {
    /// Whether the user named a wrong file, as opposed to a failure of the machine.
    pub fn is_input(&self) -> bool {
        !matches!(self, Self::Unwritable { .. })
    }
}
