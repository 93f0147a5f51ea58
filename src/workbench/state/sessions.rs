//! Sessions: saving, opening and restoring, and the questions that keep work from being lost.

use std::path::Path;

use super::{Effect, State};

use crate::store::{Session, SessionFile, View};
use crate::workbench::action::Action;
use crate::workbench::dialog::{Choice, Dialog, Errand, Item, Page, Purpose};
use crate::workbench::history::History;

use crate::workbench::modes::summary;
use crate::workbench::panes::Pane;
use crate::workbench::prose::formula::Form;
use crate::workbench::scroll::Cursor;
use crate::workbench::theme::Tone;

impl State {
    /// The problem on the screen is in it even if it is half typed.
    pub fn session(&self) -> Session {
        let entries = &self.history.entries;
        let mut problems: Vec<_> = entries.iter().map(|entry| entry.draft.clone()).collect();
        let current = self.history.position(&self.draft).unwrap_or_else(|| {
            problems.push(self.draft.clone());
            entries.len()
        });
        let unless = |usual: bool, word: &str| if usual { String::new() } else { word.into() };
        let view = View {
            pane: unless(self.focus == Pane::Problem, self.focus.name()),
            zoom: self.zoom,
            form: unless(self.form == Form::Factored, self.form.name()),
            decimal: self.decimal,
            basis: self.listing.aim.or(self.listing.chosen()).unwrap_or(0),
            sort: unless(!self.listing.by_size, "size"),
            filter: self.listing.root.clone(),
        };
        let (title, notes) = (self.archive.title.clone(), self.archive.notes.clone());
        let pins = (0..entries.len()).filter(|&i| entries[i].pinned).collect();
        Session { title, notes, problems, current, pins, view }
    }

    fn take_view(&mut self, view: &View) {
        let usual = if self.draft.step { Form::Step } else { Form::Factored };
        self.form = Form::ALL.into_iter().find(|form| form.name() == view.form).unwrap_or(usual);
        let pane = self.panes().iter().find(|pane| pane.name() == view.pane);
        (self.focus, self.zoom) = (pane.copied().unwrap_or(Pane::Problem), view.zoom);
        (self.decimal, self.table) = (view.decimal, Cursor::default());
        self.reader.forget_trail();
        self.listing.filter(&view.filter);
        (self.listing.by_size, self.listing.aim) = (view.sort == "size", Some(view.basis));
        self.pose();
    }

    /// Puts a session in the place of the present one.
    pub fn adopt(&mut self, session: Session, file: Option<SessionFile>) {
        self.show(session.problems[session.current].clone());
        self.take_view(&session.view);
        self.history = History::of(session.problems, &session.pins);
        self.remark = Some(session.notes.clone()).filter(|notes| !notes.trim().is_empty());
        (self.archive.title, self.archive.notes) = (session.title, session.notes);
        if let Some(file) = &file {
            self.remember(file.path());
            if !file.warnings().is_empty() {
                let warnings = file.warnings().iter().map(|text| (Tone::Warning, text.clone()));
                self.dialog =
                    Some(Dialog::page("Keys that have no effect", Page::Prose(warnings.collect())));
            }
        }
        (self.archive.file, self.archive.unsaved) = (file, false);
    }

    /// Adds the problems of a session to the history, and goes to its current one.
    pub(super) fn visit(&mut self, session: Session) {
        // The opening example is nobody's work.
        if !self.archive.unsaved && self.archive.file.is_none() {
            self.history.entries.retain(|entry| entry.filed);
        }
        for (i, draft) in session.problems.iter().enumerate() {
            let entry = self.history.record(draft);
            entry.pinned |= session.pins.contains(&i);
        }
        self.change(session.problems[session.current].clone());
        self.take_view(&session.view);
        self.archive.touch();
        let more = match session.problems.len() {
            1 => String::new(),
            count => {
                format!(" ({} lists its {count} problems.)", self.keymap.label(Action::History))
            }
        };
        self.remark =
            Some(format!("{}{more}", session.notes.trim())).filter(|text| !text.is_empty());
    }

