//! Sessions: saving, opening and restoring, and the questions that keep work from being lost.

use std::path::Path;

use super::export::file_stem;
use crate::error::Error;
use crate::store::{Session, SessionFile, StoreError, View, gallery};
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::dialog::path::short;
use crate::workbench::desk::dialog::{Dialog, Item, Purpose};
use crate::workbench::desk::history::History;
use crate::workbench::desk::{Desk, Effect, Followup, PolynomialForm};
use crate::workbench::widgets::{Tone, fit};

/// The problem on the screen is in it even if it is half typed.
pub(crate) fn session(desk: &Desk) -> Session {
    let entries = &desk.history.entries;
    let mut problems: Vec<_> = entries.iter().map(|entry| entry.draft.clone()).collect();
    let current = desk.history.position(&desk.draft).unwrap_or_else(|| {
        problems.push(desk.draft.clone());
        entries.len()
    });
    let (viewing, unless) = (&desk.viewing, |usual, word| if usual { String::new() } else { word });
    let view = View {
        pane: unless(viewing.focus == PaneId::Problem, viewing.focus.name()),
        zoom: viewing.zoom,
        form: unless(viewing.form == PolynomialForm::Factored, viewing.form.name().into()),
        decimal: viewing.decimal,
        ..viewing.kept.clone()
    };
    let (title, notes) = (desk.archive.title.clone(), desk.archive.notes.clone());
    let pins = (0..entries.len()).filter(|&i| entries[i].pinned).collect();
    Session { title, notes, problems, current, pins, view }
}

fn take_view(desk: &mut Desk, view: View) {
    let usual = if desk.draft.step { PolynomialForm::Step } else { PolynomialForm::Factored };
    let named = PolynomialForm::ALL.into_iter().find(|form| form.name() == view.form);
    desk.set_form(named.unwrap_or(usual));
    desk.viewing.details.clear();
    desk.viewing.decimal = view.decimal;
    desk.followups.push_back(Followup::Restore(view));
}

/// Puts a session in the place of the present one.
pub(crate) fn adopt(desk: &mut Desk, session: Session, file: Option<SessionFile>) {
    (desk.problem, desk.parked, desk.remark) = (Err(Error::Cancelled), Default::default(), None);
    desk.show(session.problems[session.current].clone());
    take_view(desk, session.view);
    desk.history = History::of(session.problems, &session.pins);
    if !session.notes.trim().is_empty() {
        desk.say(Tone::Accent, session.notes.trim());
    }
    (desk.archive.title, desk.archive.notes) = (session.title, session.notes);
    if let Some(file) = &file {
        remember(desk, file.path());
        if !file.warnings().is_empty() {
            let warnings = file.warnings().iter().map(|text| (Tone::Warning, text.clone()));
            desk.open(Dialog::prose("Keys that have no effect", warnings.collect()));
        }
    }
    (desk.archive.file, desk.archive.unsaved) = (file, false);
}

/// Adds the problems of a session to the history, and goes to its current one.
fn visit(desk: &mut Desk, session: Session) {
    // The opening example is nobody's work.
    if !desk.archive.unsaved && desk.archive.file.is_none() {
        desk.history.entries.retain(|entry| entry.filed);
    }
    for (i, draft) in session.problems.iter().enumerate() {
        desk.history.record(draft).pinned |= session.pins.contains(&i);
    }
    desk.change(session.problems[session.current].clone());
    take_view(desk, session.view);
    desk.archive.touch();
    let more = match session.problems.len() {
        1 => String::new(),
        count => format!(" ({} lists its {count} problems.)", desk.label(Action::History)),
    };
    let words = format!("{}{more}", session.notes.trim());
    desk.notice = (!words.is_empty()).then_some((Tone::Accent, words));
    desk.remark = Some(session.notes);
}

/// An earlier state takes the place of an untouched workbench, and else joins what is there.
pub(super) fn restore(desk: &mut Desk, session: Session) {
    if desk.archive.unsaved || desk.archive.file.is_some() {
        visit(desk, session);
    } else {
        adopt(desk, session, None);
        desk.history.entries.iter_mut().for_each(|entry| entry.filed = false);
        desk.archive.touch();
    }
}

/// Says on the opening screen that there is a state to go back to.
pub(crate) fn greet(desk: &mut Desk) {
    if let Some(last) = desk.archive.folder.as_ref().and_then(|folder| folder.earlier().next()) {
        let (key, problem) = (desk.label(Action::History), &last.problems[last.current]);
        let what = fit(&problem.summary(), 40);
        desk.say(Tone::Accent, format!("Press {key} to restore the last run: {what}"));
    }
}

pub(super) fn open_gallery(desk: &mut Desk) {
    let item = |session: Session| {
        let (title, notes) = (session.title.clone(), session.notes.clone());
        Item::new(&title, "", move |desk| visit(desk, session.clone())).noting(notes)
    };
    let items = gallery().into_iter().map(item).collect();
    desk.open(Dialog::new("Examples from the paper", Purpose::Pick).listing(items, 0));
}

