//! The values of a table, plotted against the integer that runs through its rows.

use super::{Body, Figure, Place, Plot, split};
use crate::error::{Error, Result};
use crate::problem::{Number, Problem, Row, Value};

/// Values whose sizes differ by more than this many powers of ten get a logarithmic scale.
const DECADES: f64 = 2.0;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RowValues {
    title: String,
    caption: String,
    /// One for each choice of the other heads: the running integer, and the value's decimal.
    curves: Vec<Vec<(i64, String)>>,
}

impl RowValues {
    /// `numbers` has an entry for each row.
    pub fn of<'a>(
        problem: &Problem,
        rows: &[Row],
        numbers: impl Iterator<Item = Option<&'a Number>>,
    ) -> Self {
        let (mut curves, mut line) = (Vec::<Vec<_>>::new(), None);
        for (row, number) in rows.iter().zip(numbers) {
            let Some(((last, others), number)) = row.heads.split_last().zip(number) else {
                continue;
            };
            let Value::Count(running) = last.value else { continue };
            if line.replace(others) != Some(others) {
                curves.push(Vec::new());
            }
            curves.last_mut().into_iter().for_each(|c| c.push((running, number.decimal.clone())));
        }
        curves.iter_mut().for_each(|curve| curve.sort());
        let (spec, heads) = (problem.spec(), &rows[0].heads);
        let name = problem.question.group().map(|group| format!(" for {}", group.both_names()));
        let running = heads.last().map_or("", |head| head.key);
        let each = (curves.len() > 1).then(|| format!(", a curve for each {}", heads[0].key));
        let caption = format!("value against {running}{}", each.unwrap_or_default());
        let title = format!("{}{}", spec.title, name.unwrap_or_default());
        Self { title, caption, curves }
    }

    pub(super) fn paint(&self) -> Result<Figure> {
        let all = || self.curves.iter().flatten();
        let ends = all().map(|dot| dot.0).min().zip(all().map(|dot| dot.0).max());
        let Some((first, last)) = ends.filter(|(first, last)| first < last) else {
            return Err(Error::NoAnswer("a plot needs two numbers at different integers".into()));
        };
        let size = |(mantissa, power): (f64, f64)| mantissa.abs().log10() + power;
        let sizes = || all().map(|dot| size(split(&dot.1))).filter(|size| size.is_finite());
        let top = sizes().fold(f64::MIN, f64::max);
        let logarithmic =
            all().all(|dot| split(&dot.1).0 > 0.0) && sizes().any(|s| top - s > DECADES);
        let scale = |decimal: &str| match split(decimal) {
            parts if logarithmic => size(parts) - top,
            (0.0, _) => 0.0,
            parts => parts.0.signum() * 10_f64.powf(size(parts) - top),
        };
        let scaled = || all().map(|dot| scale(&dot.1));
        let (low, high) = (scaled().fold(0.0, f64::min), scaled().fold(0.0, f64::max));
        let height = |x: f64| (x - low) / (high - low).max(f64::MIN_POSITIVE);
        let along = |running: i64| (running - first) as f64 / (last - first) as f64;
        let place = |dot: &(i64, String)| -> Place { [along(dot.0), height(scale(&dot.1))] };
        let mut across: Vec<_> = [first, last].into_iter().chain(all().map(|dot| dot.0)).collect();
        across.truncate(64);
        let by_height =
            |a: &&(i64, String), b: &&(i64, String)| scale(&a.1).total_cmp(&scale(&b.1));
        let label = |dot: &(i64, String)| {
            let (mantissa, power) = split(&dot.1);
            (place(dot)[1], format!("{mantissa:.2}e{power}"))
        };
        let extremes =
            all().max_by(by_height).into_iter().chain(all().min_by(by_height)).map(label);
        let zero = (!logarithmic).then(|| (height(0.0), "0".into()));
        let plot = Plot {
            curves: self.curves.iter().map(|curve| curve.iter().map(place).collect()).collect(),
            dots: all().map(place).collect(),
            walls: Vec::new(),
            rule: if logarithmic { 0.0 } else { height(0.0) },
            ticks: [
                across.into_iter().map(|running| (along(running), running.to_string())).collect(),
                zero.into_iter().chain(extremes).collect(),
            ],
        };
        let notes = Vec::from_iter(logarithmic.then(|| "logarithmic scale".into()));
        Ok(Figure::plain(self.title.clone(), self.caption.clone(), notes, Body::Plot(plot)))
    }
}
