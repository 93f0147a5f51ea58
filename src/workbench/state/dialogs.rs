//! What keys and choices do in them.

use crossterm::event::{KeyCode, KeyModifiers};

use super::{Effect, State};
use crate::error::Result;
use crate::output::{self, Format, Style};
use crate::problem::facts::Facts;

use crate::progress::Progress;
use crate::store::gallery;
use crate::workbench::action::Action;
use crate::workbench::dialog::{Choice, Dialog, Page, Purpose};
use crate::workbench::keymap::Key;

use crate::workbench::panes::{Pane, Target, list_height, page_area};
use crate::workbench::prose::comparison;
use crate::workbench::scroll::{distance, moved};
use crate::workbench::sheet::Sheet;

use crate::workbench::theme::Tone;

fn write_page(page: &Page, sheet: &mut Sheet, progress: &Progress) -> Result<()> {
    match page {
        Page::Lines(lines) => lines.iter().for_each(|(tone, text)| sheet.line(*tone, text)),
        Page::Prose(texts) => texts.iter().for_each(|(tone, text)| sheet.prose(*tone, 0, text)),
        Page::Comparison(sides) => comparison::write(sides, sheet, progress)?,
        Page::Facts(group) => {
            let (facts, ascii) =
                (Facts::of(group.clone()), sheet.measure.charset.pick(false, true));
            let style = Style { ascii, width: sheet.measure.width };
            let text = Format::Text.to_text(output::Sheet::of_group(&facts, 15, ascii), style);
            text.lines().skip(2).for_each(|line| sheet.line(Tone::Plain, line));
        }
    }
    Ok(())
}

impl State {
    /// Has the open page set, and keeps the cursor of a list in view.
    pub(super) fn prepare_dialog(&mut self) {
        let Some(Dialog { purpose: Purpose::Read(page, _), .. }) = &self.dialog else {
            let height =
                self.dialog.as_ref().map_or(0, |dialog| list_height(self, dialog, self.screen));
            if let Some(dialog) = &mut self.dialog {
                dialog.cursor.fit(dialog.shown.len() as u64, height.into());
            }
            return self.page.clear();
        };
        self.page.want((page.clone(), self.measure(page_area(self.screen).width)), |key| {
            let (page, mut sheet) = (key.0.clone(), Sheet::new(key.1));
            move |progress| write_page(&page, &mut sheet, progress).map(|()| sheet)
        });
        self.page.poll();
        self.scroll_dialog(0);
    }

    pub(super) fn scroll_dialog(&mut self, distance: i128) {
        let Some(dialog) = &mut self.dialog else { return };
        if let Purpose::Read(..) = dialog.purpose {
            let Some(sheet) = self.page.value() else { return };
            let last =
                (sheet.rows.len() as u64).saturating_sub(page_area(self.screen).height.into());
            dialog.cursor.top = moved(dialog.cursor.top, distance, last);
        } else if dialog.in_list {
            dialog.in_list = distance > 0
                || dialog.cursor.row > 0
                || !matches!(dialog.purpose, Purpose::Path(_));
            dialog.cursor.shift(distance, dialog.shown.len() as u64);
        } else {
            dialog.in_list = distance > 0 && !dialog.shown.is_empty();
        }
    }

    pub(super) fn press_in_dialog(&mut self, key: Key) {
        let Some(dialog) = &mut self.dialog else { return };
        let action = match key.code {
            KeyCode::Enter => return self.confirm(),
            KeyCode::Esc if dialog.purpose == Purpose::Search => {
                self.reader.query.clear();
                Some(Action::Cancel)
            }
            KeyCode::Esc => Some(Action::Cancel),
            KeyCode::Tab if matches!(dialog.purpose, Purpose::Path(_)) => return self.complete(),
            KeyCode::Up | KeyCode::BackTab => Some(Action::Up),
            KeyCode::Down | KeyCode::Tab => Some(Action::Down),
            KeyCode::PageUp => Some(Action::PageUp),
            KeyCode::PageDown => Some(Action::PageDown),
            _ => match &mut dialog.line {
                Some(line)
                    if dialog.purpose == Purpose::Notes
                        && key == Key::new(KeyCode::Char('j'), KeyModifiers::CONTROL) =>
                {
                    return line.paste("\n");
                }
                Some(line) => {
                    return if line.press(key) {
                        self.retype_in_dialog()
                    };
                }
                None => {
                    self.keymap.action(key, Pane::Table).or(self.keymap.action(key, Pane::Problem))
                }
            },
        };
        let entry = (dialog.purpose == Purpose::History && !dialog.items.is_empty())
            .then_some(dialog.cursor.row as usize);
        match (action, entry) {
            (Some(Action::Cancel | Action::Quit | Action::Help), _) => self.dialog = None,
            (Some(action @ (Action::Pin | Action::Compare | Action::Remove)), Some(entry)) => {
                self.act_on_entry(action, entry)
            }
            (Some(action), _) => {
                if let Some(distance) = distance(action, page_area(self.screen).height) {
                    self.scroll_dialog(distance);
                }
            }
            _ => {}
        }
    }

