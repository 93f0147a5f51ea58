//! The palette, the gallery, the history and the comparison.

use super::State;
use crate::error::Error;
use crate::problem::read::group;
use crate::store::{Session, gallery};
use crate::workbench::action::{Action, Entry, TABLE};
use crate::workbench::dialog::{Choice, Dialog, Item, Page, Purpose};
use crate::workbench::keymap::Key;
use crate::workbench::modes::summary;
use crate::workbench::prose::comparison::Side;
use crate::workbench::solver::bare;
use crate::workbench::theme::Tone;

impl State {
    pub(super) fn open_palette(&mut self) {
        let usable = |entry: &&Entry| {
            entry.action != Action::Palette && self.panes().iter().any(|&p| entry.scope.includes(p))
        };
        let item = |entry: &Entry| {
            let keys = self.keymap.keys(entry.action).iter().map(Key::to_string);
            Item::new(
                entry.description,
                keys.collect::<Vec<_>>().join(" "),
                Choice::Act(entry.action),
            )
        };
        // Moving about is listed last: nobody comes here for that.
        let (about, rest): (Vec<_>, Vec<_>) = TABLE.iter().filter(usable).partition(|entry| {
            entry.section == TABLE[0].section && entry.action != Action::Gallery
        });
        let items = rest.into_iter().chain(about).map(item).collect();
        self.dialog = Some(Dialog::new("Commands", Purpose::Pick).with(items, 0));
    }

    pub(super) fn open_gallery(&mut self) {
        let item = |(i, session): (usize, Session)| Item {
            note: session.notes,
            ..Item::new(session.title, "", Choice::Example(i))
        };
        let items = gallery().into_iter().enumerate().map(item).collect();
        self.dialog = Some(Dialog::new("Examples from the paper", Purpose::Pick).with(items, 0));
    }

    pub(super) fn open_facts(&mut self) {
        let row = self.value_slot().and_then(|slot| slot.problem.draft().groups.pop());
        match group(row.as_deref().unwrap_or(&self.draft.group)) {
            Ok(group) => self.dialog = Some(Dialog::page(&group.both_names(), Page::Facts(group))),
            Err(_) => self.say(Tone::Warning, "This problem has no group."),
        }
    }

    fn entries(&self, choice: fn(usize) -> Choice) -> Vec<Item> {
        let items = self.history.entries.iter().enumerate().map(|(i, entry)| {
            let label =
                format!("{} {}", if entry.pinned { "●" } else { " " }, summary(&entry.draft));
            let decimal = entry.decimal.clone().filter(|decimal| decimal.len() < 28);
            Item::new(label, decimal.unwrap_or_default(), choice(i))
        });
        items.collect()
    }

    pub(super) fn open_history(&mut self, chosen: usize) {
        self.dialog = Some(
            Dialog::new("History", Purpose::History).with(self.entries(Choice::Recall), chosen),
        );
    }

    /// Offers the other problems: the pinned ones first, and the newest first.
    pub(super) fn open_comparands(&mut self) {
        let mut items: Vec<_> = self
            .entries(Choice::CompareWith)
            .into_iter()
            .zip(&self.history.entries)
            .rev()
            .collect();
        items.retain(|(_, entry)| entry.draft != self.draft);
        items.sort_by_key(|(_, entry)| !entry.pinned);
        let items: Vec<_> = items.into_iter().map(|(item, _)| item).collect();
        if items.is_empty() {
            return self
                .say(Tone::Warning, "There is no other problem yet: change this one first.");
        }
        self.dialog = Some(Dialog::new("Compare this problem with", Purpose::Pick).with(items, 0));
    }

    pub(super) fn compare_with(&mut self, entry: usize) {
        let sides = [self.history.entries[entry].draft.clone(), self.draft.clone()].map(|draft| {
            let problem = self.read(&draft)?;
            Ok::<_, Error>(Side { known: self.solver.cached(&bare(&problem)), draft, problem })
        });
        match sides {
            [Ok(a), Ok(b)] => {
                self.dialog = Some(Dialog::page("Comparison", Page::Comparison([a, b].into())))
            }
            [Err(error), _] | [_, Err(error)] => {
                self.say(Tone::Fault, format!("Cannot compare: {error}"))
            }
        }
    }
}
