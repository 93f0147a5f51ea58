//! The answer to a question about a Verlinde number.

use super::{Answer, Number, Problem, QuasiPolynomial, Question, Request, estimate, solve};
use crate::error::{Error, Result};
use crate::exact::decimal::scientific;
use crate::exact::{Rational, Vector};
use crate::moduli::verlinde::{Branches, Verlinde};
use crate::progress::{Cost, Progress};

/// The volume is left out if it takes longer than this and than the quasi-polynomial itself.
const VOLUME_SECONDS: f64 = 30.0;

pub(super) fn blocks(problem: &Problem) -> Result<Verlinde> {
    match &problem.question {
        Question::Verlinde { group, genus, level, weights } => {
            Verlinde::new(&group.root_system(), *genus, *level, weights)
        }
        _ => Err(Error::Failed("this is not a question about a Verlinde number".into())),
    }
}

pub(crate) fn cost(problem: &Problem) -> Result<Cost> {
    let blocks = blocks(problem)?;
    if !problem.request.polynomial {
        return Ok(blocks.cost(blocks.route()));
    }
    let volume = volume_problem(problem, &blocks).map_or(Cost::default(), |(_, cost)| cost);
    Ok(blocks.branches_cost() + volume)
}

pub(crate) fn answer(problem: &Problem, progress: &Progress) -> Result<Answer> {
    let blocks = blocks(problem)?;
    let mut answer = Answer::empty(problem, "finite fields");
    if blocks.vanishes() {
        let note = "The sum of the weights is not in the root lattice, so the number is 0.";
        answer.notes.push(note.into());
    }
    let value = if problem.request.polynomial {
        let branches = blocks.branches(progress)?;
        let value = branches.at(1);
        add_quasi_polynomial(&mut answer, &blocks, branches, progress)?;
        value
    } else {
        blocks.number(blocks.route(), progress)?.into()
    };
    let decimal = scientific(&value, 0, problem.request.digits);
    answer.number = Some(Number { value: Some(value), pi_power: 0, decimal });
    Ok(answer)
}

/// The question for the volume at the markings λ/L with its cost, or why it is not asked.
fn volume_problem(problem: &Problem, blocks: &Verlinde) -> Result<(Problem, Cost)> {
    let Question::Verlinde { group, genus, level: level @ 1.., weights } = &problem.question else {
        return Err(Error::NoAnswer("level 0 names no markings".into()));
    };
    let system = group.root_system();
    let marking = |labels: &Vec<u32>| {
        let scaled: Vector = labels.iter().map(|&label| Rational::new(label, *level)).collect();
        system.weight_as_point(&scaled)
    };
    let markings = weights.iter().filter(|labels| labels.iter().any(|&x| x != 0)).map(marking);
    let question =
        Question::Volume { group: group.clone(), genus: *genus, markings: markings.collect() };
    let Request { time_limit, memory_limit, .. } = problem.request;
    let volume =
        Problem { question, request: Request { time_limit, memory_limit, ..Request::default() } };
    let cost = estimate(&volume)?;
    if cost.work > VOLUME_SECONDS.max(blocks.branches_cost().work) {
        return Err(Error::Limit("it would take much longer; ask for it as a volume".into()));
    }
    Ok((volume, cost))
}

fn add_quasi_polynomial(
    answer: &mut Answer,
    blocks: &Verlinde,
    branches: Branches,
    progress: &Progress,
) -> Result<()> {
    let Question::Verlinde { level, .. } = answer.problem.question else {
        return Ok(());
    };
    let (degree, leading) = branches.leading(level).unwrap_or_default();
    let dimension = blocks.dimension();
    if leading.is_zero() {
        let note = "The moduli space is empty: the number is 0 for every k ≥ 1, and 1 at k = 0.";
        answer.notes.push(note.into());
    } else if degree != dimension && level > 0 {
        answer.notes.push(format!(
            "The degree in k is {degree}, where the genus and the weights predict the dimension \
             {dimension}, so the leading coefficient is not a volume of that dimension."
        ));
    }
    if level > 1 && degree > 0 && !leading.is_zero() {
        answer.notes.push(format!(
            "The leading coefficient is that of ({level}k)^{degree}, the power of the level."
        ));
    }
    let asked = volume_problem(&answer.problem, blocks);
    let volume = match asked.and_then(|(problem, _)| solve(&problem, progress)) {
        Ok(volume) => volume.value().cloned(),
        Err(Error::NoAnswer(reason) | Error::Limit(reason)) => {
            let reason = reason.trim_end_matches('.');
            answer
                .notes
                .push(format!("No volume stands beside the leading coefficient: {reason}."));
            None
        }
        Err(error) => return Err(error),
    };
    if let Some(volume) = volume.as_ref().filter(|&v| degree == dimension && *v != leading) {
        return Err(Error::Failed(format!(
            "the leading coefficient {leading} of the Verlinde number is not the volume {volume}"
        )));
    }
    answer.dimension = (dimension >= 0 && level > 0).then_some(dimension);
    let formula = branches.formula();
    answer.quasi_polynomial =
        Some(QuasiPolynomial { branches: branches.0, formula, leading, volume });
    Ok(())
}
