//! Exact multiple Bernoulli series, and the volumes of moduli spaces of flat bundles over surfaces.
#![allow(dead_code, unused_imports)]

mod arrangement;
mod cli;
mod error;
mod exact;
mod lie;
mod moduli;
mod output;
mod problem;
mod progress;
mod residue;
mod store;
mod summation;
mod workbench;

pub use cli::main;
pub use error::{Error, InputError};
pub use exact::Rational;
pub use problem::{Answer, Draft, Kind, Problem, solve};
pub use progress::{Progress, Status};
#[cfg(feature = "kernel-bench")]
#[doc(hidden)]
pub use residue::efficiency::{additions_in_passes, additions_in_registers};
