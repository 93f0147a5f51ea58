//! Prime fields that hold the roots of unity of a given order.

use std::ops::Deref;

use crate::error::{Error, Result};
use crate::exact::modular::{PrimeField, is_prime, primitive_root};
use crate::progress::Progress;

/// Every prime lies between 2^`PRIME_BITS` and twice that.
pub(super) const PRIME_BITS: u32 = 61;

pub(super) struct CyclotomicField {
    field: PrimeField,
    /// The order of the root of unity ζ.
    pub order: u64,
    /// ζ^e is `low[e mod 2^split] · high[e / 2^split]`.
    low: Vec<u64>,
    high: Vec<u64>,
    split: u32,
}

/// The `count` largest primes in range that are 1 modulo `order`.
pub(super) fn primes(order: u64, count: usize, progress: &Progress) -> Result<Vec<u64>> {
    let multiples = (1 << PRIME_BITS) / order + 1..(2 << PRIME_BITS) / order;
    let found = multiples.rev().map(|m| m * order + 1).filter(|&p| is_prime(p));
    let found: Vec<u64> = found.take_while(|_| !progress.is_cancelled()).take(count).collect();
    progress.check()?;
    if found.len() < count {
        return Err(Error::Limit("the level is too high for word-sized fields; lower it".into()));
    }
    Ok(found)
}

impl CyclotomicField {
    pub fn new(prime: u64, order: u64) -> Self {
        let (field, split) = (PrimeField::new(prime), order.ilog2() / 2 + 1);
        let root = primitive_root(&field, order);
        let low = field.powers(root).take(1 << split).collect();
        let stride = field.pow(root, 1 << split);
        let high = field.powers(stride).take((order >> split) as usize + 1).collect();
        Self { field, order, low, high, split }
    }

    /// ζ^exponent, for an exponent up to the order.
    pub fn root(&self, exponent: u64) -> u64 {
        let (low, high) = (exponent & ((1 << self.split) - 1), exponent >> self.split);
        self.mul(self.low[low as usize], self.high[high as usize])
    }
}

impl Deref for CyclotomicField {
    type Target = PrimeField;
    fn deref(&self) -> &PrimeField {
        &self.field
    }
}
