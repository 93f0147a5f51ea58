//! What a way of working out one class's characters has to provide.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::error::Result;
use crate::exact::decimal::complex_product;
use crate::progress::{Cost, Progress};

/// `parts`·2^`exponent`.
pub(super) struct ComplexFloat {
    pub parts: [BigInt; 2],
    pub exponent: i64,
}

/// A formula gives Δ·χ times i^`quarter_turns` · `integer` · (2π)^`turns`.
pub(super) struct Normalisation {
    pub quarter_turns: usize,
    pub integer: BigInt,
    pub turns: u64,
}

/// From the values of the positive coroots on a weight to the formula's value.
pub(super) type CharacterValues<'a> = Box<dyn FnMut(&[f64]) -> Result<ComplexFloat> + 'a>;

/// A formula with its tables in one arithmetic, which the threads share.
pub(super) trait Tabulated: Send + Sync {
    fn values<'a>(&'a self, progress: &'a Progress) -> CharacterValues<'a>;
}

pub(super) trait CharacterFormula: Send + Sync {
    fn normalisation(&self) -> Normalisation;

    /// With this many places the value is wrong by at most 2^c·Hᵈ. This gives c and d, or `None` if
    /// that arithmetic is of no use.
    fn error(&self, places: u64) -> Option<(f64, f64)>;

    /// The seconds that this many values take, and the cost of the tables.
    fn cost(&self, places: u64, count: f64) -> (f64, Cost);

    fn tabulate(self: Arc<Self>, places: u64, progress: &Progress) -> Result<Box<dyn Tabulated>>;
}

impl ComplexFloat {
    /// The product, wrong by a part in 2^(`bits` − 2) at most.
    pub fn times(&self, other: &Self, bits: u64) -> Self {
        let parts = complex_product(&self.parts, &other.parts, 0);
        let dropped = parts[0].bits().max(parts[1].bits()).saturating_sub(bits);
        let exponent = self.exponent + other.exponent + dropped as i64;
        Self { parts: parts.map(|part| part >> dropped), exponent }
    }
}
