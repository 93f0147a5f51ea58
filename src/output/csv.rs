//! CSV: the fields of the JSON, flattened into one rectangle.
//!
//! The first row holds the problem and the answer. A table continues to the right of them.

use std::collections::HashMap;
use std::io::{self, Write};

use serde_json::{Map, Value as Json};

use super::json::{fields, object};
use super::sheet::{RowStream, Sheet};
use crate::problem::Value;

type Cells = Vec<(String, String)>;

pub(super) fn write(sheet: Sheet, out: &mut dyn Write) -> io::Result<()> {
    let principal = sheet.table.as_ref().is_some_and(|table| table.principal);
    let mut found = object(&sheet.parts);
    let mut head = Cells::new();
    if principal {
        found.retain(|key, _| key == "check");
    } else {
        flatten("", object(&sheet.problem), &mut head);
    }
    flatten("", found, &mut head);
    if !principal || !sheet.notes.is_empty() {
        head.push(("notes".into(), inert(sheet.notes.join(" "))));
    }
    let blanks: Cells = vec![Default::default(); head.len()];
    let mut rows = sheet.table.into_iter().flat_map(table_rows);
    let join = |head: Cells, row: Cells| if principal { [row, head] } else { [head, row] }.concat();
    let first = join(head, rows.next().unwrap_or_default());

    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(first.iter().map(|(name, _)| name)).map_err(cause)?;
    for row in [first].into_iter().chain(rows.map(|row| join(blanks.clone(), row))) {
        writer.write_record(row.iter().map(|(_, cell)| cell)).map_err(cause)?;
    }
    writer.flush()
}

/// The error of the stream itself, by which a closed pipe is known.
fn cause(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}

fn table_rows(mut table: RowStream<'_>) -> impl Iterator<Item = Cells> {
    // Unless the table is the answer, the answer has taken `value` and the names of its formulas.
    let item = table.key.trim_end_matches('s');
    let name = |(key, label): (&str, &str)| match key {
        "value" if !table.principal => label.into(),
        _ if !table.principal && key.ends_with("polynomial") => format!("{item}_{key}"),
        _ => key.into(),
    };
    let names: Vec<String> = table.columns.iter().copied().map(name).collect();
    let cells = move |values: &[Value]| {
        let mut cells = Cells::new();
        flatten("", fields(names.iter().map(String::as_str).zip(values)), &mut cells);
        cells
    };
    let heads = cells(&table.typical_row());
    table.rows.map(move |values| {
        let mut own: HashMap<_, _> = cells(&values).into_iter().collect();
        heads.iter().map(|(name, _)| (name.clone(), own.remove(name).unwrap_or_default())).collect()
    })
}

fn flatten(prefix: &str, fields: Map<String, Json>, cells: &mut Cells) {
    for (key, value) in fields {
        match value {
            Json::Object(parts) => flatten(&format!("{prefix}{key}_"), parts, cells),
            // Brackets disarm a formula's leading minus and leave its meaning.
            Json::String(text) if key == "text" && text.starts_with('-') => {
                cells.push((format!("{prefix}{key}"), format!("({text})")));
            }
            other => cells.push((format!("{prefix}{key}"), inert(cell(&other)))),
        }
    }
}

fn cell(value: &Json) -> String {
    match value {
        Json::Null => String::new(),
        Json::String(text) => text.clone(),
        Json::Array(items) => {
            format!("[{}]", items.iter().map(cell).collect::<Vec<_>>().join(", "))
        }
        Json::Object(formula) => formula.get("text").map(cell).unwrap_or_default(),
        other => other.to_string(),
    }
}

/// A spreadsheet runs a cell that starts with `=`, `+`, `-` or `@`. A number is left as it is.
fn inert(text: String) -> String {
    let text = super::plain(&text);
    let numeric = |size: &str| {
        size.starts_with(|c: char| c.is_ascii_digit())
            && size.chars().all(|c| c.is_ascii_digit() || "/.e-".contains(c))
    };
    let is_number = text.strip_prefix('-').is_some_and(numeric);
    let runs = text.trim_start().starts_with(['=', '+', '-', '@']) && !is_number;
    if runs { format!("'{text}") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_become_a_spreadsheet_formula() {
        for text in ["=1+1", " +cmd", "@SUM(A1)", "-2+HYPERLINK(1)", "-e1"] {
            assert_eq!(inert(text.into()), format!("'{text}"));
        }
        for number in ["-1/3", "-4.96e-5", "7"] {
            assert_eq!(inert(number.into()), number);
        }
    }
}
