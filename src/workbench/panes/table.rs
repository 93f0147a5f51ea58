//! A table, which fills in as its rows are computed.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{Hint, Pane};
use crate::error::Error;
use crate::exact::Rational;
use crate::problem::{Number, Part, rough_time};
use crate::store::View;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::JobState;
use crate::workbench::widgets::{Canvas, Cursor, Tone, after, row};

#[derive(Default)]
pub(super) struct TablePane {
    cursor: Cursor,
}

impl Pane for TablePane {
    fn id(&self) -> PaneId {
        PaneId::Table
    }

    fn applies(&self, desk: &Desk) -> bool {
        desk.viewing.tabular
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
                desk.change(slot.problem.draft());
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
        let (slots, Some(table)) = (desk.solver.slots(), desk.solver.rows()) else { return };
        let visible = self.cursor.visible(slots.len() as u64, room.height.saturating_sub(1));
        let heads = |position: u64| table.rows[position as usize].heads.iter();
        let mut widths: Vec<_> = heads(0).map(|head| head.label.width()).collect();
        for (i, head) in visible.clone().flat_map(|position| heads(position).enumerate()) {
            widths[i] = widths[i].max(head.value.line().width());
        }
        let cells = |canvas: &mut Canvas<'_>, place, tone, position, text: fn(&Part) -> String| {
            let cells =
                heads(position).zip(&widths).map(|(head, &w)| format!("{:w$} ", text(head)));
            after(canvas.text(place, tone, &cells.collect::<String>()), 1)
        };
        let rest = cells(canvas, row(room, 0), Tone::Accent, 0, |head| head.label.clone());
        canvas.text(rest, Tone::Accent, slots[0].problem.spec().symbol);
        for (place, position) in room.rows().skip(1).zip(visible) {
            let slot = &slots[position as usize];
            let rest = cells(canvas, place, Tone::Plain, position, |head| head.value.line());
            match &slot.state {
                JobState::Done(solved) => solved
                    .answer
                    .number()
                    .into_iter()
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
fn numbers(canvas: &mut Canvas<'_>, place: Rect, number: &Number, rounded: bool) {
    let whole = |x: &&Rational| (x.numer().bits() + x.denom().bits()) / 4 < u64::from(place.width);
    let exact = number.value.as_ref().filter(whole).map(Rational::to_string);
    let exact = exact.filter(|exact| !rounded && exact.len() <= place.width.into());
    let decimal = format!("≈ {}", number.decimal);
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
