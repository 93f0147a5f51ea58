//! A session's file, with what was last seen in it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Session;
use crate::input::limits::FILE_BYTES;
use crate::store::atomic::{MOMENT, exclusively, is_stream, write_atomically};
use crate::store::error::{Flaw, StoreError};
use crate::store::text::{decode, read_bytes, read_if_there, too_large};

#[derive(Clone, Debug)]
pub(crate) struct SessionFile {
    path: PathBuf,
    /// The bytes at `path` when they were last read or written.
    seen: Option<Vec<u8>>,
    /// The text whose comments a save keeps; empty if there is none.
    text: String,
    warnings: Vec<String>,
}

impl SessionFile {
    /// A place for a session that has no file yet.
    pub fn new(path: &Path) -> Self {
        Self { path: path.into(), seen: None, text: String::new(), warnings: Vec::new() }
    }

    pub fn open(path: &Path) -> Result<(Self, Session), StoreError> {
        let bytes = read_bytes(path, FILE_BYTES)?;
        let text = decode(&bytes).map_err(|flaw| flaw.in_file(path))?;
        let (session, warnings) = Session::parse(&text).map_err(|flaw| flaw.in_file(path))?;
        let warnings = warnings.into_iter().map(|flaw| flaw.in_file(path).to_string()).collect();
        Ok((Self { path: path.into(), seen: Some(bytes), text, warnings }, session))
    }

    /// For "save as": another place, to which this file's comments and unknown keys go along.
    pub fn renamed(&self, path: &Path) -> Self {
        let seen = self.seen.clone().filter(|_| path == self.path);
        Self { seen, text: self.text.clone(), ..Self::new(path) }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The keys that had no effect when the file was opened. A misspelt one changes the answer.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Fails with [`StoreError::Conflict`] rather than replace bytes that it has not seen.
    pub fn save(&mut self, session: &Session) -> Result<(), StoreError> {
        exclusively(&self.path.clone(), MOMENT, || self.write_if_unchanged(session))
    }

    /// Reads, changes and writes the session at `path` under one lock, so that of several programs
    /// none undoes another's change. Where there is none yet, `change` gets one without problems.
    pub fn update<T>(path: &Path, change: impl FnOnce(&mut Session) -> T) -> Result<T, StoreError> {
        exclusively(path, Duration::from_secs(120), || {
            let size = path.metadata().ok().filter(|_| !is_stream(path)).map(|there| there.len());
            let (mut file, mut session) = match size {
                Some(1..) => Self::open(path)?,
                // `mktemp` leaves an empty file.
                _ => {
                    (Self { seen: size.map(|_| Vec::new()), ..Self::new(path) }, Session::default())
                }
            };
            let outcome = change(&mut session);
            file.write_if_unchanged(&session).map(|()| outcome)
        })
    }

    fn write_if_unchanged(&mut self, session: &Session) -> Result<(), StoreError> {
        let now = || read_if_there(&self.path, FILE_BYTES).ok().flatten();
        let is_there = self.path.exists() && !is_stream(&self.path);
        if is_there && now().is_none_or(|now| Some(now) != self.seen) {
            let (path, opened) = (self.path.clone(), self.seen.is_some());
            return Err(StoreError::Conflict { path, opened });
        }
        self.write(session)
    }

    /// Saves over a conflict, once the user has agreed. Comments written there since are kept.
    pub fn overwrite(&mut self, session: &Session) -> Result<(), StoreError> {
        exclusively(&self.path.clone(), MOMENT, || {
            let follows_disk = self.path.is_file() && (self.seen.is_some() || self.text.is_empty());
            if follows_disk && let Ok((newer, _)) = Self::open(&self.path) {
                self.text = newer.text;
            }
            self.write(session)
        })
    }

    fn write(&mut self, session: &Session) -> Result<(), StoreError> {
        let invalid = |flaw: Flaw| flaw.in_file(&self.path);
        let text = session.write(&self.text).map_err(invalid)?;
        let crlf = self.seen.as_ref().is_some_and(|seen| seen.contains(&b'\r'));
        let bytes = if crlf { text.replace('\n', "\r\n") } else { text.clone() }.into_bytes();
        // Only what will open again may replace the old file.
        if bytes.len() as u64 > FILE_BYTES {
            return Err(invalid(too_large(FILE_BYTES)));
        }
        Session::parse(&text).map_err(invalid)?;
        write_atomically(&self.path, &bytes)?;
        (self.seen, self.text) = (Some(bytes), text);
        Ok(())
    }
}
