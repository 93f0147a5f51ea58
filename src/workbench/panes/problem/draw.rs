//! The fields, each with what is wrong with it or what it means.

use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::ProblemPane;
use super::controls::Control;
use crate::error::{Error, InputError};
use crate::input::reductive_group;
use crate::output::plain;
use crate::problem::Takes;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::Desk;
use crate::workbench::widgets::{Canvas, Target, Tone, after, fit, row};

const LABELS: usize = 10;
/// A field that is being typed in grows to this many rows.
const MOST_ROWS: usize = 5;

fn fault(desk: &Desk, control: Control) -> Option<&InputError> {
    match &desk.fault {
        Some(Error::Input(fault)) if control.holds(fault, &desk.draft) => Some(fault),
        _ => None,
    }
}

/// The rows that the text of the `i`th field takes.
fn text_height(pane: &ProblemPane, i: usize, width: u16) -> u16 {
    let room = usize::from(width).saturating_sub(LABELS);
    let editor = pane.editor.as_ref().filter(|_| i == pane.row);
    editor.map_or(1, |editor| editor.line.rows(room).0.len().min(MOST_ROWS) as u16)
}

/// Whether two rows show one entry.
fn share_an_entry(a: Control, b: Option<&Control>) -> bool {
    a.field().is_some() && b.is_some_and(|b| (a.field(), a.index()) == (b.field(), b.index()))
}

/// What stands above the first point of a field, whose rows are named by their coordinates.
fn heading(pane: &ProblemPane, desk: &Desk, i: usize) -> Option<String> {
    let Control::Point(field, ..) = pane.controls[i] else { return None };
    let is_first = i == 0 || pane.controls[i - 1].field() != Some(field);
    let plural = if desk.draft.get(field).texts().len() > 1 { "s" } else { "" };
    let label = pane.controls[i].parameter(&desk.draft)?.label;
    is_first.then(|| format!("{label}{plural}"))
}

/// The rows below it. A fault that belongs to no row stands below the last.
fn notes(pane: &ProblemPane, desk: &Desk, i: usize, width: u16) -> Vec<(Tone, String)> {
    let control = pane.controls[i];
    let is_stray =
        || control == Control::Options && pane.controls.iter().all(|&c| fault(desk, c).is_none());
    let error = desk.fault.as_ref().filter(|_| fault(desk, control).is_some() || is_stray());
    if let Some(error) = error {
        let rows = desk.wrapped(Tone::Fault, &error.to_string(), width).rows;
        return rows.into_iter().take(8).collect();
    }
    if share_an_entry(control, pane.controls.get(i + 1)) {
        return Vec::new();
    }
    // The rows of a diagram move together.
    let notes = pane.explanations.of(control);
    let widest = notes.iter().map(|note| note.1.width()).max().unwrap_or(0);
    let indent = usize::from(width).saturating_sub(widest).min(LABELS);
    notes.iter().map(|(tone, text)| (*tone, format!("{:indent$}{text}", ""))).collect()
}

fn height(pane: &ProblemPane, desk: &Desk, i: usize, width: u16) -> u64 {
    let others = notes(pane, desk, i, width).len() + heading(pane, desk, i).iter().len();
    u64::from(text_height(pane, i, width)) + others as u64
}

pub(super) fn controls(pane: &ProblemPane, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
    // As many fields before the chosen one as fit with it, and with the next.
    let (last, mut used) = ((pane.row + 1).min(pane.controls.len() - 1), 0);
    let fitting = (0..=last).rev().take_while(|&i| {
        used += height(pane, desk, i, room.width);
        used <= room.height.into()
    });
    let (first, mut y) = ((last + 1 - fitting.count()).min(pane.row), 0);
    let border = |y| Rect { y, height: 1, width: room.width + 1, ..room };
    for i in first..pane.controls.len() {
        if y >= room.height.into() {
            canvas.text(border(room.bottom()), Tone::Quiet, " more ↓ ");
            break;
        }
        if let Some(heading) = heading(pane, desk, i) {
            canvas.text(row(room, y), Tone::Plain, &heading);
            y += 1;
        }
        let height = text_height(pane, i, room.width);
        control(pane, canvas, desk, Rect { height, ..row(room, y) }.intersection(room), i);
        y += u64::from(height);
        for (tone, text) in notes(pane, desk, i, room.width) {
            canvas.text(row(room, y), tone, &text);
            y += 1;
        }
    }
    if first > 0 {
        canvas.right(border(room.y - 1), Tone::Quiet, " more ↑ ");
    }
}

fn control(pane: &ProblemPane, canvas: &mut Canvas<'_>, desk: &Desk, area: Rect, i: usize) {
    let (control, place, draft) = (pane.controls[i], row(area, 0), &desk.draft);
    let is_button = control.is_button();
    let click = |action| Target::Row(PaneId::Problem, i as u64, action);
    let opens = is_button || canvas.focused && i == pane.row;
    canvas.target(place, click(opens.then_some(Action::Accept)));
    let (fault, text) = (fault(desk, control), pane.text(control, desk));
    let above = i.checked_sub(1).map(|i| &pane.controls[i]);
    let label = control.label(draft, !share_an_entry(control, above));
    let is_foreign = control.foreign(draft).is_some();
    let tone = if is_button || is_foreign { Tone::Quiet } else { Tone::Plain };
    canvas.text(place, fault.map_or(tone, |_| Tone::Fault), &label);

    let value = after(area, LABELS);
    let editor = pane.editor.as_ref().filter(|_| i == pane.row);
    let mut start = value;
    if let Some(editor) = editor {
        canvas.input(value, &editor.line, canvas.focused);
    } else if !is_button {
        let problem = desk.problem.as_ref().ok().filter(|_| desk.fault.is_none());
        let named = problem.and_then(|problem| problem.question.group().cloned());
        let group = (control.takes(draft) == Takes::Group)
            .then(|| named.or_else(|| reductive_group(&text).ok()));
        let (tone, shown) = match group.flatten() {
            _ if is_foreign => (Tone::Quiet, text.clone()),
            Some(group) if group.both_names().width() + 4 <= value.width.into() => {
                (Tone::Strong, group.both_names())
            }
            _ if !text.is_empty() => (Tone::Strong, text.clone()),
            _ if control.text(&desk.filled(draft)).is_empty() => {
                (Tone::Quiet, control.placeholder(draft).into())
            }
            _ => (Tone::Quiet, control.text(&desk.filled(draft))),
        };
        if control.steps(draft) {
            let quiet = canvas.style(Tone::Quiet);
            start = canvas.button(value, quiet, "‹ ", click(Some(Action::Left)));
            let rest = canvas.text(start, tone, &fit(&shown, start.width.saturating_sub(2).into()));
            canvas.button(rest, quiet, " ›", click(Some(Action::Right)));
        } else {
            canvas.text(value, tone, &shown);
        }
    }
    if i == pane.row {
        canvas.select(place, canvas.focused && editor.is_none());
    }
    // The place of the fault is underlined, as far as the first row shows it.
    if let Some(fault) = fault.filter(|fault| fault.text == text && text.len() < 1_000)
        && let (Some(lead), Some(span)) =
            (text.get(..fault.span.start), text.get(fault.span.clone()))
    {
        let rest = after(row(start, 0), plain(lead).width());
        let marked = Rect { width: rest.width.min(plain(span).width() as u16), ..rest };
        canvas.buffer.set_style(marked, Style::new().underlined());
    }
}
