//! The diagonal basis: one row for each ordered basis, with its share of the value.

mod listing;
mod roots;
mod row;

use ratatui::layout::Rect;

use super::{Hint, Pane};
use crate::exact::decimal::scientific;
use crate::problem::{Draft, Field, Kind, rough_time};
use crate::store::View;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::dialog::Dialog;
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::{Goal, JobState, Wake};
use crate::workbench::widgets::{Canvas, Cursor, Tone, grouped, turned};
use listing::Listing;
use row::{BasisRow, Columns};

pub(super) struct BasisPane {
    listing: Listing,
    /// The kind, the group and the forms whose roots the filter names.
    subject: (Kind, String, String),
}

impl BasisPane {
    pub fn new(wake: &Wake) -> Self {
        Self { listing: Listing::new(wake), subject: Default::default() }
    }

    fn sort(&mut self, desk: &mut Desk) {
        let listing = &mut self.listing;
        listing.aim = listing.chosen().filter(|_| listing.by_size);
        (listing.by_size, listing.cursor) = (!listing.by_size, Cursor::default());
        if listing.by_size && desk.solver.solved(Goal::Contributions).is_none() {
            let key = desk.label(Action::Run);
            let later = format!("The list is sorted once all values are known; {key} starts them.");
            desk.say(Tone::Warning, later);
        }
    }

    fn next_kind(&self, desk: &mut Desk) {
        let Some(catalogue) = self.listing.catalogue() else { return };
        let next = turned(&catalogue.kinds, |&kind| kind == catalogue.kind, 1);
        if next == catalogue.kind {
            let of =
                if desk.draft.forms.is_empty() { "This group has" } else { "These forms have" };
            return desk.say(Tone::Warning, format!("{of} only the {} basis.", next.name()));
        }
        desk.change(Draft { basis: next.name().into(), ..desk.draft.clone() });
    }

    fn ask_root(&self, desk: &mut Desk) {
        let example = self.listing.names(self.listing.cursor.row).and_then(<[_]>::first);
        let example = example.map_or(String::new(), |root| format!(", such as {root}"));
        let advice = format!("A root as the list writes it{example}; nothing for all");
        desk.open(Dialog::query("Filter", &advice, &self.listing.root).accepting(|desk, root| {
            desk.tell(PaneId::Basis, PaneEvent::Reply(Action::Filter, root.into()));
            Ok(())
        }));
    }

    fn ask_number(&self, desk: &mut Desk) {
        let last = self.listing.catalogue().map_or(0, |catalogue| catalogue.reach());
        let dialog = Dialog::query("Jump to basis", "Its number, from 1", "");
        desk.open(dialog.accepting(move |desk, text| {
            let digits = text.replace([',', ' ', '_'], "");
            if !digits.parse().is_ok_and(|number| (1..=last).contains(&number)) {
                return Err(format!("Give a number from 1 to {last}"));
            }
            desk.tell(PaneId::Basis, PaneEvent::Reply(Action::Jump, digits));
            Ok(())
        }));
    }
}

impl Pane for BasisPane {
    fn id(&self) -> PaneId {
        PaneId::Basis
    }

    fn applies(&self, desk: &Desk) -> bool {
        desk.offers(Field::Contributions)
    }

    fn title(&self, _: &Desk, width: u16) -> String {
        let noun = if width < 36 { "Basis" } else { "Diagonal basis" };
        self.listing.catalogue().map_or(noun.into(), |c| format!("{noun}: {}", c.kind.name()))
    }

    fn footer(&self, desk: &Desk) -> String {
        let listing = &self.listing;
        let Some(catalogue) = listing.catalogue() else { return String::new() };
        let count = match catalogue.count.bits() {
            0..50 => grouped(&catalogue.count),
            _ => format!("≈{}", scientific(&catalogue.count.clone().into(), 0, 3)),
        };
        let shares = desk.solver.slot(Goal::Contributions).map(|slot| &slot.state);
        match (listing.selection(), shares) {
            (Some(selection), _) if !listing.root.is_empty() => match selection.stopped {
                Some(last) => format!("{} up to {}", listing.root, grouped(last)),
                None => format!("{} with {}", grouped(listing.len()), listing.root),
            },
            (Some(_), _) => format!("{count} bases; the largest first"),
            (None, Some(JobState::Waiting(cost))) if cost.seconds() < 86_400.0 => {
                let (key, time) = (desk.how_to_start(PaneId::Basis), rough_time(cost.seconds()));
                format!("{count} bases; {key} for values; about {time}")
            }
            _ if count == "1" => "1 basis".into(),
            _ => format!("{count} bases"),
        }
    }

