//! The panes. Each owns its state, its keys and its drawing, and meets the others on the desk.

mod basis;
mod chambers;
mod detail;
mod picture;
mod problem;
mod residue;
mod result;
mod summands;
mod table;
mod walls;

use ratatui::layout::Rect;

use super::action::{Action, PaneId};
use super::commands::export::Export;
use super::desk::{Desk, PaneEvent};
use super::jobs::{LongJob, Wake};
use super::widgets::Canvas;
use crate::store::View;
pub(crate) use table::brief_value;

/// In the order of [`PaneId`], which is also the order in which they are refreshed.
pub(crate) fn all(wake: &Wake) -> Vec<Box<dyn Pane>> {
    vec![
        Box::new(problem::ProblemPane::new(wake)),
        Box::new(basis::BasisPane::new(wake)),
        Box::new(table::TablePane::default()),
        Box::new(summands::SummandsPane::default()),
        Box::new(result::ResultPane::new(wake)),
        Box::new(picture::PicturePane::new(wake)),
        Box::new(residue::ResiduePane::new(wake)),
        Box::new(walls::WallsPane::new(wake)),
        Box::new(chambers::ChambersPane::new(wake)),
    ]
}

/// Whether it applies now, the actions whose keys are shown, and what they do.
pub(crate) type Hint = (bool, &'static [Action], &'static str);

/// Only [`refresh`](Self::refresh) starts jobs, and [`draw`](Self::draw) costs only the visible rows.
pub(crate) trait Pane {
    fn id(&self) -> PaneId;

    /// Whether the present kind of problem has this pane.
    fn applies(&self, _: &Desk) -> bool {
        true
    }

    /// The title in a pane of this width; at 0, the shortest.
    fn title(&self, desk: &Desk, width: u16) -> String;

    fn footer(&self, _: &Desk) -> String {
        String::new()
    }

    /// Whether it has nothing to show but a reason. It then gives up its room, unless it has the focus.
    fn is_empty(&self) -> bool {
        false
    }

    /// Whether it should hide the other details, as long as the user has chosen none.
    fn leads(&self, _: &Desk) -> bool {
        false
    }

    /// The problem on the desk has changed: whatever belonged to the old one must go.
    fn follow(&mut self, _: &Desk) {}

    /// Takes up what a session has kept.
    fn restore(&mut self, _: &View) {}

    /// Takes in finished jobs, and starts those that it lacks. `room` is `None` while it is hidden.
    fn refresh(&mut self, desk: &mut Desk, room: Option<Rect>);

    /// Says whether it took the event. An action that it leaves has its usual meaning.
    fn handle(&mut self, event: &PaneEvent, desk: &mut Desk) -> bool;

    /// Draws within the border.
    fn draw(&self, canvas: &mut Canvas<'_>, desk: &Desk, room: Rect);

    /// Its own keys, the most useful first.
    fn hints(&self, desk: &Desk) -> Vec<Hint>;

    /// While one types in it: what can be typed.
    fn advice(&self, _: &Desk) -> Option<String> {
        None
    }

    fn jobs(&mut self) -> Vec<&mut dyn LongJob> {
        Vec::new()
    }

    /// What is copied or exported while it has the focus, in each format, unless that is the answer.
    fn exports(&self, _: &Desk) -> Vec<Export> {
        Vec::new()
    }
}
