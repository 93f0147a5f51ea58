//! One walk over the weights: how far it goes, in what precision, in which units.

use super::cut::Cut;
use super::estimate;
use super::lanes::LANES;
use super::layout::PlaneLayout;
use super::summand::{FARTHEST, Summand};
use super::tail::Tail;
use super::tiers::{GUARD, Tier, tiers};
use crate::error::{Error, Result};
use crate::progress::Cost;

/// A small integer on each term, which depends on the weight's class modulo the number of `factors`.
#[derive(Debug)]
pub(super) struct Twist {
    /// The class is their product with the shifts.
    pub coefficients: Vec<usize>,
    /// Each is 0, ±1 or ±2, so that no product with it is rounded. Dual weights have the same.
    pub factors: Vec<i32>,
}

impl Twist {
    pub fn class(&self, shifts: &[u64]) -> usize {
        let products = self.coefficients.iter().zip(shifts).map(|(&c, shift)| c as u64 * shift);
        (products.sum::<u64>() % self.factors.len() as u64) as usize
    }
}

/// The enclosure has the width 2^−`bits`. Half of it is for the tail. A quarter on either side is
/// for rounding, in equal shares for the seven tiers and the fixed-point sums.
pub(super) struct WalkPlan {
    summand: Summand,
    /// Only for a summand without congruences.
    pub twist: Option<Twist>,
    pub bits: u64,
    /// Every term that is left out is found to have a greater size. It lies half a bit past what the
    /// tail needs, which is far more than a size can be wrong by.
    pub cutoff: f64,
    /// `None` if all terms are big integers.
    pub vector: Option<(PlaneLayout, [Tier; 7])>,
    pub cut: Cut,
    work: f64,
    pub is_in_range: bool,
}

impl WalkPlan {
    pub fn new(summand: Summand, tail: &Tail, bits: u64) -> Self {
        Self::with_kernel(summand, tail, bits, true)
    }

    pub fn in_big_integers(summand: Summand, tail: &Tail, bits: u64) -> Self {
        Self::with_kernel(summand, tail, bits, false)
    }

    fn with_kernel(summand: Summand, tail: &Tail, bits: u64, may_use_vectors: bool) -> Self {
        let share = |halvings: u64| (bits + halvings) as f64;
        let cutoff = tail.cutoff(share(1)).max(share(0)).ceil() + 0.5;
        let reach = |level| summand.reach(&summand.heights, level, cutoff + 1.0);
        // The last label goes farthest as a rule, and one look spares a hopeless job the others.
        let is_in_range = (0..summand.rank()).rev().all(|level| reach(level) < FARTHEST);
        let layout = (is_in_range && may_use_vectors).then(|| PlaneLayout::new(&summand, cutoff));
        let vector = layout.flatten().map(|layout| {
            let tiers = tiers(&layout, tail, cutoff, share(5));
            (layout, tiers)
        });
        let work = estimate::work(&summand, vector.as_ref(), cutoff);
        let steps = |level: usize| match summand.rank() - level {
            _ if !is_in_range => 0,
            1 if vector.is_some() => 0,
            // A stride across the lanes repeats the visit to every plane, so it is a last resort.
            2 if vector.is_some() => {
                reach(level) / (LANES as u64).pow(summand.rank().min(4) as u32)
            }
            _ => reach(level),
        };
        let cut = Cut::new(&(0..summand.rank()).map(steps).collect::<Vec<_>>(), work);
        Self { summand, twist: None, bits, cutoff, vector, cut, work, is_in_range }
    }

    pub fn require_range(&self) -> Result<()> {
        let message = "the sum would need labels past 10^13; ask for fewer digits";
        if self.is_in_range { Ok(()) } else { Err(Error::Limit(message.into())) }
    }

    /// In the order in which the walk keeps the forms' values.
    pub fn summand(&self) -> &Summand {
        self.vector.as_ref().map_or(&self.summand, |(layout, _)| &layout.summand)
    }

    /// The binary places of the fixed-point sums.
    pub fn places(&self) -> u64 {
        self.cutoff as u64 + GUARD
    }

    pub fn cost(&self) -> Cost {
        let numbers = 2.0 * self.cutoff.min(1e18) * rayon::current_num_threads() as f64;
        Cost { work: self.work, bytes: 5e6 + numbers + 40.0 * self.cut.units() as f64 }
    }

    /// It fixes all that decides which weights a unit holds and what its words mean.
    pub fn name(&self) -> String {
        let twist = self.twist.as_ref().map(|twist| format!(" {twist:?}")).unwrap_or_default();
        let description =
            format!("{:?} {:?} {}{twist}", self.summand, self.cut, self.vector.is_some());
        let checksum = crate::progress::fingerprint(&description);
        format!("summation to {} bits, size {}, {checksum}", self.bits, self.cutoff)
    }
}
