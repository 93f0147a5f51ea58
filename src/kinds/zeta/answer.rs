//! Answers about zeta values, and the choice of their engine.

use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::problem::{Answer, Bases, Engine, Number, Problem, Request, admit, rough_time};
use crate::progress::{Cost, Progress};
use crate::theory::zeta::Zeta;

/// Below this many seconds, comparing the engines would cost more than it could save.
const NEGLIGIBLE: f64 = 2e-3;

/// The seconds that a suggested number of digits may take, at most.
const PATIENCE: f64 = 60.0;

const EXACT_EXPONENTS: &str = "exponents that are even, and constant on roots of one length";

#[derive(Clone, Copy, PartialEq)]
enum ZetaRoute {
    Residues,
    /// Exact, from the volume in this genus by summation.
    Volume(u32),
    /// Exact, as ζ(s, …, s) with this even s.
    Multiple(u32),
    Digits,
}

impl ZetaRoute {
    fn engine(self) -> Engine {
        if self == Self::Residues { Engine::Residue } else { Engine::Summation }
    }
}

pub(super) fn engine(zeta: &Zeta, request: &Request) -> Result<Engine> {
    Ok(route(zeta, request)?.0.engine())
}

/// The choice rests on the work alone, so that the shards of a job agree on it.
fn route(zeta: &Zeta, request: &Request) -> Result<(ZetaRoute, Cost)> {
    let residues = || Ok((ZetaRoute::Residues, zeta.residues_cost(request.basis)?));
    let digits = || Ok((ZetaRoute::Digits, zeta.decimals_cost(request.digits)?));
    let wants_bases = request.basis.is_some() || request.contributions;
    let multiple = zeta.multiple_zeta().filter(|value| value.depth() > 1).and_then(|value| {
        value.even_exponent().map(|s| (ZetaRoute::Multiple(s), value.exact_cost(s)))
    });
    match (request.method, zeta.is_rational()) {
        (Some(Engine::Residue), false) => {
            return Err(Error::NoAnswer(format!(
                "residues give a zeta value only for {EXACT_EXPONENTS}. Use the method summation \
                 for proven digits"
            )));
        }
        (_, false) => return multiple.map_or_else(digits, Ok),
        (Some(Engine::Residue), _) => return residues(),
        (None, _) if wants_bases => return residues(),
        _ => {}
    }
    if let Some(route) = multiple.filter(|_| request.method.is_none()) {
        return Ok(route);
    }
    let volume = zeta.genus().map(|genus| (ZetaRoute::Volume(genus), zeta.volume_cost(genus)));
    let mut routes: Vec<Result<_>> = volume.map(Ok).into_iter().collect();
    if request.approximate || (request.method.is_some() && volume.is_none()) {
        routes.push(digits());
    }
    let work =
        |route: &Result<(ZetaRoute, Cost)>| route.as_ref().map_or(f64::NAN, |(_, cost)| cost.work);
    if request.method.is_none() && !routes.iter().any(|route| work(route) < NEGLIGIBLE) {
        routes.push(residues());
    }
    // In this order, a route that does not exist comes after an endless one.
    routes.into_iter().min_by(|a, b| work(a).total_cmp(&work(b))).unwrap_or_else(residues)
}

pub(super) fn cost(zeta: &Zeta, problem: &Problem) -> Result<Cost> {
    match route(zeta, &problem.request)? {
        (ZetaRoute::Residues, _) if problem.request.contributions => {
            Bases::of(problem)?.contributions_cost()
        }
        (_, cost) => Ok(cost),
    }
}

pub(super) fn answer(zeta: &Zeta, problem: &Problem, progress: &Progress) -> Result<Answer> {
    let request = &problem.request;
    let (route, _) = route(zeta, request)?;
    let engine = route.engine();
    let mut answer = Answer::empty(problem, engine.name());
    if request.contributions && engine == Engine::Summation {
        answer.note(format!(
            "There are no contributions. They need the method residue, and {EXACT_EXPONENTS}."
        ));
    }
    let value = match route {
        ZetaRoute::Residues if request.contributions => {
            let bases = Bases::of(problem)?;
            answer.basis = Some(bases.kind().name());
            answer.add_contributions(bases.contributions(progress)?)
        }
        ZetaRoute::Residues => {
            let (value, basis) = zeta.by_residues(request.basis, progress)?;
            answer.basis = basis.map(|kind| kind.name());
            value
        }
        ZetaRoute::Volume(genus) => zeta.by_volume(genus, progress)?,
        ZetaRoute::Multiple(exponent) => {
            answer.method = "recurrence";
            let missing = || Error::Failed("this is no multiple zeta value".into());
            zeta.multiple_zeta().ok_or_else(missing)?.exact(exponent, progress)?
        }
        ZetaRoute::Digits => {
            let (value, dimensions) = zeta.decimals(request.digits, progress)?;
            add_numbers(
                &mut answer,
                Number::approximate(value),
                dimensions.map(Number::approximate),
            );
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

/// For a zeta value that is past its limits: the digits that summation can give instead.
pub(super) fn remedy(zeta: &Zeta, request: &Request) -> Option<String> {
    let affordable = |digits: u32| {
        let cost = zeta.decimals_cost(digits).ok()?;
        (cost.seconds() <= PATIENCE && admit(cost, request, "").is_ok()).then_some(cost)
    };
    let (mut enough, mut too_many) = (0, request.digits + 1);
    while too_many - enough > 1 {
        let middle = u32::midpoint(enough, too_many);
        *(if affordable(middle).is_some() { &mut enough } else { &mut too_many }) = middle;
    }
    let time = rough_time(affordable(enough).filter(|_| enough > 0)?.seconds());
    let reason = if enough < request.digits {
        "The sum converges too slowly for so many digits. "
    } else {
        ""
    };
    let method = if request.method == Some(Engine::Residue) { " --method summation" } else { "" };
    Some(format!("{reason}Use --approximate --digits {enough}{method} (about {time})"))
}
