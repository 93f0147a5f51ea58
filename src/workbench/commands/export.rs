//! What leaves the workbench: copies, exported files, and the command line.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::kinds::spec;
use crate::output::{Format, command_line, render};
use crate::problem::{Answer, Draft, Problem};
use crate::store::{StoreError, write_atomically};
use crate::workbench::action::{Action, PaneId, Region};
use crate::workbench::desk::dialog::{Dialog, Item, Purpose};
use crate::workbench::desk::{Desk, Effect, Sent};
use crate::workbench::jobs::{Goal, Handle, Solved, Subproblem};
use crate::workbench::terminal::Clipping;
use crate::workbench::widgets::Tone;

/// What is sent, in words, and how its text is written. That is done off the drawing thread.
type Loaded = (String, Box<dyn FnOnce() -> Vec<u8> + Send>);
type Loader = Rc<dyn Fn(&Desk) -> Result<Loaded>>;

/// Something that can be copied or written to a file.
#[derive(Clone)]
pub(crate) struct Export {
    /// What a pane offers, for the head of the menu.
    name: String,
    /// The format.
    label: &'static str,
    extension: &'static str,
    load: Loader,
}

impl Export {
    /// A pane's own export. `what` ends the sentence "Copied …".
    pub fn new<T: Into<Vec<u8>>>(
        (name, what): (&str, &str),
        (label, extension): (&'static str, &'static str),
        write: impl Fn() -> T + Clone + Send + 'static,
    ) -> Self {
        let what = what.to_owned();
        let load: Loader = Rc::new(move |_| {
            let write = write.clone();
            Ok((what.clone(), Box::new(move || write().into())))
        });
        Self { name: name.into(), label, extension, load }
    }

    /// One for each format.
    pub fn in_every_format(
        name: &str,
        what: &str,
        write: impl Fn(Format) -> String + Clone + Send + 'static,
    ) -> Vec<Self> {
        let export = |format: Format| {
            let (what, write) = (format!("{what} as {}", label(format)), write.clone());
            Self::new((name, &what), (label(format), format.extension()), move || write(format))
        };
        formats().map(export).collect()
    }

    /// The answer as it stands when it is sent.
    fn of_answer(format: Format) -> Self {
        let load: Loader = Rc::new(move |desk| {
            let what = format!("{} as {}", contents(desk)?, label(format));
            let problem = desk.problem.clone()?;
            let slots = desk.solver.slots().iter().filter(|slot| goes_along(desk, slot));
            let parts: Vec<_> = slots.map(|slot| slot.state.value().cloned()).collect();
            Ok((what, Box::new(move || render(&joined(&problem, &parts), format).into())))
        });
        Self { name: String::new(), label: label(format), extension: format.extension(), load }
    }

    fn of_command_line(desk: &Desk) -> Self {
        let line = command_line(&shown_draft(desk));
        Self::new(("", "the command line"), ("Command line", "sh"), move || line.clone())
    }
}

/// Of the two kinds of LaTeX, the one that goes into a paper comes first.
fn formats() -> impl Iterator<Item = Format> {
    Format::ALL.into_iter().map(|format| match format {
        Format::Latex => Format::Formula,
        Format::Formula => Format::Latex,
        other => other,
    })
}

fn label(format: Format) -> &'static str {
    match format {
        Format::Text => "Text",
        Format::Json => "JSON",
        Format::Csv => "CSV",
        Format::Latex => "LaTeX with the problem and the method",
        Format::Formula => "LaTeX, the bare formula or table",
        Format::Sage => "Sage",
        Format::Sympy => "SymPy",
        Format::Mathematica => "Mathematica",
        Format::Maple => "Maple",
        Format::Pari => "PARI/GP",
    }
}

