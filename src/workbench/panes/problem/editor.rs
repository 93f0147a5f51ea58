//! Typing in a field.

use super::controls::Control;
use crate::problem::{Draft, Field};
use crate::workbench::desk::Desk;
use crate::workbench::widgets::{Tone, Typing};

pub(super) struct Editor {
    control: Control,
    pub line: Typing,
    /// Each key is applied to this, so a half-typed group spoils nothing.
    base: Draft,
    /// What Esc puts back, and the row that was chosen then.
    pub before: (Draft, usize),
}

/// Makes the other fields fit a changed group or list of forms, and says which it changed. The values
/// of the letters follow the letters.
pub(super) fn refit(control: Control, before: &Draft, draft: &mut Draft, desk: &mut Desk) {
    if control.leads()
        && let Some(words) = desk.parked.regroup(before, draft)
    {
        desk.say(Tone::Warning, words);
    }
    if control.field() != Some(Field::Where) {
        draft.fit_values();
    }
}

/// The draft with its other points in the coordinates of this row.
fn rewritten(control: Control, desk: &Desk) -> Result<Draft, String> {
    let mut draft = desk.draft.clone();
    let Some((field, coords)) = control.field().zip(control.foreign(&draft)) else {
        return Ok(draft);
    };
    // The point that is about to be replaced need not be readable.
    let (count, sample) = (draft.get(field).texts().len(), draft.sample(field));
    control.set(&mut draft, &sample.unwrap_or_default());
    desk.read(&draft).map_err(|fault| format!("The points cannot be rewritten yet: {fault}"))?;
    draft.convert_points(coords);
    let repeated = "A marking is repeated, so set Coords among the options first.";
    (draft.get(field).texts().len() == count).then_some(draft).ok_or(repeated.into())
}

impl Editor {
    /// The error says why this row cannot be typed in now.
    pub fn new(control: Control, row: usize, line: Typing, desk: &Desk) -> Result<Self, String> {
        let before = (desk.draft.clone(), row);
        Ok(Self { control, line, base: rewritten(control, desk)?, before })
    }

    /// Shows the problem with the text as it is.
    pub fn apply(&self, desk: &mut Desk) {
        let mut draft = self.base.clone();
        self.control.set(&mut draft, self.line.text());
        refit(self.control, &self.base, &mut draft, desk);
        desk.show(draft);
    }

    pub fn accept(self, desk: &mut Desk) {
        let (mut draft, before) = (desk.draft.clone(), self.before.0);
        let is_emptied =
            self.line.text().trim().is_empty() && self.control.foreign(&draft).is_none();
        if is_emptied && self.control.is_entry() {
            self.control.remove(&mut draft);
        }
        if draft == before {
            return desk.show(draft);
        }
        if draft.coordinates() != before.coordinates() {
            let name = draft.coordinates().name();
            desk.say(Tone::Plain, format!("Points and variables are now in {name} coordinates."));
        }
        desk.history.leave(before);
        desk.arrive(draft);
    }
}
