//! The application: it holds the desk and the panes, lays them out, and keeps them in step.

mod bars;
mod countdown;
mod events;
mod hints;
mod layout;

use std::time::{Duration, Instant};

use ratatui::Frame;
use ratatui::layout::{Margin, Rect};

use super::action::{Action, PaneId, Region};
use super::commands::{export, sessions};
use super::desk::{Desk, Viewing};
use super::jobs::{Goal, LongJob, Wake};
use super::panes::{self, Pane};
use super::pixels::Overlay;
use super::widgets::{Canvas, Target, Tone};
use crate::progress::Progress;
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
    /// Of the job that the key for stopping would stop.
    progress: Option<Countdown>,
    last_input: Instant,
    /// Whether Esc and the next key may arrive as that key with Alt, as they do through tmux.
    pub joins_esc: bool,
}

impl App {
    /// The error names what is wrong with the configuration.
    pub fn new(config: Config, folder: Option<StateFolder>, wake: &Wake) -> Result<Self, String> {
        let mut app = Self {
            desk: Desk::new(config, folder, wake)?,
            panes: panes::all(wake),
            wake: wake.clone(),
            screen: Rect::ZERO,
            targets: Vec::new(),
            progress: None,
            last_input: Instant::now(),
            joins_esc: false,
        };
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
        for problem in self.desk.solver.advance() {
            let (what, key) = (problem.draft().summary(), self.desk.label(Action::History));
            self.desk
                .say(Tone::Good, format!("The job has ended: {what}. {key} leads back to it."));
        }
        let Viewing { focus, details, .. } = &mut self.desk.viewing;
        let seen = if *focus == PaneId::Basis { PaneId::Residue } else { *focus };
        if seen.place().1 == Region::Detail {
            details.retain(|&other| other != seen);
            details.insert(0, seen);
        }
        // Which pane is shown and which job is next depend on the panes, and they on those.
        for _ in 0..2 {
            let layout = ScreenLayout::of(self);
            let room = |pane: PaneId| layout.as_ref().and_then(|layout| layout.room(pane));
            self.panes.iter_mut().for_each(|pane| pane.refresh(&mut self.desk, room(pane.id())));
            self.desk.viewing.runs = self.next_to_run(|pane| room(pane).is_some());
        }
        self.desk.viewing.started = self.started();
        let status = self.desk.viewing.started.as_ref().map(Progress::status);
        let status = status.or_else(|| self.desk.solver.status());
        let status =
            status.or_else(|| self.jobs().find_map(|job| Some(job.running(false)?.status())));
        self.progress = status.map(|now| Countdown::after(self.progress.take(), now));
        let desk = &mut self.desk;
        desk.note_value();
        export::report(desk);
        if let Some(dialog) = &mut desk.dialog {
            dialog.refresh(&self.wake, desk.theme, self.screen);
        }
        if desk.archive.stale {
            desk.archive.keep(sessions::session(desk));
        }
    }

    fn jobs(&mut self) -> impl Iterator<Item = &mut dyn LongJob> {
        self.panes.iter_mut().flat_map(|pane| pane.jobs())
    }

    /// A job that the user has started: the solver's, or else a pane's.
    fn started(&mut self) -> Option<Progress> {
        let own = self.desk.solver.started().map(|job| job.0.clone());
        own.or_else(|| self.jobs().find_map(|job| job.running(true).cloned()))
    }

    /// Stops the job whose progress is shown.
    fn stop(&mut self) {
        if self.desk.solver.started().is_some() {
            return self.desk.solver.stop(true);
        } else if let Some(job) = self.jobs().find(|job| job.running(true).is_some()) {
            return job.stop(true);
        }
        self.desk.solver.stop(false);
        self.jobs().for_each(|job| job.stop(false));
    }

