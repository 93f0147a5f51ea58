//! A graph or a sequence, with its labels to the left and below.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::strokes::{Strokes, cell_at};
use super::{Legend, Look};
use crate::picture::{Place, Plot};

pub(super) struct PlotLayout {
    pub cells: Rect,
    /// The row of the horizontal axis' labels, which may be empty.
    axis: Rect,
    legend: Rect,
}

impl PlotLayout {
    pub fn new(plot: &Plot, area: Rect) -> Self {
        let longest = plot.ticks[1].iter().map(|(_, label)| label.len() + 1).max().unwrap_or(0);
        let gutter = if longest <= usize::from(area.width / 3) { longest as u16 } else { 0 };
        let words = if area.height < 4 { 0 } else { (area.height / 6).clamp(1, 2) };
        let labels = u16::from(area.height >= 5);
        let cells =
            Rect::new(area.x + gutter, area.y, area.width - gutter, area.height - words - labels);
        let axis = Rect { y: cells.bottom(), height: labels, ..cells };
        Self { cells, axis, legend: Rect { y: axis.bottom(), height: words, ..area } }
    }

    /// In cells, right and down from the corner. The ends fall on the middles of the outer dots.
    fn offset(&self, [x, y]: Place) -> Place {
        let (width, height) = (f64::from(self.cells.width), f64::from(self.cells.height));
        [0.25 + x * (width - 0.5), 0.125 + (1.0 - y) * (height - 0.25)]
    }

    /// The place at the middle of a column, and half of the column's width.
    pub fn place(&self, at: Position) -> Option<(Place, Place)> {
        self.cells.union(self.axis).contains(at).then(|| {
            let width = f64::from(self.cells.width) - 0.5;
            ([(f64::from(at.x - self.cells.x) + 0.25) / width, 0.0], [0.499 / width, 0.0])
        })
    }
}

pub(super) fn draw(
    plot: &Plot,
    mark: Option<Place>,
    legend: Legend,
    area: Rect,
    buffer: &mut Buffer,
    look: Look,
) {
    let layout = PlotLayout::new(plot, area);
    let cells = layout.cells;
    let cell = |place: Place| cell_at(cells, layout.offset(place));
    if !look.is_covered {
        draw_cells(plot, mark, &layout, buffer, look);
    }
    let mut labels = Labels { buffer, taken: Vec::new(), style: look.quiet() };
    for (along, label) in &plot.ticks[0] {
        if let Some(at) = cell([*along, 0.0]) {
            labels.put(label, layout.axis, at.x);
        }
    }
    for (height, label) in &plot.ticks[1] {
        if let Some(at) = cell([0.0, *height]) {
            labels.put(
                label,
                Rect::new(area.x, at.y, (cells.x - area.x).saturating_sub(1), 1),
                cells.x,
            );
        }
    }
    legend.flow(layout.legend, buffer);
}

fn draw_cells(
    plot: &Plot,
    mark: Option<Place>,
    layout: &PlotLayout,
    buffer: &mut Buffer,
    look: Look,
) {
    let cells = layout.cells;
    let cell = |place: Place| cell_at(cells, layout.offset(place));
    let mut rule = Strokes::new(cells);
    rule.line([[0.0, plot.rule], [1.0, plot.rule]].map(|end| layout.offset(end)), false);
    for (at, sign) in rule.signs(look.ascii) {
        buffer[at].set_char(sign).set_style(look.quiet());
    }
    if 3 * plot.walls.len() < cells.width.into() {
        for top in plot.walls.iter().filter_map(|&x| cell([x, 1.0])) {
            for at in (Rect { x: top.x, width: 1, ..cells }).positions() {
                buffer[at].set_char(look.charset().pick('┊', ':')).set_style(look.quiet());
            }
        }
    }
    let mut data = Strokes::new(cells);
    for pair in plot.curves.iter().flat_map(|curve| curve.windows(2)) {
        let ends = [pair[0], pair[1]].map(|end| layout.offset(end));
        data.line(ends, false);
    }
    for (at, sign) in data.signs(look.ascii) {
        // In ASCII the rule has the signs of a flat curve, so the curve is told apart by weight.
        buffer[at].set_char(if look.ascii { '*' } else { sign }).set_style(look.curve());
    }
    let mut dots = Strokes::new(cells);
    for [x, y] in plot.dots.iter().map(|&dot| layout.offset(dot)) {
        // A square of four dots stands out from the rule. It stays within one cell.
        let top = y.floor() + (y.fract() - 0.125).clamp(0.0, 0.5);
        for [across, down] in [[0.25, 0.0], [0.75, 0.0], [0.25, 0.25], [0.75, 0.25]] {
            dots.dot([x.floor() + across, top + down]);
        }
    }
    for (at, sign) in dots.signs(look.ascii) {
        buffer[at].set_char(if look.ascii { '*' } else { sign }).set_style(look.curve().bold());
    }
    if let Some(at) = mark.and_then(cell) {
        buffer[at].set_symbol(look.mark()).set_style(look.notice());
    }
}

struct Labels<'a> {
    buffer: &'a mut Buffer,
    taken: Vec<Rect>,
    style: Style,
}

impl Labels<'_> {
    /// Writes a label in a row, as near to a column as it can, if it fits whole and clear of others.
    fn put(&mut self, label: &str, row: Rect, column: u16) {
        if row.is_empty() || label.len() > row.width.into() {
            return;
        }
        let width = label.len() as u16;
        let x = column.saturating_sub(width / 2).clamp(row.x, row.right() - width);
        let spot = Rect::new(x, row.y, width.saturating_add(4), 1);
        if self.taken.iter().all(|other| !other.intersects(spot)) {
            self.buffer.set_string(x, row.y, label, self.style);
            self.taken.push(spot);
        }
    }
}
