//! The result pane: the value, the polynomial, and why either is missing.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::Pane;
use super::canvas::{Canvas, after, grouped};
use crate::error::Error;
use crate::problem::{Check, Question, rough_time};
use crate::progress::Cost;
use crate::workbench::action::Action;
use crate::workbench::sheet::{Measure, Sheet, fold, matches};
use crate::workbench::solver::{Part, Standing};
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

/// Says that `what` waits, and how it is started.
pub(in crate::workbench) fn held(
    state: &State,
    what: &str,
    cost: Option<Cost>,
    pane: Pane,
) -> String {
    let here = state.focus == pane && state.accept_starts();
    let key = state.keymap.label(if here { Action::Accept } else { Action::Run });
    let Some(cost) = cost else {
        return format!("{what} was cancelled. Press {key} to start it again.");
    };
    let memory = match cost.bytes {
        1e8..1e18 => format!(" and {}", bytesize::ByteSize(cost.bytes as u64).display().si()),
        _ => String::new(),
    };
    format!(
        "{what} would take about {}{memory}. Press {key} to start it.",
        rough_time(cost.seconds())
    )
}

/// What stands between the value and the polynomial: the check, and whatever is not there yet.
pub(in crate::workbench) fn remarks(state: &State, measure: Measure) -> Sheet {
    let mut sheet = Sheet::new(measure);
    let mut say =
        |tone, text: &str| sheet.rows.extend(state.wrapped(tone, text, measure.width as u16).rows);
    if let Some(error) = state.problem.as_ref().err().or(state.solver.dispute()) {
        say(Tone::Fault, &error.to_string());
        return sheet;
    }
    let Some(value) = state.value_slot() else { return sheet };
    let others = [(Part::Check, "The check"), (Part::Formula, "The polynomial")].into_iter();
    let others = others.filter_map(|(part, what)| Some((state.solver.slot(part)?, what)));
    for (slot, what) in
        [(value, "This job")].into_iter().chain(others.filter(|_| value.solved().is_some()))
    {
        let pane = if slot.part == Part::Value { state.focus } else { Pane::Result };
        match &slot.standing {
            Standing::Queued if slot.part == Part::Value => say(Tone::Quiet, "computing…"),
            Standing::Queued => say(Tone::Quiet, &format!("{what} is being computed…")),
            Standing::Waiting(cost) => {
                say(Tone::Warning, &held(state, what, Some(*cost), pane));
            }
            Standing::Stopped(Error::Cancelled) => {
                say(Tone::Warning, &held(state, what, None, pane))
            }
            Standing::Stopped(error) if slot.part == Part::Value => {
                say(Tone::Fault, &error.to_string())
            }
            Standing::Stopped(error @ Error::Failed(_)) => {
                say(Tone::Fault, &format!("{what} failed: {error}"))
            }
            Standing::Stopped(error) => say(Tone::Quiet, &format!("{what} is not given: {error}")),
            Standing::Done(solved) if slot.problem.request.check => match &solved.answer.check {
                Some(Check { route, digits }) => {
                    let how =
                        digits.map_or("exactly".into(), |digits| format!("to {digits} digits"));
                    say(Tone::Good, &format!("Checked: agrees {how} with {route}."));
                }
                None => say(Tone::Warning, "Not checked: no independent route is affordable."),
            },
            Standing::Done(_) => {}
        }
    }
    let refused = matches!(value.standing, Standing::Stopped(Error::Limit(_)));
    if refused {
        let marked = matches!(&value.problem.question, Question::Volume { markings, .. } if !markings.is_empty());
        let remedy = if marked { "Without markings, higher ranks are within reach. " } else { "" };
        say(Tone::Quiet, &format!("{remedy}The limits are under more options."));
    }
    if state.could_approximate() && (refused || matches!(value.standing, Standing::Waiting(_))) {
        say(Tone::Quiet, "For proven digits only, set Approx. under more options.");
    }
    if let Some(error) = state.reader.fault() {
        say(Tone::Fault, &error.to_string());
    }
    sheet
}

pub(super) fn draw(canvas: &mut Canvas<'_>, area: Rect) {
    let (state, reader) = (canvas.state, &canvas.state.reader);
    let mut footnote = Vec::new();
    if let Some((current, count)) = reader.found() {
        footnote.push(match count {
            0 => format!("no {}", reader.query),
            _ => format!(
                "{}: line {} of {} found",
                reader.query,
                grouped(current + 1),
                grouped(count)
            ),
        });
    }
    if reader.is_setting() {
        footnote.push("setting…".into());
    } else if state.solver.solved(Part::Formula).is_some() {
        footnote.push(state.form.name().into());
    }
    let height = u64::from(area.height.saturating_sub(2));
    if reader.len() > height {
        let last = (reader.top + height).min(reader.len());
        footnote.push(format!("{}/{}", grouped(last), grouped(reader.len())));
    }
    let inner = canvas.pane(Pane::Result, area, "Result", &footnote.join(", "));
    let query = fold(&reader.query);
    for (place, (tone, text)) in inner.rows().zip(reader.visible()) {
        canvas.text(place, *tone, text);
        for bytes in if query.is_empty() { Vec::new() } else { matches(text, &query) } {
            let rest = after(place, text[..bytes.start].width());
            canvas.styled(rest, state.theme.selection(), &text[bytes]);
        }
    }
    canvas.scrollbar(area, reader.top, reader.len());
}
