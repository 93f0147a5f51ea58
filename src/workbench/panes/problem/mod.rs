//! The problem pane: the fields, and typing in them.

mod controls;
mod draw;
mod editor;
mod explain;
mod groups;
mod weights;

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::layout::Rect;

use super::{Hint, Pane};
use crate::kinds::spec;
use crate::problem::{Field, Kind, Takes};
use crate::workbench::action::{Action, PaneId};
use crate::workbench::commands::options;
use crate::workbench::desk::dialog::{Dialog, Item, Purpose};
use crate::workbench::desk::parked::form_of;
use crate::workbench::desk::{Desk, Followup, PaneEvent};
use crate::workbench::jobs::Wake;
use crate::workbench::keymap::Key;
use crate::workbench::modes::variants;
use crate::workbench::widgets::{Canvas, Tone, Typing, moved, one_line, turned};
use controls::Control;
use editor::{Editor, refit};
use explain::Explanations;

pub(super) struct ProblemPane {
    kind: Kind,
    controls: Vec<Control>,
    row: usize,
    /// The index of the point that has a row for each kind of coordinates.
    moving: usize,
    /// While one types in the chosen row.
    editor: Option<Editor>,
    explanations: Explanations,
}

/// The list of the sets of fields that the mode has.
fn variant_list(kind: Kind) -> Dialog {
    let item = |form: (Kind, usize)| {
        let name = spec(form.0).variants[form.1].switch.1;
        Item::new(name, "", move |desk| desk.switch(form, |other| other == form))
    };
    let items = variants(kind).into_iter().map(item).collect();
    Dialog::new(spec(kind).variants[0].switch.0, Purpose::Pick).listing(items, 0)
}

impl ProblemPane {
    pub fn new(wake: &Wake) -> Self {
        let (kind, explanations) = (Kind::default(), Explanations::new(wake));
        Self { kind, controls: Vec::new(), row: 0, moving: 0, editor: None, explanations }
    }

    fn control(&self) -> Control {
        self.controls[self.row]
    }

    /// What a row shows.
    fn text(&self, control: Control, desk: &Desk) -> String {
        match control.foreign(&desk.draft) {
            Some(_) => self.explanations.rewritten(control).into(),
            None => control.text(&desk.draft),
        }
    }

    /// Takes the next value (`by` is 1) or the one before (−1).
    fn step(&mut self, by: i64, desk: &mut Desk) {
        let (control, before) = (self.control(), desk.draft.clone());
        let (text, mut draft) = (control.text(&before), before.clone());
        if let Control::Letter(letter) = control {
            draft.step_letter(letter, by);
            return desk.change(draft);
        }
        match (control.takes(&before), control.parameter(&before)) {
            _ if control == Control::Variant => {
                let next = turned(&variants(draft.kind), |&form| form == form_of(&draft), by);
                return desk.switch(next, |form| form == next);
            }
            (_, None) => return,
            _ if !control.steps(&before) => return self.edit(Typing::new, None, desk),
            (Takes::Group, _) => control.set(&mut draft, groups::neighbour(&text, by)),
            (Takes::Integer { least, stride }, _) => {
                let number = control.integer(&desk.filled(&before)).unwrap_or(least);
                control.set(&mut draft, &number.saturating_add(by * stride).max(least).to_string());
            }
            (_, Some(parameter)) => {
                let words = options::choices(desk, parameter);
                let next = turned(&words, |word| word.eq_ignore_ascii_case(text.trim()), by);
                let refused = options::set(desk, parameter.field, next).err();
                return refused.into_iter().for_each(|fault| desk.say(Tone::Fault, fault));
            }
        }
        refit(control, &before, &mut draft, desk);
        desk.change(draft);
    }

