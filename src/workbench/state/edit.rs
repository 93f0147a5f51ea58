//! Changes of the problem.

use super::State;
use crate::arrangement::BasisKind;
use crate::lie::Coords;

use crate::problem::read::group;
use crate::problem::{Draft, Kind, Problem};
use crate::workbench::action::Action;
use crate::workbench::fields::{self, Field};
use crate::workbench::line::Line;
use crate::workbench::modes;
use crate::workbench::panes::Pane;
use crate::workbench::prose::formula::Form;
use crate::workbench::scroll::Cursor;

use crate::workbench::theme::Tone;

/// A field that is being typed in.
pub(in crate::workbench) struct Editor {
    pub field: Field,
    pub line: Line,
    /// The draft as it was. Each key is applied to this, so a half-typed group spoils nothing.
    before: Draft,
}

impl State {
    pub fn field(&self) -> Field {
        self.fields[self.field_row as usize]
    }

    pub(super) fn read(&self, draft: &Draft) -> crate::error::Result<Problem> {
        let mut filled = draft.clone();
        self.config.fill_saved(&mut filled);
        Problem::read(&filled)
    }

    /// The mode's example, in the configured coordinates.
    pub(super) fn example(&self, kind: Kind) -> Draft {
        let mut draft = modes::example(kind);
        let coords = Coords::ALL.into_iter().find(|coords| coords.name() == self.config.coords);
        if let (Some(coords), Kind::Volume | Kind::Series) = (coords, kind) {
            draft.convert_points(coords);
        }
        draft
    }

    /// Puts a draft on the screen. Whatever belonged to the old one goes at once.
    pub(super) fn show(&mut self, draft: Draft) {
        let old = std::mem::replace(&mut self.draft, draft);
        if (old.kind, &old.group, &old.forms)
            != (self.draft.kind, &self.draft.group, &self.draft.forms)
        {
            self.listing.filter("");
        }
        if old.kind != self.draft.kind {
            (self.field_row, self.table, self.remark) = (0, Cursor::default(), None);
            self.parked.retain(|parked| parked.kind != old.kind);
            self.parked.push(old);
        }
        if !self.panes().contains(&self.focus) {
            (self.focus, self.zoom) = (Pane::Problem, false);
        }
        self.problem = self.read(&self.draft);
        self.pose();
        self.listing.pose(self.problem.as_ref().ok());
        self.picture.show(self.problem.as_ref().ok());
        (self.reader.top, self.moving, self.working_since) = (0, false, None);
        self.list_fields();
        self.explain();
    }

    pub(super) fn pose(&mut self) {
        // A volume has no step form.
        if (self.draft.kind, self.form) == (Kind::Volume, Form::Step) {
            self.form = Form::Factored;
        }
        self.solver.pose(self.problem.as_ref().ok(), self.form == Form::Step);
    }

    pub(super) fn list_fields(&mut self) {
        if self.editor.is_none() {
            self.fields = fields::list(&self.draft, self.all_options);
            self.field_row = self.field_row.min(self.fields.len() as u64 - 1);
        }
    }

    /// A change that can be undone.
    pub fn change(&mut self, draft: Draft) {
        if draft != self.draft {
            self.history.leave(self.draft.clone());
            self.arrive(draft);
        }
    }

    pub(super) fn arrive(&mut self, draft: Draft) {
        self.show(draft);
        if self.problem.is_ok() {
            self.history.record(&self.draft);
        }
        self.archive.touch();
    }

    /// A run of moves is one entry of the history.
    pub(super) fn move_point(&mut self, text: Option<String>) {
        let (Some(text), mut draft) = (text, self.draft.clone()) else { return };
        let marked = draft.kind == Kind::Volume;
        *draft.markings.first_mut().filter(|_| marked).unwrap_or(&mut draft.at) = text;
        if draft == self.draft {
            return;
        }
        if self.moving {
            self.history.pass_over(&self.draft);
        } else {
            self.history.leave(self.draft.clone());
        }
        let is_new = self.history.position(&draft).is_none();
        self.arrive(draft);
        // Only an entry that a move has made may be taken back by the next.
        self.moving = is_new;
    }

    /// Goes to another mode, and takes the group along if it has a meaning there.
    pub(super) fn switch(&mut self, kind: Kind) {
        if kind == self.draft.kind {
            return;
        }
        let parked = self
            .parked
            .iter()
            .find(|draft| draft.kind == kind && self.history.position(draft).is_some());
        let kept = parked.cloned().unwrap_or_else(|| self.example(kind));
        let mut carried = kept.clone();
        if !kept.group.is_empty()
            && group(&self.draft.group).is_ok()
            && group(&self.draft.group) != group(&kept.group)
        {
            carried.group.clone_from(&self.draft.group);
            carried.refit();
        }
        self.change(if self.read(&carried).is_ok() { carried } else { kept });
    }

