//! Computing an answer again, by a route that is independent of the first.

mod agreement;
mod bases;
mod direct;
mod routes;
mod terms;
#[cfg(test)]
mod tests;

use super::{Answer, Check, Problem, Question, Request, budget, estimate};
use crate::error::{Error, Result};
use crate::moduli::verlinde::may_be_reducible;
use crate::progress::{Cost, Progress};

/// A route is taken at once if its work is within this many seconds, or this many times the work of
/// the answer. If none is, the cheapest is taken, within the second pair.
const MODEST: (f64, f64) = (2.0, 3.0);
const AFFORDABLE: (f64, f64) = (60.0, 20.0);

/// Computes again and compares. `None` means that the route proved no digit.
type Comparison<'a> = Box<dyn Fn(&Answer, &Progress) -> Result<Option<Check>> + 'a>;

struct Route<'a> {
    cost: Cost,
    compare: Comparison<'a>,
}

impl<'a> Route<'a> {
    fn new(cost: Cost, compare: impl Fn(&Answer, &Progress) -> Result<Option<Check>> + 'a) -> Self {
        Self { cost, compare: Box::new(compare) }
    }
}

/// `None` if no independent route is affordable. A disagreement is [`Error::Failed`].
pub(crate) fn run(answer: &Answer, progress: &Progress) -> Result<Option<Check>> {
    if answer.number.is_none() {
        return table(answer, progress);
    }
    if let Question::Volume { group, genus, markings } = &answer.problem.question
        && answer.decimal() != Some("0")
        && may_be_reducible(&group.root_system(), *genus, markings, progress)?
    {
        // Only the Verlinde numbers give such a volume, and they gave this one.
        return Ok(None);
    }
    for route in affordable(&answer.problem)? {
        if let Some(check) = (route.compare)(answer, progress)? {
            return Ok(Some(check));
        }
    }
    Ok(None)
}

pub(crate) fn cost(problem: &Problem) -> Result<Cost> {
    match &problem.question {
        Question::Table { .. } => {
            rows(problem).try_fold(Cost::default(), |c, row| Ok(c + cost(&row)?))
        }
        _ => Ok(affordable(problem)?.first().map_or(Cost::default(), |route| route.cost)),
    }
}

/// The routes in the order in which they are tried.
fn affordable(problem: &Problem) -> Result<Vec<Route<'_>>> {
    let request = Request { check: false, ..problem.request.clone() };
    let first = estimate(&Problem { question: problem.question.clone(), request })?;
    let within = |(seconds, times): (f64, f64), route: &Route| {
        route.cost.work.is_finite() && route.cost.work <= seconds.max(times * first.work)
    };
    let admitted = |route: &Route| budget::admit(first + route.cost, &problem.request, "").is_ok();
    let all = routes::of(problem).into_iter().filter(|r| within(AFFORDABLE, r) && admitted(r));
    let (mut modest, mut dear): (Vec<_>, Vec<_>) = all.partition(|route| within(MODEST, route));
    dear.sort_by(|a, b| a.cost.work.total_cmp(&b.cost.work));
    modest.append(&mut dear);
    Ok(modest)
}

/// Each row of a table as a question of its own.
fn rows(problem: &Problem) -> impl Iterator<Item = Problem> {
    let entries = match &problem.question {
        Question::Table { entries } => &entries[..],
        _ => &[],
    };
    entries.iter().map(|(group, genus)| Problem {
        question: Question::Volume { group: group.clone(), genus: *genus, markings: Vec::new() },
        request: problem.request.clone(),
    })
}

fn table(answer: &Answer, progress: &Progress) -> Result<Option<Check>> {
    let (mut methods, mut least, mut count) = (Vec::<(String, usize)>::new(), None::<u32>, 0);
    for (problem, row) in rows(&answer.problem).zip(&answer.rows) {
        let alone = Answer { number: Some(row.number.clone()), ..Answer::empty(&problem, "") };
        let named = |error| match error {
            Error::Failed(why) => {
                Error::Failed(format!("{} in genus {}: {why}", row.group.name(), row.genus))
            }
            other => other,
        };
        let Some(Check { route, digits }) = run(&alone, progress).map_err(named)? else { continue };
        let method = route.strip_prefix("the value ").unwrap_or(&route);
        match methods.iter_mut().find(|(known, _)| known == method) {
            Some((_, times)) => *times += 1,
            None => methods.push((method.into(), 1)),
        }
        (least, count) = (least.into_iter().chain(digits).min(), count + 1);
    }
    let which = match answer.rows.len() {
        all if all == count => "the value of every row".into(),
        all => format!("the values of only {count} of the {all} rows"),
    };
    let methods: Vec<_> =
        methods.iter().map(|(method, times)| format!("{times} {method}")).collect();
    let route = format!("{which}: {}", methods.join(", "));
    Ok((count > 0).then_some(Check { route, digits: least }))
}