    fn act_on_entry(&mut self, action: Action, entry: usize) {
        match action {
            Action::Compare => return self.compare_with(entry),
            Action::Pin => self.history.entries[entry].pinned ^= true,
            _ if self.history.entries[entry].draft == self.draft => {
                return self.say(Tone::Warning, "That is the problem on the screen.");
            }
            _ => _ = self.history.entries.remove(entry),
        }
        self.archive.touch();
        self.open_history(entry);
    }

    pub(super) fn retype_in_dialog(&mut self) {
        let Some(dialog) = &mut self.dialog else { return };
        match dialog.purpose {
            Purpose::Pick => dialog.narrow(),
            Purpose::Search => self.reader.query = dialog.text().into(),
            Purpose::Path(_) => self.list_paths(),
            _ => {}
        }
    }

    pub(super) fn click_in_dialog(&mut self, target: Option<Target>) {
        let Some(dialog) = &mut self.dialog else { return };
        match target {
            Some(Target::Item(row)) => {
                (dialog.cursor.row, dialog.in_list) = (row, true);
                self.confirm();
            }
            Some(Target::Dialog) => {}
            // A stray click must not throw away what has been written.
            _ if matches!(dialog.purpose, Purpose::Title | Purpose::Notes) => {}
            _ => self.dialog = None,
        }
    }

    fn confirm(&mut self) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let text = dialog.text().to_owned();
        match dialog.purpose {
            Purpose::Path(errand) => self.confirm_path(errand, dialog),
            Purpose::Read(_, choice) => self.choose(choice),
            Purpose::Search => self.reader.query = text,
            Purpose::Filter => self.listing.filter(&text),
            Purpose::Jump => {
                let last = self.listing.catalogue().map_or(0, |catalogue| catalogue.reach());
                match text.replace([',', ' ', '_'], "").parse::<u64>() {
                    Ok(number) if (1..=last).contains(&number) => self.listing.jump(number - 1),
                    _ => {
                        dialog.message = (Tone::Fault, format!("Give a number from 1 to {last}"));
                        self.dialog = Some(dialog);
                    }
                }
            }
            Purpose::Title | Purpose::Notes => {
                let is_title = dialog.purpose == Purpose::Title;
                *if is_title { &mut self.archive.title } else { &mut self.archive.notes } = text;
                self.archive.touch();
            }
            Purpose::Pick | Purpose::Question | Purpose::History => match dialog.chosen() {
                Some(item) => self.choose(item.choice.clone()),
                None => self.dialog = Some(dialog),
            },
        }
    }

    pub(super) fn choose(&mut self, choice: Choice) {
        match choice {
            Choice::Nothing => {}
            Choice::Act(action) => self.act(action),
            Choice::Example(example) => self.visit(gallery().swap_remove(example)),
            Choice::Recall(entry) => self.change(self.history.entries[entry].draft.clone()),
            Choice::CompareWith(entry) => self.compare_with(entry),
            Choice::Copy(cargo) => self.send(cargo, None),
            Choice::AskPath(errand) => self.ask_path(errand),
            Choice::Insist(errand, path) => _ = self.run_errand(errand, &path, true),
            Choice::Restore(session) => self.restore(*session),
            Choice::SaveAndQuit if !self.save() => {}
            Choice::SaveAndQuit | Choice::Quit => self.effects.push(Effect::Quit),
        }
    }
}
