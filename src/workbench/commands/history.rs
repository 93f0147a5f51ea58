//! Going back to a problem of the history, or comparing with it.

use super::comparison::compare;
use crate::output::typeset::decimal;
use crate::workbench::action::Action;
use crate::workbench::desk::Desk;
use crate::workbench::desk::dialog::{Dialog, Item, ItemKey, Purpose};
use crate::workbench::widgets::Tone;

const KEYS: [ItemKey; 3] = [
    (Action::Pin, "pin", pin),
    (Action::Compare, "compare", compare),
    (Action::Remove, "forget", forget),
];

/// Undoes or redoes.
pub(super) fn retrace(desk: &mut Desk, action: Action) {
    let (history, here) = (&mut desk.history, &desk.draft);
    match if action == Action::Undo { history.undo(here) } else { history.redo(here) } {
        Some(draft) => desk.arrive(draft),
        None => desk.say(Tone::Warning, format!("There is nothing to {}.", action.binding().name)),
    }
}

fn item(desk: &Desk, entry: usize, choice: fn(&mut Desk, usize)) -> Item {
    let visit = &desk.history.entries[entry];
    let label = format!("{} {}", if visit.pinned { "●" } else { " " }, visit.draft.summary());
    let digits = visit.decimal.as_deref().filter(|decimal| decimal.len() < 28).map(decimal);
    Item::new(&label, &digits.unwrap_or_default(), move |desk| choice(desk, entry))
}

pub(super) fn open(desk: &mut Desk, chosen: usize) {
    let recall = |desk: &mut Desk, i: usize| desk.change(desk.history.entries[i].draft.clone());
    let items = (0..desk.history.entries.len()).map(|i| item(desk, i, recall)).collect();
    desk.open(Dialog::new("History", Purpose::Choose(&KEYS)).listing(items, chosen));
}

fn pin(desk: &mut Desk, entry: usize) {
    desk.history.entries[entry].pinned ^= true;
    desk.archive.touch();
    open(desk, entry);
}

fn forget(desk: &mut Desk, entry: usize) {
    if desk.history.entries[entry].draft == desk.draft {
        return desk.say(Tone::Warning, "That is the problem on the screen.");
    }
    desk.history.entries.remove(entry);
    desk.archive.touch();
    open(desk, entry);
}

/// Offers the other problems for a comparison: the pinned ones first, and the newest first.
pub(super) fn open_others(desk: &mut Desk) {
    let entries = &desk.history.entries;
    let mut others: Vec<_> = (0..entries.len()).rev().collect();
    others.retain(|&i| entries[i].draft != desk.draft);
    others.sort_by_key(|&i| !entries[i].pinned);
    if others.is_empty() {
        return desk.say(Tone::Warning, "There is no other problem yet: change this one first.");
    }
    let items = others.into_iter().map(|i| item(desk, i, compare)).collect();
    desk.open(Dialog::new("Compare this problem with", Purpose::Pick).listing(items, 0));
}
