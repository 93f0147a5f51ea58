//! LaTeX that needs no package, but for `cases`. Formulas are set in line, where TeX breaks them between terms.

mod cases;
mod table;
mod words;

use std::io::{self, Write};

use super::algebra::{Notation, chain};
use super::sheet::{RowStream, Sheet};
use crate::exact::factor::Factorization;
use crate::exact::{Formula, Rational};
use crate::input::letters::greek_name;
use crate::input::written::joined;
use crate::problem::{IMAGINARY_PART, Number, Value};
use words::{drawing, label, name, prose};

/// A number with more digits does not fit a line, and is written so that it can break.
const WIDEST_NUMBER: usize = 50;
/// TeX holds a whole paragraph in memory.
const TERMS_IN_A_PARAGRAPH: usize = 200;
/// A term with a longer source may not fit a line.
const LONG_TERM: usize = 80;

const LATEX: Notation = Notation {
    times: " ",
    pi: r"\pi",
    at_least: r"\ge",
    long_sum: None,
    fraction,
    variable,
    power: |base, exponent| format!("{base}^{{{exponent}}}"),
    square_root: |radicand| format!(r"\sqrt{{{radicand}}}"),
    fractional_part: |x| format!(r"\bigl\{{{x}\bigr\}}"),
    congruent: |x, residue, modulus| format!(r"{x} \equiv {residue} \bmod {modulus}"),
    float,
};

fn fraction(value: &Rational) -> String {
    let sign = if value.is_negative() { "-" } else { "" };
    let (top, bottom) = (value.numer().magnitude().to_string(), value.denom().to_string());
    if value.is_integer() {
        format!("{sign}{}", breakable(&top))
    } else if top.len().max(bottom.len()) <= WIDEST_NUMBER {
        format!(r"{sign}\frac{{{top}}}{{{bottom}}}")
    } else {
        format!(r"{sign}({}/\allowbreak {})", breakable(&top), breakable(&bottom))
    }
}

fn variable(name: &str) -> String {
    let (letters, index) = name.split_at(name.trim_end_matches(char::is_numeric).len());
    let letters = if letters == "gamma" { r"\gamma" } else { letters };
    if let Some(greek) = name.chars().next().and_then(greek_name) {
        return format!(r"\{greek}");
    }
    if index.is_empty() { name.into() } else { format!("{letters}_{{{index}}}") }
}

fn float(quantity: &Number) -> String {
    match quantity.mantissa_and_exponent() {
        (mantissa, "0") => format!(r"\approx {}", breakable(mantissa)),
        (mantissa, power) => format!(r"\approx {} \times 10^{{{power}}}", breakable(mantissa)),
    }
}

fn expanded(formula: &Formula) -> String {
    sum(&LATEX.terms(&formula.polynomial, &LATEX.atoms(formula)))
}

/// With its linear factors pulled out, as one would print it.
fn factored(formula: &Formula) -> String {
    if formula.polynomial.len() < 2 || formula.polynomial.degree() < 2 {
        return expanded(formula);
    }
    let Factorization { content, monomial, linear, cofactor } =
        Factorization::of(&formula.polynomial);
    let atoms = LATEX.atoms(formula);
    let linear = linear.iter().map(|(f, k)| (format!("({})", LATEX.affine(f, &atoms)), *k as u32));
    let rest = (format!("({})", sum(&LATEX.terms(&cofactor, &atoms))), cofactor.degree().min(1));
    let factors = atoms.iter().cloned().zip(monomial).chain(linear).chain([rest]);
    LATEX.product(&content, factors.filter_map(|(base, power)| LATEX.raised(&base, power)))
}

fn sum(terms: &[String]) -> String {
    let mut text = String::new();
    for (index, terms) in terms.chunks(TERMS_IN_A_PARAGRAPH).enumerate() {
        if index > 0 {
            text += "$\\par\n$\\displaystyle {}";
            text += if terms[0].starts_with('-') { "" } else { "+ " };
        }
        let loose = |term: &String| match term.len() {
            ..LONG_TERM => term.clone(),
            _ => term.replace("} ", "}\\allowbreak "),
        };
        text += &chain(&terms.iter().map(loose).collect::<Vec<_>>(), "\n  ");
    }
    text
}

