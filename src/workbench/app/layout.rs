//! Where each pane is.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::{App, bars};
use crate::workbench::action::{PaneId, Region};
use crate::workbench::desk::Desk;
use crate::workbench::panes::Pane;
use crate::workbench::widgets::inside;

pub(super) const SMALLEST: (u16, u16) = (40, 10);
/// A smaller terminal shows one pane at a time.
const WHOLE: (u16, u16) = (70, 18);
/// The least width at which two details stand side by side.
const SIDE_BY_SIDE: u16 = 100;

pub(super) struct ScreenLayout {
    pub header: Rect,
    pub status: Rect,
    pub hints: Rect,
    pub panes: Vec<(PaneId, Rect)>,
    /// Each with the place of the pane that hides it.
    pub hidden: Vec<(PaneId, Rect)>,
}

fn stacked(area: Rect, upper: u16) -> [Rect; 2] {
    Layout::vertical([Length(upper), Fill(1)]).areas(area)
}

impl ScreenLayout {
    /// `None` if the screen is too small.
    pub fn of(app: &App) -> Option<Self> {
        let (desk, screen) = (&app.desk, app.screen);
        if screen.width < SMALLEST.0 || screen.height < SMALLEST.1 {
            return None;
        }
        let rows = [Length(1), Fill(1), Length(bars::status_height(app)), Length(1)];
        let [header, body, status, hints] = Layout::vertical(rows).areas(screen);
        let mut layout = Self { header, status, hints, panes: Vec::new(), hidden: Vec::new() };
        if desk.viewing.zoom || screen.width < WHOLE.0 || screen.height < WHOLE.1 {
            layout.panes.push((desk.viewing.focus, body));
            return Some(layout);
        }
        let width = (16 + screen.width / 5).min(60);
        let [left, right] = Layout::horizontal([Length(width), Fill(1)]).areas(body);
        let [side, main, details] = [Region::Side, Region::Main, Region::Detail].map(|region| {
            app.present().filter(|pane| pane.id().place().1 == region).collect::<Vec<_>>()
        });
        let needed = side[0].rows(desk, inside(left).width).saturating_add(2).max(11);
        layout.stack(&side, left, needed.min(left.height.saturating_sub(5).into()) as u16);
        if details.is_empty() {
            layout.stack(&main, right, right.height - (right.height / 4).max(7));
            return Some(layout);
        }
        // A long result takes more room while it has the focus.
        let usual = (right.height * 3 / 10).max(9);
        let long = desk.viewing.focus == main[0].id()
            && main[0].rows(desk, inside(right).width) + 2 > usual.into();
        let [upper, lower] = stacked(right, if long { right.height * 2 / 3 } else { usual });
        layout.stack(&main, upper, upper.height / 2);
        layout.share(&details, lower, desk);
        Some(layout)
    }

    /// The first pane gets `upper` rows unless it is alone, and the others share the rest.
    fn stack(&mut self, panes: &[&dyn Pane], area: Rect, upper: u16) {
        let first = if panes.len() == 1 { Fill(1) } else { Length(upper) };
        let areas = Layout::vertical([first].into_iter().chain(panes[1..].iter().map(|_| Fill(1))));
        self.panes.extend(panes.iter().map(|pane| pane.id()).zip(areas.split(area).to_vec()));
    }

    fn share(&mut self, panes: &[&dyn Pane], area: Rect, desk: &Desk) {
        let mut ranked = panes.to_vec();
        ranked.sort_by_key(|pane| (pane.id() != desk.viewing.focus, !pane.leads(desk)));
        let count = if area.width >= SIDE_BY_SIDE { ranked.len().min(2) } else { 1 };
        let (shown, hidden) = ranked.split_at_mut(count);
        shown.sort_by_key(|pane| pane.id() as usize);
        let areas = Layout::horizontal(&[Fill(11), Fill(9)][..count]).split(area);
        self.panes.extend(shown.iter().map(|pane| pane.id()).zip(areas.to_vec()));
        self.hidden.extend(hidden.iter().map(|pane| (pane.id(), area)));
    }

    /// The room for a pane's content; `None` if it is hidden.
    pub fn room(&self, pane: PaneId) -> Option<Rect> {
        self.panes.iter().find(|placed| placed.0 == pane).map(|placed| inside(placed.1))
    }
}
