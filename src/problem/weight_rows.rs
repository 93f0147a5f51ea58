//! Answers whose rows are highest weights, as pictures and panes need them.

use super::{Draft, Table, Value};

pub(crate) trait WeightRows {
    /// That of the alcove which holds them; `None` if it is infinite.
    fn level(&self) -> Option<i64>;

    /// The problem that the row of this weight leads to.
    fn opened(&self, labels: &[i64]) -> Draft;
}

impl Table {
    /// The labels in the column `weight`, from the top.
    pub(crate) fn weights(&self) -> impl Iterator<Item = Vec<i64>> {
        let label = |x: &Value| if let Value::Count(label) = x { Some(*label) } else { None };
        self.column("weight").map(move |cell| cell.items().iter().filter_map(label).collect())
    }
}
