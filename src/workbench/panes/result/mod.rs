//! The result pane: the value, the polynomial, and why either is missing.

mod parts;
mod remarks;
mod text;
mod trail;

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::detail::Manner;
use super::{Hint, Pane};
use crate::store::View;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::desk::dialog::{Dialog, Purpose};
use crate::workbench::desk::{Desk, PaneEvent, PolynomialForm, Viewing};
use crate::workbench::jobs::{Goal, Wake, discard};
use crate::workbench::widgets::{Canvas, Tone, after, fold, grouped, matches};
use parts::AnswerText;
use text::ResultText;
use trail::Trail;

pub(super) struct ResultPane {
    text: ResultText,
    trail: Trail,
    /// A hidden result keeps the room that it last had, for it will be back.
    room: Rect,
    /// The row of a table and the form that are shown. Another is read from its top.
    shown: (usize, PolynomialForm),
}

impl ResultPane {
    pub fn new(wake: &Wake) -> Self {
        let (text, room) = (ResultText::new(wake), Rect::new(0, 0, 80, 1));
        Self { text, trail: Trail::default(), room, shown: Default::default() }
    }

    fn ask_query(&self, desk: &mut Desk) {
        let advice = "Digits or a term, as one types them: a1^2 a2";
        let mut dialog = Dialog::query("Search", advice, &self.text.query);
        dialog.purpose = Purpose::Search;
        desk.open(dialog.accepting(|desk, query| {
            desk.tell(PaneId::Result, PaneEvent::Reply(Action::Search, query.into()));
            Ok(())
        }));
    }
}

impl Pane for ResultPane {
    fn id(&self) -> PaneId {
        PaneId::Result
    }

    fn title(&self, _: &Desk, _: u16) -> String {
        "Result".into()
    }

    fn footer(&self, desk: &Desk) -> String {
        let (text, query, height) = (&self.text, &self.text.query, u64::from(self.room.height));
        let mut parts = Vec::from_iter(text.found().map(|(current, count)| match count {
            0 => format!("{query} is not found"),
            _ => format!("{query}: match {} of {}", grouped(current + 1), grouped(count)),
        }));
        if text.len() > height {
            let (first, last) = (text.place.top + 1, (text.place.top + height).min(text.len()));
            let [first, last, all] = [first, last, text.len()].map(grouped);
            parts.push(format!("lines {first} to {last} of {all}"));
        }
        if text.is_setting() {
            parts.push("writing it out…".into());
        } else if desk.solver.solved(Goal::Formula).is_some()
            && desk.form() != PolynomialForm::default()
        {
            parts.push(format!("{} form", desk.form().name()));
        }
        parts.join("; ")
    }

    fn follow(&mut self, _: &Desk) {
        self.text.place = Default::default();
    }

    /// The point of another session has not come from the last one.
    fn restore(&mut self, _: &View) {
        discard(std::mem::take(&mut self.trail));
    }

    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>) {
        let (text, manner) = (&mut self.text, Manner::of(desk));
        let Viewing { primes, moving, .. } = desk.viewing;
        self.room = room.unwrap_or(self.room);
        if std::mem::replace(&mut self.shown, (desk.viewing.row, manner.form)) != self.shown {
            text.place = Default::default();
        }
        let value = desk.value_slot().and_then(|slot| slot.state.value()).cloned();
        let value = value.filter(|_| desk.solver.dispute().is_none());
        let formula = desk.solver.solved(Goal::Formula).cloned().zip(value.clone());
        let formula = formula.map(|(solved, value)| {
            let origin = self.trail.origin(&solved, moving);
            let origin = origin.map(|origin| (origin, moving));
            AnswerText { solved, above: Some(value), origin, manner, primes }
        });
        let fault = text.fault().map(|error| (Tone::Fault, error.to_string()));
        let wrapped = |(tone, words): (_, String)| desk.wrapped(tone, &words, self.room.width).rows;
        text.remarks = remarks::remarks(desk).into_iter().chain(fault).flat_map(wrapped).collect();
        let digits = desk.solver.solved(Goal::Digits).filter(|_| desk.solver.dispute().is_none());
        let head = value.or(digits.cloned());
        let head =
            head.map(|solved| AnswerText { solved, above: None, origin: None, manner, primes });
        text.set([head, formula], desk.theme.measure(self.room.width));
        text.settle(self.room.height);
    }

    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool {
        match event {
            PaneEvent::Scroll(distance) => self.text.place.scroll(*distance),
            PaneEvent::Act(Action::Search) => self.ask_query(desk),
            PaneEvent::Reply(Action::Search, query) => self.text.query.clone_from(query),
            PaneEvent::Act(Action::NextMatch) => self.text.seek(1),
            PaneEvent::Act(Action::PreviousMatch) => self.text.seek(-1),
            PaneEvent::Act(Action::Cancel) if !self.text.query.is_empty() => {
                self.text.query.clear()
            }
            _ => return false,
        }
        true
    }

    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect) {
        let query = fold(&self.text.query);
        for (place, (tone, text)) in room.rows().zip(self.text.visible()) {
            canvas.text(place, *tone, text);
            for bytes in if query.is_empty() { Vec::new() } else { matches(text, &query) } {
                let rest = after(place, text[..bytes.start].width());
                canvas.styled(rest, desk.theme.selection(), &text[bytes]);
            }
        }
        canvas.scrollbar(room, self.text.place.top, self.text.len());
    }

    fn hints(&self, desk: &Desk) -> Vec<Hint> {
        use Action::*;
        vec![
            (true, &[Copy], "copy"),
            (desk.solver.slot(Goal::Formula).is_some(), &[Form], "form"),
            (true, &[Decimal], if desk.viewing.decimal { "exact" } else { "decimal" }),
            (!self.text.query.is_empty(), &[NextMatch, PreviousMatch], "match"),
            (true, &[Symbols], "symbols"),
            (self.text.query.is_empty(), &[Search], "search"),
            (true, &[Primes], "primes"),
            (true, &[Zoom], "zoom"),
        ]
    }
}
