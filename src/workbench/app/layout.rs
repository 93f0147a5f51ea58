//! Where each pane is. The panes stand in columns, and share a column by what they have to show.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::{App, bars};
use crate::workbench::action::{PaneId, Region};
use crate::workbench::widgets::inside;

pub(super) const SMALLEST: (u16, u16) = (40, 10);
/// A smaller terminal shows one pane at a time.
const WHOLE: (u16, u16) = (70, 18);
/// From this size on, the picture goes below the problem and leaves the wide column to the text.
const ROOMY: (u16, u16) = (100, 30);
/// From this width on, a screen that is too low for that gives the picture a column of its own.
const WIDE: u16 = 140;
const BORDERS: u16 = 2;

pub(super) struct ScreenLayout {
    pub header: Rect,
    pub status: Rect,
    pub hints: Rect,
    pub panes: Vec<(PaneId, Rect)>,
    /// Each with the place of the pane that hides it.
    pub hidden: Vec<(PaneId, Rect)>,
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
        let present: Vec<_> = app.present().map(|pane| pane.id()).collect();
        let details = present.iter().filter(|pane| pane.place().1 == Region::Detail).count();
        let narrow = (16 + screen.width / 5).min(60);
        // The widths of the side and of a middle column, and the column of the picture.
        let (side, middle, picture) =
            match (details > 1 || desk.viewing.tabular) && present.contains(&PaneId::Picture) {
                true if body.width >= ROOMY.0 && body.height >= ROOMY.1 => {
                    ((body.width / 5 * 2).clamp(44, 80), 0, 0)
                }
                true if body.width >= WIDE => (narrow, body.width / 4, 1),
                _ => (narrow, 0, 2),
            };
        let column = |pane: PaneId| match pane.place().1 {
            Region::Side => 0,
            _ if pane == PaneId::Picture => picture,
            _ => 2,
        };
        let areas = Layout::horizontal([Length(side), Length(middle), Fill(1)]).split(body);
        for (i, &area) in areas.iter().enumerate() {
            let panes: Vec<_> = present.iter().copied().filter(|&pane| column(pane) == i).collect();
            layout.stack(app, &panes, area);
        }
        Some(layout)
    }

    /// Panes for which there is no room are hidden, the least wanted first.
    fn stack(&mut self, app: &App, panes: &[PaneId], area: Rect) {
        let (focus, height) = (app.desk.viewing.focus, area.height);
        let want = |pane: PaneId| app.wants[pane as usize].clamp(1, height.into()) as u16 + BORDERS;
        let is_detail = |pane: PaneId| pane.place().1 == Region::Detail;
        let mut ranked = panes.to_vec();
        let leads = |pane: PaneId| app.panes[pane as usize].leads(&app.desk);
        ranked.sort_by_key(|&pane| (pane != focus, is_detail(pane), !leads(pane)));
        let (mut shown, mut hidden, mut left) = (Vec::<(PaneId, u16)>::new(), Vec::new(), height);
        for pane in ranked {
            let least = match pane.place().1 {
                Region::Main if pane == focus && panes.iter().any(|&p| is_detail(p)) => want(pane),
                Region::Main => want(pane).min(7),
                Region::Side if pane == PaneId::Problem => want(pane).min(height / 2),
                Region::Side => want(pane).min(5),
                Region::Detail if pane == focus => height / 2 + 2,
                // A second one is worth its borders only if it has room to be read.
                Region::Detail if shown.iter().any(|other| is_detail(other.0)) => 14,
                Region::Detail => 8,
            };
            if least <= left || shown.is_empty() {
                shown.push((pane, least.min(left)));
                left = left.saturating_sub(least);
            } else {
                hidden.push(pane);
            }
        }
        shown.sort_by_key(|placed| placed.0 as usize);
        // The problem, a table and the result are served first. Then all grow alike until they are content.
        let first = |pane: PaneId| pane == PaneId::Problem || pane.place().1 == Region::Main;
        for (pane, rows) in shown.iter_mut().filter(|placed| first(placed.0)) {
            let more = want(*pane).min(height / 3 * 2).saturating_sub(*rows).min(left);
            (*rows, left) = (*rows + more, left - more);
        }
        while left > 0 {
            let hungry = shown.iter_mut().filter(|placed| placed.1 < want(placed.0));
            let Some(smallest) = hungry.min_by_key(|placed| placed.1) else { break };
            (smallest.1, left) = (smallest.1 + 1, left - 1);
        }
        let spare = shown.iter().rposition(|placed| !first(placed.0)).unwrap_or(0);
        let mut place = Rect { height: 0, ..area };
        for (i, (pane, rows)) in shown.into_iter().enumerate() {
            place = Rect {
                y: place.bottom(),
                height: rows + if i == spare { left } else { 0 },
                ..area
            };
            self.panes.push((pane, place));
        }
        hidden.sort_by_key(|&pane| pane as usize);
        self.hidden.extend(hidden.into_iter().map(|pane| (pane, place)));
    }

    /// The room for a pane's content; `None` if it is hidden.
    pub fn room(&self, pane: PaneId) -> Option<Rect> {
        self.panes.iter().find(|placed| placed.0 == pane).map(|placed| inside(placed.1))
    }
}
