//! Hyperplane arrangements: forms, diagonal bases, walls and topes.

mod diagonal;
mod dual;
mod forms;
mod nbc;
pub(crate) mod piecewise;
#[cfg(test)]
mod tests;
mod walls;

pub(crate) use diagonal::{BasisKind, Block, DiagonalBasis, scattered};
pub(crate) use dual::DualBasis;
pub(crate) use forms::{Arrangement, Oriented, primitive};
pub(crate) use walls::{Approach, Wall};

use crate::error::Error;

fn too_large() -> Error {
    Error::Limit(
        "the forms are too large: over a basis of the lattice, their coordinates and minors must \
         fit in 63 bits. Use smaller entries"
            .into(),
    )
}

/// The dot product, or an error where it does not fit.
pub(crate) fn pairing(a: &[i64], b: &[i64]) -> Result<i64, Error> {
    let step = |sum: i64, (x, y): (&i64, &i64)| sum.checked_add(x.checked_mul(*y)?);
    a.iter().zip(b).try_fold(0, step).filter(|&sum| sum != i64::MIN).ok_or_else(too_large)
}
