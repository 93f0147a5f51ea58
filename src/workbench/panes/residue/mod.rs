//! The residue pane: the work of the chosen basis, from its function to its polynomial.

mod steps;
mod terms;

use ratatui::layout::Rect;

use super::detail::{Manner, excuse, pass, region};
use super::{Hint, Pane};
use crate::error::{Error, Result};
use crate::exact::Formula;
use crate::output::typeset::{Charset, root};
use crate::output::{Format, render};
use crate::problem::{Bases, Field, FormulaKind, Formulas, Problem, Residue, ResidueTerms};
use crate::progress::Progress;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::commands::export::Export;
use crate::workbench::desk::{Desk, PaneEvent, PolynomialForm};
use crate::workbench::jobs::{Gate, Gated, Handle, JobState, LongJob, Wake, Worker, bare};
use crate::workbench::widgets::{Bookmark, Canvas, Passage, TextWidth, Tone, Typesetter, grouped};
use steps::Steps;
use terms::TermsText;

/// Each of its jobs starts when the one before has ended.
pub(super) struct ResiduePane {
    /// For a problem and the index of one of its bases.
    residue: Gated<(Problem, u64), Residue>,
    terms: Gated<Worked, ResidueTerms>,
    formula: Gated<(Worked, FormulaKind), Formula>,
    texts: (Typesetter<Steps>, Typesetter<TermsText>, Typesetter<FormulaText>),
    /// What is shown, one below the other.
    blocks: Vec<Handle<Passage>>,
    place: Bookmark,
    /// Of the blocks.
    width: u16,
}

/// A residue that equals the same one computed again, so that a job on it is found again.
#[derive(Clone)]
struct Worked(Handle<Residue>);

impl PartialEq for Worked {
    fn eq(&self, Self(other): &Self) -> bool {
        (self.0.number, &self.0.problem) == (other.number, &other.problem)
    }
}

#[derive(Clone, PartialEq)]
struct FormulaText {
    formula: Handle<Formula>,
    residue: Handle<Residue>,
    manner: Manner,
}

impl FormulaText {
    fn write(&self, passage: &mut Passage) {
        let Residue { problem, value, .. } = &*self.residue;
        let heading = match self.manner.form {
            PolynomialForm::Step => {
                "7. With each tᵢ kept as a fractional part, off the walls".into()
            }
            _ => format!("7. This basis's polynomial, on this {}", region(problem)),
        };
        passage.prose(Tone::Accent, 0, &heading);
        self.manner.formula(&self.formula, passage);
        if self.formula.at(&problem.variable_values()) != *value {
            let words = "Here it does not give the value above, as may happen on a wall, on the \
                         boundary, or with folded points. The bases still sum to the whole.";
            passage.prose(Tone::Quiet, 2, words);
        }
    }
}

fn residue(key: &(Problem, u64), gate: Gate, progress: &Progress) -> Result<JobState<Residue>> {
    let ((problem, index), bases) = (key, Bases::of(&key.0)?);
    pass(gate, bases.residue_cost(*index)?, problem, || bases.residue(*index, progress))
}

fn terms(
    Worked(residue): &Worked,
    gate: Gate,
    progress: &Progress,
) -> Result<JobState<ResidueTerms>> {
    pass(gate, residue.terms_cost()?, &residue.problem, || residue.terms(progress))
}

fn formula(
    (Worked(residue), kind): &(Worked, FormulaKind),
    gate: Gate,
    progress: &Progress,
) -> Result<JobState<Formula>> {
    let formulas = Formulas::of(&residue.problem)?;
    let mut formulas = formulas.ok_or_else(|| Error::NoAnswer("it has no variables".into()))?;
    let own = formulas.restrict(&residue.oriented);
    pass(gate, own.cost(*kind)?.on_one_thread(), &residue.problem, || own.formula(*kind, progress))
}

fn has_ended<V>(state: &JobState<V>) -> bool {
    !matches!(state, JobState::Queued) && !state.is_held()
}

