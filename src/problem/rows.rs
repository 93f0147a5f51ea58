//! A table whose every row is a problem of its own.

use std::collections::HashMap;

use super::check::{Checks, Taken};
use super::{Answer, Check, Part, Problem, Table, Value, sampling};
use crate::error::{Error, Result};
use crate::input::written::joined;
use crate::lie::Group;
use crate::progress::{Progress, all_parts};
use crate::theory::route::Task;

/// The key of the cell that says why a row has no answer.
const REASON: &str = "reason";

pub(crate) struct Rows {
    /// At least one.
    pub rows: Vec<Row>,
    /// The keys of the parts that the table takes from each row's answer.
    pub columns: &'static [&'static str],
    /// Whether the values are also drawn against the last head of each row.
    pub plotted: bool,
}

#[derive(Clone)]
pub(crate) struct Row {
    /// In a sentence: `G2 in genus 2`.
    pub name: String,
    /// The cells that tell the row from the others.
    pub heads: Vec<Part>,
    pub problem: Problem,
}

impl Rows {
    /// With the checks of the rows. Those that the estimate does not reach are planned in their turn.
    pub fn plan(self, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        let (mut runs, mut start, mut planned) = (Vec::new(), 0, HashMap::new());
        let group = |row: &Row| row.problem.question.group().cloned();
        for run in self.rows.chunk_by(|a, b| group(a) == group(b)) {
            runs.push((start..start + run.len(), group(&run[0]).as_ref().map_or(0, Group::rank)));
            start += run.len();
        }
        let mut cost = sampling::total(runs, |index| {
            let task = self.rows[index].plan(progress)?;
            Ok(planned.entry(index).insert_entry(task).get().cost)
        })?;
        cost.bytes += self.rows.len() as f64 * (1e3 + 2.0 * f64::from(problem.request.digits));
        let mut routes = planned.values().map(|task| task.route);
        let route = routes.next().flatten().filter(|first| routes.all(|own| own == Some(first)));
        let problem = problem.clone();
        let task = Task::new(cost, move |progress| {
            let solve = |(index, row): (usize, &Row)| match planned.get(&index) {
                Some(task) => task.run(progress),
                None => row.plan(progress)?.run(progress),
            };
            let answers = all_parts(self.rows.iter().enumerate().map(solve))?;
            match answers.iter().map(reason).collect::<Option<Vec<_>>>() {
                Some(all) => Err(self.rows[0].blame(Error::NoAnswer(all[0].clone()))),
                None => Ok(self.gather(&problem, answers.iter().map(Some))),
            }
        });
        Ok(task.by(route))
    }

    /// The answer to `problem` from one for each row. A row that has none is left out, with a note.
    pub fn gather<'a>(
        &self,
        problem: &Problem,
        answers: impl IntoIterator<Item = Option<&'a Answer>>,
    ) -> Answer {
        let known = self.rows.iter().zip(answers).filter_map(|(row, answer)| Some((row, answer?)));
        let (rows, answers): (Vec<&Row>, Vec<&Answer>) = known.unzip();
        let lines: Vec<_> = rows.iter().zip(&answers).flat_map(|(r, a)| self.lines(r, a)).collect();
        let answered: Vec<_> = answers.iter().copied().filter(|x| reason(x).is_none()).collect();
        // A text that all answers have, such as their conventions, is said once.
        let is_common = |part: &&Part| {
            matches!(part.value, Value::Text(_)) && answered.iter().all(|a| a.parts.contains(part))
        };
        let common: Vec<_> =
            answered.iter().take(1).flat_map(|a| &a.parts).filter(is_common).collect();
        let (lacking, full): (Vec<_>, Vec<_>) =
            lines.iter().partition(|line| line.iter().any(|part| part.key == REASON));
        let shared = |part: &&Part| {
            !common.contains(part) && full.iter().all(|line| line.iter().any(|p| p.key == part.key))
        };
        let heading = |part: &Part| {
            (part.key, if part.is_for_people() { &part.label } else { part.key }.into())
        };
        let heads = full.iter().take(1).copied().flatten().filter(shared);
        let columns: Vec<_> =
            heads.chain(lacking.first().and_then(|x| x.last())).map(heading).collect();
        let cells = |line: Vec<Part>| {
            let mut own: HashMap<_, _> =
                line.into_iter().map(|part| (part.key, part.value)).collect();
            columns.iter().map(|(key, _)| own.remove(key).unwrap_or(Value::Missing)).collect()
        };
        let table = Table { rows: lines.into_iter().map(cells).collect(), columns };
        let mut methods: Vec<_> = answered.iter().map(|answer| answer.method).collect();
        methods.sort();
        methods.dedup();
        let method = match methods[..] {
            [only] => only,
            ["residue", "summation"] => "residue and summation",
            _ => "several",
        };
        let mut whole = Answer { check: summary(&answered), ..Answer::empty(problem, method) };
        whole.add("rows", "rows", table);
        whole.parts.extend(common.into_iter().cloned());
        whole.notes = notes(&rows, &answers, answered.len());
        if rows.len() < self.rows.len() {
            let (done, all) = (rows.len(), self.rows.len());
            whole.note(format!("Only {done} of the {all} rows were computed."));
        }
        whole
    }

    /// The lines of the table for one row. An answer that is a table itself gives all its lines,
    /// and one that has no value all its parts.
    fn lines(&self, row: &Row, answer: &Answer) -> Vec<Vec<Part>> {
        let headed = |cells: Vec<Part>| [row.heads.clone(), cells].concat();
        let own = |key: &&str| answer.parts().find(|part| part.key == *key).cloned();
        match (answer.number(), answer.table().or(answer.chamber_table())) {
            (Some(_), _) => vec![headed(self.columns.iter().filter_map(own).collect())],
            (None, None) => vec![headed(answer.parts().cloned().collect())],
            (None, Some(Table { columns, rows })) => {
                let line = |values: &Vec<Value>| {
                    let cells = columns.iter().zip(values.clone());
                    headed(cells.map(|((key, label), cell)| Part::new(key, label, cell)).collect())
                };
                rows.iter().map(line).collect()
            }
        }
    }
}

