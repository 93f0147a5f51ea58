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
//!
//! An [`Answer`] is a list of typed [`Part`]s: numbers, polynomials, contributions and tables.
//!
//! ```
//! use topes::{Draft, Kind, Problem, Progress, Rational, Value, solve};
//!
//! let mut draft = Draft::default();
//! (draft.group, draft.genus) = ("SU(3)".into(), "1".into());
//! draft.markings.push("1/4, 1/3".into());
//! (draft.polynomial, draft.contributions) = (true, true);
//! let answer = solve(&Problem::read(&draft)?, &Progress::new())?;
//! let over = |top: i32, bottom: i32| Rational::from(top) / Rational::from(bottom);
//!
//! // −(2a₁ − a₂)(a₁ + a₂ − 1)(a₁ − 2a₂ + 1)/2
//! let polynomial = answer.polynomial().unwrap();
//! assert_eq!(polynomial.variables(), ["a1", "a2"]);
//! assert!(polynomial.terms().any(|term| term == (over(-1, 1), &[3, 0])));
//! assert_eq!(polynomial.evaluate(&[over(1, 4), over(1, 3)]), Some(over(35, 1728)));
//!
//! let residues = answer.contributions().iter().map(|part| &part.value);
//! assert_eq!(residues.sum::<Rational>(), over(35, 1728));
//! assert_eq!(answer.part("dimension"), Some(&Value::Count(3)));
//!
//! let mut draft = Draft::default();
//! (draft.kind, draft.groups, draft.genus) = (Kind::Table, vec!["SU(2)".into()], "2..3".into());
//! let answer = solve(&Problem::read(&draft)?, &Progress::new())?;
//! let volumes = answer.table().unwrap().column("value").filter_map(|x| x.number()?.value());
//! assert!(volumes.eq(&[over(1, 6), over(1, 180)]));
//! # Ok::<(), topes::Error>(())
//! ```

mod arrangement;
mod cli;
mod error;
mod exact;
mod input;
mod kinds;
mod lie;
mod output;
mod picture;
mod problem;
mod progress;
mod residue;
mod store;
mod summation;
mod theory;
mod workbench;

pub use cli::main;
pub use error::{Error, InputError};
pub use exact::{Affine, Formula, LinearCongruence, Rational};
pub use problem::{
    Answer, Check, Contribution, Draft, Kind, Number, Part, Problem, Table, Value, solve,
};
pub use progress::{Progress, Status};
#[cfg(feature = "kernel-bench")]
#[doc(hidden)]
pub use residue::efficiency::{additions_in_passes, additions_in_registers};
