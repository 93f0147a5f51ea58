//! A graph or a sequence, in a frame with labelled axes.

use super::{Anchor, BLUE, Drawing, Element, FAINT, INK, Placement, TOP};
use crate::picture::{Place, Plot};

const LEFT: f64 = 110.0;
const SIZE: Place = [600.0, 340.0];

/// The frame stands this far outside the data.
const MARGIN: f64 = 14.0;

pub(super) fn draw(drawing: &mut Drawing, plot: &Plot, placement: Placement) {
    let line = |places: &[Place]| places.iter().map(|&place| placement.pixel(place)).collect();
    let lines = plot.walls.iter().map(|&x| line(&[[x, 0.0], [x, 1.0]])).collect();
    drawing.elements.push(Element::Lines { lines, colour: FAINT, width: 1.0, dashed: true });
    drawing.lines(vec![line(&[[0.0, plot.rule], [1.0, plot.rule]])], FAINT, 1.2);
    drawing.lines(plot.curves.iter().map(|curve| line(curve)).collect(), BLUE, 2.2);
    for centre in plot.dots.iter().map(|&dot| placement.pixel(dot)) {
        drawing.elements.push(Element::Circle { centre, radius: 3.2, colour: BLUE, width: None });
    }
}

/// Also says how far down the page it reaches.
pub(super) fn labelled(page: &mut Drawing, plot: &Plot) -> (Placement, f64) {
    let placement = Placement { origin: [LEFT, TOP + SIZE[1]], scale: SIZE };
    let (left, bottom) = (LEFT - MARGIN, TOP + SIZE[1] + MARGIN);
    let mut frame =
        vec![vec![[left, TOP - MARGIN], [left, bottom], [LEFT + SIZE[0] + MARGIN, bottom]]];
    for (along, label) in spaced(&plot.ticks[0], 60.0 / SIZE[0]) {
        let [x, _] = placement.pixel([along, 0.0]);
        frame.push(vec![[x, bottom], [x, bottom + 5.0]]);
        page.text([x, bottom + 22.0], Anchor::Middle, label);
    }
    for (height, label) in spaced(&plot.ticks[1], 18.0 / SIZE[1]) {
        let [_, y] = placement.pixel([0.0, height]);
        frame.push(vec![[left, y], [left - 5.0, y]]);
        page.text([left - 9.0, y + 5.0], Anchor::End, label);
    }
    page.lines(frame, INK, 1.0);
    draw(page, plot, placement);
    (placement, bottom + 32.0)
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
