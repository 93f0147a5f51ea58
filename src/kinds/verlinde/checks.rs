//! The independent routes to a Verlinde number.

use std::ops::Range;
use std::rc::Rc;

use crate::exact::{Polynomial, Rational};
use crate::problem::check::Recheck;
use crate::problem::check::agreement::{digits_with, disagreement, with_exact};
use crate::problem::{Check, Request};
use crate::progress::Cost;
use crate::theory::direct::Bounded;
use crate::theory::verlinde::{Verlinde, VerlindeMethod};

/// At k times the level, the answer is the number of `blocks` times `jacobian` at k.
pub(super) fn routes<'a>(
    blocks: Verlinde,
    level: u32,
    jacobian: Polynomial,
    request: &Request,
) -> Vec<Recheck<'a>> {
    let factor = jacobian.at(&[Rational::one()]);
    let blocks = Rc::new(blocks);
    let interpolated = request.polynomial || blocks.route() == VerlindeMethod::Interpolation;
    let other = match interpolated {
        true => (VerlindeMethod::Sum, "Verlinde's sum at this level"),
        false => (VerlindeMethod::Interpolation, "interpolation from lower levels"),
    };
    // A quasi-polynomial may have been made from that very sum.
    let is_new = !interpolated || blocks.cost(VerlindeMethod::Interpolation).work.is_finite();
    let ways = [
        (VerlindeMethod::Fusion, "the fusion rules"),
        (VerlindeMethod::Factorisation, "the factorisation rule"),
    ];
    let route = |(way, method): (VerlindeMethod, &'static str)| {
        let (blocks, factor) = (blocks.clone(), factor.clone());
        Recheck::new(blocks.cost(way), move |answer, progress| {
            with_exact(answer, Rational::from(blocks.number(way, progress)?) * &factor, 0, method)
        })
    };
    let mut routes = Vec::new();
    if request.polynomial {
        let all = blocks.fresh_multiples();
        routes.extend(
            [all.clone(), all.start..all.start + 1]
                .map(|fresh| at_fresh_levels(&blocks, level, jacobian.clone(), fresh)),
        );
    }
    routes.extend(ways.into_iter().chain(is_new.then_some(other)).map(route));
    routes.push(Recheck::new(blocks.logarithm_cost(), move |answer, progress| {
        let (log2_scale, error) = blocks.logarithm(progress)?;
        let digits = digits_with(
            answer,
            &Bounded { log2_scale: log2_scale + factor.log2(), sum: 1.0, error },
        )?;
        let route = "the value by Verlinde's sum in floating point, with a proven error";
        Ok(digits.map(|digits| Check { route: route.into(), digits: Some(digits) }))
    }));
    routes
}

/// The quasi-polynomial against Verlinde's sum, at multiples k that it was not made from.
fn at_fresh_levels<'a>(
    blocks: &Verlinde,
    level: u32,
    jacobian: Polynomial,
    fresh: Range<i64>,
) -> Recheck<'a> {
    let problems: Vec<_> = fresh.clone().map(|k| (k, blocks.multiple(k))).collect();
    let at = move |k: i64| k * i64::from(level);
    let costs = problems.iter().map(|(_, problem)| problem.cost(VerlindeMethod::Sum));
    Recheck::new(
        costs.fold(Cost::default(), |total, cost| total + cost),
        move |answer, progress| {
            let Some(formula) = answer.polynomial() else { return Ok(None) };
            if answer.value() != Some(&formula.at(&[Rational::one()])) {
                return Err(disagreement("the value", "the quasi-polynomial"));
            }
            for (k, problem) in &problems {
                if formula.at(&[(*k).into()])
                    != jacobian.at(&[(*k).into()])
                        * Rational::from(problem.number(VerlindeMethod::Sum, progress)?)
                {
                    return Err(disagreement(
                        "the quasi-polynomial",
                        &format!("Verlinde's sum at level {}", at(*k)),
                    ));
                }
            }
            let levels = match problems.len() {
                1 => format!("level {}", at(fresh.start)),
                _ => format!("{} levels from {}", problems.len(), at(fresh.start)),
            };
            let route = format!(
                "the quasi-polynomial by Verlinde's sum at {levels}, which it was not made from"
            );
            Ok(Some(Check { route, digits: None }))
        },
    )
}
