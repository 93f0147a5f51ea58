//! The inner loops: dividing and multiplying a level by one linear form, in place.
//!
//! Multiplying by z_j/z_l moves the coefficient at n + e_j to n. So the quotient by 1 + Σ b_j z_j/z_l
//! is new\[n\] = old\[n\] − Σ b_j new\[n + e_j\], taken downwards.

use super::staircase::Level;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};

/// Up to this many additions an entry, a pass needs no multiplication.
const MOST_ADDITIONS: usize = 8;

/// The additions an entry for the b_j, if they are small enough to be added one by one.
pub(super) fn additions(b: &[i64]) -> Option<usize> {
    let total = |b: &[i64]| b.iter().fold(0u64, |sum, x| sum.saturating_add(x.unsigned_abs()));
    let (along, across) = b.split_at_checked(1)?;
    (total(along) <= 2 && total(across) <= MOST_ADDITIONS as u64).then(|| total(b) as usize)
}

/// Divides by 1 + Σ b_j z_j/z_l, for which [`additions`] has a value. `zeros` is as long as a row.
pub(super) fn divide_by_small(
    field: &LaneField,
    level: &Level,
    array: &mut [Word],
    b: &[i64],
    zeros: &[Word],
) {
    let mut terms = [(0, false); MOST_ADDITIONS];
    let mut count = 0;
    for (direction, &coefficient) in b[1..].iter().enumerate() {
        for _ in 0..coefficient.abs() {
            terms[count] = (direction, coefficient > 0);
            count += 1;
        }
    }
    let negative = b[0] > 0;
    macro_rules! by_count {
        ($($k:literal)*) => {
            match (count, b[0].abs()) {
                $(
                    ($k, 0) => on_lanes!(field, |l| small::<_, $k, 0>(l, level, array, &terms, negative, zeros)),
                    ($k, 1) => on_lanes!(field, |l| small::<_, $k, 1>(l, level, array, &terms, negative, zeros)),
                    ($k, 2) => on_lanes!(field, |l| small::<_, $k, 2>(l, level, array, &terms, negative, zeros)),
                )*
                _ => unreachable!("the coefficients are small"),
            }
        };
    }
    by_count!(0 1 2 3 4 5 6 7 8);
}

/// `ACROSS` terms come from other rows, and the row's own next entry comes `ALONG` times.
#[inline(always)]
fn small<L: Lanes, const ACROSS: usize, const ALONG: usize>(
    l: L,
    level: &Level,
    array: &mut [Word],
    terms: &[(usize, bool)],
    negative: bool,
    zeros: &[Word],
) {
    let along = l.sign(negative);
    let mut signs = [along; ACROSS];
    for k in 0..ACROSS {
        signs[k] = l.sign(terms[k].1);
    }
    for row in (0..level.rows()).rev() {
        let range = level.row(row);
        let (before, later) = array.split_at_mut(range.end);
        let [own @ .., last] = &mut before[range.start..] else { continue };
        let n = own.len();
        let mut others = [&zeros[..n]; ACROSS];
        for k in 0..ACROSS {
            let other = match level.above(row, terms[k].0) {
                Some(start) => &later[start - range.end..],
                None => zeros,
            };
            others[k] = &other[..n];
        }
        let mut next = l.load(*last);
        for i in (0..n).rev() {
            let mut x = l.load(own[i]);
            for k in 0..ACROSS {
                x = l.add_signed(x, l.load(others[k][i]), signs[k]);
            }
            for _ in 0..ALONG {
                x = l.add_signed(x, next, along);
            }
            own[i] = l.store(x);
            next = x;
        }
    }
}

/// Adds Σ_j `b[j]` times the row one step up in the j-th direction across the rows.
#[inline(always)]
fn add_rows_above<L: Lanes>(l: L, level: &Level, array: &mut [Word], row: usize, b: &[Word]) {
    let range = level.row(row);
    let (before, later) = array.split_at_mut(range.end);
    let [own @ .., _] = &mut before[range.start..] else { return };
    for (direction, &coefficient) in b.iter().enumerate() {
        let coefficient = l.load(coefficient);
        if let (false, Some(start)) = (l.is_zero(coefficient), level.above(row, direction)) {
            for (x, &y) in own.iter_mut().zip(&later[start - range.end..]) {
                *x = l.store(l.mul_add(y, coefficient, l.load(*x)));
            }
        }
    }
}

/// Divides by 1 − Σ b_j z_j/z_l, for any b_j.
pub(super) fn divide(field: &LaneField, level: &Level, array: &mut [Word], b: &[Word]) {
    on_lanes!(field, |l| {
        let along = l.load(b[0]);
        for row in (0..level.rows()).rev() {
            add_rows_above(l, level, array, row, &b[1..]);
            if !l.is_zero(along) {
                let mut next = l.load(Word::ZERO);
                for x in array[level.row(row)].iter_mut().rev() {
                    next = l.add(l.mul(next, along), l.load(*x));
                    *x = l.store(next);
                }
            }
        }
    });
}

/// Multiplies by `form[0]` + Σ_j `form[j]` z_{l+j}/z_l. Going upwards, it reads only old entries.
pub(super) fn multiply(field: &LaneField, level: &Level, array: &mut [Word], form: &[Word]) {
    on_lanes!(field, |l| {
        let (own, along) = (l.load(form[0]), l.load(form.get(1).copied().unwrap_or_default()));
        for row in 0..level.rows() {
            let mut next = Word::ZERO;
            for x in array[level.row(row)].iter_mut().rev() {
                let old = *x;
                *x = l.store(l.mul_add(next, along, l.mul(l.load(old), own)));
                next = old;
            }
            add_rows_above(l, level, array, row, form.get(2..).unwrap_or_default());
        }
    });
}

/// Multiplies each entry by `powers[k]`, where k is its distance from the end of its row.
pub(super) fn rescale(field: &LaneField, level: &Level, array: &mut [Word], powers: &[Word]) {
    on_lanes!(field, |l| {
        for row in 0..level.rows() {
            for (x, &power) in array[level.row(row)].iter_mut().rev().zip(powers) {
                *x = l.store(l.mul(l.load(*x), l.load(power)));
            }
        }
    });
}
