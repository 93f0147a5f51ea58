//! The problems that the user has stayed with, with their pins, and the steps that can be undone.

use std::collections::VecDeque;

use crate::problem::Draft;

/// Problems that are neither pinned nor from a file are forgotten beyond this number.
pub(crate) const MOST_PASSING: usize = 100;
pub(crate) const MOST_UNDONE: usize = 500;

#[derive(Clone, Debug)]
pub(crate) struct Visit {
    pub draft: Draft,
    pub pinned: bool,
    /// It is in the session's file, so only the user removes it.
    pub filed: bool,
    /// The decimal that was computed for it in this run.
    pub decimal: Option<String>,
}

#[derive(Default)]
pub(crate) struct History {
    /// In the order in which they first came.
    pub entries: Vec<Visit>,
    undo: VecDeque<Draft>,
    redo: Vec<Draft>,
    /// The last change moved the point, so that a further move belongs to the same step of undo.
    pub moving: bool,
}

impl History {
    pub fn of(problems: Vec<Draft>, pins: &[usize]) -> Self {
        let entry =
            |(i, draft)| Visit { draft, pinned: pins.contains(&i), filed: true, decimal: None };
        Self { entries: problems.into_iter().enumerate().map(entry).collect(), ..Self::default() }
    }

    pub fn position(&self, draft: &Draft) -> Option<usize> {
        self.entries.iter().position(|entry| entry.draft == *draft)
    }

    pub fn is_pinned(&self, draft: &Draft) -> bool {
        self.position(draft).is_some_and(|place| self.entries[place].pinned)
    }

    /// Lists a problem, unless it is listed already.
    pub fn record(&mut self, draft: &Draft) -> &mut Visit {
        let place = self.position(draft).unwrap_or_else(|| {
            let passing = |entry: &Visit| !entry.pinned && !entry.filed;
            if self.entries.iter().filter(|entry| passing(entry)).count() >= MOST_PASSING
                && let Some(oldest) = self.entries.iter().position(passing)
            {
                self.entries.remove(oldest);
            }
            let draft = draft.clone();
            self.entries.push(Visit { draft, pinned: false, filed: false, decimal: None });
            self.entries.len() - 1
        });
        &mut self.entries[place]
    }

    /// Notes the draft that a change leaves behind.
    pub fn leave(&mut self, draft: Draft) {
        if self.undo.len() == MOST_UNDONE {
            self.undo.pop_front();
        }
        self.undo.push_back(draft);
        self.redo.clear();
    }

    pub fn undo(&mut self, current: &Draft) -> Option<Draft> {
        self.undo.pop_back().inspect(|_| self.redo.push(current.clone()))
    }

    pub fn redo(&mut self, current: &Draft) -> Option<Draft> {
        self.redo.pop().inspect(|_| self.undo.push_back(current.clone()))
    }
}
