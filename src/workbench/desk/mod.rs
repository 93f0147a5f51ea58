//! What the panes and commands share: the problem, its answer, and how they are being looked at.

mod archive;
pub(crate) mod dialog;
pub(crate) mod history;
mod messages;
mod viewing;

use std::collections::VecDeque;

use super::action::{Action, PaneId};
use super::jobs::{Goal, JobState, Solver, Subproblem, Wake, Worker, in_own_words};
use super::keymap::Keymap;
use super::terminal::Clipping;
use super::widgets::{Colours, Passage, Theme, Tone};
use crate::error::{Error, Result};
use crate::input::reductive_group;
use crate::kinds::spec;
use crate::lie::Coords;
use crate::output::Format;
use crate::problem::{Draft, Field, Kind, Problem, Takes, rough_time};
use crate::store::{Config, StateFolder};
use archive::Archive;
use dialog::Dialog;
use history::History;
pub(crate) use messages::{Effect, Followup, PaneEvent};
pub(crate) use viewing::{PolynomialForm, Viewing};

/// A finished copy or export.
pub(crate) enum Sent {
    Copy(Clipping),
    /// With the words that say so.
    Written(String),
}

pub(crate) struct Desk {
    pub config: Config,
    pub keymap: Keymap,
    pub theme: Theme,

    pub draft: Draft,
    /// What `draft` reads as.
    pub problem: Result<Problem>,
    pub solver: Solver,
    pub history: History,
    pub archive: Archive,
    pub viewing: Viewing,

    pub dialog: Option<Dialog>,
    /// Shown until the next key.
    pub notice: Option<(Tone, String)>,
    /// What to notice about an example, or a session's notes.
    pub remark: Option<String>,
    pub outbox: Worker<(), Sent>,
    pub followups: VecDeque<Followup>,
    pub effects: Vec<Effect>,
}

impl Desk {
    /// The error names what is wrong with the configuration.
    pub fn new(config: Config, folder: Option<StateFolder>, wake: &Wake) -> Result<Self, String> {
        let faulty = |faults: String| format!("in the configuration: {faults}");
        config.format.parse::<Format>().map_err(faulty)?;
        let mut desk = Self {
            keymap: Keymap::new(&config.keys).map_err(faulty)?,
            theme: Theme { palette: config.theme, ascii: config.ascii, colours: Colours::detect() },
            config,
            draft: Draft::default(),
            problem: Err(Error::Cancelled),
            solver: Solver::new(wake),
            history: History::default(),
            archive: Archive::new(folder),
            viewing: Viewing::default(),
            dialog: None,
            notice: None,
            remark: None,
            outbox: Worker::new(wake),
            followups: VecDeque::new(),
            effects: Vec::new(),
        };
        desk.show(desk.example(Kind::default(), 0));
        desk.history.record(&desk.draft);
        Ok(desk)
    }

    /// With what the configuration supplies.
    pub fn filled(&self, draft: &Draft) -> Draft {
        let mut filled = draft.clone();
        self.config.fill_saved(&mut filled);
        filled
    }

    pub fn read(&self, draft: &Draft) -> Result<Problem> {
        Problem::read(&self.filled(draft)).map_err(in_own_words)
    }

    /// What a variant of a kind opens on, in the configured coordinates.
    pub fn example(&self, kind: Kind, variant: usize) -> Draft {
        let mut draft = spec(kind).example(variant);
        let has_points = draft.given().any(|field| field.parameter().takes == Takes::Point);
        let coords = Coords::ALL.into_iter().find(|coords| coords.name() == self.config.coords);
        coords.into_iter().filter(|_| has_points).for_each(|coords| draft.convert_points(coords));
        spec(kind).used(&draft)
    }

    /// Whether the problem can be asked for this, which a table cannot.
    pub fn offers(&self, field: Field) -> bool {
        spec(self.draft.kind).takes(field) && !self.viewing.tabular
    }

    /// Puts a draft on the screen. Whatever belonged to the old one goes at once.
    pub fn show(&mut self, draft: Draft) {
        let old = std::mem::replace(&mut self.draft, draft);
        if old.kind != self.draft.kind {
            self.remark = None;
            self.history.parked.retain(|parked| parked.kind != old.kind);
            self.history.parked.push(old);
        }
        (self.problem, self.history.moving) = (self.read(&self.draft), false);
        self.set_form(self.viewing.form);
        if let Ok(problem) = &self.problem {
            if self.viewing.moving >= problem.points().len() {
                self.viewing.moving = 0;
            }
            self.viewing.tabular = self.solver.rows().is_some();
        }
        self.followups.push_back(Followup::Follow);
    }

    pub fn set_form(&mut self, form: PolynomialForm) {
        self.viewing.form = form;
        self.solver.pose(self.problem.as_ref().ok(), form == PolynomialForm::Step);
    }

