//! Thin lines, as braille dots or as the ASCII signs that come nearest, and their labels.

use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use crate::picture::Place;

/// The dots of each cell that has some. Places are in cells, right and down from the area's corner.
pub(super) struct Strokes {
    area: Rect,
    cells: BTreeMap<(u16, u16), Cell>,
}

#[derive(Default)]
struct Cell {
    /// Bit 2·row + column.
    dots: u8,
    /// The sign for the slope of a steep line through the cell, or for two that cross.
    slope: Option<char>,
}

/// The cell of the area in which a place lies. The far edges belong to the last cells.
pub(super) fn cell_at(area: Rect, [x, y]: Place) -> Option<Position> {
    let (last_x, last_y) = (area.width.checked_sub(1)?, area.height.checked_sub(1)?);
    Some(Position::new(area.x + (x as u16).min(last_x), area.y + (y as u16).min(last_y)))
}

impl Strokes {
    pub fn new(area: Rect) -> Self {
        Self { area, cells: BTreeMap::new() }
    }

    pub fn dot(&mut self, [x, y]: Place, slope: Option<char>) {
        let Some(at) = cell_at(self.area, [x, y]) else { return };
        let column = ((2.0 * (x - f64::from(at.x - self.area.x))) as u8).min(1);
        let row = ((4.0 * (y - f64::from(at.y - self.area.y))) as u8).min(3);
        let cell = self.cells.entry((at.x, at.y)).or_default();
        cell.dots |= 1 << (2 * row + column);
        cell.slope = if cell.slope.is_none() || cell.slope == slope { slope } else { Some('X') };
    }

    /// With `sloped`, ASCII shows the line's direction, one sign to a row; else its height.
    pub fn line(&mut self, [from, to]: [Place; 2], sloped: bool) {
        let (across, down) = (to[0] - from[0], to[1] - from[1]);
        let slope = match 2.0 * down / across {
            _ if !sloped => None,
            rise if rise.abs() < 0.8 => None,
            rise if rise.abs() > 4.0 => Some('|'),
            rise => Some(if rise > 0.0 { '\\' } else { '/' }),
        };
        let (x, y) = if slope.is_some() { (0.0, 1.0) } else { (2.0, 4.0) };
        let (axis, density) = if x * across.abs() > y * down.abs() { (0, x) } else { (1, y) };
        let ends = [from[axis], to[axis]].map(|end| end * density - 0.5);
        // One dot at the middle of each row or column of dots that the line passes.
        for k in ends[0].min(ends[1]).ceil() as i32..=ends[0].max(ends[1]).floor() as i32 {
            let share = (f64::from(k) - ends[0]) / (ends[1] - ends[0]);
            let share = if share.is_finite() { share } else { 0.0 };
            // The nudge keeps a line that runs between two dots to one side.
            self.dot([from[0] + share * across + 1e-6, from[1] + share * down + 1e-6], slope);
        }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn signs(&self, ascii: bool) -> impl Iterator<Item = (Position, char)> {
        self.cells.iter().map(move |(&at, cell)| {
            let braille = ratatui::symbols::braille::BRAILLE[usize::from(cell.dots)];
            let nearest = || cell.slope.unwrap_or_else(|| by_height(cell.dots));
            (at.into(), if ascii { nearest() } else { braille })
        })
    }
}

fn by_height(dots: u8) -> char {
    match (dots.trailing_zeros() / 2, dots.ilog2() / 2) {
        (0, 3) => '|',
        (0, 0 | 1) => '\'',
        (3, 3) => '_',
        (2, 3) => '.',
        _ => '-',
    }
}

/// Writes each label in its row, as near to its column as it can, if it fits whole and `gap` columns
/// clear of those before it.
pub(super) fn label<'a>(
    labels: impl Iterator<Item = (&'a String, Rect, u16)>,
    gap: u16,
    style: Style,
    buffer: &mut Buffer,
) {
    let mut taken: Vec<Rect> = Vec::new();
    for (text, row, column) in
        labels.filter(|(text, row, _)| !row.is_empty() && text.len() <= row.width.into())
    {
        let width = text.len() as u16;
        let x = column.saturating_sub(width / 2).clamp(row.x, row.right() - width);
        let spot = Rect::new(x, row.y, width.saturating_add(gap), 1);
        if taken.iter().all(|other| !other.intersects(spot)) {
            buffer.set_string(x, row.y, text, style);
            taken.push(spot);
        }
    }
}