fn breakable(digits: &str) -> String {
    if digits.len() <= WIDEST_NUMBER {
        return digits.into();
    }
    let groups: Vec<_> = digits.as_bytes().chunks(20).map(String::from_utf8_lossy).collect();
    groups.join("\\allowbreak\n  ")
}

/// A value, for a place outside of mathematics.
fn set(value: &Value) -> String {
    let listed = |conditions: Vec<_>| joined(conditions.into_iter().map(in_line), ",\n  ");
    match value {
        Value::Drawing(lines) => drawing(lines),
        Value::Count(count) => format!("${count}$"),
        Value::Fraction(value) => in_line(fraction(value)),
        Value::Number(quantity) => in_line(LATEX.quantity(quantity)),
        Value::Formula(formula) => in_line(factored(formula)),
        Value::Expression(formula) => in_line(expanded(formula)),
        Value::Inequalities(formula) => listed(LATEX.inequalities(formula)),
        Value::Congruences(formula) => listed(LATEX.congruences(formula)),
        Value::List(items) => format!("({})", joined(items.iter().map(set), ", ")),
        _ => name(&value.line()),
    }
}

fn in_line(formula: String) -> String {
    format!(r"$\displaystyle {formula}$")
}

pub(super) fn write(sheet: Sheet, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r"{{\raggedright\textbf{{{}}}\par}}", prose(&sheet.title))?;
    writeln!(out, r"\begin{{description}}\raggedright")?;
    for part in sheet.problem.iter().chain(&sheet.parts).filter(|part| part.is_for_people()) {
        let remark = match &part.value {
            Value::Number(integer) if integer.is_short_integer() => String::new(),
            Value::Number(exact @ Number { value: Some(_), .. }) => {
                format!(" ${}$", float(exact))
            }
            Value::Number(approximate) => format!(" ({})", approximate.status()),
            _ => String::new(),
        };
        writeln!(out, r"\item[{{{}}}] {}{remark}", label(&part.label), set(&part.value))?;
    }
    for note in &sheet.notes {
        writeln!(out, r"\item[note] {}", prose(note))?;
    }
    writeln!(out, r"\end{{description}}")?;
    write_rows(sheet, out)
}

/// A paper's table names a group once, and needs no normalisation beside each volume.
fn without_asides(mut table: RowStream) -> RowStream {
    let is_named = table.columns.iter().any(|column| column.0 == "name");
    let is_kept = |column: &(&str, _)| column.0 != "c_vol" && !(is_named && column.0 == "group");
    let kept: Vec<_> = table.columns.iter().map(is_kept).collect();
    table.columns.retain(is_kept);
    table.columns.iter_mut().filter(|column| column.0 == "name").for_each(|own| own.1 = "group");
    let cells =
        move |row: Vec<Value>| row.into_iter().zip(&kept).filter(|x| *x.1).map(|x| x.0).collect();
    RowStream { rows: Box::new(table.rows.map(cells)), ..table }
}

/// Without heading, problem, method or notes: the table, or else the formula, or else the value.
pub(super) fn write_bare(mut sheet: Sheet, out: &mut dyn Write) -> io::Result<()> {
    sheet.table = sheet.table.map(without_asides);
    let part = |key: &str| sheet.parts.iter().find(|part| part.key == key);
    let number = |key| Some(LATEX.quantity(part(key)?.value.number()?).replace(r"\approx ", ""));
    if let Some((real, imaginary)) = number("value").zip(number(IMAGINARY_PART)) {
        let sum = chain(&[real, imaginary + r"\,i"], " ");
        return writeln!(out, "{}", in_line(format!(r"\approx {sum}")));
    }
    match ["jump", "polynomial", "value"].into_iter().find_map(part) {
        Some(part) if sheet.table.is_none() => {
            writeln!(out, "{}", set(&part.value))
        }
        None if sheet.table.is_none() => write(sheet, out),
        _ => write_rows(sheet, out),
    }
}

fn write_rows(sheet: Sheet, out: &mut dyn Write) -> io::Result<()> {
    if !sheet.cases.is_empty() {
        return write!(out, "{}", cases::displays(sheet.symbol, &sheet.cases));
    }
    sheet.table.map_or(Ok(()), |rows| table::write(rows, out))
}
