//! The strokes that all panes are drawn with.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::layout::inside;
use super::{Pane, Target};
use crate::output::plain;
use crate::store::Theme as Palette;
use crate::workbench::line::Line;
use crate::workbench::sheet::{Measure, Sheet};
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

pub(super) struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub state: &'a State,
    pub targets: Vec<(Rect, Target)>,
    pub cursor: Option<Position>,
}

/// Row `y` of an area; empty if there is no such row.
pub(super) fn row(area: Rect, y: u64) -> Rect {
    let y = y.min(area.height.into()) as u16;
    Rect { y: area.y + y, height: 1, ..area }.intersection(area)
}

/// An area without its first `columns`.
pub(super) fn after(area: Rect, columns: usize) -> Rect {
    let columns = columns.min(area.width.into()) as u16;
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

/// An area without its last `columns`.
pub(super) fn before(area: Rect, columns: usize) -> Rect {
    Rect { width: usize::from(area.width).saturating_sub(columns) as u16, ..area }
}

/// Text that is safe to show, cut with an ellipsis if it is wider than `width`.
pub(super) fn fit(text: &str, width: usize) -> String {
    // Combining marks have no width, so this only keeps a huge text from being copied.
    let text = plain(&text.chars().take(4 * width + 4).collect::<String>());
    if text.width() <= width {
        return text;
    }
    let mut used = 0;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used < width
    };
    text.chars().take_while(fits).chain((width > 0).then_some('…')).collect()
}

