//! The history's view: the session's words, its problems with their pins, and earlier runs.

use super::comparison::compare;
use super::sessions::restore;
use crate::output::typeset::decimal;
use crate::store::Session;
use crate::workbench::action::Action;
use crate::workbench::desk::Desk;
use crate::workbench::desk::dialog::{Dialog, Item, ItemKey, Purpose};
use crate::workbench::widgets::{Tone, Typing};

const EARLIER_RUNS: usize = 5;

const KEYS: [ItemKey; 6] = [
    (Action::Pin, "pin", |desk, row| with_entry(desk, row, pin)),
    (Action::Compare, "compare", |desk, row| with_entry(desk, row, compare)),
    (Action::Remove, "forget", |desk, row| with_entry(desk, row, forget)),
    (Action::Title, "title", |desk, _| edit_words(desk, false)),
    (Action::Notes, "notes", |desk, _| edit_words(desk, true)),
    (Action::Restore, "earlier runs", |desk, _| open(desk, Some(desk.history.entries.len()))),
];

/// Undoes or redoes.
pub(super) fn retrace(desk: &mut Desk, action: Action) {
    let (history, here) = (&mut desk.history, &desk.draft);
    match if action == Action::Undo { history.undo(here) } else { history.redo(here) } {
        Some(draft) => desk.arrive(draft),
        None => desk.say(Tone::Warning, format!("There is nothing to {}.", action.binding().name)),
    }
}

fn item(desk: &Desk, entry: usize) -> Item {
    let visit = &desk.history.entries[entry];
    let label = format!("{} {}", if visit.pinned { "●" } else { " " }, visit.draft.summary());
    let digits = visit.decimal.as_deref().filter(|decimal| decimal.len() < 28).map(decimal);
    let recall = move |desk: &mut Desk| desk.change(desk.history.entries[entry].draft.clone());
    Item::new(&label, &digits.unwrap_or_default(), recall)
}

fn earlier_run(session: Session) -> Item {
    let what = format!("{} {}", session.title, session.problems[session.current].summary());
    let label = format!("  {}", what.trim());
    Item::new(&label, "an earlier run", move |desk| restore(desk, session.clone()))
}

/// Unless a row is `chosen`, it opens on this problem, or in a fresh workbench on the last run.
pub(super) fn open(desk: &mut Desk, chosen: Option<usize>) {
    desk.keep_problem();
    let (archive, count) = (&desk.archive, desk.history.entries.len());
    let earlier = archive.folder.iter().flat_map(|folder| folder.earlier()).take(EARLIER_RUNS);
    let items: Vec<_> = (0..count).map(|i| item(desk, i)).chain(earlier.map(earlier_run)).collect();
    let is_fresh = !archive.unsaved && archive.file.is_none();
    let here = if is_fresh { Some(count) } else { desk.history.position(&desk.draft) };
    let chosen = chosen.or(here).unwrap_or(0).min(items.len().saturating_sub(1));
    let words = [&archive.title, &archive.notes].into_iter().chain(&desk.remark);
    let words: Vec<_> = words.map(|text| text.trim()).filter(|text| !text.is_empty()).collect();
    let dialog = Dialog::new("History", Purpose::Choose(&KEYS)).listing(items, chosen);
    desk.open(dialog.saying(Tone::Accent, &words.join("\n")));
}

fn with_entry(desk: &mut Desk, row: usize, act: fn(&mut Desk, usize)) {
    if row < desk.history.entries.len() {
        act(desk, row);
    } else {
        desk.say(Tone::Warning, "That is a whole run: open it first.");
    }
}

fn pin(desk: &mut Desk, entry: usize) {
    desk.history.entries[entry].pinned ^= true;
    desk.archive.touch();
    open(desk, Some(entry));
}

fn forget(desk: &mut Desk, entry: usize) {
    if desk.history.entries[entry].draft == desk.draft {
        return desk.say(Tone::Warning, "That is the problem on the screen.");
    }
    desk.history.entries.remove(entry);
    desk.archive.touch();
    open(desk, Some(entry));
}

/// Edits the notes, or else the title.
pub(super) fn edit_words(desk: &mut Desk, notes: bool) {
    let dialog = match notes {
        true => Dialog::new("Notes", Purpose::Notes).typing(Typing::new(&desk.archive.notes)),
        false => {
            Dialog::new("Title", Purpose::Title).typing(Typing::selecting(&desk.archive.title))
        }
    };
    desk.open(dialog.accepting(move |desk, text| {
        *if notes { &mut desk.archive.notes } else { &mut desk.archive.title } = text.into();
        desk.archive.touch();
        open(desk, None);
        Ok(())
    }));
}
