//! Pictures for a terminal that takes pixels.
//!
//! A figure is sent once. Its mark is a patch of a few cells over it, so a move costs little.

mod sixel;

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use ratatui::layout::{Rect, Size};
use tiny_skia::{ColorU8, IntRect, Pixmap};

use crate::output::drawing::{Colour, Drawing, Placement, RING};
use crate::output::png;
use crate::picture::{Body, Place};
use crate::store::Protocol;

/// Lines and the ring have their usual size in a cell of this height.
const USUAL_CELL: f64 = 20.0;
/// What kitty knows our two images by. The second lies over the first.
const FIGURE: u32 = 7_301;
const MARK: u32 = FIGURE + 1;

/// How a terminal takes pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Graphics {
    pub protocol: Protocol,
    /// In pixels.
    pub cell: Size,
    /// How many colours a sixel image can have.
    pub colours: u16,
}

/// A figure in so many cells, without its mark.
pub(crate) struct Raster {
    pub graphics: Graphics,
    size: Size,
    pixmap: Pixmap,
    placement: Placement,
    palette: sixel::Registers,
    /// What draws all of it.
    whole: Vec<u8>,
}

/// An image on the screen. An area that is lower than the image cuts off its foot.
#[derive(Clone)]
pub(crate) struct Overlay {
    pub image: Arc<Raster>,
    pub area: Rect,
    pub mark: Option<Place>,
}

/// Frees our images in a terminal with kitty's protocol, where writing over them leaves them be.
pub(crate) fn kitty_removal(with_figure: bool) -> String {
    let ids = [MARK].into_iter().chain(with_figure.then_some(FIGURE));
    ids.map(|id| format!("\x1b_Ga=d,d=I,i={id},q=2\x1b\\")).collect()
}

/// Most of the way to the grey that is quiet on black and on white.
pub(crate) fn faded(colour: Colour) -> Colour {
    colour.map(|x| x / 4 + 90)
}

impl Graphics {
    /// The middle of an area, as far as one image can fill it. xterm cuts a sixel image at 1000 pixels.
    pub fn usable(self, area: Rect) -> Rect {
        let most = if self.protocol == Protocol::Sixel { 1_000 } else { 3_000 };
        let width = area.width.min(most / self.cell.width);
        let height = area.height.min(most / self.cell.height);
        let (x, y) = (area.x + (area.width - width) / 2, area.y + (area.height - height) / 2);
        Rect::new(x, y, width, height)
    }

    fn pixels(self, cells: Size) -> [u32; 2] {
        let [cells, cell] = [cells, self.cell].map(|size| [size.width, size.height].map(u32::from));
        [cells[0] * cell[0], cells[1] * cell[1]]
    }

    fn density(self) -> f64 {
        f64::from(self.cell.height) / USUAL_CELL
    }
}

impl Raster {
    /// It takes some tens of milliseconds.
    pub fn new(body: &Body, size: Size, graphics: Graphics, is_faded: bool) -> Self {
        let (pixels, density) = (graphics.pixels(size), graphics.density());
        let (drawing, placement) = Drawing::bare(body, pixels.map(|x| f64::from(x) / density));
        let mut pixmap = png::blank(pixels);
        png::paint(&drawing, density, &mut pixmap);
        let mut palette = sixel::Registers::new(body, graphics.colours);
        if is_faded {
            palette.0.iter_mut().for_each(|colour| *colour = faded(*colour));
            for pixel in pixmap.pixels_mut() {
                let own = pixel.demultiply();
                let [r, g, b] = faded([own.red(), own.green(), own.blue()]);
                *pixel = ColorU8::from_rgba(r, g, b, own.alpha()).premultiply();
            }
        }
        let mut image = Self { graphics, size, pixmap, placement, palette, whole: Vec::new() };
        image.whole = image.encode(&image.pixmap, size, FIGURE);
        image
    }

    /// The cells that a mark touches.
    pub fn cells_of(&self, mark: Place) -> Rect {
        let (centre, cell) = (self.placement.pixel(mark), self.graphics.cell);
        let span = |middle: f64, cell: u16| {
            let [low, high] = [-RING, RING].map(|by| (middle + by) * self.graphics.density());
            ((low / f64::from(cell)) as u16, (high / f64::from(cell)).ceil() as u16)
        };
        let ((left, right), (top, bottom)) =
            (span(centre[0], cell.width), span(centre[1], cell.height));
        Rect::new(left, top, right - left, bottom - top)
    }

    /// What draws these of its cells at the cursor, with a mark or without.
    pub fn part(&self, cells: Rect, mark: Option<Place>) -> Vec<u8> {
        if mark.is_none() && cells.as_size() == self.size {
            return self.whole.clone();
        }
        let [x, y] = self.graphics.pixels(Size::new(cells.x, cells.y));
        let [width, height] = self.graphics.pixels(cells.as_size());
        let part = IntRect::from_xywh(x as i32, y as i32, width, height);
        let Some(mut pixmap) = part.and_then(|part| self.pixmap.clone_rect(part)) else {
            return Vec::new();
        };
        let (mut ring, density) = (Drawing::default(), self.graphics.density());
        if let Some([across, down]) = mark.map(|mark| self.placement.pixel(mark)) {
            ring.ring([across - f64::from(x) / density, down - f64::from(y) / density]);
        }
        png::paint(&ring, density, &mut pixmap);
        self.encode(&pixmap, cells.as_size(), if mark.is_some() { MARK } else { FIGURE })
    }

    fn encode(&self, pixmap: &Pixmap, Size { width, height }: Size, id: u32) -> Vec<u8> {
        let file = || BASE64_STANDARD.encode(png::encode(pixmap));
        match self.graphics.protocol {
            Protocol::Sixel => self.palette.encode(pixmap),
            Protocol::Iterm2 => {
                let size = format!("width={width};height={height};preserveAspectRatio=0");
                format!("\x1b]1337;File=inline=1;{size}:{}\x07", file())
            }
            Protocol::Kitty => {
                let (file, layer) = (file(), id - FIGURE);
                let mut keys = format!("a=T,f=100,i={id},c={width},r={height},z={layer},C=1,");
                let piece = |start: usize| {
                    let (keys, end) = (std::mem::take(&mut keys), (start + 4096).min(file.len()));
                    let more = u8::from(end < file.len());
                    format!("\x1b_G{keys}q=2,m={more};{}\x1b\\", &file[start..end])
                };
                (0..file.len()).step_by(4096).map(piece).collect()
            }
        }
        .into_bytes()
    }
}
