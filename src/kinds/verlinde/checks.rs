//! The independent routes to a Verlinde number.

use std::rc::Rc;

use crate::moduli::verlinde::{Verlinde, VerlindeMethod};
use crate::problem::check::Recheck;
use crate::problem::check::agreement::{digits_with, with_exact};
use crate::problem::check::direct::Bounded;
use crate::problem::{Check, Request};

pub(super) fn routes<'a>(blocks: Verlinde, request: &Request) -> Vec<Recheck<'a>> {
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
        let blocks = blocks.clone();
        Recheck::new(blocks.cost(way), move |answer, progress| {
            with_exact(answer, blocks.number(way, progress)?.into(), 0, method)
        })
    };
    let mut routes: Vec<_> = ways.into_iter().chain(is_new.then_some(other)).map(route).collect();
    routes.push(Recheck::new(blocks.logarithm_cost(), move |answer, progress| {
        let (log2_scale, error) = blocks.logarithm(progress)?;
        let digits = digits_with(answer, &Bounded { log2_scale, sum: 1.0, error })?;
        let route = "the value by Verlinde's sum in floating point, with a proven error";
        Ok(digits.map(|digits| Check { route: route.into(), digits: Some(digits) }))
    }));
    routes
}
