//! The application: it holds the desk and the panes, lays them out, and keeps them in step.

mod bars;
mod countdown;
mod events;
mod hints;
mod layout;

use std::time::Duration;

use ratatui::Frame;
use ratatui::layout::Rect;

use super::action::PaneId;
use super::commands::{export, sessions};
use super::desk::Desk;
use super::jobs::{Goal, Wake};
use super::panes::{self, Pane};
use super::widgets::{Canvas, Target, Tone};
use crate::store::{Config, StateFolder};
use countdown::Countdown;
use layout::ScreenLayout;

/// Whether a pane is the one that offers this part of the answer. `chosen` says that it is the
/// value of the problem, or of the chosen row of a table.
fn shows(pane: PaneId, goal: Goal, chosen: bool) -> bool {
    match (pane, goal) {
        (PaneId::Table, Goal::Value) | (PaneId::Basis, Goal::Contributions) => true,
        (PaneId::Result, Goal::Value) => chosen,
        (pane, goal) => pane == PaneId::Result && matches!(goal, Goal::Formula | Goal::Check),
    }
}

pub(super) struct App {
    pub desk: Desk,
    panes: Vec<Box<dyn Pane>>,
    wake: Wake,
    screen: Rect,
    /// The places of the last frame that can be clicked.
    targets: Vec<(Rect, Target)>,
    /// Of the job that Esc would cancel.
    progress: Option<Countdown>,
    /// The rows that each pane is laid out for.
    wants: Vec<u64>,
}

impl App {
    /// The error names what is wrong with the configuration.
    pub fn new(config: Config, folder: Option<StateFolder>, wake: &Wake) -> Result<Self, String> {
        let (desk, panes, wake) =
            (Desk::new(config, folder, wake)?, panes::all(wake), wake.clone());
        let (wants, targets) = (vec![0; panes.len()], Vec::new());
        let mut app =
            Self { wants, desk, panes, wake, screen: Rect::ZERO, targets, progress: None };
        app.follow_up();
        Ok(app)
    }

    fn focused(&self) -> &dyn Pane {
        &*self.panes[self.desk.viewing.focus as usize]
    }

    /// The panes of the present mode.
    fn present(&self) -> impl Iterator<Item = &dyn Pane> {
        self.panes.iter().map(|pane| &**pane).filter(|pane| pane.applies(&self.desk))
    }

    /// Takes in what the workers have finished, and asks them for what the screen now needs.
    pub fn refresh(&mut self) {
        self.follow_up();
        self.desk.solver.advance();
        // The panes' content decides the layout and which job is next, and those the content.
        for _ in 0..2 {
            let layout = ScreenLayout::of(self);
            let room = |pane: PaneId| layout.as_ref().and_then(|layout| layout.room(pane));
            self.panes.iter_mut().for_each(|pane| pane.refresh(&mut self.desk, room(pane.id())));
            self.desk.viewing.enter_starts = self.enter_starts();
            self.desk.viewing.runs = self.next_to_run(|pane| room(pane).is_some());
            self.measure(layout.as_ref());
        }
        let desk = &mut self.desk;
        let value = desk.solver.solved(Goal::Value).filter(|_| desk.solver.dispute().is_none());
        if let Some(place) = desk.history.position(&desk.draft) {
            desk.history.entries[place].decimal =
                value.and_then(|value| value.answer.decimal()).map(String::from);
        }
        let of_pane = self.panes.iter_mut().find_map(|pane| Some(pane.job()?.running()?.status()));
        let last = self.progress.take();
        self.progress =
            desk.solver.status().or(of_pane).map(|status| Countdown::after(last, status));
        export::report(desk);
        if let Some(dialog) = &mut desk.dialog {
            dialog.refresh(&self.wake, desk.theme, self.screen);
        }
        if desk.archive.stale {
            desk.archive.keep(sessions::session(desk));
        }
    }

    /// A pane grows at once. It shrinks only when all is quiet, so that nothing jumps about while
    /// answers arrive, a field is typed in, or the point moves.
    fn measure(&mut self, layout: Option<&ScreenLayout>) {
        let typing = self.focused().advice(&self.desk).is_some();
        let quiet = !(self.is_busy() && self.shown_progress().is_none()
            || typing
            || self.desk.history.moving);
        for (pane, want) in self.panes.iter().zip(&mut self.wants) {
            let room = layout.and_then(|layout| layout.room(pane.id()));
            let rows = pane.rows(&self.desk, room.map_or(40, |room| room.width));
            *want = if quiet && room.is_some() { rows } else { rows.max(*want) };
        }
    }

