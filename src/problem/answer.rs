//! An answer, built once and rendered by every format and pane.

use std::sync::Arc;

use super::{Check, Contribution, Number, Part, Problem, Table, Value};
use crate::exact::{Formula, Rational};

/// The key of a complex answer's second number. Its own number is then the real part.
pub(crate) const IMAGINARY_PART: &str = "imaginary_part";

/// What [`solve`](super::solve) found: a list of typed [`Part`]s, and notes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub(crate) problem: Problem,
    /// In the order in which they are shown. At most one is a table or the contributions.
    pub(crate) parts: Vec<Part>,
    /// Such as `residue` or `summation`.
    pub(crate) method: &'static str,
    /// The name of the route, unless there were several.
    pub(crate) route: Option<&'static str>,
    /// The name of the diagonal basis, if the residue engine ran.
    pub(crate) basis: Option<&'static str>,
    pub(crate) check: Option<Check>,
    /// Whole sentences.
    pub(crate) notes: Vec<String>,
}

impl Answer {
    pub(crate) fn empty(problem: &Problem, method: &'static str) -> Self {
        let (parts, route, basis, check, notes) = Default::default();
        Self { problem: problem.clone(), parts, method, route, basis, check, notes }
    }

    pub(crate) fn add(&mut self, key: &'static str, label: &str, value: impl Into<Value>) {
        self.parts.push(Part::new(key, label, value));
    }

    /// The answer's own number, which comes before all else.
    pub(crate) fn add_value(&mut self, label: &str, number: Number) {
        self.parts.insert(0, Part::new("value", label, number));
    }

    /// The polynomial on a tope or a chamber, and the inequalities of that.
    pub(crate) fn add_polynomial(&mut self, formula: Formula) {
        let formula = Arc::new(formula);
        self.add("polynomial", "polynomial", Value::Formula(formula.clone()));
        // Where the sides were too many to list, an empty list would say that it holds everywhere.
        if !formula.region.is_empty() || formula.variables.is_empty() {
            let label = if formula.region.is_empty() { "" } else { "where" };
            self.add("inequalities", label, Value::Inequalities(formula));
        }
    }

    /// Gives their sum.
    pub(crate) fn add_contributions(&mut self, contributions: Vec<Contribution>) -> Rational {
        let total = contributions.iter().map(|contribution| &contribution.value).sum();
        self.add("contributions", "contributions", Value::Contributions(contributions.into()));
        total
    }

    pub(crate) fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }

    /// Takes in all that is new in another answer to the same question.
    pub(crate) fn absorb(&mut self, other: &Self) {
        let known = self.parts.clone();
        let is_new =
            |part: &&Part| !known.iter().any(|p| (p.key, &p.label) == (part.key, &part.label));
        self.parts.extend(other.parts.iter().filter(is_new).cloned());
        let notes: Vec<_> = other.notes.iter().filter(|n| !self.notes.contains(n)).collect();
        self.notes.extend(notes.into_iter().cloned());
        self.check = self.check.take().or(other.check.clone());
        let (own, asked) = (&mut self.problem.request, &other.problem.request);
        own.polynomial |= asked.polynomial;
        own.step |= asked.step;
        own.contributions |= asked.contributions;
        own.check |= asked.check;
        own.jump_to = own.jump_to.take().or(asked.jump_to.clone());
    }

    /// The answer to `problem`, which differs from this one's only in its digits. `None` unless
    /// every number is exact.
    pub(crate) fn rounded_for(&self, problem: &Problem) -> Option<Self> {
        let mut answer = Self { problem: problem.clone(), ..self.clone() };
        for part in &mut answer.parts {
            match &mut part.value {
                Value::Number(number) => {
                    let value = number.value.take().filter(|_| number.radicand.is_none())?;
                    *number = Number::exact(value, number.pi_power, problem.request.digits);
                }
                Value::Table(_) => return None,
                _ => {}
            }
        }
        Some(answer)
    }

    /// The problem that this answers.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Everything that was found.
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(|part| part.is_for_programs())
    }

    /// The part with this key, such as `c_vol`, `dimension`, `step_polynomial` or `jump`.
    pub fn part(&self, key: &str) -> Option<&Value> {
        self.parts().find(|part| part.key == key).map(Part::value)
    }

    pub(crate) fn imaginary_part(&self) -> Option<&Number> {
        self.part(IMAGINARY_PART)?.number()
    }

    /// The answer's own number, or its real part if the part `imaginary_part` is there too. `None` for
    /// a table.
    pub fn number(&self) -> Option<&Number> {
        self.part("value")?.number()
    }

    /// The exact answer is this times π to the [`pi_power`](Self::pi_power). `None` for a table and
    /// for an approximate answer.
    pub fn value(&self) -> Option<&Rational> {
        self.number()?.value()
    }

    /// The power of π that multiplies the [`value`](Self::value).
    pub fn pi_power(&self) -> u32 {
        self.number().map_or(0, Number::pi_power)
    }

    /// The whole answer in scientific notation. Every digit is proven. `None` for a table.
    pub fn decimal(&self) -> Option<&str> {
        self.number().map(Number::decimal)
    }

    /// The decimal, unless it is only a part of the answer.
    pub(crate) fn real_decimal(&self) -> Option<&str> {
        self.decimal().filter(|_| self.imaginary_part().is_none())
    }

    /// What [`Draft::polynomial`](super::Draft::polynomial) asks for.
    pub fn polynomial(&self) -> Option<&Formula> {
        self.part("polynomial")?.formula()
    }

    /// What [`Draft::contributions`](super::Draft::contributions) asks for.
    pub fn contributions(&self) -> &[Contribution] {
        if let Some(Value::Contributions(all)) = self.part("contributions") { all } else { &[] }
    }

    /// The rows of an answer that is a table.
    pub fn table(&self) -> Option<&Table> {
        if let Value::Table(table) = self.part("rows")? { Some(table) } else { None }
    }

    /// What [`Draft::check`](super::Draft::check) confirmed, if an independent route was affordable.
    pub fn check(&self) -> Option<&Check> {
        self.check.as_ref()
    }

    /// What a reader must know: a one-sided limit, a marking moved into the alcove.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
