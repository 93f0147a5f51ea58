//! Tables that stay on the page.
//!
//! Without a package TeX can neither fit a table to the line nor break it between pages. So a table
//! is written in short pieces, and each gets its widths from an estimate of its cells, in ems. What
//! would still be too wide or too tall is set as a paragraph, which breaks anywhere.

use std::io::{self, Write};

use super::words::{label, prose};
use super::{Latex, WIDEST_NUMBER};
use crate::exact::Rational;
use crate::output::sheet::RowStream;
use crate::problem::Value;

/// The narrowest line of the standard classes.
const LINE: f64 = 31.0;
const GAP: f64 = 1.2;
const DIGIT: f64 = 0.5;
/// Room beside a number for a power of π or of ten.
const MARGIN: f64 = 2.0;
/// A number or a formula that is set under its row has this much.
const UNDER: f64 = 0.94 * LINE;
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

fn fraction_width(fraction: &Rational) -> f64 {
    let [top, bottom] = [fraction.numer(), fraction.denom()].map(|x| x.bits() as f64 * 0.302 + 1.0);
    let is_stacked = top.max(bottom) <= WIDEST_NUMBER as f64;
    (if is_stacked { top.max(bottom) } else { top + bottom }) * DIGIT + 1.0
}

/// Not less than the value takes on one line.
fn width(value: &Value) -> f64 {
    match value {
        Value::Fraction(fraction) => fraction_width(fraction),
        Value::Number(number) => match &number.value {
            Some(exact) if number.pi_power == 0 => fraction_width(exact),
            Some(exact) => fraction_width(exact) + MARGIN,
            None => text_width(&number.decimal) + 2.0 * MARGIN,
        },
        Value::List(items) => items.iter().map(|item| width(item) + 0.8).sum(),
        _ => text_width(&value.line()),
    }
}

/// Names can wrap in a narrow column. Numbers and formulas cannot.
fn is_names(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().all(is_names),
        _ => matches!(value, Value::Text(_) | Value::Count(_)),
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

/// The columns that stay beside each other, with the most that each may take, and those that go
/// under their rows: the widest numbers and formulas, until the rest fit.
fn arrange(labels: &[&str], rows: &[Vec<Value>]) -> (Vec<usize>, f64, Vec<usize>) {
    let natural =
        |j: usize| rows.iter().map(|row| width(&row[j])).fold(text_width(labels[j]), f64::max);
    let natural: Vec<f64> = (0..labels.len()).map(natural).collect();
    let (mut beside, mut under) = (Vec::from_iter(0..labels.len()), Vec::new());
    loop {
        let column = widest_column(beside.iter().map(|&j| natural[j]).collect());
        let rigid = |j: &usize| natural[*j] > column && !rows.iter().all(|row| is_names(&row[*j]));
        let widest =
            beside.iter().copied().filter(rigid).max_by(|&a, &b| natural[a].total_cmp(&natural[b]));
        let Some(widest) = widest else {
            under.sort_unstable();
            return (beside, column, under);
        };
        beside.retain(|&j| j != widest);
        under.push(widest);
    }
}

fn boxed(text: &str, width: f64) -> String {
    format!(r"\parbox[t]{{{:.3}\linewidth}}{{\raggedright {text}\strut}}", width / LINE)
}

/// Lines end ragged, and a line of digits is half as tall as one of fractions.
fn height(value: &Value, room: f64) -> usize {
    let slack = if matches!(value, Value::Fraction(_) | Value::Number(_)) { 0.8 } else { 1.5 };
    if width(value) <= room { 1 } else { (width(value) / room * slack) as usize + 1 }
}

fn write_piece(labels: &[&str], rows: &[Vec<Value>], out: &mut dyn Write) -> io::Result<()> {
    let (beside, column, under) = arrange(labels, rows);
    let fit = |text: String, width: f64| if width <= column { text } else { boxed(&text, column) };
    let head: Vec<_> =
        beside.iter().map(|&j| fit(label(labels[j]), text_width(labels[j]))).collect();
    // The lines of the table that is open, if one is.
    let mut filled = 0;
    for row in rows {
        let lines = beside.iter().map(|&j| height(&row[j], column)).max().unwrap_or(0)
            + under.iter().map(|&j| height(&row[j], UNDER)).sum::<usize>();
        let is_paragraph = lines > LINES || beside.is_empty();
        if filled > 0 && (is_paragraph || filled + lines > LINES) {
            writeln!(out, "\\end{{tabular}}\n")?;
            filled = 0;
        }
        if is_paragraph {
            write_paragraph(labels, row, out)?;
            continue;
        } else if filled == 0 {
            writeln!(out, r"\noindent\begin{{tabular}}{{@{{}}{}@{{}}}}", "l".repeat(beside.len()))?;
            writeln!(out, r"{} \\ \hline", head.join(" & "))?;
        }
        let cells: Vec<_> =
            beside.iter().map(|&j| fit(Latex.set(&row[j]), width(&row[j]))).collect();
        let strut = if under.is_empty() { "[-2ex]{0pt}{5.5ex}" } else { "{0pt}{3.5ex}" };
        writeln!(out, r"\rule{strut}{} \\", cells.join(" & "))?;
        for &j in &under {
            let cell = boxed(&format!("{}: {}", label(labels[j]), Latex.set(&row[j])), UNDER);
            writeln!(out, r"\multicolumn{{{}}}{{@{{\quad}}l@{{}}}}{{{cell}}} \\", beside.len())?;
        }
        filled += lines;
    }
    if filled > 0 { writeln!(out, "\\end{{tabular}}\n") } else { Ok(()) }
}

fn write_paragraph(labels: &[&str], row: &[Value], out: &mut dyn Write) -> io::Result<()> {
    let cell =
        |(name, cell): (&&str, _)| format!(r"\textbf{{{}}} {}", label(name), Latex.set(cell));
    let cells: Vec<_> = labels.iter().zip(row).map(cell).collect();
    writeln!(out, "\\medskip{{\\raggedright\n{}\\par}}\n", cells.join(";\n"))
}
