//! A sheet as a script for a computer algebra system: comments, then one assignment for each result.

use std::io::{self, Write};
use std::sync::Arc;

use super::algebra::{Notation, PLAIN};
use super::sheet::{RowStream, Sheet};
use crate::exact::Formula;
use crate::input::letters::greek_name;
use crate::problem::{IMAGINARY_PART, Part, Value};

/// What a system's language needs beyond its notation.
pub(super) struct Language {
    pub notation: Notation,
    /// Makes these names stand for themselves, whatever they held.
    pub declare: fn(&[String]) -> String,
    /// One expression for all cases, which has no value where none holds.
    pub piecewise: fn(&[Arc<Formula>]) -> String,
    pub preamble: &'static str,
    /// What a piecewise formula or a congruence needs beyond that.
    pub cases_preamble: &'static str,
    /// What makes `I` the imaginary unit, if that is needed.
    pub complex_preamble: &'static str,
    pub brackets: (&'static str, &'static str),
    /// What stands between a name and its value.
    pub becomes: &'static str,
    /// What ends a statement without showing its value.
    pub quiet: &'static str,
    /// What ends a statement and shows its value.
    pub loud: &'static str,
    /// What encloses a statement of several lines.
    pub block: (&'static str, &'static str),
    pub region: &'static str,
    /// What a reader must know where a number holds π.
    pub pi_remark: Option<&'static str>,
    /// The text is one line of printable ASCII with no backslash.
    pub comment: fn(&str) -> String,
    pub name: fn(&str) -> String,
    /// The right side of an assignment, where it is not the usual one.
    pub special: fn(&Value) -> Option<String>,
}

/// What the notations of the systems start from.
pub(super) const SYSTEM: Notation = Notation { variable: identifier, ..PLAIN };

impl Language {
    /// The defaults of the other fields.
    pub const fn new(
        notation: Notation,
        declare: fn(&[String]) -> String,
        piecewise: fn(&[Arc<Formula>]) -> String,
    ) -> Self {
        Self {
            notation,
            declare,
            piecewise,
            preamble: "",
            cases_preamble: "",
            complex_preamble: "",
            brackets: ("[", "]"),
            becomes: "=",
            quiet: "",
            loud: "",
            block: ("", ""),
            region: "the polynomial holds where all of these do",
            pi_remark: None,
            comment: |text| format!("# {text}"),
            name: str::to_owned,
            special: |_| None,
        }
    }

    fn expression(&self, value: &Value) -> String {
        let (notation, (open, close)) = (&self.notation, self.brackets);
        let list = |items: Vec<String>| [open, &items.join(", "), close].concat();
        (self.special)(value).unwrap_or_else(|| match value {
            Value::Count(count) => count.to_string(),
            Value::Fraction(fraction) => (notation.fraction)(fraction),
            Value::Number(quantity) => notation.quantity(quantity),
            Value::Formula(formula) | Value::Expression(formula) => notation.formula(formula),
            Value::Inequalities(formula) => list(notation.inequalities(formula)),
            Value::Congruences(formula) => list(notation.congruences(formula)),
            Value::List(items) => list(items.iter().map(|item| self.expression(item)).collect()),
            _ => format!("\"{}\"", harmless(&value.line()).replace('"', "'")),
        })
    }
}

/// Letters and their names that one of the systems keeps for itself.
const RESERVED: [&str; 18] = [
    "C", "D", "E", "I", "K", "N", "O", "eta", "gamma", "lambda", "omega", "psi", "sigma", "theta",
    "zeta", "Gamma", "Pi", "Psi",
];

fn spelt(name: &str) -> &str {
    name.chars().next().and_then(greek_name).unwrap_or(name)
}

/// A variable's name in ASCII. One that may be taken gets a 0.
fn identifier(name: &str) -> String {
    spelt(name).to_owned() + if RESERVED.contains(&spelt(name)) { "0" } else { "" }
}

/// A line for each case, with a comma after it.
pub(super) fn case_lines(cases: &[Arc<Formula>], line: impl Fn(&Formula) -> String) -> String {
    cases.iter().map(|formula| format!("\n  {},", line(formula))).collect()
}

