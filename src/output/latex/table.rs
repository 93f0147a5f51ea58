//! Tables that stay on the page.
//!
//! Without a package TeX can neither fit a table to the line nor break it between pages. So a table
//! is written in short pieces, and each gets its widths from an estimate of its cells, in ems. What
//! would still be too wide or too tall is set as a paragraph, which breaks anywhere.

use std::collections::BTreeSet;
use std::io::{self, Write};

use num_bigint::BigInt;

use super::words::{label, prose};
use super::{WIDEST_NUMBER, set};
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
    let digits = |x: &BigInt| match x.bits() {
        ..200 => x.magnitude().to_string().len() as f64,
        bits => bits as f64 * 0.302 + 1.0,
    };
    let [top, bottom] = [fraction.numer(), fraction.denom()].map(digits);
    let is_stacked = top.max(bottom) <= WIDEST_NUMBER as f64;
    let sign = if fraction.is_negative() { 0.8 } else { 0.0 };
    (if is_stacked { top.max(bottom) } else { top + bottom + 3.0 }) * DIGIT + sign + 0.3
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

/// What stands in the place of a cell that is set under its row.
const BELOW: &str = "see below";

/// Where the cells of a piece go.
struct Arrangement {
    /// The columns that stay beside each other, and the most that each may take.
    beside: Vec<usize>,
    widest: f64,
    /// The columns that are the same in every row, and are said once above the others.
    above: Vec<usize>,
    /// The row and the column of each cell that goes under its row.
    under: BTreeSet<(usize, usize)>,
}

/// While a number or a formula does not fit, first the columns go that never change, and then the
/// widest cells, one at a time.
fn arrange(labels: &[&str], rows: &[Vec<Value>]) -> Arrangement {
    let widths: Vec<Vec<f64>> = rows.iter().map(|row| row.iter().map(width).collect()).collect();
    let (mut beside, mut above) = (Vec::from_iter(0..labels.len()), Vec::new());
    let mut under = BTreeSet::<(usize, usize)>::new();
    loop {
        let cell = |i: usize, j: usize| {
            if under.contains(&(i, j)) { text_width(BELOW) } else { widths[i][j] }
        };
        let natural =
            |&j: &usize| (0..rows.len()).map(|i| cell(i, j)).fold(text_width(labels[j]), f64::max);
        let widest = widest_column(beside.iter().map(natural).collect());
        let cells = beside.iter().flat_map(|&j| (0..rows.len()).map(move |i| (i, j)));
        let rigid = cells.filter(|&(i, j)| {
            widths[i][j] > widest && !is_names(&rows[i][j]) && !under.contains(&(i, j))
        });
        let Some(worst) = rigid.max_by(|a, b| widths[a.0][a.1].total_cmp(&widths[b.0][b.1])) else {
            return Arrangement { beside, widest, above, under };
        };
        let is_constant = |&j: &usize| {
            rows.len() > 1 && rows.iter().all(|row| is_names(&row[j]) && row[j] == rows[0][j])
        };
        if beside.iter().any(is_constant) {
            (above, beside) = beside.into_iter().partition(is_constant);
        } else {
            under.insert(worst);
            beside.retain(|&j| !(0..rows.len()).all(|i| under.contains(&(i, j))));
        }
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
    let Arrangement { beside, widest: column, above, under } = arrange(labels, rows);
    let fit = |text: String, width: f64| if width <= column { text } else { boxed(&text, column) };
    let head: Vec<_> =
        beside.iter().map(|&j| fit(label(labels[j]), text_width(labels[j]))).collect();
    // The lines of the table that is open, if one is.
    let mut filled = 0;
    for (i, row) in rows.iter().enumerate() {
        let under: Vec<_> = (0..labels.len()).filter(|&j| under.contains(&(i, j))).collect();
        let own = beside.iter().filter(|j| !under.contains(j));
        let lines = own.map(|&j| height(&row[j], column)).max().unwrap_or(0)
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
            if !above.is_empty() {
                let said = |&j: &usize| format!("{} {}", label(labels[j]), set(&row[j]));
                let said = boxed(&above.iter().map(said).collect::<Vec<_>>().join(", "), UNDER);
                writeln!(out, r"\multicolumn{{{}}}{{@{{}}l@{{}}}}{{{said}}} \\", beside.len())?;
            }
            writeln!(out, r"{} \\ \hline", head.join(" & "))?;
        }
        let cell = |&j: &usize| match under.contains(&j) {
            true => fit(BELOW.into(), text_width(BELOW)),
            false => fit(set(&row[j]), width(&row[j])),
        };
        let cells: Vec<_> = beside.iter().map(cell).collect();
        let strut = if under.is_empty() { "[-2ex]{0pt}{5.5ex}" } else { "{0pt}{3.5ex}" };
        writeln!(out, r"\rule{strut}{} \\", cells.join(" & "))?;
        for &j in &under {
            let cell = boxed(&format!("{}: {}", label(labels[j]), set(&row[j])), UNDER);
            writeln!(out, r"\multicolumn{{{}}}{{@{{\quad}}l@{{}}}}{{{cell}}} \\", beside.len())?;
        }
        filled += lines;
    }
    if filled > 0 { writeln!(out, "\\end{{tabular}}\n") } else { Ok(()) }
}

fn write_paragraph(labels: &[&str], row: &[Value], out: &mut dyn Write) -> io::Result<()> {
    let cell = |(name, cell): (&&str, _)| format!(r"\textbf{{{}}} {}", label(name), set(cell));
    let cells: Vec<_> = labels.iter().zip(row).map(cell).collect();
    writeln!(out, "\\medskip{{\\raggedright\n{}\\par}}\n", cells.join(";\n"))
}
