//! Dividing and multiplying a level by any linear form, in place, as [`additions`](super::additions)
//! does for forms with small coefficients.

use super::staircase::Level;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};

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
