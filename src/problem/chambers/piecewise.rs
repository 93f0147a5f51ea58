//! All chambers of the alcove, or all topes of one period, each with its polynomial.
//!
//! A polynomial is interpolated from exact values in its chamber. That takes the other markings as
//! numbers, however many they are and wherever they lie.

use std::collections::HashSet;
use std::sync::Arc;

use super::WallSystem;
use crate::arrangement::{Approach, Tope};
use crate::error::{Error, Result};
use crate::exact::inner::{is_inside, simple_point};
use crate::exact::interpolation::SimplexGrid;
use crate::exact::matrix::identity;
use crate::exact::polytope::facets;
use crate::exact::{Affine, Formula, Rational, Vector};
use crate::problem::moving::{values_at, values_cost};
use crate::problem::{Answer, Problem, Table, Value};
use crate::progress::{Cost, Progress};
use crate::residue::monomial_count;
use crate::theory::route::RESIDUE;

/// Longer lists are not made.
const MOST_CHAMBERS: usize = 600;

/// The chambers, before their polynomials are known.
pub(crate) struct ChamberList {
    system: WallSystem,
    /// The facets of each, and a grid inside it. Its corner is a simple point.
    chambers: Vec<(Vec<Affine>, SimplexGrid)>,
}

/// One chamber with its polynomial.
pub(crate) struct Case {
    /// A simple point of it, as the problem holds its points.
    pub point: Vector,
    pub formula: Arc<Formula>,
}

/// The value as a piecewise polynomial in the moving point.
pub(crate) struct Piecewise {
    system: WallSystem,
    pub cases: Vec<Case>,
}

/// The coarsest grid with a power of 2 over the corner's denominator that fits into the chamber.
fn grid(sides: &[Affine], corner: Vector, degree: u32) -> SimplexGrid {
    let mut step = Rational::new(1, Rational::over_one_denominator(&corner).1);
    let fits = |step: &Rational, i: usize| {
        let mut far = corner.clone();
        far[i] += step * Rational::from(degree.max(1));
        is_inside(sides, &far)
    };
    while !(0..corner.len()).all(|i| fits(&step, i)) {
        step *= Rational::new(1, 2);
    }
    SimplexGrid { corner, step, degree }
}

impl WallSystem {
    /// Goes from chamber to chamber through their walls.
    pub fn chambers(self, progress: &Progress) -> Result<ChamberList> {
        let too_many = || Error::Limit(format!("it would have more than {MOST_CHAMBERS} entries."));
        if self.families.len() > 4 * MOST_CHAMBERS {
            return Err(too_many());
        }
        let exponents = self.problem.residue_sum()?.series().arrangement.exponents.clone();
        let degree =
            exponents.into_iter().map(i64::from).sum::<i64>().clamp(0, u32::MAX.into()) as u32;
        let directions = identity(self.variables.len());
        let start = Approach { point: simple_point(&self.bounds, progress)?, directions };
        let mut waiting = vec![Tope::around(&self.families, &start)];
        let (mut seen, mut chambers) = (HashSet::<Tope>::from_iter(waiting.clone()), Vec::new());
        while let Some(tope) = waiting.pop() {
            let sides =
                facets(self.bounds.iter().cloned().chain(tope.sides()).collect(), progress)?;
            let inner =
                sides.iter().filter(|side| !self.bounds.iter().any(|b| b.has_side_of(side)));
            waiting
                .extend(inner.map(|side| tope.beyond(side)).filter(|new| seen.insert(new.clone())));
            if seen.len() > MOST_CHAMBERS {
                return Err(too_many());
            }
            let grid = grid(&sides, simple_point(&sides, progress)?, degree);
            chambers.push((sides, grid));
        }
        chambers.sort_by(|a, b| a.1.corner.cmp(&b.1.corner));
        Ok(ChamberList { system: self, chambers })
    }
}

impl ChamberList {
    /// The problem that has the moving point first, and at the corner of this grid.
    fn sampled(&self, grid: &SimplexGrid) -> Problem {
        self.system
            .problem
            .led_by(self.system.index)
            .with_point(0, &self.system.point(&grid.corner))
    }

