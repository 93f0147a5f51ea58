//! The fields, each with what is wrong with it or what it means.

use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::ProblemPane;
use super::controls::Control;
use crate::error::{Error, InputError};
use crate::output::plain;
use crate::problem::Takes;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::Desk;
use crate::workbench::widgets::{Canvas, Target, Tone, after, fit, row};

const LABELS: usize = 10;
/// A field that is being typed in grows to this many rows.
const MOST_ROWS: usize = 5;

fn fault(desk: &Desk, control: Control) -> Option<&InputError> {
    match &desk.problem {
        Err(Error::Input(fault)) if control.holds(fault) => Some(fault),
        _ => None,
    }
}

/// The rows that the text of the `i`th field takes.
fn text_height(pane: &ProblemPane, i: usize, width: u16) -> u16 {
    let room = usize::from(width).saturating_sub(LABELS);
    let editor = pane.editor.as_ref().filter(|_| i == pane.row);
    editor.map_or(1, |(line, _)| line.rows(room).0.len().min(MOST_ROWS) as u16)
}

/// The rows below it.
fn notes(pane: &ProblemPane, desk: &Desk, i: usize, width: u16) -> Vec<(Tone, String)> {
    let control = pane.controls[i];
    if let Some(fault) = fault(desk, control) {
        return desk.wrapped(Tone::Fault, &fault.message, width).rows.into_iter().take(6).collect();
    }
    let (notes, takes) = (pane.explanations.of(control), control.takes(&desk.draft));
    // The rows of a diagram move together.
    let drawn = if takes != Takes::Point { notes } else { notes.get(..1).unwrap_or_default() };
    let widest = drawn.iter().map(|note| note.1.width()).max().unwrap_or(0);
    // A line that starts with a label of its own stays where it is.
    let indented = |(tone, text): &(Tone, String)| {
        let labelled = takes == Takes::Point && text.starts_with(' ');
        let indent =
            if labelled { 0 } else { usize::from(width).saturating_sub(widest).min(LABELS) };
        (*tone, format!("{:indent$}{text}", ""))
    };
    // The other coordinates of every marking would crowd out the fields.
    let several = control.field().is_some_and(|field| desk.draft.get(field).texts().len() > 1);
    let brief = takes == Takes::Point && several && i != pane.row;
    notes.iter().take(if brief { 1 } else { notes.len() }).map(indented).collect()
}

pub(super) fn height(pane: &ProblemPane, desk: &Desk, i: usize, width: u16) -> u64 {
    u64::from(text_height(pane, i, width)) + notes(pane, desk, i, width).len() as u64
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
            canvas.right(border(room.bottom()), Tone::Quiet, " more ↓ ");
            break;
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
    let (fault, text) = (fault(desk, control), control.text(draft));
    let label = control.label(draft, pane.all_options);
    let tone = if is_button { Tone::Quiet } else { Tone::Plain };
    canvas.text(place, fault.map_or(tone, |_| Tone::Fault), &label);

    let value = after(area, LABELS);
    let editor = pane.editor.as_ref().filter(|_| i == pane.row);
    let mut start = value;
    if let Some((line, _)) = editor {
        canvas.input(value, line, canvas.focused);
    } else if !is_button {
        let group = desk.problem.as_ref().ok().and_then(|problem| problem.question.group());
        let (tone, shown) = match group.filter(|_| control.takes(draft) == Takes::Group) {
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
