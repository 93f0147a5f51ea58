//! The multiplicities of a product, on the lattice points of the alcove.

use super::mesh::fan;
use super::slice::pair;
use super::{Body, Figure, Map, Place, Plot, Resolution, clip, too_costly};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::decimal::scientific;
use crate::exact::matrix::{combine, identity, rationals};
use crate::input::written::joined;
use crate::lie::{self, RootSystem};
use crate::problem::{Problem, Request, Value};
use crate::progress::Progress;

/// More cells than this would each be smaller than a pixel.
const MOST_CELLS: usize = 50_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Multiplicities {
    problem: Problem,
    level: Option<i64>,
    /// The one or two nodes whose labels vary.
    varying: Vec<usize>,
}

/// The varying labels, and the multiplicity over the greatest.
type Shaded = (Vec<i64>, f64);

impl Multiplicities {
    /// In rank 3 and up, `plane` counts through the slices.
    pub(super) fn of(problem: &Problem, plane: usize) -> Option<Self> {
        let (level, rank) =
            (problem.question.weight_rows()?.level(), problem.question.group()?.rank());
        Some(Self { problem: problem.with(Request::default()), level, varying: pair(rank, plane) })
    }

    /// A slice goes through the first weight of the greatest multiplicity.
    pub(super) fn paint(&self, resolution: Resolution, progress: &Progress) -> Result<Figure> {
        let task = self.problem.task(progress)?;
        if !resolution.affords(task.cost) {
            return Err(too_costly());
        }
        let answer = task.run(progress)?;
        let missing = || Error::Failed("the answer has no weights".into());
        let (table, group) =
            answer.table().zip(self.problem.question.group()).ok_or_else(missing)?;
        // A list of weights has no multiplicities.
        let is_product = table.column("value").next().is_some();
        let (key, what) =
            if is_product { ("value", "multiplicities") } else { ("dimension", "dimensions") };
        let size = |cell: &Value| cell.fraction().cloned().unwrap_or_default();
        let rows: Vec<_> = table.weights().zip(table.column(key).map(size)).collect();
        let (through, top) = rows.iter().rev().max_by_key(|row| &row.1).ok_or_else(missing)?;
        let held = |labels: &[i64]| {
            let label =
                |(i, &label): (usize, &i64)| if self.varying.contains(&i) { 0 } else { label };
            labels.iter().enumerate().map(label).collect::<Vec<_>>()
        };
        let origin = held(through);
        let shaded = |(labels, n): &(Vec<i64>, Rational)| {
            (self.varying.iter().map(|&i| labels[i]).collect(), (n.log2() - top.log2()).exp2())
        };
        let points: Vec<Shaded> =
            rows.iter().filter(|row| held(&row.0) == origin).map(shaded).collect();
        if points.len() > MOST_CELLS {
            return Err(too_costly());
        }
        let top = top.to_i64().map_or_else(|| scientific(top, 0, 2), |n| n.to_string());
        let body = match self.varying[..] {
            [i, j] => {
                Body::Map(self.map(&group.root_system(), [i, j], &origin, &points, is_product, top))
            }
            _ => Body::Plot(self.stems(&points, top)),
        };
        let slice = (origin.len() > 2).then(|| {
            let nodes = joined(self.varying.iter().map(|i| i + 1), " and ");
            format!("along labels {nodes}, through ({})", joined(through, ", "))
        });
        let level = self.level.map(|level| format!(", level {level}")).unwrap_or_default();
        let title = format!("{}{level}", group.both_names());
        let caption = format!("{what} of the highest weights");
        Ok(Figure::plain(title, caption, Vec::from_iter(slice), body))
    }

    fn stems(&self, points: &[Shaded], top: String) -> Plot {
        let highest = points.iter().map(|point| point.0[0]).max().unwrap_or(0);
        let last = self.level.unwrap_or(highest);
        let along = |label: i64| (label + 1) as f64 / (last + 2) as f64;
        let dots: Vec<Place> =
            points.iter().map(|(labels, shade)| [along(labels[0]), *shade]).collect();
        let mut labels = vec![0, last, last / 2];
        labels.truncate(1 + last.min(2) as usize);
        let across = labels.into_iter().map(|label| (along(label), label.to_string()));
        Plot {
            curves: dots.iter().map(|&[x, y]| vec![[x, 0.0], [x, y]]).collect(),
            dots,
            ticks: [across.collect(), vec![(1.0, top), (0.0, "0".into())]],
            ..Plot::default()
        }
    }

