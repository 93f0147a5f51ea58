//! A picture as shapes at their places, which SVG, PNG and a terminal's pixels all show.

mod map;
mod plot;

use crate::picture::{Body, Picture, Place};

pub(crate) type Colour = [u8; 3];
/// The corners, each with its shade.
pub(crate) type Triangle = [(Place, f64); 3];

pub(crate) const WHITE: Colour = [255; 3];
pub(crate) const INK: Colour = [0x22; 3];
/// These two show on a dark ground and on a light one.
pub(crate) const FAINT: Colour = [0x80; 3];
pub(crate) const BLUE: Colour = [0x30, 0x78, 0xd8];
/// From the centre of the ring to its outer edge.
pub(crate) const RING: f64 = 8.5;

const WIDTH: f64 = 760.0;
/// Where the body starts, under the title and the caption.
const TOP: f64 = 104.0;
pub(super) const TEXT_SIZE: f64 = 14.0;

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) enum Element {
    Shades {
        triangles: Vec<Triangle>,
        signed: bool,
    },
    Lines {
        lines: Vec<Vec<Place>>,
        colour: Colour,
        width: f64,
        dashed: bool,
    },
    /// Filled, unless it has the `width` of a line.
    Circle {
        centre: Place,
        radius: f64,
        colour: Colour,
        width: Option<f64>,
    },
    Text {
        at: Place,
        anchor: Anchor,
        size: f64,
        text: String,
    },
}

/// Places are in pixels, from the top left. A later shape lies over an earlier one.
#[derive(Default)]
pub(crate) struct Drawing {
    pub size: Place,
    pub(super) elements: Vec<Element>,
}

/// Where the places of a picture fall in a drawing.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    origin: Place,
    scale: Place,
}

impl Placement {
    pub fn pixel(self, [x, y]: Place) -> Place {
        [self.origin[0] + self.scale[0] * x, self.origin[1] - self.scale[1] * y]
    }
}

impl Drawing {
    /// With its title, its labels and its notes, for a white ground.
    pub(super) fn page(picture: &Picture) -> Self {
        let (figure, mut page) = (&picture.figure, Self::default());
        let (at, anchor, text) = ([WIDTH / 2.0, 32.0], Anchor::Middle, figure.title.clone());
        page.elements.push(Element::Text { at, anchor, size: 19.0, text });
        page.text([WIDTH / 2.0, 56.0], anchor, &figure.caption);
        let (placement, mut bottom) = match &figure.body {
            Body::Map(body) => map::labelled(&mut page, body),
            Body::Plot(body) => plot::labelled(&mut page, body),
        };
        picture.mark.iter().for_each(|mark| page.ring(placement.pixel(mark.place)));
        let ringed = picture.mark.iter().map(|mark| format!("the ring is at {}", mark.label));
        for note in ringed.chain(figure.notes.iter().cloned()) {
            bottom += 20.0;
            page.text([WIDTH / 2.0, bottom], anchor, &note);
        }
        Self { size: [WIDTH, (bottom + 20.0).ceil()], ..page }
    }

    /// Without words, as large as the size allows, and for any ground. It leaves room for the ring.
    pub fn bare(body: &Body, size: Place) -> (Self, Placement) {
        let mut drawing = Self { size, elements: Vec::new() };
        let (origin, room) =
            ([RING, size[1] - RING], size.map(|side| (side - 2.0 * RING).max(1.0)));
        let mut placement = Placement { origin, scale: room };
        match body {
            Body::Map(body) => {
                placement.scale = [(room[0] / body.size[0]).min(room[1] / body.size[1]); 2];
                map::draw(&mut drawing, body, placement, FAINT);
            }
            Body::Plot(body) => plot::draw(&mut drawing, body, placement),
        }
        (drawing, placement)
    }

    /// Dark on white, so that it shows on every shade.
    pub fn ring(&mut self, centre: Place) {
        for (colour, width) in [(WHITE, Some(5.0)), (INK, Some(2.0))] {
            self.elements.push(Element::Circle { centre, radius: RING - 2.5, colour, width });
        }
    }

    fn text(&mut self, at: Place, anchor: Anchor, text: &str) {
        self.elements.push(Element::Text { at, anchor, size: TEXT_SIZE, text: text.into() });
    }

    fn lines(&mut self, lines: Vec<Vec<Place>>, colour: Colour, width: f64) {
        self.elements.push(Element::Lines { lines, colour, width, dashed: false });
    }
}

/// The colour of the walls on a map.
pub(crate) fn wall_colour(signed: bool) -> Colour {
    if signed { INK } else { WHITE }
}

/// Gives the column, the row and the shade of each pixel whose middle is in the triangle.
pub(crate) fn cover(
    triangle: &Triangle,
    size: [usize; 2],
    mut each: impl FnMut(usize, usize, f64),
) {
    let corners = triangle.map(|(place, _)| place.map(|x| x - 0.5));
    let span = |i: usize| {
        let [a, b, c] = corners.map(|corner| corner[i]);
        (a.min(b).min(c) + 0.999_999) as usize
            ..((a.max(b).max(c) + 1.000_001) as usize).min(size[i])
    };
    let (columns, rows) = (span(0), span(1));
    for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
        let [a, b, c] = corners.map(|corner| [corner[0] - x as f64, corner[1] - y as f64]);
        let areas = [(b, c), (c, a), (a, b)].map(|(p, q)| p[0] * q[1] - p[1] * q[0]);
        let unit = areas.iter().sum::<f64>().recip();
        let weights = areas.map(|area| area * unit);
        if weights.iter().all(|&weight| weight >= -1e-6) {
            let shades = weights.iter().zip(triangle).map(|(weight, (_, shade))| weight * shade);
            each(x, y, shades.sum());
        }
    }
}
