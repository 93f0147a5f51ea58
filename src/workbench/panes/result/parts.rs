//! The parts of an answer, set for reading. It knows their types, and not the kind of problem.

use crate::exact::Formula;
use crate::output::typeset::{Charset, Form, number, rounded, terms};
use crate::problem::moving::letter;
use crate::problem::{Answer, Number, Part, Value};
use crate::workbench::commands::glossary::CONVENTIONS;
use crate::workbench::desk::PolynomialForm;
use crate::workbench::jobs::{Handle, Solved};
use crate::workbench::panes::detail::{DIGITS, Manner, region};
use crate::workbench::widgets::{Passage, Tone, equation, spell};

/// The inequalities come before a polynomial of more rows than this, or nobody would find them.
const SHORT: usize = 8;

#[derive(Clone, PartialEq)]
pub(super) struct AnswerText {
    pub solved: Handle<Solved>,
    /// The answer that stands above this one. What it holds is not said again.
    pub above: Option<Handle<Solved>>,
    /// The answer on the tope that the point with this index came from.
    pub origin: Option<(Handle<Solved>, usize)>,
    pub manner: Manner,
    pub primes: bool,
}

impl AnswerText {
    pub fn write(&self, passage: &mut Passage) {
        let (answer, above) = (&self.solved.answer, self.above.as_ref().map(|above| &above.answer));
        let is_new = |part: &&Part| !above.is_some_and(|above| above.parts.contains(part));
        // The step form of a quasi-polynomial stands in the place of its branches.
        let whole =
            self.solved.joined_branches().filter(|_| self.manner.form == PolynomialForm::Step);
        let is_branch = |part: &Part| part.key.is_empty() && part.value.formula().is_some();
        let is_shown = |p: &&Part| p.is_for_people() && !(whole.is_some() && is_branch(p));
        let parts = answer.parts.iter().filter(is_new).filter(is_shown).chain(whole);
        let (mut facts, mut blocks) = (Vec::new(), Vec::new());
        let manner = (answer.problem.request.digits, self.manner.decimal, self.primes);
        for part in parts {
            match &part.value {
                Value::Number(_) if above.is_some() && part.key == "value" => {}
                Value::Number(value) if answer.imaginary_part().is_some() => {
                    equation(&part.label, value, manner, Tone::Strong, passage);
                }
                Value::Number(value) if part.key == "value" => {
                    equation(answer.problem.spec().symbol, value, manner, Tone::Strong, passage);
                }
                Value::Number(value) => equation(&part.label, value, manner, Tone::Plain, passage),
                Value::Count(_) | Value::Fraction(_) => {
                    let charset = passage.measure.charset;
                    facts
                        .push(spell(&part.label, charset) + " " + &self.cell(&part.value, charset));
                }
                Value::Inequalities(_) | Value::Congruences(_) | Value::Contributions(_) => {}
                Value::Table(_) if answer.problem.question.weight_rows().is_some() => {}
                _ if part.key == CONVENTIONS => {}
                _ => blocks.push(part),
            }
        }
        if above.is_none() {
            facts.push(match answer.imaginary_part().or(answer.number()).map(Number::value) {
                Some(None) => "every digit proven".into(),
                _ if self.manner.decimal => "from the exact value".into(),
                _ => "exact".into(),
            });
            facts.push(format!("by {}", answer.method));
        }
        // Where a formula is the answer, it comes first.
        if above.is_some() || answer.number().is_some() {
            passage.listed(Tone::Quiet, 0, "", facts.drain(..));
        }
        for note in answer.notes.iter().filter(|n| !above.is_some_and(|a| a.notes.contains(n))) {
            passage.prose(Tone::Warning, 0, note);
        }
        self.crossing(passage);
        blocks.sort_by_key(|part| part.key != "jump");
        passage.listed(Tone::Quiet, 0, "", letters(answer).filter(|_| above.is_some()));
        for part in blocks {
            if let Value::Text(text) = &part.value {
                passage.prose(Tone::Plain, 0, &format!("{}: {text}", part.label));
                continue;
            }
            let tone = if part.key == "jump" { Tone::Good } else { Tone::Accent };
            passage.prose(tone, 0, &heading(part, answer));
            match part.key {
                "chambers" => answer.chambers().for_each(|case| self.formula(case, passage)),
                _ => self.block(&part.value, passage),
            }
        }
        passage.listed(Tone::Quiet, 0, "", facts);
    }

