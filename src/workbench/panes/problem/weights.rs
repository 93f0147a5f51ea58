//! The weights that can be chosen without typing.

use super::controls::Control;
use crate::input::written::joined;
use crate::input::{Typed, reductive_group};
use crate::problem::Field;
use crate::theory::fusion::Invariants;
use crate::workbench::desk::Desk;
use crate::workbench::desk::dialog::{Dialog, Item, Purpose};
use crate::workbench::widgets::Tone;

const MOST_LISTED: usize = 200;
/// In products of labels, so that the list is there within a frame.
const WORK: usize = 2_000_000;

/// Those of the level, by their dimensions. The choice goes into this row, or after the last weight.
pub(super) fn open_list(control: Control, desk: &mut Desk) {
    let Ok(group) = reductive_group(&desk.draft.group) else {
        return desk.say(Tone::Warning, "Give the group first.");
    };
    let named = || Typed::new("group", &desk.draft.group).level_of_group();
    let level = desk.draft.level.trim().parse().ok().or_else(named);
    let system = group.root_system();
    let most = (WORK / (system.rank() * system.roots.len())).clamp(8, MOST_LISTED);
    let invariants = Invariants::new(&system);
    let weights = invariants.smallest(level, most + 1);
    let texts: Vec<_> = weights.iter().take(most).map(|labels| joined(labels, ",")).collect();
    let chosen = texts.iter().position(|text| *text == control.text(&desk.draft).replace(' ', ""));
    let item = |(text, labels): (String, &Vec<i64>)| {
        let (size, typed) = (invariants.dimension(labels).to_string(), text.clone());
        let mut item = Item::new(&text, &format!("dimension {size}"), move |desk| {
            let mut draft = desk.draft.clone();
            match control {
                Control::Add(_) => draft.put(Field::Weights, &typed),
                _ => control.set(&mut draft, &typed),
            }
            desk.change(draft);
        });
        item.aliases = vec![size];
        item
    };
    let mut dialog = Dialog::new("Weights", Purpose::Pick);
    if weights.len() > most {
        dialog = dialog.saying(Tone::Quiet, "Larger weights are typed into the field.");
    }
    let items = texts.into_iter().zip(&weights).map(item).collect();
    desk.open(dialog.listing(items, chosen.unwrap_or(0)));
}
