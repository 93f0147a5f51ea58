//! The sheet of a diagonal basis.

use num_bigint::BigInt;

use super::sheet::{Sheet, Table, Value};
use crate::arrangement::BasisKind;
use crate::problem::Problem;

impl<'a> Sheet<'a> {
    /// `bases` is drawn on only as the rows are written.
    pub fn of_bases(
        problem: &Problem,
        kind: BasisKind,
        count: BigInt,
        bases: impl Iterator<Item = Vec<String>> + 'a,
    ) -> Self {
        let mut sheet = Self::new("Diagonal basis".into());
        sheet.given("kind", "", "bases");
        sheet.source(&problem.question);
        sheet.found("diagonal_basis", "kind", kind.name());
        sheet.found("count", "ordered bases", count);
        sheet.table = Some(Table {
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