    /// A point in the grid's simplex that is not on the grid.
    fn spare(grid: &SimplexGrid) -> Vector {
        grid.corner.iter().map(|x| x + &grid.step / Rational::from(4)).collect()
    }

    /// Of [`polynomials`](Self::polynomials).
    pub fn cost(&self) -> Result<Cost> {
        let (_, grid) = &self.chambers[self.chambers.len() / 2];
        let (degree, count) = (f64::from(grid.degree), self.chambers.len() as f64);
        let points = monomial_count(grid.corner.len(), grid.degree.into());
        let some = vec![self.system.point(&Self::spare(grid)); points.min(1000.0) as usize];
        let values = values_cost(&self.sampled(grid), &some)?;
        let bits = degree * (degree.max(2.0).log2() - grid.step.log2());
        let algebra = points * degree * (2e-6 + bits * 2e-9) + points * bits * bits * 1e-10;
        let algebra = Cost { work: algebra, bytes: 0.0 }.on_one_thread().work;
        let work = count * (values.work * points / some.len() as f64 + algebra);
        Ok(Cost { work, bytes: values.bytes + (count + 4.0) * points * (150.0 + bits) })
    }

    /// Each is tested at one more point than it was made from.
    pub fn polynomials(self, progress: &Progress) -> Result<Piecewise> {
        progress.begin("polynomials", self.chambers.len() as u64, "chambers");
        let mut cases = Vec::new();
        for (region, grid) in &self.chambers {
            let spare = Self::spare(grid);
            let points = grid.points().into_iter().chain([spare.clone()]);
            let points: Vec<_> = points.map(|x| self.system.point(&x)).collect();
            let mut values = values_at(&self.sampled(grid), &points, &progress.aside())?;
            let (expected, polynomial) = (values.pop(), grid.interpolate(&values, progress)?);
            if expected != Some(polynomial.at(&spare)) {
                let reason =
                    "the values in a chamber are no polynomial; please report this as a fault";
                return Err(Error::Failed(reason.into()));
            }
            let plain = Formula::plain(self.system.variables.clone(), polynomial);
            let formula = Arc::new(Formula { region: region.clone(), ..plain });
            cases.push(Case { point: self.system.point(&grid.corner), formula });
            progress.advance(1.0);
        }
        Ok(Piecewise { system: self.system, cases })
    }
}

impl Piecewise {
    /// The case whose chamber holds this point, or is reached from it.
    pub fn place_of(&self, point: &[Rational]) -> Option<usize> {
        let approach = self.system.approach(point);
        let holds = |side: &Affine| !num_traits::Signed::is_negative(&approach.affine_floor(side));
        self.cases.iter().position(|case| case.formula.region.iter().all(holds))
    }

    /// An answer whose table has a row for each case. The problem may have the point anywhere.
    pub fn answer(&self, problem: &Problem) -> Answer {
        let problem = &problem.with(self.system.problem.request.clone());
        let (mut answer, writer) = (Answer::empty(problem, RESIDUE), problem.writer());
        let row = |Case { point, formula }: &Case| {
            let point = Value::list(writer.vector(point));
            vec![point, Value::Formula(formula.clone()), Value::Inequalities(formula.clone())]
        };
        let columns = [("point", "point"), ("polynomial", "polynomial"), ("inequalities", "where")];
        let columns = columns.map(|(key, label)| (key, label.to_owned())).into();
        answer.add(
            "chambers",
            "chambers",
            Table { columns, rows: self.cases.iter().map(row).collect() },
        );
        let names = self.system.variables.join(", ");
        answer.note(match (problem.alcove(), problem.points().len()) {
            (None, _) => format!("The point ({names}) runs over one period, off the walls."),
            (_, 1) => format!("The marking ({names}) runs over the alcove, off the walls."),
            _ => format!(
                "Marking {} is ({names}), and runs over the alcove, off the walls. The others stay as given.",
                self.system.index + 1
            ),
        });
        answer
    }
}
