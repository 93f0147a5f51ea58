//! The passes that make an expansion, chosen once for any exponents and any field.

use super::additions::{self, SmallForm};
use super::passes;
use super::schedule::Schedule;
use super::shape::PoweredForm;
use super::staircase::{Level, Staircase};
use crate::error::Result;
use crate::exact::modular::{LaneField, Word};
use crate::progress::Progress;

/// A product takes about as long as this many additions.
pub(super) const PRODUCT: usize = 4;

/// Measuring z_l in units of 1/scale turns halves and thirds into integers.
const SCALES: [i64; 3] = [1, 2, 3];

/// The b_j of a factor 1 + Σ b_j z_j/(`scale`·z_l), if they are integers.
fn integer_ratios(coordinates: &[i64], scale: i64) -> Option<Vec<i64>> {
    let lead = coordinates[0];
    let ratio = |x: &i64| x.checked_mul(scale).filter(|x| x % lead == 0).map(|x| x / lead);
    coordinates[1..].iter().map(ratio).collect()
}

fn product_work(coordinates: &[i64]) -> usize {
    PRODUCT * coordinates[1..].iter().filter(|&&x| x != 0).count()
}

/// About the work of a level for one entry, in additions, if all its forms took one scale. Shared
/// sums are cut into units by this figure, so it cannot change.
pub(super) fn nominal_work(factors: &[PoweredForm]) -> usize {
    let total = |b: &[i64]| b.iter().fold(0u64, |sum, x| sum.saturating_add(x.unsigned_abs()));
    let additions = |b: Vec<i64>| {
        let (along, across) = b.split_at_checked(1)?;
        (total(along) <= 2 && total(across) <= 8).then(|| total(&b) as usize)
    };
    let work = |scale: i64| {
        let pass = |PoweredForm { coordinates, exponent }: &PoweredForm| {
            let small = integer_ratios(coordinates, scale).filter(|_| *exponent > 0);
            let work = small.and_then(additions).unwrap_or(product_work(coordinates));
            work * exponent.unsigned_abs() as usize
        };
        factors.iter().map(pass).sum::<usize>() + if scale > 1 { PRODUCT } else { 0 }
    };
    let divides_a_lead = |&s: &i64| s == 1 || factors.iter().any(|f| f.coordinates[0] % s == 0);
    SCALES.into_iter().filter(divides_a_lead).map(work).min().unwrap_or(0)
}

/// A form that needs a pass, since it has a second variable.
struct Pass {
    /// In its level.
    place: usize,
    coordinates: Vec<i64>,
    /// With the least scale that makes it small.
    divisor: Option<(i64, SmallForm)>,
    /// With the scale of its level's first divisor.
    factor: Option<SmallForm>,
}

/// The passes of each level, by falling scale.
pub(super) struct Recipe(Vec<Vec<Pass>>);

fn first_scale(passes: &[Pass]) -> i64 {
    passes.first().and_then(|pass| pass.divisor.as_ref()).map_or(1, |&(scale, _)| scale)
}

impl Recipe {
    /// A form that may get a negative exponent has one here.
    pub fn new(levels: &[Vec<PoweredForm>]) -> Self {
        let small =
            |coordinates: &[i64], scale| SmallForm::new(&integer_ratios(coordinates, scale)?);
        let level = |factors: &Vec<PoweredForm>| {
            let pass = |(place, PoweredForm { coordinates, .. }): (usize, &PoweredForm)| {
                coordinates[1..].iter().any(|&x| x != 0).then(|| Pass {
                    place,
                    coordinates: coordinates.clone(),
                    divisor: SCALES.into_iter().find_map(|s| Some((s, small(coordinates, s)?))),
                    factor: None,
                })
            };
            let mut passes: Vec<_> = factors.iter().enumerate().filter_map(pass).collect();
            passes.sort_by_key(|pass| pass.divisor.as_ref().map_or(0, |(scale, _)| -scale));
            let scale = first_scale(&passes);
            for pass in passes.iter_mut().filter(|pass| factors[pass.place].exponent < 0) {
                pass.factor = small(&pass.coordinates, scale);
            }
            passes
        };
        Self(levels.iter().map(level).collect())
    }