    /// The pane in focus if a job of its own waits; else the result, or the first that is in view.
    /// The contributions are dear and seldom wanted, so they come last.
    fn next_to_run(&mut self, in_view: impl Fn(PaneId) -> bool) -> Option<PaneId> {
        let (desk, focus) = (&self.desk, self.desk.viewing.focus);
        let waits = |pane: &mut Box<dyn Pane>| {
            let (id, mut slots) = (pane.id(), desk.solver.slots().iter().enumerate());
            let own =
                slots.any(|(i, s)| s.state.is_held() && shows(id, s.goal, i == desk.viewing.row));
            let is_held = own || pane.jobs().iter().any(|job| job.is_held());
            (is_held && pane.applies(desk) && desk.fault.is_none()).then_some(id)
        };
        let order =
            |&id: &PaneId| (id != focus, id != PaneId::Result, !in_view(id), id == PaneId::Basis);
        self.panes.iter_mut().filter_map(waits).min_by_key(order)
    }

    fn shown_progress(&self) -> Option<&Countdown> {
        self.progress.as_ref().filter(|countdown| countdown.is_shown())
    }

    /// Whether the screen will change without a key.
    pub fn is_busy(&self) -> bool {
        self.wake.is_awaited()
    }

    /// Gives the image that is to lie over the text.
    pub fn draw(&mut self, frame: &mut Frame<'_>) -> Option<Overlay> {
        self.screen = frame.area();
        let mut canvas = Canvas::new(frame.buffer_mut(), self.desk.theme);
        canvas.buffer.set_style(self.screen, self.desk.theme.ground());
        match ScreenLayout::of(self) {
            Some(layout) => self.draw_all(&mut canvas, &layout),
            None => {
                let (width, height) = layout::SMALLEST;
                let text = format!("too small: needs {width}x{height}");
                canvas.paragraph(self.screen, Tone::Plain, &text);
            }
        }
        let (cursor, overlay) = (canvas.cursor, canvas.overlay);
        self.targets = canvas.targets;
        self.desk.theme.finish(frame.buffer_mut());
        if let Some(cursor) = cursor {
            frame.set_cursor_position(cursor);
        }
        overlay
    }

    fn draw_all(&self, canvas: &mut Canvas<'_>, layout: &ScreenLayout) {
        let desk = &self.desk;
        bars::header(canvas, desk, layout.header);
        for &(id, area) in &layout.panes {
            let pane = &self.panes[id as usize];
            (canvas.pane, canvas.focused) = (id, desk.viewing.focus == id && desk.dialog.is_none());
            canvas.target(area, Target::Pane(id));
            let is_old = desk.is_old() && id != PaneId::Problem;
            let state = if is_old { ", old" } else { "" };
            let zoomed = if desk.viewing.zoom { ", zoomed" } else { "" };
            let title = bars::pane_name(self, id, area.width) + state + zoomed;
            let room = canvas.border(area, canvas.focused, &title, &pane.footer(desk));
            pane.draw(canvas, desk, room);
            // A picture is made of its colours, and fades them itself.
            if is_old && id != PaneId::Picture {
                let grey = desk.theme.ground().patch(canvas.style(Tone::Quiet));
                canvas.buffer.set_style(area.inner(Margin::new(1, 1)), grey.dim().not_bold());
            }
        }
        bars::headline(canvas, desk, layout.headline);
        bars::hidden_panes(canvas, self, &layout.hidden);
        bars::status(canvas, self, layout.status);
        hints::draw(canvas, self, layout.hints);
        if let Some(dialog) = &desk.dialog {
            dialog.draw(canvas, self.screen);
        }
    }

    /// The last thing done, however the workbench ends.
    pub fn close(&mut self) {
        while self.started().is_some() {
            self.stop();
        }
        self.desk.solver.keeper.wait();
        self.desk.archive.keep_now(&sessions::session(&self.desk));
        while self.desk.outbox.running().is_some() {
            std::thread::sleep(Duration::from_millis(10));
            self.desk.outbox.poll();
        }
    }
}
