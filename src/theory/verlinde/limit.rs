//! The volume as the leading coefficient of the Verlinde numbers.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Verlinde;
use crate::error::Result;
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, RootSystem};
use crate::progress::{Cost, Progress};

/// The Verlinde numbers at level kL with the weights kL·a, for the least L that makes these integral.
pub(crate) struct Limit {
    blocks: Verlinde,
    level: u32,
}

impl Limit {
    /// `None` if the markings' denominators are too large for a level.
    pub fn new(system: &RootSystem, genus: u32, markings: &[Vector]) -> Option<Self> {
        let labels = |marking: &Vector| {
            let values = system.write_point(&system.fold(marking, &[]).point, Coords::Alcove);
            values.into_iter().zip(&system.roots).map(|(x, a)| x * Rational::from(a.shortness))
        };
        let labels: Vec<_> = markings.iter().flat_map(labels).collect();
        let (labels, level) = Rational::over_one_denominator(&labels);
        let labels: Vec<u32> = labels.iter().map(BigInt::to_u32).collect::<Option<_>>()?;
        let weights: Vec<_> = labels.chunks(system.rank()).map(<[u32]>::to_vec).collect();
        let level = level.to_u32().filter(|&level| level < 1 << 20)?;
        Some(Self { blocks: Verlinde::new(system, genus, level, &weights).ok()?, level })
    }

    pub fn cost(&self) -> Cost {
        self.blocks.branches_cost()
    }

    /// The coefficient of (kL)^dimension for k ≡ 0, or `None` if the numbers grow faster than that.
    pub fn volume(&self, progress: &Progress) -> Result<Option<Rational>> {
        let (branches, dimension) = (self.blocks.branches(progress)?, self.blocks.dimension());
        Ok(match branches.leading(self.level) {
            Some((degree, leading)) if degree >= dimension => {
                (degree == dimension).then_some(leading)
            }
            _ => Some(Rational::zero()),
        })
    }
}
