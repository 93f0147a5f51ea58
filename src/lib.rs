//! Exact multiple Bernoulli series, and the volumes of moduli spaces of flat bundles over surfaces.
//!
//! Fill a [`Draft`] with what the command line would take, read it into a [`Problem`], and
//! [`solve`] that. A [`Progress`] lets another thread watch or cancel the job.
//!
//! ```
//! use topes::{Draft, Kind, Problem, Progress, solve};
//!
//! let mut draft = Draft::default();
//! draft.kind = Kind::Zeta;
//! draft.group = "SU(3)".into();
//! draft.exponents = "2".into();
//! let answer = solve(&Problem::read(&draft)?, &Progress::new())?;
//!
//! // π⁶/2835
//! assert_eq!(answer.value().unwrap().to_string(), "1/2835");
//! assert_eq!(answer.pi_power(), 6);
//! # Ok::<(), topes::Error>(())
//! ```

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
