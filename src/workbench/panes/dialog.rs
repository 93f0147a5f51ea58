//! The box in front of the panes.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;

use super::Target;
use super::canvas::{Canvas, before, row, typed_rows};
use super::layout::inside;
use crate::workbench::dialog::{Dialog, Purpose};
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

/// The rows kept for the note of the chosen item, with the gap above it.
const NOTE: u16 = 5;

/// The most room that a dialog takes, with its border.
fn room(screen: Rect, width: u16) -> Rect {
    let body = Rect { y: screen.y + 1, height: screen.height.saturating_sub(2), ..screen };
    body.centered_horizontally(Constraint::Length(width.min(screen.width)))
}

/// The most room for the text of a page.
pub(in crate::workbench) fn page_area(screen: Rect) -> Rect {
    inside(room(screen, 104))
}

/// The rows of the message, the line, the list and the note.
fn heights(state: &State, dialog: &Dialog, inner: Rect) -> [u16; 4] {
    let half = usize::from(inner.height / 2);
    let message =
        state.wrapped(Tone::Plain, &dialog.message.1, inner.width).rows.len().min(half) as u16;
    let typed = dialog
        .line
        .as_ref()
        .map(|line| typed_rows(line, usize::from(inner.width).saturating_sub(2)));
    let line = typed.map_or(0, |(rows, _)| rows.len().min(half)) as u16;
    let has_notes =
        inner.height > 2 * NOTE && dialog.items.iter().any(|item| !item.note.is_empty());
    let note = if has_notes { NOTE } else { 0 };
    let listed = dialog.shown.len().max(usize::from(!dialog.items.is_empty()));
    let left = inner.height.saturating_sub(message + line + note).min(24);
    [message, line, listed.min(left.into()) as u16, note]
}

fn list_room(screen: Rect) -> Rect {
    room(screen, (screen.width * 3 / 5).clamp(72, 100))
}

pub(in crate::workbench) fn list_height(state: &State, dialog: &Dialog, screen: Rect) -> u16 {
    heights(state, dialog, inside(list_room(screen)))[2]
}

/// Dims the panes behind a dialog.
fn veil(canvas: &mut Canvas<'_>, screen: Rect) {
    let panes = Rect { y: screen.y + 1, height: screen.height.saturating_sub(3), ..screen };
    canvas.buffer.set_style(panes, Style::new().dim().not_bold());
}

fn open(canvas: &mut Canvas<'_>, area: Rect, title: &str) -> Rect {
    canvas.clear(area);
    canvas.target(area, Target::Dialog);
    canvas.border(area, true, title, "")
}

pub(super) fn draw(canvas: &mut Canvas<'_>, dialog: &Dialog, screen: Rect) {
    let state = canvas.state;
    if let Purpose::Read(..) = dialog.purpose {
        veil(canvas, screen);
        return page(canvas, dialog, room(screen, 104));
    }
    let room = list_room(screen);
    let rows = heights(state, dialog, inside(room));
    let height = (rows.iter().sum::<u16>() + 2).min(room.height);
    // What is searched or filtered stays in view above.
    let low = matches!(dialog.purpose, Purpose::Search | Purpose::Filter | Purpose::Jump);
    // The top stays put while typing narrows the list.
    let spare = room
        .height
        .saturating_sub(height.saturating_sub(rows[2]) + dialog.items.len().min(24) as u16);
    let y = if low { room.bottom() - height } else { room.y + spare.min(room.height / 6) };
    if !low {
        veil(canvas, screen);
    }
    let area = Rect { y, height, ..room };
    let inner = open(canvas, area, &dialog.title);
    let [message, line, list, note] = Layout::vertical(rows.map(Constraint::Length)).areas(inner);
    canvas.paragraph(message, dialog.message.0, &dialog.message.1);
    if let Some(typed) = &dialog.line {
        let rest = canvas.text(row(line, 0), Tone::Accent, "› ");
        canvas.input(Rect { height: line.height, ..rest }, typed, true);
    }
    if dialog.shown.is_empty() {
        canvas.text(row(list, 0), Tone::Quiet, "nothing matches");
    }
    for (place, position) in
        list.rows().zip(dialog.cursor.visible(dialog.shown.len() as u64, list.height))
    {
        let item = &dialog.items[dialog.shown[position as usize]];
        canvas.target(place, Target::Item(position));
        let rest = canvas.right(place, Tone::Quiet, &item.aside);
        canvas.text(before(rest, 1), Tone::Plain, &item.label);
        if dialog.in_list && position == dialog.cursor.row {
            canvas.select(place, true);
        }
    }
    let beside = Rect { y: list.y.saturating_sub(1), height: list.height + 2, ..area };
    canvas.scrollbar(beside, dialog.cursor.top, dialog.shown.len() as u64);
    if let Some(item) = dialog.chosen().filter(|_| note.height > 0) {
        canvas.text(row(note, 0), Tone::Quiet, &"─".repeat(note.width.into()));
        canvas.paragraph(
            Rect { y: note.y + 1, height: note.height - 1, ..note },
            Tone::Plain,
            &item.note,
        );
    }
}

fn page(canvas: &mut Canvas<'_>, dialog: &Dialog, room: Rect) {
    let (state, width) = (canvas.state, inside(room).width);
    let stand_in;
    let sheet = match state.page.outcome() {
        Some(Ok(sheet)) => sheet,
        outcome => {
            let error = outcome.and_then(|outcome| outcome.as_ref().err());
            stand_in = match error {
                Some(error) => state.wrapped(Tone::Fault, &error.to_string(), width),
                None => state.wrapped(Tone::Quiet, "computing…", width),
            };
            &stand_in
        }
    };
    let height = (sheet.rows.len() + 2).min(room.height.into()) as u16;
    let area = Rect { y: room.y + (room.height - height) / 3, height, ..room };
    let inner = open(canvas, area, &dialog.title);
    canvas.rows(inner, sheet.rows.iter().skip(dialog.cursor.top as usize));
    canvas.scrollbar(area, dialog.cursor.top, sheet.rows.len() as u64);
}
