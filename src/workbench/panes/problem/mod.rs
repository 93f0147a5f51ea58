//! The problem pane: the fields, and typing in them.

mod controls;
mod draw;
mod explain;
mod groups;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::{Hint, Pane};
use crate::kinds::spec;
use crate::problem::{Draft, Field, Kind, Takes};
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::{Desk, Followup, PaneEvent};
use crate::workbench::jobs::Wake;
use crate::workbench::keymap::Key;
use crate::workbench::modes::variants;
use crate::workbench::widgets::{Canvas, Tone, Typing, moved, one_line, turned};
use controls::Control;
use explain::Explanations;

pub(super) struct ProblemPane {
    kind: Kind,
    controls: Vec<Control>,
    row: usize,
    all_options: bool,
    /// The chosen field while one types in it, and the draft as it was. Each key is applied to
    /// that, so a half-typed group spoils nothing.
    editor: Option<(Typing, Draft)>,
    explanations: Explanations,
}

/// Makes the other fields fit a changed group or list of forms, and says which it changed.
fn refit(control: Control, draft: &mut Draft, desk: &mut Desk) {
    // A kind of basis was chosen for one group, and may be a poor one for the next.
    if control.leads() {
        draft.clear(Field::Basis);
    }
    let changed = if control.leads() { draft.fit_to_group() } else { Vec::new() };
    if !changed.is_empty() {
        let names: Vec<_> = changed.iter().map(|field| field.name()).collect();
        desk.say(Tone::Warning, format!("Changed to fit: {}.", names.join(", ")));
    }
}

impl ProblemPane {
    pub fn new(wake: &Wake) -> Self {
        let (kind, explanations) = (Kind::default(), Explanations::new(wake));
        Self { kind, controls: Vec::new(), row: 0, all_options: false, editor: None, explanations }
    }

    fn control(&self) -> Control {
        self.controls[self.row]
    }

    fn step(&mut self, by: i64, desk: &mut Desk) {
        let (control, mut draft) = (self.control(), desk.draft.clone());
        match control {
            Control::Variant => {
                let current = (draft.kind, spec(draft.kind).variant(&draft));
                let (kind, variant) = turned(&variants(draft.kind), |&other| other == current, by);
                if kind != draft.kind {
                    return desk.switch(kind);
                }
                draft = desk.example(kind, variant);
            }
            Control::Options => {
                self.all_options = !self.all_options;
                return self.follow(desk);
            }
            Control::Add(_) => return,
            _ if !control.steps(&draft) => return self.start_typing(Typing::new, desk),
            _ => control.step(&mut draft, &desk.filled(&desk.draft), by),
        }
        refit(control, &mut draft, desk);
        if control.field() == Some(Field::Coords) && !draft.numerator.is_empty() {
            desk.say(Tone::Warning, "The numerator's z1, z2, … now mean the new coordinates.");
        }
        if control.leads() || control == Control::Variant {
            desk.remark = None;
        }
        desk.change(draft);
    }

    /// Adds to the list at the cursor or after it, or else to the last.
    fn add(&mut self, desk: &mut Desk) {
        let (before, after) = self.controls.split_at(self.row);
        let list = |control: &Control| if let Control::Add(f) = control { Some(*f) } else { None };
        let Some(field) = after.iter().chain(before.iter().rev()).find_map(list) else {
            return desk.say(Tone::Warning, "This problem has no list to add to.");
        };
        let (index, mut draft) = (desk.draft.get(field).texts().len(), desk.draft.clone());
        let Some(entry) = draft.sample(field, index) else {
            return desk.say(Tone::Warning, "Give the group first.");
        };
        draft.put(field, &entry);
        desk.change(draft);
        self.follow(desk);
        let added = self.controls.iter().position(|&other| other == Control::Entry(field, index));
        self.row = added.unwrap_or(self.row);
        self.start_typing(Typing::selecting, desk);
    }