    /// An earlier state takes the place of an untouched workbench, and else joins what is there.
    pub(super) fn restore(&mut self, session: Session) {
        if self.archive.unsaved || self.archive.file.is_some() {
            self.visit(session);
        } else {
            self.adopt(session, None);
            self.history.entries.iter_mut().for_each(|entry| entry.filed = false);
            self.archive.touch();
        }
    }

    /// Says on the opening screen that there is a state to go back to.
    pub fn greet(&mut self) {
        if let Some(last) = self.archive.folder.as_ref().and_then(|folder| folder.earlier().next())
        {
            let (key, problem) = (self.keymap.label(Action::Restore), &last.problems[last.current]);
            let what: String = summary(problem).chars().take(44).collect();
            self.say(Tone::Accent, format!("Press {key} to restore the last run: {what}"));
        }
    }

    pub(super) fn open_earlier(&mut self) {
        let item = |session: Session| {
            let label =
                format!("{} {}", session.title, summary(&session.problems[session.current]));
            let aside = format!("{} in its history", session.problems.len());
            Item::new(label.trim(), aside, Choice::Restore(session.into()))
        };
        let earlier = self.archive.folder.iter().flat_map(|folder| folder.earlier());
        let mut items: Vec<_> = earlier.take(10).map(item).collect();
        match items.len() {
            0 => self.say(Tone::Warning, "No earlier run has left a state."),
            1 => self.choose(items.remove(0).choice),
            _ => {
                self.dialog =
                    Some(Dialog::new("Earlier runs, the last first", Purpose::Pick).with(items, 0))
            }
        }
    }

    pub(super) fn open_about(&mut self) {
        let (archive, key) = (&self.archive, |action| self.keymap.label(action));
        let file = archive
            .file
            .as_ref()
            .map_or("not saved".into(), |file| file.path().display().to_string());
        let remark = self.remark.clone().filter(|remark| *remark != archive.notes);
        let texts = [
            (Tone::Strong, archive.title.clone()),
            (Tone::Plain, archive.notes.clone()),
            (Tone::Accent, remark.unwrap_or_default()),
            (Tone::Quiet, format!("File: {file}")),
            (
                Tone::Quiet,
                format!(
                    "Outside this page, {} edits the title and {} the notes.",
                    key(Action::Title),
                    key(Action::Notes)
                ),
            ),
        ];
        self.dialog = Some(Dialog::page("Session", Page::Prose(texts.into())));
    }

    /// A list of recent files that cannot be written is no reason to stop.
    pub(super) fn remember(&self, path: &Path) {
        self.archive.folder.iter().for_each(|folder| _ = folder.add_recent(path));
    }

    /// Says whether the session is now on disk.
    pub(super) fn save(&mut self) -> bool {
        match self.archive.file.as_ref().map(|file| file.path().to_owned()) {
            Some(path) => self.run_errand(Errand::Save, &path, false),
            None => {
                self.ask_path(Errand::Save);
                false
            }
        }
    }

    pub(super) fn quit(&mut self) {
        let restorable = self.archive.keep_now(&self.session());
        // Problems that were only tried are no loss; pins, words and a named file are.
        let precious = self.history.entries.iter().any(|entry| entry.pinned)
            || !(self.archive.title.is_empty() && self.archive.notes.is_empty());
        if !self.archive.unsaved || self.archive.file.is_none() && (restorable || !precious) {
            return self.effects.push(Effect::Quit);
        }
        let answers = vec![
            ("Save and quit", Choice::SaveAndQuit),
            ("Quit without saving", Choice::Quit),
            ("Stay", Choice::Nothing),
        ];
        self.dialog = Some(Dialog::question("Quit", "The session has unsaved changes.", answers));
    }

    /// The last thing done, however the workbench ends.
    pub fn close(&mut self) {
        self.archive.keep_now(&self.session());
        while self.courier.running().is_some() {
            std::thread::sleep(std::time::Duration::from_millis(10));
            self.courier.poll();
        }
    }
}
