//! Whatever may take longer than a frame.

mod cache;
mod gate;
mod solver;
mod worker;

pub(crate) use cache::{Solved, magnitude};
pub(crate) use gate::{Gate, Gated, JobState, LongJob, is_dear};
pub(crate) use solver::{Goal, Solver, Subproblem, bare, has_formula};
pub(crate) use worker::{Handle, Wake, Worker};
