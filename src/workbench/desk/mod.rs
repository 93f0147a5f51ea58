//! What the panes and commands share: the problem, its answer, and how they are being looked at.

mod archive;
pub(crate) mod dialog;
pub(crate) mod history;
mod messages;
pub(crate) mod parked;
mod viewing;

use std::collections::VecDeque;

use super::action::{Action, PaneId};
use super::jobs::{Goal, JobState, Solver, Subproblem, Wake, Worker, in_own_words};
use super::keymap::Keymap;
use super::terminal::Clipping;
use super::widgets::{Colours, Passage, Theme, Tone};
use crate::error::{Error, Result};
use crate::kinds::spec;
use crate::lie::Coords;
use crate::output::Format;
use crate::problem::{Draft, Field, Kind, Problem, Role, Takes, rough_time};
use crate::store::{Config, StateFolder};
use archive::Archive;
use dialog::Dialog;
use history::History;
pub(crate) use messages::{Effect, Followup, PaneEvent};
use parked::{Parked, form_of};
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
    /// What `draft` reads as, or while it is at fault, what it last did.
    pub problem: Result<Problem>,
    /// Why `draft` cannot be read.
    pub fault: Option<Error>,
    pub solver: Solver,
    pub history: History,
    pub parked: Parked,
    pub archive: Archive,
    pub viewing: Viewing,

    pub dialog: Option<Dialog>,
    /// Shown until the next key.
    pub notice: Option<(Tone, String)>,
    /// What to notice about the example that was last opened.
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
        let Config { theme: palette, ascii, .. } = config;
        let mut desk = Self {
            keymap: Keymap::new(&config.keys).map_err(faulty)?,
            theme: Theme { palette, ascii, colours: Colours::detect(), graphics: None },
            config,
            draft: Draft::default(),
            problem: Err(Error::Cancelled),
            fault: None,
            solver: Solver::new(wake, folder.clone()),
            parked: Parked::default(),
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

    /// Whether the problem can be asked for this, which a table cannot, nor always one with letters.
    pub fn offers(&self, field: Field) -> bool {
        let has_letters =
            self.problem.as_ref().is_ok_and(|own| own.question.in_letters().is_some());
        let needs_numbers = field.parameter().role == Role::Addition;
        spec(self.draft.kind).takes(field)
            && !self.viewing.tabular
            && !(has_letters && needs_numbers)
    }

    /// Puts a draft on the screen. Whatever belonged to the old one goes at once, unless the new one
    /// is of its kind and at fault: then the answer stays, as an old one.
    pub fn show(&mut self, draft: Draft) {
        let (problem, old) = (self.read(&draft), std::mem::replace(&mut self.draft, draft));
        (self.fault, self.history.moving) = (problem.as_ref().err().cloned(), false);
        if problem.is_ok() || old.kind != self.draft.kind {
            self.problem = problem;
        }
        self.set_form(self.viewing.form);
        let points = self.problem.as_ref().map_or(0, |problem| problem.points().len());
        if self.viewing.moving >= points {
            self.viewing.moving = 0;
        }
        self.viewing.tabular = self.solver.rows().is_some();
        self.followups.push_back(Followup::Follow);
    }

    /// Whether the answer on the screen is that of an earlier draft.
    pub fn is_old(&self) -> bool {
        self.fault.is_some() && self.problem.is_ok()
    }

    /// Lists the problem in the history: the user has stayed with it, or done something with it.
    pub fn keep_problem(&mut self) {
        if self.fault.is_none() {
            self.history.record(&self.draft);
            self.note_value();
        }
    }

    /// Gives the problem's entry in the history its decimal.
    pub fn note_value(&mut self) {
        let has_one_value = !self.viewing.tabular && self.solver.dispute().is_none();
        let value = self.solver.solved(Goal::Value).filter(|_| has_one_value);
        if let Some(place) = self.history.position(&self.draft).filter(|_| self.fault.is_none()) {
            self.history.entries[place].decimal =
                value.and_then(|value| value.answer.real_decimal()).map(String::from);
        }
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

    /// Shows a draft as the user's own.
    pub fn arrive(&mut self, draft: Draft) {
        let (kind, variant) = form_of(&self.draft);
        if (kind, variant) != form_of(&draft) {
            self.parked.leave(&self.draft);
            if self.draft != self.example(kind, variant) {
                self.keep_problem();
            }
        }
        self.show(draft);
        self.archive.touch();
    }

    /// A run of moves is one step of undo.
    pub fn move_point(&mut self, text: Option<String>) {
        let (Ok(problem), None) = (&self.problem, &self.fault) else { return };
        let mut draft = self.draft.clone();
        draft.spell_out_markings(problem);
        let field = problem.question.movable().map(|movable| movable.field());
        let point = draft.text_mut(field.unwrap_or(Field::Where), self.viewing.moving);
        let Some((point, text)) = point.zip(text) else { return };
        *point = text;
        if draft != self.draft {
            if !self.history.moving {
                self.history.leave(self.draft.clone());
            }
            self.arrive(draft);
            self.history.moving = true;
        }
    }

    /// Goes to the last problem of a form that is `wanted`, or else to the example of `first`.
    pub fn switch(&mut self, first: (Kind, usize), wanted: impl Fn((Kind, usize)) -> bool) {
        let listed = self.history.entries.iter().map(|entry| &entry.draft);
        let known = listed.chain(&self.parked.forms).chain([&self.draft]);
        let last = known.rev().find(|draft| wanted(form_of(draft))).cloned();
        self.change(last.unwrap_or_else(|| self.example(first.0, first.1)));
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

    /// What to press for an action, from the pane in focus.
    pub fn label(&self, action: Action) -> String {
        self.keymap.label(action, self.viewing.focus)
    }

    /// What to press for the waiting job of a pane, and for no other.
    pub fn how_to_start(&self, pane: PaneId) -> String {
        if self.viewing.runs == Some(pane) {
            return self.label(Action::Run);
        }
        format!("{}, then {}", self.label(pane.place().0), self.keymap.label(Action::Run, pane))
    }

    /// If the job `what` of a pane waits or was cancelled, says so and how it is started.
    pub fn held<V>(&self, what: &str, state: &JobState<V>, pane: PaneId) -> Option<String> {
        let key = self.how_to_start(pane);
        let JobState::Waiting(cost) = state else {
            let why = match state {
                JobState::Stopped(Error::Limit(why)) => why.strip_prefix("this ").unwrap_or(why),
                _ => "was stopped",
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
