//! The head of the result: the number, how it was found, and the notes.

use crate::exact::decimal::scientific;
use crate::output::typeset::number;
use crate::problem::{Number, Question};
use crate::workbench::jobs::cache::Solved;
use crate::workbench::jobs::worker::Handle;
use crate::workbench::widgets::passage::Passage;
use crate::workbench::widgets::theme::{Tone, spell};

#[derive(Clone, PartialEq)]
pub(super) struct ValueText {
    pub solved: Handle<Solved>,
    pub decimal: bool,
}

pub(super) fn write(subject: &ValueText, passage: &mut Passage) {
    let (answer, charset) = (&subject.solved.answer, passage.measure.charset);
    let name = match &answer.problem.question {
        Question::Volume { .. } => "vol".into(),
        Question::Series { .. } => "B(v)".into(),
        Question::Zeta { .. } | Question::Mzv { .. } => "ζ".into(),
        Question::Verlinde { .. } => "V".into(),
        Question::Table { entries } => format!("vol({}, {})", entries[0].0.name(), entries[0].1),
    };
    let row = answer.rows.first();
    let Some(value) = answer.number.as_ref().or(row.map(|row| &row.number)) else { return };
    equation(&name, value, subject.decimal, Tone::Strong, passage);
    if let Some(sum) = &answer.dimension_sum {
        equation("Σ dim⁻ˢ", sum, subject.decimal, Tone::Plain, passage);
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
    passage.pieces(Tone::Quiet, 0, &facts);
    for note in &answer.notes {
        passage.prose(Tone::Warning, 0, note);
    }
}

fn equation(name: &str, value: &Number, decimal: bool, tone: Tone, passage: &mut Passage) {
    let charset = passage.measure.charset;
    let exact = value.value.as_ref().filter(|_| !decimal);
    let mut pieces = vec![spell(name, charset)];
    pieces.extend(exact.map(|exact| format!("= {}", number(exact, value.pi_power, charset))));
    let small_integer =
        |x: &crate::exact::Rational| value.pi_power == 0 && x.is_integer() && x.numer().bits() < 32;
    if !exact.is_some_and(small_integer) {
        pieces.push(format!("{} {}", spell("≈", charset), value.decimal));
    }
    // A fraction that is wider than the pane comes after its decimal.
    if pieces[1].len() > passage.measure.width {
        pieces[1..].reverse();
    }
    passage.pieces(tone, 0, &pieces);
}
