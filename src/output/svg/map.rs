//! A heat map as filled bands between level lines.

use super::{INK, Svg, TOP, WIDTH, through};
use crate::picture::{Map, Place, clip, ramp};

/// An odd number, so that a signed map has a band around zero.
const BANDS: usize = 21;

/// The most that the map takes, across and down.
const ROOM: Place = [600.0, 480.0];

const LEGEND: f64 = 315.0;

fn band_of(shade: f64, signed: bool) -> usize {
    ((ramp::along(shade, signed) * BANDS as f64) as usize).min(BANDS - 1)
}

/// The stroke closes the hairlines that antialiasing leaves between neighbours.
fn paint(band: usize, signed: bool) -> String {
    let [r, g, b] = ramp::colour(ramp::shade((band as f64 + 0.5) / BANDS as f64, signed), signed);
    let colour = format!("#{r:02x}{g:02x}{b:02x}");
    format!(r#"fill="{colour}" stroke="{colour}" stroke-width="0.8" stroke-linejoin="round""#)
}

/// Returns how far down the svg it reaches.
pub(super) fn draw(svg: &mut Svg, map: &Map, mark: Option<Place>) -> f64 {
    let scale = (ROOM[0] / map.size[0]).min(ROOM[1] / map.size[1]);
    let (left, bottom) = ((WIDTH - scale * map.size[0]) / 2.0, TOP + scale * map.size[1]);
    let pixel = |[x, y]: Place| [left + scale * x, bottom - scale * y];
    let mut bands = vec![String::new(); BANDS];
    for triangle in &map.triangles {
        let corners =
            triangle.map(|([x, y], shade)| [x, y, ramp::along(shade, map.signed) * BANDS as f64]);
        let mut met = triangle.map(|(_, shade)| band_of(shade, map.signed));
        met.sort_unstable();
        for (band, data) in bands.iter_mut().enumerate().take(met[2] + 1).skip(met[0]) {
            let above = clip(&corners, |corner| corner[2] - band as f64);
            let piece = clip(&above, |corner| (band + 1) as f64 - corner[2]);
            if piece.len() > 2 {
                *data += &(through(piece.iter().map(|&[x, y, _]| pixel([x, y]))) + "z");
            }
        }
    }
    bands.iter().enumerate().for_each(|(band, data)| svg.path(data, &paint(band, map.signed)));
    let walls: String = map.walls.iter().map(|ends| through(ends.map(pixel))).collect();
    let thickness = if map.walls.len() > 30 { 0.5 } else { 1.1 };
    svg.stroke(&walls, if map.signed { INK } else { "#fff" }, thickness);
    svg.stroke(&(through(map.corners.iter().map(|(place, _)| pixel(*place))) + "z"), INK, 1.4);
    for (place, label) in &map.corners {
        let [x, y] = pixel(*place);
        let (offset, anchor) = match place[1] / map.size[1] {
            height if height < 0.01 => ([0.0, 22.0], "middle"),
            height if height > 0.99 => ([0.0, -12.0], "middle"),
            _ if x < WIDTH / 2.0 => ([-10.0, 5.0], "end"),
            _ => ([10.0, 5.0], "start"),
        };
        svg.text([x + offset[0], y + offset[1]], &format!(r#"text-anchor="{anchor}""#), label);
    }
    if let Some(place) = mark {
        svg.ring(pixel(place));
    }
    legend(svg, map, bottom + 46.0)
}

fn legend(svg: &mut Svg, map: &Map, top: f64) -> f64 {
    let across = |band: usize| (WIDTH - LEGEND) / 2.0 + LEGEND * band as f64 / BANDS as f64;
    for band in 0..BANDS {
        let (left, right, bottom) = (across(band), across(band + 1), top + 14.0);
        let data = through([[left, top], [right, top], [right, bottom], [left, bottom]]) + "z";
        svg.path(&data, &paint(band, map.signed));
    }
    svg.text([across(0) - 8.0, top + 12.0], r#"text-anchor="end""#, &map.ends[0]);
    svg.text([across(BANDS) + 8.0, top + 12.0], r#"text-anchor="start""#, &map.ends[1]);
    top + 20.0
}
