//! A table, which fills in as its rows are computed: a list if one thing varies, and else a grid.

use std::ops::Range;

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{Hint, Pane};
use crate::error::Error;
use crate::exact::Rational;
use crate::output::typeset::{self, Charset};
use crate::problem::{Answer, Number, Part, Row, Value, rough_time};
use crate::store::View;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::{Desk, PaneEvent};
use crate::workbench::jobs::{JobState, Subproblem};
use crate::workbench::widgets::{Canvas, Cursor, Tone, after, row};

/// A cell of a grid holds at least `4.9…e-123`, and its gap.
const NARROWEST: usize = 12;

#[derive(Default)]
pub(super) struct TablePane {
    /// What the lines are headed by, and each line's label.
    labels: (String, Vec<String>),
    /// The heading of each column. A list has one.
    columns: Vec<String>,
    /// For each line, its cells: the column, and the index of the table's row.
    lines: Vec<Vec<(usize, usize)>>,
    line: Cursor,
    column: Cursor,
}

/// The texts of a line's heads, each as wide as its column. A head that only repeats the one before
/// it is left out.
fn label(texts: impl Iterator<Item = String>, widths: &[usize]) -> String {
    let texts: Vec<_> = texts.collect();
    let cell = |(i, width): (usize, &usize)| {
        let text = if i > 0 && texts[i] == texts[i - 1] { "" } else { &texts[i] };
        format!("{text:width$}")
    };
    widths.iter().enumerate().map(cell).collect::<Vec<_>>().join(" ")
}

impl TablePane {
    /// The last head of a row names its column, and the others its line.
    fn arrange(&mut self, rows: &[Row]) {
        let last = rows[0].heads.len() - 1;
        let varies = |heads: Range<usize>| {
            rows.iter().any(|row| row.heads[heads.clone()] != rows[0].heads[heads.clone()])
        };
        let split = if varies(0..last) && varies(last..last + 1) { last } else { last + 1 };
        let (mut values, mut labels) = (Vec::<Option<&Value>>::new(), Vec::<String>::new());
        let widest = |i: usize| {
            let values = rows.iter().map(|row| row.heads[i].value.line().width());
            values.fold(rows[0].heads[i].label.width(), usize::max)
        };
        let (widths, mut column) = ((0..split).map(widest).collect::<Vec<_>>(), 0);
        for (index, row) in rows.iter().enumerate() {
            let (own, value) =
                (label(row.heads.iter().map(|h| h.value.line()), &widths), row.heads.get(split));
            if value.is_none() || labels.last() != Some(&own) {
                labels.push(own);
                self.lines.push(Vec::new());
                column = 0;
            }
            // Columns come in the same order in every line.
            let value = value.map(|head| &head.value);
            column += values[column..].iter().position(|&v| v == value).unwrap_or_else(|| {
                values.push(value);
                values.len() - 1 - column
            });
            self.lines[labels.len() - 1].push((column, index));
            column += 1;
        }
        let (key, symbol) = (rows[0].heads[last].key, rows[0].problem.spec().symbol);
        let heading =
            |value: Option<&Value>| value.map_or(symbol.into(), |v| format!("{key} {}", v.line()));
        self.columns = values.into_iter().map(heading).collect();
        self.labels = (label(rows[0].heads.iter().map(|head| head.label.clone()), &widths), labels);
    }

    fn label_width(&self) -> usize {
        self.labels.1.iter().chain([&self.labels.0]).map(|text| text.width()).max().unwrap_or(0) + 2
    }

    /// The number of columns that are shown, and the width of each.
    fn cells(&self, width: u16) -> (usize, usize) {
        let room = usize::from(width).saturating_sub(self.label_width());
        let count = (room / NARROWEST).min(self.columns.len()).max(1);
        (count, room / count)
    }

