//! Formulas in letters, each piece at a point by a route that is independent of its samples.

use super::InLetters;
use crate::error::{Error, Result};
use crate::exact::{Formula, Rational, Vector};
use crate::input::counted;
use crate::problem::check::agreement::disagreement;
use crate::problem::check::{Checks, Recheck, Taken};
use crate::problem::{Answer, Check, Number, Problem, Request};
use crate::progress::{Cost, Progress};
use crate::theory::route::{RouteLabel, Task};

type Route = Option<&'static RouteLabel>;

/// Those that check a value of this problem that came by `route`, the cheapest first.
fn routes<'a>(member: &'a Problem, route: Route, progress: &Progress) -> Vec<Recheck<'a>> {
    let cost = member.task(&progress.aside()).map_or(Cost::default(), |task| task.cost);
    let task = Task::new(cost, |_| Err(Error::Partial)).by(route);
    let mut routes = Checks::of(member, &task, progress).routes;
    routes.sort_by(|a, b| a.cost.work.total_cmp(&b.cost.work));
    routes
}

/// Of checking one piece.
pub(super) fn one_cost(member: &Problem, route: Route, progress: &Progress) -> Cost {
    routes(member, route, progress).first().map_or(Cost::default(), |first| first.cost)
}

/// The first exact check, or else the first that proves digits.
fn confirm(
    member: &Problem,
    value: Rational,
    route: Route,
    progress: &Progress,
) -> Result<Option<Check>> {
    let (mut claim, mut rough) = (Answer::empty(member, route.map_or("", |own| own.engine)), None);
    claim.add_value("value", Number::new(value, 0, &member.request));
    for recheck in routes(member, route, progress) {
        match (recheck.compare)(&claim, &progress.aside())? {
            Some(check) if check.digits.is_none() => return Ok(Some(check)),
            other => rough = rough.or(other),
        }
    }
    Ok(rough)
}

/// Each formula of an answer, with its point if it has one.
fn claims<'a>(question: &InLetters, answer: &'a Answer) -> Vec<(&'a Formula, Option<Vector>)> {
    let local = answer.polynomial().map(|own| (own, question.values.clone()));
    answer.chambers().zip(answer.witnesses()).chain(local).collect()
}

/// Its cost is part of the answer's, since only the plan knows how many pieces there are.
pub(super) fn recheck(question: &InLetters, taken: Taken) -> Recheck<'_> {
    Recheck::new(Cost::default(), move |answer, progress| {
        let request = Request { method: None, ..answer.problem.request.clone() };
        let (claims, mut checks) = (claims(question, answer), Vec::new());
        progress.begin("checks", claims.len() as u64, "pieces");
        for (formula, point) in
            claims.iter().filter_map(|(formula, point)| Some((formula, point.as_ref()?)))
        {
            let (member, place) =
                (question.lettering.member(point, &request)?, question.lettering.text(point));
            checks.extend(confirm(&member, formula.at(point), taken.route, progress).map_err(
                |error| match error {
                    Error::Failed(_) => {
                        disagreement("the formula", &format!("the value at {place}"))
                    }
                    other => other,
                },
            )?);
            progress.advance(1.0);
        }
        let how = |check: &Check| {
            check
                .route
                .trim_start_matches("the value ")
                .split(", and")
                .next()
                .unwrap_or_default()
                .to_owned()
        };
        let mut ways: Vec<_> = checks.iter().map(how).collect();
        ways.sort();
        ways.dedup();
        let what = match (checks.len(), claims.len()) {
            (0, _) => return Ok(None),
            _ if question.values.is_some() => "the polynomial's value".into(),
            (count, all) if count == all => {
                format!("{}, each at a fresh point,", counted(all, "piece"))
            }
            (count, all) => format!("only {count} of the {all} pieces, each at a fresh point,"),
        };
        let digits = checks.iter().filter_map(|check| check.digits).min();
        Ok(Some(Check { route: format!("{what} {}", ways.join(" or ")), digits }))
    })
}
