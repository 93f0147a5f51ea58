//! Colours, and the plain ASCII spelling of the screen.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

use crate::output::typeset::Charset;
use crate::output::{ascii, plain};
use crate::store::Palette;
use crate::workbench::pixels::Graphics;

/// `Auto` keeps the terminal's own text and background, with accents that show on black and white.
pub(crate) const PALETTES: [(Palette, &str); 4] = [
    (Palette::Auto, "the terminal's own background"),
    (Palette::Dark, "dark"),
    (Palette::Light, "light"),
    (Palette::None, "no colour"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colours {
    True,
    /// The 256 of xterm.
    Indexed,
    None,
}

impl Colours {
    pub fn detect() -> Self {
        let announced = std::env::var("COLORTERM").unwrap_or_default();
        if matches!(&*announced, "truecolor" | "24bit") { Self::True } else { Self::Indexed }
    }
}

/// What text is set for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TextWidth {
    pub width: usize,
    pub charset: Charset,
}

/// What a piece of text is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    Strong,
    Quiet,
    Accent,
    Good,
    Warning,
    Fault,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Theme {
    pub palette: Palette,
    pub ascii: bool,
    /// What the terminal can show.
    pub colours: Colours,
    pub graphics: Option<Graphics>,
}

impl Theme {
    pub fn style(self, tone: Tone) -> Style {
        // Indices into the fixed part of the 256 colours, for the auto, dark and light palettes.
        let (indices, colourless) = match tone {
            Tone::Plain => return Style::new(),
            Tone::Strong => return Style::new().bold(),
            Tone::Quiet => ([243, 246, 241], Modifier::empty()),
            Tone::Accent => ([32, 75, 25], Modifier::BOLD),
            Tone::Good => ([29, 114, 22], Modifier::empty()),
            Tone::Warning => ([166, 215, 130], Modifier::empty()),
            Tone::Fault => ([197, 210, 124], Modifier::BOLD),
        };
        Style::new().fg(Color::Indexed(match self.palette {
            Palette::Auto => indices[0],
            Palette::Dark => indices[1],
            Palette::Light => indices[2],
            Palette::None => return Style::new().add_modifier(colourless),
        }))
    }

    /// The style of an empty cell.
    pub fn ground(self) -> Style {
        match self.palette {
            Palette::Dark => Style::reset().fg(Color::Indexed(253)).bg(Color::Indexed(234)),
            Palette::Light => Style::reset().fg(Color::Indexed(234)).bg(Color::Indexed(231)),
            Palette::Auto | Palette::None => Style::reset(),
        }
    }

    pub fn selection(self) -> Style {
        match self.palette {
            Palette::None => Style::new().reversed(),
            _ => Style::new().fg(Color::Indexed(231)).bg(Color::Indexed(25)),
        }
    }

    pub fn charset(self) -> Charset {
        if self.ascii { Charset::Ascii } else { Charset::Unicode }
    }

    pub fn measure(self, width: u16) -> TextWidth {
        TextWidth { width: width.into(), charset: self.charset() }
    }

    /// In ASCII mode, replaces whatever else is left in a frame, cell for cell.
    pub fn finish(self, buffer: &mut Buffer) {
        for cell in buffer.content.iter_mut().filter(|c| self.ascii && !c.symbol().is_ascii()) {
            cell.set_char(match cell.symbol() {
                "╭" | "╮" | "╰" | "╯" => '+',
                "‹" | "←" => '<',
                "›" | "→" | "▸" => '>',
                "↑" => '^',
                "↓" | "▾" => 'v',
                "█" | "▌" | "▐" | "┃" => '#',
                "░" => '.',
                // A full stop would make a cut number look whole.
                "…" => '~',
                "●" => '*',
                other => ascii(other).chars().next().filter(|&c| c != '\\').unwrap_or('?'),
            });
        }
    }
}

/// Text as the terminal is to get it: no control characters, and in ASCII if need be.
pub(crate) fn spell(text: &str, charset: Charset) -> String {
    match charset {
        Charset::Unicode => plain(text),
        Charset::Ascii => ascii(&text.replace('≫', ">>").replace('ₙ', "_n").replace('ⁿ', "n")),
    }
}
