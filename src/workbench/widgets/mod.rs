//! What the panes and dialogs are drawn with.

mod bookmark;
mod canvas;
mod equation;
mod passage;
mod scroll;
mod search;
mod theme;
mod typing;

pub(crate) use bookmark::Bookmark;
pub(crate) use canvas::{Canvas, Target, after, before, fit, grouped, inside, row};
pub(crate) use equation::equation;
pub(crate) use passage::{Passage, TextRow, Typesetter};
pub(crate) use scroll::{Cursor, distance, moved, turned};
pub(crate) use search::{fold, matches};
pub(crate) use theme::{Colours, PALETTES, TextWidth, Theme, Tone, spell};
pub(crate) use typing::{Typing, one_line};
