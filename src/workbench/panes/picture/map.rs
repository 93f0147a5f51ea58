//! Where a heat map and its words stand, and the map in half blocks.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Style};

use super::strokes::{Strokes, cell_at, label};
use super::{Colours, Legend, Look};
use crate::output::drawing::cover;
use crate::picture::{Map, Place};

/// The columns that the legend needs beside the map, with the gap before it, and the most it takes.
const BESIDE: [u16; 2] = [29, 40];

/// From this height on, a row above and a row below the map hold the corners' coordinates.
const LABELLED: u16 = 14;

pub(super) struct MapLayout<'a> {
    map: &'a Map,
    look: Look,
    area: Rect,
    pub cells: Rect,
    /// The map with the rows for its labels.
    frame: Rect,
    legend: Rect,
    beside: bool,
    /// Columns to a unit of length.
    scale: f64,
}

impl<'a> MapLayout<'a> {
    /// The legend goes beside the map or under it, whichever leaves the map larger.
    pub fn new(map: &'a Map, room: Rect, look: Look) -> Self {
        let (area, aspect) = (look.usable(room), look.aspect());
        let margin = u16::from(area.height >= LABELLED);
        let fit = |width: u16, height: u16| {
            let rows = f64::from(height.saturating_sub(2 * margin));
            (f64::from(width) / map.size[0]).min(aspect * rows / map.size[1])
        };
        let under = (area.height / 4).min(3);
        let scales = [
            fit(area.width.saturating_sub(BESIDE[0]), area.height),
            fit(area.width, area.height - under),
        ];
        // Beside the map the legend has more lines, which is worth a little of the map's size.
        let beside = scales[0] >= 0.9 * scales[1];
        let scale = scales[usize::from(!beside)];
        let width = ((scale * map.size[0] - 1e-6).ceil() as u16).min(area.width);
        let height =
            ((scale * map.size[1] / aspect - 1e-6).ceil() as u16 + 2 * margin).min(area.height);
        let (frame, legend) = if beside {
            let words = (area.width - width).min(BESIDE[1]);
            let x = area.x + (area.width - width - words) / 2;
            let frame = Rect::new(x, area.y + (area.height - height) / 2, width, height);
            let gap = words.min(2);
            (frame, Rect::new(frame.right() + gap, area.y, words - gap, area.height))
        } else {
            let y = area.y + (area.height - height).saturating_sub(under + 2) / 2;
            let frame = Rect::new(area.x + (area.width - width) / 2, y, width, height);
            (frame, Rect::new(area.x, frame.bottom(), area.width, area.bottom() - frame.bottom()))
        };
        let cells = Rect { y: frame.y + margin, height: height - 2 * margin, ..frame };
        Self { map, look, area, cells, frame, legend, beside, scale }
    }

    /// In cells, right and down from the corner.
    fn offset(&self, [x, y]: Place) -> Place {
        [x * self.scale, f64::from(self.cells.height) - y * self.scale / self.look.aspect()]
    }

    /// The place at the middle of a cell, and half of the cell's size.
    pub fn place(&self, at: Position) -> Option<(Place, Place)> {
        self.cells.contains(at).then(|| {
            let (x, y) =
                (f64::from(at.x - self.cells.x) + 0.5, f64::from(self.cells.bottom() - at.y) - 0.5);
            let cell = [1.0 / self.scale, self.look.aspect() / self.scale];
            ([x * cell[0], y * cell[1]], cell.map(|side| 0.499 * side))
        })
    }

    /// The shade at the middle of the upper and of the lower half of each cell, row by row.
    fn halves(&self) -> Vec<[Option<f64>; 2]> {
        let (width, height) = (usize::from(self.cells.width), usize::from(self.cells.height));
        let mut shades = vec![[None; 2]; width * height];
        for triangle in &self.map.triangles {
            let corners = triangle.map(|(place, shade)| (self.offset(place), shade));
            let corners = corners.map(|([x, y], shade)| ([x, 2.0 * y], shade));
            cover(&corners, [width, 2 * height], |x, y, shade| {
                shades[y / 2 * width + x][y % 2] = Some(shade)
            });
        }
        shades
    }

