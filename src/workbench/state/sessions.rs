//! Sessions: saving, opening and restoring, and the questions that keep work from being lost.

use std::path::{Path, PathBuf, is_separator};

use super::{Effect, State};
use crate::problem::Kind;
use crate::store::{Session, SessionFile, StoreError, View, complete_path, expand_home};
use crate::workbench::action::Action;
use crate::workbench::dialog::{Choice, Dialog, Errand, Item, Page, Purpose};
use crate::workbench::history::History;
use crate::workbench::line::Line;
use crate::workbench::modes::summary;
use crate::workbench::panes::Pane;
use crate::workbench::prose::formula::Form;
use crate::workbench::scroll::Cursor;
use crate::workbench::theme::Tone;

/// The path from the working folder, if it lies there.
fn short(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}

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
    fn remember(&self, path: &Path) {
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

    pub(super) fn ask_path(&mut self, errand: Errand) {
        let name =
            match (self.draft.kind, self.problem.as_ref().ok().and_then(|p| p.question.group())) {
                (Kind::Table, _) => "table".into(),
                (_, Some(group)) => group.cartan_name().to_lowercase(),
                _ => "topes".into(),
            };
        let (title, text) = match (errand, &self.archive.file) {
            (Errand::Open, _) => ("Open a session", String::new()),
            (Errand::Save, Some(file)) => ("Save the session as", short(file.path())),
            (Errand::Save, None) => ("Save the session as", format!("{name}.toml")),
            (Errand::Export(_), _) => ("Export to", format!("{name}.{}", errand.extension())),
        };
        let folder = format!("in {}", std::env::current_dir().unwrap_or_default().display());
        self.dialog =
            Some(Dialog::prompt(title, Purpose::Path(errand), &folder, Line::selecting(&text)));
        self.list_paths();
    }

    pub(super) fn list_paths(&mut self) {
        let Some(dialog @ &mut Dialog { purpose: Purpose::Path(errand), .. }) =
            self.dialog.as_mut()
        else {
            return;
        };
        let opening = errand == Errand::Open && dialog.text().is_empty();
        let recent =
            self.archive.folder.iter().filter(|_| opening).flat_map(|folder| folder.recent());
        let mut items: Vec<_> =
            recent.map(|path| Item::new(short(&path), "recent", Choice::Nothing)).collect();
        dialog.in_list = !items.is_empty();
        for path in complete_path(dialog.text(), errand.extension()) {
            if !items
                .iter()
                .take_while(|item| !item.aside.is_empty())
                .any(|item| item.label == path)
            {
                items.push(Item::new(path, "", Choice::Nothing));
            }
        }
        dialog.cursor = Cursor::default();
        dialog.list(items);
    }

    /// Types the chosen path, or as much as all the listed ones share.
    pub(super) fn complete(&mut self) {
        let Some(dialog) = &mut self.dialog else { return };
        let common = |a: String, b: String| {
            a.chars().zip(b.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
        };
        let shared = dialog.items.iter().map(|item| item.label.clone()).reduce(common);
        match dialog.chosen().map(|item| item.label.clone()).or(shared) {
            Some(text) if text.len() > dialog.text().len() => {
                dialog.line = Some(Line::new(&text));
                self.list_paths();
            }
            _ => self.scroll_dialog(1),
        }
    }

    pub(super) fn confirm_path(&mut self, errand: Errand, mut dialog: Dialog) {
        let text = dialog.chosen().map_or(dialog.text().trim(), |item| &item.label).to_owned();
        let mut path: PathBuf = expand_home(&text);
        if text.is_empty() || path.is_dir() {
            let separator = if text.is_empty() || text.ends_with(is_separator) { "" } else { "/" };
            dialog.line = Some(Line::new(&format!("{text}{separator}")));
            self.dialog = Some(dialog);
            return self.list_paths();
        }
        if path.extension().is_none() && !path.exists() {
            path.set_extension(errand.extension());
        }
        // After a failure the path is still there to be mended.
        if !self.run_errand(errand, &path, false)
            && let Some(Dialog { purpose: Purpose::Read(Page::Prose(texts), _), .. }) = &self.dialog
        {
            dialog.message = texts[0].clone();
            self.dialog = Some(dialog);
        }
    }

    /// Says whether it is done. If not, a dialog says why, or asks whether to `insist`.
    pub(super) fn run_errand(&mut self, errand: Errand, path: &Path, insist: bool) -> bool {
        let insisting = Choice::Insist(errand, path.into());
        let outcome = match errand {
            Errand::Open => match SessionFile::open(path) {
                Ok(_) if self.archive.unsaved && !insist => {
                    let answers = vec![
                        ("Save this session first", Choice::Act(Action::Save)),
                        ("Open without saving", insisting),
                        ("Stay", Choice::Nothing),
                    ];
                    self.dialog = Some(Dialog::question(
                        "Open",
                        "This session has unsaved changes.",
                        answers,
                    ));
                    return false;
                }
                opened => opened.map(|(file, session)| self.adopt(session, Some(file))),
            },
            Errand::Save => self.save_to(path, insist),
            Errand::Export(_) if path.is_file() && !insist => {
                Err(StoreError::Conflict { path: path.into(), opened: false })
            }
            Errand::Export(cargo) => Ok(self.send(cargo, Some(path.into()))),
        };
        let Err(error) = outcome else { return true };
        self.dialog = Some(if let StoreError::Conflict { .. } = error {
            let answers = vec![
                ("Choose another name", Choice::AskPath(errand)),
                ("Overwrite it", insisting),
                ("Leave it", Choice::Nothing),
            ];
            Dialog::question("Overwrite?", &format!("{error}."), answers)
        } else {
            let title = if errand == Errand::Open { "Not opened" } else { "Not saved" };
            Dialog::page(title, Page::Prose(vec![(Tone::Fault, error.to_string())]))
        });
        false
    }

    fn save_to(&mut self, path: &Path, insist: bool) -> Result<(), StoreError> {
        let mut file = self
            .archive
            .file
            .as_ref()
            .map_or_else(|| SessionFile::new(path), |file| file.renamed(path));
        if insist { file.overwrite(&self.session()) } else { file.save(&self.session()) }?;
        self.history.record(&self.draft);
        self.history.entries.iter_mut().for_each(|entry| entry.filed = true);
        (self.archive.file, self.archive.unsaved) = (Some(file), false);
        self.remember(path);
        self.say(Tone::Good, format!("Saved {}.", short(path)));
        Ok(())
    }
}
