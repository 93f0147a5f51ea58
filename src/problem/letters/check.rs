//! Formulas in letters, each piece at a point by a route that is independent of its samples.

use std::collections::BTreeSet;

use super::InLetters;
use crate::error::Result;
use crate::input::counted;
use crate::input::written::joined;
use crate::problem::check::Taken;
use crate::problem::{Answer, Check, Problem, Request};
use crate::progress::{Cost, Progress};
use crate::theory::route::RouteLabel;

type Route = Option<&'static RouteLabel>;

/// For a member of the family, whose value came by `route`.
pub(super) fn taken<'a>(problem: &'a Problem, route: Route, progress: &'a Progress) -> Taken<'a> {
    let cost = problem.task(&progress.aside()).map_or(Cost::default(), |task| task.cost);
    Taken { problem, route, cost, progress }
}

impl InLetters {
    pub(super) fn check(
        &self,
        answer: &Answer,
        route: Route,
        progress: &Progress,
    ) -> Result<Option<Check>> {
        let request = Request { method: None, ..answer.problem.request.clone() };
        let local = answer.polynomial().map(|own| (own, self.values.clone()));
        let pieces: Vec<_> = answer.chambers().zip(answer.witnesses()).chain(local).collect();
        let (mut checks, aside) = (Vec::new(), progress.aside());
        progress.begin("checks", pieces.len() as u64, "pieces");
        for (formula, point) in &pieces {
            let Some(point) = point else { continue };
            let member = self.lettering.member(point, &request)?;
            let other = format!("the value at {}", self.lettering.text(point));
            let taken = taken(&member, route, &aside);
            checks.extend(taken.confirm(formula.at(point), "the formula", &other)?);
            progress.advance(1.0);
        }
        let what = match (checks.len(), pieces.len()) {
            (0, _) => return Ok(None),
            _ if self.values.is_some() => "the polynomial's value".into(),
            (count, all) if count == all => counted(all, "piece") + ", each at a fresh point,",
            (count, all) => format!("only {count} of the {all} pieces, each at a fresh point,"),
        };
        let ways = joined(BTreeSet::from_iter(checks.iter().map(Check::how)), " or ");
        let digits = checks.iter().filter_map(|check| check.digits).min();
        Ok(Some(Check { route: format!("{what} {ways}"), digits }))
    }
}
