//! Keys, pastes, clicks and resizes, each sent to whatever is listening.

use crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::State;
use crate::problem::limits::TEXT_BYTES;
use crate::workbench::action::Action;
use crate::workbench::dialog::Purpose;
use crate::workbench::fields::Field;
use crate::workbench::keymap::Key;
use crate::workbench::modes::TABS;
use crate::workbench::panes::{Pane, Target};
use crate::workbench::theme::Tone;

impl State {
    /// Says whether the event can have changed the screen.
    pub fn handle(&mut self, event: Event) -> bool {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                self.notice = None;
                self.press(Key::new(key.code, key.modifiers));
            }
            Event::Paste(text) => self.paste(&text),
            Event::Resize(width, height) => self.screen = Rect::new(0, 0, width, height),
            Event::Mouse(mouse) if self.point(mouse) => self.notice = None,
            _ => return false,
        }
        self.refresh();
        true
    }

    fn press(&mut self, key: Key) {
        let action = self.keymap.action(key, self.focus);
        // These work while one types, if their key is not one that types.
        let always = [Action::Suspend, Action::Repaint, Action::Quit, Action::Save];
        let urgent = action.filter(|action| {
            always.contains(action) && key.modifiers.contains(KeyModifiers::CONTROL)
        });
        match (urgent, action) {
            (Some(action @ (Action::Suspend | Action::Repaint)), _) => self.act(action),
            (Some(Action::Quit), _) if self.dialog.is_some() => self.dialog = None,
            _ if self.dialog.is_some() => self.press_in_dialog(key),
            (Some(action), _) => {
                self.stop_typing(true);
                self.act(action);
            }
            _ if self.editor.is_some() => self.press_in_field(key),
            (_, Some(action)) => self.act(action),
            _ if key.typed().is_some_and(|c| c != ' ')
                && self.focus == Pane::Problem
                && self.field().is_text() =>
            {
                self.start_typing(self.field(), true);
                self.press_in_field(key);
            }
            _ => {}
        }
    }

    fn press_in_field(&mut self, key: Key) {
        match key.code {
            KeyCode::Enter | KeyCode::Esc => self.stop_typing(key.code == KeyCode::Enter),
            KeyCode::Down | KeyCode::Tab | KeyCode::Up | KeyCode::BackTab => {
                self.stop_typing(true);
                let down = matches!(key.code, KeyCode::Down | KeyCode::Tab);
                self.act(if down { Action::Down } else { Action::Up });
            }
            _ if self.editor.as_mut().is_some_and(|editor| editor.line.press(key)) => self.retype(),
            _ => {}
        }
    }

    /// A paste is text, whatever is in it: it never runs a key.
    fn paste(&mut self, text: &str) {
        self.notice = None;
        if text.len() > TEXT_BYTES {
            return self.say(
                Tone::Fault,
                format!("That paste is longer than the limit of {TEXT_BYTES} bytes."),
            );
        }
        let lines = || text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty());
        let joined = |between: &str| lines().collect::<Vec<_>>().join(between).replace('\t', " ");
        if let Some(dialog) = &mut self.dialog {
            let notes = dialog.purpose == Purpose::Notes;
            if let Some(line) = &mut dialog.line {
                line.paste(&if notes {
                    text.replace("\r\n", "\n").replace('\r', "\n")
                } else {
                    joined(" ")
                });
                self.retype_in_dialog();
            }
            return;
        }
        if self.editor.is_none() && self.focus == Pane::Problem && self.field().is_text() {
            self.start_typing(self.field(), true);
        }
        let Some(editor) = &mut self.editor else {
            return self.say(Tone::Warning, "To paste, first choose a field of the problem.");
        };
        // A matrix is pasted with a vector on each line.
        let rows = matches!(editor.field, Field::Forms | Field::Lattice)
            && !text.contains([';', '[', '{']);
        editor.line.paste(&joined(if rows { "; " } else { " " }));
        self.retype();
    }

    /// Says whether the mouse did anything.
    fn point(&mut self, mouse: MouseEvent) -> bool {
        let at = Position::new(mouse.column, mouse.row);
        let mut under =
            self.targets.iter().rev().filter(|target| target.0.contains(at)).map(|target| target.1);
        let top = under.clone().next();
        let pane = under
            .find_map(|target| if let Target::Pane(pane) = target { Some(pane) } else { None });
        let pane = pane.filter(|pane| self.panes().contains(pane));
        let idle = self.dialog.is_none() && self.editor.is_none();
        match mouse.kind {
            MouseEventKind::ScrollUp | MouseEventKind::ScrollDown => {
                let sign = if mouse.kind == MouseEventKind::ScrollUp { -1 } else { 1 };
                match pane {
                    _ if self.dialog.is_some() => self.scroll_dialog(sign),
                    Some(Pane::Problem) if idle => self.scroll(Pane::Problem, sign),
                    Some(pane) if idle => self.scroll(pane, 3 * sign),
                    _ => return false,
                }
            }
            MouseEventKind::Down(MouseButton::Left) if self.dialog.is_some() => {
                self.click_in_dialog(top)
            }
            MouseEventKind::Down(MouseButton::Left) => {
                self.stop_typing(true);
                match top {
                    Some(Target::Act(action)) => self.act(action),
                    Some(Target::Tab(tab)) => self.switch(TABS[tab].0),
                    Some(target) if pane.is_some() => self.click(target, at),
                    _ => {}
                }
            }
            MouseEventKind::Drag(MouseButton::Left)
                if idle && self.focus == Pane::Picture && pane == Some(self.focus) =>
            {
                self.click(Target::Pane(Pane::Picture), at);
            }
            _ => return false,
        }
        true
    }

    fn click(&mut self, target: Target, at: Position) {
        match target {
            Target::Pane(pane) => {
                let inner =
                    self.inner(pane).filter(|inner| pane == Pane::Picture && inner.contains(at));
                self.focus = pane;
                self.move_point(inner.and_then(|inner| self.picture.click(inner, at)));
            }
            Target::Step(row, action) if row < self.fields.len() as u64 => {
                (self.focus, self.field_row) = (Pane::Problem, row);
                self.act(action);
            }
            // A second click opens the row, and so does the first on a button.
            Target::Row(pane, row) => {
                let distance = i128::from(row) - i128::from(self.row(pane));
                let again = self.focus == pane && distance == 0;
                self.focus = pane;
                self.scroll(pane, distance);
                if again
                    || pane == Pane::Problem && matches!(self.field(), Field::Add | Field::Options)
                {
                    self.open_row();
                }
            }
            _ => {}
        }
    }

    fn row(&self, pane: Pane) -> u64 {
        match pane {
            Pane::Basis => self.listing.cursor.row,
            Pane::Table => self.table.row,
            _ => self.field_row,
        }
    }
}
