//! The table of volumes, which fills in as its rows are computed.

use ratatui::layout::Rect;

use super::canvas::{Canvas, after, row};
use super::{Pane, Target};
use crate::error::Error;
use crate::exact::Rational;
use crate::problem::rough_time;
use crate::problem::{Question, Row};
use crate::workbench::solver::Standing;
use crate::workbench::theme::Tone;

const GROUP: usize = 15;
const GENUS: usize = 6;

pub(super) fn draw(canvas: &mut Canvas<'_>, area: Rect) {
    let (state, slots) = (canvas.state, canvas.state.solver.slots());
    let done = slots.iter().filter(|slot| slot.solved().is_some()).count();
    let footnote =
        if slots.is_empty() { String::new() } else { format!("{done} of {} rows", slots.len()) };
    let inner = canvas.pane(Pane::Table, area, "Table", &footnote);
    canvas.text(
        row(inner, 0),
        Tone::Accent,
        &format!("{:GROUP$}{:GENUS$}volume", "group", "genus"),
    );
    let visible = state.table.visible(slots.len() as u64, inner.height.saturating_sub(1));
    for (place, position) in inner.rows().skip(1).zip(visible) {
        let slot = &slots[position as usize];
        let Question::Table { entries } = &slot.problem.question else { continue };
        let (group, genus) = &entries[0];
        canvas.target(place, Target::Row(Pane::Table, position));
        let name =
            Some(group.both_names()).filter(|name| name.len() < GROUP).unwrap_or(group.name());
        canvas.text(Rect { width: place.width.min(GROUP as u16 - 1), ..place }, Tone::Plain, &name);
        canvas.text(after(place, GROUP), Tone::Plain, &format!("{genus:>3}"));
        let rest = after(place, GROUP + GENUS);
        match &slot.standing {
            Standing::Done(solved) => {
                solved.answer.rows.iter().for_each(|row| numbers(canvas, rest, row))
            }
            Standing::Queued => _ = canvas.text(rest, Tone::Quiet, "…"),
            Standing::Waiting(cost) => {
                canvas.text(rest, Tone::Warning, &format!("waits: {}", rough_time(cost.seconds())));
            }
            Standing::Stopped(Error::Cancelled) => _ = canvas.text(rest, Tone::Quiet, "cancelled"),
            Standing::Stopped(error) => _ = canvas.text(rest, Tone::Fault, &error.to_string()),
        }
        if position == state.table.row {
            canvas.select(place, state.focus == Pane::Table && state.dialog.is_none());
        }
    }
    canvas.scrollbar(area, state.table.top, slots.len() as u64 + 1);
}

/// The decimal, and the fraction if there is room for all of it: a cut one would read as another.
fn numbers(canvas: &mut Canvas<'_>, place: Rect, row: &Row) {
    let whole = |x: &&Rational| (x.numer().bits() + x.denom().bits()) / 4 < u64::from(place.width);
    let exact = row.number.value.as_ref().filter(whole).map(Rational::to_string);
    let exact = exact.filter(|exact| !canvas.state.decimal && exact.len() <= place.width.into());
    let decimal = format!("≈ {}", row.number.decimal);
    let column = decimal.len().max(23) + 1;
    match exact {
        Some(exact) if column + exact.len() <= place.width.into() => {
            canvas.text(place, Tone::Plain, &decimal);
            canvas.text(after(place, column), Tone::Strong, &exact);
        }
        Some(exact) if column > place.width.into() => _ = canvas.text(place, Tone::Strong, &exact),
        _ if decimal.chars().count() <= place.width.into() => {
            _ = canvas.text(place, Tone::Plain, &decimal)
        }
        _ => _ = canvas.text(place, Tone::Quiet, "too long for here"),
    }
}