    /// Adds to the list at the cursor or after it, or else to the last, and edits the new entry.
    fn add(&mut self, desk: &mut Desk) {
        let (before, after) = self.controls.split_at(self.row);
        let list = |control: &Control| if let Control::Add(f) = control { Some(*f) } else { None };
        let Some(field) = after.iter().chain(before.iter().rev()).find_map(list) else {
            return desk.say(Tone::Warning, "This problem has no list to add to.");
        };
        let (before, mut draft) = ((desk.draft.clone(), self.row), desk.draft.clone());
        let Some(entry) = draft.sample(field) else {
            return desk.say(Tone::Warning, "Give the group first.");
        };
        draft.put(field, &entry);
        desk.show(draft);
        self.follow(desk);
        let is_own = |c: &Control| c.field() == Some(field) && c.foreign(&desk.draft).is_none();
        self.row = self.controls.iter().rposition(is_own).unwrap_or(self.row);
        self.edit(Typing::selecting, None, desk);
        self.editor.iter_mut().for_each(|editor| editor.before = before.clone());
    }

    fn remove(&mut self, desk: &mut Desk) {
        if self.control().leads() {
            return self.edit(Typing::selecting, None, desk);
        }
        let mut draft = desk.draft.clone();
        self.control().remove(&mut draft);
        draft.fit_values();
        desk.change(draft);
    }

    /// Starts to edit the chosen row: in place if it holds text, and else in a list, which gets what
    /// was `typed`.
    fn edit(&mut self, line: fn(&str) -> Typing, typed: Option<char>, desk: &mut Desk) {
        let control = self.control();
        let list = match (control, control.parameter(&desk.draft)) {
            _ if self.editor.is_some() => return,
            (Control::Add(_), _) => return self.add(desk),
            (Control::Variant, _) => variant_list(desk.draft.kind),
            (_, None) => options::list(desk),
            (_, Some(parameter)) if !control.is_text(&desk.draft) => {
                options::editor(desk, parameter)
            }
            _ => match Editor::new(control, self.row, line(&self.text(control, desk)), desk) {
                Ok(editor) => return self.editor = Some(editor),
                Err(why) => return desk.say(Tone::Warning, why),
            },
        };
        match typed {
            Some(c) => list.paste(&c.to_string(), desk),
            None => desk.open(list),
        }
    }

    /// Shows the problem with the text as `edit` leaves it, if it says that it changed it.
    fn retype(&mut self, desk: &mut Desk, edit: impl FnOnce(&mut Typing) -> bool) {
        if let Some(editor) = &mut self.editor
            && edit(&mut editor.line)
        {
            editor.apply(desk);
        }
    }

    fn stop_typing(&mut self, accept: bool, desk: &mut Desk) {
        match self.editor.take() {
            Some(editor) if accept => editor.accept(desk),
            Some(Editor { before: (draft, row), .. }) => {
                self.row = row;
                desk.show(draft);
            }
            None => {}
        }
    }

    /// The row of the group, or of a list of groups.
    fn group_row(&self) -> Option<(usize, Field)> {
        let mut fields = (0..).zip(&self.controls).filter_map(|(i, c)| Some((i, c.field()?)));
        fields.find(|(_, field)| matches!(field, Field::Group | Field::Groups))
    }

    fn take_group(&mut self, name: &str, desk: &mut Desk) {
        let Some((row, field)) = self.group_row() else { return };
        let mut draft = desk.draft.clone();
        self.row = row;
        draft.put(field, name);
        refit(self.control(), &desk.draft.clone(), &mut draft, desk);
        desk.change(draft);
    }

