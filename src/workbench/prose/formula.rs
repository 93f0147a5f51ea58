//! The polynomial with the inequalities of its tope, and its jump across a wall.

use crate::exact::{Formula, Polynomial};
use crate::output::typeset::{self, inequality, number, terms};
use crate::problem::{Answer, QuasiPolynomial, Question};
use crate::workbench::sheet::Sheet;
use crate::workbench::solver::Solved;
use crate::workbench::theme::Tone;
use crate::workbench::worker::Shared;

/// Coefficients in decimal have this many digits at most.
const DIGITS: u32 = 6;
/// The inequalities come before a polynomial of more rows than this, or nobody would find them.
const SHORT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::workbench) enum Form {
    Factored,
    Expanded,
    Step,
}

impl Form {
    pub const ALL: [Self; 3] = [Self::Factored, Self::Expanded, Self::Step];

    pub fn name(self) -> &'static str {
        match self {
            Self::Factored => "factored",
            Self::Expanded => "expanded",
            Self::Step => "step",
        }
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::workbench) struct Subject {
    pub solved: Shared<Solved>,
    /// The answer for the value, whose notes have been shown.
    pub value: Shared<Solved>,
    /// The answer on the tope that the point came from.
    pub origin: Option<Shared<Solved>>,
    pub form: Form,
    pub decimal: bool,
}

impl Subject {
    fn formula(&self, formula: &Formula, sheet: &mut Sheet) {
        let form = if self.form == Form::Factored {
            typeset::Form::Factored
        } else {
            typeset::Form::Expanded
        };
        let decimal = self.decimal.then_some(self.solved.answer.problem.request.digits.min(DIGITS));
        sheet.pieces(Tone::Plain, 2, &terms(formula, form, sheet.measure.charset, decimal));
    }

    fn on_its_region(&self, formula: &Formula, sheet: &mut Sheet) {
        let start = sheet.rows.len();
        self.formula(formula, sheet);
        let (rows, charset) = (sheet.rows.len() - start, sheet.measure.charset);
        let side = |(i, side)| {
            let (before, last) = (if i == 0 { "for " } else { "" }, i + 1 == formula.region.len());
            let after = if last { "" } else { "," };
            format!("{before}{}{after}", inequality(side, &formula.variables, charset))
        };
        sheet.pieces(
            Tone::Quiet,
            2,
            &formula.region.iter().enumerate().map(side).collect::<Vec<_>>(),
        );
        if rows > SHORT {
            sheet.rows[start..].rotate_left(rows);
        }
    }

    fn quasi_polynomial(&self, quasi: &QuasiPolynomial, sheet: &mut Sheet) {
        let (period, charset) = (quasi.branches.len(), sheet.measure.charset);
        let heading = format!("With the level and the weights times k, period {period}");
        sheet.prose(Tone::Accent, 0, &heading);
        if self.form == Form::Step || period == 1 {
            self.formula(&quasi.formula, sheet);
        } else {
            for (class, branch) in quasi.branches.iter().enumerate() {
                sheet.prose(Tone::Quiet, 2, &format!("k ≡ {class} mod {period}"));
                self.formula(&plain_formula(&quasi.formula, branch.clone()), sheet);
            }
        }
        let mut pieces =
            vec![format!("leading coefficient {}", number(&quasi.leading, 0, charset))];
        if let Some(volume) = &quasi.volume {
            pieces[0].push(',');
            pieces.push(format!("volume {}", number(volume, 0, charset)));
        }
        sheet.pieces(Tone::Good, 0, &pieces);
    }
}

/// A polynomial in the variables of `like`, which holds everywhere.
pub(super) fn plain_formula(like: &Formula, polynomial: Polynomial) -> Formula {
    Formula::plain(like.variables.clone(), polynomial)
}

fn point(answer: &Answer) -> String {
    let draft = answer.problem.draft();
    let point = draft.markings.into_iter().next().unwrap_or(draft.at);
    if point.is_empty() { "0".into() } else { point }
}

pub(in crate::workbench) fn write(subject: &Subject, sheet: &mut Sheet) {
    let answer = &subject.solved.answer;
    let is_volume = matches!(answer.problem.question, Question::Volume { .. });
    let region = if is_volume { "chamber" } else { "tope" };
    for note in answer.notes.iter().filter(|note| !subject.value.answer.notes.contains(note)) {
        sheet.prose(Tone::Warning, 0, note);
    }
    if let Some(origin) = &subject.origin
        && let (Some(here), Some(there)) = (&answer.polynomial, &origin.answer.polynomial)
    {
        let heading = format!("Jump from the {region} of ({})", point(&origin.answer));
        sheet.prose(Tone::Good, 0, &heading);
        subject.formula(&plain_formula(here, &here.polynomial - &there.polynomial), sheet);
    }
    if let Some(jump) = &answer.jump {
        let heading = format!("Jump to the {region} of ({})", answer.problem.draft().jump_to);
        sheet.prose(Tone::Good, 0, &heading);
        subject.formula(jump, sheet);
    }
    let size = |formula: &Formula| match formula.polynomial.len() {
        terms @ 10.. => format!(" (degree {}, {terms} terms)", formula.polynomial.degree()),
        _ => String::new(),
    };
    if let Some(polynomial) = &answer.polynomial {
        sheet.prose(Tone::Accent, 0, &format!("On this {region}{}", size(polynomial)));
        subject.on_its_region(polynomial, sheet);
    }
    if let Some(step) = &answer.step {
        sheet.prose(
            Tone::Accent,
            0,
            &format!("Off the walls, {{t}} the fractional part{}", size(step)),
        );
        subject.on_its_region(step, sheet);
    }
    if let Some(quasi) = &answer.quasi_polynomial {
        subject.quasi_polynomial(quasi, sheet);
    }
}
