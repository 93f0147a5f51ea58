//! Where a dialog stands, and how it is drawn.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;

use super::{Dialog, Purpose};
use crate::error::Result;
use crate::workbench::widgets::{Canvas, Passage, Target, Theme, Tone, before, inside, row};

/// The rows kept for the note of the chosen item, with the gap above it.
const NOTE: u16 = 5;
const PAGE_WIDTH: u16 = 104;

/// The most room that a dialog takes, with its border.
fn room(screen: Rect, width: u16) -> Rect {
    let body = Rect { y: screen.y + 1, height: screen.height.saturating_sub(2), ..screen };
    body.centered_horizontally(Constraint::Length(width.min(screen.width)))
}

/// The most room for the text of a page.
pub(super) fn page_room(screen: Rect) -> Rect {
    inside(room(screen, PAGE_WIDTH))
}

fn list_room(screen: Rect) -> Rect {
    room(screen, (screen.width / 5 * 3).clamp(72, 100))
}

impl Dialog {
    /// The rows of the message, the line, the list and the note.
    pub(super) fn heights(&self, theme: Theme, screen: Rect) -> [u16; 4] {
        let inner = inside(list_room(screen));
        let half = usize::from(inner.height / 2);
        let message = Passage::message(Tone::Plain, &self.message.1, theme.measure(inner.width));
        let message = message.rows.len().min(half) as u16;
        let typed = self.line.as_ref().map(|line| line.rows(inner.width.saturating_sub(2).into()));
        let line = typed.map_or(0, |(rows, _)| rows.len().min(half)) as u16;
        let has_notes = self.items.iter().any(|item| !item.note.is_empty());
        let note = if has_notes && inner.height > 2 * NOTE { NOTE } else { 0 };
        let listed =
            self.shown.len().max(usize::from(!self.items.is_empty() || self.line.is_none()));
        let left = inner.height.saturating_sub(message + line + note).min(24);
        [message, line, listed.min(left.into()) as u16, note]
    }

    fn frame(&self, canvas: &mut Canvas<'_>, area: Rect) -> Rect {
        canvas.clear(area);
        canvas.target(area, Target::Dialog);
        canvas.border(area, true, &self.title, "")
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, screen: Rect) {
        // What is searched or filtered stays in view above. Else the panes are dimmed.
        let low = matches!(self.purpose, Purpose::Query | Purpose::Search);
        if !low {
            let panes = Rect { y: screen.y + 1, height: screen.height.saturating_sub(3), ..screen };
            canvas.buffer.set_style(panes, Style::new().dim().not_bold());
        }
        if let Purpose::Read(_, setter) = &self.purpose {
            let outcome = setter.as_ref().and_then(|setter| setter.outcome());
            return self.draw_page(canvas, outcome, room(screen, PAGE_WIDTH));
        }
        let (room, rows) = (list_room(screen), self.heights(canvas.theme, screen));
        let height = (rows.iter().sum::<u16>() + 2).min(room.height);
        // The top stays put while typing narrows the list.
        let fullest = height.saturating_sub(rows[2]) + self.items.len().min(24) as u16;
        let spare = room.height.saturating_sub(fullest);
        let y = if low { room.bottom() - height } else { room.y + spare.min(room.height / 6) };
        let inner = self.frame(canvas, Rect { y, height, ..room });
        let [message, line, list, note] =
            Layout::vertical(rows.map(Constraint::Length)).areas(inner);
        canvas.paragraph(message, self.message.0, &self.message.1);
        if let Some(typed) = &self.line {
            let rest = canvas.text(row(line, 0), Tone::Accent, "› ");
            canvas.input(Rect { height: line.height, ..rest }, typed, true);
        }
        let len = self.shown.len() as u64;
        if len == 0 {
            let words = if self.line.is_some() { "nothing matches" } else { "nothing yet" };
            canvas.text(row(list, 0), Tone::Quiet, words);
        }
        for (place, position) in list.rows().zip(self.cursor.visible(len, list.height)) {
            let item = &self.items[self.shown[position as usize]];
            canvas.target(place, Target::Item(position));
            let rest = canvas.right(place, Tone::Quiet, &item.aside);
            canvas.text(before(rest, 1), Tone::Plain, &item.label);
            if self.in_list && position == self.cursor.row {
                canvas.select(place, true);
            }
        }
        canvas.scrollbar(list, self.cursor.top, len);
        if let Some(item) = self.chosen().filter(|_| note.height > 0) {
            canvas.text(row(note, 0), Tone::Quiet, &"─".repeat(note.width.into()));
            let below = Rect { y: note.y + 1, height: note.height - 1, ..note };
            canvas.paragraph(below, Tone::Plain, &item.note);
        }
    }

    fn draw_page(&self, canvas: &mut Canvas<'_>, outcome: Option<&Result<Passage>>, room: Rect) {
        let measure = canvas.theme.measure(inside(room).width);
        let passage = match outcome {
            Some(Ok(passage)) => passage,
            Some(Err(error)) => &Passage::message(Tone::Fault, &error.to_string(), measure),
            None => &Passage::message(Tone::Quiet, "computing…", measure),
        };
        let height = (passage.len() + 2).min(room.height.into()) as u16;
        let y = room.y + (room.height - height) / 3;
        let inner = self.frame(canvas, Rect { y, height, ..room });
        canvas.scrolled(inner, passage, self.cursor.top);
    }
}
