//! The problem pane: the fields, and typing in them.

mod controls;
mod draw;
mod explain;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::{Hint, Pane, Region};
use crate::arrangement::BasisKind;
use crate::lie::Coords;
use crate::problem::{Draft, Kind};
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::worker::Wake;
use crate::workbench::keymap::Key;
use crate::workbench::widgets::canvas::Canvas;
use crate::workbench::widgets::scroll::moved;
use crate::workbench::widgets::theme::Tone;
use crate::workbench::widgets::typing::{Typing, one_line};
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
    if matches!(control, Control::Group | Control::Forms) {
        let changed = draft.refit().join(", ");
        if !changed.is_empty() {
            desk.say(Tone::Warning, format!("Changed to fit: {changed}."));
        }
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
        let control = self.control();
        match control {
            Control::Family if desk.draft.kind == Kind::Mzv => return desk.switch(Kind::Zeta),
            Control::Family => return desk.switch(Kind::Mzv),
            Control::Options => {
                self.all_options = !self.all_options;
                return self.follow(desk);
            }
            _ if !control.is_text() || control.steps(&desk.draft) => {}
            _ => return self.start_typing(Typing::new, desk),
        }
        let digits = desk.problem.as_ref().map_or(15, |problem| problem.request.digits);
        let known = &desk.viewing.basis_kinds;
        let kinds = if known.is_empty() { &BasisKind::ALL[..] } else { known };
        let mut draft = desk.draft.clone();
        control.step(&mut draft, by, digits, kinds);
        refit(control, &mut draft, desk);
        if control == Control::Coords && !draft.numerator.is_empty() {
            desk.say(Tone::Warning, "The numerator's z1, z2, … now mean the new coordinates.");
        }
        if matches!(control, Control::Group | Control::OwnForms) {
            desk.remark = None;
        }
        desk.change(draft);
    }

    fn add(&mut self, desk: &mut Desk) {
        let mut draft = desk.draft.clone();
        let (entry, list) = match draft.kind {
            Kind::Volume => (draft.sample_point(draft.markings.len()), &mut draft.markings),
            Kind::Verlinde => (draft.trivial_weight(), &mut draft.weights),
            _ => {
                let none = "Only volumes have markings, and Verlinde numbers weights.";
                return desk.say(Tone::Warning, none);
            }
        };
        let Some(entry) = entry else { return desk.say(Tone::Warning, "Give the group first.") };
        list.push(entry);
        desk.change(draft);
        self.follow(desk);
        self.row = self.controls.iter().position(|&c| c == Control::Add).map_or(0, |add| add - 1);
        self.start_typing(Typing::selecting, desk);
    }

    /// The picture moves the first marking, so the chosen one becomes that.
    fn grab(&mut self, desk: &mut Desk) {
        if let Control::Marking(i) = self.control() {
            let mut draft = desk.draft.clone();
            draft.markings.swap(0, i);
            self.row -= i;
            desk.change(draft);
        }
        desk.act(Action::PicturePane);
    }

    fn remove(&mut self, desk: &mut Desk) {
        let mut draft = desk.draft.clone();
        match self.control() {
            Control::Marking(i) => _ = draft.markings.remove(i),
            Control::Weight(i) => _ = draft.weights.remove(i),
            Control::Group | Control::Forms => return self.start_typing(Typing::selecting, desk),
            Control::Coords => draft.convert_points(Coords::default()),
            control => control.set(&mut draft, ""),
        }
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
        match (self.control(), accept && line.text().trim().is_empty()) {
            (Control::Marking(i), true) => _ = draft.markings.remove(i),
            (Control::Weight(i), true) => _ = draft.weights.remove(i),
            _ => {}
        }
        if draft == before {
            return desk.show(draft);
        }
        if matches!(self.control(), Control::Group | Control::Forms) {
            desk.remark = None;
        }
        desk.history.leave(before);
        desk.arrive(draft);
    }

    /// Says whether the key is one of typing.
    fn press(&mut self, key: Key, desk: &mut Desk) -> bool {
        let is_free = desk.keymap.action(key, PaneId::Problem).is_none();
        let begins = is_free && key.typed().is_some_and(|c| c != ' ') && self.control().is_text();
        if self.editor.is_none() && !begins {
            return false;
        }
        match key.code {
            KeyCode::Enter | KeyCode::Esc => self.stop_typing(key.code == KeyCode::Enter, desk),
            KeyCode::Down | KeyCode::Tab | KeyCode::Up | KeyCode::BackTab => {
                self.stop_typing(true, desk);
                let down = matches!(key.code, KeyCode::Down | KeyCode::Tab);
                desk.act(if down { Action::Down } else { Action::Up });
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

    fn region(&self) -> Region {
        Region::Side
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
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        let (control, last) = (self.control(), self.controls.len() as u64 - 1);
        match *event {
            PaneEvent::Key(key) => return self.press(key, desk),
            PaneEvent::Paste(ref text) if control.is_text() => self.retype(desk, |line| {
                // A matrix is pasted with a vector on each line.
                let is_matrix = matches!(control, Control::Forms | Control::Lattice);
                let rows = is_matrix && !text.contains([';', '[', '{']);
                line.paste(&one_line(text, if rows { "; " } else { " " }));
                true
            }),
            PaneEvent::Interrupt => self.stop_typing(true, desk),
            PaneEvent::Scroll(distance) => {
                self.row = moved(self.row as u64, distance, last) as usize
            }
            PaneEvent::Choose(row) => self.row = row.min(last) as usize,
            PaneEvent::Act(Action::Add) => self.add(desk),
            PaneEvent::Act(Action::Accept) if control == Control::Add => self.add(desk),
            PaneEvent::Act(Action::Accept) if control.is_text() => {
                self.start_typing(Typing::selecting, desk);
            }
            PaneEvent::Act(Action::Accept | Action::Right) => self.step(1, desk),
            PaneEvent::Act(Action::Left) => self.step(-1, desk),
            PaneEvent::Act(Action::Grab) => self.grab(desk),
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
        vec![
            (control.steps(&desk.draft), &[Left, Right], "change"),
            (control.is_text(), &[Accept], "type"),
            (control == Control::Add, &[Accept], "add"),
            (control == Control::Options, &[Accept], "show or hide"),
            (matches!(control, Control::Marking(_) | Control::Weight(_)), &[Remove], "remove"),
            (matches!(control, Control::Marking(_) | Control::At), &[Grab], "move"),
            (true, &[NextPane], "pane"),
            (true, &[Gallery], "examples"),
        ]
    }

    fn advice(&self, desk: &Desk) -> Option<String> {
        self.editor.as_ref().map(|_| self.control().advice(desk.draft.kind).into())
    }

    /// The buttons have no other key, and may lead to a shorter job.
    fn needs_enter(&self) -> bool {
        self.editor.is_some() || matches!(self.control(), Control::Add | Control::Options)
    }
}