pub(super) fn write(language: &Language, mut sheet: Sheet, out: &mut dyn Write) -> io::Result<()> {
    let mut script = Script { language, out };
    script.remark(&sheet.title)?;
    for part in sheet.problem.iter().filter(|part| part.is_for_people()) {
        script.remark(&format!("{}: {}", part.label, part.value.line()))?;
    }
    for note in &sheet.notes {
        script.remark(&format!("Note: {note}"))?;
    }
    let cases_preamble = if sheet.has_letters { language.cases_preamble } else { "" };
    write!(script.out, "{}{cases_preamble}", language.preamble)?;
    let first = sheet.table.as_mut().map(RowStream::typical_row).unwrap_or_default();
    let mut variables = Vec::new();
    let values = sheet.parts.iter().map(|part| &part.value).chain(&first);
    values.for_each(|value| add_variables(value, &mut variables));
    if !variables.is_empty() {
        for name in variables.iter().filter(|name| identifier(name) != spelt(name)) {
            script.remark(&format!("{} stands for {}", identifier(name), spelt(name)))?;
        }
        let identifiers: Vec<_> = variables.iter().map(|name| identifier(name)).collect();
        writeln!(script.out, "{}", (language.declare)(&identifiers))?;
    }
    let is_complex = sheet.parts.iter().any(|part| part.key == IMAGINARY_PART);
    for part in &sheet.parts {
        script.part(part, if is_complex { "real_part" } else { ANSWER })?;
    }
    if is_complex {
        let [real, imaginary] = ["real_part", IMAGINARY_PART].map(language.name);
        write!(script.out, "{}", language.complex_preamble)?;
        script.assign(ANSWER, &format!("{real} + I*{imaginary}"))?;
    }
    if !sheet.cases.is_empty() {
        return script.assign("polynomial", &(language.piecewise)(&sheet.cases));
    }
    let has_value = sheet.parts.iter().any(|part| part.key == "value");
    let shown = match &sheet.table {
        Some(table) if table.principal => Some(table.key),
        _ => has_value.then_some(ANSWER),
    };
    if let Some(table) = sheet.table {
        script.table(table)?;
    }
    shown.map_or(Ok(()), |key| writeln!(script.out, "{}{}", (language.name)(key), language.loud))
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

struct Script<'a> {
    language: &'a Language,
    out: &'a mut dyn Write,
}

impl Script<'_> {
    fn remark(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}", (self.language.comment)(&harmless(text)))
    }

    fn assign(&mut self, key: &str, value: &str) -> io::Result<()> {
        let Language { name, becomes, quiet, block, .. } = *self.language;
        let (open, close) = if value.contains('\n') { block } else { ("", "") };
        writeln!(self.out, "{open}{} {becomes} {value}{quiet}{close}", name(key))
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
                if let Some(remark) = self.language.pi_remark.filter(|_| quantity.pi_power > 0) {
                    self.remark(remark)?;
                }
            }
            Value::Inequalities(_) => self.remark(self.language.region)?,
            _ => {}
        }
        let key = if part.key == "value" { own } else { part.key };
        self.assign(key, &self.language.expression(&part.value))
    }

    fn table(&mut self, table: RowStream) -> io::Result<()> {
        let labels: Vec<_> = table.columns.iter().map(|column| column.1).collect();
        self.remark(&format!("each row: {}", labels.join(", ")))?;
        let Language { name, becomes, quiet, block, brackets: (open, close), .. } = *self.language;
        write!(self.out, "{}{} {becomes} {open}", block.0, name(table.key))?;
        let mut approximate = false;
        for (index, cells) in table.rows.enumerate() {
            approximate |= cells.iter().filter_map(Value::number).any(|x| x.value.is_none());
            let row = match &cells[..] {
                [only] => self.language.expression(only),
                _ => self.language.expression(&Value::List(cells)),
            };
            write!(self.out, "{}\n  {row}", if index > 0 { "," } else { "" })?;
        }
        writeln!(self.out, "\n{close}{quiet}{}", block.1)?;
        if approximate { self.remark("approximate: every digit is proven") } else { Ok(()) }
    }
}

/// A backslash escapes a quote, or joins the next line to a comment.
fn harmless(text: &str) -> String {
    super::ascii(text).replace('\\', "/")
}
