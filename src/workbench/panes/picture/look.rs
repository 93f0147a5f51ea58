//! The colours and signs of a picture, for what the terminal can show.

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};

use crate::output::typeset::Charset;
use crate::picture::ramp;
use crate::store::Palette;
use crate::workbench::pixels::Graphics;
use crate::workbench::widgets::{Colours, Theme};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Look {
    pub colours: Colours,
    /// The background is known to be light.
    pub light: bool,
    pub ascii: bool,
    /// If the terminal takes pixels, and they suit the theme.
    pub graphics: Option<Graphics>,
    /// An image is to lie over the figure's cells, which are left empty.
    pub is_covered: bool,
}

/// Paths through the 256 colours. The nearest colours to the true ramps would wander in hue.
const RISING: [u8; 9] = [54, 55, 25, 31, 36, 71, 113, 149, 221];
const SIGNED: [u8; 11] = [25, 26, 68, 111, 153, 252, 223, 216, 209, 167, 124];

impl Look {
    pub fn of(theme: Theme) -> Self {
        let colours = if theme.palette == Palette::None { Colours::None } else { theme.colours };
        let graphics = theme.graphics.filter(|_| colours != Colours::None && !theme.ascii);
        let (light, is_covered) = (theme.palette == Palette::Light, graphics.is_some());
        Self { colours, light, ascii: theme.ascii, graphics, is_covered }
    }

    /// The height of a cell over its width.
    pub(super) fn aspect(self) -> f64 {
        self.graphics.map_or(2.0, |own| f64::from(own.cell.height) / f64::from(own.cell.width))
    }

    /// The part of a pane that the picture takes.
    pub(super) fn usable(self, area: Rect) -> Rect {
        self.graphics.map_or(area, |graphics| graphics.usable(area))
    }

    pub(super) fn charset(self) -> Charset {
        if self.ascii { Charset::Ascii } else { Charset::Unicode }
    }

    /// `None` without colours.
    pub(super) fn colour(self, shade: f64, signed: bool) -> Option<Color> {
        let [r, g, b] = ramp::colour(shade, signed);
        match self.colours {
            Colours::True => Some(Color::Rgb(r, g, b)),
            // The scale must have the image's colours, and such a terminal takes any.
            Colours::Indexed if self.graphics.is_some() => Some(Color::Rgb(r, g, b)),
            Colours::Indexed => {
                Some(Color::Indexed(level(if signed { &SIGNED } else { &RISING }, shade, signed)))
            }
            Colours::None => None,
        }
    }

    /// What stands for a shade without colours.
    pub(super) fn glyph(self, shade: f64, signed: bool) -> char {
        let glyphs = match (signed, self.ascii) {
            (true, _) => ['=', '~', '.', '+', '#'],
            (false, true) => ['.', ':', '+', '*', '#'],
            (false, false) => ['·', '░', '▒', '▓', '█'],
        };
        level(&glyphs, shade, signed)
    }

    /// White or black, whichever shows on a shade.
    pub(super) fn ink(self, shade: f64, signed: bool) -> Color {
        let dark_ground = if signed { shade.abs() > 0.7 } else { shade < 0.55 };
        Color::Indexed(if dark_ground { 231 } else { 16 })
    }

    pub(super) fn mark(self) -> &'static str {
        if self.is_covered { "○" } else { self.charset().pick("●", "@") }
    }

    fn coloured(self, either: u8, on_light: u8) -> Style {
        match self.colours {
            Colours::None => Style::new(),
            _ => Style::new().fg(Color::Indexed(if self.light { on_light } else { either })),
        }
    }

    pub(super) fn quiet(self) -> Style {
        self.coloured(244, 241)
    }

    pub(super) fn curve(self) -> Style {
        self.coloured(32, 25)
    }

    pub(super) fn notice(self) -> Style {
        self.coloured(166, 130).bold()
    }
}

fn level<T: Copy>(levels: &[T], shade: f64, signed: bool) -> T {
    levels[((ramp::along(shade, signed) * levels.len() as f64) as usize).min(levels.len() - 1)]
}
