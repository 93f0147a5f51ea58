//! Answers about zeta values.

use std::sync::Arc;

use super::{ZetaValue, summand};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::problem::{Answer, Bases, IMAGINARY_PART, Number, Problem};
use crate::progress::Progress;
use crate::theory::route::{RESIDUE, SUMMATION, Task, Wish, cheapest};
use crate::theory::zeta::routes::{EXACT_EXPONENTS, ROUTES, ZetaJob, ZetaResult};
use crate::theory::zeta::{Decimals, Zeta};

pub(super) fn plan(
    question: Arc<ZetaValue>,
    problem: &Problem,
    progress: &Progress,
) -> Result<Task<Answer>> {
    let (request, problem) = (&problem.request, problem.clone());
    let zeta = Arc::new(question.sum()?);
    let has_bases = zeta.is_rational() && (request.basis.is_some() || request.contributions);
    let wish = Wish { method: request.method.or(has_bases.then_some(RESIDUE)), ..request.wish() };
    let job = ZetaJob { zeta: zeta.clone(), digits: request.digits, basis: request.basis };
    let mut task = cheapest(ROUTES, &job, wish, progress)?;
    let by_residues = task.route.is_some_and(|route| route.engine == RESIDUE);
    let bases = (request.contributions && by_residues).then(|| Bases::of(&problem)).transpose()?;
    if let Some(bases) = &bases {
        task.cost = bases.contributions_cost()?;
    }
    Ok(task.within(Default::default(), move |task, progress| {
        let exponents = &question.exponents;
        let mut answer = answer(&zeta, &problem, task, bases.as_ref(), progress)?;
        answer.add("", "arguments", summand::arguments(exponents));
        let system = question.group.root_system();
        let sum = summand::over_weights(&system, exponents, zeta.has_all_weights(), zeta.point());
        answer.add("", "sum", sum);
        Ok(answer)
    }))
}

fn answer(
    zeta: &Zeta,
    problem: &Problem,
    task: &Task<ZetaResult>,
    bases: Option<&Bases>,
    progress: &Progress,
) -> Result<Answer> {
    let (request, mut answer) = (&problem.request, Answer::empty(problem, SUMMATION));
    if request.contributions && bases.is_none() {
        answer.note(format!(
            "There are no contributions. They need the method residue, and {EXACT_EXPONENTS}."
        ));
    }
    let summed = match bases {
        Some(bases) => {
            let total = answer.add_contributions(bases.contributions(progress)?);
            ZetaResult::Exact(total, RESIDUE, Some(bases.kind()))
        }
        None => task.run(progress)?,
    };
    let value = match summed {
        ZetaResult::Exact(value, method, basis) => {
            (answer.method, answer.basis) = (method, basis.map(|kind| kind.name()));
            value
        }
        ZetaResult::Digits(decimals) => {
            add_decimals(&mut answer, decimals);
            if !zeta.converges_absolutely() {
                answer.note("The sum converges only by its signs, over growing boxes of labels.");
            }
            answer.notes.extend((!request.approximate).then(|| why_inexact(zeta)));
            return Ok(answer);
        }
    };
    let too_high = |_| Error::Limit("the power of π is past 2^32".into());
    let pi_power = u32::try_from(zeta.degree()).map_err(too_high)?;
    let number = |value: Rational| Number::new(value, pi_power, request);
    let dimensions = zeta.dimension_factor().map(|factor| number(factor * &value));
    add_numbers(&mut answer, number(value), dimensions);
    Ok(answer)
}

fn add_decimals(answer: &mut Answer, Decimals { parts, dimensions }: Decimals) {
    let [real, imaginary] = parts.map(|part| part.map(Number::approximate));
    if real.iter().chain(&imaginary).any(Number::is_only_small) {
        answer.note("A part that is given only by a bound may be 0, but that is not proven.");
    }
    let real = real.unwrap_or_else(|| Number::exact(Rational::zero(), 0, 1));
    match imaginary {
        Some(imaginary) => {
            answer.add_value("real part", real);
            answer.add(IMAGINARY_PART, "imaginary part", imaginary);
        }
        None => add_numbers(answer, real, dimensions.map(Number::approximate)),
    }
}

fn add_numbers(answer: &mut Answer, value: Number, dimensions: Option<Number>) {
    answer.add_value("zeta", value);
    dimensions.into_iter().for_each(|sum| answer.add("dimension_sum", "sum of 1/dim^s", sum));
}

fn why_inexact(zeta: &Zeta) -> String {
    let reason = match zeta.is_rational() {
        true => "Use the method residue for the exact value.".into(),
        false => format!("An exact value is found only for {EXACT_EXPONENTS}."),
    };
    format!("Only a decimal is given, and every digit of it is proven. {reason}")
}
