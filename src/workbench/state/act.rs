//! What each action does.

use super::{Effect, State};
use crate::problem::{Draft, Kind};
use crate::workbench::action::Action;
use crate::workbench::dialog::{Dialog, Errand, Page, Purpose};
use crate::workbench::fields::{Field, has_own_forms};
use crate::workbench::line::Line;
use crate::workbench::modes::{TABS, tab};
use crate::workbench::panes::Pane;
use crate::workbench::picture::Direction;
use crate::workbench::prose::formula::Form;
use crate::workbench::prose::keys::help;
use crate::workbench::scroll::{Cursor, distance, moved};
use crate::workbench::solver::{Part, Slot};
use crate::workbench::theme::{PALETTES, Tone};

/// The item that is `by` places after `current`, round the end.
fn turned<T: Copy>(items: &[T], is_current: impl Fn(&T) -> bool, by: isize) -> T {
    let place = items.iter().position(is_current).unwrap_or(0) as isize;
    items[(place + by).rem_euclid(items.len() as isize) as usize]
}

impl State {
    pub(super) fn act(&mut self, action: Action) {
        use Action::*;
        // The palette offers the actions of every pane.
        let scope = action.entry().scope;
        if !scope.includes(self.focus) {
            let Some(&pane) = self.panes().iter().find(|&&pane| scope.includes(pane)) else {
                return;
            };
            self.focus = pane;
        }
        let forward =
            if matches!(action, PreviousPane | PreviousMode | PreviousMatch) { -1 } else { 1 };
        match action {
            Help => {
                self.dialog =
                    Some(Dialog::page("Keys", Page::Lines(help(&self.keymap, self.focus))))
            }
            Palette => self.open_palette(),
            Gallery => self.open_gallery(),
            NextPane | PreviousPane => {
                self.focus = turned(self.panes(), |&pane| pane == self.focus, forward)
            }
            ProblemPane | ListPane | ResultPane | PicturePane | ResiduePane => {
                match self.panes().iter().find(|pane| pane.action() == action) {
                    Some(&pane) => self.focus = pane,
                    None => self.say(Tone::Warning, "This mode has no such pane."),
                }
            }
            Zoom => self.zoom = !self.zoom,
            Up | Down | Left | Right | PageUp | PageDown | First | Last => self.travel(action),
            Accept => self.accept(),
            Cancel => self.cancel(),
            Theme => {
                let (palette, name) = turned(&PALETTES, |named| named.0 == self.theme.palette, 1);
                self.theme.palette = palette;
                self.say(
                    Tone::Plain,
                    format!("Theme: {name}. `theme` in the configuration keeps one."),
                );
            }
            Ascii => {
                self.theme.ascii = !self.theme.ascii;
                self.explain();
            }
            Repaint => self.effects.push(Effect::Repaint),
            Suspend => self.effects.push(Effect::Suspend),
            Quit => self.quit(),

            NextMode | PreviousMode => {
                self.switch(turned(&TABS, |other| *other == TABS[tab(self.draft.kind)], forward).0);
            }
            Volume => self.switch(Kind::Volume),
            Series => self.switch(Kind::Series),
            Zeta => self.switch(Kind::Zeta),
            Mzv => self.switch(Kind::Mzv),
            Verlinde => self.switch(Kind::Verlinde),
            Table => self.switch(Kind::Table),

            Run => self.run(),
            Form => self.next_form(),
            Decimal => self.decimal = !self.decimal,
            Check => self.change(Draft { check: !self.draft.check, ..self.draft.clone() }),
            Facts => self.open_facts(),
            Copy | Export => self.open_formats(action == Export),
            CommandLine => self.open_command_line(),

            Undo | Redo => {
                let step = if action == Undo {
                    self.history.undo(&self.draft)
                } else {
                    self.history.redo(&self.draft)
                };
                match step {
                    Some(draft) => self.arrive(draft),
                    None => self.say(
                        Tone::Warning,
                        format!("There is nothing to {}.", action.entry().name),
                    ),
                }
            }
            History => self.open_history(self.history.position(&self.draft).unwrap_or(0)),
            Pin => {
                self.history.record(&self.draft).pinned ^= true;
                self.archive.touch();
            }
            Compare => self.open_comparands(),
            Save => _ = self.save(),
            SaveAs => self.ask_path(Errand::Save),
            Open => self.ask_path(Errand::Open),
            Restore => self.open_earlier(),
            Title => self.prompt("Title", Purpose::Title, "", Line::selecting(&self.archive.title)),
            Notes => self.prompt("Notes", Purpose::Notes, "", Line::new(&self.archive.notes)),
            About => self.open_about(),

            Add => self.add_entry(),
            Grab => self.grab(),
            Remove => self.remove_entry(),
            Sort => self.sort(),
            Filter => {
                let example = self.listing.names(self.listing.cursor.row).and_then(<[_]>::first);
                let advice = format!(
                    "A root as the list writes it{}; nothing for all",
                    example.map_or(String::new(), |root| format!(", such as {root}"))
                );
                self.prompt(
                    "Filter",
                    Purpose::Filter,
                    &advice,
                    Line::selecting(&self.listing.root),
                );
            }
            Jump => {
                self.prompt("Jump to basis", Purpose::Jump, "Its number, from 1", Line::default())
            }
            BasisKind => self.next_basis_kind(),
            Search => {
                let advice = "Digits or a term, as one types them: a1^2 a2";
                self.prompt("Search", Purpose::Search, advice, Line::selecting(&self.reader.query));
            }
            NextMatch | PreviousMatch => self.reader.seek(forward as i64),
            Finer => self.picture.finer(),
            Coarser => self.picture.coarser(),
            Plane => self.picture.next_plane(),
        }
    }

