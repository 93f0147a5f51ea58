//! Keys, pastes, clicks and resizes, each sent to whatever is listening.

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::layout::ScreenLayout;
use super::{App, shows};
use crate::input::limits::TEXT_BYTES;
use crate::workbench::action::{Action, PaneId, Region, Scope};
use crate::workbench::commands::{self, export};
use crate::workbench::desk::{Followup, PaneEvent};
use crate::workbench::keymap::Key;
use crate::workbench::panes::Pane;
use crate::workbench::widgets::{Target, Tone, distance};

/// A problem that is left alone for this long is one that the user has stayed with.
const STAY: Duration = Duration::from_secs(4);

impl App {
    /// Says whether the event can have changed the screen.
    pub fn handle(&mut self, event: Event) -> bool {
        self.follow_up();
        let focus = self.desk.viewing.focus;
        if self.last_input.elapsed() > STAY && !self.is_typing() && self.desk.dialog.is_none() {
            self.desk.keep_problem();
        }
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
        self.follow_up();
        if focus == PaneId::Problem && self.desk.viewing.focus != focus {
            self.desk.keep_problem();
        }
        self.last_input = Instant::now();
        self.refresh();
        true
    }

    fn is_typing(&self) -> bool {
        self.focused().advice(&self.desk).is_some()
    }

    pub(super) fn follow_up(&mut self) {
        while let Some(followup) = self.desk.followups.pop_front() {
            match followup {
                Followup::Act(action) => self.act(action),
                Followup::Tell(pane, event) => _ = self.tell(pane, event),
                Followup::Follow => {
                    self.progress.take_if(|_| self.desk.viewing.started.is_none());
                    self.panes.iter_mut().for_each(|pane| pane.follow(&self.desk));
                    // Not to the problem, where the next letter would type.
                    if !self.focused().applies(&self.desk) {
                        (self.desk.viewing.focus, self.desk.viewing.zoom) = (PaneId::Result, false);
                    }
                }
                Followup::Restore(view) => {
                    self.panes.iter_mut().for_each(|pane| pane.restore(&view));
                    let named = self.present().find(|pane| pane.id().name() == view.pane);
                    self.desk.viewing.focus = named.map_or(PaneId::Problem, Pane::id);
                    self.desk.viewing.zoom = view.zoom;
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
        use Action::{Quit, Repaint, Suspend};
        let focus = self.desk.viewing.focus;
        let action = self.desk.keymap.action(key, focus);
        // The start of a sequence that a slow line has cut is no key at all.
        if let (true, None, KeyModifiers::ALT, KeyCode::Char(c)) =
            (self.joins_esc, action, key.modifiers, key.code)
            && !"[ON".contains(c)
            && !(self.is_typing() && "bfd".contains(c))
        {
            self.press(Key::new(KeyCode::Esc, KeyModifiers::NONE));
            self.refresh();
            return self.press(Key::new(key.code, KeyModifiers::NONE));
        }
        // These work while one types, if their key is not one that types.
        let urgent = action.filter(|_| key.modifiers.contains(KeyModifiers::CONTROL));
        if let Some(action @ (Suspend | Repaint)) = urgent {
            return self.act(action);
        }
        match (self.desk.dialog.take(), urgent) {
            (Some(_), Some(Quit)) => {}
            (Some(dialog), _) => dialog.press(key, &mut self.desk),
            _ if self.tell(focus, PaneEvent::Key(key)) => {}
            _ => action.into_iter().for_each(|action| self.act(action)),
        }
    }

    fn act(&mut self, action: Action) {
        use Action::*;
        if self.is_typing() && !matches!(action, Help | Suspend | Repaint) {
            self.stop_typing();
        }
        if matches!(action, Run | Copy | Export | CommandLine | Gallery | Restore) {
            self.desk.keep_problem();
        }
        let present: Vec<_> = self.present().map(|pane| pane.id()).collect();
        // The palette offers the actions of every pane.
        let scope = action.binding().scope;
        let hears = |pane: &PaneId| scope == Scope::History || scope.includes(*pane);
        let mut panes = [self.desk.viewing.focus].into_iter().chain(present.clone());
        let Some(focus) = panes.find(hears) else { return };
        self.desk.viewing.focus = focus;
        match action {
            Copy | Export | CommandLine | Run if self.desk.fault.is_some() => {
                self.desk.say(Tone::Warning, "The problem cannot be read: mend it first.");
            }
            Stop if self.progress.is_some() => self.stop(),
            Stop => self.desk.say(Tone::Quiet, "Nothing runs."),
            Run => self.start_job(),
            _ if self.tell(focus, PaneEvent::Act(action)) => {}
            Copy | Export => {
                let own = self.focused().exports(&self.desk);
                export::open_menu(&mut self.desk, action == Export, own);
            }
            _ => commands::run(action, &mut self.desk, &present),
        }
    }

    fn start_job(&mut self) {
        // The key may have ended an edit, and so have changed what waits.
        self.refresh();
        let (Some(pane), row) = (self.desk.viewing.runs, self.desk.viewing.row) else {
            return self.desk.say(Tone::Quiet, "Nothing waits.");
        };
        match self.panes[pane as usize].jobs().into_iter().find(|job| job.is_held()) {
            Some(job) => job.start(&mut self.desk.solver.keeper),
            None => self.desk.solver.approve(|i, goal| shows(pane, goal, i == row)),
        }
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
        let idle = self.desk.dialog.is_none() && !self.is_typing();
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
            Some(Target::Tab(kind)) => commands::open_tab(&mut self.desk, kind),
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
