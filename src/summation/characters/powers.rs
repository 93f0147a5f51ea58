//! e^(2πixy) for a list of angles y and any integer x, as the product of two entries of tables.

use num_bigint::BigInt;
use num_traits::One;

use super::arithmetic::{Arithmetic, Complex, RealArithmetic, number_bytes, product_price};
use crate::error::Result;
use crate::exact::decimal::complex_product;
use crate::progress::{Cost, Progress};
use crate::summation::circle::Circle;

/// The tables are made with this many more places. The error of e^(2πixy) grows in proportion to x,
/// which is below 2⁴⁶, and starts below 2²⁰ in the last place.
pub(super) const TABLE_GUARD: u64 = 72;

pub(super) struct PowerTables<A: RealArithmetic> {
    pub arithmetic: A,
    /// `tables[0][k]` is for x = k, and `tables[1][k]` for x = k·2^`digit_bits`.
    tables: [Vec<Vec<[A::Number; 2]>>; 2],
    digit_bits: u32,
}

/// The bits of the lower digit, and the lengths of the tables, for |x| ≤ `reach`.
fn table_lengths(reach: u64) -> (u32, [u64; 2]) {
    let digit_bits = reach.max(1).ilog2().div_ceil(2);
    (digit_bits, [1 << digit_bits, (reach >> digit_bits) + 1])
}

pub(super) fn tables_cost(places: u64, angles: usize, reach: u64) -> Cost {
    let (working, entries) =
        (places + TABLE_GUARD, table_lengths(reach).1.iter().sum::<u64>() as f64);
    let products = 1.5 * Circle::products(working) + 6.0 * entries;
    Cost {
        work: angles as f64 * products * product_price(working),
        bytes: entries * (64.0 + 2.0 * angles as f64 * number_bytes(places)),
    }
}

impl<A: RealArithmetic> PowerTables<A> {
    /// For |x| ≤ `reach`. The `angles` have [`TABLE_GUARD`] more places than the arithmetic.
    pub fn new(
        arithmetic: A,
        angles: impl Iterator<Item = BigInt>,
        reach: u64,
        progress: &Progress,
    ) -> Result<Self> {
        let (places, (digit_bits, lengths)) =
            (arithmetic.places() + TABLE_GUARD, table_lengths(reach));
        let circle = Circle::new(places);
        let mut tables = lengths.map(|length| vec![Vec::new(); length as usize]);
        for angle in angles {
            let mut base = circle.at(&angle, progress)?;
            for table in &mut tables {
                let mut power = [BigInt::one() << places, BigInt::ZERO];
                for entries in table {
                    progress.check()?;
                    entries.push(power.each_ref().map(|part| arithmetic.round(part, places)));
                    power = complex_product(&power, &base, places);
                }
                base = power;
            }
        }
        Ok(Self { arithmetic, tables, digit_bits })
    }

    /// The two lists whose products are e^(2πi|x|y).
    #[inline]
    pub fn digits(&self, x: i64) -> [&[[A::Number; 2]]; 2] {
        let x = x.unsigned_abs() as usize;
        [&self.tables[0][x & ((1 << self.digit_bits) - 1)], &self.tables[1][x >> self.digit_bits]]
    }

    /// It is within 8 in the last place.
    #[inline]
    pub fn exponential(&self, x: i64, angle: usize) -> [A::Number; 2] {
        let [low, high] = self.digits(x);
        let [cosine, sine] = Complex(self.arithmetic).mul(&low[angle], &high[angle]);
        [cosine, if x < 0 { self.arithmetic.neg(&sine) } else { sine }]
    }
}
