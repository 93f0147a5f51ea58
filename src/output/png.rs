//! Pictures as pixels, and those as PNG.

use tiny_skia::{Color, FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap};
use tiny_skia::{ColorU8, Stroke, StrokeDash, Transform};

use super::drawing::{Anchor, Colour, Drawing, Element, INK, cover};
use crate::picture::{Picture, Place, ramp};

/// Pixels of a file to one of the drawing, so that it is sharp in print.
const DENSITY: f64 = 2.0;
/// The file says how it is written.
const GLYPHS: &str = include_str!("../../assets/glyphs.txt");
const EM: f32 = 256.0;

/// A whole file, with the page that the SVG has.
pub(crate) fn render(picture: &Picture) -> Vec<u8> {
    let page = Drawing::page(picture);
    let mut pixmap = blank(page.size.map(|side| (side * DENSITY) as u32));
    pixmap.fill(Color::WHITE);
    paint(&page, DENSITY, &mut pixmap);
    encode(&pixmap)
}

/// A transparent one, of at least one pixel.
pub(crate) fn blank([width, height]: [u32; 2]) -> Pixmap {
    let side = |side: u32| side.clamp(1, 1 << 14);
    Pixmap::new(side(width), side(height)).expect("the size is within bounds")
}

pub(crate) fn encode(pixmap: &Pixmap) -> Vec<u8> {
    pixmap.encode_png().expect("memory takes every write")
}

/// With `density` pixels to each of the drawing's.
pub(crate) fn paint(drawing: &Drawing, density: f64, pixmap: &mut Pixmap) {
    let (size, scale) = ([pixmap.width(), pixmap.height()].map(|x| x as usize), density as f32);
    let round = Stroke { line_join: LineJoin::Round, ..Stroke::default() };
    let stroke = |width: f64| Stroke { width: width as f32, ..round.clone() };
    for element in &drawing.elements {
        let (path, [r, g, b], stroke): (_, Colour, _) = match element {
            Element::Shades { triangles, signed } => {
                for triangle in triangles {
                    let corners = triangle.map(|(at, shade)| (at.map(|x| x * density), shade));
                    cover(&corners, size, |x, y, shade| {
                        let [r, g, b] = ramp::colour(shade, *signed);
                        let colour = ColorU8::from_rgba(r, g, b, 255).premultiply();
                        pixmap.pixels_mut()[y * size[0] + x] = colour;
                    });
                }
                continue;
            }
            Element::Lines { lines, colour, width, dashed } => {
                let dash = StrokeDash::new(vec![3.0, 4.0], 0.0).filter(|_| *dashed);
                (through(lines), *colour, Some(Stroke { dash, ..stroke(*width) }))
            }
            &Element::Circle { centre: [x, y], radius, colour, width } => {
                let path = PathBuilder::from_circle(x as f32, y as f32, radius as f32);
                (path, colour, width.map(stroke))
            }
            Element::Text { at, anchor, size, text } => {
                (outline(text, *at, *anchor, *size), INK, None)
            }
        };
        let (mut paint, transform) = (Paint::default(), Transform::from_scale(scale, scale));
        paint.set_color_rgba8(r, g, b, 255);
        let Some(path) = path else { continue };
        match stroke {
            Some(stroke) => pixmap.stroke_path(&path, &paint, &stroke, transform, None),
            None => pixmap.fill_path(&path, &paint, FillRule::Winding, transform, None),
        }
    }
}

fn through(lines: &[Vec<Place>]) -> Option<Path> {
    let mut path = PathBuilder::new();
    for (i, [x, y]) in lines.iter().flat_map(|line| line.iter().enumerate()) {
        let (x, y) = (*x as f32, *y as f32);
        if i == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
    }
    path.finish()
}

/// What is not ASCII becomes a question mark.
fn outline(text: &str, [x, y]: Place, anchor: Anchor, size: f64) -> Option<Path> {
    let glyphs: Vec<_> = GLYPHS.lines().filter(|line| !line.starts_with('#')).collect();
    let (mut path, mut advance) = (PathBuilder::new(), 0.0);
    for c in text.chars().map(|c| if (' '..='~').contains(&c) { c } else { '?' }) {
        let (mut words, mut is_open) = (glyphs[c as usize - 32].split(' '), false);
        let width: f32 = words.next()?.parse().ok()?;
        for word in words {
            let numbers: Vec<f32> = word.split(',').filter_map(|x| x.parse().ok()).collect();
            match numbers[..] {
                [x, y] if is_open => path.line_to(advance + x, y),
                [x, y] => path.move_to(advance + x, y),
                [u, v, x, y] => path.quad_to(advance + u, v, advance + x, y),
                _ => path.close(),
            }
            is_open = !numbers.is_empty();
        }
        advance += width;
    }
    let (scale, before) = (size as f32 / EM, f32::from(anchor as u8) / 2.0 * advance);
    let left = x as f32 - scale * before;
    path.finish()?.transform(Transform::from_row(scale, 0.0, 0.0, -scale, left, y as f32))
}
