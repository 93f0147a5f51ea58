//! The graph or the heat map of a function of a point on a chart.

use super::chart::Chart;
use super::mesh::{self, GRID, Line, Mesh};
use super::slice::Slice;
use super::{Body, Figure, Map, Place, Plot, Resolution, Walls, too_costly};
use crate::error::Result;
use crate::exact::decimal::scientific;
use crate::exact::{Affine, Rational, Vector};
use crate::input::PointWriter;
use crate::problem::moving::{values_at, values_cost};
use crate::progress::Progress;

/// With fewer samples than this, for a graph and for a map, a picture would mislead.
const FEWEST: [usize; 2] = [16, 45];

/// The most samples that a graph has use for.
const GRAPH: usize = 400;

/// A picture must not crowd out the answer's own memory.
const BYTES: f64 = 5e8;

pub(super) fn paint(slice: &Slice, resolution: Resolution, progress: &Progress) -> Result<Figure> {
    let (chart, writer) = (&slice.chart, slice.problem.writer());
    let flat = chart.axes.len() == 2;
    let budget = affordable(slice, resolution)?;
    let walls = Walls::of(slice, progress)?;
    let inside = walls.within(chart);
    let mut notes = Vec::from_iter(held(slice));
    notes.extend(inside.is_none().then(|| "too many walls to draw".into()));
    notes.extend(chart.stretched.then(|| "not in true proportions".into()));
    let lines: Vec<Line> = inside.iter().flatten().map(line).collect();
    let topes = if flat {
        mesh::topes(chart.corners(), &lines, budget / 6)
    } else {
        segments(&lines, budget / 2)
    };
    notes.extend(topes.is_none().then(|| "sampled coarsely".into()));
    let mesh = finest(&topes.unwrap_or_else(|| vec![chart.corners().to_vec()]), budget);
    let points: Vec<Vector> = mesh.samples.iter().map(|sample| point(chart, sample)).collect();
    let values = values_at(&slice.problem, &points, progress)?;
    let (shades, range) = shades(&values, progress)?;
    notes.extend(range.iter().all(Rational::is_zero).then(|| "0 at every sample".into()));
    let body = if flat {
        Body::Map(map(&writer, chart, &lines, &mesh, &shades, &range))
    } else {
        Body::Plot(graph(&writer, chart, &lines, &mesh, &shades, &range))
    };
    let words =
        slice.problem.question.movable().map(|own| own.title_and_caption(&writer, slice.index));
    let (title, caption) = words.unwrap_or_default();
    Ok(Figure { title, caption, notes, walls, body })
}

fn point(chart: &Chart, sample: &[i64; 2]) -> Vector {
    chart.point(&sample.map(|k| Rational::new(k, GRID)))
}

/// The number of samples that the resolution pays for.
fn affordable(slice: &Slice, resolution: Resolution) -> Result<usize> {
    let chart = &slice.chart;
    let typical = point(chart, &[GRID / 3, GRID / 5]);
    let fewest = FEWEST[chart.axes.len() - 1];
    let mut count = if chart.axes.len() == 1 { GRAPH } else { resolution.samples() };
    loop {
        let cost = values_cost(&slice.problem, &vec![typical.clone(); count])?;
        if cost.work <= resolution.work() && cost.bytes <= BYTES {
            return Ok(count);
        } else if count == fewest {
            return Err(too_costly());
        }
        count = (count * 2 / 3).max(fewest);
    }
}

/// A wall's coefficients may be too large for doubles, but their ratios are not.
fn line(wall: &Affine) -> Line {
    let largest = wall.linear.iter().map(Rational::abs).max().unwrap_or_else(Rational::one);
    let scaled = |x: Option<&Rational>| x.map_or(0.0, |x| (x / &largest).to_f64());
    Line([wall.linear.first(), wall.linear.get(1), Some(&wall.constant)].map(scaled))
}

fn crossings(lines: &[Line]) -> Vec<f64> {
    let mut places: Vec<f64> = lines.iter().map(|Line([a, _, c])| -c / a).collect();
    places.sort_by(f64::total_cmp);
    places
}

fn segments(lines: &[Line], most: usize) -> Option<Vec<Vec<Place>>> {
    let ends = [vec![0.0], crossings(lines), vec![1.0]].concat();
    let segment = |pair: &[f64]| vec![[pair[0], 0.0], [pair[1], 0.0]];
    (lines.len() < most).then(|| ends.windows(2).map(segment).collect())
}