/// The answer that the parts would have been, had they been asked for together.
fn joined(problem: &Problem, parts: &[Option<Handle<Solved>>]) -> Answer {
    let answers = parts.iter().map(|part| part.as_ref().map(|solved| &solved.answer));
    if let Some(rows) = problem.rows() {
        return rows.gather(problem, answers);
    }
    let mut whole = Answer::empty(problem, "");
    for answer in answers.flatten() {
        let asked = &answer.problem.request;
        if whole.method.is_empty() {
            whole.problem = answer.problem.clone();
        }
        whole.absorb(answer);
        if whole.method.is_empty() || asked.contributions {
            (whole.method, whole.route, whole.basis) = (answer.method, answer.route, answer.basis);
            (whole.problem.request.method, whole.problem.request.basis) =
                (asked.method, asked.basis);
        }
    }
    whole
}

/// The contributions go along only when they are being looked at, or were asked for, and the
/// digits only in the place of the value. The polynomial never goes with the contributions: the
/// command line would then add that of every basis, which the screen does not have.
fn goes_along(desk: &Desk, slot: &Subproblem) -> bool {
    let is_asked = desk.draft.contributions && desk.solver.slot(Goal::Formula).is_none();
    let shares = is_asked || desk.viewing.focus == PaneId::Basis;
    match slot.goal {
        Goal::Contributions => shares,
        Goal::Formula => !shares || desk.solver.solved(Goal::Contributions).is_none(),
        Goal::Digits => desk.solver.solved(Goal::Value).is_none(),
        _ => true,
    }
}

fn shown(desk: &Desk) -> impl Iterator<Item = &Subproblem> {
    desk.solver.slots().iter().filter(|slot| slot.state.value().is_some() && goes_along(desk, slot))
}

/// The draft whose command line prints what the screen shows.
pub(crate) fn shown_draft(desk: &Desk) -> Draft {
    let mut draft =
        Draft { polynomial: false, step: false, contributions: false, ..desk.filled(&desk.draft) };
    // The command line would read the points in the configured coordinates.
    if draft.coords.is_empty() && !desk.config.coords.is_empty() {
        draft.coords = "coroot".into();
    }
    if draft.method.is_empty() && !desk.viewing.tabular {
        draft.basis.clear();
    }
    for Subproblem { goal, problem: Problem { request, .. }, .. } in shown(desk) {
        if *goal == Goal::Digits {
            let rough = request.draft();
            (draft.approximate, draft.digits, draft.check) = (true, rough.digits, false);
            (draft.method, draft.basis, draft.jump_to) = Default::default();
        }
        draft.polynomial |= request.polynomial;
        draft.step |= request.step;
        if request.contributions {
            (draft.contributions, draft.basis) = (true, desk.draft.basis.clone());
            draft.method.clear();
        }
    }
    spec(draft.kind).used(&draft)
}

/// What a copy of the answer would hold, or why there is none.
fn contents(desk: &Desk) -> Result<String> {
    if let Some(error) = desk.fault.as_ref().or(desk.solver.dispute()) {
        return Err(error.clone());
    }
    let name = |slot: &Subproblem| match slot.goal {
        Goal::Value if slot.problem.question.in_letters().is_some() => "the formula",
        Goal::Value => "the value",
        Goal::Digits => "the proven digits",
        Goal::Check => "the check",
        Goal::Formula => "the polynomial",
        Goal::Contributions => "the contributions",
    };
    let names: Vec<_> = shown(desk).map(name).collect();
    match shown(desk).next().filter(|first| matches!(first.goal, Goal::Value | Goal::Digits)) {
        None => Err(Error::NoAnswer("There is no answer yet.".into())),
        Some(_) if desk.viewing.tabular => {
            Ok(format!("{} of {} rows", names.len(), desk.solver.slots().len()))
        }
        Some(_) => Ok(names.join(" and ")),
    }
}

pub(super) fn open_command_line(desk: &mut Desk) {
    let (line, export) = (command_line(&shown_draft(desk)), Export::of_command_line(desk));
    let dialog = Dialog::prose("Command line", vec![(Tone::Strong, line)]);
    desk.open(dialog.accepting(move |desk, _| {
        send(desk, &export, None);
        Ok(())
    }));
}

