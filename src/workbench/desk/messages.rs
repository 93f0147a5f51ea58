//! What passes between the panes, the application and the terminal.

use ratatui::layout::{Position, Rect};

use crate::store::View;
use crate::workbench::action::{Action, PaneId};
use crate::workbench::keymap::Key;
use crate::workbench::terminal::Clipping;

/// What only the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    Copy(Clipping),
    Repaint,
    Suspend,
    Resume,
    Quit,
}

/// What a pane hears.
pub(crate) enum PaneEvent {
    /// Every key is offered to the pane in focus before it is taken for an action.
    Key(Key),
    Paste(String),
    Act(Action),
    /// The wheel, or a key that moves and that the pane did not take as an action.
    Scroll(i128),
    /// A click on this row of its list.
    Choose(u64),
    /// A click or a drag, within this room of the pane.
    Point(Rect, Position),
    /// What was typed into the dialog that the pane opened for this action.
    Reply(Action, String),
    /// Something else is about to happen, so typing ends.
    Interrupt,
}

/// What the application is to do once the present event has been handled.
pub(crate) enum Followup {
    Act(Action),
    Tell(PaneId, PaneEvent),
    /// The panes turn to the problem on the desk.
    Follow,
    /// The panes take up what a session has kept of them.
    Restore(View),
}
