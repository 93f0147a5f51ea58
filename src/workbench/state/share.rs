//! What leaves the workbench: copies, exported files, and the command line.

use std::path::PathBuf;

use super::{Effect, State};
use crate::error::{Error, Result};
use crate::output::{Format, command_line, latex_formula, render, svg};
use crate::problem::{Answer, Draft, Engine, Problem, Question};
use crate::store::write_atomically;
use crate::workbench::action::Action;
use crate::workbench::dialog::{Cargo, Choice, Dialog, Errand, Item, Page, Purpose};
use crate::workbench::panes::Pane;
use crate::workbench::solver::{Part, Slot, Solved, bare};
use crate::workbench::theme::Tone;
use crate::workbench::worker::Shared;

/// Many terminals drop a longer copy without a word.
const SAFE_COPY: usize = 74_000;
/// Writing more than this to the terminal would hold up the keys.
const MOST_COPIED: usize = 4_000_000;

/// A finished copy or export.
pub(super) struct Delivery {
    copy: Option<String>,
    report: (Tone, String),
}

type Render = Box<dyn FnOnce() -> String + Send>;

fn label(format: Format) -> &'static str {
    match format {
        Format::Text => "Text",
        Format::Json => "JSON",
        Format::Csv => "CSV",
        Format::Latex => "LaTeX",
        Format::Sage => "Sage",
        Format::Sympy => "SymPy",
        Format::Mathematica => "Mathematica",
        Format::Maple => "Maple",
        Format::Pari => "PARI/GP",
    }
}

/// The answer that the parts would have been, had they been asked for together.
fn joined(problem: &Problem, parts: &[Shared<Solved>]) -> Answer {
    let mut whole = Answer { problem: bare(problem), rows: Vec::new(), ..parts[0].answer.clone() };
    for part in parts.iter().map(|part| &part.answer) {
        let (asked, request) = (&part.problem.request, &mut whole.problem.request);
        if asked.polynomial || asked.step {
            (request.polynomial, request.step) = (asked.polynomial, asked.step);
            request.jump_to.clone_from(&asked.jump_to);
            whole.dimension = whole.dimension.or(part.dimension);
            (whole.polynomial, whole.step) = (part.polynomial.clone(), part.step.clone());
            (whole.jump, whole.quasi_polynomial) =
                (part.jump.clone(), part.quasi_polynomial.clone());
        }
        if asked.contributions {
            (request.contributions, request.method) = (true, asked.method);
            (whole.method, whole.basis) = (part.method, part.basis);
            whole.contributions.clone_from(&part.contributions);
        }
        if asked.check {
            request.check = true;
            // A table is checked only if each of its rows is, and by the same route.
            let agreed = part.rows.is_empty() || part.check == whole.check;
            whole.check = part.check.clone().filter(|_| agreed);
        }
        if !part.rows.is_empty() && part.method != whole.method {
            whole.method = Engine::BOTH;
        }
        whole.rows.extend_from_slice(&part.rows);
        for note in &part.notes {
            whole.notes.extend((!whole.notes.contains(note)).then(|| note.clone()));
        }
    }
    if let Question::Table { entries } = &mut whole.problem.question {
        *entries = whole.rows.iter().map(|row| (row.group.clone(), row.genus)).collect();
    }
    whole
}

impl State {
    /// The contributions go along only when they are being looked at, or were asked for.
    fn shown_slots(&self) -> impl Iterator<Item = &Slot> {
        let shares = self.draft.contributions || self.focus == Pane::Basis;
        self.solver.slots().iter().filter(move |slot| shares || slot.part != Part::Contributions)
    }

    /// The draft whose command line prints what the screen shows.
    pub fn shown_draft(&self) -> Draft {
        let mut draft =
            Draft { polynomial: false, step: false, contributions: false, ..self.draft.clone() };
        self.config.fill_saved(&mut draft);
        // The command line would read the points in the configured coordinates.
        if draft.coords.is_empty() && !self.config.coords.is_empty() && draft.forms.is_empty() {
            draft.coords = "coroot".into();
        }
        for request in self
            .shown_slots()
            .filter(|slot| slot.solved().is_some())
            .map(|slot| &slot.problem.request)
        {
            draft.polynomial |= request.polynomial;
            draft.step |= request.step;
            if request.contributions {
                draft.contributions = true;
                draft.method.clear();
            }
        }
        draft
    }

    pub(super) fn open_command_line(&mut self) {
        let page = Page::Prose(vec![(Tone::Strong, command_line(&self.shown_draft()))]);
        self.dialog = Some(Dialog::new(
            "Command line",
            Purpose::Read(page, Choice::Copy(Cargo::CommandLine)),
        ));
    }

