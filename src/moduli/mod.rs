//! Series, volumes, Verlinde numbers and zeta values: the questions that the engines answer.

mod chamber;
mod classical;
mod convolution;
pub(crate) mod cover;
pub(crate) mod haar;
pub(crate) mod intersection;
mod markings;
pub(crate) mod mzv;
mod rank_one;
pub(crate) mod series;
mod step;
pub(crate) mod verlinde;
pub(crate) mod volume;
mod weyl;
pub(crate) mod witten;
pub(crate) mod worked;
pub(crate) mod zeta;

pub(crate) use chamber::MOST_SIDES;
pub(crate) use classical::basis_kinds;