    fn prompt(&mut self, title: &str, purpose: Purpose, advice: &str, line: Line) {
        self.dialog = Some(Dialog::prompt(title, purpose, advice, line));
    }

    fn travel(&mut self, action: Action) {
        let sideways = if action == Action::Left { -1 } else { 1 };
        match (self.focus, distance(action, self.height(self.focus))) {
            (Pane::Picture, _) => {
                let direction = match action {
                    Action::Left => Direction::Left,
                    Action::Right => Direction::Right,
                    Action::Up => Direction::Up,
                    Action::Down => Direction::Down,
                    _ => return,
                };
                self.move_point(self.picture.step(direction));
            }
            (pane, Some(distance)) => self.scroll(pane, distance),
            (Pane::Problem, None) => self.step_field(self.field(), sideways),
            (Pane::Residue, None) => self.scroll(Pane::Basis, sideways.into()),
            _ => {}
        }
    }

    pub(super) fn scroll(&mut self, pane: Pane, distance: i128) {
        match pane {
            Pane::Problem => {
                self.field_row = moved(self.field_row, distance, self.fields.len() as u64 - 1)
            }
            Pane::Basis => self.listing.shift(distance),
            Pane::Table => {
                self.table.shift(distance, self.solver.slots().len() as u64);
                self.reader.top = 0;
            }
            Pane::Result => self.reader.scroll(distance, self.height(pane)),
            Pane::Residue => {
                let rows = self.detail.sheet.value().map_or(0, |sheet| sheet.rows.len() as u64);
                self.detail.top =
                    moved(self.detail.top, distance, rows.saturating_sub(self.height(pane).into()));
            }
            Pane::Picture => {}
        }
    }

    /// Whether Enter would now start a job that waits.
    pub fn accept_starts(&self) -> bool {
        let held = |part| self.solver.slot(part).is_some_and(Slot::is_held);
        match self.focus {
            _ if self.editor.is_some() => false,
            Pane::Residue if self.detail.is_held() => true,
            // These rows have no other key, and may lead to a shorter job.
            Pane::Problem if matches!(self.field(), Field::Add | Field::Options) => false,
            Pane::Result if held(Part::Formula) || held(Part::Check) => true,
            _ => self.value_slot().is_some_and(Slot::is_held),
        }
    }

