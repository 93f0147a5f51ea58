//! Finding out whether the terminal takes pixels, and keeping the image on it as the frame wants it.

use std::io::{self, Write};
use std::sync::Arc;

use crossterm::cursor::{MoveTo, RestorePosition, SavePosition};
use crossterm::queue;
use ratatui::backend::Backend;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Rect, Size};

use crate::picture::Place;
use crate::store::{Pictures, Protocol};
use crate::workbench::pixels::{Graphics, Overlay, kitty_removal};

/// For kitty's protocol, the terminal's name, a cell's size, and its attributes. Nearly every
/// terminal answers the last, and so shows that no other answer will come.
pub(super) const QUESTIONS: &str =
    "\x1b_Gi=7300,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\\x1b[>q\x1b[16t\x1b[c";
pub(super) const CELL_QUESTION: &str = "\x1b[16t";
const COLOURS_QUESTION: &str = "\x1b[?1;1S";
/// xterm has the 16 colours of a VT340 until it is asked for more.
const MORE_COLOURS: &str = "\x1b[?1;3;256S";

/// An answer of the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(unix), allow(dead_code))]
pub(crate) enum Report {
    Takes(Protocol),
    Colours(u16),
    /// In pixels.
    Cell(Size),
    /// It comes last.
    Attributes {
        sixel: bool,
    },
}

#[derive(Default)]
pub(super) struct Images {
    pub setting: Pictures,
    /// The best that the terminal has named.
    protocol: Option<Protocol>,
    colours: Option<u16>,
    cell: Option<Size>,
    has_answered: bool,
    shown: Option<Overlay>,
    /// What the cells under it are. Where ratatui writes them anew, the image is gone.
    ground: Cell,
}

impl Images {
    pub fn learn(&mut self, report: Report, out: &mut impl Write) -> io::Result<()> {
        match report {
            Report::Takes(protocol) => self.protocol = self.protocol.max(Some(protocol)),
            Report::Cell(size) => self.cell = Some(size),
            Report::Colours(count) => {
                if self.colours.replace(count).is_none() && count < 256 {
                    out.write_all(MORE_COLOURS.as_bytes())?;
                }
            }
            Report::Attributes { sixel } => {
                self.protocol = self.protocol.max(sixel.then_some(Protocol::Sixel));
                self.has_answered = true;
                if sixel && self.setting != Pictures::Cells {
                    out.write_all(COLOURS_QUESTION.as_bytes())?;
                }
            }
        }
        out.flush()
    }

    pub fn graphics(&self) -> Option<Graphics> {
        let protocol = match self.setting {
            Pictures::Auto => self.protocol.filter(|_| self.has_answered)?,
            Pictures::Cells => return None,
            Pictures::By(protocol) => protocol,
        };
        let of_window = || {
            let window = crossterm::terminal::window_size().ok()?;
            let width = window.width.checked_div(window.columns)?;
            Some(Size::new(width, window.height.checked_div(window.rows)?))
        };
        let is_sane =
            |cell: &Size| (3..200).contains(&cell.width) && (5..400).contains(&cell.height);
        // The other two stretch an image to its cells.
        let guess = (protocol != Protocol::Sixel).then_some(Size::new(10, 20));
        let cell = self.cell.filter(is_sane).or_else(|| of_window().filter(is_sane)).or(guess)?;
        let colours = self.colours.filter(|_| protocol == Protocol::Sixel).unwrap_or(256);
        (colours >= 16).then_some(Graphics { protocol, cell, colours })
    }

    /// The screen is being cleared.
    pub fn forget(&mut self, out: &mut impl Write) -> io::Result<()> {
        match self.shown.take() {
            Some(old) if old.image.graphics.protocol == Protocol::Kitty => {
                out.write_all(kitty_removal(true).as_bytes())
            }
            _ => Ok(()),
        }
    }

    /// The cells of a frame under the image that is on the screen, and the first under the `wanted` one.
    pub fn under(&self, frame: &Buffer, wanted: Option<&Overlay>) -> (Buffer, Cell) {
        let area = self.shown.as_ref().map_or(Rect::ZERO, |old| old.area.intersection(frame.area));
        let ground = wanted.and_then(|new| frame.cell(new.area.as_position())).cloned();
        let content = area.positions().map(|at| frame[at].clone()).collect();
        (Buffer { area, content }, ground.unwrap_or_default())
    }

    /// After the text of a frame, and with what it has [`under`](Self::under) the images.
    pub fn show<B: Backend<Error = io::Error> + Write>(
        &mut self,
        wanted: Option<Overlay>,
        (under, ground): (Buffer, Cell),
        out: &mut B,
    ) -> io::Result<()> {
        let old = std::mem::replace(&mut self.shown, wanted.clone());
        let is_untouched = std::mem::replace(&mut self.ground, ground) == self.ground;
        let stays = is_untouched
            && old.as_ref().zip(wanted.as_ref()).is_some_and(|(old, new)| {
                Arc::ptr_eq(&old.image, &new.image) && old.area == new.area
            });
        let mark = |overlay: &Option<Overlay>| overlay.as_ref().map(|own| own.mark);
        if mark(&old) == mark(&wanted) && (stays || old.is_none()) {
            return Ok(());
        }
        queue!(out, SavePosition)?;
        match old {
            Some(old) if old.image.graphics.protocol == Protocol::Kitty => {
                out.write_all(kitty_removal(!stays).as_bytes())?;
            }
            // The others lose an image where text is written.
            Some(old) => {
                let cells = if stays { patch(&old) } else { old.area };
                let lost = cells.intersection(under.area).positions();
                out.draw(lost.map(|at| (at.x, at.y, &under[at])))?;
                if stays {
                    put(&old, cells, None, out)?;
                }
            }
            None => {}
        }
        if let Some(new) = wanted {
            if !stays {
                put(&new, new.area, None, out)?;
            }
            put(&new, patch(&new), new.mark, out)?;
        }
        queue!(out, RestorePosition)
    }
}

/// The cells of the screen that the mark touches.
fn patch(Overlay { image, area, mark }: &Overlay) -> Rect {
    let cells = mark.map_or(Rect::ZERO, |mark| image.cells_of(mark));
    Rect { x: area.x + cells.x, y: area.y + cells.y, ..cells }.intersection(*area)
}

fn put(from: &Overlay, cells: Rect, mark: Option<Place>, out: &mut impl Write) -> io::Result<()> {
    if cells.is_empty() {
        return Ok(());
    }
    queue!(out, MoveTo(cells.x, cells.y))?;
    let own = Rect { x: cells.x - from.area.x, y: cells.y - from.area.y, ..cells };
    out.write_all(&from.image.part(own, mark))
}
