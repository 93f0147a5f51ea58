//! A table whose every row is a problem of its own.

use super::{Answer, Check, Engine, Part, Problem, Table, check, estimate};
use crate::error::{Error, Result};
use crate::progress::{Cost, Progress, all_parts};

pub(crate) struct Rows {
    /// At least one.
    pub rows: Vec<Row>,
    /// The keys of the parts that the table takes from each row's answer.
    pub columns: &'static [&'static str],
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
    /// With the checks of the rows.
    pub fn cost(&self) -> Result<Cost> {
        self.rows.iter().try_fold(Cost::default(), |sum, row| Ok(sum + estimate(&row.problem)?))
    }

    pub fn answer(&self, problem: &Problem, progress: &Progress) -> Result<Answer> {
        let solve = |Row { problem, .. }: &Row| problem.question.answer(problem, progress);
        let mut answers = all_parts(self.rows.iter().map(solve))?;
        if problem.request.check {
            self.check(&mut answers, progress)?;
        }
        Ok(self.gather(problem, answers.iter().map(Some)))
    }

    pub fn check(&self, answers: &mut [Answer], progress: &Progress) -> Result<()> {
        for (row, answer) in self.rows.iter().zip(answers) {
            answer.check = check::run(answer, progress).map_err(|error| match error {
                Error::Failed(why) => Error::Failed(format!("{}: {why}", row.name)),
                other => other,
            })?;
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
        let mut table = Table { columns: Vec::new(), rows: Vec::new() };
        for (row, answer) in rows.iter().zip(&answers) {
            let own = |key: &&str| answer.parts.iter().find(|part| part.key == *key);
            let cells = row.heads.iter().chain(self.columns.iter().filter_map(own));
            table.columns = cells.clone().map(|part| (part.key, part.label.clone())).collect();
            table.rows.push(cells.map(|part| part.value.clone()).collect());
        }
        let mut methods: Vec<_> = answers.iter().map(|answer| answer.method).collect();
        methods.dedup();
        let method = if let [only] = methods[..] { only } else { Engine::BOTH };
        let mut whole = Answer { check: summary(&answers), ..Answer::empty(problem, method) };
        whole.add("rows", "rows", table);
        if rows.len() < self.rows.len() {
            whole.note(format!(
                "Only {} of the {} rows were computed.",
                rows.len(),
                self.rows.len()
            ));
        }
        whole
    }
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
