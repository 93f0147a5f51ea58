//! The head of the result: the number, how it was found, and the notes.

use crate::exact::decimal::scientific;
use crate::output::typeset::number;
use crate::problem::{Number, Question};
use crate::workbench::sheet::Sheet;
use crate::workbench::solver::Solved;
use crate::workbench::theme::{Tone, spell};
use crate::workbench::worker::Shared;

#[derive(Clone, PartialEq)]
pub(in crate::workbench) struct Subject {
    pub solved: Shared<Solved>,
    pub decimal: bool,
}

pub(in crate::workbench) fn write(subject: &Subject, sheet: &mut Sheet) {
    let (answer, charset) = (&subject.solved.answer, sheet.measure.charset);
    let name = match &answer.problem.question {
        Question::Volume { .. } => "vol".into(),
        Question::Series { .. } => "B(v)".into(),
        Question::Zeta { .. } | Question::Mzv { .. } => "ζ".into(),
        Question::Verlinde { .. } => "V".into(),
        Question::Table { entries } => format!("vol({}, {})", entries[0].0.name(), entries[0].1),
    };
    let row = answer.rows.first();
    let Some(value) = answer.number.as_ref().or(row.map(|row| &row.number)) else { return };
    equation(&name, value, subject.decimal, Tone::Strong, sheet);
    if let Some(sum) = &answer.dimension_sum {
        equation("Σ dim⁻ˢ", sum, subject.decimal, Tone::Plain, sheet);
    }

    let mut facts = Vec::new();
    facts.extend(answer.dimension.map(|dimension| format!("dimension {dimension},")));
    if let Some(c_vol) = answer.c_vol.as_ref().or(row.map(|row| &row.c_vol)) {
        facts.push(if subject.decimal {
            format!("c_vol {} {},", spell("≈", charset), scientific(c_vol, 0, 6))
        } else {
            format!("c_vol {},", number(c_vol, 0, charset))
        });
    }
    facts.push(match &value.value {
        Some(_) if subject.decimal => "rounded,".into(),
        Some(_) => "exact,".into(),
        None => "every digit proven,".into(),
    });
    facts.push(format!("by {}", answer.method));
    sheet.pieces(Tone::Quiet, 0, &facts);
    for note in &answer.notes {
        sheet.prose(Tone::Warning, 0, note);
    }
}

fn equation(name: &str, value: &Number, decimal: bool, tone: Tone, sheet: &mut Sheet) {
    let charset = sheet.measure.charset;
    let exact = value.value.as_ref().filter(|_| !decimal);
    let mut pieces = vec![spell(name, charset)];
    pieces.extend(exact.map(|exact| format!("= {}", number(exact, value.pi_power, charset))));
    let small_integer =
        |x: &crate::exact::Rational| value.pi_power == 0 && x.is_integer() && x.numer().bits() < 32;
    if !exact.is_some_and(small_integer) {
        pieces.push(format!("{} {}", spell("≈", charset), value.decimal));
    }
    // A fraction that is wider than the pane comes after its decimal.
    if pieces[1].len() > sheet.measure.width {
        pieces[1..].reverse();
    }
    sheet.pieces(tone, 0, &pieces);
}
