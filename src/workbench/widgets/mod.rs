//! What the panes and dialogs are drawn with.

pub(crate) mod canvas;
pub(crate) mod passage;
pub(crate) mod scroll;
pub(crate) mod search;
pub(crate) mod theme;
pub(crate) mod typing;
