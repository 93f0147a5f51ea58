//! A table whose every row is a problem of its own.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::{Answer, Check, Engine, Part, Problem, Table, Value, check, estimate};
use crate::error::{Error, Result};
use crate::progress::{Cost, Progress, all_parts};

/// How long the rows of a table are estimated one by one.
const ESTIMATING: Duration = Duration::from_millis(150);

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
    /// With the checks of the rows. They are estimated from the ends inwards, by halving, for as long
    /// as a refusal may take. A row that is not reached counts as its cheaper neighbour that was.
    pub fn cost(&self) -> Result<Cost> {
        let of = |i: usize| estimate(&self.rows[i].problem).map_err(|e| self.rows[i].blame(e));
        let (started, last) = (Instant::now(), self.rows.len() - 1);
        let mut sum = of(0)?;
        let mut gaps = VecDeque::new();
        if last > 0 {
            let ends = [(0, sum), (last, of(last)?)];
            sum = sum + ends[1].1;
            gaps.push_back(ends);
        }
        while let Some([low, high]) = gaps.pop_front() {
            let between = high.0 - low.0 - 1;
            if between > 0 && started.elapsed() < ESTIMATING {
                let middle = low.0.midpoint(high.0);
                let middle = (middle, of(middle)?);
                sum = sum + middle.1;
                gaps.extend([[low, middle], [middle, high]]);
            } else if between > 0 {
                sum.work += between as f64 * low.1.work.min(high.1.work);
            }
        }
        Ok(sum)
    }

    pub fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer> {
        let solve = |row: &Row| {
            row.problem.question.answer(&row.problem, progress).map_err(|e| row.blame(e))
        };
        let mut answers = all_parts(self.rows.iter().map(solve))?;
        if problem.request.check {
            self.check(&mut answers, progress)?;
        }
        Ok(self.gather(problem, answers.iter().map(Some)))
    }

    pub fn check(&self, answers: &mut [Answer], progress: &Progress) -> Result<()> {
        for (row, answer) in self.rows.iter().zip(answers) {
            answer.check = check::run(answer, progress).map_err(|error| row.blame(error))?;
        }
        Ok(())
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
        // A text that all answers have, such as their conventions, is said once.
        let is_common = |part: &&Part| {
            matches!(part.value, Value::Text(_)) && answers.iter().all(|a| a.parts.contains(part))
        };
        let common: Vec<_> =
            answers.iter().take(1).flat_map(|a| &a.parts).filter(is_common).collect();
        let shared = |part: &&Part| {
            !common.contains(part)
                && lines.iter().all(|line| line.iter().any(|p| p.key == part.key))
        };
        let heading = |part: &Part| {
            (part.key, if part.is_for_people() { &part.label } else { part.key }.into())
        };
        let columns: Vec<_> = lines.iter().take(1).flatten().filter(shared).map(heading).collect();
        let cells = |line: Vec<Part>| {
            let kept = line.into_iter().filter(|part| columns.iter().any(|own| own.0 == part.key));
            kept.map(|part| part.value).collect()
        };
        let table = Table { rows: lines.into_iter().map(cells).collect(), columns };
        let mut methods: Vec<_> = answers.iter().map(|answer| answer.method).collect();
        methods.sort();
        methods.dedup();
        let method = match methods[..] {
            [only] => only,
            ["residue", "summation"] => Engine::BOTH,
            _ => "several",
        };
        let mut whole = Answer { check: summary(&answers), ..Answer::empty(problem, method) };
        whole.add("rows", "rows", table);
        whole.parts.extend(common.into_iter().cloned());
        whole.notes = notes(&rows, &answers);
        if rows.len() < self.rows.len() {
            whole.note(format!(
                "Only {} of the {} rows were computed.",
                rows.len(),
                self.rows.len()
            ));
        }
        whole
    }

    /// The lines of the table for one row. An answer that is a table itself gives all its lines,
    /// and one that has no value all its parts.
    fn lines(&self, row: &Row, answer: &Answer) -> Vec<Vec<Part>> {
        let headed = |cells: Vec<Part>| [row.heads.clone(), cells].concat();
        let own = |key: &&str| answer.parts().find(|part| part.key == *key).cloned();
        match (answer.number(), answer.table()) {
            (Some(_), _) => vec![headed(self.columns.iter().filter_map(own).collect())],
            (None, None) => vec![headed(answer.parts().cloned().collect())],
            (None, Some(Table { columns, rows })) => {
                let part = |((key, label), value): (&(&'static str, String), &Value)| {
                    Part::new(key, label, value.clone())
                };
                rows.iter()
                    .map(|line| headed(columns.iter().zip(line).map(part).collect()))
                    .collect()
            }
        }
    }
}

impl Row {
    /// Says in which row a job stopped.
    fn blame(&self, error: Error) -> Error {
        match error {
            Error::Failed(why) => Error::Failed(format!("{}: {why}", self.name)),
            Error::NoAnswer(why) => Error::NoAnswer(format!("{}: {why}", self.name)),
            other => other,
        }
    }
}

/// Each note once, with the rows that have it unless all do.
fn notes(rows: &[&Row], answers: &[&Answer]) -> Vec<String> {
    let mut owners = Vec::<(&String, Vec<&str>)>::new();
    for (row, answer) in rows.iter().zip(answers) {
        for note in &answer.notes {
            match owners.iter_mut().find(|(known, _)| *known == note) {
                Some((_, names)) => names.push(&row.name),
                None => owners.push((note, vec![&row.name])),
            }
        }
    }
    let tell = |(note, names): (&String, Vec<&str>)| match names.len() == rows.len() {
        true => note.clone(),
        false => format!("For {}: {note}", names.join("; ")),
    };
    owners.into_iter().map(tell).collect()
}

/// The checks of all rows as one.
fn summary(answers: &[&Answer]) -> Option<Check> {
    let checks: Vec<_> = answers.iter().filter_map(|answer| answer.check.as_ref()).collect();
    let mut methods = Vec::<(&str, usize)>::new();
    for Check { route, .. } in &checks {
        let method = route.strip_prefix("the value ").unwrap_or(route);
        match methods.iter_mut().find(|(known, _)| *known == method) {
            Some((_, times)) => *times += 1,
            None => methods.push((method, 1)),
        }
    }
    let which = match (checks.len(), answers.len()) {
        (0, _) => return None,
        (count, all) if count == all => "the value of every row".into(),
        (count, all) => format!("the values of only {count} of the {all} rows"),
    };
    let methods: Vec<_> = methods.iter().map(|(method, n)| format!("{n} {method}")).collect();
    let digits = checks.iter().filter_map(|check| check.digits).min();
    Some(Check { route: format!("{which}: {}", methods.join(", ")), digits })
}