    fn remove(&mut self, desk: &mut Desk) {
        if self.control().leads() {
            return self.start_typing(Typing::selecting, desk);
        }
        let mut draft = desk.draft.clone();
        self.control().remove(&mut draft);
        desk.change(draft);
    }

    fn start_typing(&mut self, line: fn(&str) -> Typing, desk: &Desk) {
        let text = self.control().text(&desk.draft);
        self.editor.get_or_insert_with(|| (line(&text), desk.draft.clone()));
    }

    /// Shows the problem with the text as `edit` leaves it, if it says that it changed it.
    fn retype(&mut self, desk: &mut Desk, edit: impl FnOnce(&mut Typing) -> bool) {
        self.start_typing(Typing::selecting, desk);
        let control = self.control();
        if let Some((line, before)) = &mut self.editor
            && edit(line)
        {
            let mut draft = before.clone();
            control.set(&mut draft, line.text());
            refit(control, &mut draft, desk);
            desk.show(draft);
        }
    }

    fn stop_typing(&mut self, accept: bool, desk: &mut Desk) {
        let Some((line, before)) = self.editor.take() else { return };
        let mut draft = if accept { desk.draft.clone() } else { before.clone() };
        if accept && line.text().trim().is_empty() && matches!(self.control(), Control::Entry(..)) {
            self.control().remove(&mut draft);
        }
        if draft == before {
            return desk.show(draft);
        }
        if self.control().leads() {
            desk.remark = None;
        }
        desk.history.leave(before);
        desk.arrive(draft);
    }

    /// The row of the group, or of a list of groups.
    fn group_row(&self) -> Option<(usize, Field)> {
        let mut fields =
            self.controls.iter().enumerate().filter_map(|(i, c)| Some((i, c.field()?)));
        fields.find(|(_, field)| matches!(field, Field::Group | Field::Groups))
    }

    fn take_group(&mut self, name: &str, desk: &mut Desk) {
        let (Some((row, field)), mut draft) = (self.group_row(), desk.draft.clone()) else {
            return;
        };
        (self.row, desk.remark) = (row, None);
        draft.put(field, name);
        refit(self.control(), &mut draft, desk);
        desk.change(draft);
    }

    /// Says whether the key is one of typing.
    fn press(&mut self, key: Key, desk: &mut Desk) -> bool {
        let control = self.control();
        let is_free = desk.keymap.action(key, PaneId::Problem).is_none();
        if self.editor.is_none() {
            let begins = |c| is_free && c != ' ' || control.initials(&desk.draft).contains(c);
            match key.code {
                _ if !control.is_text(&desk.draft) => return false,
                KeyCode::Backspace if is_free => self.start_typing(Typing::new, desk),
                _ if key.typed().is_some_and(begins) => {}
                _ => return false,
            }
        }
        match key.code {
            KeyCode::Enter | KeyCode::Esc => self.stop_typing(key.code == KeyCode::Enter, desk),
            KeyCode::Down | KeyCode::Tab | KeyCode::Up | KeyCode::BackTab => {
                self.stop_typing(true, desk);
                let down = matches!(key.code, KeyCode::Down | KeyCode::Tab);
                desk.act(if down { Action::Down } else { Action::Up });
            }
            KeyCode::F(_) if !is_free => {
                self.stop_typing(true, desk);
                return false;
            }
            _ => self.retype(desk, |line| line.press(key)),
        }
        true
    }
}

impl Pane for ProblemPane {
    fn id(&self) -> PaneId {
        PaneId::Problem
    }

    fn title(&self, _: &Desk, _: u16) -> String {
        "Problem".into()
    }

    fn rows(&self, desk: &Desk, width: u16) -> u64 {
        (0..self.controls.len().min(200)).map(|i| draw::height(self, desk, i, width)).sum()
    }

    fn follow(&mut self, desk: &Desk) {
        if std::mem::replace(&mut self.kind, desk.draft.kind) != desk.draft.kind {
            self.row = 0;
        }
        if self.editor.is_none() {
            self.controls = controls::list(&desk.draft, self.all_options);
            self.row = self.row.min(self.controls.len() - 1);
        }
        self.explanations.renew(desk);
    }

