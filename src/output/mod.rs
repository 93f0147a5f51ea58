//! One file for each output format.

pub(crate) mod svg;
pub(crate) mod typeset;
