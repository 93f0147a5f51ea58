//! The independent routes for each kind of question, the best first.

use std::f64::consts::TAU;

use super::Route;
use super::agreement::{digits_with, disagreement, with_direct, with_exact, with_number};
use super::bases;
use super::direct::{self, Bounded, Cone, Lattice};
use super::terms::Terms;
use crate::error::Error;
use crate::exact::integer::log2;
use crate::exact::{Rational, Vector};
use crate::lie::{Factor, Family, Group, Root};
use crate::moduli::series::Series;
use crate::moduli::verlinde::{Limit, VerlindeMethod as Way};
use crate::moduli::volume::c_vol;
use crate::problem::volume::Volume;
use crate::problem::{
    Answer, Check, Engine, Problem, Question, Request, estimate, solve, verlinde,
};

/// The digits of a summation that checks an exact answer when the exact sum is too dear.
const SUMMED_DIGITS: [u32; 2] = [20, 8];
/// No residues are taken for a deeper multiple zeta value: depth 9 has 34 million bases.
const DEEPEST_RESIDUE: u32 = 8;

pub(super) fn of(problem: &Problem) -> Vec<Route<'_>> {
    match &problem.question {
        Question::Volume { group, genus, markings } => volume(problem, group, *genus, markings),
        Question::Series { at, .. } => series(problem, at),
        Question::Zeta { group, exponents, lattice } => {
            let cone = Cone::new(&group.root_system(), exponents);
            let periods = lattice.as_ref().or(group.quotient.as_ref().map(|q| &q.generators));
            let direct = cone.and_then(|cone| cone.within(periods.map_or(&[], Vec::as_slice)));
            let mut routes = engines(problem, zeta_engine(problem));
            routes.extend(direct.map(|cone| summed(cone, 0.0)));
            routes.extend(bases::routes(problem));
            routes
        }
        Question::Mzv { depth, exponent } => multiple_zeta(*depth, *exponent),
        Question::Verlinde { .. } => blocks(problem),
        Question::Table { .. } => Vec::new(),
    }
}

/// The engine whose cost is the one that the problem has.
fn zeta_engine(problem: &Problem) -> Option<Engine> {
    let cost = |method| {
        let request = Request { method, check: false, ..problem.request.clone() };
        estimate(&Problem { question: problem.question.clone(), request }).ok()
    };
    let own = cost(problem.request.method);
    [Engine::Residue, Engine::Summation].into_iter().find(|&engine| cost(Some(engine)) == own)
}

/// The same question, put to the engine that did not answer it.
fn engines<'a>(problem: &Problem, used: Option<Engine>) -> Vec<Route<'a>> {
    let Request { digits, approximate, time_limit, memory_limit, .. } = problem.request;
    let ways = match used {
        None => Vec::new(),
        Some(Engine::Summation) => vec![(Engine::Residue, None)],
        Some(Engine::Residue) if approximate => vec![(Engine::Summation, Some(digits))],
        Some(Engine::Residue) => {
            let rough = SUMMED_DIGITS.map(|digits| (Engine::Summation, Some(digits)));
            [&[(Engine::Summation, None)], &rough[..]].concat()
        }
    };
    let route = |(engine, rough): (Engine, Option<u32>)| {
        let method = match engine {
            Engine::Residue => "residues",
            Engine::Summation => "summation over the dominant weights",
        };
        let request = Request {
            method: Some(engine),
            approximate: rough.is_some(),
            digits: rough.unwrap_or(digits),
            time_limit,
            memory_limit,
            ..Request::default()
        };
        let other = Problem { question: problem.question.clone(), request };
        Some(Route::new(estimate(&other).ok()?, move |answer, progress| {
            match solve(&other, progress) {
                Ok(Answer { number: Some(number), method: used, .. }) if used != answer.method => {
                    with_number(answer, &number, method)
                }
                Ok(_) | Err(Error::Limit(_)) => Ok(None),
                Err(error) => Err(error),
            }
        }))
    };
    ways.into_iter().filter_map(route).collect()
}

/// The answer is 2^`log2_factor` times the sum over the cone.
fn summed<'a>(cone: Cone, log2_factor: f64) -> Route<'a> {
    Route::new(direct::COST, move |answer, progress| {
        let mut sum = cone.sum(progress)?;
        sum.log2_scale += log2_factor;
        with_direct(answer, &sum)
    })
}

