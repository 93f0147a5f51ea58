//! JSON: one object, with a line for each key and for each row of a table.

use std::io::{self, Write};

use rayon::prelude::*;
use serde_json::{Map, Value as Json, json};

use super::algebra::PLAIN;
use super::sheet::Sheet;
use crate::problem::{Check, Part, Value};

pub(super) fn write(sheet: Sheet, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{{\n  \"problem\": {}", Json::Object(object(&sheet.problem)))?;
    for (key, value) in object(&sheet.parts) {
        write!(out, ",\n  \"{key}\": {value}")?;
    }
    write!(out, ",\n  \"notes\": {}", json!(sheet.notes))?;
    if let Some(mut table) = sheet.table {
        write!(out, ",\n  \"{}\": [", table.key)?;
        let keys: Vec<_> = table.columns.iter().map(|own| own.0).collect();
        let text = |cells: Vec<Value>| match &cells[..] {
            [only] => convert(only).to_string(),
            _ => Json::Object(fields(keys.iter().copied().zip(&cells))).to_string(),
        };
        // Chambers are all at hand, and their coefficients are slow to write.
        let at_hand: Vec<_> = table.rows.by_ref().take(sheet.cases.len()).collect();
        let written: Vec<_> = at_hand.into_par_iter().map(text).collect();
        for (index, row) in written.into_iter().chain(table.rows.map(text)).enumerate() {
            write!(out, "{}\n    {row}", if index > 0 { "," } else { "" })?;
        }
        write!(out, "\n  ]")?;
    }
    writeln!(out, "\n}}")
}

pub(super) fn object(parts: &[Part]) -> Map<String, Json> {
    let keyed = parts.iter().filter(|part| part.is_for_programs());
    fields(keyed.map(|part| (part.key, &part.value)))
}

/// The parts of the quantity called `value` stand beside the other fields.
pub(super) fn fields<'a>(pairs: impl Iterator<Item = (&'a str, &'a Value)>) -> Map<String, Json> {
    let mut fields = Map::new();
    for (key, value) in pairs {
        match convert(value) {
            Json::Object(parts) if key == "value" => fields.extend(parts),
            Json::Null => {}
            other => fields.extend([(key.into(), other)]),
        }
    }
    fields
}

fn convert(value: &Value) -> Json {
    match value {
        Value::Text(text) => json!(text),
        Value::Drawing(lines) => json!(lines),
        Value::Count(count) => json!(count),
        Value::Flag(flag) => json!(flag),
        Value::Estimate(size) => match size.parse::<f64>().unwrap_or_default() {
            whole @ ..1e15 if whole.fract() == 0.0 => json!(whole as u64),
            size => json!(size),
        },
        Value::Missing => Json::Null,
        Value::Fraction(fraction) => json!(fraction.to_string()),
        Value::Number(quantity) => {
            let mut parts = json!({
                "value": quantity.value.as_ref().map(ToString::to_string),
                "pi_power": quantity.pi_power,
                "decimal": quantity.decimal,
                "exact": quantity.value.is_some(),
            });
            if let Some(radicand) = &quantity.radicand {
                parts["sqrt"] = json!(radicand.to_string());
            }
            parts
        }
        Value::Formula(formula) => {
            json!({ "variables": formula.variables, "text": PLAIN.formula(formula) })
        }
        Value::Expression(formula) => json!(PLAIN.formula(formula)),
        Value::Inequalities(formula) => json!(PLAIN.inequalities(formula)),
        Value::Congruences(formula) => json!(PLAIN.congruences(formula)),
        Value::List(items) => items.iter().map(convert).collect(),
        Value::Check(Check { route, digits }) => {
            json!({ "route": route, "exact": digits.is_none(), "digits": digits })
        }
        Value::Contributions(_) | Value::Table(_) => json!(value.line()),
    }
}
