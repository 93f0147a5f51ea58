//! The groups that can be chosen without typing.

use crate::input;
use crate::problem::Field;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::dialog::{Dialog, Item, Purpose};
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::widgets::Tone;

/// The simple groups up to rank 8, each once, in the order in which the arrows pass them.
const GROUPS: [&str; 32] = [
    "SU(2)", "SU(3)", "Spin(5)", "Sp(4)", "G2", "SU(4)", "Spin(7)", "Sp(6)", "SU(5)", "Spin(9)",
    "Sp(8)", "Spin(8)", "F4", "SU(6)", "Spin(11)", "Sp(10)", "Spin(10)", "SU(7)", "Spin(13)",
    "Sp(12)", "Spin(12)", "E6", "SU(8)", "Spin(15)", "Sp(14)", "Spin(14)", "E7", "SU(9)",
    "Spin(17)", "Sp(16)", "Spin(16)", "E8",
];

/// A group that is not in the list goes to the first one of its rank.
pub(super) fn neighbour(text: &str, by: i64) -> &'static str {
    let Ok(group) = input::group(text) else { return GROUPS[0] };
    let listed = || GROUPS.iter().filter_map(|name| input::group(name).ok());
    let place = match listed().position(|other| other.factors == group.factors) {
        Some(place) => (place as i64 + by).rem_euclid(GROUPS.len() as i64) as usize,
        None => listed().position(|other| other.rank() >= group.rank()).unwrap_or(GROUPS.len() - 1),
    };
    GROUPS[place]
}

pub(super) fn open_list(field: Field, desk: &mut Desk) {
    let current = input::group(&desk.draft.group).ok().filter(|_| field == Field::Group);
    let groups: Vec<_> = GROUPS.iter().filter_map(|name| input::group(name).ok()).collect();
    let chosen =
        groups.iter().position(|g| current.as_ref().is_some_and(|c| c.factors == g.factors));
    let item = |(group, name): (&crate::lie::Group, &'static str)| {
        let size =
            format!("rank {}, dimension {:>3}", group.rank(), group.root_system().dimension());
        let mut item = Item::new(&group.both_names(), &size, move |desk| {
            desk.tell(PaneId::Problem, PaneEvent::Reply(Action::PickGroup, name.into()));
        });
        item.aliases = vec![group.cartan_name().to_lowercase()];
        item
    };
    let others = "Higher ranks and products, such as A1xG2, are typed into the field.";
    let dialog = Dialog::new("Groups", Purpose::Pick).saying(Tone::Quiet, others);
    desk.open(dialog.listing(groups.iter().zip(GROUPS).map(item).collect(), chosen.unwrap_or(0)));
}
