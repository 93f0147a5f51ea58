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
    let recipe = Recipe::new(&shape.levels);
    let exponent = |level: usize, place: usize| shape.levels[level][place].exponent;
    let array =
        Arc::new(recipe.run(exponent, field.rational(scalar), staircase, field, progress)?);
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
fn small_coefficients(coordinates: &[i64], scale: i64) -> Option<Vec<i64>> {
    let lead = coordinates[0];
    let ratio = |x: &i64| x.checked_mul(scale).filter(|x| x % lead == 0).map(|x| x / lead);
    let b: Vec<_> = coordinates[1..].iter().map(ratio).collect::<Option<_>>()?;
    passes::additions(&b).map(|_| b)
}

/// The work of one pass for one entry, in additions.
fn pass_work(coordinates: &[i64], small: Option<&[i64]>) -> usize {
    let products = coordinates.iter().skip(1).filter(|&&x| x != 0).count();
    small.and_then(passes::additions).unwrap_or(PRODUCT * products)
}

/// Measuring z_l in units of 1/scale turns halves and thirds into integers. Gives the best scale,
/// and the work for one entry in additions.
pub(super) fn best_scale(factors: &[PoweredForm]) -> (i64, usize) {
    let work = |scale: i64| {
        let pass = |PoweredForm { coordinates, exponent }: &PoweredForm| {
            let small = small_coefficients(coordinates, scale).filter(|_| *exponent > 0);
            pass_work(coordinates, small.as_deref()) * exponent.unsigned_abs() as usize
        };
        factors.iter().map(pass).sum::<usize>() + if scale > 1 { PRODUCT } else { 0 }
    };
    let divides_a_lead = |&s: &i64| s == 1 || factors.iter().any(|f| f.coordinates[0] % s == 0);
    let scales = [1, 2, 3].into_iter().filter(divides_a_lead);
    scales.map(|scale| (scale, work(scale))).min_by_key(|&(_, work)| work).unwrap_or((1, 0))
}

/// A form of a level that needs a pass, since it has a second variable.
struct Pass {
    place: usize,
    coordinates: Vec<i64>,
    small: Option<Vec<i64>>,
}

/// The passes of each level, with its scale. They serve for any exponents and any field.
pub(super) struct Recipe(Vec<(i64, Vec<Pass>)>);

impl Recipe {
    pub fn new(levels: &[Vec<PoweredForm>]) -> Self {
        let level = |factors: &Vec<PoweredForm>| {
            let (scale, _) = best_scale(factors);
            let pass = |(place, PoweredForm { coordinates, .. }): (usize, &PoweredForm)| {
                coordinates[1..].iter().any(|&x| x != 0).then(|| Pass {
                    place,
                    small: small_coefficients(coordinates, scale),
                    coordinates: coordinates.clone(),
                })
            };
            (scale, factors.iter().enumerate().filter_map(pass).collect())
        };
        Self(levels.iter().map(level).collect())
    }

    /// The additions of [`run`](Self::run), on levels of these sizes.
    pub fn work(&self, exponent: impl Fn(usize, usize) -> i32, sizes: &[f64]) -> f64 {
        let level = |(l, (scale, passes)): (usize, &(i64, Vec<Pass>))| {
            let work = |pass: &Pass| {
                let times = exponent(l, pass.place).unsigned_abs();
                f64::from(times) * pass_work(&pass.coordinates, pass.small.as_deref()) as f64
            };
            let rescaling = if *scale > 1 { PRODUCT as f64 } else { 0.0 };
            sizes[l] * (passes.iter().map(work).sum::<f64>() + rescaling)
        };
        self.0.iter().enumerate().map(level).sum()
    }

    /// The entries of level 0 times `scalar`, with `exponent(level, place)` on each form.
    pub fn run(
        &self,
        exponent: impl Fn(usize, usize) -> i32,
        scalar: Word,
        staircase: &Staircase,
        field: &LaneField,
        progress: &Progress,
    ) -> Result<Vec<Word>> {
        let mut array = vec![scalar];
        for (l, ((scale, passes), level)) in
            self.0.iter().zip(&staircase.levels).enumerate().rev().skip(1)
        {
            // The terms so far have one degree, so each is the last of its row.
            let ends = std::mem::replace(&mut array, vec![Word::ZERO; level.len()]);
            for (row, &end) in ends.iter().enumerate() {
                if let Some(last) = array[level.row(row)].last_mut() {
                    *last = end;
                }
            }
            let zeros = vec![Word::ZERO; level.row(0).len()];
            for pass in passes {
                let times = exponent(l, pass.place);
                pass.apply((times, *scale), level, (&mut array, &zeros), field, progress)?;
            }
            if *scale > 1 {
                let powers = field.powers(field.ratio(1, *scale), zeros.len());
                passes::rescale(field, level, &mut array, &powers);
            }
        }
        Ok(array)
    }
}

impl Pass {
    fn apply(
        &self,
        (exponent, scale): (i32, i64),
        level: &Level,
        (array, zeros): (&mut [Word], &[Word]),
        field: &LaneField,
        progress: &Progress,
    ) -> Result<()> {
        let (small, mut form) = (self.small.as_ref().filter(|_| exponent > 0), Vec::new());
        if small.is_none() && exponent != 0 {
            let unit = field.ratio(-scale * i64::from(exponent.signum()), self.coordinates[0]);
            form.push(field.one);
            form.extend(self.coordinates[1..].iter().map(|&x| field.mul(field.small(x), unit)));
        }
        for _ in 0..exponent.unsigned_abs() {
            progress.check()?;
            match small {
                Some(b) => passes::divide_by_small(field, level, array, b, zeros),
                None if exponent > 0 => passes::divide(field, level, array, &form[1..]),
                None => passes::multiply(field, level, array, &form),
            }
        }
        Ok(())
    }
}