/// `215,656,441`.
pub(super) fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// A line that is being typed, broken into rows, with the column and the row of its cursor.
pub(super) fn typed_rows(line: &Line, width: usize) -> (Vec<String>, (usize, usize)) {
    let (mut rows, mut last, mut used, mut cursor) = (Vec::new(), String::new(), 0, (0, 0));
    // The space at the end is the place for the cursor.
    for (i, c) in line.text().chars().chain([' ']).enumerate() {
        let shown = if c == '\n' { " ".into() } else { plain(c.encode_utf8(&mut [0; 4])) };
        if used + shown.width() > width && used > 0 {
            rows.push(std::mem::take(&mut last));
            used = 0;
        }
        if i == line.cursor() {
            cursor = (used, rows.len());
        }
        last += &shown;
        used += if c == '\n' { width } else { shown.width() };
    }
    last.pop();
    rows.push(last);
    (rows, cursor)
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, state: &'a State) -> Self {
        Self { buffer, state, targets: Vec::new(), cursor: None }
    }

    pub fn style(&self, tone: Tone) -> Style {
        self.state.theme.style(tone)
    }

    pub fn target(&mut self, area: Rect, target: Target) {
        self.targets.push((area, target));
    }

    pub fn clear(&mut self, area: Rect) {
        for position in area.intersection(self.buffer.area).positions() {
            self.buffer[position].set_char(' ').set_style(self.state.theme.ground());
        }
    }

    /// Writes at the start of a row, and gives what is left of it.
    pub fn styled(&mut self, area: Rect, style: Style, text: &str) -> Rect {
        let text = fit(text, area.width.into());
        if !area.is_empty() {
            self.buffer.set_stringn(area.x, area.y, &text, area.width.into(), style);
        }
        after(area, text.width())
    }

    pub fn text(&mut self, area: Rect, tone: Tone, text: &str) -> Rect {
        self.styled(area, self.style(tone), text)
    }

    /// Writes at the end of a row, and gives what is left before it.
    pub fn right(&mut self, area: Rect, tone: Tone, text: &str) -> Rect {
        let text = fit(text, area.width.into());
        let rest = before(area, text.width());
        self.text(after(area, rest.width.into()), tone, &text);
        rest
    }

    /// Writes text that can be clicked.
    pub fn button(&mut self, area: Rect, style: Style, text: &str, target: Target) -> Rect {
        let rest = self.styled(area, style, text);
        self.target(before(area, rest.width.into()), target);
        rest
    }

    pub fn paragraph(&mut self, area: Rect, tone: Tone, text: &str) {
        self.rows(area, self.state.wrapped(tone, text, area.width).rows.iter());
    }

    pub fn rows<'b>(&mut self, area: Rect, rows: impl Iterator<Item = &'b (Tone, String)>) {
        for (place, (tone, text)) in area.rows().zip(rows) {
            self.text(place, *tone, text);
        }
    }

    /// Marks the chosen row of a list: fully if the list has the focus, else in the margin.
    pub fn select(&mut self, place: Rect, focused: bool) {
        let margin = Rect { x: place.x.saturating_sub(1), width: place.width + 2, ..place };
        self.text(margin, Tone::Accent, "▸");
        if focused {
            self.buffer.set_style(margin, self.state.theme.selection());
        }
    }

    /// Draws a line that is being typed, scrolled to its cursor.
    pub fn input(&mut self, area: Rect, line: &Line, focused: bool) {
        let (rows, (x, y)) = typed_rows(line, area.width.into());
        let top = (y + 1).saturating_sub(area.height.into());
        let style =
            if line.selected { self.state.theme.selection() } else { self.style(Tone::Strong) };
        for (place, text) in area.rows().zip(&rows[top..]) {
            self.styled(place, style, text);
        }
        if focused && !area.is_empty() {
            self.cursor = Some(Position::new(area.x + x as u16, area.y + (y - top) as u16));
        }
    }

    /// A border with a title above and a footnote below. Gives the room inside.
    pub fn border(&mut self, area: Rect, focused: bool, title: &str, footnote: &str) -> Rect {
        let style = self.style(if focused { Tone::Accent } else { Tone::Quiet });
        Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(style)
            .render(area, self.buffer);
        let edge = |y| before(after(row(area, y), 1), 1);
        let reset = self.state.theme.ground();
        let title_style = match self.state.theme.palette {
            _ if !focused => Style::new().bold(),
            Palette::None => self.state.theme.selection().bold(),
            _ => style.bold(),
        };
        self.styled(edge(0), reset.patch(title_style), &format!(" {title} "));
        if !footnote.is_empty() {
            self.right(
                edge(u64::from(area.height).saturating_sub(1)),
                Tone::Quiet,
                &format!(" {footnote} "),
            );
        }
        inside(area)
    }

    pub fn pane(&mut self, pane: Pane, area: Rect, title: &str, footnote: &str) -> Rect {
        let state = self.state;
        let zoomed = if state.zoom { ", zoomed" } else { "" };
        let key = state.keymap.keys(pane.action()).first().map(|key| key.symbol() + " ");
        let title = format!("{}{title}{zoomed}", key.unwrap_or_default());
        self.border(area, state.focus == pane && state.dialog.is_none(), &title, footnote)
    }

    /// Marks on the right border of `area` which part of `len` rows is in view.
    pub fn scrollbar(&mut self, area: Rect, top: u64, len: u64) {
        let height = u64::from(inside(area).height);
        if len <= height || height == 0 {
            return;
        }
        let size = (height * height / len).max(1);
        let start = u128::from(top.min(len - height)) * u128::from(height - size)
            / u128::from(len - height);
        for y in start as u64..start as u64 + size {
            self.right(row(area, y + 1), Tone::Plain, "┃");
        }
    }
}

impl State {
    pub fn measure(&self, width: u16) -> Measure {
        Measure { width: width.into(), charset: self.theme.charset() }
    }

    /// A message that is short enough to be set on the drawing thread, or is cut to be so.
    pub fn wrapped(&self, tone: Tone, text: &str, width: u16) -> Sheet {
        let mut sheet = Sheet::new(self.measure(width));
        sheet.prose(tone, 0, &text.chars().take(2_000).collect::<String>());
        sheet
    }
}
