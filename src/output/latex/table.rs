//! Tables that stay on the page.
//!
//! Without a package TeX can neither fit a table to the line nor break it between pages. So a table
//! is written in short pieces, and each gets its widths from an estimate of its cells, in ems. What
//! would still be too wide or too tall is set as a paragraph, which breaks anywhere.

use std::io::{self, Write};

use super::words::{label, prose};
use super::{FULL_LINE, Latex};
use crate::exact::Rational;
use crate::output::sheet::RowStream;
use crate::problem::Value;

/// The narrowest line of the standard classes.
const LINE: f64 = 31.0;
const GAP: f64 = 1.2;
const DIGIT: f64 = 0.5;
/// Room beside a number for its sign, its brackets and a power of π or of ten.
const MARGIN: f64 = 2.0;
const NARROWEST_COLUMN: f64 = 6.5;
/// So many lines of fractions fill two thirds of a page.
const LINES: usize = 16;

fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        '+' | '-' | '=' | '>' => 1.25,
        'A'..='Z' | 'm' | 'w' => 0.8,
        _ => 0.52,
    };
    text.chars().map(width).sum()
}

fn fraction_width(fraction: &Rational, widest: usize) -> f64 {
    let [top, bottom] = [fraction.numer(), fraction.denom()].map(|x| x.bits() as f64 * 0.302 + 1.0);
    let digits = if top.max(bottom) <= widest as f64 { top.max(bottom) } else { top + bottom };
    digits * DIGIT + 1.0
}

/// Not less than the value takes on one line.
fn width(value: &Value, widest: usize) -> f64 {
    match value {
        Value::Fraction(fraction) => fraction_width(fraction, widest),
        Value::Number(number) => match &number.value {
            Some(exact) if number.pi_power == 0 => fraction_width(exact, widest),
            Some(exact) => fraction_width(exact, widest) + MARGIN,
            None => text_width(&number.decimal) + 2.0 * MARGIN,
        },
        Value::List(items) => items.iter().map(|item| width(item, widest) + 0.8).sum(),
        _ => text_width(&value.line()),
    }
}

/// The most that a column may take, so that all fit the line. Narrower ones leave it their rest.
fn widest_column(mut natural: Vec<f64>) -> f64 {
    natural.sort_by(|a, b| b.total_cmp(a));
    let mut room = LINE - GAP * (natural.len() as f64 - 1.0);
    while let Some(narrowest) = natural.pop() {
        let share = room / (natural.len() + 1) as f64;
        if narrowest > share {
            return share;
        }
        room -= narrowest;
    }
    LINE
}

pub(super) fn write(mut table: RowStream, out: &mut dyn Write) -> io::Result<()> {
    if !table.caption.is_empty() {
        writeln!(out, "{{\\raggedright {}:\\par}}\n", prose(&table.caption))?;
    }
    let labels: Vec<_> = table.columns.iter().map(|column| column.1).collect();
    loop {
        let rows: Vec<_> = table.rows.by_ref().take(LINES).collect();
        if rows.is_empty() {
            return Ok(());
        }
        write_piece(&labels, &rows, out)?;
    }
}

fn write_piece(labels: &[&str], rows: &[Vec<Value>], out: &mut dyn Write) -> io::Result<()> {
    let natural = |(j, label): (usize, &&str)| {
        let cells = rows.iter().filter_map(|row| row.get(j));
        cells.map(|cell| width(cell, FULL_LINE.widest)).fold(text_width(label), f64::max)
    };
    let column = widest_column(labels.iter().enumerate().map(natural).collect());
    let narrow = Latex { widest: (((column - MARGIN) / DIGIT) as usize).min(FULL_LINE.widest) };
    let fits = |cell: &Value| width(cell, FULL_LINE.widest) <= column;
    let boxed = |text| {
        format!(r"\parbox[t]{{{:.3}\linewidth}}{{\raggedright {text}\strut}}", column / LINE)
    };
    let set = |cell: &Value| if fits(cell) { FULL_LINE.set(cell) } else { boxed(narrow.set(cell)) };
    // Lines end ragged, and a line of digits is half as tall as one of fractions.
    let height = |cell: &Value| match cell {
        _ if fits(cell) => 1,
        Value::Fraction(_) | Value::Number(_) => (width(cell, 0) / column * 0.7) as usize + 1,
        _ => (width(cell, narrow.widest) / column * 1.5) as usize + 1,
    };
    let head =
        |text: &&str| if text_width(text) <= column { label(text) } else { boxed(label(text)) };
    let head = labels.iter().map(head).collect::<Vec<_>>().join(" & ");
    // The lines of the table that is open, if one is.
    let mut filled = 0;
    for row in rows {
        let lines = row.iter().map(height).max().unwrap_or(1);
        // A term of a polynomial needs more room than its coefficient.
        let least = |cell: &Value| {
            NARROWEST_COLUMN
                * if matches!(cell, Value::Formula(_) | Value::Inequalities(_)) { 2.0 } else { 1.0 }
        };
        let is_paragraph =
            lines > LINES || row.iter().any(|cell| !fits(cell) && column < least(cell));
        if filled > 0 && (is_paragraph || filled + lines > LINES) {
            writeln!(out, "\\end{{tabular}}\n")?;
            filled = 0;
        }
        if is_paragraph {
            write_paragraph(labels, row, out)?;
            continue;
        } else if filled == 0 {
            writeln!(out, r"\noindent\begin{{tabular}}{{@{{}}{}@{{}}}}", "l".repeat(labels.len()))?;
            writeln!(out, r"{head} \\ \hline")?;
        }
        let cells: Vec<_> = row.iter().map(set).collect();
        writeln!(out, r"\rule[-2ex]{{0pt}}{{5.5ex}}{} \\", cells.join(" & "))?;
        filled += lines;
    }
    if filled > 0 { writeln!(out, "\\end{{tabular}}\n") } else { Ok(()) }
}

fn write_paragraph(labels: &[&str], row: &[Value], out: &mut dyn Write) -> io::Result<()> {
    let cell =
        |(name, cell): (&&str, _)| format!(r"\textbf{{{}}} {}", label(name), FULL_LINE.set(cell));
    let cells: Vec<_> = labels.iter().zip(row).map(cell).collect();
    writeln!(out, "\\medskip{{\\raggedright\n{}\\par}}\n", cells.join(";\n"))
}
