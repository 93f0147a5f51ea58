//! A problem of any kind with a range in some of its fields. The answer is a table.

use std::sync::Arc;

use super::{
    Answer, Draft, Field, Part, Problem, Question, Reader, Request, Row, Rows, Spec, Statement,
    Value, letters,
};
use crate::error::{Error, Result};
use crate::input::limits::{RANGE_ROWS, TABLE_ROWS, TEXT_BYTES};
use crate::input::written::joined;
use crate::input::{Budget, PointWriter, range};
use crate::lie::Group;
use crate::progress::Progress;
use crate::theory::route::Task;

/// What a row shows, as far as its answer has it.
const COLUMNS: &[&str] =
    &["value", "polynomial", "inequalities", "congruences", "step_polynomial", "jump"];

/// A field with the values that it runs through.
type Axis = (Field, Vec<String>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct Sweep {
    axes: Vec<Axis>,
    /// One for each choice of values, with the last axis running fastest.
    problems: Vec<Problem>,
    /// The first of them that could be read.
    model: Problem,
}

/// A row that cannot be read, though others can.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Unreadable {
    model: Problem,
    reason: String,
}

impl Question for Unreadable {
    fn spec(&self) -> &'static Spec {
        self.model.spec()
    }

    fn write(&self, writer: &PointWriter, draft: &mut Draft) {
        self.model.question.write(writer, draft);
    }

    fn plan(self: Arc<Self>, _: &Problem, _: &Progress) -> Result<Task<Answer>> {
        Err(Error::NoAnswer(self.reason.clone()))
    }

    fn group(&self) -> Option<&Group> {
        self.model.question.group()
    }
}

/// The value on each axis in the row with this index.
fn choice(axes: &[Axis], mut index: usize) -> Vec<(Field, &str)> {
    let mut chosen = Vec::new();
    for (field, values) in axes.iter().rev() {
        chosen.insert(0, (*field, &*values[index % values.len()]));
        index /= values.len();
    }
    chosen
}

/// `genus 2, level 3`.
fn name(chosen: &[(Field, &str)]) -> String {
    joined(chosen.iter().map(|(field, value)| format!("{} {value}", field.name())), ", ")
}

fn cell(value: &str) -> Value {
    value.parse().map_or_else(|_| value.into(), Value::Count)
}

/// Reads a draft that holds only the fields of its kind, with or without ranges.
pub(crate) fn read(spec: &Spec, draft: &Draft) -> Result<Problem> {
    let typed = |field: Field| field.typed(draft);
    let mut axes = Vec::new();
    for option in spec.options().filter(|option| option.ranges) {
        let values =
            typed(option.field).optional(|text| range::values(text, &mut Budget::new()))?;
        axes.extend(values.flatten().map(|values| (option.field, values)));
    }
    let Some(&(last, _)) = axes.last() else {
        return letters::refine(spec, draft, (spec.read)(Reader::new(draft, Budget::new())?));
    };
    if draft.contributions {
        let message = "contributions belong to one problem; ask for them without a range";
        return Err(typed(last).error(message));
    }
    let count: usize = axes.iter().map(|(_, values)| values.len()).product();
    let bytes: usize = draft.given().flat_map(|f| draft.get(f).texts()).map(String::len).sum();
    let (mut one, mut read, mut first) = (draft.clone(), Vec::new(), None);
    // Past this the rows are not even read.
    let mut most = RANGE_ROWS.min(TEXT_BYTES / bytes);
    for index in 0..count {
        let chosen = choice(&axes, index);
        chosen.iter().for_each(|(field, value)| one.put(*field, value));
        let reader = Reader::new(&one, Budget::share(count))?;
        read.push(letters::refine(spec, &one, (spec.read)(reader)).map_err(|error| match error {
            // The fault is placed in the text as it was typed.
            Error::Input(fault) => match chosen.iter().find(|own| own.0.name() == fault.field) {
                Some(&(field, _)) => typed(field).error(fault.message),
                None => fault.into(),
            },
            other => other,
        }));
        if let (None, Ok(problem)) = (&first, &read[index]) {
            let rank = problem.question.group().map_or(1, Group::rank);
            let inner = problem.rows().map_or(1, |own| own.rows.len());
            most = most.min(100 * RANGE_ROWS / (rank * rank)).min(TABLE_ROWS / inner);
            first = Some(problem.clone());
        }
        if count > most {
            let message =
                format!("there are {count} rows, and the limit for this problem is {most}");
            return Err(typed(last).error(message));
        }
    }
    let Some(model) = first else { return read.swap_remove(0) };
    let request = model.request.clone();
    let unreadable = |error: Error| {
        let question = Unreadable { model: model.clone(), reason: error.to_string() };
        Problem::new(question, request.clone())
    };
    let problems = read.into_iter().map(|problem| problem.unwrap_or_else(unreadable)).collect();
    Ok(Problem::new(Sweep { axes, problems, model }, request))
}

impl Sweep {
    /// A problem that is a table itself gives all its rows.
    fn table(&self, request: &Request) -> Rows {
        let plotted = self.problems[0].question.in_letters().is_none_or(|own| own.values.is_some());
        let mut table = Rows { rows: Vec::new(), columns: COLUMNS, plotted };
        for (index, problem) in self.problems.iter().enumerate() {
            let (problem, chosen) = (problem.with(request.clone()), choice(&self.axes, index));
            let head = |&(field, value): &(Field, &str)| {
                Part::new(field.name(), field.name(), cell(value))
            };
            let rows = match problem.rows() {
                Some(inner) => {
                    (table.columns, table.plotted) = (inner.columns, inner.plotted);
                    inner.rows
                }
                None => vec![Row { name: String::new(), heads: Vec::new(), problem }],
            };
            for mut row in rows {
                row.name = [row.name, name(&chosen)].join(", ").trim_start_matches(", ").into();
                // The inner table's last head stays last, and so heads the columns of a grid.
                row.heads.retain(|own| chosen.iter().all(|(field, _)| field.name() != own.key));
                let place = row.heads.len().saturating_sub(1);
                row.heads.splice(place..place, chosen.iter().map(head));
                table.rows.push(row);
            }
        }
        table
    }
}

impl Question for Sweep {
    fn spec(&self) -> &'static Spec {
        self.model.spec()
    }

    fn write(&self, writer: &PointWriter, draft: &mut Draft) {
        self.model.question.write(writer, draft);
        self.axes.iter().for_each(|(field, values)| draft.put(*field, &range::text(values)));
    }

    fn state(&self, statement: &mut Statement) {
        self.model.question.state(statement);
        for (field, values) in &self.axes {
            let key = field.name();
            let place = statement.parts.iter().position(|part| part.key == key);
            statement.parts.retain(|part| part.key != key && part.label != key);
            let place = place.unwrap_or(usize::MAX).min(statement.parts.len());
            let all = Value::list(values.iter().map(|value| cell(value)));
            let parts = [Part::new(key, "", all), Part::new("", key, range::text(values))];
            statement.parts.splice(place..place, parts);
        }
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        self.table(&problem.request).plan(problem, progress)
    }

    fn group(&self) -> Option<&Group> {
        self.model.question.group()
    }

    fn rows(&self, request: &Request) -> Option<Rows> {
        Some(self.table(request))
    }
}
