//! A second way to a value, for checks: from the product of its series with that of ζ(2).
//!
//! The new index falls between two of the old ones, or equals one. The integrals that give the digits
//! know nothing of this relation.

use super::MultipleZeta;
use crate::error::Result;
use crate::exact::decimal::{Disc, Enclosure, first_decided, precisions};
use crate::exact::pi;
use crate::progress::{Cost, Progress};

/// Past this depth even the estimate would take long.
const DEEPEST: u32 = 50;

impl MultipleZeta {
    /// The values that add up to ζ(2) times this one.
    fn times_zeta_2(&self) -> impl Iterator<Item = Self> {
        (0..=2 * self.arguments.len()).map(|place| {
            let mut arguments = self.arguments.clone();
            match place % 2 {
                0 => arguments.insert(place / 2, (2, false)),
                _ => arguments[place / 2].0 += 2,
            }
            Self { arguments }
        })
    }

    /// The same as [`decimal`](Self::decimal).
    pub fn by_stuffle(&self, digits: u32, progress: &Progress) -> Result<String> {
        first_decided(digits, 2, |bits| {
            let terms = self.times_zeta_2().map(|term| term.disc(bits)?.run(progress));
            let (terms, working) = (terms.collect::<Result<Vec<_>>>()?, bits + 64);
            let sum = Disc::sum(&terms, working).times(&Enclosure::integer(6).into(), working);
            Ok(sum.times_power(&pi::enclosure(working), -2, working).scientific(0, digits))
        })
    }

    /// `None` if that way is closed.
    pub fn stuffle_cost(&self, digits: u32) -> Option<Cost> {
        let bits = precisions(digits, 2).next().filter(|_| self.depth() <= DEEPEST)?;
        self.times_zeta_2().map(|term| Some(term.disc(bits).ok()?.cost)).sum()
    }
}
