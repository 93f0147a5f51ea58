//! Keys, pastes, clicks and resizes, each sent to whatever is listening.

use crossterm::event::{Event, KeyEventKind, KeyModifiers};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::layout::ScreenLayout;
use super::{App, shows};
use crate::input::limits::TEXT_BYTES;
use crate::workbench::action::{Action, PaneId, Region};
use crate::workbench::commands::{self, export};
use crate::workbench::desk::{Followup, PaneEvent};
use crate::workbench::keymap::Key;
use crate::workbench::widgets::{Target, Tone, distance};

impl App {
    /// Says whether the event can have changed the screen.
    pub fn handle(&mut self, event: Event) -> bool {
        self.follow_up();
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                self.desk.notice = None;
                self.press(Key::new(key.code, key.modifiers));
            }
            Event::Paste(text) => self.paste(text),
            Event::Resize(width, height) => self.screen = Rect::new(0, 0, width, height),
            Event::Mouse(mouse) if self.point(mouse) => self.desk.notice = None,
            _ => return false,
        }
        self.refresh();
        true
    }

    pub(super) fn follow_up(&mut self) {
        while let Some(followup) = self.desk.followups.pop_front() {
            match followup {
                Followup::Act(action) => self.act(action),
                Followup::Tell(pane, event) => _ = self.tell(pane, event),
                Followup::Follow => {
                    self.progress = None;
                    self.panes.iter_mut().for_each(|pane| pane.follow(&self.desk));
                    if !self.focused().applies(&self.desk) {
                        (self.desk.viewing.focus, self.desk.viewing.zoom) =
                            (PaneId::Problem, false);
                    }
                }
                Followup::Restore(view) => {
                    self.panes.iter_mut().for_each(|pane| pane.restore(&view));
                    let named =
                        self.present().map(|pane| pane.id()).find(|id| id.name() == view.pane);
                    (self.desk.viewing.focus, self.desk.viewing.zoom) =
                        (named.unwrap_or_default(), view.zoom);
                }
            }
        }
    }

    pub fn room(&self, pane: PaneId) -> Option<Rect> {
        ScreenLayout::of(self)?.room(pane)
    }

    /// Says whether the pane took the event, as it is or as a scroll.
    fn tell(&mut self, pane: PaneId, event: PaneEvent) -> bool {
        if self.panes[pane as usize].handle(&event, &mut self.desk) {
            return true;
        }
        let PaneEvent::Act(action) = event else { return false };
        let distance = distance(action, self.room(pane).map_or(1, |room| room.height));
        distance.is_some_and(|distance| self.tell(pane, PaneEvent::Scroll(distance)))
    }

    fn stop_typing(&mut self) {
        self.tell(self.desk.viewing.focus, PaneEvent::Interrupt);
        self.follow_up();
    }

    fn press(&mut self, key: Key) {
        use Action::{Quit, Repaint, Save, Suspend};
        let focus = self.desk.viewing.focus;
        let action = self.desk.keymap.action(key, focus);
        // These work while one types, if their key is not one that types.
        let urgent = action.filter(|_| key.modifiers.contains(KeyModifiers::CONTROL));
        if let Some(action @ (Suspend | Repaint)) = urgent {
            return self.act(action);
        }
        match (self.desk.dialog.take(), urgent) {
            (Some(_), Some(Quit)) => {}
            (Some(dialog), _) => dialog.press(key, &mut self.desk),
            (None, Some(action @ (Quit | Save))) => {
                self.stop_typing();
                self.act(action);
            }
            _ if self.tell(focus, PaneEvent::Key(key)) => {}
            _ => action.into_iter().for_each(|action| self.act(action)),
        }
    }

    fn act(&mut self, action: Action) {
        let present: Vec<_> = self.present().map(|pane| pane.id()).collect();
        // The palette offers the actions of every pane.
        let hears = |pane: &PaneId| action.binding().scope.includes(*pane);
        let Some(focus) = [self.desk.viewing.focus].into_iter().chain(present.clone()).find(hears)
        else {
            return;
        };
        self.desk.viewing.focus = focus;
        let next = self.desk.viewing.runs;
        match action {
            Action::Cancel if self.progress.is_some() => {
                self.desk.solver.cancel();
                self.panes.iter_mut().filter_map(|pane| pane.job()).for_each(|job| job.cancel());
            }
            Action::Accept if self.desk.viewing.enter_starts => {
                let row = self.desk.viewing.row;
                let chosen = |i, goal| shows(PaneId::Result, goal, i == row);
                _ = self.start_job(focus) || self.desk.solver.approve(chosen);
            }
            Action::Run => match next {
                Some(pane) if self.start_job(pane) => {}
                Some(pane) => {
                    let row = self.desk.viewing.row;
                    self.desk.solver.approve(|i, goal| shows(pane, goal, i == row));
                }
                None => self.desk.say(Tone::Quiet, "Nothing waits."),
            },
            _ if self.tell(focus, PaneEvent::Act(action)) => {}
            Action::Copy | Action::Export => {
                let of_panes = self.present().flat_map(|pane| {
                    pane.exports(&self.desk).into_iter().map(move |export| (pane.id(), export))
                });
                let of_panes = of_panes.collect();
                export::open_menu(&mut self.desk, action == Action::Export, of_panes);
            }
            _ => commands::run(action, &mut self.desk, &present),
        }
    }

    fn start_job(&mut self, pane: PaneId) -> bool {
        self.panes[pane as usize].job().is_some_and(|job| job.start())
    }

    /// A paste is text, whatever is in it: it never runs a key.
    fn paste(&mut self, text: String) {
        self.desk.notice = None;
        if text.len() > TEXT_BYTES {
            let fault = format!("That paste is longer than the limit of {TEXT_BYTES} bytes.");
            self.desk.say(Tone::Fault, fault);
        } else if let Some(dialog) = self.desk.dialog.take() {
            dialog.paste(&text, &mut self.desk);
        } else if !self.tell(self.desk.viewing.focus, PaneEvent::Paste(text)) {
            self.desk.say(Tone::Warning, "To paste, first choose a field of the problem.");
        }
    }

    /// Says whether the mouse did anything.
    fn point(&mut self, mouse: MouseEvent) -> bool {
        let at = Position::new(mouse.column, mouse.row);
        let mut under = self.targets.iter().rev().filter(|t| t.0.contains(at)).map(|t| t.1);
        let top = under.clone().next();
        // The targets are those of the last frame, which may have shown another mode.
        let pane = under.find_map(|t| self.present().find(|pane| t == Target::Pane(pane.id())));
        let pane =
            pane.map(|pane| (pane.id(), if pane.id().place().1 == Region::Side { 1 } else { 3 }));
        let idle = self.desk.dialog.is_none() && self.focused().advice(&self.desk).is_none();
        match mouse.kind {
            MouseEventKind::ScrollUp | MouseEventKind::ScrollDown => {
                let sign = if mouse.kind == MouseEventKind::ScrollUp { -1 } else { 1 };
                match (&mut self.desk.dialog, pane) {
                    (Some(dialog), _) => dialog.scroll(sign),
                    (_, Some((pane, rows))) if idle => {
                        _ = self.tell(pane, PaneEvent::Scroll(sign * rows))
                    }
                    _ => return false,
                }
            }
            MouseEventKind::Down(MouseButton::Left) => match self.desk.dialog.take() {
                Some(dialog) => dialog.click(top, &mut self.desk),
                None => self.click(top, pane.is_some(), at),
            },
            MouseEventKind::Drag(MouseButton::Left) if idle => {
                return self.aim(self.desk.viewing.focus, at);
            }
            _ => return false,
        }
        true
    }

    fn aim(&mut self, pane: PaneId, at: Position) -> bool {
        let room = self.room(pane).filter(|room| room.contains(at));
        room.is_some_and(|room| self.tell(pane, PaneEvent::Point(room, at)))
    }

    fn click(&mut self, target: Option<Target>, in_pane: bool, at: Position) {
        self.stop_typing();
        match target {
            Some(Target::Act(action)) => self.act(action),
            Some(Target::Pane(pane)) if in_pane => {
                self.aim(pane, at);
                self.desk.viewing.focus = pane;
            }
            Some(Target::Row(pane, row, action)) if in_pane => {
                self.desk.viewing.focus = pane;
                self.tell(pane, PaneEvent::Choose(row));
                action.into_iter().for_each(|action| _ = self.tell(pane, PaneEvent::Act(action)));
            }
            _ => {}
        }
    }
}
