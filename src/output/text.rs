//! Text for people: labels in one column and values in the next.

use std::io::{self, Write};
use std::sync::Arc;

use rayon::prelude::*;
use unicode_width::UnicodeWidthStr;

use super::algebra::PLAIN;
use super::piecewise::{conditions, congruences};
use super::sheet::{RowStream, Sheet};
use super::typeset::{self, Charset, Form};
use crate::exact::{Formula, Rational};
use crate::problem::{Number, Part, Value};

/// The widths of a table's columns come from this many rows, so that a long table streams.
const MEASURED_ROWS: usize = 1000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub ascii: bool,
    /// Formulas and sentences are wrapped to this many columns. A number never is.
    pub width: usize,
}

impl Default for Style {
    fn default() -> Self {
        Self { ascii: false, width: 80 }
    }
}

pub(super) fn write(sheet: Sheet, style: Style, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", style.spell(&sheet.title))?;
    let note = |text| Part::new("", "note", text);
    let mut blocks = [sheet.problem, sheet.parts, sheet.notes.into_iter().map(note).collect()];
    blocks.iter_mut().for_each(|block| block.retain(Part::is_for_people));
    let labels = blocks.iter().flatten().map(|part| style.spell(&part.label).width());
    let margin = labels.max().unwrap_or(0);
    let room = style.width.saturating_sub(margin + 4).max(20);
    for (index, block) in blocks.iter().enumerate().filter(|(_, block)| !block.is_empty()) {
        if index > 0 {
            writeln!(out)?;
        }
        for part in block {
            let mut label = style.spell(&part.label);
            for line in style.lines(&part.value, room) {
                writeln!(out, "  {:margin$}  {}", std::mem::take(&mut label), line.trim_end())?;
            }
        }
    }
    if !sheet.cases.is_empty() {
        return write_cases(&sheet.cases, style, out);
    }
    sheet.table.map_or(Ok(()), |table| write_table(table, style, out))
}

/// Each polynomial stands under its conditions.
fn write_cases(cases: &[Arc<Formula>], style: Style, out: &mut dyn Write) -> io::Result<()> {
    let room = style.width.saturating_sub(6).max(20);
    let text = |case: &Arc<Formula>| {
        let conditions = conditions(case, style.charset()).join(",\n");
        let head = typeset::wrap(&Vec::from_iter(conditions.lines().map(String::from)), room);
        let polynomial = style.lines(&Value::Formula(case.clone()), room);
        format!("\n  for {}\n      {}\n", head.join("\n      "), polynomial.join("\n      "))
    };
    let texts: Vec<_> = cases.par_iter().map(text).collect();
    texts.iter().try_for_each(|text| out.write_all(text.as_bytes()))
}

fn write_table(mut table: RowStream, style: Style, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out)?;
    if !table.caption.is_empty() {
        writeln!(out, "{}", table.caption)?;
    }
    // A formula gets lines of its own, under its row.
    let is_formula = |value: &Value| {
        matches!(value, Value::Formula(_) | Value::Inequalities(_) | Value::Congruences(_))
    };
    let below: Vec<bool> = table.typical_row().iter().map(is_formula).collect();
    let is_below = |j: usize| below.get(j) == Some(&true);
    let (under, beside): (Vec<_>, Vec<_>) = (0..table.columns.len()).partition(|&j| is_below(j));
    let label = |j: usize| style.spell(table.columns[j].1);
    let margin = under.iter().map(|&j| label(j).width()).max().unwrap_or(0);
    let room = style.width.saturating_sub(margin + 8).max(20);
    let mut rows = table.rows.zip(1_u64..).map(|(values, number)| {
        let cells = beside.iter().map(|&j| style.cell(&values[j]));
        let cells = table.numbered.then(|| number.to_string()).into_iter().chain(cells).collect();
        let lines = |&j: &usize| {
            let mut label = label(j);
            let set =
                move |line: String| format!("      {:margin$}  {line}", std::mem::take(&mut label));
            style.lines(&values[j], room).into_iter().map(set)
        };
        (cells, under.iter().filter(|&&j| values[j] != Value::Missing).flat_map(lines).collect())
    });
    let labels = beside.iter().map(|&j| label(j));
    let header = (table.numbered.then(String::new).into_iter().chain(labels).collect(), Vec::new());
    let first: Vec<(Vec<String>, Vec<String>)> =
        [header].into_iter().chain(rows.by_ref().take(MEASURED_ROWS)).collect();
    let widest = |column: usize| first.iter().map(|row| row.0[column].width()).max().unwrap_or(0);
    let mut widths: Vec<_> =
        (1..first[0].0.len()).map(|i| widest(i - 1).min(style.width)).collect();
    widths.push(0);
    for (cells, lines) in first.into_iter().chain(rows) {
        for (cell, width) in cells.iter().zip(&widths) {
            write!(out, "  {cell:width$}")?;
        }
        writeln!(out)?;
        lines.iter().try_for_each(|line| writeln!(out, "{}", line.trim_end()))?;
    }
    Ok(())
}

impl Style {
    fn charset(self) -> Charset {
        if self.ascii { Charset::Ascii } else { Charset::Unicode }
    }

    fn spell(self, text: &str) -> String {
        if self.ascii { super::ascii(text) } else { super::plain(text) }
    }

    fn lines(self, value: &Value, room: usize) -> Vec<String> {
        let terms = |formula, form| typeset::terms(formula, form, self.charset(), None);
        match value {
            Value::Drawing(lines) => lines.clone(),
            Value::Number(quantity) if quantity.value.is_some() => {
                let decimal = (!quantity.is_short_integer()).then(|| self.decimal(quantity));
                [format!("{}  (exact)", self.exact(quantity))].into_iter().chain(decimal).collect()
            }
            Value::Formula(formula) => typeset::wrap(&terms(formula, Form::Factored), room),
            Value::Expression(formula) => typeset::wrap(&terms(formula, Form::Expanded), room),
            Value::Inequalities(formula) => typeset::inequalities(formula, self.charset()),
            Value::Congruences(formula) => congruences(formula, self.charset()),
            _ => typeset::wrap_words(&self.cell(value), room),
        }
    }

    fn cell(self, value: &Value) -> String {
        match value {
            Value::Number(integer) if integer.is_short_integer() => self.exact(integer),
            Value::Number(quantity) if quantity.value.is_some() => {
                format!("{} {}", self.exact(quantity), self.decimal(quantity))
            }
            Value::Number(quantity) => {
                format!("{} ({})", self.decimal(quantity), quantity.status())
            }
            _ => self.spell(&value.line()),
        }
    }

    fn decimal(self, quantity: &Number) -> String {
        self.spell(&format!("≈ {}", quantity.decimal))
    }

    /// The fraction keeps its ASCII minus, so that it can be copied into any program.
    fn exact(self, quantity: &Number) -> String {
        let Some(rational) = quantity.value.as_ref().filter(|_| !self.ascii) else {
            return PLAIN.quantity(quantity);
        };
        let root = quantity.surd().map(|radicand| format!("√{radicand}"));
        let power = |k| typeset::number(&Rational::one(), k, Charset::Unicode);
        let pi = Some(quantity.pi_power).filter(|&k| k > 0).map(power);
        [Some(rational.to_string()), root, pi].into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }
}
