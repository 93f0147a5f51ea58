//! Series, volumes, Verlinde numbers and zeta values: the questions that the engines answer.

pub(crate) mod haar;
pub(crate) mod mzv;
pub(crate) mod verlinde;
pub(crate) mod witten;
pub(crate) mod zeta;
