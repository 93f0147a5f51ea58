//! The Bernoulli weights at every value of every coordinate, made when they are first wanted.
//!
//! With t = x/q, the weight of degree n is kept times qⁿ. A product of weights then has the factor
//! q^S, and nothing is divided by q, so that points with different denominators share the primes.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use num_bigint::BigInt;
use num_integer::Integer;

use super::sumset::{Coordinate, Extension};
use crate::error::Result;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};
use crate::progress::Progress;

/// So many values go through Horner's rule side by side, to keep the multipliers busy.
const ABREAST: usize = 64;

/// −qⁿ·B_n(x/q)/n! for one coordinate, by the place of x and then by n.
pub(super) struct WeightTable {
    /// The first n. Lower ones meet no term.
    pub lowest: usize,
    length: usize,
    words: Vec<Word>,
}

impl WeightTable {
    #[inline(always)]
    pub fn at(&self, place: usize) -> &[Word] {
        &self.words[place * self.length..][..self.length]
    }

    /// Around 1/2, B_n has only powers of one parity: qⁿ·B_n(x/q) = Σ C(n, k)·B_k(1/2)·qᵏ·yⁿ⁻ᵏ over
    /// even k, with y = x − q/2. `middle` holds −qᵏ·B_k(1/2)/k!.
    fn new(
        ys: &[Word],
        degrees: RangeInclusive<usize>,
        middle: &[Word],
        field: &LaneField,
        progress: &Progress,
    ) -> Result<Self> {
        let (lowest, length) = (*degrees.start(), degrees.clone().count());
        let mut words = vec![Word::ZERO; ys.len() * length];
        for (ys, words) in ys.chunks(ABREAST).zip(words.chunks_mut(ABREAST * length.max(1))) {
            let squares: Vec<_> = ys.iter().map(|&y| field.mul(y, y)).collect();
            let mut sums = squares.clone();
            for n in degrees.clone() {
                progress.check()?;
                on_lanes!(field, |l| {
                    sums.fill(Word::ZERO);
                    for k in (0..=n).step_by(2) {
                        let next =
                            l.mul(l.load(middle[k]), l.load(field.inverse_factorials[n - k]));
                        for (sum, &square) in sums.iter_mut().zip(&squares) {
                            *sum = l.store(l.mul_add(square, l.load(*sum), next));
                        }
                    }
                    for (place, (&sum, &y)) in sums.iter().zip(ys).enumerate() {
                        words[place * length + n - lowest] =
                            if n.is_odd() { l.store(l.mul(l.load(sum), l.load(y))) } else { sum };
                    }
                });
            }
        }
        Ok(Self { lowest, length, words })
    }
}

struct AtPoint {
    /// 2x − q for each value of each coordinate.
    doubled: OnceLock<Vec<Vec<BigInt>>>,
    by_field: Vec<OnceLock<Result<Vec<WeightTable>>>>,
}

/// For one [`Extension`] and several values of the letters.
pub(crate) struct PointTables<'a> {
    /// A denominator, and the numerators of the letters over it.
    points: &'a [Vec<BigInt>],
    /// The n that each coordinate needs.
    degrees: Vec<RangeInclusive<usize>>,
    /// −B_k(1/2)/k! in each field.
    middles: &'a [Vec<Word>],
    tables: Vec<AtPoint>,
}

impl<'a> PointTables<'a> {
    /// What [`new`](Self::new) needs of each field.
    pub fn middles(field: &LaneField, degree: usize) -> Vec<Word> {
        // B_k(1/2) = (2¹⁻ᵏ − 1)·B_k.
        let (halves, two) = (field.powers(field.ratio(1, 2), degree), field.small(2));
        let middle =
            |(x, half)| field.mul(x, field.add(field.mul(half, two), field.negate(field.one)));
        field.weights(Word::ZERO, 0..=degree).into_iter().zip(halves).map(middle).collect()
    }

    /// `highest` bounds each d_l, and starts with the degree.
    pub fn new(points: &'a [Vec<BigInt>], highest: &[usize], middles: &'a [Vec<Word>]) -> Self {
        let mut degrees: Vec<_> = highest.iter().map(|&d| 0..=d.min(highest[0])).collect();
        degrees[0] = highest[0].saturating_sub(*highest.get(1).unwrap_or(&0))..=highest[0];
        let empty = |_| AtPoint {
            doubled: OnceLock::new(),
            by_field: middles.iter().map(|_| OnceLock::new()).collect(),
        };
        Self { points, degrees, middles, tables: points.iter().map(empty).collect() }
    }

    /// An integer coordinate counts as 0. Nothing here waits for the thread pool, so a thread that
    /// waits for a table is never the one that makes it.
    pub(super) fn at(
        &self,
        terms: &Extension,
        point: usize,
        (number, field): (usize, &LaneField),
        progress: &Progress,
    ) -> Result<&[WeightTable]> {
        let (letters, own) = (&self.points[point], &self.tables[point]);
        let make = || {
            let q = &terms.period * &letters[0];
            let doubled = |value: &Coordinate| {
                let x: BigInt = value.iter().zip(letters).map(|(x, y)| x * y).sum();
                (x.mod_floor(&q) << 1u8) - &q
            };
            let each = |values: &Vec<Coordinate>| values.iter().map(doubled).collect();
            let doubled = own.doubled.get_or_init(|| terms.coordinates.iter().map(each).collect());
            let powers = field.powers(field.integer(&q), *self.degrees[0].end());
            let middle: Vec<_> =
                self.middles[number].iter().zip(powers).map(|(&x, y)| field.mul(x, y)).collect();
            let half = field.ratio(1, 2);
            let table = |(values, degrees): (&Vec<BigInt>, &RangeInclusive<usize>)| {
                let ys: Vec<_> = values.iter().map(|x| field.mul(field.integer(x), half)).collect();
                WeightTable::new(&ys, degrees.clone(), &middle, field, progress)
            };
            doubled.iter().zip(&self.degrees).map(table).collect()
        };
        own.by_field[number].get_or_init(make).as_deref().map_err(Clone::clone)
    }
}
