//! The sheet of a diagonal basis.

use num_bigint::BigInt;

use super::sheet::{RowStream, Sheet};
use crate::arrangement::BasisKind;
use crate::problem::{Problem, Statement, Value};

impl<'a> Sheet<'a> {
    /// `bases` is drawn on only as the rows are written.
    pub fn of_bases(
        problem: &Problem,
        kind: BasisKind,
        count: BigInt,
        bases: impl Iterator<Item = Vec<String>> + 'a,
    ) -> Self {
        let Statement { title, parts, .. } =
            Statement::of_source("Diagonal basis", "bases", problem);
        let mut sheet = Self::new(title, parts);
        sheet.add("diagonal_basis", "kind", kind.name());
        sheet.add("count", "ordered bases", count);
        sheet.table = Some(RowStream {
            key: "bases",
            caption: String::new(),
            columns: vec![("basis", "basis")],
            rows: Box::new(bases.map(|basis| vec![Value::list(basis)])),
            numbered: true,
            principal: true,
        });
        sheet
    }
}