fn volume<'a>(
    problem: &'a Problem,
    group: &Group,
    genus: u32,
    markings: &[Vector],
) -> Vec<Route<'a>> {
    let (system, mut routes) = (group.root_system(), Vec::new());
    if markings.is_empty() {
        let used = Volume::new(group, genus, markings, &problem.request).engine();
        routes = engines(problem, used.ok().map(|(engine, _)| engine));
    }
    routes.extend(Limit::new(&system, genus, markings).map(verlinde_limit));
    if markings.is_empty() {
        let exponents = vec![2 * genus as i32 - 2; system.roots.len()];
        let weight = f64::from(2 * genus - 2) * system.roots.len() as f64;
        let factor =
            c_vol(&system, genus, 0).log2() + log2(&system.weyl_order()) - weight * TAU.log2();
        routes.extend(Cone::new(&system, &exponents).map(|cone| summed(cone, factor)));
    }
    routes.extend(bases::routes(problem));
    routes
}

fn verlinde_limit<'a>(limit: Limit) -> Route<'a> {
    Route::new(limit.cost(), move |answer, progress| match limit.volume(progress)? {
        Some(volume) => {
            with_exact(answer, volume, 0, "the leading coefficient of the Verlinde numbers")
        }
        None => Err(disagreement(
            "the volume",
            "the Verlinde numbers, which grow faster than its dimension",
        )),
    })
}

/// Residues in another way, and beside them the sum itself where it converges well enough.
fn series<'a>(problem: &'a Problem, at: &'a [Rational]) -> Vec<Route<'a>> {
    let lattice = || {
        let frame = problem.question.group().map(|g| g.root_system().frame(problem.request.coords));
        Lattice::new(&Terms::of(problem)?, frame, at)
    };
    let beside = |route: Route<'a>| {
        Route::new(route.cost + direct::COST, move |answer, progress| {
            let check = (route.compare)(answer, progress)?;
            let sum = lattice().map(|lattice| lattice.sum(progress)).transpose()?;
            let digits = sum.map(|sum| digits_with(answer, &sum)).transpose()?.flatten();
            Ok(check.map(|check| match digits {
                Some(n @ 2..) => Check {
                    route: format!("{}, and to {n} digits with direct summation", check.route),
                    ..check
                },
                _ => check,
            }))
        })
    };
    bases::routes(problem).into_iter().map(beside).collect()
}

/// The series of C_depth with the exponent s on the coroots eⁱ and 0 on the others is
/// |W|·ζ(s, …, s)/(2πi)^(s·depth).
fn multiple_zeta<'a>(depth: u32, exponent: u32) -> Vec<Route<'a>> {
    let residues = || {
        let factor = Factor::new(Family::C, depth as usize).filter(|_| depth <= DEEPEST_RESIDUE)?;
        let system = Group::from(factor).root_system();
        let long = |root: &Root| if root.shortness == 1 { exponent as i32 } else { 0 };
        let exponents: Vec<_> = system.roots.iter().map(long).collect();
        let series = Series::of_group(&system, &exponents, None, None).ok()?;
        Some(Route::new(series.cost(1).ok()?, move |answer, progress| {
            let origin = vec![Rational::zero(); depth as usize];
            let scale = Rational::from(-4).pow((depth * exponent / 2).into());
            let value = series.weighted_sum(&[(1, origin)], progress)? * scale;
            let value = value / Rational::from(system.weyl_order());
            with_exact(answer, value, depth * exponent, &format!("residues for C{depth}"))
        }))
    };
    let nested = Route::new(direct::COST, move |answer, progress| {
        with_direct(answer, &direct::nested(depth, exponent, progress)?)
    });
    residues().into_iter().chain([nested]).collect()
}

fn blocks(problem: &Problem) -> Vec<Route<'_>> {
    let Ok(blocks) = verlinde::blocks(problem).map(std::rc::Rc::new) else { return Vec::new() };
    let interpolated = problem.request.polynomial || blocks.route() == Way::Interpolation;
    let other = match interpolated {
        true => (Way::Sum, "Verlinde's sum at this level"),
        false => (Way::Interpolation, "interpolation from lower levels"),
    };
    // A quasi-polynomial may have been made from that very sum.
    let is_new = !interpolated || blocks.cost(Way::Interpolation).work.is_finite();
    let ways = [(Way::Fusion, "the fusion rules"), (Way::Factorisation, "the factorisation rule")];
    let route = |(way, method): (Way, &'static str)| {
        let blocks = blocks.clone();
        Route::new(blocks.cost(way), move |answer, progress| {
            with_exact(answer, blocks.number(way, progress)?.into(), 0, method)
        })
    };
    let mut routes: Vec<_> = ways.into_iter().chain(is_new.then_some(other)).map(route).collect();
    routes.push(Route::new(blocks.logarithm_cost(), move |answer, progress| {
        let (log2_scale, error) = blocks.logarithm(progress)?;
        let digits = digits_with(answer, &Bounded { log2_scale, sum: 1.0, error })?;
        let route = "the value by Verlinde's sum in floating point, with a proven error";
        Ok(digits.map(|digits| Check { route: route.into(), digits: Some(digits) }))
    }));
    routes
}
