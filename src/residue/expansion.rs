//! The coefficients c_n of a shape, which do not depend on the point.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::passes;
use super::shape::{PoweredForm, Shape};
use super::staircase::{Level, Staircase};
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::modular::{LaneField, Word};
use crate::progress::{Progress, lock};

/// A product takes about as long as this many additions.
pub(super) const PRODUCT: usize = 4;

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
    let mut array = vec![field.rational(scalar)];
    for (factors, level) in shape.levels.iter().zip(&staircase.levels).rev().skip(1) {
        // The terms so far have one degree, so each is the last of its row.
        let ends = std::mem::replace(&mut array, vec![Word::ZERO; level.len()]);
        for (row, &end) in ends.iter().enumerate() {
            if let Some(last) = array[level.row(row)].last_mut() {
                *last = end;
            }
        }
        apply(factors, level, &mut array, field, progress)?;
    }
    let array = Arc::new(array);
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

/// The b_j of a factor 1 + Σ b_j z_j/(`scale`·z_l), if they are small integers.
fn small_coefficients(factor: &PoweredForm, scale: i64) -> Option<Vec<i64>> {
    let lead = factor.coordinates[0];
    let ratio = |x: &i64| x.checked_mul(scale).filter(|x| x % lead == 0).map(|x| x / lead);
    let b: Vec<_> = factor.coordinates[1..].iter().map(ratio).collect::<Option<_>>()?;
    (factor.exponent > 0 && passes::additions(&b).is_some()).then_some(b)
}

/// Measuring z_l in units of 1/scale turns halves and thirds into integers. Gives the best scale,
/// and the work for one entry in additions.
pub(super) fn best_scale(factors: &[PoweredForm]) -> (i64, usize) {
    let work = |scale: i64| {
        let pass = |factor: &PoweredForm| {
            let products = factor.coordinates.iter().skip(1).filter(|&&x| x != 0).count();
            let small = small_coefficients(factor, scale).and_then(|b| passes::additions(&b));
            small.unwrap_or(PRODUCT * products) * factor.exponent.unsigned_abs() as usize
        };
        factors.iter().map(pass).sum::<usize>() + if scale > 1 { PRODUCT } else { 0 }
    };
    let divides_a_lead = |&s: &i64| s == 1 || factors.iter().any(|f| f.coordinates[0] % s == 0);
    let scales = [1, 2, 3].into_iter().filter(divides_a_lead);
    scales.map(|scale| (scale, work(scale))).min_by_key(|&(_, work)| work).unwrap_or((1, 0))
}

fn apply(
    factors: &[PoweredForm],
    level: &Level,
    array: &mut [Word],
    field: &LaneField,
    progress: &Progress,
) -> Result<()> {
    let (scale, _) = best_scale(factors);
    let zeros = vec![Word::ZERO; level.row(0).len()];
    for factor in factors.iter().filter(|f| f.coordinates[1..].iter().any(|&x| x != 0)) {
        let small = small_coefficients(factor, scale);
        let mut form = vec![field.one];
        if small.is_none() {
            let lead = -factor.coordinates[0] * i64::from(factor.exponent.signum());
            let ratio = |&x: &i64| Rational::new(i128::from(x) * i128::from(scale), lead);
            form.extend(factor.coordinates[1..].iter().map(|x| field.rational(&ratio(x))));
        }
        for _ in 0..factor.exponent.unsigned_abs() {
            progress.check()?;
            match &small {
                Some(b) => passes::divide_by_small(field, level, array, b, &zeros),
                None if factor.exponent > 0 => passes::divide(field, level, array, &form[1..]),
                None => passes::multiply(field, level, array, &form),
            }
        }
    }
    if scale > 1 {
        let powers = field.powers(field.inverse(field.small(scale)), zeros.len());
        passes::rescale(field, level, array, &powers);
    }
    Ok(())
}
