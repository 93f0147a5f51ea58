//! Answers about multiple Bernoulli series.

use super::SeriesValue;
use crate::error::{Error, Result};
use crate::exact::Formula;
use crate::exact::polytope::facets;
use crate::problem::moving::Movable;
use crate::problem::{Answer, Bases, Engine, Number, Problem};
use crate::progress::{Cost, Progress};
use crate::residue::Workload;
use crate::theory::series::Continuity;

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
    let load = Workload { topes, ..bases.sum.workload() };
    let cost = match request.contributions {
        true => {
            bases.contributions_cost()?
                + bases.sum.series().cost_of(Workload { points: 0.0, ..load })?
        }
        false => bases.sum.series().cost_of(load)?,
    };
    Ok(cost + problem.step_cost()?)
}

pub(super) fn answer(
    question: &SeriesValue,
    problem: &Problem,
    progress: &Progress,
) -> Result<Answer> {
    let (bases, request) = (Bases::of(problem)?, &problem.request);
    let (series, at) = (bases.sum.series(), &question.at[..]);
    let mut answer = Answer::empty(problem, Engine::Residue.name());
    answer.basis = Some(bases.kind().name());
    let value = if request.contributions {
        answer.add_contributions(bases.contributions(progress)?)
    } else {
        series.weighted_sum(&[(1, at.to_vec())], progress)?
    };
    answer.add_value("value", Number::new(value, 0, request));

    let names = question.variables(&problem.writer(), 0);
    let side = match &names[..] {
        [only] => format!("from larger {only}"),
        all => format!("from larger {}", all.join(", then larger ")),
    };
    let continuity = series.continuity(at, progress)?;
    if continuity != Continuity::Continuous {
        let singular = continuity == Continuity::Singular;
        answer.note(format!(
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
    let mut jump = None;
    if request.polynomial || request.jump_to.is_some() {
        let tope = series.tope(at, &[]);
        let polynomial = series.polynomial(&tope, progress)?;
        if let Some(other) = &request.jump_to {
            let difference = &series.polynomial(&series.tope(other, &[]), progress)? - &polynomial;
            jump = Some(formula(difference, Vec::new()));
        }
        if request.polynomial {
            let walls = series.arrangement.walls(progress)?;
            if walls.iter().any(|wall| crate::exact::matrix::dot(&wall.normal, at).is_integer()) {
                answer.note(format!(
                    "The point lies on a wall. The polynomial is that of the tope that reaches it {side}."
                ));
            }
            answer.add_polynomial(formula(
                polynomial,
                facets(series.sides(&walls, &tope), progress)?,
            ));
        }
    }
    answer.add_step_polynomial(progress)?;
    jump.into_iter().for_each(|jump| answer.add("jump", "jump", jump));
    Ok(answer)
}
