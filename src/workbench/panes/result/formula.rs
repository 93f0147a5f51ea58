//! The polynomial with the inequalities of its tope, and its jump across a wall.

use crate::exact::{Formula, Polynomial};
use crate::output::typeset::{self, inequality, number, terms};
use crate::problem::{Answer, QuasiPolynomial, Question};
use crate::workbench::desk::PolynomialForm;
use crate::workbench::jobs::cache::Solved;
use crate::workbench::jobs::worker::Handle;
use crate::workbench::widgets::passage::Passage;
use crate::workbench::widgets::theme::Tone;

/// Coefficients in decimal have this many digits at most.
const DIGITS: u32 = 6;
/// The inequalities come before a polynomial of more rows than this, or nobody would find them.
const SHORT: usize = 8;

#[derive(Clone, PartialEq)]
pub(super) struct FormulaText {
    pub solved: Handle<Solved>,
    /// The answer for the value, whose notes have been shown.
    pub value: Handle<Solved>,
    /// The answer on the tope that the point came from.
    pub origin: Option<Handle<Solved>>,
    pub form: PolynomialForm,
    pub decimal: bool,
}

impl FormulaText {
    fn formula(&self, formula: &Formula, passage: &mut Passage) {
        let form = if self.form == PolynomialForm::Factored {
            typeset::Form::Factored
        } else {
            typeset::Form::Expanded
        };
        let decimal = self.decimal.then_some(self.solved.answer.problem.request.digits.min(DIGITS));
        passage.pieces(Tone::Plain, 2, &terms(formula, form, passage.measure.charset, decimal));
    }

    fn on_its_region(&self, formula: &Formula, passage: &mut Passage) {
        let start = passage.rows.len();
        self.formula(formula, passage);
        let (rows, charset) = (passage.rows.len() - start, passage.measure.charset);
        let side = |(i, side)| {
            let (before, last) = (if i == 0 { "for " } else { "" }, i + 1 == formula.region.len());
            let after = if last { "" } else { "," };
            format!("{before}{}{after}", inequality(side, &formula.variables, charset))
        };
        passage.pieces(
            Tone::Quiet,
            2,
            &formula.region.iter().enumerate().map(side).collect::<Vec<_>>(),
        );
        if rows > SHORT {
            passage.rows[start..].rotate_left(rows);
        }
    }

    fn quasi_polynomial(&self, quasi: &QuasiPolynomial, passage: &mut Passage) {
        let (period, charset) = (quasi.branches.len(), passage.measure.charset);
        let heading = format!("With the level and the weights times k, period {period}");
        passage.prose(Tone::Accent, 0, &heading);
        if self.form == PolynomialForm::Step || period == 1 {
            self.formula(&quasi.formula, passage);
        } else {
            for (class, branch) in quasi.branches.iter().enumerate() {
                passage.prose(Tone::Quiet, 2, &format!("k ≡ {class} mod {period}"));
                self.formula(&plain_formula(&quasi.formula, branch.clone()), passage);
            }
        }
        let mut pieces =
            vec![format!("leading coefficient {}", number(&quasi.leading, 0, charset))];
        if let Some(volume) = &quasi.volume {
            pieces[0].push(',');
            pieces.push(format!("volume {}", number(volume, 0, charset)));
        }
        passage.pieces(Tone::Good, 0, &pieces);
    }
}

/// A polynomial in the variables of `like`, which holds everywhere.
fn plain_formula(like: &Formula, polynomial: Polynomial) -> Formula {
    Formula::plain(like.variables.clone(), polynomial)
}

fn point(answer: &Answer) -> String {
    let draft = answer.problem.draft();
    let point = draft.markings.into_iter().next().unwrap_or(draft.at);
    if point.is_empty() { "0".into() } else { point }
}

pub(super) fn write(subject: &FormulaText, passage: &mut Passage) {
    let answer = &subject.solved.answer;
    let is_volume = matches!(answer.problem.question, Question::Volume { .. });
    let region = if is_volume { "chamber" } else { "tope" };
    for note in answer.notes.iter().filter(|note| !subject.value.answer.notes.contains(note)) {
        passage.prose(Tone::Warning, 0, note);
    }
    if let Some(origin) = &subject.origin
        && let (Some(here), Some(there)) = (&answer.polynomial, &origin.answer.polynomial)
    {
        let heading = format!("Jump from the {region} of ({})", point(&origin.answer));
        passage.prose(Tone::Good, 0, &heading);
        subject.formula(&plain_formula(here, &here.polynomial - &there.polynomial), passage);
    }
    if let Some(jump) = &answer.jump {
        let heading = format!("Jump to the {region} of ({})", answer.problem.draft().jump_to);
        passage.prose(Tone::Good, 0, &heading);
        subject.formula(jump, passage);
    }
    let size = |formula: &Formula| match formula.polynomial.len() {
        terms @ 10.. => format!(" (degree {}, {terms} terms)", formula.polynomial.degree()),
        _ => String::new(),
    };
    if let Some(polynomial) = &answer.polynomial {
        passage.prose(Tone::Accent, 0, &format!("On this {region}{}", size(polynomial)));
        subject.on_its_region(polynomial, passage);
    }
    if let Some(step) = &answer.step {
        passage.prose(
            Tone::Accent,
            0,
            &format!("Off the walls, {{t}} the fractional part{}", size(step)),
        );
        subject.on_its_region(step, passage);
    }
    if let Some(quasi) = &answer.quasi_polynomial {
        subject.quasi_polynomial(quasi, passage);
    }
}