    /// The cell under the cursor, or the last before it in a line that is shorter.
    fn chosen(&self) -> Option<(usize, usize)> {
        let line = self.lines.get(self.line.row as usize)?;
        line.iter().rfind(|cell| cell.0 as u64 <= self.column.row).or(line.first()).copied()
    }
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
        let (done, all) = (desk.solver.count_done(), desk.solver.slots().len());
        if done < all { format!("{done} of {all} values computed") } else { String::new() }
    }

    fn follow(&mut self, desk: &Desk) {
        *self = Self { line: self.line, column: self.column, ..Self::default() };
        desk.solver.rows().into_iter().for_each(|table| self.arrange(&table.rows));
    }

    fn restore(&mut self, _: &View) {
        (self.line, self.column) = Default::default();
    }

    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        let room = room.unwrap_or_default();
        self.line.fit(self.lines.len() as u64, room.height.saturating_sub(1).into());
        self.column.fit(self.columns.len() as u64, self.cells(room.width).0 as u64);
        desk.viewing.row = self.chosen().map_or(0, |(_, index)| index);
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        let Some((column, index)) = self.chosen() else { return false };
        match *event {
            PaneEvent::Scroll(distance) => self.line.shift(distance, self.lines.len() as u64),
            PaneEvent::Act(way @ (Action::Left | Action::Right)) => {
                let last = self.lines[self.line.row as usize].last().map_or(0, |cell| cell.0);
                let next = if way == Action::Left { column.saturating_sub(1) } else { column + 1 };
                self.column.row = next.min(last) as u64;
            }
            PaneEvent::Choose(place) => {
                let width = self.columns.len() as u64;
                (self.line.row, self.column.row) = (place / width, place % width);
            }
            PaneEvent::Act(Action::Accept) => {
                let draft = desk.solver.slots().get(index).map(|slot| slot.problem.draft());
                draft.into_iter().for_each(|draft| desk.change(draft));
            }
            _ => return false,
        }
        true
    }

    fn hints(&self, desk: &Desk) -> Vec<Hint> {
        use Action::*;
        let waits = desk.solver.slots().iter().any(|slot| slot.state.is_held());
        let grid = self.columns.len() > 1;
        vec![
            (grid, &[Left, Up, Down, Right], "move"),
            (true, &[Accept], "open"),
            (waits, &[Run], "start all"),
        ]
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        if self.lines.is_empty() {
            return;
        }
        let (margin, (count, width)) = (self.label_width(), self.cells(room.width));
        let shown = self.column.visible(self.columns.len() as u64, count as u16);
        let cell = |line: Rect, column: usize| {
            let place = after(line, margin + (column - shown.start as usize) * width);
            Rect { width: place.width.min(width.saturating_sub(1) as u16), ..place }
        };
        let top = row(room, 0);
        canvas.text(top, Tone::Accent, &self.labels.0);
        for column in shown.start as usize..shown.end as usize {
            canvas.text(cell(top, column), Tone::Accent, &self.columns[column]);
        }
        if shown.start > 0 {
            canvas.text(after(top, margin - 1), Tone::Quiet, "<");
        }
        if shown.end < self.columns.len() as u64 {
            canvas.right(top, Tone::Quiet, ">");
        }
        let visible = self.line.visible(self.lines.len() as u64, room.height.saturating_sub(1));
        for (place, line) in room.rows().skip(1).zip(visible) {
            canvas.text(place, Tone::Plain, &self.labels.1[line as usize]);
            let cells =
                self.lines[line as usize].iter().filter(|own| shown.contains(&(own.0 as u64)));
            for &(column, index) in cells {
                let Some(slot) = desk.solver.slots().get(index) else { continue };
                let spot = cell(place, column);
                let (tone, text) = brief_value(slot, spot.width.into(), desk);
                canvas.text(spot, tone, &text);
                let position = line * self.columns.len() as u64 + column as u64;
                let spot = if self.columns.len() == 1 { place } else { spot };
                canvas.list_row(spot, position, self.chosen() == Some((column, index)));
            }
        }
        canvas.scrollbar(room, self.line.top, self.lines.len() as u64 + 1);
    }
}

/// A value, or why there is none, in one cell. The tone is strong if it is exact.
pub(crate) fn brief_value(slot: &Subproblem, width: usize, desk: &Desk) -> (Tone, String) {
    let charset = desk.theme.charset();
    match &slot.state {
        JobState::Done(solved) => match solved.answer.number() {
            Some(number) => fitted(number, width, desk.viewing.decimal, charset),
            None => (Tone::Plain, counts(&solved.answer)),
        },
        JobState::Queued => (Tone::Quiet, charset.pick("…", "...").into()),
        JobState::Waiting(cost) => {
            (Tone::Warning, format!("waits: {}", rough_time(cost.seconds())))
        }
        JobState::Stopped(Error::Cancelled) => (Tone::Quiet, "stopped".into()),
        JobState::Stopped(error) => (Tone::Fault, error.to_string()),
    }
}

/// What stands for an answer that is not one number.
fn counts(answer: &Answer) -> String {
    let brief = |part: &Part| match &part.value {
        Value::Count(count) => Some(format!("{} {count}", part.label)),
        Value::Table(_) => Some(part.value.line()),
        _ => None,
    };
    let shown = answer.parts.iter().filter(|part| part.is_for_people());
    shown.filter_map(brief).collect::<Vec<_>>().join(", ")
}

/// The fraction if there is room for all of it, since a cut one would read as another. Else the
/// decimal, with dots where its digits are cut.
fn fitted(number: &Number, width: usize, rounded: bool, charset: Charset) -> (Tone, String) {
    let (about, dots) = charset.pick(("≈", "…"), ("~", "..."));
    let is_short = |x: &&Rational| (x.numer().bits() + x.denom().bits()) / 4 <= width as u64;
    let exact = number.value().filter(|x| !rounded && is_short(x)).map(|x| match number.pi_power {
        0 => x.to_string(),
        power => typeset::number(x, power, charset),
    });
    if let Some(exact) = exact.filter(|text| text.width() <= width) {
        return (Tone::Strong, exact);
    }
    if number.decimal.len() + 2 <= width {
        return (Tone::Plain, format!("{about} {}", number.decimal));
    }
    let (mantissa, power) = number.mantissa_and_exponent();
    match width.checked_sub(dots.width() + 1 + power.len()) {
        Some(digits @ 2..) if digits < mantissa.len() => {
            (Tone::Plain, format!("{}{dots}e{power}", &mantissa[..digits]))
        }
        Some(2..) => (Tone::Plain, format!("{about}{}", number.decimal)),
        _ => (Tone::Quiet, dots.into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_that_is_cut_says_so() {
        let number = Number::exact(Rational::new(19, 41_513_472_000_i64), 0, 15);
        let cell = |width, rounded| fitted(&number, width, rounded, Charset::Unicode).1;
        assert_eq!(cell(14, false), "19/41513472000");
        assert_eq!([13, 7, 6].map(|width| cell(width, false)), ["4.576827…e-10", "4.…e-10", "…"]);
        assert!(cell(22, true).starts_with("≈ 4.576827"));
        assert!((1..30).all(|width| cell(width, true).width() <= width));
    }
}
