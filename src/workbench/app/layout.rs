//! Where each pane is. That depends on the size and on which panes there are, and never on what
//! they hold, so no border moves while one works.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::App;
use crate::workbench::action::{PaneId, Region};
use crate::workbench::widgets::inside;

pub(super) const SMALLEST: (u16, u16) = (40, 10);
/// A smaller terminal shows one pane at a time.
const WHOLE: (u16, u16) = (70, 18);
/// From this width of the wide column on, a second detail stands beside the picture.
const TWO_DETAILS: u16 = 112;

pub(super) struct ScreenLayout {
    pub header: Rect,
    /// For the value, above a pane that is shown alone and lacks it.
    pub headline: Rect,
    pub status: Rect,
    pub hints: Rect,
    pub panes: Vec<(PaneId, Rect)>,
    /// Each with the place of the pane that hides it.
    pub hidden: Vec<(PaneId, Rect)>,
}

/// An area cut below its first rows.
fn cut(area: Rect, rows: u16) -> [Rect; 2] {
    Layout::vertical([Length(rows), Fill(1)]).areas(area)
}

impl ScreenLayout {
    /// `None` if the screen is too small.
    pub fn of(app: &App) -> Option<Self> {
        let (viewing, screen) = (&app.desk.viewing, app.screen);
        if screen.width < SMALLEST.0 || screen.height < SMALLEST.1 {
            return None;
        }
        let rows = [Length(1), Fill(1), Length(1), Length(1)];
        let [header, body, status, hints] = Layout::vertical(rows).areas(screen);
        let (headline, panes, hidden) = Default::default();
        let mut layout = Self { header, headline, status, hints, panes, hidden };
        if viewing.zoom || screen.width < WHOLE.0 || screen.height < WHOLE.1 {
            let [headline, rest] = cut(body, (viewing.focus.place().1 != Region::Main).into());
            (layout.headline, layout.panes) = (headline, vec![(viewing.focus, rest)]);
            return Some(layout);
        }
        let present: Vec<_> = app.present().map(|pane| pane.id()).collect();
        let widths = [Length((16 + screen.width / 5).min(60)), Fill(1)];
        let ([side, mut wide], height) = (Layout::horizontal(widths).areas(body), body.height);
        if present.contains(&PaneId::Basis) {
            let [problem, basis] = cut(side, (height - height / 3).min(22));
            layout.panes.extend([(PaneId::Problem, problem), (PaneId::Basis, basis)]);
        } else {
            layout.panes.push((PaneId::Problem, side));
        }
        let details: Vec<_> =
            present.iter().copied().filter(|pane| pane.place().1 == Region::Detail).collect();
        let has_detail = foremost(app, &details).is_some();
        let mut result_height = 6 + height / 6;
        if let Some(&list) =
            present.iter().find(|id| matches!(id, PaneId::Table | PaneId::Summands))
        {
            result_height = 4 + height / 16;
            let [table, rest] = cut(wide, (height - result_height) / (1 + u16::from(has_detail)));
            layout.panes.push((list, table));
            wide = rest;
        }
        let [result, below] = cut(wide, if has_detail { result_height } else { wide.height });
        layout.panes.push((PaneId::Result, result));
        let (picture, texts): (Vec<_>, Vec<_>) =
            details.iter().partition(|&&pane| pane == PaneId::Picture);
        let both = [&picture, &texts].iter().all(|panes| foremost(app, panes).is_some());
        if both && wide.width >= TWO_DETAILS {
            let [left, right] = Layout::horizontal([Fill(1), Fill(1)]).areas(below);
            layout.pile(app, &picture, left);
            layout.pile(app, &texts, right);
        } else {
            layout.pile(app, &details, if has_detail { below } else { result });
        }
        Some(layout)
    }

    /// Puts panes in one place, where the foremost hides the others.
    fn pile(&mut self, app: &App, panes: &[PaneId], area: Rect) {
        let shown = foremost(app, panes);
        self.panes.extend(shown.map(|pane| (pane, area)));
        self.hidden.extend(panes.iter().filter(|&&p| Some(p) != shown).map(|&pane| (pane, area)));
    }

    /// The room for a pane's content; `None` if it is hidden.
    pub fn room(&self, pane: PaneId) -> Option<Rect> {
        self.panes.iter().find(|placed| placed.0 == pane).map(|placed| inside(placed.1))
    }
}

/// The pane in focus; else, of those that have something to show, the one that was last looked at,
/// or one that leads, or the first.
fn foremost(app: &App, panes: &[PaneId]) -> Option<PaneId> {
    let (desk, focus) = (&app.desk, app.desk.viewing.focus);
    let pane = |id: PaneId| &app.panes[id as usize];
    let age = |id| desk.viewing.details.iter().position(|&seen| seen == id).unwrap_or(usize::MAX);
    let full = panes.iter().copied().filter(|&id| id == focus || !pane(id).is_empty());
    full.min_by_key(|&id| (id != focus, age(id), !pane(id).leads(desk)))
}
