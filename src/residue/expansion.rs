//! The coefficients c_n of a shape, which do not depend on the point.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::recipe::Recipe;
use super::schedule::Schedule;
use super::shape::Shape;
use super::staircase::Staircase;
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::modular::{LaneField, Word};
use crate::progress::{Progress, lock};

/// The most entries that are kept between jobs: 64 MB.
const KEPT_ENTRIES: usize = 2 << 20;

#[derive(Default)]
struct Kept {
    expansions: HashMap<(Shape, Word), Arc<Vec<Word>>>,
    entries: usize,
}

static KEPT: Mutex<Option<Kept>> = Mutex::new(None);

/// From now on recent expansions are kept, so that a moved point costs one contraction.
pub(crate) fn keep_expansions() {
    lock(&KEPT).get_or_insert_default();
}

/// The entries of level 0, times `scalar`, which the shape determines.
pub(super) fn expand(
    shape: &Shape,
    scalar: &Rational,
    staircase: &Staircase,
    field: &LaneField,
    progress: &Progress,
) -> Result<Arc<Vec<Word>>> {
    let key = lock(&KEPT).is_some().then(|| (shape.clone(), field.primes.p));
    let known = key.as_ref().and_then(|key| lock(&KEPT).as_ref()?.expansions.get(key).cloned());
    if let Some(known) = known {
        return Ok(known);
    }
    let recipe = Recipe::new(&shape.levels);
    let exponent = |level: usize, place: usize| shape.levels[level][place].exponent;
    let (scalar, schedules) = (field.rational(scalar), Schedule::all(staircase));
    let array = Arc::new(recipe.run(exponent, scalar, (staircase, &schedules), field, progress)?);
    // The key and the table's own overhead weigh about as much as four entries a form.
    let weight = array.len() + 4 * shape.levels.iter().map(Vec::len).sum::<usize>();
    if let (Some(key), Some(kept)) = (key, lock(&KEPT).as_mut())
        && weight <= KEPT_ENTRIES / 4
    {
        if kept.entries + weight > KEPT_ENTRIES {
            *kept = Kept::default();
        }
        kept.entries += weight;
        kept.expansions.insert(key, array.clone());
    }
    Ok(array)
}
