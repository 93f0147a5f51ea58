//! The walls that the moving point can meet.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::chart::Chart;
use super::slice::Slice;
use crate::error::Result;
use crate::exact::matrix::apply;
use crate::exact::{Affine, Rational, Vector};
use crate::problem::moving;
use crate::progress::Progress;

/// More walls than this are neither drawn nor listed.
const MOST: usize = 400;

/// The walls that cut across a chart. Those that hold all of it are left out.
#[derive(Debug, Default)]
pub(crate) struct Walls {
    /// A wall is where one of these takes an integer value.
    families: Vec<Affine>,
    /// The point whose variables are x is Σ x_i · `frame[i]`.
    frame: Vec<Vector>,
    /// The names of the variables in which walls are reported.
    pub variables: Vec<String>,
}

/// The equation whose first coefficient is 1.
fn monic(wall: Affine) -> Affine {
    let first = wall.linear.iter().find(|x| !x.is_zero()).cloned().unwrap_or_else(Rational::one);
    let linear = wall.linear.iter().map(|x| x / &first).collect();
    Affine { linear, constant: wall.constant / first }
}

/// The walls of these families that have some of the points strictly on either side.
fn parting(families: impl Iterator<Item = Affine>, points: &[Vector]) -> Option<BTreeSet<Affine>> {
    let mut found = BTreeSet::new();
    for family in families {
        let values: Vec<_> = points.iter().map(|point| family.at(point)).collect();
        let (mut level, top) = (Rational::from(values.iter().min()?.floor()), values.iter().max()?);
        while {
            level += Rational::one();
            level < *top
        } {
            found.insert(monic(Affine { constant: &family.constant - &level, ..family.clone() }));
            if found.len() > MOST {
                return None;
            }
        }
    }
    Some(found)
}

impl Walls {
    pub(super) fn of(
        Slice { problem, index, chart, .. }: &Slice,
        progress: &Progress,
    ) -> Result<Self> {
        let mut families = moving::walls(problem, progress)?;
        families.retain(|family| !apply(&chart.axes, &family.linear).iter().all(Rational::is_zero));
        let writer = problem.writer();
        let frame = problem.frame();
        let variables = problem.question.movable().map(|own| own.variables(&writer, *index));
        Ok(Self { families, frame, variables: variables.unwrap_or_default() })
    }

    /// The walls inside the chart, as functions of its u. `None` if they are too many.
    pub(super) fn within(&self, chart: &Chart) -> Option<Vec<Affine>> {
        let corners: Vec<_> = chart.exact_corners().collect();
        Some(Vec::from_iter(parting(self.families.iter().map(|f| chart.restrict(f)), &corners)?))
    }

    /// The equations of the walls strictly between two points. `None` if they are too many.
    pub fn between(&self, from: &[Rational], to: &[Rational]) -> Option<Vec<Affine>> {
        Some(self.written(parting(self.families.iter().cloned(), &[from.to_vec(), to.to_vec()])?))
    }

    /// The equations of the walls through a point.
    pub fn through(&self, point: &[Rational]) -> Vec<Affine> {
        let wall = |family: &Affine| {
            let level = Some(family.at(point)).filter(Rational::is_integer)?;
            Some(monic(Affine { constant: &family.constant - level, ..family.clone() }))
        };
        self.written(self.families.iter().filter_map(wall).collect())
    }

    /// In the variables, with coprime integers for their coefficients.
    fn written(&self, walls: BTreeSet<Affine>) -> Vec<Affine> {
        let write = |wall: Affine| {
            let wall = monic(Affine { linear: apply(&self.frame, &wall.linear), ..wall });
            let (integers, scale): (Vec<BigInt>, _) = Rational::over_one_denominator(&wall.linear);
            let linear = integers.into_iter().map(Rational::from).collect();
            Affine { linear, constant: wall.constant * Rational::from(scale) }
        };
        walls.into_iter().map(write).collect()
    }
}