    /// Says whether the key is one of typing.
    fn press(&mut self, key: Key, desk: &mut Desk) -> bool {
        let action = desk.keymap.action(key, PaneId::Problem);
        let control = key.code.as_char().filter(|_| key.modifiers == KeyModifiers::CONTROL);
        if self.editor.is_none() {
            let erases = key.code == KeyCode::Backspace || control == Some('h');
            if desk.keymap.types(key, PaneId::Problem) {
                self.edit(Typing::selecting, key.typed(), desk);
            } else if erases && action.is_none() && self.control().is_text(&desk.draft) {
                self.edit(Typing::new, None, desk);
            } else {
                return false;
            }
        } else if let Some(action) = action {
            let is_sign = key.typed().is_some_and(|c| "?:".contains(c));
            let works = match key.code {
                KeyCode::Tab | KeyCode::BackTab | KeyCode::F(_) => true,
                _ if is_sign => matches!(action, Action::Help | Action::Palette),
                _ => control.is_some_and(|c| !Typing::CONTROL_KEYS.contains(c)),
            };
            if works {
                return false;
            }
        }
        match key.code {
            KeyCode::Enter | KeyCode::Esc => self.stop_typing(key.code == KeyCode::Enter, desk),
            KeyCode::Down => desk.act(Action::Down),
            KeyCode::Up => desk.act(Action::Up),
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

    fn footer(&self, desk: &Desk) -> String {
        if desk.viewing.focus == PaneId::Problem { "type to edit" } else { "" }.into()
    }

    fn follow(&mut self, desk: &Desk) {
        if std::mem::replace(&mut self.kind, desk.draft.kind) != desk.draft.kind {
            self.row = 0;
        }
        if self.editor.is_none() {
            self.controls = controls::list(desk);
            self.row = self.row.min(self.controls.len() - 1);
        }
        self.explanations.renew(desk);
    }

    fn refresh(&mut self, desk: &mut Desk, _: Option<Rect>) {
        self.explanations.find_wall(desk);
        if std::mem::replace(&mut self.moving, desk.viewing.moving) != self.moving {
            self.follow(desk);
        }
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        let (control, last) = (self.control(), self.controls.len() as u64 - 1);
        let is_weight =
            matches!(control, Control::Entry(Field::Weights, _) | Control::Add(Field::Weights));
        match *event {
            PaneEvent::Key(key) => return self.press(key, desk),
            PaneEvent::Paste(ref text)
                if control.is_text(&desk.draft) || matches!(control, Control::Add(_)) =>
            {
                self.edit(Typing::selecting, None, desk);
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
            PaneEvent::Act(Action::Accept) => self.edit(Typing::selecting, None, desk),
            PaneEvent::Act(Action::Right) => self.step(1, desk),
            PaneEvent::Act(Action::Left) => self.step(-1, desk),
            PaneEvent::Act(Action::PickGroup) if is_weight => weights::open_list(control, desk),
            PaneEvent::Act(Action::PickGroup) => match self.group_row() {
                Some((_, field)) => groups::open_list(field, desk),
                None => desk.say(Tone::Warning, "This problem has no group."),
            },
            PaneEvent::Reply(Action::PickGroup, ref name) => self.take_group(name, desk),
            PaneEvent::Act(Action::Grab) if desk.fault.is_none() => {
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
            PaneEvent::Act(Action::Letters) => {
                let field = control.field().unwrap_or(Field::Group);
                match desk.draft.with_letters(field, control.index()) {
                    Ok(draft) => {
                        desk.change(draft);
                        self.follow(desk);
                        let is_letter = |own: &Control| matches!(own, Control::Letter(_));
                        self.row = self.controls.iter().rposition(is_letter).unwrap_or(self.row);
                    }
                    Err(why) => desk.say(Tone::Warning, why),
                }
            }
            PaneEvent::Act(Action::Remove) => self.remove(desk),
            _ => return false,
        }
        true
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        draw::controls(self, canvas, desk, room);
    }

    fn hints(&self, _: &Desk) -> Vec<Hint> {
        use Action::*;
        vec![
            (true, &[Left, Right], "change"),
            (true, &[NextPane], "pane"),
            (true, &[Gallery], "examples"),
            (true, &[Remove], "remove"),
            (true, &[Copy], "copy"),
            (true, &[Palette], "commands"),
            (true, &[PickGroup], "groups"),
            (true, &[Undo], "undo"),
        ]
    }

    fn advice(&self, desk: &Desk) -> Option<String> {
        self.editor.as_ref().and_then(|_| self.control().advice(&desk.draft))
    }
}