    /// A short value, on one line.
    fn cell(&self, value: &Value, charset: Charset) -> String {
        match value {
            Value::Fraction(x) if self.manner.decimal && !x.is_integer() => {
                rounded(x, 0, DIGITS, charset)
            }
            Value::Fraction(x) => number(x, 0, charset),
            Value::Formula(formula) => terms(formula, Form::Factored, charset, None).join(" "),
            Value::Expression(formula) => terms(formula, Form::Expanded, charset, None).join(" "),
            _ => spell(&value.line(), charset),
        }
    }

    fn block(&self, value: &Value, passage: &mut Passage) {
        let charset = passage.measure.charset;
        match value {
            Value::Formula(formula) => self.formula(formula, passage),
            Value::Expression(formula) => {
                passage.pieces(Tone::Plain, 2, &terms(formula, Form::Expanded, charset, None));
            }
            Value::Text(text) => passage.prose(Tone::Quiet, 2, text),
            Value::Drawing(lines) => lines.iter().for_each(|line| passage.line(Tone::Plain, line)),
            Value::List(items) if items.iter().any(|item| matches!(item, Value::Formula(_))) => {
                items.iter().for_each(|item| self.block(item, passage));
            }
            Value::List(items) => {
                passage.listed(Tone::Plain, 2, "", items.iter().map(|x| self.cell(x, charset)));
            }
            Value::Table(table) => {
                let shown = || table.columns.iter().enumerate().filter(|c| !c.1.1.is_empty());
                let labels = shown().map(|(_, column)| spell(&column.1, charset)).collect();
                let row =
                    |row: &Vec<_>| shown().map(|(i, _)| self.cell(&row[i], charset)).collect();
                passage.table(2, labels, table.rows.iter().map(row).collect());
            }
            _ => passage.pieces(Tone::Plain, 2, &[self.cell(value, charset)]),
        }
    }

    /// With the inequalities of its region.
    fn formula(&self, formula: &Formula, passage: &mut Passage) {
        let start = passage.rows.len();
        self.manner.formula(formula, passage);
        let rows = passage.rows[start..].iter().take_while(|row| row.0 == Tone::Plain).count();
        if rows > SHORT {
            passage.rows[start..].rotate_left(rows);
        }
    }

    /// The jump across the wall that the point has just crossed.
    fn crossing(&self, passage: &mut Passage) -> Option<()> {
        let (origin, moving) = self.origin.as_ref().map(|(solved, i)| (&solved.answer, *i))?;
        let (here, there) = (self.solved.answer.polynomial()?, origin.polynomial()?);
        let from = origin.problem.writer().text(origin.problem.points().get(moving)?);
        let region = region(&origin.problem);
        passage.prose(Tone::Good, 0, &format!("Jump from the {region} of ({from})"));
        let jump = Formula::plain(here.variables.clone(), &here.polynomial - &there.polynomial);
        self.formula(&jump, passage);
        Some(())
    }
}

/// Which letter is which point, if there are several.
fn letters(answer: &Answer) -> impl Iterator<Item = String> {
    let movable = answer.problem.question.movable().filter(|own| own.points().len() > 1);
    movable.into_iter().flat_map(|own| {
        let noun = own.field().parameter().label.to_lowercase();
        (0..own.points().len()).map(move |i| format!("{} is {noun} {}", letter(own, i), i + 1))
    })
}

fn heading(part: &Part, answer: &Answer) -> String {
    if part.key == "chambers" {
        return format!("{} =", answer.problem.spec().symbol);
    }
    let Some(formula) = part.value.formula() else { return part.label.clone() };
    let size = match formula.polynomial.len() {
        terms @ 10.. => format!(" (degree {}, {terms} terms)", formula.polynomial.degree()),
        _ => String::new(),
    };
    let region = region(&answer.problem);
    match part.key {
        "jump" => format!("Jump to the {region} of ({})", answer.problem.draft().jump_to),
        "step_polynomial" => format!("Off the walls, {{t}} the fractional part{size}"),
        "polynomial" if !part.is_for_people() => format!("With {{t}} the fractional part{size}"),
        "polynomial" if answer.problem.freedom() > 0 => format!("On this {region}{size}"),
        _ => part.label.clone() + &size,
    }
}
