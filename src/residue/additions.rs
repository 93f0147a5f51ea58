//! The inner loops for forms with small integer coefficients, which need additions only.
//!
//! Multiplying by z_j/z_l moves the coefficient at n + e_j to n. So the quotient by 1 + Σ b_j z_j/z_l
//! is new\[n\] = old\[n\] − Σ b_j new\[n + e_j\], taken downwards.

use super::schedule::Schedule;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};

/// The most terms from other rows that one sweep along a row takes.
const AT_ONCE: usize = 4;

/// 1 + Σ b_j z_j/z_l, with each term across the rows written |b_j| times.
pub(super) struct SmallForm {
    along: i64,
    /// The directions with b_j < 0, and those with b_j > 0, rising.
    negative: Vec<usize>,
    positive: Vec<usize>,
}

impl SmallForm {
    /// `None` where products are quicker than so many additions.
    pub fn new(b: &[i64]) -> Option<Self> {
        let (&along, across) = b.split_first()?;
        if along.unsigned_abs() > 2 || across.iter().any(|x| x.unsigned_abs() > 4) {
            return None;
        }
        let directions = |sign: i64| {
            let times = |(j, &x): (usize, &i64)| std::iter::repeat_n(j, (sign * x).max(0) as usize);
            across.iter().enumerate().flat_map(times).collect()
        };
        Some(Self { along, negative: directions(-1), positive: directions(1) })
    }

    pub fn additions(&self) -> usize {
        self.along.unsigned_abs() as usize + self.negative.len() + self.positive.len()
    }

    /// The terms that rows with so many open directions have.
    fn within(&self, open: usize) -> [&[usize]; 2] {
        [&self.negative, &self.positive]
            .map(|all| &all[..all.iter().filter(|&&j| j < open).count()])
    }
}

pub(super) fn divide(field: &LaneField, schedule: &Schedule, array: &mut [Word], form: &SmallForm) {
    for (open, links) in schedule.groups() {
        divide_rows(field, array, (links, open + 2), form.within(open), form.along);
    }
}

fn divide_rows(
    field: &LaneField,
    array: &mut [Word],
    (links, stride): (&[u32], usize),
    [plus, minus]: [&[usize]; 2],
    along: i64,
) {
    if plus.len() + minus.len() > AT_ONCE {
        let (first_plus, plus) = plus.split_at(plus.len().min(AT_ONCE));
        let (first_minus, minus) = minus.split_at(AT_ONCE - first_plus.len());
        for row in links.chunks_exact(stride) {
            divide_rows(field, array, (row, stride), [first_plus, first_minus], 0);
            divide_rows(field, array, (row, stride), [plus, minus], along);
        }
        return;
    }
    macro_rules! by_counts {
        ($($p:literal $m:literal),*) => {
            match (plus.len(), minus.len()) {
                $(($p, $m) => by_counts!($p $m: 0 1 -1 2 -2),)*
                _ => unreachable!("there are few terms"),
            }
        };
        ($p:literal $m:literal: $($along:literal)*) => {
            match along {
                $($along => on_lanes!(field, |l| {
                    sweep::<_, $p, $m, $along>(l, array, (links, stride), [plus, minus])
                }),)*
                _ => unreachable!("the coefficients are small"),
            }
        };
    }
    if along != 0 || plus.len() + minus.len() > 0 {
        by_counts!(0 0, 1 0, 0 1, 2 0, 1 1, 0 2, 3 0, 2 1, 1 2, 0 3, 4 0, 3 1, 2 2, 1 3, 0 4);
    }
}

/// Adds `PLUS` other rows to each row, and subtracts `MINUS` others and `ALONG` times its own next entry.
#[inline(always)]
fn sweep<L: Lanes, const PLUS: usize, const MINUS: usize, const ALONG: i8>(
    l: L,
    array: &mut [Word],
    (links, stride): (&[u32], usize),
    [plus, minus]: [&[usize]; 2],
) {
    // The places of the links within a row. Clamping them shows the compiler that they are inside.
    let place = |direction: usize| (direction + 2).min(stride - 1);
    let plus: [usize; PLUS] = std::array::from_fn(|k| place(plus[k]));
    let minus: [usize; MINUS] = std::array::from_fn(|k| place(minus[k]));
    let mut links = links;
    while let Some((row, rest)) = links.split_at_checked(stride) {
        links = rest;
        let (start, n) = (row[0] as usize, row[1] as usize);
        let (own, later) = array[start..].split_at_mut(n + 1);
        let above = |place: usize| &later[row[place] as usize..row[place] as usize + n];
        let (mut added, mut subtracted) = ([&later[..0]; PLUS], [&later[..0]; MINUS]);
        for k in 0..PLUS {
            added[k] = above(plus[k]);
        }
        for k in 0..MINUS {
            subtracted[k] = above(minus[k]);
        }
        let mut next = l.load(own[n]);
        for i in (0..n).rev() {
            let mut x = l.load(own[i]);
            for other in added {
                x = l.add(x, l.load(other[i]));
            }
            for other in subtracted {
                x = l.sub(x, l.load(other[i]));
            }
            for _ in 0..ALONG.abs() {
                x = if ALONG < 0 { l.add(x, next) } else { l.sub(x, next) };
            }
            own[i] = l.store(x);
            next = x;
        }
    }
}

/// Multiplies by the form, where only the last `band` entries of each row are not zero. Going
/// upwards, it reads only old entries.
pub(super) fn multiply(
    field: &LaneField,
    schedule: &Schedule,
    array: &mut [Word],
    (form, band): (&SmallForm, usize),
) {
    on_lanes!(field, |l| {
        for (open, links) in schedule.groups().rev() {
            let [minus, plus] = form.within(open);
            for row in links.rchunks_exact(open + 2) {
                let (start, n) = (row[0] as usize, row[1] as usize);
                let (own, later) = array[start..].split_at_mut(n + 1);
                for i in n.saturating_sub(band)..n {
                    let (mut x, next) = (l.load(own[i]), l.load(own[i + 1]));
                    for _ in 0..form.along.abs() {
                        x = if form.along > 0 { l.add(x, next) } else { l.sub(x, next) };
                    }
                    for &j in plus {
                        x = l.add(x, l.load(later[row[2 + j] as usize + i]));
                    }
                    for &j in minus {
                        x = l.sub(x, l.load(later[row[2 + j] as usize + i]));
                    }
                    own[i] = l.store(x);
                }
            }
        }
    });
}
