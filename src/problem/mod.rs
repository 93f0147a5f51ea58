//! `Problem` in, `Answer` out: reading what people type, limits, estimates and the choice of method.

mod answer;
mod bases;
mod budget;
mod draft;
mod landscape;
mod question;
mod refit;
mod series;
mod solve;
mod subject;
mod volume;

pub(crate) use crate::residue::keep_expansions;
pub use answer::Answer;
pub(crate) use answer::{Check, Contribution, Number, QuasiPolynomial, Row};
pub(crate) use bases::{Bases, Residue};
pub(crate) use budget::rough_time;
pub use draft::{Draft, Kind};
pub(crate) use landscape::{values_at, values_cost, variables, walls};
pub use question::Problem;
pub(crate) use question::{Engine, Question, Request, Source};
pub(crate) use solve::estimate;
pub use solve::solve;

pub(crate) mod check;
pub(crate) mod facts;
pub(crate) mod limits;
pub(crate) mod picture;
pub(crate) mod read;
pub(crate) mod verlinde;
pub(crate) mod zeta;
