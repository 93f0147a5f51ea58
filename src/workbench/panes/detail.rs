//! What the panes of the residue, the walls and the chambers have in common.

use crate::error::{Error, Result};
use crate::exact::Formula;
use crate::output::conditions;
use crate::output::typeset::{Form, inequalities, terms};
use crate::problem::{Problem, admit};
use crate::progress::Cost;
use crate::workbench::action::PaneId;
use crate::workbench::desk::{Desk, PolynomialForm};
use crate::workbench::jobs::{Gate, JobState};
use crate::workbench::widgets::{Passage, Tone};

/// Rounded numbers have this many digits.
pub(super) const DIGITS: u32 = 6;

/// How formulas and numbers are being shown.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Manner {
    pub form: PolynomialForm,
    pub decimal: bool,
}

impl Manner {
    pub fn of(desk: &Desk) -> Self {
        Self { form: desk.form(), decimal: desk.viewing.decimal }
    }

    /// With the inequalities of its region.
    pub fn formula(self, formula: &Formula, passage: &mut Passage) {
        let charset = passage.measure.charset;
        let form =
            if self.form == PolynomialForm::Factored { Form::Factored } else { Form::Expanded };
        let digits = self.decimal.then_some(DIGITS);
        passage.pieces(Tone::Plain, 2, &terms(formula, form, charset, digits));
        // The bounds on a single variable read best as an interval.
        let is_open = formula.closed_sides.is_empty() && formula.congruences.is_empty();
        let list = if is_open && formula.variables.len() > 1 { inequalities } else { conditions };
        passage.listed(Tone::Quiet, 2, "for", list(formula, charset));
    }
}

/// Does the work, waits to be asked, or refuses it if it is past the problem's limits.
pub(super) fn pass<V>(
    gate: Gate,
    cost: Cost,
    problem: &Problem,
    work: impl FnOnce() -> Result<V>,
) -> Result<JobState<V>> {
    admit(cost, &problem.request, "Take a smaller problem")?;
    gate.pass(cost, problem, work)
}

/// Why the outcome of the job `what` is not on the screen.
pub(super) fn excuse<V>(
    what: &str,
    state: &JobState<V>,
    pane: PaneId,
    desk: &Desk,
) -> (Tone, String) {
    match (desk.held(what, state, pane), state) {
        (Some(held), _) => (Tone::Warning, held),
        (_, JobState::Stopped(error)) => {
            let tone = if matches!(error, Error::Failed(_)) { Tone::Fault } else { Tone::Quiet };
            (tone, format!("{what} is not shown: {error}"))
        }
        _ => (Tone::Quiet, "computing…".into()),
    }
}

/// `chamber` or `tope`.
pub(super) fn region(problem: &Problem) -> &'static str {
    let letters = problem.question.in_letters();
    let is_bounded = letters.is_some_and(|own| !own.lettering.family.bounds().is_empty());
    if is_bounded || problem.alcove().is_some() { "chamber" } else { "tope" }
}

pub(super) fn has_several_points(desk: &Desk) -> bool {
    desk.problem.as_ref().is_ok_and(|problem| problem.points().len() > 1)
}

/// With the marking that moves, if there are several.
pub(super) fn footer(count: Option<String>, desk: &Desk) -> String {
    let moves =
        has_several_points(desk).then(|| format!("marking {} moves", desk.viewing.moving + 1));
    Vec::from_iter(count.into_iter().chain(moves)).join("; ")
}
