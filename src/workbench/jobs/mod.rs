//! Whatever may take longer than a frame.

pub(crate) mod cache;
pub(crate) mod gate;
pub(crate) mod solver;
pub(crate) mod worker;