fn reason(answer: &Answer) -> Option<&String> {
    if let Value::Text(reason) = answer.part(REASON)? { Some(reason) } else { None }
}

impl Row {
    fn plan(&self, progress: &Progress) -> Result<Task<Answer>> {
        match self.problem.task(progress) {
            Err(Error::NoAnswer(reason)) => Ok(Task::ready(Ok(self.unanswered(reason)))),
            task => self.checked(task.map_err(|error| self.blame(error))?, progress),
        }
    }

    /// The row's task with its checks. Where it has no answer, it gives the reason.
    pub fn checked(&self, task: Task<Answer>, progress: &Progress) -> Result<Task<Answer>> {
        let (row, checks) =
            (self.clone(), Checks::asked(Taken::of(&self.problem, &task, progress))?);
        Ok(task.within(checks.cost, move |task, progress| {
            let answer = match task.run(progress) {
                Err(Error::NoAnswer(reason)) => return Ok(row.unanswered(reason)),
                answer => answer.map_err(|error| row.blame(error))?,
            };
            let check = checks.run(&answer, progress).map_err(|error| row.blame(error))?;
            Ok(Answer { check, ..answer })
        }))
    }

    pub fn unanswered(&self, reason: String) -> Answer {
        let mut answer = Answer::empty(&self.problem, "");
        answer.add(REASON, "no answer", reason);
        answer
    }

    /// Says in which row a job stopped.
    fn blame(&self, error: Error) -> Error {
        match error {
            Error::Failed(why) => Error::Failed(format!("{}: {why}", self.name)),
            Error::NoAnswer(why) => Error::NoAnswer(format!("{}: {why}", self.name)),
            other => other,
        }
    }
}

/// The values of each key, in the order in which the keys first come.
fn grouped<K: PartialEq, V>(pairs: impl Iterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let mut groups = Vec::<(K, Vec<V>)>::new();
    for (key, value) in pairs {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, values)) => values.push(value),
            None => groups.push((key, vec![value])),
        }
    }
    groups
}

/// Each note once, with the rows that have it unless all do.
fn notes(rows: &[&Row], answers: &[&Answer], answered: usize) -> Vec<String> {
    let own = rows.iter().zip(answers);
    let owners = grouped(own.flat_map(|(row, x)| x.notes.iter().map(|note| (note, &*row.name))));
    let tell = |(note, names): (&String, Vec<&str>)| match names.len() == answered {
        true => note.clone(),
        false => format!("For {}: {note}", names.join("; ")),
    };
    owners.into_iter().map(tell).collect()
}

/// The checks of all rows as one.
fn summary(answers: &[&Answer]) -> Option<Check> {
    let checks: Vec<_> = answers.iter().filter_map(|answer| answer.check.as_ref()).collect();
    let methods = grouped(checks.iter().map(|x| (x.route.trim_start_matches("the value "), ())));
    let which = match (checks.len(), answers.len()) {
        (0, _) => return None,
        (count, all) if count == all => "the value of every row".into(),
        (count, all) => format!("the values of only {count} of the {all} rows"),
    };
    let methods = methods.iter().map(|(method, rows)| format!("{} {method}", rows.len()));
    let digits = checks.iter().filter_map(|check| check.digits).min();
    Some(Check { route: format!("{which}: {}", joined(methods, ", ")), digits })
}