    /// Each weight gets the cell of the points that are nearest to it within its class. The outline is
    /// that of the alcove, or at an infinite level the least such one.
    fn map(
        &self,
        system: &RootSystem,
        nodes: [usize; 2],
        origin: &[i64],
        points: &[Shaded],
        is_product: bool,
        top: String,
    ) -> Map {
        let parts = nodes.map(|i| system.components.partition_point(|part| part.nodes.end <= i));
        let comarks = |k: usize, labels: &[i64]| {
            lie::pair(&system.components[parts[k]].highest.coroot, labels)
        };
        let unit = |node: usize| Vec::from_iter((0..origin.len()).map(|i| i64::from(i == node)));
        // For each label's simple factor: the level that each label takes, and the level that is left.
        let sides = [0, 1].map(|k| {
            let steps = nodes.map(|node| comarks(k, &unit(node)));
            let used = points.iter().map(|point| lie::pair(&steps, &point.0)).max().unwrap_or(0);
            (steps, self.level.map_or(used, |level| level - comarks(k, origin)))
        });
        // Half a step of room is left around the outermost points.
        let inside = |polygon: Vec<Place>| {
            let side = |polygon: Vec<Place>, (steps, room): &([i64; 2], i64)| {
                let [a, b] = steps.map(|step| step as f64);
                clip(&polygon, |u| *room as f64 + 0.5 - a * u[0] - b * u[1])
            };
            sides.iter().fold(clip(&clip(&polygon, |u| u[0] + 0.5), |u| u[1] + 0.5), side)
        };
        let gram = nodes.map(|i| system.weight_as_point(&identity(origin.len())[i]));
        let gram = gram.map(|point| nodes.map(|j| point[j].to_f64()));
        let (right, tilt) = (gram[0][0].sqrt(), gram[0][1] / gram[0][0].sqrt());
        let flat =
            |u: &Place| [right * u[0] + tilt * u[1], (gram[1][1] - tilt * tilt).sqrt() * u[1]];
        let outline = inside(square(2.0 * (sides[0].1 + sides[1].1) as f64 + 4.0));
        let extent = |i: usize, pick: fn(f64, f64) -> f64| {
            outline.iter().map(|u| flat(u)[i]).fold(0.0, pick)
        };
        let least = [0, 1].map(|i| extent(i, f64::min));
        let size = [0, 1].map(|i| extent(i, f64::max) - least[i]);
        let place = |u: &Place| [0, 1].map(|i| (flat(u)[i] - least[i]) / size[0].max(size[1]));
        let (cell, mut triangles) = (cell(system, nodes, is_product, flat), Vec::new());
        for (labels, shade) in points {
            let own =
                inside(cell.iter().map(|u| [0, 1].map(|i| u[i] + labels[i] as f64)).collect());
            triangles.extend(fan(&own).map(|corners| corners.map(|u| (place(&u), *shade))));
        }
        let corner = |u: &Place| {
            let mut labels = rationals(origin);
            for k in (0..2).filter(|&k| u[k] > -0.4) {
                labels[nodes[k]] = Rational::new(sides[k].1, sides[k].0[k]);
            }
            (place(u), format!("({})", joined(labels, ", ")))
        };
        Map {
            size: size.map(|side| side / size[0].max(size[1])),
            corners: outline.iter().map(corner).collect(),
            walls: Vec::new(),
            triangles,
            signed: false,
            ends: ["0".into(), top],
        }
    }
}

fn square(reach: f64) -> Vec<Place> {
    vec![[-reach, -reach], [reach, -reach], [reach, reach], [-reach, reach]]
}

/// The points that are nearer to 0 than to any other weight of the plane. The summands of a product
/// differ by sums of roots, so there only those count.
fn cell(
    system: &RootSystem,
    nodes: [usize; 2],
    is_product: bool,
    flat: impl Fn(&Place) -> Place,
) -> Vec<Place> {
    let (inverse, reach) = (system.inverse_cartan(), system.rank() as i64 + 1);
    let over_roots = nodes.map(|node| inverse[node].clone());
    let steps = (-reach..=reach).flat_map(|a| (-reach..=reach).map(move |b| [a, b]));
    let is_step = |step: &[i64; 2]| {
        !is_product || combine(&rationals(step), &over_roots).iter().all(Rational::is_integer)
    };
    steps.filter(is_step).fold(square(4.0 * reach as f64), |cell, step| {
        let [x, y] = flat(&step.map(|label| label as f64));
        clip(&cell, |u| (x * x + y * y) / 2.0 - x * flat(u)[0] - y * flat(u)[1])
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kinds::tests::read;

    fn body(fields: &str) -> Body {
        let scene = Multiplicities::of(&read(&format!("fusion|{fields}")), 0).unwrap();
        scene.paint(Resolution::Screen, &Progress::new()).unwrap().body
    }

    fn area(corners: &[Place]) -> f64 {
        let edges = corners.iter().zip(corners.iter().cycle().skip(1));
        edges.map(|(p, q)| p[0] * q[1] - p[1] * q[0]).sum::<f64>().abs() / 2.0
    }

    /// A handle holds every weight of its class, so little of the alcove is left bare.
    #[test]
    fn the_cells_tile_the_alcove() {
        for fields in [
            "A2|level 12|genus 1",
            "G2|level 14",
            "B2|level 9|genus 1",
            "D2|level 8",
            "A3|level 9|genus 1",
        ] {
            let Body::Map(map) = body(&format!("group {fields}")) else { panic!("{fields}") };
            let cells: f64 =
                map.triangles.iter().map(|own| area(&own.map(|corner| corner.0))).sum();
            let share = cells / area(&Vec::from_iter(map.corners.iter().map(|corner| corner.0)));
            assert!((0.8..1.000_001).contains(&share), "{fields}: {share}");
        }
    }

    /// 2 ⊗ 2 ⊗ 2 = 2·2 ⊕ 4.
    #[test]
    fn rank_1_has_a_stem_for_each_summand() {
        let Body::Plot(plot) = body("group A1|weights 1 x3") else { panic!() };
        assert_eq!(plot.dots, [[0.4, 1.0], [0.8, 0.5]]);
    }
}
