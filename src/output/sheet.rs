//! What is printed, before any format is chosen.

use std::sync::Arc;

use crate::exact::Formula;
use crate::problem::{Part, Value};

pub(crate) struct Sheet<'a> {
    pub(super) title: String,
    /// The question as it was understood.
    pub(super) problem: Vec<Part>,
    pub(super) parts: Vec<Part>,
    pub(super) table: Option<RowStream<'a>>,
    pub(super) notes: Vec<String>,
    /// The table's rows, if they are one piecewise formula, and the symbol of its value.
    pub(super) cases: Vec<Arc<Formula>>,
    pub(super) symbol: &'static str,
    /// Whether there may be cases or congruences.
    pub(super) has_letters: bool,
}

/// A table whose rows are made as they are written.
pub(super) struct RowStream<'a> {
    pub key: &'static str,
    pub caption: String,
    /// The key and the label of each column.
    pub columns: Vec<(&'static str, &'a str)>,
    pub rows: Box<dyn Iterator<Item = Vec<Value>> + 'a>,
    /// People are shown each row's number.
    pub numbered: bool,
    /// The table is the answer itself, not a part of it.
    pub principal: bool,
}

impl Sheet<'_> {
    pub(super) fn new(title: String, problem: Vec<Part>) -> Self {
        let (parts, table, notes, cases, symbol, has_letters) = Default::default();
        Self { title, problem, parts, table, notes, cases, symbol, has_letters }
    }

    pub(super) fn add(&mut self, key: &'static str, label: &str, value: impl Into<Value>) {
        self.parts.push(Part::new(key, label, value));
    }
}

impl<'a> RowStream<'a> {
    /// A table that is the answer, and has no numbers or caption.
    pub fn new(
        key: &'static str,
        columns: Vec<(&'static str, &'a str)>,
        rows: impl Iterator<Item = Vec<Value>> + 'a,
    ) -> Self {
        let (caption, rows) = (String::new(), Box::new(rows));
        Self { key, caption, columns, rows, numbered: false, principal: true }
    }

    /// The same as a numbered list below the answer.
    pub fn appended(self, caption: String) -> Self {
        Self { caption, numbered: true, principal: false, ..self }
    }

    /// The first cell of each column that is not missing. It stands for the others.
    pub fn typical_row(&mut self) -> Vec<Value> {
        let (mut typical, mut seen) = (vec![Value::Missing; self.columns.len()], Vec::new());
        while typical.contains(&Value::Missing)
            && let Some(row) = self.rows.next()
        {
            let lacking = typical.iter_mut().zip(&row).filter(|(own, _)| **own == Value::Missing);
            lacking.for_each(|(own, cell)| own.clone_from(cell));
            seen.push(row);
        }
        let rest = std::mem::replace(&mut self.rows, Box::new(std::iter::empty()));
        self.rows = Box::new(seen.into_iter().chain(rest));
        typical
    }
}
