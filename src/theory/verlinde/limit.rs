//! The volume as the leading coefficient of the Verlinde numbers.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Verlinde;
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, RootSystem};
use crate::progress::Progress;
use crate::theory::route::{Task, Wish};

/// Of the least level. Times the order of the centre and the number of markings, it still fits a word.
const LEVEL_BITS: u64 = 46;

/// The Verlinde numbers at level kL with the weights kL·a, for the least L that makes these integral,
/// give the coefficient of (kL)^dimension for k ≡ 0. It is `None` if they grow faster than that.
///
/// There is no task if the markings' denominators are too large for a level.
pub(crate) fn limit(
    system: &RootSystem,
    genus: u32,
    markings: &[Vector],
    wish: Wish,
    progress: &Progress,
) -> Result<Option<Task<Option<Rational>>>> {
    let labels = |marking: &Vector| {
        let values = system.write_point(&system.fold(marking, &[]).point, Coords::Alcove);
        values.into_iter().zip(&system.roots).map(|(x, a)| x * Rational::from(a.shortness))
    };
    let labels: Vec<_> = markings.iter().flat_map(labels).collect();
    let (labels, level) = Rational::over_one_denominator(&labels);
    let Some(level) = level.to_i64().filter(|_| level.bits() <= LEVEL_BITS) else {
        return Ok(None);
    };
    // No label is above three times the level.
    let labels: Vec<_> = labels.iter().filter_map(BigInt::to_i64).collect();
    let weights: Vec<_> = labels.chunks(system.rank()).map(<[i64]>::to_vec).collect();
    let blocks = Verlinde::new(system, genus, level, &weights)?;
    let branches = match blocks.branches(wish, progress) {
        Err(Error::Limit(_)) => return Ok(None),
        branches => branches?,
    };
    let dimension = blocks.dimension();
    Ok(Some(branches.map(move |branches| {
        Ok(match branches.leading(level) {
            Some((degree, leading)) if degree >= dimension => {
                (degree == dimension).then_some(leading)
            }
            _ => Some(Rational::zero()),
        })
    })))
}
