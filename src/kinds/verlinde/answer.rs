//! The answer to a question about a Verlinde number.

use std::sync::Arc;

use super::VerlindeNumber;
use crate::error::{Error, Result};
use crate::exact::{Formula, Rational};
use crate::kinds::volume::Volume;
use crate::problem::check::agreement::disagreement;
use crate::problem::{Answer, Bases, Number, Problem, Request, Value, estimate, solve};
use crate::progress::{Cost, Progress};
use crate::theory::route::{RESIDUE, SUMMATION, Task, Wish};
use crate::theory::series::diagonal_basis;
use crate::theory::verlinde::{Branches, Verlinde};
use crate::theory::volume::cover::jacobian_dimension;

/// The volume is left out if it takes longer than this and than the quasi-polynomial itself.
const VOLUME_SECONDS: f64 = 30.0;

/// An engine that is named is passed over if it takes longer than this, since scripts name one for
/// all their commands.
const PREFERRED_SECONDS: f64 = 10.0;

/// By the method that is named, unless that is an engine and slow.
fn preferred<T>(request: &Request, plan: impl Fn(Wish) -> Result<Task<T>>) -> Result<Task<T>> {
    let is_preference = matches!(request.method, Some(RESIDUE | SUMMATION));
    let is_quick =
        |task: &Result<Task<T>>| task.as_ref().is_ok_and(|x| x.cost.work < PREFERRED_SECONDS);
    let named = request.method.map(|_| plan(request.wish()));
    named.filter(|task| !is_preference || is_quick(task)).unwrap_or_else(|| plan(Wish::default()))
}

pub(super) fn plan(
    question: Arc<VerlindeNumber>,
    problem: &Problem,
    progress: &Progress,
) -> Result<Task<Answer>> {
    let (blocks, request) = (question.blocks()?, &problem.request);
    let mut start = Answer::empty(problem, "finite fields");
    if blocks.vanishes() {
        start.note(super::vanishing::note(&question));
    }
    if request.basis.is_some() {
        diagonal_basis(&question.group.root_system(), request.basis)?;
    }
    let task = match request.polynomial {
        true => with_polynomial(question, blocks, start, progress)?,
        false => preferred(request, |wish| blocks.plan(wish, progress))?.map(move |number| {
            let jacobian = question.jacobian(question.level).at(&[Rational::one()]);
            Ok(with_value(start.clone(), Rational::from(number) * jacobian))
        }),
    };
    if !request.contributions {
        return Ok(task);
    }
    let bases = Bases::of(problem)?;
    Ok(task.within(bases.contributions_cost()?, move |task, progress| {
        let mut answer = task.run(progress)?;
        let total = answer.add_contributions(bases.contributions(progress)?);
        if answer.value() != Some(&total) {
            return Err(disagreement("the value", "the sum of the contributions"));
        }
        answer.basis = Some(bases.kind().name());
        if answer.problem.request.polynomial {
            answer.note("The contributions are those at k = 1. They have no quasi-polynomials of their own.");
        }
        Ok(answer)
    }))
}

fn with_value(mut answer: Answer, value: Rational) -> Answer {
    answer.add_value("value", Number::exact(value, 0, answer.problem.request.digits));
    answer
}

fn with_polynomial(
    question: Arc<VerlindeNumber>,
    blocks: Verlinde,
    start: Answer,
    progress: &Progress,
) -> Result<Task<Answer>> {
    let (&VerlindeNumber { ref group, genus, level, .. }, request) =
        (&*question, &start.problem.request);
    // Without weights, the same values give the number at every level.
    let is_bare =
        level > 0 && question.all_weights(level).iter().flatten().all(|&label| label == 0);
    let least =
        if is_bare { Verlinde::new(&group.root_system(), genus, 1, &[])? } else { blocks.clone() };
    let mut task = preferred(request, |wish| {
        let is_residue = matches!(wish.method, None | Some(RESIDUE | "vertices"));
        least.branches(if is_residue { wish } else { Wish::by("interpolation") }, progress)
    })?;
    // The value is that of the quasi-polynomial, which may be made from the sum at this level.
    let plan = |method| blocks.plan(Wish::by(method), &progress.aside());
    if task.route.is_some_and(|route| route.engine != RESIDUE) && plan("interpolation").is_err() {
        task.route = plan("sum")?.route;
    }
    let volume = volume_problem(&question, request, task.cost);
    Ok(task.within(volume.as_ref().map_or(Cost::default(), |own| own.1), move |task, progress| {
        let (Branches(all), mut answer) = (task.run(progress)?, start.clone());
        let jacobian = question.jacobian(if is_bare { 1 } else { level });
        let own = Branches(all.iter().map(|branch| branch * &jacobian).collect());
        let (branches, in_level) =
            if is_bare { (own.at_multiples(level), Some(own)) } else { (own, None) };
        let value = branches.at(1);
        let volume = volume.clone().and_then(|(problem, _)| solve(&problem, progress));
        add_quasi_polynomial(&question, &mut answer, &blocks, (branches, in_level), volume)?;
        Ok(with_value(answer, value))
    }))
}

