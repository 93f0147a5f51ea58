//! What the panes and pages say. All of it may be long, so it is set off the drawing thread.

pub(super) mod comparison;
pub(super) mod formula;
pub(super) mod keys;
pub(super) mod residue;
pub(super) mod value;
