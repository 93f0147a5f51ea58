//! The samples of a picture whose letters are integers.

use super::chart::{Chart, rough};
use super::mesh::{Node, clip, fan};
use crate::exact::{Rational, Vector};

/// At most `budget` integer points of a chart, with the cells that each gives its value to: itself
/// on a line, and the triangles of a square in a plane. Also tells whether some are left out.
pub(super) fn samples(chart: &Chart, budget: usize) -> (Vec<Vector>, Vec<Vec<Node>>, bool) {
    let lengths: Vec<_> =
        chart.lengths().iter().map(|x| x.to_i64().unwrap_or(i64::MAX - 1).max(1)).collect();
    let count =
        |step: i64| lengths.iter().map(|length| (length / step + 1) as f64).product::<f64>();
    // A step that is prime to the periods meets every residue class.
    let mut step = 1_i64;
    while count(step) > budget as f64 {
        step += 1 + step / 8;
        step =
            (step..).find(|step| [2, 3, 5].iter().all(|prime| step % prime != 0)).unwrap_or(step);
    }
    let along =
        |i: usize| (0..=lengths.get(i).map_or(0, |length| length / step)).map(move |k| k * step);
    let (mut points, mut cells) = (Vec::new(), Vec::new());
    for place in along(0).flat_map(|x| along(1).map(move |y| [x, y])) {
        let u: Vector =
            place.iter().zip(&lengths).map(|(&k, &length)| Rational::new(k, length)).collect();
        if !chart.allows(&u) {
            continue;
        }
        let (number, middle) = (points.len(), rough(&u));
        points.push(chart.point(&u));
        let [_, height] = lengths[..] else {
            cells.push(vec![(middle, number)]);
            continue;
        };
        let half = [lengths[0], height].map(|length| step as f64 / (2.0 * length as f64));
        let corner = |[x, y]: [f64; 2]| [middle[0] + x * half[0], middle[1] + y * half[1]];
        let mut square = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(corner).to_vec();
        let outline = chart.corners();
        for (p, q) in outline.iter().zip(outline.iter().cycle().skip(1)) {
            square =
                clip(&square, |u| (q[0] - p[0]) * (u[1] - p[1]) - (q[1] - p[1]) * (u[0] - p[0]));
        }
        cells.extend(fan(&square).map(|corners| corners.map(|u| (u, number)).to_vec()));
    }
    (points, cells, step > 1)
}
