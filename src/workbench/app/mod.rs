//! The application: it holds the desk and the panes, lays them out, and keeps them in step.

mod bars;
mod events;
mod hints;
mod layout;

use std::time::{Duration, Instant};

use ratatui::Frame;
use ratatui::layout::Rect;

use super::action::PaneId;
use super::commands::{export, sessions};
use super::desk::Desk;
use super::jobs::{Goal, Wake};
use super::panes::{self, Pane};
use super::widgets::{Canvas, Target, Tone};
use crate::progress::Status;
use crate::store::{Config, StateFolder};
use layout::ScreenLayout;

/// A bar for a shorter job would be a flicker.
const BRIEF: Duration = Duration::from_millis(150);

pub(super) struct App {
    pub desk: Desk,
    panes: Vec<Box<dyn Pane>>,
    wake: Wake,
    screen: Rect,
    /// The places of the last frame that can be clicked.
    targets: Vec<(Rect, Target)>,
    /// The job that Esc would cancel, and since when jobs have run without a new problem.
    progress: Option<(Status, Instant)>,
}

impl App {
    /// The error names what is wrong with the configuration.
    pub fn new(config: Config, folder: Option<StateFolder>, wake: &Wake) -> Result<Self, String> {
        let (desk, panes, wake) =
            (Desk::new(config, folder, wake)?, panes::all(wake), wake.clone());
        let mut app =
            Self { desk, panes, wake, screen: Rect::ZERO, targets: Vec::new(), progress: None };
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
        self.desk.viewing.enter_starts = self.enter_starts();
        let (layout, desk) = (ScreenLayout::of(self), &mut self.desk);
        for pane in &mut self.panes {
            let room = layout.as_ref().and_then(|layout| layout.room(pane.id()));
            pane.refresh(desk, room);
        }
        let value = desk.solver.solved(Goal::Value).filter(|_| desk.solver.dispute().is_none());
        if let Some(place) = desk.history.position(&desk.draft) {
            desk.history.entries[place].decimal =
                value.and_then(|value| value.answer.decimal()).map(String::from);
        }
        let of_pane = self.panes.iter_mut().find_map(|pane| Some(pane.job()?.running()?.status()));
        let since = self.progress.take().map_or_else(Instant::now, |progress| progress.1);
        self.progress = desk.solver.status().or(of_pane).map(|status| (status, since));
        export::report(desk);
        if let Some(dialog) = &mut desk.dialog {
            dialog.refresh(&self.wake, desk.theme, self.screen);
        }
        if desk.archive.stale {
            desk.archive.keep(sessions::session(desk));
        }
        self.desk.viewing.enter_starts = self.enter_starts();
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

    fn shown_progress(&self) -> Option<&Status> {
        self.progress.as_ref().filter(|(_, since)| since.elapsed() > BRIEF).map(|shown| &shown.0)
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
            let key = desk.keymap.keys(id.place().0).first().map(|key| key.symbol() + " ");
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
