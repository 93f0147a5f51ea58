//! Whatever may take longer than a frame.

mod advice;
mod cache;
mod gate;
mod gated;
mod handle;
mod keeper;
mod solver;
mod started;
mod wake;
mod worker;

pub(crate) use advice::in_own_words;
pub(crate) use cache::{Solved, magnitude};
pub(crate) use gate::{Gate, JobState, is_dear};
pub(crate) use gated::{Gated, LongJob};
pub(crate) use handle::Handle;
pub(crate) use keeper::Keeper;
pub(crate) use solver::{Goal, Solver, Subproblem, bare, for_value, has_formula};
pub(crate) use wake::Wake;
pub(crate) use worker::{Worker, discard};
