//! A graph or a sequence, in a frame with labelled axes.

use super::{FAINT, INK, Svg, TOP, through};
use crate::picture::{Place, Plot};

const LEFT: f64 = 110.0;
const SIZE: Place = [600.0, 340.0];

/// The frame stands this far outside the data.
const MARGIN: f64 = 14.0;

const BLUE: &str = "#2c54b8";

/// Returns how far down the svg it reaches.
pub(super) fn draw(svg: &mut Svg, plot: &Plot, mark: Option<Place>) -> f64 {
    let pixel = |[x, y]: Place| [LEFT + SIZE[0] * x, TOP + SIZE[1] * (1.0 - y)];
    let (left, bottom) = (LEFT - MARGIN, TOP + SIZE[1] + MARGIN);
    let walls: String =
        plot.walls.iter().map(|&x| through([[x, 0.0], [x, 1.0]].map(pixel))).collect();
    svg.path(&walls, &format!(r#"stroke="{FAINT}" stroke-dasharray="3 4""#));
    svg.stroke(&through([[0.0, plot.rule], [1.0, plot.rule]].map(pixel)), FAINT, 1.0);
    let mut frame =
        through([[left, TOP - MARGIN], [left, bottom], [LEFT + SIZE[0] + MARGIN, bottom]]);
    for (along, label) in spaced(&plot.ticks[0], 60.0 / SIZE[0]) {
        let [x, _] = pixel([along, 0.0]);
        frame += &through([[x, bottom], [x, bottom + 5.0]]);
        svg.text([x, bottom + 22.0], r#"text-anchor="middle""#, label);
    }
    for (height, label) in spaced(&plot.ticks[1], 18.0 / SIZE[1]) {
        let [_, y] = pixel([0.0, height]);
        frame += &through([[left, y], [left - 5.0, y]]);
        svg.text([left - 9.0, y + 5.0], r#"text-anchor="end""#, label);
    }
    svg.stroke(&frame, INK, 1.0);
    let curves: String =
        plot.curves.iter().map(|curve| through(curve.iter().copied().map(pixel))).collect();
    svg.stroke(&curves, BLUE, 2.2);
    for &dot in &plot.dots {
        svg.circle(pixel(dot), 3.2, &format!(r#"fill="{BLUE}""#));
    }
    if let Some(place) = mark {
        svg.ring(pixel(place));
    }
    bottom + 32.0
}

/// The ticks that keep this distance from those before them.
fn spaced(ticks: &[(f64, String)], gap: f64) -> Vec<(f64, &str)> {
    let mut kept: Vec<(f64, &str)> = Vec::new();
    for (place, label) in ticks {
        if kept.iter().all(|(other, _)| (other - place).abs() >= gap) {
            kept.push((*place, label));
        }
    }
    kept
}
