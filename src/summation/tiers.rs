//! How many doubles a term needs. The smaller it is, the fewer of its bits matter.

use super::expansion::looseness;
use super::layout::PlaneLayout;
use super::tail::Tail;

/// Fixed-point sums keep this many bits below the last term. No job makes 2⁹⁰ roundings.
pub(super) const GUARD: u64 = 100;

/// The lengths of the expansions. Terms too large for the last are worked out in big integers.
pub(super) const LIMBS: [usize; 7] = [1, 2, 3, 4, 5, 6, 8];

#[derive(Clone, Copy, Debug)]
pub(super) struct Tier {
    pub limbs: usize,
    /// It serves for the terms of this size or more.
    pub size: f64,
    /// The kernel's scaled product is at least this only on such terms.
    pub product: f64,
    /// How many terms a lane adds up before it passes their sum on to big integers.
    pub batch: u32,
}

/// The tiers of [`LIMBS`], such that the rounding errors of each add up to at most 2^−`bits`.
pub(super) fn tiers(layout: &PlaneLayout, tail: &Tail, cutoff: f64, bits: f64) -> [Tier; 7] {
    LIMBS.map(|limbs| {
        let batch = 1 << (7 + 18 / (limbs + 1));
        // Plain doubles take the factors that move unpacked.
        let unpacked = if limbs == 1 { layout.moving_factors() } else { 0 };
        let term = looseness(layout.packs + unpacked, layout.power, limbs);
        let sum = term + (limbs + 1) as f64 * f64::from(batch);
        let error = |looseness: f64, limbs| (looseness * f64::EPSILON / 2.0).powi(limbs as i32);
        // The factor 1.1 covers what the looseness leaves out, which is of higher order in u.
        let relative = 1.1 * (error(term, limbs) + error(sum, limbs + 1));
        // Terms more than 2⁶⁰⁰ times the last one might overflow.
        let size = tail.cutoff(bits + relative.log2()).max(cutoff - 600.0);
        Tier { limbs, size, product: product_at(layout, size), batch }
    })
}

/// A scaled product that the kernel finds only on terms of at least this size.
pub(super) fn product_at(layout: &PlaneLayout, size: f64) -> f64 {
    let heights: f64 = layout.summand.heights.iter().map(|height| height.log2()).sum();
    (heights + size / f64::from(layout.power) - f64::from(layout.scale) + 1e-6).exp2()
}
