//! The mathematics of each subject, in terms of the engines.

pub(crate) mod direct;
pub(crate) mod fusion;
pub(crate) mod intersection;
pub(crate) mod route;
pub(crate) mod series;
pub(crate) mod verlinde;
pub(crate) mod volume;
pub(crate) mod zeta;
