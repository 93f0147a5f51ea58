//! All that is on the screen. Events change it, and `refresh` asks the workers for what it lacks.

mod act;
mod dialogs;
mod edit;
mod events;
mod glosses;
mod menus;
mod paths;
mod sessions;
mod share;

use std::time::Instant;

use ratatui::Frame;
use ratatui::layout::Rect;

use super::archive::Archive;
use super::detail::Detail;
use super::dialog::{Dialog, Page};
use super::fields::Field;
use super::history::History;
use super::keymap::Keymap;
use super::listing::Listing;
use super::modes;
use super::panes::{self, Layout, Pane, Target};
use super::picture::{self, Colours};
use super::prose::formula::Form;
use super::prose::{formula, value};
use super::reader::Reader;
use super::scroll::Cursor;
use super::sheet::{Measure, Sheet};
use super::solver::{Part, Slot, Solver, bare};
use super::theme::{Theme, Tone};
use super::worker::{Wake, Worker};
use crate::error::{Error, Result};
use crate::output::Format;
use crate::problem::picture::{Picture, Resolution, Scene};
use crate::problem::{Draft, Kind, Problem};
use crate::progress::{Progress, Status};
use crate::store::{Config, StateFolder};
use edit::Editor;
use share::Delivery;

/// What only the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Effect {
    Copy(String),
    Repaint,
    Suspend,
    Resume,
    Quit,
}

pub(super) struct State {
    config: Config,
    pub keymap: Keymap,
    pub theme: Theme,
    screen: Rect,
    targets: Vec<(Rect, Target)>,
    pub effects: Vec<Effect>,

    pub draft: Draft,
    /// What `draft` reads as.
    pub problem: Result<Problem>,
    /// The last draft of each other kind.
    parked: Vec<Draft>,
    pub history: History,
    pub archive: Archive,
    /// The last change moved the point, so that a further move belongs to the same step of undo.
    moving: bool,

    pub fields: Vec<Field>,
    pub field_row: u64,
    pub all_options: bool,
    pub editor: Option<Editor>,
    /// The lines that explain a field: a diagram, or where a point lies.
    pub glosses: Vec<(Field, Vec<(Tone, String)>)>,
    /// Whether the moving point is on a wall.
    on_wall: Worker<Problem, bool>,

    pub focus: Pane,
    pub zoom: bool,
    pub form: Form,
    pub decimal: bool,
    pub solver: Solver,
    pub reader: Reader,
    pub listing: Listing,
    pub detail: Detail,
    pub table: Cursor,
    pub picture: picture::Pane,
    painter: Worker<Scene, Picture>,
    /// Since when a job has been running without a new problem.
    working_since: Option<Instant>,

    pub dialog: Option<Dialog>,
    pub page: Worker<(Page, Measure), Sheet>,
    /// The format that was last chosen.
    format: Format,
    courier: Worker<(), Delivery>,
    /// Shown until the next key.
    pub notice: Option<(Tone, String)>,
    /// What to notice about an example, or a session's notes.
    pub remark: Option<String>,
}

impl State {
    /// The error names what is wrong with the configuration.
    pub fn new(config: Config, folder: Option<StateFolder>, wake: &Wake) -> Result<Self, String> {
        let faulty = |faults: String| format!("in the configuration: {faults}");
        let mut state = Self {
            keymap: Keymap::new(&config.keys).map_err(faulty)?,
            format: config.format.parse().map_err(faulty)?,
            theme: Theme { palette: config.theme, ascii: config.ascii, colours: Colours::detect() },
            config,
            screen: Rect::ZERO,
            targets: Vec::new(),
            effects: Vec::new(),
            draft: Draft::default(),
            problem: Err(Error::Cancelled),
            parked: Vec::new(),
            history: History::default(),
            archive: Archive::new(folder),
            moving: false,
            fields: Vec::new(),
            field_row: 0,
            all_options: false,
            editor: None,
            glosses: Vec::new(),
            on_wall: Worker::new(wake),
            focus: Pane::Problem,
            zoom: false,
            form: Form::Factored,
            decimal: false,
            solver: Solver::new(wake),
            reader: Reader::new(wake),
            listing: Listing::new(wake),
            detail: Detail::new(wake),
            table: Cursor::default(),
            picture: picture::Pane::default(),
            painter: Worker::parallel(wake),
            working_since: None,
            dialog: None,
            page: Worker::parallel(wake),
            courier: Worker::new(wake),
            notice: None,
            remark: None,
        };
        state.show(state.example(Kind::Volume));
        state.history.record(&state.draft);
        Ok(state)
    }

    pub fn draw(&mut self, frame: &mut Frame<'_>) {
        self.targets = panes::draw(self, frame);
    }