    /// The additions of [`run`](Self::run), on levels of these sizes.
    pub fn work(&self, exponent: impl Fn(usize, usize) -> i32, sizes: &[f64]) -> f64 {
        let level = |(l, passes): (usize, &Vec<Pass>)| {
            let work = |pass: &Pass| {
                let exponent = exponent(l, pass.place);
                let divisor = pass.divisor.as_ref().map(|(_, form)| form);
                let small = if exponent > 0 { divisor } else { pass.factor.as_ref() };
                let each = small.map_or(product_work(&pass.coordinates), SmallForm::additions);
                f64::from(exponent.unsigned_abs()) * each as f64
            };
            let rescaling = if first_scale(passes) > 1 { PRODUCT as f64 } else { 0.0 };
            sizes[l] * (passes.iter().map(work).sum::<f64>() + rescaling)
        };
        self.0.iter().enumerate().map(level).sum()
    }

    /// The entries of level 0 times `scalar`, with `exponent(level, place)` on each form.
    pub fn run(
        &self,
        exponent: impl Fn(usize, usize) -> i32,
        scalar: Word,
        (staircase, schedules): (&Staircase, &[Schedule]),
        field: &LaneField,
        progress: &Progress,
    ) -> Result<Vec<Word>> {
        let mut array = vec![scalar];
        for (l, (level, schedule)) in staircase.levels.iter().zip(schedules).enumerate().rev() {
            // The terms so far have one degree, so each is the last of its row.
            let ends = std::mem::replace(&mut array, vec![Word::ZERO; level.len()]);
            for (row, &end) in ends.iter().enumerate() {
                if let Some(last) = array[level.row(row)].last_mut() {
                    *last = end;
                }
            }
            let own = |place| exponent(l, place);
            apply(&self.0[l], &own, (level, schedule), &mut array, field, progress)?;
        }
        Ok(array)
    }
}

fn apply(
    passes: &[Pass],
    exponent: &dyn Fn(usize) -> i32,
    (level, schedule): (&Level, &Schedule),
    array: &mut [Word],
    field: &LaneField,
    progress: &Progress,
) -> Result<()> {
    // The ends of the rows are the same in any scale.
    let (mut scale, mut band) = (first_scale(passes), 0);
    let mut rescale = |array: &mut [Word], next: i64| {
        if next != scale {
            let powers = field.powers(field.ratio(next, scale), level.row(0).len());
            passes::rescale(field, level, array, &powers);
            scale = next;
        }
    };
    // Numerators come first, while most of each row is still zero.
    for pass in passes {
        let Some(form) = &pass.factor else { continue };
        for _ in exponent(pass.place)..0 {
            progress.check()?;
            band += 1;
            additions::multiply(field, schedule, array, (form, band));
        }
    }
    for pass in passes {
        let Some((own, form)) = &pass.divisor else { continue };
        for _ in 0..exponent(pass.place) {
            progress.check()?;
            rescale(array, *own);
            additions::divide(field, schedule, array, form);
        }
    }
    rescale(array, 1);
    for Pass { place, coordinates, divisor, factor } in passes {
        let exponent = exponent(*place);
        if exponent > 0 && divisor.is_none() || exponent < 0 && factor.is_none() {
            let unit = field.ratio(-i64::from(exponent.signum()), coordinates[0]);
            let mut form = vec![field.one];
            form.extend(coordinates[1..].iter().map(|&x| field.mul(field.small(x), unit)));
            for _ in 0..exponent.unsigned_abs() {
                progress.check()?;
                match exponent > 0 {
                    true => passes::divide(field, level, array, &form[1..]),
                    false => passes::multiply(field, level, array, &form),
                }
            }
        }
    }
    Ok(())
}
