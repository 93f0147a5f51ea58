//! LaTeX that needs no package. Formulas are set in line, where TeX breaks them between terms.

use std::io::{self, Write};

use num_bigint::BigInt;

use super::algebra::{Notation, affine, atoms, chain, product, raised, terms};
use super::sheet::{RowStream, Sheet};
use super::symbols::latex as escape;
use crate::exact::factor::Factorization;
use crate::exact::{Formula, Rational};
use crate::problem::{Number, Value};

/// A number with more digits does not fit a line, and is written so that it can break.
const WIDEST_NUMBER: usize = 50;
/// TeX holds a whole paragraph or table in memory, and cannot break a table between pages.
const TERMS_IN_A_PARAGRAPH: usize = 200;
const ROWS_IN_A_TABLE: usize = 16;

struct Latex;

impl Notation for Latex {
    const TIMES: &str = " ";
    const PI: &str = r"\pi";

    fn fraction(&self, value: &Rational) -> String {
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

    fn variable(&self, name: &str) -> String {
        let (letters, index) = name.split_at(name.trim_end_matches(char::is_numeric).len());
        if index.is_empty() { name.into() } else { format!("{letters}_{{{index}}}") }
    }

    fn power(&self, base: &str, exponent: u32) -> String {
        format!("{base}^{{{exponent}}}")
    }

    fn square_root(&self, radicand: &BigInt) -> String {
        format!(r"\sqrt{{{radicand}}}")
    }

    fn fractional_part(&self, argument: &str) -> String {
        format!(r"\left\{{{argument}\right\}}")
    }

    fn float(&self, quantity: &Number) -> String {
        match quantity.mantissa_and_exponent() {
            (mantissa, "0") => format!(r"\approx {}", breakable(mantissa)),
            (mantissa, power) => format!(r"\approx {} \times 10^{{{power}}}", breakable(mantissa)),
        }
    }

    /// With its linear factors pulled out, as one would print it.
    fn formula(&self, formula: &Formula) -> String {
        let (polynomial, atoms) = (&formula.polynomial, atoms(self, formula));
        if polynomial.len() < 2 {
            return sum(&terms(self, polynomial, &atoms));
        }
        let Factorization { content, monomial, linear, cofactor } = Factorization::of(polynomial);
        let linear = linear
            .iter()
            .map(|(factor, power)| (format!("({})", affine(self, factor, &atoms)), *power as u32));
        let rest =
            (format!("({})", sum(&terms(self, &cofactor, &atoms))), cofactor.degree().min(1));
        let factors = atoms.iter().cloned().zip(monomial).chain(linear).chain([rest]);
        product(self, &content, factors.filter_map(|(base, power)| raised(self, &base, power)))
    }
}

fn sum(terms: &[String]) -> String {
    let mut text = String::new();
    for (index, terms) in terms.chunks(TERMS_IN_A_PARAGRAPH).enumerate() {
        if index > 0 {
            text += "$\\par\n$\\displaystyle {}";
            text += if terms[0].starts_with('-') { "" } else { "+ " };
        }
        text += &chain(terms, "\n  ");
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

pub(super) fn write(sheet: Sheet, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r"\noindent\textbf{{{}}}", escape(&sheet.title))?;
    writeln!(out, r"\begin{{description}}\raggedright")?;
    for part in sheet.problem.iter().chain(&sheet.parts).filter(|part| part.is_for_people()) {
        let remark = match &part.value {
            Value::Number(integer) if integer.is_short_integer() => String::new(),
            Value::Number(exact @ Number { value: Some(_), .. }) => {
                format!(" ${}$", Latex.float(exact))
            }
            Value::Number(approximate) => format!(" ({})", approximate.status()),
            _ => String::new(),
        };
        writeln!(out, r"\item[{{{}}}] {}{remark}", label(&part.label), set(&part.value))?;
    }
    for note in &sheet.notes {
        writeln!(out, r"\item[note] {}", escape(note))?;
    }
    writeln!(out, r"\end{{description}}")?;
    sheet.table.map_or(Ok(()), |table| write_table(table, out))
}

fn label(label: &str) -> String {
    if label == "c_vol" { r"$c_{\mathrm{vol}}$".into() } else { escape(label) }
}

fn write_table(table: RowStream, out: &mut dyn Write) -> io::Result<()> {
    if !table.caption.is_empty() {
        writeln!(out, "\\noindent {}:\n", escape(&table.caption))?;
    }
    let labels: Vec<_> = table.columns.iter().map(|column| label(column.1)).collect();
    let mut rows = table.rows.peekable();
    while rows.peek().is_some() {
        writeln!(out, r"\noindent\begin{{tabular}}{{{}}}", "l".repeat(labels.len()))?;
        writeln!(out, r"{} \\ \hline", labels.join(" & "))?;
        for row in rows.by_ref().take(ROWS_IN_A_TABLE) {
            let cells: Vec<_> = row.iter().map(cell).collect();
            writeln!(out, r"\rule[-2ex]{{0pt}}{{5.5ex}}{} \\", cells.join(" & "))?;
        }
        writeln!(out, "\\end{{tabular}}\n")?;
    }
    Ok(())
}

fn cell(value: &Value) -> String {
    let text = set(value);
    if text.contains(r"\allowbreak") {
        format!(r"\parbox[t]{{0.5\linewidth}}{{\raggedright {text}}}")
    } else {
        text
    }
}

/// The formula alone, between dollar signs.
pub(crate) fn latex_formula(formula: &Formula) -> String {
    format!(r"$\displaystyle {}$", Latex.formula(formula))
}

/// A value, for a place outside of mathematics.
fn set(value: &Value) -> String {
    let in_line = |formula: String| format!(r"$\displaystyle {formula}$");
    match value {
        Value::Text(_) | Value::Check(_) | Value::Contributions(_) | Value::Table(_) => {
            escape(&value.line())
        }
        Value::Drawing(lines) => {
            let line = |line: &String| {
                format!(r"\mbox{{}}\\ \texttt{{{}}}", escape(&super::ascii(line)).replace(' ', "~"))
            };
            lines.iter().map(line).collect::<Vec<_>>().join("\n")
        }
        Value::Count(count) => format!("${count}$"),
        Value::Fraction(fraction) => in_line(Latex.fraction(fraction)),
        Value::Number(quantity) => in_line(Latex.quantity(quantity)),
        Value::Formula(formula) => in_line(Latex.formula(formula)),
        Value::Inequalities(formula) => {
            Latex.inequalities(formula).into_iter().map(in_line).collect::<Vec<_>>().join(",\n  ")
        }
        Value::List(items) => {
            let item = |item: &Value| match item {
                Value::Text(root) => root_name(root),
                other => set(other),
            };
            format!("({})", items.iter().map(item).collect::<Vec<_>>().join(", "))
        }
    }
}

/// `e1-e2` as mathematics, with its indices lowered.
fn root_name(name: &str) -> String {
    if !name.chars().all(|c| c.is_ascii_alphanumeric() || "+-/(), ".contains(c)) {
        return escape(name);
    }
    let words = name.split_inclusive(['+', '-']).map(|word| {
        let (term, sign) = word.split_at(word.trim_end_matches(['+', '-']).len());
        if term.contains(char::is_alphabetic) { Latex.variable(term) + sign } else { word.into() }
    });
    format!("${}$", words.collect::<String>())
}
