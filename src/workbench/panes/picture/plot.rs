//! A graph or a sequence, with its labels to the left and below.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::strokes::{Strokes, cell_at, label};
use super::{Legend, Look};
use crate::picture::{Place, Plot};
use crate::workbench::widgets::Tone;

pub(super) struct PlotLayout<'a> {
    plot: &'a Plot,
    look: Look,
    pub cells: Rect,
    /// The row of the horizontal axis' labels, which may be empty.
    axis: Rect,
    legend: Rect,
}

impl<'a> PlotLayout<'a> {
    pub fn new(plot: &'a Plot, room: Rect, look: Look) -> Self {
        let area = look.usable(room);
        let longest = plot.ticks[1].iter().map(|(_, label)| label.len() + 1).max().unwrap_or(0);
        let gutter = if longest <= usize::from(area.width / 3) { longest as u16 } else { 0 };
        let words = if area.height < 4 { 0 } else { (area.height / 6).clamp(1, 2) };
        let labels = u16::from(area.height >= 5);
        let cells =
            Rect::new(area.x + gutter, area.y, area.width - gutter, area.height - words - labels);
        let axis = Rect { y: cells.bottom(), height: labels, ..cells };
        let legend = Rect { y: axis.bottom(), height: words, ..area };
        Self { plot, look, cells, axis, legend }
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

    fn cell(&self, place: Place) -> Option<Position> {
        cell_at(self.cells, self.offset(place))
    }

    pub fn draw(&self, mark: Option<Place>, legend: Legend, buffer: &mut Buffer) {
        if !self.look.is_covered {
            self.draw_cells(mark, buffer);
        }
        let (left, [across, up]) = (self.legend.x, &self.plot.ticks);
        let gutter = |y| Rect::new(left, y, (self.cells.x - left).saturating_sub(1), 1);
        let below =
            across.iter().filter_map(|(x, text)| Some((text, self.axis, self.cell([*x, 0.0])?.x)));
        let beside = up
            .iter()
            .filter_map(|(y, text)| Some((text, gutter(self.cell([0.0, *y])?.y), self.cells.x)));
        label(below.chain(beside), 4, self.look.quiet(), buffer);
        legend.flow(self.legend, buffer);
    }

    fn draw_cells(&self, mark: Option<Place>, buffer: &mut Buffer) {
        let Self { plot, look, cells, .. } = *self;
        let (ascii, curve) = (look.theme.ascii, look.theme.style(Tone::Accent).not_bold());
        let mut rule = Strokes::new(cells);
        rule.line([[0.0, plot.rule], [1.0, plot.rule]].map(|end| self.offset(end)), false);
        for (at, sign) in rule.signs(ascii) {
            buffer[at].set_char(sign).set_style(look.quiet());
        }
        if 3 * plot.walls.len() < cells.width.into() {
            for top in plot.walls.iter().filter_map(|&x| self.cell([x, 1.0])) {
                for at in (Rect { x: top.x, width: 1, ..cells }).positions() {
                    buffer[at]
                        .set_char(look.theme.charset().pick('┊', ':'))
                        .set_style(look.quiet());
                }
            }
        }
        let mut data = Strokes::new(cells);
        for pair in plot.curves.iter().flat_map(|curve| curve.windows(2)) {
            data.line([pair[0], pair[1]].map(|end| self.offset(end)), false);
        }
        for (at, sign) in data.signs(ascii) {
            // In ASCII the rule has the signs of a flat curve, so the curve is told apart by weight.
            buffer[at].set_char(if ascii { '*' } else { sign }).set_style(curve);
        }
        let mut dots = Strokes::new(cells);
        for [x, y] in plot.dots.iter().map(|&dot| self.offset(dot)) {
            // A square of four dots stands out from the rule. It stays within one cell.
            let top = y.floor() + (y.fract() - 0.125).clamp(0.0, 0.5);
            for [across, down] in [[0.25, 0.0], [0.75, 0.0], [0.25, 0.25], [0.75, 0.25]] {
                dots.dot([x.floor() + across, top + down], None);
            }
        }
        for (at, sign) in dots.signs(ascii) {
            buffer[at].set_char(if ascii { '*' } else { sign }).set_style(curve.bold());
        }
        if let Some(at) = mark.and_then(|place| self.cell(place)) {
            buffer[at].set_symbol(look.mark()).set_style(look.notice());
        }
    }
}
