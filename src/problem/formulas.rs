//! The step polynomial of an answer, and the polynomials of its single bases.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::{Answer, Contribution, Problem, ResidueSum, Value};
use crate::arrangement::{DiagonalBasis, Oriented};
use crate::error::Result;
use crate::exact::{Formula, Polynomial, Rational, Vector};
use crate::progress::{Cost, Progress};
use crate::residue::{Workload, monomial_count};
use crate::theory::series::Series;
use crate::theory::volume::VariableVolume;

/// How many bases stand for all in an estimate.
const SAMPLE: u64 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FormulaKind {
    /// The polynomial on the tope or the chamber of the points.
    Tope,
    Step,
}

enum FormulaSource {
    Series(Box<Series>, Vector),
    Volume(Box<VariableVolume>),
}

/// The value as a function of the problem's points: all of it, or what one basis adds.
pub(crate) struct Formulas {
    source: FormulaSource,
    variables: Vec<String>,
}

impl Formulas {
    /// `None` if the problem has no points.
    pub fn of(problem: &Problem) -> Result<Option<Self>> {
        let (Some(movable), points) = (problem.question.movable(), problem.points()) else {
            return Ok(None);
        };
        let source = match problem.residue_sum()? {
            ResidueSum::Points { series, .. } => {
                FormulaSource::Series(series.into(), points[0].clone())
            }
            ResidueSum::Moduli(moduli) => {
                FormulaSource::Volume(moduli.in_variables(points.len())?.into())
            }
        };
        let writer = problem.writer();
        let variables = (0..points.len()).flat_map(|j| movable.variables(&writer, j)).collect();
        Ok(Some(Self { source, variables }))
    }

    fn series(&mut self) -> &mut Series {
        match &mut self.source {
            FormulaSource::Series(series, _) => series,
            FormulaSource::Volume(volume) => &mut volume.moduli.series,
        }
    }

    /// From now on only this ordered basis counts.
    pub fn restrict(&mut self, basis: &[Oriented]) -> &Self {
        let own = &mut self.series().basis;
        *own = own.only(basis);
        self
    }

    pub fn formula(&self, kind: FormulaKind, progress: &Progress) -> Result<Formula> {
        let names = self.variables.clone();
        let polynomial = match (&self.source, kind) {
            (FormulaSource::Series(series, at), FormulaKind::Tope) => {
                series.polynomial(&series.tope(at, &[]), progress)?
            }
            (FormulaSource::Volume(volume), FormulaKind::Tope) => volume.polynomial(progress)?,
            (FormulaSource::Series(series, _), _) => {
                return series.step_polynomial(names, progress);
            }
            (FormulaSource::Volume(volume), _) => return volume.step_polynomial(names, progress),
        };
        Ok(Formula::plain(names, polynomial))
    }

    pub fn cost(&self, kind: FormulaKind) -> Result<Cost> {
        let step = kind == FormulaKind::Step;
        match &self.source {
            FormulaSource::Series(series, at) => {
                let (topes, point_bits) = (f64::from(!step), series.point_bits([at]));
                series.cost_of(Workload { topes, step, point_bits, ..Workload::default() })
            }
            FormulaSource::Volume(volume) if step => volume.step_cost(),
            FormulaSource::Volume(volume) => volume.polynomial_cost(),
        }
    }

    /// The memory in which a formula is kept and written out.
    fn bytes(&mut self, kind: FormulaKind) -> Result<f64> {
        let degree = self.series().arrangement.exponents.iter().map(|&s| i64::from(s)).sum::<i64>();
        let (width, degree) = (self.variables.len(), degree.max(0));
        Ok(match kind {
            FormulaKind::Tope => {
                monomial_count(width, degree) * (150 + 4 * (width + degree as usize)) as f64
            }
            FormulaKind::Step => {
                self.cost(kind)?.bytes - self.series().cost_of(Workload::default())?.bytes
            }
        })
    }
}

fn constant(value: &Rational) -> Formula {
    Formula::plain(Vec::new(), Polynomial::constant(0, value.clone()))
}

impl Problem {
    fn formula_kinds(&self) -> impl Iterator<Item = FormulaKind> {
        let (tope, step) = (self.request.polynomial, self.request.step);
        tope.then_some(FormulaKind::Tope).into_iter().chain(step.then_some(FormulaKind::Step))
    }

    /// Of [`Answer::add_step_polynomial`].
    pub(crate) fn step_cost(&self) -> Result<Cost> {
        let formulas = if self.request.step { Formulas::of(self)? } else { None };
        formulas.map_or(Ok(Cost::default()), |formulas| formulas.cost(FormulaKind::Step))
    }

    /// Gives each contribution the formulas that are asked for.
    pub(super) fn add_formulas(
        &self,
        bases: &DiagonalBasis,
        contributions: &mut [Contribution],
        progress: &Progress,
    ) -> Result<()> {
        for kind in self.formula_kinds() {
            let mut formulas = Formulas::of(self)?;
            progress.begin("polynomials of the bases", contributions.len() as u64, "bases");
            for (basis, own) in bases.stream(0).zip(&mut *contributions) {
                let formula = Some(Arc::new(match &mut formulas {
                    Some(formulas) => formulas.restrict(&basis).formula(kind, &progress.aside())?,
                    None => constant(&own.value),
                }));
                match kind {
                    FormulaKind::Tope => own.polynomial = formula,
                    FormulaKind::Step => own.step_polynomial = formula,
                }
                progress.advance(1.0);
            }
        }
        Ok(())
    }

    /// Of [`add_formulas`](Self::add_formulas).
    pub(super) fn formulas_cost(&self, bases: &DiagonalBasis) -> Result<Cost> {
        let (mut total, count) = (Cost::default(), bases.count().to_f64().unwrap_or(f64::MAX));
        for kind in self.formula_kinds() {
            let Some(mut formulas) = Formulas::of(self)? else { break };
            let sample: Vec<_> = (0..SAMPLE).map(|seed| bases.sample(seed)).collect();
            let weights: f64 = sample.iter().map(|(_, weight)| weight).sum();
            for (basis, weight) in &sample {
                let (one, share) = (formulas.restrict(basis).cost(kind)?, count * weight / weights);
                // The bases take turns, and one seldom has work for a second thread.
                total.work += share * one.work * rayon::current_num_threads() as f64;
                total.bytes += share * formulas.bytes(kind)?;
            }
        }
        Ok(total)
    }
}

impl Answer {
    /// Adds the step polynomial, if it is asked for. The answer has its value already.
    pub(crate) fn add_step_polynomial(&mut self, progress: &Progress) -> Result<()> {
        if !self.problem.request.step {
            return Ok(());
        }
        let formula = match (Formulas::of(&self.problem)?, self.value()) {
            (Some(formulas), _) => formulas.formula(FormulaKind::Step, progress)?,
            (None, Some(value)) => constant(value),
            (None, None) => return Ok(()),
        };
        if !formula.region.is_empty() {
            self.note("The step polynomial holds off the walls, while each marking stays inside its alcove.");
        }
        self.add("step_polynomial", "step polynomial", Value::from(formula));
        Ok(())
    }
}
