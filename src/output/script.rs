//! A sheet as a script for a computer algebra system: comments, then one assignment for each result.

use std::io::{self, Write};
use std::sync::Arc;

use super::algebra::Notation;
use super::sheet::{RowStream, Sheet};
use crate::exact::Formula;
use crate::input::letters::greek_name;
use crate::problem::{IMAGINARY_PART, Part, Value};

/// What a system's language needs beyond its notation.
pub(super) trait Language: Notation {
    const PREAMBLE: &str = "";
    /// What a piecewise formula or a congruence needs beyond that.
    const CASES_PREAMBLE: &str = "";
    const BRACKETS: (&str, &str) = ("[", "]");
    /// What stands between a name and its value.
    const BECOMES: &str = "=";
    /// What ends a statement without showing its value.
    const QUIET: &str = "";
    /// What ends a statement and shows its value.
    const LOUD: &str = "";
    /// What encloses a statement of several lines.
    const BLOCK: (&str, &str) = ("", "");
    /// What makes `I` the imaginary unit, if that is needed.
    const COMPLEX_PREAMBLE: &str = "";
    const REGION: &str = "the polynomial holds where all of these do";
    /// What a reader must know where a number holds π.
    const PI_REMARK: Option<&str> = None;

    /// `text` is one line of printable ASCII with no backslash.
    fn comment(&self, text: &str) -> String {
        format!("# {text}")
    }

    /// Makes these names stand for themselves, whatever they held.
    fn declare(&self, variables: &[String]) -> String;

    fn name(&self, key: &str) -> String {
        key.into()
    }

    /// The right side of a formula's assignment.
    fn definition(&self, formula: &Formula) -> String {
        self.formula(formula)
    }

    /// The right side of the assignment of a formula's inequalities or congruences.
    fn requirements(&self, _formula: &Formula, conditions: Vec<String>) -> String {
        [Self::BRACKETS.0, &conditions.join(", "), Self::BRACKETS.1].concat()
    }

    /// One expression for all cases, which has no value where none holds.
    fn piecewise(&self, cases: &[Arc<Formula>]) -> String;
}

/// Letters and their names that one of the systems keeps for itself.
const RESERVED: [&str; 18] = [
    "C", "D", "E", "I", "K", "N", "O", "eta", "gamma", "lambda", "omega", "psi", "sigma", "theta",
    "zeta", "Gamma", "Pi", "Psi",
];

/// A variable's name in ASCII. One that may be taken gets a 0.
pub(super) fn identifier(name: &str) -> String {
    let name = name.chars().next().and_then(greek_name).unwrap_or(name).to_owned();
    if RESERVED.contains(&&*name) { name + "0" } else { name }
}

/// A line for each case, with a comma after it.
pub(super) fn case_lines(cases: &[Arc<Formula>], line: impl Fn(&Formula) -> String) -> String {
    cases.iter().map(|formula| format!("\n  {},", line(formula))).collect()
}

pub(super) fn write<L: Language>(
    language: &L,
    mut sheet: Sheet,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut script = Script { language, out };
    script.remark(&sheet.title)?;
    for part in sheet.problem.iter().filter(|part| part.is_for_people()) {
        script.remark(&format!("{}: {}", part.label, part.value.line()))?;
    }
    for note in &sheet.notes {
        script.remark(&format!("Note: {note}"))?;
    }
    write!(script.out, "{}", L::PREAMBLE)?;
    if sheet.has_letters {
        write!(script.out, "{}", L::CASES_PREAMBLE)?;
    }
    let first = sheet.table.as_mut().map(RowStream::typical_row).unwrap_or_default();
    let mut variables = Vec::new();
    let values = sheet.parts.iter().map(|part| &part.value).chain(&first);
    values.for_each(|value| add_variables(value, &mut variables));
    if !variables.is_empty() {
        for name in variables.iter_mut().filter(|name| identifier(name) != **name) {
            let spelt = name.chars().next().and_then(greek_name).unwrap_or(name).to_owned();
            *name = identifier(name);
            if *name != spelt {
                script.remark(&format!("{name} stands for {spelt}"))?;
            }
        }
        writeln!(script.out, "{}", language.declare(&variables))?;
    }
    let is_complex = sheet.parts.iter().any(|part| part.key == IMAGINARY_PART);
    for part in &sheet.parts {
        script.part(part, if is_complex { "real_part" } else { ANSWER })?;
    }
    if is_complex {
        let [answer, real, imaginary] =
            [ANSWER, "real_part", IMAGINARY_PART].map(|x| language.name(x));
        let (preamble, becomes, end) = (L::COMPLEX_PREAMBLE, L::BECOMES, L::QUIET);
        writeln!(script.out, "{preamble}{answer} {becomes} {real} + I*{imaginary}{end}")?;
    }
    if !sheet.cases.is_empty() {
        let (formula, (open, close)) = (language.piecewise(&sheet.cases), L::BLOCK);
        return writeln!(
            script.out,
            "{open}polynomial {} {formula}{}{close}",
            L::BECOMES,
            L::QUIET
        );
    }
    let has_value = sheet.parts.iter().any(|part| part.key == "value");
    let shown = match &sheet.table {
        Some(table) if table.principal => Some(table.key),
        _ => has_value.then_some(ANSWER),
    };
    if let Some(table) = sheet.table {
        script.table(table)?;
    }
    shown.map_or(Ok(()), |key| writeln!(script.out, "{}{}", language.name(key), L::LOUD))
}

