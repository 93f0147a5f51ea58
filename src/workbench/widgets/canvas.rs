//! The strokes that all panes are drawn with.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::passage::Passage;
use super::theme::{Theme, Tone};
use super::typing::Typing;
use crate::output::plain;
use crate::problem::Kind;
use crate::store::Palette;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::pixels::Overlay;

/// What a click means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Act(Action),
    /// The mode whose first kind this is.
    Tab(Kind),
    Pane(PaneId),
    /// A row of a pane is chosen, and the pane then gets the action.
    Row(PaneId, u64, Option<Action>),
    Dialog,
    Item(u64),
}

pub(crate) struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    /// The pane that is being drawn, and whether the keys go to it.
    pub pane: PaneId,
    pub focused: bool,
    /// A later one lies over an earlier one.
    pub targets: Vec<(Rect, Target)>,
    pub cursor: Option<Position>,
    pub overlay: Option<Overlay>,
}

/// The part of a box within its border and margin.
pub(crate) fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(2, 1))
}

/// Row `y` of an area; empty if there is no such row.
pub(crate) fn row(area: Rect, y: u64) -> Rect {
    let y = y.min(area.height.into()) as u16;
    Rect { y: area.y + y, height: 1, ..area }.intersection(area)
}

/// An area without its first `columns`.
pub(crate) fn after(area: Rect, columns: usize) -> Rect {
    let columns = columns.min(area.width.into()) as u16;
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

/// An area without its last `columns`.
pub(crate) fn before(area: Rect, columns: usize) -> Rect {
    Rect { width: usize::from(area.width).saturating_sub(columns) as u16, ..area }
}

/// Text that is safe to show, cut with an ellipsis if it is wider than `width`.
pub(crate) fn fit(text: &str, width: usize) -> String {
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
pub(crate) fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: Theme) -> Self {
        let (pane, focused, targets, cursor, overlay) = Default::default();
        Self { buffer, theme, pane, focused, targets, cursor, overlay }
    }

    pub fn style(&self, tone: Tone) -> Style {
        self.theme.style(tone)
    }

    pub fn target(&mut self, area: Rect, target: Target) {
        self.targets.push((area, target));
    }

    /// An image ends above it.
    pub fn clear(&mut self, area: Rect) {
        if let Some(overlay) = self.overlay.as_mut().filter(|own| own.area.intersects(area)) {
            overlay.area.height = area.y.saturating_sub(overlay.area.y);
        }
        for position in area.intersection(self.buffer.area).positions() {
            self.buffer[position].set_char(' ').set_style(self.theme.ground());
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
        self.rows(area, Passage::message(tone, text, self.theme.measure(area.width)).rows.iter());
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
            self.buffer.set_style(margin, self.theme.selection());
        }
    }

    /// Makes what has been drawn a row of a list. A click chooses it, and a second one opens it.
    pub fn list_row(&mut self, place: Rect, position: u64, chosen: bool) {
        let open = (chosen && self.focused).then_some(Action::Accept);
        self.target(place, Target::Row(self.pane, position, open));
        if chosen {
            self.select(place, self.focused);
        }
    }

    /// Draws a long text from the row `top` on, with its scrollbar.
    pub fn scrolled(&mut self, area: Rect, passage: &Passage, top: u64) {
        let top = top.min(passage.len().saturating_sub(area.height.into()));
        self.rows(area, passage.rows[top as usize..].iter());
        self.scrollbar(area, top, passage.len());
    }

    /// Draws a line that is being typed, scrolled to its cursor.
    pub fn input(&mut self, area: Rect, line: &Typing, focused: bool) {
        let (rows, (x, y)) = line.rows(area.width.into());
        let top = (y + 1).saturating_sub(area.height.into());
        let style = if line.selected { self.theme.selection() } else { self.style(Tone::Strong) };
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
        let block = Block::bordered().border_type(BorderType::Rounded);
        block.border_style(style).render(area, self.buffer);
        let edge = |y| before(after(row(area, y), 1), 1);
        let reset = self.theme.ground();
        let title_style = match self.theme.palette {
            _ if !focused => Style::new().bold(),
            Palette::None => self.theme.selection().bold(),
            _ => style.bold(),
        };
        self.styled(edge(0), reset.patch(title_style), &format!(" {title} "));
        // Its clauses are left out from the end until it fits.
        let ends = footnote.match_indices("; ").map(|found| found.0).chain([footnote.len()]);
        let fits = |&end: &usize| footnote[..end].width() + 4 <= area.width.into();
        let footnote = &footnote[..ends.filter(fits).last().unwrap_or(footnote.len())];
        if !footnote.is_empty() {
            let bottom = edge(u64::from(area.height).saturating_sub(1));
            self.right(bottom, Tone::Quiet, &format!(" {footnote} "));
        }
        inside(area)
    }

    /// Marks on the border to the right of `area` which part of `len` rows is in view.
    pub fn scrollbar(&mut self, area: Rect, top: u64, len: u64) {
        let height = u64::from(area.height);
        if len <= height || height == 0 {
            return;
        }
        let size = (height * height / len).max(1);
        let start = u128::from(top.min(len - height)) * u128::from(height - size)
            / u128::from(len - height);
        for y in start as u64..start as u64 + size {
            self.text(Rect { x: area.right() + 1, width: 1, ..row(area, y) }, Tone::Plain, "┃");
        }
    }
}