/// A list of recent files that cannot be written is no reason to stop.
fn remember(desk: &Desk, path: &Path) {
    desk.archive.folder.iter().for_each(|folder| _ = folder.add_recent(path));
}

fn report(outcome: Result<(), StoreError>, title: &str, desk: &mut Desk) {
    if let Err(error) = outcome {
        desk.open(Dialog::prose(title, vec![(Tone::Fault, error.to_string())]));
    }
}

pub(super) fn ask_to_open(desk: &mut Desk) {
    let recent = desk.archive.folder.iter().flat_map(|folder| folder.recent());
    let recent = recent.map(|path| short(&path)).collect();
    let open = |desk: &mut Desk, path: &Path| open_file(desk, path, false);
    desk.open(Dialog::path("Open a session", ("", "toml"), recent, open));
}

/// Unless the user insists, unsaved changes are asked about first.
fn open_file(desk: &mut Desk, path: &Path, insist: bool) -> Result<(), StoreError> {
    let ((file, session), path) = (SessionFile::open(path)?, path.to_owned());
    if insist || !desk.archive.unsaved {
        adopt(desk, session, Some(file));
        return Ok(());
    }
    let anyway = move |desk: &mut Desk| report(open_file(desk, &path, true), "Not opened", desk);
    let answers = vec![
        Item::new("Save this session first", "", save),
        Item::new("Open without saving", "", anyway),
        Item::new("Stay", "", |_| ()),
    ];
    desk.open(Dialog::question("Open", "This session has unsaved changes.", answers));
    Ok(())
}

pub(super) fn save(desk: &mut Desk) {
    match desk.archive.file.as_ref().map(|file| file.path().to_owned()) {
        Some(path) => report(save_to(desk, &path, false), "Not saved", desk),
        None => save_as(desk),
    }
}

pub(super) fn save_as(desk: &mut Desk) {
    let known = desk.archive.file.as_ref().map(|file| short(file.path()));
    let name = known.unwrap_or_else(|| format!("{}.toml", file_stem(desk)));
    let save = |desk: &mut Desk, path: &Path| save_to(desk, path, false);
    desk.open(Dialog::path("Save the session as", (&name, "toml"), Vec::new(), save));
}

/// Unless the user insists, a file that would be lost is asked about first.
fn save_to(desk: &mut Desk, path: &Path, insist: bool) -> Result<(), StoreError> {
    let known = desk.archive.file.as_ref().map(|file| file.renamed(path));
    let (mut file, path) = (known.unwrap_or_else(|| SessionFile::new(path)), path.to_owned());
    let outcome = if insist { file.overwrite(&session(desk)) } else { file.save(&session(desk)) };
    if let Err(conflict @ StoreError::Conflict { .. }) = &outcome {
        let anyway = move |desk: &mut Desk| report(save_to(desk, &path, true), "Not saved", desk);
        desk.open(Dialog::overwrite(conflict, save_as, anyway));
        return Ok(());
    }
    outcome?;
    desk.history.record(&desk.draft);
    desk.history.entries.iter_mut().for_each(|entry| entry.filed = true);
    (desk.archive.file, desk.archive.unsaved) = (Some(file), false);
    remember(desk, &path);
    desk.say(Tone::Good, format!("Saved {}.", short(&path)));
    Ok(())
}

pub(super) fn quit(desk: &mut Desk) {
    let Some(job) = &desk.viewing.started else { return leave(desk) };
    let answers = vec![Item::new("Stay", "", |_| ()), Item::new("Stop it and quit", "", leave)];
    let is_kept = job.has_finished_units() && desk.archive.folder.is_some();
    let fate =
        if is_kept { "The next run can resume it." } else { "Its work so far will be lost." };
    desk.open(Dialog::question("Quit", &format!("A job is running. {fate}"), answers));
}

fn leave(desk: &mut Desk) {
    let (session, archive) = (session(desk), &mut desk.archive);
    let restorable = archive.keep_now(&session);
    // Problems that were only tried are no loss; pins, words and a named file are.
    let trifling = session.pins.is_empty() && archive.title.is_empty() && archive.notes.is_empty();
    if !archive.unsaved || archive.file.is_none() && (restorable || trifling) {
        return desk.effects.push(Effect::Quit);
    }
    let save_and_quit = |desk: &mut Desk| {
        save(desk);
        desk.effects.extend((!desk.archive.unsaved).then_some(Effect::Quit));
    };
    let answers = vec![
        Item::new("Save and quit", "", save_and_quit),
        Item::new("Quit without saving", "", |desk| desk.effects.push(Effect::Quit)),
        Item::new("Stay", "", |_| ()),
    ];
    desk.open(Dialog::question("Quit", "The session has unsaved changes.", answers));
}
