//! The table of volumes, which fills in as its rows are computed.

use ratatui::layout::Rect;

use super::{Hint, Pane, Region};
use crate::error::Error;
use crate::exact::Rational;
use crate::problem::{Draft, Kind, Question, Row, rough_time};
use crate::store::View;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::gate::JobState;
use crate::workbench::widgets::canvas::{Canvas, after, row};
use crate::workbench::widgets::scroll::Cursor;
use crate::workbench::widgets::theme::Tone;

const GROUP: usize = 15;
const GENUS: usize = 6;

#[derive(Default)]
pub(super) struct TablePane {
    cursor: Cursor,
}

impl Pane for TablePane {
    fn id(&self) -> PaneId {
        PaneId::Table
    }

    fn region(&self) -> Region {
        Region::Main
    }

    fn applies(&self, desk: &Desk) -> bool {
        desk.draft.kind == Kind::Table
    }

    fn title(&self, _: &Desk, _: u16) -> String {
        "Table".into()
    }

    fn footer(&self, desk: &Desk) -> String {
        match desk.solver.slots().len() {
            0 => String::new(),
            rows => format!("{} of {rows} rows", desk.solver.count_done()),
        }
    }

    fn rows(&self, desk: &Desk, _: u16) -> u64 {
        desk.solver.slots().len() as u64 + 1
    }

    fn restore(&mut self, _: &View) {
        self.cursor = Cursor::default();
    }

    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        let rows = if self.applies(desk) { desk.solver.slots().len() as u64 } else { 0 };
        self.cursor.fit(rows, room.map_or(0, |room| room.height.saturating_sub(1).into()));
        desk.viewing.row = self.cursor.row as usize;
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        let slots = desk.solver.slots();
        match *event {
            PaneEvent::Scroll(distance) => self.cursor.shift(distance, slots.len() as u64),
            PaneEvent::Choose(row) => self.cursor.row = row,
            PaneEvent::Act(Action::Accept) => {
                let Some(slot) = slots.get(self.cursor.row as usize) else { return true };
                let row = slot.problem.draft();
                let (group, groups) = (row.groups.concat(), Vec::new());
                desk.change(Draft { kind: Kind::Volume, group, groups, ..row });
            }
            _ => return false,
        }
        true
    }

    fn hints(&self, desk: &Desk) -> Vec<Hint> {
        let waits = desk.solver.slots().iter().any(|slot| slot.state.is_held());
        vec![(true, &[Action::Accept], "open"), (waits, &[Action::Run], "start all")]
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        let slots = desk.solver.slots();
        let heading = format!("{:GROUP$}{:GENUS$}volume", "group", "genus");
        canvas.text(row(room, 0), Tone::Accent, &heading);
        let visible = self.cursor.visible(slots.len() as u64, room.height.saturating_sub(1));
        for (place, position) in room.rows().skip(1).zip(visible) {
            let slot = &slots[position as usize];
            let Question::Table { entries } = &slot.problem.question else { continue };
            let (group, genus) = &entries[0];
            let name =
                Some(group.both_names()).filter(|name| name.len() < GROUP).unwrap_or(group.name());
            canvas.text(
                Rect { width: place.width.min(GROUP as u16 - 1), ..place },
                Tone::Plain,
                &name,
            );
            canvas.text(after(place, GROUP), Tone::Plain, &format!("{genus:>3}"));
            let rest = after(place, GROUP + GENUS);
            match &slot.state {
                JobState::Done(solved) => solved
                    .answer
                    .rows
                    .iter()
                    .for_each(|row| numbers(canvas, rest, row, desk.viewing.decimal)),
                JobState::Queued => _ = canvas.text(rest, Tone::Quiet, "…"),
                JobState::Waiting(cost) => {
                    canvas.text(
                        rest,
                        Tone::Warning,
                        &format!("waits: {}", rough_time(cost.seconds())),
                    );
                }
                JobState::Stopped(Error::Cancelled) => {
                    _ = canvas.text(rest, Tone::Quiet, "cancelled")
                }
                JobState::Stopped(error) => _ = canvas.text(rest, Tone::Fault, &error.to_string()),
            }
            canvas.list_row(place, position, position == self.cursor.row);
        }
        canvas.scrollbar(room, self.cursor.top, slots.len() as u64 + 1);
    }
}

/// The decimal, and the fraction if there is room for all of it: a cut one would read as another.
fn numbers(canvas: &mut Canvas<'_>, place: Rect, row: &Row, rounded: bool) {
    let whole = |x: &&Rational| (x.numer().bits() + x.denom().bits()) / 4 < u64::from(place.width);
    let exact = row.number.value.as_ref().filter(whole).map(Rational::to_string);
    let exact = exact.filter(|exact| !rounded && exact.len() <= place.width.into());
    let decimal = format!("≈ {}", row.number.decimal);
    let column = decimal.len().max(23) + 1;
    match exact {
        Some(exact) if column + exact.len() <= place.width.into() => {
            canvas.text(place, Tone::Plain, &decimal);
            canvas.text(after(place, column), Tone::Strong, &exact);
        }
        Some(exact) if column > place.width.into() => _ = canvas.text(place, Tone::Strong, &exact),
        _ if decimal.chars().count() <= place.width.into() => {
            _ = canvas.text(place, Tone::Plain, &decimal)
        }
        _ => _ = canvas.text(place, Tone::Quiet, "too long for here"),
    }
}