    /// The forms in which the polynomial can be shown. A quasi-polynomial has a step form unasked.
    pub fn forms(&self) -> &'static [PolynomialForm] {
        let steps =
            self.solver.solved(Goal::Formula).is_some_and(|s| s.joined_branches().is_some());
        &PolynomialForm::ALL[..2 + usize::from(steps || self.offers(Field::Step))]
    }

    /// The form that was chosen, if the polynomial has it.
    pub fn form(&self) -> PolynomialForm {
        Some(self.viewing.form).filter(|form| self.forms().contains(form)).unwrap_or_default()
    }

    /// A change that can be undone.
    pub fn change(&mut self, draft: Draft) {
        if draft != self.draft {
            self.history.leave(self.draft.clone());
            self.arrive(draft);
        }
    }

    /// Shows a draft and lists it in the history.
    pub fn arrive(&mut self, draft: Draft) {
        self.show(draft);
        if self.problem.is_ok() {
            self.history.record(&self.draft);
        }
        self.archive.touch();
    }

    /// A run of moves is one entry of the history.
    pub fn move_point(&mut self, text: Option<String>) {
        let mut draft = self.draft.clone();
        self.problem.iter().for_each(|problem| draft.spell_out_markings(problem));
        let movable = self.problem.as_ref().ok().and_then(|problem| problem.question.movable());
        let point =
            movable.and_then(|movable| draft.text_mut(movable.field(), self.viewing.moving));
        point.into_iter().zip(text).for_each(|(point, text)| *point = text);
        if draft == self.draft {
            return;
        }
        if self.history.moving {
            self.history.pass_over(&self.draft);
        } else {
            self.history.leave(self.draft.clone());
        }
        let is_new = self.history.position(&draft).is_none();
        self.arrive(draft);
        // Only an entry that a move has made may be taken back by the next.
        self.history.moving = is_new;
    }

    /// Goes to another mode, and takes the group along if it has a meaning there.
    pub fn switch(&mut self, kind: Kind) {
        if kind == self.draft.kind {
            return;
        }
        let mut parked = self.history.parked.iter();
        let parked = parked.find(|old| old.kind == kind && self.history.position(old).is_some());
        let kept = parked.cloned().unwrap_or_else(|| self.example(kind, 0));
        let mut carried = kept.clone();
        if !kept.group.is_empty()
            && reductive_group(&self.draft.group).is_ok()
            && reductive_group(&self.draft.group) != reductive_group(&kept.group)
        {
            carried.group.clone_from(&self.draft.group);
            carried.clear(Field::Basis);
            carried.fit_to_group();
        }
        self.change(if self.read(&carried).is_ok() { carried } else { kept });
    }

    /// The value that the result is about: of the problem, or of the chosen row of a table.
    pub fn value_slot(&self) -> Option<&Subproblem> {
        self.solver.slots().get(self.viewing.row)
    }

    pub fn open(&mut self, dialog: Dialog) {
        self.dialog = Some(dialog);
    }

    pub fn say(&mut self, tone: Tone, text: impl Into<String>) {
        self.notice = Some((tone, text.into()));
    }

    pub fn act(&mut self, action: Action) {
        self.followups.push_back(Followup::Act(action));
    }

    pub fn tell(&mut self, pane: PaneId, event: PaneEvent) {
        self.followups.push_back(Followup::Tell(pane, event));
    }

    pub fn wrapped(&self, tone: Tone, text: &str, width: u16) -> Passage {
        Passage::message(tone, text, self.theme.measure(width))
    }

    /// What to press for the waiting job of a pane, and for no other.
    pub fn how_to_start(&self, pane: PaneId) -> String {
        let label = |action| self.keymap.label(action);
        let is_value =
            pane == PaneId::Result && self.value_slot().is_some_and(|v| v.state.is_held());
        match self.viewing.runs {
            Some(next)
                if next == pane
                    && self.viewing.enter_starts
                    && (is_value || self.viewing.focus == pane) =>
            {
                label(Action::Accept)
            }
            Some(next) if next == pane => label(Action::Run),
            _ if is_value && self.viewing.focus == PaneId::Table => label(Action::Accept),
            _ => format!("{}, then {}", label(pane.place().0), label(Action::Run)),
        }
    }

    /// If the job `what` of a pane waits or was cancelled, says so and how it is started.
    pub fn held<V>(&self, what: &str, state: &JobState<V>, pane: PaneId) -> Option<String> {
        let key = self.how_to_start(pane);
        let JobState::Waiting(cost) = state else {
            let why = match state {
                JobState::Stopped(Error::Limit(why)) => why.strip_prefix("this ").unwrap_or(why),
                _ => "was cancelled",
            };
            let again = || format!("{what} {why}. Press {key} to resume it.");
            return state.is_held().then(again);
        };
        let memory = match cost.bytes {
            1e8..1e18 => format!(" and {}", bytesize::ByteSize(cost.bytes as u64).display().si()),
            _ => String::new(),
        };
        let time = rough_time(cost.seconds());
        Some(format!("{what} would take about {time}{memory}. Press {key} to start it."))
    }
}
