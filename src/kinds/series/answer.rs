//! Answers about multiple Bernoulli series.

use std::rc::Rc;
use std::sync::Arc;

use super::SeriesValue;
use crate::error::Result;
use crate::exact::Formula;
use crate::exact::polytope::facets;
use crate::lie::{Family, Group};
use crate::problem::moving::Movable;
use crate::problem::{Answer, Bases, Number, Problem, Question};
use crate::progress::Progress;
use crate::theory::route::{RESIDUE, Task, cheapest};
use crate::theory::series::Continuity;
use crate::theory::series::routes::{Evaluated, ROUTES, SeriesJob};

pub(super) fn plan(
    question: Arc<SeriesValue>,
    problem: &Problem,
    progress: &Progress,
) -> Result<Task<Answer>> {
    let (request, problem) = (&problem.request, problem.clone());
    let own = (request.polynomial || request.jump_to.is_some()).then_some(&question.at);
    let job = Rc::new(SeriesJob {
        series: question.series(request)?,
        system: question.group().filter(|_| request.basis.is_none()).map(Group::root_system),
        exponents: question.exponents.clone(),
        periods: question.periods(),
        at: (!request.contributions).then(|| question.at.clone()),
        topes: own.into_iter().chain(&request.jump_to).cloned().collect(),
    });
    let bases = request.contributions.then(|| Bases::of(&problem)).transpose()?;
    let contributions = bases.as_ref().map(Bases::contributions_cost).transpose()?;
    let more = contributions.unwrap_or_default() + problem.step_cost()?;
    Ok(cheapest(ROUTES, &job, request.wish(), progress)?.within(more, move |task, progress| {
        answer(&question, &problem, (&job, task), bases.as_ref(), progress)
    }))
}

fn answer(
    question: &SeriesValue,
    problem: &Problem,
    (job, task): (&SeriesJob, &Task<Evaluated>),
    bases: Option<&Bases>,
    progress: &Progress,
) -> Result<Answer> {
    let (series, at, request) = (&job.series, &question.at[..], &problem.request);
    let mut answer = Answer::empty(problem, RESIDUE);
    let has_chains = task.route.is_some_and(|route| route.name == "shared")
        && job.system.iter().any(|system| system.factors[0].family() != Family::A);
    answer.basis =
        Some(if has_chains && bases.is_none() { "chain" } else { series.basis.kind().name() });
    let contributions = bases.map(|bases| bases.contributions(progress)).transpose()?;
    let (value, polynomials) = task.run(progress)?;
    let value = contributions.map_or(value, |all| answer.add_contributions(all));
    answer.add_value("value", Number::new(value, 0, request));

    let names = question.variables(&problem.writer(), 0);
    let side = match &names[..] {
        [only] => format!("from larger {only}"),
        all => format!("from larger {}", all.join(", then larger ")),
    };
    let continuity = series.continuity(at, progress)?;
    if continuity != Continuity::Continuous {
        let without = match continuity {
            Continuity::Singular => {
                ", without any part of the series that is concentrated on the wall"
            }
            _ => "",
        };
        answer.note(format!(
            "The point lies on a wall where the series need not be continuous. The value is the \
             one-sided limit {side}{without}."
        ));
    }
    let formula =
        |polynomial, region| Formula { region, ..Formula::plain(names.clone(), polynomial) };
    let jump = polynomials.get(1).map(|other| formula(other - &polynomials[0], Vec::new()));
    if let Some(polynomial) = polynomials.into_iter().next().filter(|_| request.polynomial) {
        let walls = series.arrangement.walls(progress)?;
        if walls.iter().any(|wall| crate::exact::matrix::dot(&wall.normal, at).is_integer()) {
            answer.note(format!(
                "The point lies on a wall. The polynomial is that of the tope that reaches it {side}."
            ));
        }
        let sides = series.sides(&walls, &series.tope(at, &[]));
        answer.add_polynomial(formula(polynomial, facets(sides, progress)?));
    }
    answer.add_step_polynomial(progress)?;
    jump.into_iter().for_each(|jump| answer.add("jump", "jump", jump));
    Ok(answer)
}