    pub(super) fn open_formats(&mut self, to_file: bool) {
        let formats = Format::ALL.map(|format| (label(format), Cargo::Answer(format)));
        let formula = self
            .solver
            .solved(Part::Formula)
            .map(|_| ("LaTeX, the polynomial alone", Cargo::Formula));
        let picture = self.picture.picture().map(|_| ("Picture, as SVG", Cargo::Picture));
        let command = (!to_file).then_some(("Command line", Cargo::CommandLine));
        let mut cargoes: Vec<_> = formats.into_iter().chain(picture).chain(command).collect();
        let beside = Format::Latex as usize + 1;
        cargoes.splice(beside..beside, formula);
        let usual = if to_file && self.focus == Pane::Picture {
            Cargo::Picture
        } else {
            Cargo::Answer(self.format)
        };
        let chosen = cargoes.iter().position(|cargo| cargo.1 == usual).unwrap_or(0);
        let item = |(label, cargo): (&str, Cargo)| match Errand::Export(cargo) {
            errand if to_file => {
                Item::new(label, format!(".{}", errand.extension()), Choice::AskPath(errand))
            }
            _ => Item::new(label, "", Choice::Copy(cargo)),
        };
        let mut dialog = Dialog::new(if to_file { "Export as" } else { "Copy as" }, Purpose::Pick);
        dialog.message = (
            Tone::Quiet,
            self.contents()
                .map_or_else(|error| error.to_string(), |what| format!("The answer holds {what}.")),
        );
        self.dialog = Some(dialog.with(cargoes.into_iter().map(item).collect(), chosen));
    }

    /// What a copy of the answer would hold, or why there is none.
    fn contents(&self) -> Result<String> {
        if let Some(error) = self.problem.as_ref().err().or(self.solver.dispute()) {
            return Err(error.clone());
        }
        let done: Vec<_> = self.shown_slots().filter(|slot| slot.solved().is_some()).collect();
        let name = |slot: &&Slot| match slot.part {
            Part::Value => "the value",
            Part::Check => "the check",
            Part::Formula => "the polynomial",
            Part::Contributions => "the contributions",
        };
        match done
            .first()
            .filter(|first| first.part == Part::Value)
            .map(|first| &first.problem.question)
        {
            None => Err(Error::NoAnswer("There is no answer yet.".into())),
            Some(Question::Table { .. }) => {
                Ok(format!("{} of {} rows", done.len(), self.solver.slots().len()))
            }
            Some(_) => Ok(done.iter().map(name).collect::<Vec<_>>().join(" and ")),
        }
    }

    /// What the cargo is, and how to write it.
    fn load(&mut self, cargo: Cargo) -> Result<(String, Render)> {
        Ok(match cargo {
            Cargo::Answer(format) => {
                self.format = format;
                let (what, problem) =
                    (format!("{} as {}", self.contents()?, label(format)), self.problem.clone()?);
                let parts: Vec<_> = self.shown_slots().filter_map(Slot::solved).cloned().collect();
                (what, Box::new(move || render(&joined(&problem, &parts), format)))
            }
            Cargo::Formula => {
                self.contents()?;
                let none = || Error::NoAnswer("There is no polynomial yet.".into());
                let solved = self.solver.solved(Part::Formula).cloned().ok_or_else(none)?;
                let render = move || {
                    let Answer { polynomial, step, quasi_polynomial, .. } = &solved.answer;
                    let quasi = quasi_polynomial.iter().map(|quasi| &quasi.formula);
                    polynomial.iter().chain(step).chain(quasi).map(latex_formula).collect()
                };
                ("the polynomial as LaTeX".into(), Box::new(render))
            }
            Cargo::Picture => {
                let none = || Error::NoAnswer("There is no picture yet.".into());
                let picture = self.picture.picture().cloned().ok_or_else(none)?;
                ("the picture".into(), Box::new(move || svg::render(&picture)))
            }
            Cargo::CommandLine => {
                let line = command_line(&self.shown_draft());
                ("the command line".into(), Box::new(move || line))
            }
        })
    }

    /// Writes the cargo to a file, or without a path to the clipboard.
    pub(super) fn send(&mut self, cargo: Cargo, path: Option<PathBuf>) {
        if self.courier.key().is_some() {
            return self.say(
                Tone::Warning,
                "The last export is still being written; try again in a moment.",
            );
        }
        let (what, render) = match self.load(cargo) {
            Ok(loaded) => loaded,
            Err(error) => return self.say(Tone::Fault, error.to_string()),
        };
        let instead = format!("{} exports it to a file", self.keymap.label(Action::Export));
        self.courier.want((), |()| {
            move |_| {
                let text = render();
                let report = match (&path, text.len()) {
                    (Some(path), _) => {
                        write_atomically(path, text.as_bytes())
                            .map_err(|error| Error::Failed(error.to_string()))?;
                        (Tone::Good, format!("Wrote {what} to {}.", path.display()))
                    }
                    (None, ..SAFE_COPY) => (Tone::Good, format!("Copied {what}.")),
                    (None, ..MOST_COPIED) => (
                        Tone::Warning,
                        format!("Copied {what}, but terminals may drop so much; {instead}."),
                    ),
                    (None, _) => {
                        return Err(Error::Limit(format!("That is too long to copy; {instead}.")));
                    }
                };
                Ok(Delivery { copy: path.is_none().then_some(text), report })
            }
        });
    }

    pub(super) fn take_delivery(&mut self) {
        match self.courier.take() {
            Some(((), Ok(Delivery { copy, report }))) => {
                self.effects.extend(copy.map(Effect::Copy));
                self.notice = Some(report);
            }
            // A key that was typed meanwhile must not wipe a failure from the screen.
            Some(((), Err(error))) if self.dialog.is_none() => {
                self.dialog = Some(Dialog::page(
                    "Not written",
                    Page::Prose(vec![(Tone::Fault, error.to_string())]),
                ));
            }
            Some(((), Err(error))) => self.say(Tone::Fault, error.to_string()),
            None => {}
        }
    }
}
