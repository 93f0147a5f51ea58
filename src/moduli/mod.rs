//! Series, volumes, Verlinde numbers and zeta values: the questions that the engines answer.

mod chamber;
mod classical;
pub(crate) mod haar;
mod markings;
pub(crate) mod mzv;
pub(crate) mod series;
mod step;
pub(crate) mod verlinde;
pub(crate) mod volume;
pub(crate) mod witten;
pub(crate) mod zeta;

pub(crate) use classical::basis_kinds;