    /// The pane in focus if a job of its own waits; else the result, or the first that is in view.
    /// The contributions are dear and seldom wanted, so they come last.
    fn next_to_run(&mut self, in_view: impl Fn(PaneId) -> bool) -> Option<PaneId> {
        let (desk, focus) = (&self.desk, self.desk.viewing.focus);
        let waits = |pane: &mut Box<dyn Pane>| {
            let (id, mut slots) = (pane.id(), desk.solver.slots().iter().enumerate());
            let own =
                slots.any(|(i, s)| s.state.is_held() && shows(id, s.goal, i == desk.viewing.row));
            (pane.applies(desk) && (own || pane.job().is_some_and(|job| job.is_held())))
                .then_some(id)
        };
        let order =
            |&id: &PaneId| (id != focus, id != PaneId::Result, !in_view(id), id == PaneId::Basis);
        self.panes.iter_mut().filter_map(waits).min_by_key(order)
    }

    fn enter_starts(&mut self) -> bool {
        let (desk, focus) = (&self.desk, self.desk.viewing.focus);
        let pane = &mut self.panes[focus as usize];
        let further = desk.solver.is_held(Goal::Formula) || desk.solver.is_held(Goal::Check);
        !pane.needs_enter()
            && (pane.job().is_some_and(|job| job.is_held())
                || focus == PaneId::Result && further
                || desk.value_slot().is_some_and(|slot| slot.state.is_held()))
    }

    fn shown_progress(&self) -> Option<&Countdown> {
        self.progress.as_ref().filter(|countdown| countdown.is_shown())
    }

    /// Whether the screen will change without a key.
    pub fn is_busy(&self) -> bool {
        self.wake.is_awaited()
    }

    pub fn draw(&mut self, frame: &mut Frame<'_>) {
        self.screen = frame.area();
        let mut canvas = Canvas::new(frame.buffer_mut(), self.desk.theme);
        canvas.clear(self.screen);
        match ScreenLayout::of(self) {
            Some(layout) => self.draw_all(&mut canvas, &layout),
            None if self.screen.width < 22 => {
                canvas.paragraph(self.screen, Tone::Plain, "too small")
            }
            None => {
                let (width, height) = layout::SMALLEST;
                let text = format!("too small: needs {width}x{height}");
                canvas.paragraph(self.screen, Tone::Plain, &text);
            }
        }
        let cursor = canvas.cursor;
        self.targets = canvas.targets;
        self.desk.theme.finish(frame.buffer_mut());
        if let Some(cursor) = cursor {
            frame.set_cursor_position(cursor);
        }
    }

    fn draw_all(&self, canvas: &mut Canvas<'_>, layout: &ScreenLayout) {
        let desk = &self.desk;
        bars::header(canvas, desk, layout.header);
        for &(id, area) in &layout.panes {
            let pane = &self.panes[id as usize];
            (canvas.pane, canvas.focused) = (id, desk.viewing.focus == id && desk.dialog.is_none());
            canvas.target(area, Target::Pane(id));
            let own = desk.keymap.keys(id.place().0).first().copied();
            let key = if id == desk.viewing.focus { own } else { desk.keymap.first(id.place().0) };
            let key = key.map(|key| key.symbol() + " ");
            let zoomed = if desk.viewing.zoom { ", zoomed" } else { "" };
            let title = key.unwrap_or_default() + &pane.title(desk, area.width) + zoomed;
            let room = canvas.border(area, canvas.focused, &title, &pane.footer(desk));
            pane.draw(canvas, desk, room);
        }
        bars::hidden_panes(canvas, self, &layout.hidden);
        bars::status(canvas, self, layout.status);
        hints::draw(canvas, self, layout.hints);
        if let Some(dialog) = &desk.dialog {
            dialog.draw(canvas, self.screen);
        }
    }

    /// The last thing done, however the workbench ends.
    pub fn close(&mut self) {
        self.desk.archive.keep_now(&sessions::session(&self.desk));
        while self.desk.outbox.running().is_some() {
            std::thread::sleep(Duration::from_millis(10));
            self.desk.outbox.poll();
        }
    }
}