    fn accept(&mut self) {
        if !self.accept_starts() {
            return self.open_row();
        }
        if !(self.focus == Pane::Residue && self.detail.approve()) {
            let row = (self.draft.kind == Kind::Table).then_some(self.table.row as usize);
            self.solver.approve(|i, part| row.map_or(part != Part::Contributions, |row| row == i));
        }
    }

    pub(super) fn open_row(&mut self) {
        match (self.focus, self.field()) {
            (Pane::Problem, Field::Add) => self.add_entry(),
            (Pane::Problem, field) if field.is_text() => self.start_typing(field, true),
            (Pane::Problem, field) => self.step_field(field, 1),
            (Pane::Basis, _) => (self.focus, self.detail.top) = (Pane::Residue, 0),
            (Pane::Residue, _) => self.focus = Pane::Basis,
            (Pane::Table, _) => {
                let Some(row) = self.value_slot().map(|slot| slot.problem.draft()) else { return };
                let (group, groups) = (row.groups.concat(), Vec::new());
                self.change(Draft { kind: Kind::Volume, group, groups, ..row });
            }
            _ => self.zoom = !self.zoom,
        }
    }

    /// The shares are dear and seldom wanted, so they start only if nothing else waits, or from
    /// their own pane.
    fn run(&mut self) {
        let started = match self.focus {
            Pane::Basis => {
                self.solver.approve(|_, part| matches!(part, Part::Value | Part::Contributions))
            }
            Pane::Residue => self.detail.approve(),
            _ => false,
        };
        let started = started
            || self.solver.approve(|_, part| part != Part::Contributions)
            || self.detail.approve()
            || self.solver.approve(|_, _| true);
        if !started {
            self.say(Tone::Quiet, "Nothing waits.");
        }
    }

    fn cancel(&mut self) {
        if self.progress().is_some() {
            self.solver.cancel();
            self.detail.worker.cancel();
        } else if self.focus == Pane::Result && !self.reader.query.is_empty() {
            self.reader.query.clear();
        } else if self.focus == Pane::Basis && !self.listing.root.is_empty() {
            let chosen = self.listing.chosen();
            self.listing.filter("");
            self.listing.aim = chosen;
        } else if self.zoom {
            self.zoom = false;
        } else if self.focus == Pane::Residue {
            self.focus = Pane::Basis;
        } else {
            self.remark = None;
        }
    }

    fn next_form(&mut self) {
        if self.solver.slot(Part::Formula).is_none() {
            return self.say(Tone::Warning, "This answer has no polynomial.");
        }
        (self.form, self.reader.top) = (turned(&Form::ALL, |&form| form == self.form, 1), 0);
        self.pose();
    }

    fn sort(&mut self) {
        self.listing.aim = self.listing.chosen().filter(|_| self.listing.by_size);
        (self.listing.by_size, self.listing.cursor) = (!self.listing.by_size, Cursor::default());
        if self.listing.by_size && self.solver.solved(Part::Contributions).is_none() {
            let key = self.keymap.label(Action::Run);
            self.say(
                Tone::Warning,
                format!("The list is sorted once all shares are known; {key} starts them."),
            );
        }
    }

    fn next_basis_kind(&mut self) {
        let Some(catalogue) = self.listing.catalogue() else { return };
        let (kind, next) =
            (catalogue.kind, turned(&catalogue.kinds, |&kind| kind == catalogue.kind, 1));
        if kind == next {
            let of = if has_own_forms(&self.draft) { "These forms have" } else { "This group has" };
            return self.say(Tone::Warning, format!("{of} only the {} basis.", kind.name()));
        }
        self.change(Draft { basis: next.name().into(), ..self.draft.clone() });
    }
}
