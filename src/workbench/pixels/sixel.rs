//! Sixel images, as in chapter 14 of the VT330/VT340 graphics manual.
//!
//! The colours are fixed by the kind of figure, and not chosen for each image. So a patch joins the
//! figure without a seam, and recolours nothing where all images share one set of registers.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

use tiny_skia::Pixmap;

use crate::output::drawing::{BLUE, Colour, FAINT, INK, WHITE, wall_colour};
use crate::picture::{Body, ramp};

/// More steps along the ramp would not be seen, and make the image longer.
const MOST_SHADES: usize = 48;
/// How much of a pixel a wall covers.
const COVERS: [f64; 4] = [0.0, 0.18, 0.4, 0.7];

pub(super) struct Registers(pub Vec<Colour>);

impl Registers {
    pub fn new(body: &Body, count: u16) -> Self {
        let Body::Map(map) = body else { return Self(vec![WHITE, INK, FAINT, BLUE]) };
        let (mut colours, wall) = (vec![WHITE, INK, FAINT], wall_colour(map.signed));
        let free = usize::from(count) - colours.len();
        let covers = &COVERS[..(free / MOST_SHADES).clamp(1, COVERS.len())];
        let shades = free.min(MOST_SHADES);
        for k in 0..shades {
            let along = (k as f64 + 0.5) / shades as f64;
            let ground = ramp::colour(ramp::shade(along, map.signed), map.signed);
            let mix = |cover: &f64, i: usize| {
                (f64::from(ground[i]) * (1.0 - cover) + f64::from(wall[i]) * cover) as u8
            };
            colours.extend(covers.iter().map(|cover| [0, 1, 2].map(|i| mix(cover, i))));
        }
        Self(colours)
    }

    fn nearest(&self, colour: Colour) -> usize {
        let distance = |&i: &usize| -> u32 {
            self.0[i].iter().zip(colour).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        (0..self.0.len()).min_by_key(distance).unwrap_or(0)
    }

    /// What is more than half transparent is left as it is on the screen.
    pub fn encode(&self, pixmap: &Pixmap) -> String {
        let (width, mut known) = (pixmap.width() as usize, HashMap::new());
        let mut bands = Vec::new();
        for band in pixmap.pixels().chunks(6 * width) {
            // For each register, the dots of each column up to the last that has some.
            let mut layers = BTreeMap::<usize, Vec<u8>>::new();
            for (i, pixel) in band.iter().enumerate().filter(|(_, pixel)| pixel.alpha() >= 128) {
                let (pixel, x) = (pixel.demultiply(), i % width);
                let colour = [pixel.red(), pixel.green(), pixel.blue()];
                let register = *known.entry(colour).or_insert_with(|| self.nearest(colour));
                let layer = layers.entry(register).or_default();
                layer.resize(layer.len().max(x + 1), 0);
                layer[x] |= 1 << (i / width);
            }
            let layers = layers.iter().map(|(register, dots)| format!("#{register}{}", runs(dots)));
            bands.push(layers.collect::<Vec<_>>().join("$"));
        }
        let mut text = format!("\x1bP9;1q\"1;1;{width};{}", pixmap.height());
        for (register, colour) in
            known.into_values().map(|i| (i, self.0[i])).collect::<BTreeMap<_, _>>()
        {
            let [r, g, b] = colour.map(|x| (u32::from(x) * 100 + 127) / 255);
            write!(text, "#{register};2;{r};{g};{b}").ok();
        }
        text + &bands.join("-") + "\x1b\\"
    }
}

fn runs(dots: &[u8]) -> String {
    let run = |run: &[u8]| match (run.len(), char::from(b'?' + run[0])) {
        (count @ 4.., sign) => format!("!{count}{sign}"),
        (count, sign) => sign.to_string().repeat(count),
    };
    dots.chunk_by(u8::eq).map(run).collect()
}

#[test]
fn an_image_is_written_band_by_band_and_colour_by_colour() {
    let mut pixmap = Pixmap::new(6, 7).unwrap();
    let dot = |[r, g, b]: Colour| tiny_skia::ColorU8::from_rgba(r, g, b, 255).premultiply();
    pixmap.pixels_mut()[..5].fill(dot([250; 3]));
    (pixmap.pixels_mut()[6 * 5 + 1], pixmap.pixels_mut()[6 * 6]) = (dot(INK), dot(WHITE));
    // The top dot is `@` and the lowest `_`.
    let expected = "\x1bP9;1q\"1;1;6;7#0;2;100;100;100#1;2;13;13;13#0!5@$#1?_-#0@\x1b\\";
    assert_eq!(Registers(vec![WHITE, INK, BLUE]).encode(&pixmap), expected);
}