impl ResiduePane {
    pub fn new(wake: &Wake) -> Self {
        Self {
            residue: Gated::new(wake),
            terms: Gated::new(wake),
            formula: Gated::new(wake),
            texts: (Worker::new(wake), Worker::new(wake), Worker::new(wake)),
            blocks: Vec::new(),
            place: Bookmark::default(),
            width: 0,
        }
    }

    /// What is known so far.
    fn subjects(&self, manner: Manner) -> (Option<Steps>, Option<TermsText>, Option<FormulaText>) {
        let JobState::Done(residue) = self.residue.state() else { return (None, None, None) };
        let steps = Steps { residue: residue.clone(), decimal: manner.decimal };
        let terms = self.terms.state().value().cloned();
        let formula = self.formula.state().value().cloned();
        (
            Some(steps.clone()),
            terms.map(|terms| TermsText { steps, terms }),
            formula.map(|formula| FormulaText { formula, residue, manner }),
        )
    }

    /// A job that waits is named at the top, where it is seen. Any other gap is explained in place.
    fn gather(&mut self, desk: &Desk, width: u16) {
        let pane = PaneId::Residue;
        let stages = [
            (
                self.residue
                    .key()
                    .map(|_| excuse("This residue", &self.residue.state(), pane, desk)),
                self.texts.0.value(),
            ),
            (
                self.terms
                    .key()
                    .map(|_| excuse("The list of its terms", &self.terms.state(), pane, desk)),
                self.texts.1.value(),
            ),
            (
                self.formula
                    .key()
                    .map(|_| excuse("Its polynomial", &self.formula.state(), pane, desk)),
                self.texts.2.value(),
            ),
        ];
        self.blocks.clear();
        for (excuse, text) in stages {
            match (text, excuse) {
                (Some(text), _) => self.blocks.push(text.clone()),
                (_, Some((tone, words))) => {
                    let place = if tone == Tone::Quiet { self.blocks.len() } else { 0 };
                    self.blocks.insert(place, desk.wrapped(tone, &words, width).into());
                }
                _ => {}
            }
        }
        let names = desk.viewing.basis.as_ref().map_or(&[][..], |basis| &basis.1);
        if self.texts.0.value().is_none() && !names.is_empty() {
            let basis =
                format!("σ = {}", root(&format!("[{}]", names.join(", ")), desk.theme.charset()));
            self.blocks.truncate(1);
            self.blocks.push(desk.wrapped(Tone::Plain, &basis, width).into());
        }
    }

    fn len(&self) -> u64 {
        self.blocks.iter().map(|block| block.len()).sum()
    }
}

impl Pane for ResiduePane {
    fn id(&self) -> PaneId {
        PaneId::Residue
    }

    fn applies(&self, desk: &Desk) -> bool {
        desk.offers(Field::Contributions)
    }

    fn title(&self, desk: &Desk, width: u16) -> String {
        // With a point, the names of more panes share the border.
        let has_point = desk.problem.as_ref().is_ok_and(|problem| !problem.points().is_empty());
        match desk.viewing.basis.as_ref().map(|basis| grouped(u128::from(basis.0) + 1)) {
            Some(number) if width >= if has_point { 60 } else { 1 } => {
                format!("Residue of basis {number}")
            }
            _ => "Residue".into(),
        }
    }

    fn leads(&self, desk: &Desk) -> bool {
        desk.problem.as_ref().is_ok_and(|problem| problem.points().is_empty())
    }

    /// While the pane is hidden, nothing new is started.
    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        let (index, manner) = (desk.viewing.basis.as_ref().map(|basis| basis.0), Manner::of(desk));
        let key = desk.problem.as_ref().ok().map(bare).zip(index);
        let key = key.filter(|key| room.is_some() || self.residue.key() == Some(key));
        self.residue.want(key, residue);
        let known = self.residue.state().value().cloned().map(Worked);
        let key = known.clone().filter(|key| room.is_some() || self.terms.key() == Some(key));
        self.terms.want(key, terms);
        let kind =
            if manner.form == PolynomialForm::Step { FormulaKind::Step } else { FormulaKind::Tope };
        let is_next = |Worked(residue): &Worked| {
            has_ended(&self.terms.state()) && !residue.problem.points().is_empty()
        };
        let key = known.filter(is_next).map(|residue| (residue, kind));
        self.formula
            .want(key.filter(|key| room.is_some() || self.formula.key() == Some(key)), formula);

