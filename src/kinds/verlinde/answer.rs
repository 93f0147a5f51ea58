//! The answer to a question about a Verlinde number.

use super::VerlindeNumber;
use crate::error::{Error, Result};
use crate::exact::Formula;
use crate::kinds::volume::Volume;
use crate::moduli::verlinde::{Branches, Verlinde};
use crate::problem::{Answer, Number, Problem, Request, Value, estimate, solve};
use crate::progress::{Cost, Progress};

/// The volume is left out if it takes longer than this and than the quasi-polynomial itself.
const VOLUME_SECONDS: f64 = 30.0;

pub(super) fn cost(question: &VerlindeNumber, request: &Request) -> Result<Cost> {
    let blocks = question.blocks()?;
    if !request.polynomial {
        return Ok(blocks.cost(blocks.route()));
    }
    let volume =
        volume_problem(question, request, &blocks).map_or(Cost::default(), |(_, cost)| cost);
    Ok(blocks.branches_cost() + volume)
}

pub(super) fn answer(
    question: &VerlindeNumber,
    problem: &Problem,
    progress: &Progress,
) -> Result<Answer> {
    let blocks = question.blocks()?;
    let mut answer = Answer::empty(problem, "finite fields");
    if blocks.vanishes() {
        let note = "The sum of the weights is not in the root lattice, so the number is 0.";
        answer.note(note);
    }
    let value = if problem.request.polynomial {
        let branches = blocks.branches(progress)?;
        let value = branches.at(1);
        add_quasi_polynomial(question, &mut answer, &blocks, branches, progress)?;
        value
    } else {
        blocks.number(blocks.route(), progress)?.into()
    };
    answer.add_value("value", Number::exact(value, 0, problem.request.digits));
    Ok(answer)
}

/// The question for the volume at the markings λ/L with its cost, or why it is not asked.
fn volume_problem(
    question: &VerlindeNumber,
    request: &Request,
    blocks: &Verlinde,
) -> Result<(Problem, Cost)> {
    let VerlindeNumber { group, genus, level: level @ 1.., weights } = question else {
        return Err(Error::NoAnswer("level 0 names no markings".into()));
    };
    let Request { time_limit, memory_limit, .. } = *request;
    let request = Request { time_limit, memory_limit, ..Request::default() };
    let volume = Problem::new(Volume::of_weights(group, *genus, *level, weights), request);
    let cost = estimate(&volume)?;
    if cost.work > VOLUME_SECONDS.max(blocks.branches_cost().work) {
        return Err(Error::Limit("it would take much longer; ask for it as a volume".into()));
    }
    Ok((volume, cost))
}

fn add_quasi_polynomial(
    question: &VerlindeNumber,
    answer: &mut Answer,
    blocks: &Verlinde,
    branches: Branches,
    progress: &Progress,
) -> Result<()> {
    let level = question.level;
    let (degree, leading) = branches.leading(level).unwrap_or_default();
    let dimension = blocks.dimension();
    if leading.is_zero() {
        let note = "The moduli space is empty: the number is 0 for every k ≥ 1, and 1 at k = 0.";
        answer.note(note);
    } else if degree != dimension && level > 0 {
        answer.note(format!(
            "The degree in k is {degree}, where the genus and the weights predict the dimension \
             {dimension}, so the leading coefficient is not a volume of that dimension."
        ));
    }
    if level > 1 && degree > 0 && !leading.is_zero() {
        answer.note(format!(
            "The leading coefficient is that of ({level}k)^{degree}, the power of the level."
        ));
    }
    let asked = volume_problem(question, &answer.problem.request, blocks);
    let volume = match asked.and_then(|(problem, _)| solve(&problem, progress)) {
        Ok(volume) => volume.value().cloned(),
        Err(Error::NoAnswer(reason) | Error::Limit(reason)) => {
            let reason = reason.trim_end_matches('.');
            answer.note(format!("No volume stands beside the leading coefficient: {reason}."));
            None
        }
        Err(error) => return Err(error),
    };
    if let Some(volume) = volume.as_ref().filter(|&v| degree == dimension && *v != leading) {
        return Err(Error::Failed(format!(
            "the leading coefficient {leading} of the Verlinde number is not the volume {volume}"
        )));
    }
    if dimension >= 0 && level > 0 {
        answer.add("dimension", "dimension", dimension);
    }
    add_branches(answer, &branches);
    answer.add("leading_coefficient", "leading coefficient", leading);
    volume.into_iter().for_each(|volume| answer.add("volume", "volume", volume));
    Ok(())
}

/// Programs get one formula with fractional parts and the list of branches; people, each branch.
fn add_branches(answer: &mut Answer, branches: &Branches) {
    let (formula, period) = (branches.formula(), branches.0.len());
    let branch = |polynomial| Value::from(Formula::plain(formula.variables.clone(), polynomial));
    let branches: Vec<_> = branches.0.iter().cloned().map(branch).collect();
    answer.add("polynomial", "", formula);
    answer.add("", "dilation", "the level and the weights times k");
    answer.add("period", "period", period);
    answer.add("branches", "", Value::List(branches.clone()));
    for (residue, branch) in branches.into_iter().enumerate() {
        let class = format!("k = {residue} mod {period}");
        answer.add("", if period > 1 { &class } else { "polynomial" }, branch);
    }
}
