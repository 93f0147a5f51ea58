//! From a problem to its answer.

use super::{Answer, Problem};
use crate::error::{Error, Result};
use crate::progress::{Cost, Progress};

/// Computes the answer, on the current `rayon` thread pool.
pub fn solve(_problem: &Problem, _progress: &Progress) -> Result<Answer> {
    Err(Error::Failed("the engines are not connected".into()))
}

/// What [`solve`] would take, without regard to the request's limits.
pub(crate) fn estimate(_problem: &Problem) -> Result<Cost> {
    Ok(Cost::default())
}
