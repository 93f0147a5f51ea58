//! Drawing. Each pane has a file, and draws only what is visible of what has been prepared.

mod bars;
mod basis;
mod canvas;
mod dialog;
mod hints;
mod layout;
mod problem;
mod residue;
mod result;
mod table;

use ratatui::Frame;
use ratatui::layout::Rect;

use super::action::Action;
use super::state::State;
use super::theme::Tone;
use canvas::Canvas;
pub(super) use dialog::{list_height, page_area};
pub(super) use layout::Layout;
pub(super) use result::{held, remarks};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Problem,
    Basis,
    Table,
    Result,
    Picture,
    Residue,
}

impl Pane {
    pub const ALL: [Self; 6] =
        [Self::Problem, Self::Basis, Self::Table, Self::Result, Self::Picture, Self::Residue];

    /// Its name in a session file.
    pub fn name(self) -> &'static str {
        ["problem", "basis", "table", "result", "picture", "residue"][self as usize]
    }

    /// The action that goes to it.
    pub fn action(self) -> Action {
        match self {
            Self::Problem => Action::ProblemPane,
            Self::Basis | Self::Table => Action::ListPane,
            Self::Result => Action::ResultPane,
            Self::Picture => Action::PicturePane,
            Self::Residue => Action::ResiduePane,
        }
    }
}

/// What a click means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Act(Action),
    Tab(usize),
    Pane(Pane),
    Row(Pane, u64),
    /// An arrow beside the field in this row.
    Step(u64, Action),
    Dialog,
    Item(u64),
}

/// Gives the places that can be clicked; a later one lies over an earlier one.
pub(super) fn draw(state: &State, frame: &mut Frame<'_>) -> Vec<(Rect, Target)> {
    let screen = frame.area();
    let mut canvas = Canvas::new(frame.buffer_mut(), state);
    canvas.clear(screen);
    match Layout::of(state, screen) {
        Some(layout) => {
            bars::header(&mut canvas, layout.header);
            for (pane, area) in layout.panes {
                canvas.target(area, Target::Pane(pane));
                match pane {
                    Pane::Problem => problem::draw(&mut canvas, area),
                    Pane::Basis => basis::draw(&mut canvas, area),
                    Pane::Table => table::draw(&mut canvas, area),
                    Pane::Result => result::draw(&mut canvas, area),
                    Pane::Residue => residue::draw(&mut canvas, area),
                    Pane::Picture => {
                        let inner = canvas.pane(pane, area, state.picture.title(), "");
                        state.picture.draw(inner, canvas.buffer, state.theme.look());
                    }
                }
                if let Some((_, hidden)) = layout.behind.filter(|(front, _)| *front == pane) {
                    bars::hidden_pane(&mut canvas, area, hidden);
                }
            }
            bars::status(&mut canvas, layout.status);
            hints::draw(&mut canvas, layout.hints);
            if let Some(dialog) = &state.dialog {
                dialog::draw(&mut canvas, dialog, screen);
            }
        }
        None => {
            let (width, height) = layout::SMALLEST;
            let text = if screen.width < 22 {
                "too small"
            } else {
                &format!("too small: needs {width}x{height}")
            };
            canvas.paragraph(screen, Tone::Plain, text);
        }
    }
    let (targets, cursor) = (canvas.targets, canvas.cursor);
    state.theme.finish(frame.buffer_mut());
    if let Some(cursor) = cursor {
        frame.set_cursor_position(cursor);
    }
    targets
}
