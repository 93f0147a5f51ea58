//! Answers about multiple Bernoulli series.

use super::landscape::variables;
use super::{Answer, Bases, Engine, Number, Problem};
use crate::error::{Error, Result};
use crate::exact::polytope::facets;
use crate::exact::{Formula, Rational};
use crate::moduli::series::Continuity;
use crate::progress::{Cost, Progress};
use crate::residue::Workload;

pub(super) fn cost(problem: &Problem) -> Result<Cost> {
    let (bases, request) = (Bases::of(problem)?, &problem.request);
    if request.method == Some(Engine::Summation) {
        return Err(Error::NoAnswer(
            "the summation engine gives volumes without markings and zeta values, not series. \
             Use the method residue"
                .into(),
        ));
    }
    let topes = if request.jump_to.is_some() { 2.0 } else { f64::from(request.polynomial) };
    let (contributions, step) = (request.contributions, request.step);
    bases.subject.series().cost_of(Workload {
        topes,
        contributions,
        step,
        ..bases.subject.workload()
    })
}

pub(super) fn answer(problem: &Problem, at: &[Rational], progress: &Progress) -> Result<Answer> {
    let (bases, request) = (Bases::of(problem)?, &problem.request);
    let series = bases.subject.series();
    let mut answer = Answer::empty(problem, Engine::Residue.name());
    answer.basis = Some(bases.kind());
    let value = if request.contributions {
        answer.contributions = bases.contributions(progress)?;
        answer.contributions.iter().map(|part| &part.value).sum()
    } else {
        series.weighted_sum(&[(1, at.to_vec())], progress)?
    };
    answer.number = Some(Number::new(value, 0, request));

    let names = variables(problem);
    let side = match &names[..] {
        [only] => format!("from larger {only}"),
        all => format!("from larger {}", all.join(", then larger ")),
    };
    let continuity = series.continuity(at, progress)?;
    if continuity != Continuity::Continuous {
        let singular = continuity == Continuity::Singular;
        answer.notes.push(format!(
            "The point lies on a wall where the series need not be continuous. The value is the \
             one-sided limit {side}{}.",
            if singular {
                ", without any part of the series that is concentrated on the wall"
            } else {
                ""
            }
        ));
    }
    let formula =
        |polynomial, region| Formula { region, ..Formula::plain(names.clone(), polynomial) };
    if request.polynomial || request.jump_to.is_some() {
        let tope = series.tope(at, &[]);
        let polynomial = series.polynomial(&tope, progress)?;
        if let Some(other) = &request.jump_to {
            let jump = &series.polynomial(&series.tope(other, &[]), progress)? - &polynomial;
            answer.jump = Some(formula(jump, Vec::new()));
        }
        if request.polynomial {
            let walls = series.arrangement.walls(progress)?;
            if walls.iter().any(|wall| crate::exact::matrix::dot(&wall.normal, at).is_integer()) {
                answer.notes.push(format!(
                    "The point lies on a wall. The polynomial is that of the tope that reaches it {side}."
                ));
            }
            answer.polynomial =
                Some(formula(polynomial, facets(series.sides(&walls, &tope), progress)?));
        }
    }
    if request.step {
        answer.step = Some(series.step_polynomial(names, progress)?);
    }
    Ok(answer)
}