/// The question for the volume at the markings λ/L with its cost, or why it is not asked.
fn volume_problem(
    question: &VerlindeNumber,
    request: &Request,
    polynomial: Cost,
) -> Result<(Problem, Cost)> {
    let VerlindeNumber { group, genus, level: level @ 1.., .. } = question else {
        return Err(Error::NoAnswer("level 0 names no markings".into()));
    };
    let Request { time_limit, memory_limit, .. } = *request;
    let request = Request { time_limit, memory_limit, ..Request::default() };
    let volume = Problem::new(
        Volume::of_weights(group, *genus, *level, &question.all_weights(*level)),
        request,
    );
    let cost = estimate(&volume)?;
    if cost.work > VOLUME_SECONDS.max(polynomial.work) {
        return Err(Error::Limit("it would take much longer; ask for it as a volume".into()));
    }
    Ok((volume, cost))
}

fn add_quasi_polynomial(
    question: &VerlindeNumber,
    answer: &mut Answer,
    blocks: &Verlinde,
    (branches, in_level): (Branches, Option<Branches>),
    volume: Result<Answer>,
) -> Result<()> {
    let level = question.level;
    let (degree, leading) = branches.leading(level).unwrap_or_default();
    let dimension =
        blocks.dimension() + i64::from(jacobian_dimension(&question.group, question.genus));
    if leading.is_zero() {
        let note = "The moduli space is empty: the number is 0 for every k ≥ 1, and 1 at k = 0.";
        answer.note(note);
    } else if degree != dimension && level > 0 {
        answer.note(format!(
            "The degree is {degree}, where the genus and the weights predict the dimension \
             {dimension}, so the leading coefficient is not a volume of that dimension."
        ));
    }
    if level > 1 && degree > 0 && in_level.is_some() {
        answer.note(format!(
            "The leading coefficient is that of the level to the power {degree}. The formats for \
             programs give the polynomial in k, for the level {level}k."
        ));
    } else if level > 1 && degree > 0 && !leading.is_zero() {
        answer.note(format!(
            "The leading coefficient is that of ({level}k)^{degree}, the power of the level."
        ));
    }
    let volume = match volume {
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
    for_programs(answer, &branches);
    match &in_level {
        Some(in_level) => for_people(answer, in_level, "l", "is the level".into()),
        None => {
            let multiple = if level == 1 { "k".into() } else { format!("{level}k") };
            let meaning = format!("gives the level {multiple}, and k times each weight");
            for_people(answer, &branches, "k", meaning);
        }
    }
    answer.add("leading_coefficient", "leading coefficient", leading);
    volume.into_iter().for_each(|volume| answer.add("volume", "volume", volume));
    Ok(())
}

fn formulas(branches: &Branches, variable: &str) -> impl Iterator<Item = Value> {
    branches.0.iter().map(move |own| Formula::plain(vec![variable.into()], own.clone()).into())
}

/// One formula with fractional parts, and the list of branches.
fn for_programs(answer: &mut Answer, branches: &Branches) {
    answer.add("polynomial", "", branches.formula());
    answer.add("period", "", branches.0.len());
    answer.add("branches", "", Value::list(formulas(branches, "k")));
}

/// What the variable means, and each branch.
fn for_people(answer: &mut Answer, branches: &Branches, variable: &str, meaning: String) {
    let period = branches.0.len();
    answer.add("", "variable", format!("{variable} {meaning}"));
    answer.add("", "period", period);
    for (residue, branch) in formulas(branches, variable).enumerate() {
        let class = format!("{variable} = {residue} mod {period}");
        answer.add("", if period > 1 { &class } else { "polynomial" }, branch);
    }
}
