//! The value as a function of one point: that of a series, or the first marking of a volume.

use std::collections::BTreeSet;

use super::subject::Subject;
use super::{Problem, Question, Source};
use crate::error::{Error, Result};
use crate::exact::matrix::dot;
use crate::exact::{Affine, Rational, Vector};
use crate::lie::{Coords, RootSystem};
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload};

/// Weighted points are summed this many at a time, which bounds the memory.
const BATCH: usize = 8192;

fn numbered(letter: &str, system: &RootSystem, coords: Coords) -> Vec<String> {
    let all: Vec<_> =
        (1..=system.coordinate_count(coords)).map(|i| format!("{letter}{i}")).collect();
    system.free_coordinates(&all, coords)
}

/// `a1, a2` for the first marking, `b1, b2` for the second. There is no e, which names roots.
pub(super) fn marking_variables(
    system: &RootSystem,
    coords: Coords,
    marking: usize,
) -> Vec<String> {
    const LETTERS: &str = "abcdfghjklmnpqrstuvwxy";
    let letter = &LETTERS[marking % LETTERS.len()..][..1];
    numbered(&letter.repeat(1 + marking / LETTERS.len()), system, coords)
}

/// The names of the moving point's coordinates, as in its polynomial.
pub(crate) fn variables(problem: &Problem) -> Vec<String> {
    let coords = problem.request.coords;
    match &problem.question {
        Question::Volume { group, .. } => marking_variables(&group.root_system(), coords, 0),
        Question::Series { source: Source::Group(group), .. } => {
            numbered("v", &group.root_system(), coords)
        }
        Question::Series { at, .. } => (1..=at.len()).map(|i| format!("v{i}")).collect(),
        _ => Vec::new(),
    }
}

/// The subject of a problem that has a point to move.
fn movable(problem: &Problem) -> Result<Subject> {
    match &problem.question {
        Question::Series { .. } => Subject::of(problem),
        Question::Volume { markings, .. } if !markings.is_empty() => Subject::of(problem),
        _ => Err(Error::NoAnswer("this problem has no point to move".into())),
    }
}

/// What is added to the moving point, the order in τ, and the factor of the sum.
fn offsets(
    subject: &Subject,
    progress: &Progress,
) -> Result<(Vec<WeightedPoint>, usize, Rational)> {
    match subject {
        Subject::Volume(moduli) => {
            moduli.offsets(progress).map(|(points, order)| (points, order, moduli.factor()))
        }
        Subject::Points { series, factor, .. } => Ok((
            vec![WeightedPoint::at(vec![Rational::zero(); series.frame.len()])],
            0,
            factor.clone(),
        )),
    }
}

/// The value with the point moved to each of these. A moved marking is taken as regular, so the
/// volume is 0 on the alcove's boundary.
pub(crate) fn values_at(
    problem: &Problem,
    points: &[Vector],
    progress: &Progress,
) -> Result<Vec<Rational>> {
    let subject = movable(problem)?;
    let (offsets, order, factor) = offsets(&subject, progress)?;
    let moved = |point: &Vector| -> Vec<WeightedPoint> {
        let weighted = WeightedPoint::at(match &subject {
            Subject::Volume(moduli) => moduli.system.fold(point, &[]).point,
            Subject::Points { .. } => point.clone(),
        });
        offsets.iter().map(|offset| weighted.plus(offset)).collect()
    };
    let mut values = Vec::new();
    for batch in points.chunks((BATCH / offsets.len().max(1)).max(1)) {
        let sums =
            subject.series().sums(&batch.iter().map(moved).collect::<Vec<_>>(), order, progress)?;
        values.extend(sums.iter().map(|coefficients| &coefficients[order] * &factor));
    }
    Ok(values)
}

/// Of [`values_at`].
pub(crate) fn values_cost(problem: &Problem, points: &[Vector]) -> Result<Cost> {
    let subject = movable(problem)?;
    let (own, series) = (subject.workload(), subject.series());
    let (others, setup) = match &subject {
        Subject::Volume(moduli) if moduli.markings.len() > 1 => {
            (own.point_bits, moduli.points_cost())
        }
        _ => (0.0, Cost::default()),
    };
    let order = match &subject {
        Subject::Volume(moduli) => own.order - moduli.markings[0].order,
        Subject::Points { .. } => 0,
    };
    let spread = points.iter().step_by(1 + points.len() / 16);
    let (count, point_bits) =
        (own.points * points.len() as f64, series.point_bits(spread) + others);
    let cost = setup + series.cost_of(Workload { points: count, point_bits, order, ..own })?;
    Ok(Cost { work: cost.work + count * 1e-5, ..cost })
}

/// The moving point is on a wall where one of these takes an integer value.
pub(crate) fn walls(problem: &Problem, progress: &Progress) -> Result<Vec<Affine>> {
    let subject = movable(problem)?;
    let (offsets, ..) = offsets(&subject, progress)?;
    let mut found = BTreeSet::new();
    for wall in subject.series().arrangement.walls(progress)? {
        progress.check()?;
        let through = |offset: &WeightedPoint| Affine {
            linear: wall.normal.clone(),
            constant: dot(&wall.normal, &offset.point).frac(),
        };
        found.extend(offsets.iter().map(through));
    }
    Ok(found.into_iter().collect())
}
