//! Asking for a path, and opening, saving or exporting there.

use std::path::{Path, PathBuf, is_separator};

use super::State;
use crate::problem::Kind;
use crate::store::{SessionFile, StoreError, complete_path, expand_home};
use crate::workbench::action::Action;
use crate::workbench::dialog::{Choice, Dialog, Errand, Item, Page, Purpose};
use crate::workbench::line::Line;
use crate::workbench::scroll::Cursor;
use crate::workbench::theme::Tone;

/// The path from the working folder, if it lies there.
fn short(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}

impl State {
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
            Errand::Export(cargo) => {
                self.send(cargo, Some(path.into()));
                Ok(())
            }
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