    fn refresh(&mut self, desk: &mut Desk, _: Option<Rect>) {
        self.explanations.find_wall(desk);
        desk.keymap.typing = match self.editor {
            _ if desk.viewing.focus != PaneId::Problem || desk.dialog.is_some() => String::new(),
            Some(_) => (' '..='~').collect(),
            None => self.control().initials(&desk.draft),
        };
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        let (control, last) = (self.control(), self.controls.len() as u64 - 1);
        match *event {
            PaneEvent::Key(key) => return self.press(key, desk),
            PaneEvent::Paste(ref text) if control.is_text(&desk.draft) => {
                self.retype(desk, |line| {
                    // A matrix is pasted with a vector on each line.
                    let is_matrix = matches!(control.field(), Some(Field::Forms | Field::Lattice));
                    let rows = is_matrix && !text.contains([';', '[', '{']);
                    line.paste(&one_line(text, if rows { "; " } else { " " }));
                    true
                })
            }
            PaneEvent::Interrupt => self.stop_typing(true, desk),
            PaneEvent::Scroll(distance) => {
                self.row = moved(self.row as u64, distance, last) as usize
            }
            PaneEvent::Choose(row) => self.row = row.min(last) as usize,
            PaneEvent::Act(Action::Add) => self.add(desk),
            PaneEvent::Act(Action::Accept) if matches!(control, Control::Add(_)) => self.add(desk),
            PaneEvent::Act(Action::Accept) if control.is_text(&desk.draft) => {
                self.start_typing(Typing::selecting, desk);
            }
            PaneEvent::Act(Action::Accept | Action::Right) => self.step(1, desk),
            PaneEvent::Act(Action::Left) => self.step(-1, desk),
            PaneEvent::Act(Action::PickGroup) => match self.group_row() {
                Some((_, field)) => groups::open_list(field, desk),
                None => desk.say(Tone::Warning, "This problem has no group."),
            },
            PaneEvent::Reply(Action::PickGroup, ref name) => self.take_group(name, desk),
            PaneEvent::Act(Action::Grab) => {
                let mut draft = desk.draft.clone();
                desk.problem.iter().for_each(|problem| draft.spell_out_markings(problem));
                // Once entries are spelt out, this row may hold another point: the user chooses anew.
                if draft != desk.draft {
                    desk.say(Tone::Plain, "Each marking now has a row: choose the one to move.");
                    desk.change(draft);
                    return true;
                }
                if control.takes(&draft) == Takes::Point {
                    desk.viewing.moving = control.index();
                }
                desk.followups.extend([Followup::Follow, Followup::Act(Action::PicturePane)]);
            }
            PaneEvent::Act(Action::Remove) => self.remove(desk),
            _ => return false,
        }
        true
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        draw::controls(self, canvas, desk, room);
    }

    fn hints(&self, desk: &Desk) -> Vec<Hint> {
        use Action::*;
        let control = self.control();
        let on_group = self.group_row().is_some_and(|(row, _)| row == self.row);
        vec![
            (control.steps(&desk.draft), &[Left, Right], "change"),
            (on_group, &[PickGroup], "list"),
            (control.is_text(&desk.draft) && !on_group, &[Accept], "type"),
            (matches!(control, Control::Add(_)), &[Accept], "add"),
            (control == Control::Options, &[Accept], "show or hide"),
            (matches!(control, Control::Entry(..)), &[Remove], "remove"),
            (control.takes(&desk.draft) == Takes::Point, &[Grab], "move"),
            (true, &[NextPane], "pane"),
            (true, &[Gallery], "examples"),
        ]
    }

    fn advice(&self, desk: &Desk) -> Option<String> {
        self.editor.as_ref().and(self.control().parameter(&desk.draft)).map(|p| p.help.into())
    }

    /// The buttons have no other key, and may lead to a shorter job.
    fn needs_enter(&self) -> bool {
        self.editor.is_some() || self.control().is_button()
    }
}