    fn follow(&mut self, desk: &Desk) {
        let subject = (desk.draft.kind, desk.draft.group.clone(), desk.draft.forms.clone());
        if std::mem::replace(&mut self.subject, subject) != self.subject {
            self.listing.filter("");
        }
        self.listing.pose(desk.problem.as_ref().ok().filter(|_| self.applies(desk)));
    }

    fn restore(&mut self, view: &View) {
        self.listing.filter(&view.filter);
        (self.listing.by_size, self.listing.aim) = (view.sort == "size", Some(view.basis));
    }

    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        let (listing, viewing) = (&mut self.listing, &mut desk.viewing);
        let height = room.map_or(1, |room| room.height.into());
        listing.advance(desk.solver.solved(Goal::Contributions), height);
        let names = listing.names(listing.cursor.row).unwrap_or_default();
        viewing.basis = listing.chosen().map(|index| (index, names.to_vec()));
        viewing.kept.basis = listing.aim.or(listing.chosen()).unwrap_or(0);
        viewing.kept.sort = if listing.by_size { "size" } else { "" }.into();
        viewing.kept.filter.clone_from(&listing.root);
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        let listing = &mut self.listing;
        match event {
            PaneEvent::Scroll(distance) => listing.shift(*distance),
            PaneEvent::Choose(row) => {
                listing.shift(i128::from(*row) - i128::from(listing.cursor.row))
            }
            PaneEvent::Act(Action::Accept) => {
                desk.viewing.focus = PaneId::Residue;
                desk.tell(PaneId::Residue, PaneEvent::Act(Action::First));
            }
            PaneEvent::Act(Action::Cancel) if !listing.root.is_empty() => {
                listing.aim = listing.chosen();
                listing.filter("");
            }
            PaneEvent::Act(Action::Sort) => self.sort(desk),
            PaneEvent::Act(Action::BasisKind) => self.next_kind(desk),
            PaneEvent::Act(Action::Filter) => self.ask_root(desk),
            PaneEvent::Reply(Action::Filter, root) => listing.filter(root),
            PaneEvent::Act(Action::Jump) => self.ask_number(desk),
            PaneEvent::Reply(Action::Jump, number) => listing.jump(number.parse().unwrap_or(1) - 1),
            _ => return false,
        }
        true
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        let listing = &self.listing;
        if let Some(error) = listing.fault() {
            return canvas.paragraph(room, Tone::Quiet, &error.to_string());
        }
        if listing.selection().is_some() && listing.len() == 0 {
            let text = format!("No basis holds {}. Write a root as the list does.", listing.root);
            return canvas.paragraph(room, Tone::Warning, &text);
        }
        if listing.len() == 0 && listing.running().is_some() {
            return canvas.paragraph(room, Tone::Quiet, "looking…");
        }
        let visible = listing.cursor.visible(listing.len(), room.height);
        let pi_power = desk.solver.solved(Goal::Value).map_or(0, |value| value.answer.pi_power());
        let row = |position: u64| {
            let (index, names) = (listing.index(position)?, listing.names(position));
            let share = desk.solver.contribution(index);
            Some(BasisRow { index, names: names.unwrap_or_default(), share })
        };
        let rows: Vec<_> = visible.clone().map_while(row).collect();
        Columns::new(&rows, pi_power, room.width, desk).draw(canvas, room, &rows);
        for (place, position) in room.rows().zip(visible).take(rows.len()) {
            canvas.list_row(place, position, position == listing.cursor.row);
        }
        canvas.scrollbar(room, listing.cursor.top, listing.len());
    }

    fn hints(&self, desk: &Desk) -> Vec<Hint> {
        use Action::*;
        vec![
            (true, &[Accept], "residue"),
            (desk.viewing.runs == Some(PaneId::Basis), &[Run], "values"),
            (true, &[Sort], "sort"),
            (true, &[Filter], "filter"),
            (true, &[NextPane], "pane"),
            (true, &[Jump], "jump"),
            (true, &[BasisKind], "kind"),
        ]
    }
}
