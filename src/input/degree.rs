//! Degrees, and points that are named by the alcove's vertices.

use super::budget::Budget;
use super::expression::{integer, linear};
use super::fault::{Fault, Parsed, enumerated};
use super::phrase::Phrase;
use super::token::{LetterE, tokens};
use crate::exact::{Rational, Vector};
use crate::lie::{Degree, Group, RootSystem};

/// The coefficients of a phrase in w1, w2, …, or `None` if it has none of these.
pub(super) fn vertex_multiples(
    phrase: &Phrase,
    count: usize,
    budget: &mut Budget,
) -> Parsed<Option<Vector>> {
    if !phrase.tokens.iter().any(|token| token.variable() == Some("w")) {
        return Ok(None);
    }
    let message = "w1, w2, … are the alcove's vertices; write one, or a sum such as w1/2+w2/4";
    phrase.needs(linear(phrase, "w", count, budget)?, message).map(Some)
}

/// The point Σ `multiples[i]`·`vertices[i]`, which the phrase names.
pub(super) fn vertex_sum(
    multiples: &[Rational],
    vertices: &[Vector],
    phrase: &Phrase,
    budget: &mut Budget,
) -> Parsed<Vector> {
    let mut point = vec![Rational::zero(); vertices.len()];
    for (multiple, vertex) in multiples.iter().zip(vertices).filter(|(x, _)| !x.is_zero()) {
        for (sum, x) in point.iter_mut().zip(vertex) {
            *sum = budget.combine((&*sum, &(multiple * x)), |a, b| a + b, &phrase.span)?;
        }
    }
    Ok(point)
}

/// An integer, or a sum of central vertices. Every fault lists the choices.
pub(crate) fn degree(text: &str, system: &RootSystem, budget: &mut Budget) -> Parsed<Degree> {
    central_element(text, system, budget).map_err(|Fault { span, message }| {
        let cause = message.split("; ").next().unwrap_or_default();
        Fault { span, message: format!("{cause}; {}", degree_choices(system)) }
    })
}

fn central_element(text: &str, system: &RootSystem, budget: &mut Budget) -> Parsed<Degree> {
    let tokens = tokens(text, LetterE::PowerOfTen)?;
    let (phrase, group) =
        (Phrase::new(text, &tokens), Group::simply_connected(system.factors.clone()).name());
    let Some(multiples) = vertex_multiples(&phrase, system.rank(), budget)? else {
        let multiple = integer(&phrase, "the degree", -i64::MAX..=i64::MAX, budget)?;
        let message = match system.central_nodes().is_empty() {
            true => format!("the centre of {group} is trivial"),
            false => format!(
                "no vertex generates the centre of {group}, so an integer names no single element"
            ),
        };
        return phrase.needs(Degree::of_multiple(system, multiple), message);
    };
    let central = system.central_nodes();
    let fits = |node: usize| {
        multiples[node].is_integer() && (multiples[node].is_zero() || central.contains(&node))
    };
    if !(0..system.rank()).all(fits) {
        return phrase.fault(format!("`{}` names no central element of {group}", phrase.typed()));
    }
    Ok(Degree::of_element(system, &vertex_sum(&multiples, &system.vertices(), &phrase, budget)?))
}

/// What a degree of this group may be, as a clause.
fn degree_choices(system: &RootSystem) -> String {
    let nodes = system.central_nodes();
    let mut names: Vec<_> = nodes.iter().map(|node| format!("w{}", node + 1)).collect();
    if nodes.len() > 4 && nodes.len() == system.rank() {
        names = vec![format!("w1 to w{}", nodes.len())];
    }
    let vertices = enumerated(["0".to_owned()].into_iter().chain(names));
    match system.centre_generator() {
        _ if nodes.is_empty() => "the only degree is 0".into(),
        Some((node, _)) => format!(
            "the choices are {vertices}, or an integer modulo {}, where 1 is w{}",
            system.centre_order(),
            node + 1
        ),
        None if system.components.len() > 1 => {
            format!("the choices are {vertices}, or a sum of them")
        }
        None => format!("the choices are {vertices}"),
    }
}
