//! How closely each term, and each character in it, is needed.

use super::class::ConjugacyClass;
use crate::summation::tail::MARGIN;

/// The error that each term Π χ / F may have.
#[derive(Clone, Copy)]
pub(super) struct Tolerance {
    /// An integer.
    pub log2: f64,
    /// F = dim^`exponent`.
    pub exponent: u32,
}

/// What one term needs.
pub(super) struct Demand {
    /// log₂ of the term's bound over the tolerance. If that is not positive, the term is left out.
    pub bits: f64,
    /// The precision of each character, relative to its own bound.
    pub character_bits: f64,
    pub log2_highest: f64,
    log2_dimension: f64,
}

impl Tolerance {
    /// A term has at most `exponent` + 2 characters. With this many more bits in each, their errors
    /// add up to about an eighth of the tolerance.
    fn spare_bits(self) -> f64 {
        3.0 + f64::from(self.exponent + 2).log2()
    }

    /// For a weight of this size, on which the greatest coroot is `highest`.
    pub fn demand(self, classes: &[ConjugacyClass], highest: f64, size: f64) -> Demand {
        let (log2_highest, log2_dimension) = (highest.log2(), size / f64::from(self.exponent));
        let mut demand = Demand { bits: 0.0, character_bits: 0.0, log2_highest, log2_dimension };
        let bounds = classes.iter().map(|class| f64::from(class.count) * demand.bound(class));
        demand.bits = bounds.sum::<f64>() - size - self.log2 + MARGIN;
        demand.character_bits = demand.bits + self.spare_bits();
        demand
    }

    /// No character is needed to within less than 2 to this power, up to that dimension. The other
    /// characters of a term are at most dim each, which leaves dim^(2g−1) of F.
    pub fn finest(self, genus: u32, log2_dimension: f64) -> f64 {
        self.log2 - self.spare_bits() - 1.0 - if genus == 0 { log2_dimension } else { 0.0 }
    }
}

impl Demand {
    /// log₂ of the bound on |χ|.
    pub fn bound(&self, class: &ConjugacyClass) -> f64 {
        self.log2_dimension.min(class.log2_bound + class.order() * self.log2_highest)
    }
}