/// The pane in focus chooses what is sent: its `own`, or else the answer. The menu has the formats.
pub(crate) fn open_menu(desk: &mut Desk, to_file: bool, own: Vec<Export>) {
    let focus = desk.viewing.focus;
    let (mut exports, what) = match own.first().map(|first| first.name.to_lowercase()) {
        // No clipboard here takes a picture.
        Some(name) if to_file || focus != PaneId::Picture => (own, Ok(format!("the {name}"))),
        None if focus.place().1 == Region::Detail && (to_file || focus != PaneId::Picture) => {
            return desk.say(Tone::Warning, "This pane shows nothing to send yet.");
        }
        _ => (formats().map(Export::of_answer).collect(), contents(desk)),
    };
    let usual = label(desk.config.format.parse().unwrap_or(Format::Text));
    let chosen = exports.iter().position(|export| export.label == usual);
    exports.extend((!to_file).then(|| Export::of_command_line(desk)));
    let item = |export: Export| match (export.label, format!(".{}", export.extension)) {
        (label, aside) if to_file => Item::new(label, &aside, move |desk| ask_path(desk, &export)),
        (label, _) => Item::new(label, "", move |desk| send(desk, &export, None)),
    };
    let verb = if to_file { "Export" } else { "Copy" };
    let dialog = match what {
        Ok(what) => Dialog::new(&format!("{verb} {what} as"), Purpose::Pick),
        Err(error) => Dialog::new(verb, Purpose::Pick).saying(Tone::Quiet, &error.to_string()),
    };
    desk.open(dialog.listing(exports.into_iter().map(item).collect(), chosen.unwrap_or(0)));
}

/// What a file about this problem is called unless the user says otherwise.
pub(super) fn file_stem(desk: &Desk) -> String {
    let group = desk.problem.as_ref().ok().and_then(|problem| problem.question.group());
    group.map_or(desk.draft.kind.name().into(), |group| group.cartan_name().to_lowercase())
}

fn ask_path(desk: &mut Desk, export: &Export) {
    let (extension, export) = (export.extension, export.clone());
    let write = move |desk: &mut Desk, path: &Path| {
        let (again, export, path) = (export.clone(), export.clone(), path.to_owned());
        let conflict = StoreError::Conflict { path: path.clone(), opened: false };
        let exists = path.is_file();
        let insist = move |desk: &mut Desk| send(desk, &export, Some(path.clone()));
        match exists {
            true => desk.open(Dialog::overwrite(&conflict, move |d| ask_path(d, &again), insist)),
            false => insist(desk),
        }
        Ok(())
    };
    let name = format!("{}.{extension}", file_stem(desk));
    desk.open(Dialog::path("Export to", (&name, extension), Vec::new(), write));
}

/// Writes to a file, or without a path to the clipboard.
fn send(desk: &mut Desk, export: &Export, path: Option<PathBuf>) {
    if desk.outbox.key().is_some() {
        let busy = "The last export is still being written; try again in a moment.";
        return desk.say(Tone::Warning, busy);
    }
    let (what, write) = match (export.load)(desk) {
        Ok(loaded) => loaded,
        Err(error) => return desk.say(Tone::Fault, error.to_string()),
    };
    let instead = format!("export it with {}", desk.label(Action::Export));
    desk.outbox.want((), move |(), _| {
        let bytes = write();
        let Some(path) = path else {
            let text = String::from_utf8_lossy(&bytes).into();
            return Ok(Sent::Copy(Clipping { text, what, instead }));
        };
        write_atomically(&path, &bytes).map_err(|error| Error::Failed(error.to_string()))?;
        Ok(Sent::Written(format!("Wrote {what} to {}.", path.display())))
    });
}

/// Says how a copy or an export has ended.
pub(crate) fn report(desk: &mut Desk) {
    match desk.outbox.take() {
        Some(((), Ok(Sent::Copy(clipping)))) => desk.effects.push(Effect::Copy(clipping)),
        Some(((), Ok(Sent::Written(report)))) => desk.say(Tone::Good, report),
        // A key that was typed meanwhile must not wipe a failure from the screen.
        Some(((), Err(error))) if desk.dialog.is_none() => {
            desk.open(Dialog::prose("Not written", vec![(Tone::Fault, error.to_string())]));
        }
        Some(((), Err(error))) => desk.say(Tone::Fault, error.to_string()),
        None => {}
    }
}
