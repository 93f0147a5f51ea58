//! The colours and signs of a picture, for what the terminal can show.

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};

use crate::picture::ramp;
use crate::store::Palette;
use crate::workbench::action::PaneId;
use crate::workbench::desk::Desk;
use crate::workbench::pixels::{Graphics, faded};
use crate::workbench::widgets::{Colours, Theme, Tone};

#[derive(Clone, Copy, Debug)]
pub(super) struct Look {
    /// With only those of the terminal's colours and pixels that suit it.
    pub theme: Theme,
    /// The picture belongs to an earlier draft, and is faded.
    pub is_old: bool,
    /// The arrows move its point.
    pub has_focus: bool,
    /// An image is to lie over the figure's cells, which are left empty.
    pub is_covered: bool,
}

/// Paths through the 256 colours. The nearest colours to the true ramps would wander in hue.
const RISING: [u8; 9] = [54, 55, 25, 31, 36, 71, 113, 149, 221];
const SIGNED: [u8; 11] = [25, 26, 68, 111, 153, 252, 223, 216, 209, 167, 124];
const FADED: [u8; 6] = [241, 242, 243, 244, 245, 246];

impl Look {
    pub fn of(desk: &Desk) -> Self {
        let (theme, is_old) = (desk.theme, desk.is_old());
        let colours = if theme.palette == Palette::None { Colours::None } else { theme.colours };
        let graphics = theme.graphics.filter(|_| colours != Colours::None && !theme.ascii);
        let (has_focus, is_covered) = (desk.viewing.focus == PaneId::Picture, graphics.is_some());
        Self { theme: Theme { colours, graphics, ..theme }, is_old, has_focus, is_covered }
    }

    /// The height of a cell over its width.
    pub fn aspect(self) -> f64 {
        let of_cell = |Graphics { cell, .. }| f64::from(cell.height) / f64::from(cell.width);
        self.theme.graphics.map_or(2.0, of_cell)
    }

    /// The part of a pane that the picture takes.
    pub fn usable(self, area: Rect) -> Rect {
        self.theme.graphics.map_or(area, |graphics| graphics.usable(area))
    }

    /// `None` without colours.
    pub fn colour(self, shade: f64, signed: bool) -> Option<Color> {
        let indexed = |path: &[u8]| Color::Indexed(level(path, shade, signed));
        Some(match (self.theme.colours, self.theme.graphics) {
            (Colours::None, _) => return None,
            (Colours::Indexed, None) if self.is_old => indexed(&FADED),
            (Colours::Indexed, None) => indexed(if signed { &SIGNED } else { &RISING }),
            // The scale must have an image's colours, and a terminal with images takes any.
            _ if self.is_old => faded(ramp::colour(shade, signed)).into(),
            _ => ramp::colour(shade, signed).into(),
        })
    }

    /// What stands for a shade without colours.
    pub fn glyph(self, shade: f64, signed: bool) -> char {
        let glyphs = match (signed, self.theme.ascii) {
            (true, _) => ['=', '~', '.', '+', '#'],
            (false, true) => ['.', ':', '+', '*', '#'],
            (false, false) => ['·', '░', '▒', '▓', '█'],
        };
        level(&glyphs, shade, signed)
    }

    /// White or black, whichever shows on a shade.
    pub fn ink(self, shade: f64, signed: bool) -> Color {
        let dark_ground = if signed { shade.abs() > 0.7 } else { shade < 0.55 };
        Color::Indexed(if dark_ground { 231 } else { 16 })
    }

    pub fn mark(self) -> &'static str {
        if self.is_covered { "○" } else { self.theme.charset().pick("●", "@") }
    }

    pub fn quiet(self) -> Style {
        self.theme.style(Tone::Quiet)
    }

    pub fn notice(self) -> Style {
        self.theme.style(Tone::Warning).bold()
    }
}

fn level<T: Copy>(levels: &[T], shade: f64, signed: bool) -> T {
    levels[((ramp::along(shade, signed) * levels.len() as f64) as usize).min(levels.len() - 1)]
}
