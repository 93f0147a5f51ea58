//! Markings on the alcove's boundary that need no limit.
//!
//! A central element multiplies each character by a root of unity, so it may be added to any other
//! marking. And the signed sum over a marking's stabiliser starts with the product of the coroots
//! that it reflects, which cancels poles of the series.

use num_bigint::BigInt;

use super::Moduli;
use crate::error::Result;
use crate::exact::matrix::plus;
use crate::exact::{Rational, Vector};
use crate::theory::series::Series;
use crate::theory::volume::markings::Marking;

impl Moduli {
    /// The sum of those of `markings` that are central, and the others.
    pub(super) fn split(&self, markings: &[Marking]) -> (Vector, Vec<Vector>) {
        let (central, others): (Vec<_>, Vec<_>) =
            markings.iter().partition(|marking| marking.order == self.system.roots.len());
        let origin = vec![Rational::zero(); self.system.rank()];
        let centre = central.iter().fold(origin, |sum, marking| plus(&sum, &marking.folded));
        (centre, others.iter().map(|marking| marking.folded.clone()).collect())
    }

    /// The same surface with other markings.
    pub(super) fn with_markings(&self, markings: &[Vector]) -> Result<Self> {
        Ok(Self::new(&self.system, self.genus, markings, self.wanted, self.coords)?
            .times(self.scale.clone()))
    }

    /// The volume for a simple group where, without its central markings, the surface has
    /// 2g − 2 + s < 1. The inner `None` means that there is no volume.
    pub(super) fn unstable_volume(&self) -> Option<Option<Rational>> {
        let (centre, mut others) = self.split(&self.markings);
        match (self.genus, others.len()) {
            // The dimension is negative, and the Verlinde number is 1 for inverse classes, else 0.
            (0, ..=2) => {
                others.resize(2, vec![Rational::zero(); centre.len()]);
                let inverse: Vector = others[1].iter().map(|x| -x).collect();
                let class = |point: &[Rational]| self.system.fold(point, &[]).point;
                Some((class(&plus(&others[0], &centre)) != class(&inverse)).then(Rational::zero))
            }
            // The dimension is 0, and the Verlinde number counts the weights that the central element
            // fixes. There is only one if it permutes all vertices of the alcove in one cycle.
            (1, 0) => {
                let order = Rational::common_denominator(&centre);
                Some((order == BigInt::from(centre.len() + 1)).then(|| self.scale.clone()))
            }
            _ => None,
        }
    }

    /// The same volume with the central markings added to the first of the others, or to each other.
    /// They stay if the surface needs them.
    pub(super) fn absorbed(&self) -> Result<Self> {
        let (centre, mut others) = self.split(&self.markings);
        match &mut others[..] {
            [] if self.genus > 0 && !self.markings.is_empty() => others.push(centre),
            [first, later @ ..] if self.genus > 0 || later.len() >= 2 => {
                *first = plus(first, &centre)
            }
            _ => others = self.folded(),
        }
        self.with_markings(&others)
    }

    /// Whether [`lowered`](Self::lowered) applies: the series that it leaves converges absolutely.
    pub(super) fn can_be_lowered(&self) -> bool {
        self.genus >= 2 && self.markings.len() == 1 && self.order() > 0
    }

    /// For one marking a, the series with the exponent 2g − 2 on the roots that are integers on a,
    /// which is taken at a itself. These roots form a system with the heights ht(α), and the
    /// coefficient of τ^order at a + τd is Π α(d)/(ht(α) + 1) times that series.
    pub(super) fn lowered(mut self) -> Result<Self> {
        let (system, marking) = (&self.system, &mut self.markings[0]);
        let [values, slopes] = [&marking.folded, &marking.direction].map(|x| system.root_values(x));
        let integral = Vec::from_iter((0..values.len()).filter(|&k| values[k].is_integer()));
        let mut exponents = vec![self.exponent as i32; values.len()];
        for (&k, height) in integral.iter().zip(system.heights(&integral)) {
            self.factor *= &slopes[k] / Rational::from(height + 1);
            exponents[k] -= 1;
        }
        self.series = Series::of_group(system, &exponents, None, self.wanted)?
            .with_frame(system.frame(self.coords));
        marking.order = 0;
        Ok(self)
    }

    /// A sum for the same volume, with as few markings and as low an order in τ as can be. `None` if
    /// all markings are regular.
    pub fn simpler(&self) -> Result<Option<Self>> {
        let simplest = |own: Self| if own.can_be_lowered() { own.lowered() } else { Ok(own) };
        (self.order() > 0).then(|| simplest(self.absorbed()?)).transpose()
    }

    pub fn simplified(self) -> Result<Self> {
        Ok(self.simpler()?.unwrap_or(self))
    }
}
