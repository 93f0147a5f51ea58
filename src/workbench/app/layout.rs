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

/// The rows of one column, as they are handed out.
struct Column {
    shown: Vec<(PaneId, u16)>,
    hidden: Vec<PaneId>,
    left: u16,
}

impl Column {
    fn admit(&mut self, pane: PaneId, least: u16) {
        if least > self.left && !self.shown.is_empty() {
            return self.hidden.push(pane);
        }
        self.shown.push((pane, least.min(self.left)));
        self.left = self.left.saturating_sub(least);
    }

    /// The smallest pane grows first, until each has its `limit` or no row is left.
    fn grow(&mut self, limit: impl Fn(PaneId) -> u16) {
        while self.left > 0 {
            let hungry = self.shown.iter_mut().filter(|placed| placed.1 < limit(placed.0));
            let Some(smallest) = hungry.min_by_key(|placed| placed.1) else { return };
            (smallest.1, self.left) = (smallest.1 + 1, self.left - 1);
        }
    }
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
        let want = |pane: PaneId| {
            app.wants[pane as usize].clamp(1, (height - BORDERS).into()) as u16 + BORDERS
        };
        let is_detail = |pane: &PaneId| pane.place().1 == Region::Detail;
        let least = |pane: PaneId| match pane.place().1 {
            Region::Main if pane == focus && panes.iter().any(is_detail) => want(pane),
            Region::Main => want(pane).min(7),
            Region::Side if pane == PaneId::Problem => want(pane).min(height / 2),
            Region::Side => want(pane).min(5),
            Region::Detail if pane == focus => want(pane).min(height / 2 + 2).max(8),
            Region::Detail => 8,
        };
        let mut ranked = panes.to_vec();
        let leads = |pane: PaneId| app.panes[pane as usize].leads(&app.desk);
        ranked.sort_by_key(|&pane| (pane != focus, is_detail(&pane), !leads(pane)));
        let further: Vec<_> = ranked.iter().copied().filter(is_detail).skip(1).collect();
        ranked.retain(|pane| !further.contains(pane));

        let mut column = Column { shown: Vec::new(), hidden: Vec::new(), left: height };
        ranked.into_iter().for_each(|pane| column.admit(pane, least(pane)));
        let first = |pane: PaneId| pane == PaneId::Problem || pane.place().1 == Region::Main;
        column.grow(|pane| if first(pane) { want(pane).min(height / 3 * 2) } else { 0 });
        column.grow(want);
        // Further details get only what the first one leaves, and only if they can be read there.
        further.into_iter().for_each(|pane| column.admit(pane, want(pane).clamp(8, 14)));
        column.grow(want);

        let Column { mut shown, mut hidden, left } = column;
        shown.sort_by_key(|placed| placed.0 as usize);
        hidden.sort_by_key(|&pane| pane as usize);
        let spare = shown.iter().rposition(|placed| !first(placed.0)).unwrap_or(0);
        let mut place = Rect { height: 0, ..area };
        for (i, (pane, rows)) in shown.into_iter().enumerate() {
            let height = if i == spare { rows + left } else { rows };
            place = Rect { y: place.bottom(), height, ..area };
            self.panes.push((pane, place));
        }
        self.hidden.extend(hidden.into_iter().map(|pane| (pane, place)));
    }

    /// The room for a pane's content; `None` if it is hidden.
    pub fn room(&self, pane: PaneId) -> Option<Rect> {
        self.panes.iter().find(|placed| placed.0 == pane).map(|placed| inside(placed.1))
    }
}