    pub fn panes(&self) -> &'static [Pane] {
        modes::panes(self.draft.kind)
    }

    /// The room for a pane's content; `None` if it is hidden.
    fn inner(&self, pane: Pane) -> Option<Rect> {
        Layout::of(self, self.screen)?.inner(pane)
    }

    fn height(&self, pane: Pane) -> u16 {
        self.inner(pane).map_or(1, |inner| inner.height)
    }

    /// The value that the result pane is about: of the problem, or of the chosen row of a table.
    pub fn value_slot(&self) -> Option<&Slot> {
        let row = if self.draft.kind == Kind::Table { self.table.row } else { 0 };
        self.solver.slots().get(row as usize)
    }

    /// Takes in what the workers have finished, and asks them for what the screen now needs.
    pub fn refresh(&mut self) {
        self.solver.advance();
        let value = self.solver.solved(Part::Value).filter(|_| self.solver.dispute().is_none());
        let (has_value, decimal) = (value.is_some(), value.and_then(|v| v.answer.decimal()));
        if let Some(place) = self.history.position(&self.draft) {
            self.history.entries[place].decimal = decimal.map(String::from);
        }
        self.find_wall(has_value);
        let rows = self.solver.slots().len() as u64;
        self.table.fit(rows, self.height(Pane::Table).saturating_sub(1).into());
        let height = self.height(Pane::Basis).into();
        self.listing.advance(self.solver.solved(Part::Contributions), height);

        let choice = self.problem.as_ref().ok().map(bare).zip(self.listing.chosen());
        let measure = self.inner(Pane::Residue).map(|inner| self.measure(inner.width));
        self.detail.advance(choice, measure, self.decimal);
        self.working_since =
            self.progress().map(|_| self.working_since.unwrap_or_else(Instant::now));
        self.set_result();
        self.paint(has_value);
        self.prepare_dialog();
        self.take_delivery();
        if self.archive.stale {
            self.archive.keep(self.session());
        }
    }

    fn set_result(&mut self) {
        // A hidden result keeps the width that it last had, for it will be back.
        let width = self.inner(Pane::Result).map(|inner| inner.width);
        let measure = self.measure(width.unwrap_or(self.reader.width));
        self.reader.width = measure.width as u16;
        let value = self.value_slot().and_then(Slot::solved).cloned();
        let value = value.filter(|_| self.solver.dispute().is_none());
        let (form, decimal) = (self.form, self.decimal);
        let formula = self.solver.solved(Part::Formula).cloned().zip(value.clone());
        let formula = formula.map(|(solved, value)| formula::Subject {
            origin: self.reader.origin(&solved),
            solved,
            value,
            form,
            decimal,
        });
        self.reader.remarks = panes::remarks(self, measure).rows;
        self.reader.set(value.map(|solved| value::Subject { solved, decimal }), formula, measure);
        if !self.reader.is_setting() && self.solver.running().is_none() {
            self.reader.scroll(0, self.height(Pane::Result));
        }
    }

    fn paint(&mut self, has_value: bool) {
        if let Some((scene, picture)) = self.painter.take() {
            self.picture.deliver(scene, picture);
        }
        // The value has the cores first; a picture that is under way goes on while the point moves.
        let idle = has_value || self.solver.running().is_none();
        let start = idle && self.inner(Pane::Picture).is_some();
        let wanted =
            self.picture.wanted().filter(|scene| start || self.painter.key() == Some(scene));
        match wanted.cloned() {
            Some(scene) => self.painter.want(scene, |scene| {
                let scene = scene.clone();
                move |progress| scene.paint(Resolution::Screen, progress)
            }),
            None => self.painter.clear(),
        }
    }

    /// The progress of the job that Esc would cancel.
    pub fn progress(&self) -> Option<Status> {
        let mut status = self.solver.running().or(self.detail.worker.running())?.status();
        let slots = self.solver.slots();
        if self.draft.kind == Kind::Table && status.remaining.is_none_or(|left| left.as_secs() < 2)
        {
            let done = slots.iter().filter(|slot| slot.solved().is_some()).count() as u64;
            status = Status {
                phase: "table",
                unit: "rows",
                done,
                total: slots.len() as u64,
                remaining: None,
            };
        }
        Some(status)
    }

    /// The progress of a job that has lasted long enough for a bar not to be a flicker.
    pub fn shown_progress(&self) -> Option<Status> {
        self.working_since
            .filter(|since| since.elapsed().as_millis() > 150)
            .and_then(|_| self.progress())
    }

    /// Whether the screen will change without a key.
    pub fn is_busy(&self) -> bool {
        let running: [Option<&Progress>; 8] = [
            self.solver.running(),
            self.listing.running(),
            self.detail.worker.running(),
            self.detail.sheet.running(),
            self.painter.running(),
            self.on_wall.running(),
            self.page.running(),
            self.courier.running(),
        ];
        running.iter().any(Option::is_some) || self.reader.is_busy()
    }

    fn say(&mut self, tone: Tone, text: impl Into<String>) {
        self.notice = Some((tone, text.into()));
    }
}
