//! The session's file and title, and the copy of the state that outlives a quit or a crash.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::error::Error;
use crate::progress::lock;
use crate::store::{Session, SessionFile, StateFolder};
use crate::workbench::jobs::{Wake, Worker};

/// A held key makes one write, after it is let go.
const CALM: Duration = Duration::from_millis(150);

pub(crate) struct Archive {
    pub file: Option<SessionFile>,
    pub title: String,
    pub notes: String,
    pub unsaved: bool,
    /// The state differs from its last copy.
    pub stale: bool,
    pub folder: Option<StateFolder>,
    /// Its key counts the copies.
    keeper: Worker<u64, ()>,
    /// Held during a write, so that an older copy cannot land on the last one.
    writing: Arc<Mutex<()>>,
}

impl Archive {
    /// The end of a write changes nothing on the screen, so it wakes nobody.
    pub fn new(folder: Option<StateFolder>) -> Self {
        Self {
            file: None,
            title: String::new(),
            notes: String::new(),
            unsaved: false,
            stale: false,
            folder,
            keeper: Worker::new(&Wake::new(|| ())),
            writing: Arc::default(),
        }
    }

    pub fn name(&self) -> String {
        match self.file.as_ref().and_then(|file| file.path().file_name()) {
            Some(name) => name.to_string_lossy().into(),
            None if self.unsaved => "unsaved".into(),
            None => String::new(),
        }
    }

    pub fn touch(&mut self) {
        (self.unsaved, self.stale) = (true, true);
    }

    /// Copies the state in the background.
    pub fn keep(&mut self, session: Session) {
        self.stale = false;
        let Some(folder) = self.folder.clone() else { return };
        let (writing, count) = (self.writing.clone(), self.keeper.key().map_or(0, |n| n + 1));
        self.keeper.want(count, move |_, progress| {
            std::thread::sleep(CALM);
            let _writing = lock(&writing);
            progress.check()?;
            folder.keep(&session).map_err(|error| Error::Failed(error.to_string()))
        });
    }

    /// Copies the state now, unless nothing was ever changed. Says whether nothing can be lost.
    pub fn keep_now(&mut self, session: &Session) -> bool {
        let untouched = self.keeper.key().is_none() && !self.stale && !self.unsaved;
        self.keeper.cancel();
        let _writing = lock(&self.writing);
        untouched || self.folder.as_ref().is_some_and(|folder| folder.keep(session).is_ok())
    }
}
