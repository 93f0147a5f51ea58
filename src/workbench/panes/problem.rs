//! The problem pane: the fields, each with what is wrong with it or what it means.

use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, after, before, fit, row, typed_rows};
use super::{Pane, Target};
use crate::error::{Error, InputError};
use crate::output::plain;
use crate::problem::Kind;
use crate::workbench::action::Action;
use crate::workbench::fields::Field;
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

const LABELS: usize = 10;
/// A field that is being typed in grows to this many rows.
const MOST_ROWS: usize = 5;

fn fault(state: &State, field: Field) -> Option<&InputError> {
    match &state.problem {
        Err(Error::Input(fault)) if field.holds(fault) => Some(fault),
        _ => None,
    }
}

/// The rows that a field's text takes.
fn text_height(state: &State, field: Field, width: u16) -> usize {
    let editor = state.editor.as_ref().filter(|editor| editor.field == field);
    let room = usize::from(width).saturating_sub(LABELS);
    editor.map_or(1, |editor| typed_rows(&editor.line, room).0.len().min(MOST_ROWS))
}

/// The rows below a field.
fn notes(state: &State, field: Field, width: u16) -> Vec<(Tone, String)> {
    if let Some(fault) = fault(state, field) {
        let mut rows = state.wrapped(Tone::Fault, &fault.message, width).rows;
        rows.truncate(6);
        return rows;
    }
    let notes =
        state.glosses.iter().find(|gloss| gloss.0 == field).map_or(&[][..], |gloss| &gloss.1);
    // The rows of a diagram move together.
    let drawn = if field == Field::Group { notes } else { notes.get(..1).unwrap_or_default() };
    let widest = drawn.iter().map(|note| note.1.width()).max().unwrap_or(0);
    // A line that starts with a label of its own stays where it is.
    let indented = |(tone, text): &(Tone, String)| {
        let labelled = field != Field::Group && text.starts_with(' ');
        let indent =
            if labelled { 0 } else { usize::from(width).saturating_sub(widest).min(LABELS) };
        (*tone, format!("{:indent$}{text}", ""))
    };
    // The other coordinates of every marking would crowd out the fields.
    let brief = matches!(field, Field::Marking(_))
        && state.draft.markings.len() > 1
        && field != state.field();
    notes.iter().take(if brief { 1 } else { notes.len() }).map(indented).collect()
}

pub(super) fn height(state: &State, width: u16) -> u16 {
    let rows = |&field: &Field| text_height(state, field, width) + notes(state, field, width).len();
    state.fields.iter().take(200).map(rows).sum::<usize>() as u16
}

pub(super) fn draw(canvas: &mut Canvas<'_>, area: Rect) {
    let state = canvas.state;
    let inner = canvas.pane(Pane::Problem, area, "Problem", "");
    let rows = |&field: &Field| {
        text_height(state, field, inner.width) + notes(state, field, inner.width).len()
    };
    // As many fields before the chosen one as fit with it, and with the next.
    let (chosen, mut used) = (state.field_row as usize, 0);
    let last = (chosen + 1).min(state.fields.len() - 1);
    let fitting = state.fields[..=last].iter().rev().take_while(|field| {
        used += rows(field);
        used <= inner.height.into()
    });
    let first = (last + 1 - fitting.count()).min(chosen);
    let mut y = 0;
    for (i, &field) in state.fields.iter().enumerate().skip(first) {
        if y >= inner.height.into() {
            canvas.right(before(row(area, u64::from(area.height) - 1), 1), Tone::Quiet, " more ↓ ");
            break;
        }
        let height = text_height(state, field, inner.width) as u16;
        draw_field(canvas, Rect { height, ..row(inner, y) }.intersection(inner), field, i as u64);
        y += u64::from(height);
        for (tone, text) in notes(state, field, inner.width) {
            canvas.text(row(inner, y), tone, &text);
            y += 1;
        }
    }
    if first > 0 {
        canvas.right(before(row(area, 0), 1), Tone::Quiet, " more ↑ ");
    }
}

fn draw_field(canvas: &mut Canvas<'_>, area: Rect, field: Field, number: u64) {
    let (state, place) = (canvas.state, row(area, 0));
    canvas.target(place, Target::Row(Pane::Problem, number));
    let (fault, text) = (fault(state, field), field.text(&state.draft));
    let label = match field {
        Field::Marking(i) if state.draft.markings.len() > 1 => format!("Marking {}", i + 1),
        Field::Weight(i) if state.draft.weights.len() > 1 => format!("Weight {}", i + 1),
        Field::Add if state.draft.kind == Kind::Volume => "+ add a marking".into(),
        Field::Add => "+ add a weight".into(),
        Field::Options if state.all_options => "− fewer options".into(),
        Field::Options => "+ more options".into(),
        _ => field.label().into(),
    };
    let is_button = matches!(field, Field::Add | Field::Options);
    let tone = if fault.is_some() {
        Tone::Fault
    } else if is_button {
        Tone::Quiet
    } else {
        Tone::Plain
    };
    canvas.text(place, tone, &label);

    let value = after(area, LABELS);
    let editor = state.editor.as_ref().filter(|editor| editor.field == field);
    let mut start = value;
    if let Some(editor) = editor {
        canvas.input(value, &editor.line, state.dialog.is_none());
    } else if !is_button {
        let group = state.problem.as_ref().ok().and_then(|problem| problem.question.group());
        let (tone, shown) = match group.filter(|_| field == Field::Group) {
            Some(group) if group.both_names().width() + 4 <= value.width.into() => {
                (Tone::Strong, group.both_names())
            }
            _ if text.is_empty() => (Tone::Quiet, field.placeholder(state.draft.kind).into()),
            _ => (Tone::Strong, text.clone()),
        };
        if field.steps(&state.draft) {
            let quiet = canvas.style(Tone::Quiet);
            start = canvas.button(value, quiet, "‹ ", Target::Step(number, Action::Left));
            let rest =
                canvas.text(start, tone, &fit(&shown, usize::from(start.width).saturating_sub(2)));
            canvas.button(rest, quiet, " ›", Target::Step(number, Action::Right));
        } else {
            canvas.text(value, tone, &shown);
        }
    }
    if number == state.field_row {
        let focused = state.focus == Pane::Problem && state.dialog.is_none();
        canvas.select(place, focused && editor.is_none());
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