fn finest(topes: &[Vec<Place>], budget: usize) -> Mesh {
    let mut density =
        if topes[0].len() == 2 { budget as f64 } else { (2.0 * budget as f64).sqrt() };
    loop {
        let mesh = Mesh::new(topes, density);
        if mesh.samples.len() <= budget || density < 1.0 {
            return mesh;
        }
        density *= 0.88;
    }
}

/// Each value over the largest in size, and the least and the greatest of the values and 0.
/// The values may lie far outside the range of doubles; the logarithms of their ratios do not.
fn shades(values: &[Rational], progress: &Progress) -> Result<(Vec<f64>, [Rational; 2])> {
    progress.check()?;
    let sizes: Vec<f64> = values.iter().map(Rational::log2).collect();
    let top = sizes.iter().copied().fold(f64::MIN, f64::max);
    let sign = |value: &Rational| if value.is_negative() { -1.0 } else { 1.0 };
    let shades: Vec<f64> =
        values.iter().zip(sizes).map(|(x, size)| sign(x) * (size - top).exp2()).collect();
    let extreme = |side: f64| {
        let on_side = values.iter().zip(&shades).filter(|(_, shade)| side * **shade > 0.0);
        let furthest = on_side.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        furthest.map_or_else(Rational::zero, |(value, _)| value.clone())
    };
    let range = [-1.0, 1.0].map(extreme);
    Ok((shades, range))
}

/// Two digits are all that the samples tell of an extreme value.
fn rounded(value: &Rational) -> String {
    scientific(value, 0, 2)
}

fn map(
    writer: &PointWriter,
    chart: &Chart,
    lines: &[Line],
    mesh: &Mesh,
    shades: &[f64],
    [low, high]: &[Rational; 2],
) -> Map {
    let projection = chart.projection();
    let corner =
        |(&u, exact): (&Place, Vector)| (projection.place(u), writer.label(&chart.point(&exact)));
    let chords = lines.iter().filter_map(|line| line.chord(chart.corners()));
    let triangle = |cell: &Vec<mesh::Node>| {
        [0, 1, 2].map(|i| (projection.place(cell[i].0), shades[cell[i].1]))
    };
    let (signed, top) = (low.is_negative(), low.abs().max(high.clone()));
    Map {
        size: projection.size,
        corners: chart.corners().iter().zip(chart.exact_corners()).map(corner).collect(),
        walls: chords.map(|ends| ends.map(|u| projection.place(u))).collect(),
        triangles: mesh.cells.iter().map(triangle).collect(),
        signed,
        ends: [rounded(&if signed { -&top } else { Rational::zero() }), rounded(&top)],
    }
}

fn graph(
    writer: &PointWriter,
    chart: &Chart,
    lines: &[Line],
    mesh: &Mesh,
    shades: &[f64],
    [low, high]: &[Rational; 2],
) -> Plot {
    let bottom = shades.iter().copied().fold(0.0, f64::min);
    let span = (shades.iter().copied().fold(0.0, f64::max) - bottom).max(f64::MIN_POSITIVE);
    let height = |shade: f64| (shade - bottom) / span;
    let curve =
        |run: &Vec<mesh::Node>| run.iter().map(|(u, i)| [u[0], height(shades[*i])]).collect();
    let along = |k: i32| (f64::from(k) / 4.0, writer.label(&chart.point(&[Rational::new(k, 4)])));
    let extremes = [(1.0, high), (0.0, low)].into_iter().filter(|(_, value)| !value.is_zero());
    let heights = extremes.map(|(y, value)| (y, rounded(value))).chain([(height(0.0), "0".into())]);
    Plot {
        curves: mesh.cells.iter().map(curve).collect(),
        dots: Vec::new(),
        walls: crossings(lines),
        rule: height(0.0),
        ticks: [[0, 4, 2, 1, 3].map(along).to_vec(), heights.collect()],
    }
}

/// Which slice this is, in rank 3 and up.
fn held(Slice { chart, varying, .. }: &Slice) -> Option<String> {
    let what = if chart.periodic { "periods" } else { "coweights" };
    match varying[..] {
        [i, j] if chart.origin.len() > 2 => Some(format!("along {what} {} and {}", i + 1, j + 1)),
        _ => None,
    }
}