    /// Makes the other fields fit a changed group or list of forms, and says which it changed.
    fn refit(&mut self, field: Field, draft: &mut Draft) {
        if matches!(field, Field::Group | Field::Forms) {
            let changed = draft.refit().join(", ");
            if !changed.is_empty() {
                self.say(Tone::Warning, format!("Changed to fit: {changed}."));
            }
        }
    }

    pub(super) fn step_field(&mut self, field: Field, by: i64) {
        match field {
            Field::Family if self.draft.kind == Kind::Mzv => return self.switch(Kind::Zeta),
            Field::Family => return self.switch(Kind::Mzv),
            Field::Options => {
                self.all_options = !self.all_options;
                return self.list_fields();
            }
            _ if !field.is_text() || field.steps(&self.draft) => {}
            _ => return self.start_typing(field, false),
        }
        let digits = self.problem.as_ref().map_or(15, |problem| problem.request.digits);
        let kinds =
            self.listing.catalogue().map_or(&BasisKind::ALL[..], |catalogue| &catalogue.kinds);
        let mut draft = self.draft.clone();
        field.step(&mut draft, by, digits, kinds);
        self.refit(field, &mut draft);
        if field == Field::Coords && !draft.numerator.is_empty() {
            self.say(Tone::Warning, "The numerator's z1, z2, … now mean the new coordinates.");
        }
        if matches!(field, Field::Group | Field::Source) {
            self.remark = None;
        }
        self.change(draft);
    }

    pub(super) fn add_entry(&mut self) {
        let mut draft = self.draft.clone();
        let (entry, list, field): (_, _, fn(usize) -> Field) = match draft.kind {
            Kind::Volume => {
                (draft.sample_point(draft.markings.len()), &mut draft.markings, Field::Marking)
            }
            Kind::Verlinde => (draft.trivial_weight(), &mut draft.weights, Field::Weight),
            _ => {
                return self.say(
                    Tone::Warning,
                    "Only volumes have markings, and Verlinde numbers weights.",
                );
            }
        };
        let Some(entry) = entry else { return self.say(Tone::Warning, "Give the group first.") };
        list.push(entry);
        let field = field(list.len() - 1);
        self.change(draft);
        self.start_typing(field, true);
    }

    /// The picture moves the first marking, so the chosen one becomes that.
    pub(super) fn grab(&mut self) {
        if let Field::Marking(i) = self.field() {
            let mut draft = self.draft.clone();
            draft.markings.swap(0, i);
            self.field_row -= i as u64;
            self.change(draft);
        }
        self.act(Action::PicturePane);
    }

    pub(super) fn remove_entry(&mut self) {
        let mut draft = self.draft.clone();
        match self.field() {
            Field::Marking(i) => _ = draft.markings.remove(i),
            Field::Weight(i) => _ = draft.weights.remove(i),
            field @ (Field::Group | Field::Forms) => return self.start_typing(field, true),
            Field::Coords => draft.convert_points(Coords::default()),
            field => field.set(&mut draft, ""),
        }
        self.change(draft);
    }

    pub(super) fn start_typing(&mut self, field: Field, select: bool) {
        let text = field.text(&self.draft);
        let line = if select { Line::selecting(&text) } else { Line::new(&text) };
        self.field_row = self.fields.iter().position(|&other| other == field).unwrap_or(0) as u64;
        self.editor = Some(Editor { field, line, before: self.draft.clone() });
    }

    /// Shows the problem with the text typed so far.
    pub(super) fn retype(&mut self) {
        let Some(Editor { field, line, before }) = &self.editor else { return };
        let (field, mut draft) = (*field, before.clone());
        field.set(&mut draft, line.text());
        self.refit(field, &mut draft);
        self.show(draft);
    }

    pub(super) fn stop_typing(&mut self, accept: bool) {
        let Some(Editor { field, line, before }) = self.editor.take() else { return };
        let mut draft = if accept { self.draft.clone() } else { before.clone() };
        match field {
            Field::Marking(i) if accept && line.text().trim().is_empty() => {
                _ = draft.markings.remove(i)
            }
            Field::Weight(i) if accept && line.text().trim().is_empty() => {
                _ = draft.weights.remove(i)
            }
            _ => {}
        }
        if draft == before {
            return self.show(draft);
        }
        if matches!(field, Field::Group | Field::Forms) {
            self.remark = None;
        }
        self.history.leave(before);
        self.arrive(draft);
    }

    /// Whether only the decimal can be asked for instead.
    pub fn could_approximate(&self) -> bool {
        !self.draft.approximate
            && (matches!(self.draft.kind, Kind::Zeta | Kind::Table)
                || self.draft.kind == Kind::Volume && self.draft.markings.is_empty())
    }
}