    pub fn draw(&self, mark: Option<Place>, mut legend: Legend, buffer: &mut Buffer) {
        let look = self.look;
        if !look.is_covered && !self.draw_cells(mark, buffer) && look.theme.graphics.is_none() {
            legend.note("too small to show the walls");
        }
        if self.frame != self.cells {
            self.label_corners(buffer);
        }
        if self.beside {
            legend.stack(self.legend, buffer)
        } else {
            legend.flow(self.legend, buffer)
        }
    }

    /// Says whether there was room for the walls.
    fn draw_cells(&self, mark: Option<Place>, buffer: &mut Buffer) -> bool {
        let (&Self { map, look, cells, .. }, shades) = (self, self.halves());
        let (ascii, has_colours) = (look.theme.ascii, look.theme.colours != Colours::None);
        for (at, &halves) in cells.positions().zip(&shades) {
            fill(&mut buffer[at], halves, map.signed, look);
        }
        let mut walls = Strokes::new(cells);
        map.walls.iter().for_each(|ends| walls.line(ends.map(|end| self.offset(end)), ascii));
        let covered = shades.iter().filter(|halves| mean(**halves).is_some()).count();
        // In colour a wall is drawn over a cell's shade. Without, it takes the shade's place.
        let tenths = if has_colours { 7 } else { 5 };
        let shows_walls = 10 * walls.len() <= tenths * covered;
        for (at, sign) in walls.signs(ascii).filter(|_| shows_walls) {
            let [x, y, width] = [at.x - cells.x, at.y - cells.y, cells.width].map(usize::from);
            let halves = shades[y * width + x];
            // Half a cell on the outline keeps its half block.
            if let Some(shade) = mean(halves).filter(|_| ascii || !halves.contains(&None)) {
                buffer[at].set_char(sign);
                if let Some(ground) = look.colour(shade, map.signed) {
                    buffer[at].set_fg(look.ink(shade, map.signed)).set_bg(ground);
                }
            }
        }
        if let Some(at) = mark.and_then(|place| cell_at(cells, self.offset(place))) {
            let on_black = Style::new().fg(Color::Indexed(231)).bg(Color::Indexed(16));
            let style = if has_colours { on_black } else { Style::new().reversed() };
            buffer[at].set_symbol(look.mark()).set_style(style);
        }
        shows_walls
    }

    /// Labels the corners at the very top and bottom, where there is room.
    fn label_corners(&self, buffer: &mut Buffer) {
        let right = if self.beside { self.frame.right() } else { self.area.right() };
        let labels = self.map.corners.iter().filter_map(|(place, text)| {
            let y = match place[1] / self.map.size[1] {
                height if height < 0.01 => self.cells.bottom(),
                height if height > 0.99 => self.frame.y,
                _ => return None,
            };
            let row = Rect::new(self.area.x, y, right - self.area.x, 1);
            Some((text, row, self.cells.x.saturating_add(self.offset(*place)[0] as u16)))
        });
        label(labels, 1, self.look.quiet(), buffer);
    }
}

fn mean([upper, lower]: [Option<f64>; 2]) -> Option<f64> {
    Some((upper.or(lower)? + lower.or(upper)?) / 2.0)
}

fn fill(cell: &mut Cell, halves: [Option<f64>; 2], signed: bool, look: Look) {
    let Some(shade) = mean(halves) else { return };
    match (look.colour(shade, signed), halves.map(|half| look.colour(half?, signed))) {
        (None, _) => cell.set_char(look.glyph(shade, signed)),
        (_, [Some(upper), Some(lower)]) if !look.theme.ascii => {
            cell.set_char('▀').set_fg(upper).set_bg(lower)
        }
        (_, [Some(upper), None]) if !look.theme.ascii => cell.set_char('▀').set_fg(upper),
        (_, [None, Some(lower)]) if !look.theme.ascii => cell.set_char('▄').set_fg(lower),
        (Some(colour), _) => cell.set_char(' ').set_bg(colour),
    };
}