        let (width, shown) =
            (room.map_or(0, |room| room.width), room.map(|_| self.subjects(manner)));
        let ((steps, terms, formula), measure) =
            (shown.unwrap_or_default(), desk.theme.measure(width));
        if std::mem::replace(&mut self.width, width) != width {
            self.place.leave(self.blocks.iter().flat_map(|block| &block.rows));
        }
        self.texts.0.set(steps, measure, Steps::write);
        self.texts.1.set(terms, measure, TermsText::write);
        self.texts.2.set(formula, measure, FormulaText::write);
        self.blocks.clear();
        if let Some(room) = room {
            self.gather(desk, width);
            let (steps, terms, formula) = &self.texts;
            if steps.running().or(terms.running()).or(formula.running()).is_none()
                && steps.value().is_some()
            {
                let last = self.len().saturating_sub(room.height.into());
                self.place.settle(self.blocks.iter().flat_map(|block| &block.rows), last);
            }
        }
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        match event {
            PaneEvent::Scroll(distance) => self.place.scroll(*distance),
            PaneEvent::Act(Action::Left) => desk.tell(PaneId::Basis, PaneEvent::Scroll(-1)),
            PaneEvent::Act(Action::Right) => desk.tell(PaneId::Basis, PaneEvent::Scroll(1)),
            PaneEvent::Act(Action::Cancel) if desk.viewing.zoom => return false,
            PaneEvent::Act(Action::Accept | Action::Cancel) => desk.viewing.focus = PaneId::Basis,
            _ => return false,
        }
        true
    }

    fn draw(&self, canvas: &mut Canvas<'_>, _: &Desk, room: Rect) {
        let top = self.place.top.min(self.len().saturating_sub(room.height.into()));
        canvas.rows(room, self.blocks.iter().flat_map(|block| &block.rows).skip(top as usize));
        canvas.scrollbar(room, top, self.len());
    }

    fn hints(&self, _: &Desk) -> Vec<Hint> {
        use Action::*;
        vec![
            (true, &[Up, Down], "scroll"),
            (true, &[Left, Right], "other basis"),
            (true, &[Zoom], "zoom"),
            (self.formula.key().is_some(), &[Form], "form"),
            (true, &[Copy], "copy"),
        ]
    }

    fn jobs(&mut self) -> Vec<&mut dyn LongJob> {
        vec![&mut self.residue, &mut self.terms, &mut self.formula]
    }

    /// As text it is what the pane shows.
    fn exports(&self, desk: &Desk) -> Vec<Export> {
        let (Some(steps), terms, formula) = self.subjects(Manner::of(desk)) else {
            return Vec::new();
        };
        let charset = if desk.theme.ascii { Charset::Ascii } else { Charset::Unicode };
        let write = move |format: Format| {
            if format != Format::Text {
                let (terms, formula) = (terms.as_ref(), formula.as_ref());
                let answer = steps
                    .residue
                    .answer(terms.map(|own| &*own.terms), formula.map(|own| &*own.formula));
                return render(&answer, format);
            }
            let mut passage = Passage::new(TextWidth { width: 100, charset });
            passage.prose(Tone::Plain, 0, &steps.residue.problem.draft().summary());
            steps.write(&mut passage);
            terms.iter().for_each(|terms| terms.write(&mut passage));
            formula.iter().for_each(|formula| formula.write(&mut passage));
            passage.rows.into_iter().map(|row| row.1 + "\n").collect()
        };
        Export::in_every_format("Residue", "the residue", write)
    }
}
