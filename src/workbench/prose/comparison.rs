//! Two problems side by side: what differs in the questions, and how the answers compare.

use super::formula::plain_formula;
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::decimal::scientific;
use crate::output::typeset::{Form, number, terms};
use crate::problem::read::fields::{Entry, entries};
use crate::problem::{Answer, Draft, Problem, estimate, solve};
use crate::progress::Progress;
use crate::workbench::modes::summary;
use crate::workbench::sheet::Sheet;
use crate::workbench::solver::{Solved, bare, has_formula, is_dear};
use crate::workbench::theme::Tone;
use crate::workbench::worker::Shared;

#[derive(Clone, PartialEq)]
pub(in crate::workbench) struct Side {
    pub draft: Draft,
    pub problem: Problem,
    /// Its value, if that is at hand.
    pub known: Option<Shared<Solved>>,
}

impl Side {
    /// With the polynomial if that is cheap. `None` if even the value is neither known nor cheap.
    fn answer(&self, progress: &Progress) -> Result<Option<Answer>> {
        let (value, mut rich) = (bare(&self.problem), bare(&self.problem));
        rich.request.polynomial = has_formula(&rich);
        let cheap = |problem: &Problem| estimate(problem).is_ok_and(|cost| !is_dear(cost));
        if cheap(&rich)
            && let Ok(answer) = solve(&rich, progress)
        {
            return Ok(Some(answer));
        }
        match &self.known {
            Some(known) => Ok(Some(known.answer.clone())),
            None => cheap(&value).then(|| solve(&value, progress)).transpose(),
        }
    }
}

fn text(entry: Entry<'_>) -> String {
    match entry {
        Entry::Flag(on) => if *on { "yes" } else { "no" }.into(),
        _ if entry.is_empty() => "none".into(),
        Entry::Text(text) => text.clone(),
        Entry::List(list) => list.join("; "),
    }
}

fn equation(name: &str, value: &Rational, pi_power: u32, sheet: &mut Sheet) {
    let (exact, decimal) =
        (number(value, pi_power, sheet.measure.charset), scientific(value, pi_power, 10));
    sheet.prose(Tone::Strong, 2, &format!("{name} = {exact} ≈ {decimal}"));
}

pub(in crate::workbench) fn write(
    sides: &[Side; 2],
    sheet: &mut Sheet,
    progress: &Progress,
) -> Result<()> {
    let answers = [sides[0].answer(progress)?, sides[1].answer(progress)?];
    for ((name, side), answer) in ["A", "B"].into_iter().zip(sides).zip(&answers) {
        sheet.prose(Tone::Accent, 0, &format!("{name}: {}", summary(&side.draft)));
        match answer.as_ref().map(|answer| (answer.value(), answer.decimal(), answer.pi_power())) {
            Some((Some(value), _, pi_power)) => equation(name, value, pi_power, sheet),
            Some((None, Some(decimal), _)) => {
                sheet.prose(Tone::Strong, 2, &format!("{name} ≈ {decimal}"))
            }
            Some(_) => sheet.prose(Tone::Quiet, 2, "A table has no single value."),
            None => {
                sheet.prose(Tone::Warning, 2, "This is a long job: open it and start it first.")
            }
        }
    }
    sheet.gap();
    sheet.prose(Tone::Accent, 0, "What differs");
    let drafts = sides.each_ref().map(|side| side.problem.draft());
    for ((field, a), (_, b)) in entries(&drafts[0]).into_iter().zip(entries(&drafts[1])) {
        if a != b {
            sheet.prose(Tone::Plain, 2, &format!("{field}: {} → {}", text(a), text(b)));
        }
    }
    let [Some(a), Some(b)] = &answers else { return Ok(()) };
    if let (Some(x), Some(y)) = (a.value(), b.value()) {
        if a.pi_power() == b.pi_power() {
            equation("B − A", &(y - x), a.pi_power(), sheet);
        }
        match b.pi_power().checked_sub(a.pi_power()) {
            Some(power) if !x.is_zero() => equation("B / A", &(y / x), power, sheet),
            None if !y.is_zero() => equation("A / B", &(x / y), a.pi_power() - b.pi_power(), sheet),
            _ => {}
        }
    }
    // Variables of one name are the same only in the same coordinates.
    if let (Some(p), Some(q)) = (&a.polynomial, &b.polynomial)
        && p.variables == q.variables
        && a.problem.request.coords == b.problem.request.coords
    {
        sheet.gap();
        sheet.prose(Tone::Accent, 0, "The polynomial of B less that of A");
        let difference = plain_formula(p, &q.polynomial - &p.polynomial);
        sheet.pieces(
            Tone::Plain,
            2,
            &terms(&difference, Form::Factored, sheet.measure.charset, None),
        );
    }
    Ok(())
}