fn add_variables(value: &Value, known: &mut Vec<String>) {
    match value {
        Value::Formula(formula) | Value::Expression(formula) | Value::Inequalities(formula) => {
            for name in formula.variables() {
                known.extend((!known.contains(name)).then(|| name.clone()));
            }
        }
        Value::List(items) => items.iter().for_each(|item| add_variables(item, known)),
        _ => {}
    }
}

/// The name of the value, since Maple protects `value`.
const ANSWER: &str = "answer";

struct Script<'a, L> {
    language: &'a L,
    out: &'a mut dyn Write,
}

impl<L: Language> Script<'_, L> {
    fn remark(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}", self.language.comment(&harmless(text)))
    }

    /// The part called `value` gets the name `own`.
    fn part(&mut self, part: &Part, own: &str) -> io::Result<()> {
        match &part.value {
            Value::Text(_) | Value::Check(_) if !part.is_for_people() => return Ok(()),
            Value::Text(_) | Value::Check(_) => {
                return self.remark(&format!("{}: {}", part.label, part.value.line()));
            }
            Value::Drawing(lines) => return lines.iter().try_for_each(|line| self.remark(line)),
            _ if !part.is_for_programs() => return Ok(()),
            Value::Number(quantity) => {
                let about = if quantity.value.is_some() { ", about " } else { ": " };
                let (label, status) = (&part.label, quantity.status());
                self.remark(&format!("{label}: {status}{about}{}", quantity.decimal))?;
                if let Some(remark) = L::PI_REMARK.filter(|_| quantity.pi_power > 0) {
                    self.remark(remark)?;
                }
            }
            Value::Inequalities(_) => self.remark(L::REGION)?,
            _ => {}
        }
        let name = self.language.name(if part.key == "value" { own } else { part.key });
        let value = self.expression(&part.value);
        let (open, close) = if value.contains('\n') { L::BLOCK } else { ("", "") };
        writeln!(self.out, "{open}{name} {} {value}{}{close}", L::BECOMES, L::QUIET)
    }

    fn table(&mut self, table: RowStream) -> io::Result<()> {
        let labels: Vec<_> = table.columns.iter().map(|column| column.1).collect();
        self.remark(&format!("each row: {}", labels.join(", ")))?;
        let (name, (open, close)) = (self.language.name(table.key), L::BRACKETS);
        write!(self.out, "{}{name} {} {open}", L::BLOCK.0, L::BECOMES)?;
        let mut approximate = false;
        for (index, cells) in table.rows.enumerate() {
            approximate |= cells.iter().filter_map(Value::number).any(|x| x.value.is_none());
            let row = match &cells[..] {
                [only] => self.expression(only),
                _ => self.expression(&Value::List(cells)),
            };
            write!(self.out, "{}\n  {row}", if index > 0 { "," } else { "" })?;
        }
        writeln!(self.out, "\n{close}{}{}", L::QUIET, L::BLOCK.1)?;
        if approximate { self.remark("approximate: every digit is proven") } else { Ok(()) }
    }

    fn expression(&self, value: &Value) -> String {
        let language = self.language;
        let list = |items: Vec<String>| [L::BRACKETS.0, &items.join(", "), L::BRACKETS.1].concat();
        match value {
            Value::Count(count) => count.to_string(),
            Value::Fraction(fraction) => language.fraction(fraction),
            Value::Number(quantity) => language.quantity(quantity),
            Value::Formula(formula) | Value::Expression(formula) => language.definition(formula),
            Value::Inequalities(formula) => {
                language.requirements(formula, language.inequalities(formula))
            }
            Value::Congruences(formula) => {
                language.requirements(formula, language.congruences(formula))
            }
            Value::List(items) => list(items.iter().map(|item| self.expression(item)).collect()),
            _ => format!("\"{}\"", harmless(&value.line()).replace('"', "'")),
        }
    }
}

/// A backslash escapes a quote, or joins the next line to a comment.
fn harmless(text: &str) -> String {
    super::ascii(text).replace('\\', "/")
}
