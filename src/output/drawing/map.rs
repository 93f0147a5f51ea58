//! A heat map with its walls, its corners and its scale.

use super::{Anchor, Colour, Drawing, Element, INK, Placement, TOP, WIDTH, wall_colour};
use crate::picture::{Map, Place, ramp};

/// The most that the map takes on a page, across and down.
const ROOM: Place = [600.0, 480.0];
const LEGEND: f64 = 315.0;
/// The walls are thinner where they would take more than this share of the map.
const WALLS: f64 = 0.03;

pub(super) fn draw(drawing: &mut Drawing, map: &Map, placement: Placement, outline: Colour) {
    let pixel = |place: Place| placement.pixel(place);
    let triangles =
        map.triangles.iter().map(|corners| corners.map(|(at, shade)| (pixel(at), shade)));
    drawing.elements.push(Element::Shades { triangles: triangles.collect(), signed: map.signed });
    let length: f64 = map.walls.iter().map(|[p, q]| (p[0] - q[0]).hypot(p[1] - q[1])).sum();
    let width = (WALLS * map.size[0] * map.size[1] * placement.scale[0] / length).min(1.1);
    let walls = map.walls.iter().map(|ends| ends.map(pixel).into());
    drawing.lines(walls.collect(), wall_colour(map.signed), width);
    let corners = map.corners.iter().chain(map.corners.first()).map(|corner| pixel(corner.0));
    drawing.lines(vec![corners.collect()], outline, 1.4);
}

/// Also says how far down the page it reaches.
pub(super) fn labelled(page: &mut Drawing, map: &Map) -> (Placement, f64) {
    let scale = (ROOM[0] / map.size[0]).min(ROOM[1] / map.size[1]);
    let origin = [(WIDTH - scale * map.size[0]) / 2.0, TOP + scale * map.size[1]];
    let placement = Placement { origin, scale: [scale; 2] };
    draw(page, map, placement, INK);
    for (place, label) in &map.corners {
        let [x, y] = placement.pixel(*place);
        let (offset, anchor) = match place[1] / map.size[1] {
            height if height < 0.01 => ([0.0, 22.0], Anchor::Middle),
            height if height > 0.99 => ([0.0, -12.0], Anchor::Middle),
            _ if x < WIDTH / 2.0 => ([-10.0, 5.0], Anchor::End),
            _ => ([10.0, 5.0], Anchor::Start),
        };
        page.text([x + offset[0], y + offset[1]], anchor, label);
    }
    let (left, top) = ((WIDTH - LEGEND) / 2.0, origin[1] + 46.0);
    let corner = |[along, down]: Place| {
        ([left + LEGEND * along, top + 14.0 * down], ramp::shade(along, map.signed))
    };
    let half = |apex: Place| [[0.0, 0.0], [1.0, 1.0], apex].map(corner);
    let triangles = vec![half([1.0, 0.0]), half([0.0, 1.0])];
    page.elements.push(Element::Shades { triangles, signed: map.signed });
    page.text([left - 8.0, top + 12.0], Anchor::End, &map.ends[0]);
    page.text([left + LEGEND + 8.0, top + 12.0], Anchor::Start, &map.ends[1]);
    (placement, top + 20.0)
}
