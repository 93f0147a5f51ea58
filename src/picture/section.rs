//! The graph or the heat map of a function of letters on a chart.

use super::chart::Chart;
use super::mesh::{self, GRID, Line, Mesh, Node};
use super::slice::Slice;
use super::{Body, Figure, Map, Place, Plot, Resolution, Walls, lattice, too_costly};
use crate::arrangement::piecewise::Workings;
use crate::error::{Error, Result};
use crate::exact::decimal::scientific;
use crate::exact::inner::{self, is_inside};
use crate::exact::{Affine, Rational, Vector};
use crate::problem::letters::Motion;
use crate::progress::Progress;

/// With fewer samples than this, for a graph and for a map, a picture would mislead.
const FEWEST: [usize; 2] = [16, 45];

/// The most samples that a graph has use for.
const GRAPH: usize = 400;

pub(super) fn paint(slice: &Slice, resolution: Resolution, progress: &Progress) -> Result<Figure> {
    let Slice { motion, chart, .. } = slice;
    let budget = affordable(slice, resolution, progress)?;
    let walls = Walls::of(slice, progress)?;
    let inside = walls.within(chart);
    let mut notes = Vec::from_iter(slice.note());
    notes.extend(inside.is_none().then(|| "too many walls to draw".into()));
    notes.extend(chart.stretched.then(|| "not in true proportions".into()));
    let lines: Vec<Line> = inside.iter().flatten().map(line).collect();
    let (points, cells, is_coarse) = match chart.is_integral {
        true => lattice::samples(chart, budget),
        false => samples(chart, &lines, budget),
    };
    notes.extend(is_coarse.then(|| "sampled coarsely".into()));
    let values = motion.lettering.values(&motion.request, progress)(&points, is_off_bounds(slice))?;
    let (shades, range) = shades(&values, progress)?;
    notes.extend(range.iter().all(Rational::is_zero).then(|| "0 at every sample".into()));
    let body = match chart.axes.len() {
        1 => Body::Plot(graph(slice, &lines, &cells, &shades, &range)),
        _ => Body::Map(map(slice, &lines, &cells, &shades, &range)),
    };
    let (title, caption) = motion.words.clone();
    Ok(Figure { title, caption, notes, walls, body })
}

/// The points of a mesh that follows the walls, its cells, and whether the walls were too many for that.
fn samples(chart: &Chart, lines: &[Line], budget: usize) -> (Vec<Vector>, Vec<Vec<Node>>, bool) {
    let topes = match chart.axes.len() {
        1 => segments(lines, budget / 2),
        _ => mesh::topes(&chart.corners(), lines, budget / 6),
    };
    let is_coarse = topes.is_none();
    let mesh = finest(&topes.unwrap_or_else(|| vec![chart.corners()]), budget);
    (mesh.samples.iter().map(|sample| point(chart, sample)).collect(), mesh.cells, is_coarse)
}

/// A point of the chart that is nothing special.
fn typical(chart: &Chart) -> Vector {
    let corners = chart.corners();
    let mean = |i: usize| corners.iter().map(|u| u[i]).sum::<f64>() / corners.len() as f64;
    let inner = point(chart, &[0, 1].map(|i| (mean(i) * GRID as f64) as i64 + 7 * i as i64));
    if chart.is_integral { inner.iter().map(|x| x.floor().into()).collect() } else { inner }
}

/// A slice may lie in a side of the alcove, and then shows the volumes of that face.
fn is_off_bounds(Slice { motion, chart, .. }: &Slice) -> bool {
    is_inside(&motion.lettering.sides(), &typical(chart))
}

fn point(chart: &Chart, sample: &[i64; 2]) -> Vector {
    chart.point(&sample.map(|k| Rational::new(k, GRID)))
}

/// The number of samples that the resolution pays for.
fn affordable(slice: &Slice, resolution: Resolution, progress: &Progress) -> Result<usize> {
    let Slice { motion, chart, .. } = slice;
    let too_few = || Error::NoAnswer("this slice has too few integer points".into());
    let typical = match chart.is_integral {
        true => lattice::samples(chart, GRAPH).0.pop().ok_or_else(too_few)?,
        false => typical(chart),
    };
    let Motion { lettering, request, .. } = motion;
    let (fewest, are_inside) = (FEWEST[chart.axes.len() - 1], is_off_bounds(slice));
    let mut count = if chart.axes.len() == 1 { GRAPH } else { resolution.samples() };
    loop {
        let workings =
            Workings { count: count as f64, typical: Some(typical.clone()), ..Workings::default() };
        if resolution.affords(lettering.estimate(&workings, are_inside, request, progress)?.cost) {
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
    Slice { motion, chart, .. }: &Slice,
    lines: &[Line],
    cells: &[Vec<Node>],
    shades: &[f64],
    [low, high]: &[Rational; 2],
) -> Map {
    let projection = chart.projection();
    let corner =
        |(&u, exact): (&Place, &Vector)| (projection.place(u), motion.label(&chart.point(exact)));
    let chords = lines.iter().filter_map(|line| line.chord(&chart.corners()));
    let triangle =
        |cell: &Vec<Node>| [0, 1, 2].map(|i| (projection.place(cell[i].0), shades[cell[i].1]));
    let (signed, top) = (low.is_negative(), low.abs().max(high.clone()));
    Map {
        size: projection.size,
        corners: chart.corners().iter().zip(&chart.outline).map(corner).collect(),
        walls: chords.map(|ends| ends.map(|u| projection.place(u))).collect(),
        triangles: cells.iter().map(triangle).collect(),
        signed,
        ends: [rounded(&if signed { -&top } else { Rational::zero() }), rounded(&top)],
    }
}

fn graph(
    Slice { motion, chart, .. }: &Slice,
    lines: &[Line],
    cells: &[Vec<Node>],
    shades: &[f64],
    [low, high]: &[Rational; 2],
) -> Plot {
    let bottom = shades.iter().copied().fold(0.0, f64::min);
    let span = (shades.iter().copied().fold(0.0, f64::max) - bottom).max(f64::MIN_POSITIVE);
    let height = |shade: f64| (shade - bottom) / span;
    let curve = |run: &Vec<Node>| run.iter().map(|(u, i)| [u[0], height(shades[*i])]).collect();
    let mut curves: Vec<Vec<Place>> = cells.iter().map(curve).collect();
    let dots = if chart.is_integral { std::mem::take(&mut curves).concat() } else { Vec::new() };
    let along = |k: i32| {
        let u = Rational::new(k, 4);
        let u = if chart.is_integral { inner::rounded(&u, &chart.lengths()[0]) } else { u };
        (u.to_f64(), motion.label(&chart.point(&[u])))
    };
    let extremes = [(1.0, high), (0.0, low)].into_iter().filter(|(_, value)| !value.is_zero());
    let heights = extremes.map(|(y, value)| (y, rounded(value))).chain([(height(0.0), "0".into())]);
    Plot {
        curves,
        dots,
        walls: crossings(lines),
        rule: height(0.0),
        ticks: [[0, 4, 2, 1, 3].map(along).to_vec(), heights.collect()],
    }
}
