//! The value as a function of one point: the first of those that a problem has.

use std::collections::BTreeSet;

use super::{Field, Problem, ResidueSum};
use crate::error::{Error, Result};
use crate::exact::matrix::dot;
use crate::exact::{Affine, Rational, Vector};
use crate::input::PointWriter;
use crate::progress::{Cost, Progress};
use crate::residue::{WeightedPoint, Workload};

/// Weighted points are summed this many at a time, which bounds the memory.
const BATCH: usize = 8192;

/// A question whose answer depends on points, of which it has at least one.
pub(crate) trait Movable {
    /// The option that holds the points.
    fn field(&self) -> Field;

    /// Over the simple coroots, if there is a group.
    fn points(&self) -> &[Vector];

    /// The same problem at other points.
    fn moved(&self, problem: &Problem, points: Vec<Vector>) -> Problem;

    fn domain(&self) -> Domain;

    /// The names of the coordinates of the point with this index, as in the polynomial.
    fn variables(&self, writer: &PointWriter, index: usize) -> Vec<String>;

    /// For a picture, in ASCII: what is held fixed, and what is drawn.
    fn title_and_caption(&self, writer: &PointWriter) -> (String, String);
}

/// Where the points of a question live.
pub(crate) enum Domain {
    /// A point outside the alcove is folded into it.
    Alcove,
    /// The answer is periodic, with this basis of periods.
    Periodic(Vec<Vector>),
}

impl Domain {
    /// What a region between walls is called.
    pub fn region(&self) -> &'static str {
        if matches!(self, Self::Alcove) { "chamber" } else { "tope" }
    }
}

impl Problem {
    /// Empty if there is no point to move.
    pub(crate) fn points(&self) -> &[Vector] {
        self.question.movable().map_or(&[], Movable::points)
    }

    /// The same problem with each point changed by `change`, which is also given its index.
    pub(crate) fn map_points(&self, change: impl Fn(usize, &Vector) -> Vector) -> Self {
        let points = self.points().iter().enumerate().map(|(i, point)| change(i, point)).collect();
        self.question.movable().map_or_else(|| self.clone(), |own| own.moved(self, points))
    }

    /// The root system, if the points are in its alcove.
    pub(crate) fn alcove(&self) -> Option<crate::lie::RootSystem> {
        let folds = matches!(self.question.movable()?.domain(), Domain::Alcove);
        self.question.group().filter(|_| folds).map(|group| group.root_system())
    }
}

/// A title lists what is held fixed, or counts it if that is long.
pub(crate) fn brief(name: &str, items: Vec<String>) -> String {
    let (list, plural) = (items.join(", "), if items.len() == 1 { "" } else { "s" });
    if list.len() <= 32 {
        format!("{name}{plural} {list}")
    } else {
        format!("{} {name}{plural}", items.len())
    }
}

fn movable(problem: &Problem) -> Result<ResidueSum> {
    match problem.question.movable() {
        Some(_) => problem.residue_sum(),
        None => Err(Error::NoAnswer("this problem has no point to move".into())),
    }
}

/// What is added to the moving point, the order in τ, and the factor of the sum.
fn offsets(sum: &ResidueSum, progress: &Progress) -> Result<(Vec<WeightedPoint>, usize, Rational)> {
    match sum {
        ResidueSum::Moduli(moduli) => {
            moduli.offsets(progress).map(|(points, order)| (points, order, moduli.factor()))
        }
        ResidueSum::Points { series, factor, .. } => Ok((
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
    let sum = movable(problem)?;
    let (offsets, order, factor) = offsets(&sum, progress)?;
    let moved = |point: &Vector| -> Vec<WeightedPoint> {
        let weighted = WeightedPoint::at(match &sum {
            ResidueSum::Moduli(moduli) => moduli.system.fold(point, &[]).point,
            ResidueSum::Points { .. } => point.clone(),
        });
        offsets.iter().map(|offset| weighted.plus(offset)).collect()
    };
    let mut values = Vec::new();
    for batch in points.chunks((BATCH / offsets.len().max(1)).max(1)) {
        let sums =
            sum.series().sums(&batch.iter().map(moved).collect::<Vec<_>>(), order, progress)?;
        values.extend(sums.iter().map(|coefficients| &coefficients[order] * &factor));
    }
    Ok(values)
}

/// Of [`values_at`].
pub(crate) fn values_cost(problem: &Problem, points: &[Vector]) -> Result<Cost> {
    let sum = movable(problem)?;
    let (own, series) = (sum.workload(), sum.series());
    let (others, setup) = match &sum {
        ResidueSum::Moduli(moduli) if moduli.markings.len() > 1 => {
            (own.point_bits, moduli.points_cost())
        }
        _ => (0.0, Cost::default()),
    };
    let order = match &sum {
        ResidueSum::Moduli(moduli) => own.order - moduli.markings[0].order,
        ResidueSum::Points { .. } => 0,
    };
    let spread = points.iter().step_by(1 + points.len() / 16);
    let (count, point_bits) =
        (own.points * points.len() as f64, series.point_bits(spread) + others);
    let cost = setup + series.cost_of(Workload { points: count, point_bits, order, ..own })?;
    Ok(Cost { work: cost.work + count * 1e-5, ..cost })
}

/// The moving point is on a wall where one of these takes an integer value.
pub(crate) fn walls(problem: &Problem, progress: &Progress) -> Result<Vec<Affine>> {
    let sum = movable(problem)?;
    let (offsets, ..) = offsets(&sum, progress)?;
    let mut found = BTreeSet::new();
    for wall in sum.series().arrangement.walls(progress)? {
        progress.check()?;
        let through = |offset: &WeightedPoint| Affine {
            linear: wall.normal.clone(),
            constant: dot(&wall.normal, &offset.point).frac(),
        };
        found.extend(offsets.iter().map(through));
    }
    Ok(found.into_iter().collect())
}
