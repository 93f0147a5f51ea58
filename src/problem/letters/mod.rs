//! A problem of any kind that is affine in some letters. The answer is a formula in them.

mod answer;
mod check;
mod family;
mod motion;
mod reading;

use std::sync::Arc;

pub(super) use answer::everywhere;
pub(crate) use family::{Bound, LetterFamily, Lettering};
pub(crate) use motion::{Motion, is_on_wall};
pub(super) use reading::refine;
pub(crate) use reading::{LETTERED, MOST_LETTERS, NUMBERS_ONLY, lettering_of};

use super::check::{Recheck, Taken};
use super::{Answer, Draft, Field, Part, Problem, Question, Request, Spec, Statement, Value};
use crate::error::Result;
use crate::exact::{AffineMap, Formula, Vector};
use crate::input::PointWriter;
use crate::input::letters::affine_text;
use crate::input::written::joined;
use crate::lie::Group;
use crate::progress::{Cost, Progress};
use crate::theory::route::Task;

/// A family, and perhaps the point of it whose chamber is wanted.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct InLetters {
    pub lettering: Lettering,
    pub values: Option<Vector>,
}

impl Lettering {
    /// The problem that asks for all chambers.
    pub fn whole(&self, request: &Request) -> Problem {
        Problem::new(InLetters { lettering: self.clone(), values: None }, request.clone())
    }
}

impl InLetters {
    /// Each field that has letters, with its entries as they are written. Equal ones in a row stand
    /// once, with their number.
    fn runs(&self, writer: &PointWriter) -> Vec<(Field, Vec<(AffineMap, usize)>)> {
        let runs = |entries: Vec<AffineMap>| {
            entries.chunk_by(|a, b| a == b).map(|run| (run[0].clone(), run.len())).collect()
        };
        let all = self.lettering.family.entries(writer).into_iter();
        all.map(|(field, entries)| (field, runs(entries))).collect()
    }

    fn value(&self, field: Field, entry: &AffineMap) -> Value {
        let formula = |own| Formula::plain(self.lettering.names.clone(), own);
        let all = entry.coordinates().into_iter();
        let mut all: Vec<_> =
            all.map(|own| Value::Expression(formula(own.polynomial()).into())).collect();
        if field == Field::Level { all.remove(0) } else { Value::List(all) }
    }
}

impl Question for InLetters {
    fn spec(&self) -> &'static Spec {
        self.lettering.family.base().spec()
    }

    fn write(&self, writer: &PointWriter, draft: &mut Draft) {
        self.lettering.family.base().write(writer, draft);
        for (field, runs) in self.runs(writer) {
            draft.clear(field);
            for (entry, count) in runs {
                let all = entry.coordinates().into_iter();
                let text = joined(all.map(|own| affine_text(&own, &self.lettering.names)), ",");
                draft.put(field, &if count > 1 { format!("{text} x{count}") } else { text });
            }
        }
        draft.r#where = self.values.iter().map(|values| self.lettering.text(values)).collect();
    }

    fn state(&self, statement: &mut Statement) {
        self.lettering.family.state(statement);
        for (field, runs) in self.runs(&statement.writer) {
            let key = field.name();
            let noun = key.trim_end_matches('s');
            let is_old =
                |part: &Part| part.key == key || part.label.split(' ').next() == Some(noun);
            let place = statement.parts.iter().position(is_old).unwrap_or(statement.parts.len());
            statement.parts.retain(|part| !is_old(part));
            let (mut parts, mut all) = (Vec::new(), Vec::new());
            for (entry, count) in &runs {
                let label = match (*count, runs.len()) {
                    (1, 1) => noun.into(),
                    (1, _) => format!("{noun} {}", all.len() + 1),
                    _ => format!("{key} {} to {}", all.len() + 1, all.len() + count),
                };
                parts.push(Part::new("", &label, self.value(field, entry)));
                all.extend(std::iter::repeat_n(self.value(field, entry), *count));
            }
            let whole = if field.is_list() { Value::List(all) } else { all.remove(0) };
            parts.push(Part::new(key, "", whole));
            statement.parts.splice(place..place, parts);
        }
        let names = &self.lettering.names;
        statement.add("letters", "", Value::list(names.iter().cloned()));
        statement.add("", if names.len() == 1 { "letter" } else { "letters" }, names.join(", "));
        if let Some(values) = &self.values {
            statement.add("where", "", Value::list(values));
            let spaced = self.lettering.text(values).replace('=', " = ").replace(',', ", ");
            statement.add("", "values", spaced);
        }
    }

    fn plan(self: Arc<Self>, problem: &Problem, progress: &Progress) -> Result<Task<Answer>> {
        match self.values.clone() {
            Some(values) => answer::around(self.lettering.clone(), values, problem, progress),
            None => everywhere(self.lettering.clone(), self.lettering.window(), problem, progress),
        }
    }

    fn remedy(&self, _: &Problem) -> Option<String> {
        let advice = || format!("Ask for one chamber, with {}", self.lettering.example());
        self.values.is_none().then(advice)
    }

    /// The cost is part of the answer's, since only the plan knows how many pieces there are.
    fn rechecks(self: Arc<Self>, Taken { route, .. }: Taken) -> Vec<Recheck> {
        let compare = move |answer: &_, progress: &_| self.check(answer, route, progress);
        vec![Recheck::new(Cost::default(), compare)]
    }

    fn group(&self) -> Option<&Group> {
        self.lettering.family.base().group()
    }

    fn forms(&self) -> Option<&[Vector]> {
        self.lettering.family.base().forms()
    }

    fn in_letters(&self) -> Option<&InLetters> {
        Some(self)
    }
}
