//! Two problems side by side: what differs in the questions, and how the answers compare.

use crate::error::{Error, Result};
use crate::exact::Formula;
use crate::output::typeset::{Form, terms};
use crate::problem::{Answer, Contents, Draft, Field, Number, Problem, estimate, solve};
use crate::progress::Progress;
use crate::workbench::desk::Desk;
use crate::workbench::desk::dialog::Dialog;
use crate::workbench::jobs::{Handle, Solved, for_value, has_formula, is_dear};
use crate::workbench::widgets::{Passage, Tone, equation};

const DIGITS: u32 = 10;

struct Side {
    draft: Draft,
    problem: Problem,
    /// Its value, if that is at hand.
    known: Option<Handle<Solved>>,
}

impl Side {
    /// With the polynomial if that is cheap. `None` if even the value is neither known nor cheap.
    fn answer(&self, progress: &Progress) -> Result<Option<Answer>> {
        let (value, mut rich) = (for_value(&self.problem), for_value(&self.problem));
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

fn text(entry: Contents<'_>) -> String {
    match entry {
        Contents::Flag(on) => if *on { "yes" } else { "no" }.into(),
        _ if entry.is_empty() => "none".into(),
        _ => entry.texts().join("; "),
    }
}

fn show(name: &str, number: &Number, passage: &mut Passage) {
    equation(name, number, (DIGITS, false, false), Tone::Strong, passage);
}

/// Compares an entry of the history with the problem on the screen.
pub(super) fn compare(desk: &mut Desk, entry: usize) {
    if desk.history.entries[entry].draft == desk.draft {
        return desk.say(Tone::Warning, "Choose another problem than the one on the screen.");
    }
    let sides = [desk.history.entries[entry].draft.clone(), desk.draft.clone()].map(|draft| {
        let problem = desk.read(&draft)?;
        Ok::<_, Error>(Side { known: desk.solver.cached(&for_value(&problem)), draft, problem })
    });
    match sides {
        [Ok(a), Ok(b)] => {
            desk.open(Dialog::page("Comparison", move |to, p| write([&a, &b], to, p)))
        }
        [Err(why), _] | [_, Err(why)] => desk.say(Tone::Fault, format!("Cannot compare: {why}")),
    }
}

fn write(sides: [&Side; 2], passage: &mut Passage, progress: &Progress) -> Result<()> {
    let answers = [sides[0].answer(progress)?, sides[1].answer(progress)?];
    for ((name, side), answer) in ["A", "B"].into_iter().zip(sides).zip(&answers) {
        passage.prose(Tone::Accent, 0, &format!("{name}: {}", side.draft.summary()));
        match answer.as_ref().map(|answer| (answer.number(), answer.imaginary_part())) {
            Some((Some(value), None)) => show(name, value, passage),
            Some((Some(real), Some(imaginary))) => {
                show(&format!("Re {name}"), real, passage);
                show(&format!("Im {name}"), imaginary, passage);
            }
            Some(_) => passage.prose(Tone::Quiet, 0, "It has no single value."),
            None => passage.prose(Tone::Warning, 0, "This is a long job: open and start it first."),
        }
    }
    passage.gap();
    passage.prose(Tone::Accent, 0, "What differs");
    let drafts = sides.map(|side| side.problem.draft());
    for &field in Field::ALL {
        let (a, b, field) = (drafts[0].get(field), drafts[1].get(field), field.name());
        if a != b {
            passage.prose(Tone::Plain, 2, &format!("{field}: {} → {}", text(a), text(b)));
        }
    }
    let [Some(a), Some(b)] = &answers else { return Ok(()) };
    let are_real = [a, b].iter().all(|answer| answer.imaginary_part().is_none());
    if let (Some(x), Some(y), true) = (a.value(), b.value(), are_real) {
        let mut show = |name, x, pi_power| show(name, &Number::exact(x, pi_power, DIGITS), passage);
        if a.pi_power() == b.pi_power() {
            show("B − A", y - x, a.pi_power());
        }
        match b.pi_power().checked_sub(a.pi_power()) {
            Some(power) if !x.is_zero() => show("B / A", y / x, power),
            None if !y.is_zero() => show("A / B", x / y, a.pi_power() - b.pi_power()),
            _ => {}
        }
    }
    // Variables of one name are the same only in the same coordinates.
    if let (Some(p), Some(q)) = (a.polynomial(), b.polynomial())
        && p.variables == q.variables
        && a.problem.request.coords == b.problem.request.coords
    {
        passage.gap();
        passage.prose(Tone::Accent, 0, "The polynomial of B less that of A");
        let difference = Formula::plain(p.variables.clone(), &q.polynomial - &p.polynomial);
        let pieces = terms(&difference, Form::Factored, passage.measure.charset, None);
        passage.pieces(Tone::Plain, 2, &pieces);
    }
    Ok(())
}
