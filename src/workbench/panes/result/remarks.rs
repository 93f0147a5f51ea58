//! What stands between the value and the polynomial: the check, and whatever is not there yet.

use crate::error::Error;
use crate::problem::{Check, rough_time};
use crate::workbench::action::PaneId;
use crate::workbench::desk::Desk;
use crate::workbench::jobs::{Goal, JobState, Subproblem};
use crate::workbench::widgets::Tone;

fn remark(desk: &Desk, slot: &Subproblem, what: &str) -> Option<(Tone, String)> {
    let is_value = slot.goal == Goal::Value;
    if let Some(held) = desk.held(what, &slot.state, PaneId::Result) {
        let kept = if slot.is_begun { " It goes on from the work that is kept." } else { "" };
        return Some((Tone::Warning, held + kept));
    }
    Some(match &slot.state {
        JobState::Queued if is_value => (Tone::Quiet, "computing…".into()),
        JobState::Queued => (Tone::Quiet, format!("{what} is being computed…")),
        JobState::Stopped(error) if is_value => (Tone::Fault, error.to_string()),
        JobState::Stopped(error @ Error::Failed(_)) => {
            (Tone::Fault, format!("{what} failed: {error}"))
        }
        JobState::Stopped(error) => (Tone::Quiet, format!("{what} is not given: {error}")),
        JobState::Done(solved) if slot.problem.request.check => match &solved.answer.check {
            Some(Check { route, digits }) => {
                let how = digits.map_or("exactly".into(), |digits| format!("to {digits} digits"));
                (Tone::Good, format!("Checked: agrees {how} with {route}."))
            }
            None => (Tone::Warning, "Not checked: no independent route is affordable.".into()),
        },
        _ => return None,
    })
}

pub(super) fn remarks(desk: &Desk) -> Vec<(Tone, String)> {
    if let Some(error) = desk.solver.dispute() {
        return vec![(Tone::Fault, error.to_string())];
    }
    let Some(value) = desk.value_slot() else { return Vec::new() };
    let has_digits = desk.solver.solved(Goal::Digits).is_some();
    let what = if has_digits { "The exact value" } else { "This job" };
    let mut remarks = Vec::from_iter(match &value.state {
        JobState::Queued if has_digits => Some((Tone::Quiet, format!("{what} is being computed…"))),
        JobState::Stopped(error @ Error::Limit(_)) if has_digits => {
            Some((Tone::Warning, format!("{what} is out of reach: {error}")))
        }
        _ => remark(desk, value, what),
    });
    for (goal, what) in [(Goal::Check, "The check"), (Goal::Formula, "The polynomial")] {
        let slot = desk.solver.slot(goal).filter(|_| value.state.value().is_some());
        remarks.extend(slot.and_then(|slot| remark(desk, slot, what)));
    }
    if matches!(value.state, JobState::Stopped(Error::Limit(_))) {
        remarks.push((Tone::Quiet, "Those fields are among the options.".into()));
    }
    let digits = desk.solver.slot(Goal::Digits).filter(|_| value.state.value().is_none());
    if let Some(JobState::Waiting(cost)) = digits.map(|slot| &slot.state) {
        let time = rough_time(cost.seconds());
        let advice = format!("For proven digits in about {time}, set Approx. among the options.");
        remarks.push((Tone::Quiet, advice));
    }
    remarks
}
