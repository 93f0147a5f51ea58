//! The answer to `--explain`: each route with its estimate, or with the reason why it does not apply.

use super::{Answer, Problem, Request, Table, Value};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::theory::route::{RouteLabel, Task};

const COLUMNS: [&str; 6] = ["name", "engine", "exact", "seconds", "bytes", "reason"];

impl Problem {
    /// What it would take by this method, or why that gives no answer.
    pub(crate) fn by_method(
        &self,
        method: Option<&'static str>,
        progress: &Progress,
    ) -> Result<Result<Task<Answer>, String>> {
        let request = Request { method, explain: false, check: false, ..self.request.clone() };
        match self.with(request).task(&progress.aside()) {
            Err(Error::NoAnswer(reason) | Error::Limit(reason)) => Ok(Err(reason)),
            other => other.map(Ok),
        }
    }
}

pub(super) fn of(problem: &Problem, progress: &Progress) -> Result<Answer> {
    let task = |method| problem.by_method(method, progress);
    let row = |label: &RouteLabel| {
        let estimate = match task(Some(label.name))? {
            Ok(own) => [rough(own.cost.work), rough(own.cost.bytes), Value::Missing],
            Err(reason) => [Value::Missing, Value::Missing, reason.into()],
        };
        let head = [label.name.into(), label.engine.into(), Value::Flag(label.exact)];
        Ok([head, estimate].concat())
    };
    let rows = (problem.spec().routes)().into_iter().map(row).collect::<Result<_>>()?;
    let mut answer = Answer::empty(problem, "");
    match task(problem.request.method)? {
        Ok(chosen) => {
            answer.add("route", "route", chosen.route.map_or("several", |label| label.name));
            answer.add("seconds", "seconds", rough(chosen.cost.work));
            answer.add("bytes", "bytes", rough(chosen.cost.bytes));
        }
        Err(reason) => answer.note(format!("No route is taken: {reason}.")),
    }
    let columns = COLUMNS.map(|key| (key, key.into())).into();
    answer.add("routes", "routes", Table { columns, rows });
    answer.note("Nothing was computed. These are estimates, and the seconds are processor time.");
    Ok(answer)
}

/// To two digits.
fn rough(size: f64) -> Value {
    let text = format!("{:.1e}", size.min(1e300));
    let plain = text.parse::<f64>().ok().filter(|&x| x == 0.0 || (1e-4..1e6).contains(&x));
    Value::Estimate(plain.map_or(text, |x| x.to_string()))
}
