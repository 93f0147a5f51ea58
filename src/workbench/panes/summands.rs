//! The highest weights of an answer, each of which opens a problem of its own.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{Hint, Pane};
use crate::output::typeset::decimal;
use crate::problem::{Table, Value};
use crate::store::View;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::Goal;
use crate::workbench::widgets::{Canvas, Cursor, Tone, after, grouped, row};

/// The widths of the columns come from this many rows at each end, and from those in view.
const MEASURED: usize = 20;

#[derive(Default)]
pub(super) struct SummandsPane {
    line: Cursor,
}

fn table(desk: &Desk) -> Option<&Table> {
    desk.solver.solved(Goal::Value).filter(|_| desk.solver.dispute().is_none())?.answer.table()
}

fn count(desk: &Desk) -> u64 {
    table(desk).map_or(0, |table| table.rows.len() as u64)
}

fn text(cell: &Value, desk: &Desk) -> String {
    match cell {
        Value::Number(number) if number.value.is_none() => {
            format!("{} {}", if desk.theme.ascii { "~" } else { "≈" }, decimal(&number.decimal))
        }
        _ => cell.line(),
    }
}

impl Pane for SummandsPane {
    fn id(&self) -> PaneId {
        PaneId::Summands
    }

    fn applies(&self, desk: &Desk) -> bool {
        desk.problem.as_ref().is_ok_and(|problem| problem.question.weight_rows().is_some())
    }

    fn title(&self, _: &Desk, _: u16) -> String {
        "Weights".into()
    }

    fn footer(&self, desk: &Desk) -> String {
        match count(desk) {
            0 => String::new(),
            all => format!("{} of {}", grouped(self.line.row + 1), grouped(all)),
        }
    }

    fn restore(&mut self, _: &View) {
        self.line = Cursor::default();
    }

    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        if let (Some(room), all @ 1..) = (room, count(desk)) {
            self.line.fit(all, room.height.saturating_sub(1).into());
        }
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        match *event {
            PaneEvent::Scroll(distance) => self.line.shift(distance, count(desk)),
            PaneEvent::Choose(place) => self.line.row = place,
            PaneEvent::Act(Action::Accept) => {
                let (row, problem) = (self.line.row as usize, desk.problem.as_ref().ok());
                let labels = table(desk).and_then(|table| table.weights().nth(row));
                let own = problem.and_then(|problem| problem.question.weight_rows());
                let Some((own, labels)) = own.zip(labels) else { return false };
                let draft = own.opened(&labels);
                desk.change(draft);
            }
            _ => return false,
        }
        true
    }

    fn hints(&self, _: &Desk) -> Vec<Hint> {
        use Action::*;
        vec![(true, &[Accept], "open"), (true, &[Copy], "copy"), (true, &[Zoom], "zoom")]
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        let Some(Table { columns, rows }) = table(desk) else { return };
        let visible = self.line.visible(rows.len() as u64, room.height.saturating_sub(1));
        let shown = rows.get(visible.start as usize..visible.end as usize).unwrap_or_default();
        let measured =
            || rows.iter().take(MEASURED).chain(rows.iter().rev().take(MEASURED)).chain(shown);
        let mut start = 0;
        for (j, (_, label)) in columns.iter().enumerate() {
            let widths = measured().map(|cells| text(&cells[j], desk).width());
            let width = widths.fold(label.width(), usize::max);
            // A number that is cut would read as another, so a later column is shown whole or not at all.
            if j > 1 && start + width > room.width.into() {
                break;
            }
            canvas.text(after(row(room, 0), start), Tone::Accent, label);
            for (place, cells) in room.rows().skip(1).zip(shown) {
                canvas.text(after(place, start), Tone::Plain, &text(&cells[j], desk));
            }
            start += width + 2;
        }
        for (place, line) in room.rows().skip(1).zip(visible) {
            canvas.list_row(place, line, line == self.line.row);
        }
        canvas.scrollbar(room, self.line.top, rows.len() as u64 + 1);
    }
}
