//! Where each pane is.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout as Split, Margin, Rect};

use super::{Pane, bars, problem};
use crate::problem::Kind;
use crate::workbench::state::State;

pub(super) const SMALLEST: (u16, u16) = (40, 10);
/// A smaller terminal shows one pane at a time.
const WHOLE: (u16, u16) = (70, 18);
/// The least width at which the picture and the residue stand side by side.
const SIDE_BY_SIDE: u16 = 100;

pub(in crate::workbench) struct Layout {
    pub(super) header: Rect,
    pub(super) status: Rect,
    pub(super) hints: Rect,
    pub(super) panes: Vec<(Pane, Rect)>,
    /// A pane, and the one that shares its place and is hidden.
    pub(super) behind: Option<(Pane, Pane)>,
}

/// The part of a pane within its border and margin.
pub(super) fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(2, 1))
}

fn stacked(area: Rect, upper: u16) -> [Rect; 2] {
    Split::vertical([Length(upper), Fill(1)]).areas(area)
}

impl Layout {
    /// `None` if the screen is too small.
    pub fn of(state: &State, screen: Rect) -> Option<Self> {
        if screen.width < SMALLEST.0 || screen.height < SMALLEST.1 {
            return None;
        }
        let rows = [Length(1), Fill(1), Length(bars::status_height(state, screen)), Length(1)];
        let [header, body, status, hints] = Split::vertical(rows).areas(screen);
        let mut layout = Self { header, status, hints, panes: Vec::new(), behind: None };
        if state.zoom || screen.width < WHOLE.0 || screen.height < WHOLE.1 {
            layout.panes.push((state.focus, body));
            return Some(layout);
        }
        let width = (16 + screen.width / 5).min(60);
        let [left, right] = Split::horizontal([Length(width), Fill(1)]).areas(body);
        let has = |pane| state.panes().contains(&pane);
        if has(Pane::Basis) {
            let needed = problem::height(state, inside(left).width).saturating_add(2);
            let [upper, lower] = stacked(left, needed.max(11).min(left.height.saturating_sub(5)));
            layout.panes.extend([(Pane::Problem, upper), (Pane::Basis, lower)]);
        } else {
            layout.panes.push((Pane::Problem, left));
        }
        if state.draft.kind == Kind::Table {
            let [upper, lower] = stacked(right, right.height - (right.height / 4).max(7));
            layout.panes.extend([(Pane::Table, upper), (Pane::Result, lower)]);
        } else if has(Pane::Picture) || has(Pane::Residue) {
            layout.result_and_details(state, right);
        } else {
            layout.panes.push((Pane::Result, right));
        }
        Some(layout)
    }

    fn result_and_details(&mut self, state: &State, area: Rect) {
        // A long result takes more room while it has the focus.
        let usual = (area.height * 3 / 10).max(9);
        let long = state.focus == Pane::Result && state.reader.len() + 2 > u64::from(usual);
        let [upper, lower] = stacked(area, if long { area.height * 2 / 3 } else { usual });
        self.panes.push((Pane::Result, upper));
        let has = |pane| state.panes().contains(&pane);
        if !has(Pane::Picture) || !has(Pane::Residue) {
            let only = if has(Pane::Picture) { Pane::Picture } else { Pane::Residue };
            self.panes.push((only, lower));
        } else if area.width >= SIDE_BY_SIDE {
            let [picture, residue] = Split::horizontal([Fill(11), Fill(9)]).areas(lower);
            self.panes.extend([(Pane::Picture, picture), (Pane::Residue, residue)]);
        } else {
            let residue = match state.focus {
                Pane::Basis | Pane::Residue => true,
                Pane::Picture => false,
                _ => state.draft.kind == Kind::Volume && state.draft.markings.is_empty(),
            };
            let order = if residue {
                (Pane::Residue, Pane::Picture)
            } else {
                (Pane::Picture, Pane::Residue)
            };
            self.panes.push((order.0, lower));
            self.behind = Some(order);
        }
    }

    /// The room for a pane's content; `None` if it is hidden.
    pub fn inner(&self, pane: Pane) -> Option<Rect> {
        self.panes.iter().find(|placed| placed.0 == pane).map(|placed| inside(placed.1))
    }
}
