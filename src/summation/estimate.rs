//! What a walk will take, from random paths down its tree (Knuth's estimator).

use super::layout::Layout;
use super::plan::GUARD;
use super::summand::{FARTHEST, Summand};
use super::tiers::Tier;

/// Seconds of one core. The same sum always gets the same estimate.
pub(super) fn work(summand: &Summand, vector: Option<&(Layout, [Tier; 7])>, cutoff: f64) -> f64 {
    let (rank, forms) = (summand.rank(), summand.heights.len());
    let price = |size: f64, starts_line: bool| {
        let big = big_term(summand, cutoff - size + GUARD as f64);
        let Some((layout, tiers)) = vector else { return big };
        let tier = tiers.iter().find(|tier| size >= tier.size);
        let line = if starts_line { (12.0 + 0.2 * forms as f64) * 1e-9 } else { 0.0 };
        line + tier.map_or(big, |tier| vector_term(layout, tier.limbs as f64))
    };
    // F has degree S, so the cube of the labels up to 2^(cutoff/S) is inside the cutoff.
    let cube = cutoff / summand.degree() * rank as f64;
    if cube > 55.0 {
        return cube.exp2() * price(cutoff, true);
    }
    let paths = (400_000 / (rank * forms)).clamp(8, 64 * rank.min(4));
    let mut total = 0.0;
    for path in 0..paths {
        let (mut values, mut weight, mut shift) = (summand.heights.clone(), 1.0, 0.0);
        for level in 0..rank {
            let reach = summand.reach(&values, level, cutoff);
            if reach >= FARTHEST {
                return cube.exp2().max(FARTHEST as f64) * 1e3 * price(cutoff, true);
            }
            // Small labels have the larger subtrees, so the label's logarithm is taken uniform.
            let span = (reach as f64 + 1.0).ln();
            let label = (uniform(path, level) * span).exp().floor().min(reach as f64);
            weight *= span / label.recip().ln_1p();
            shift = label - 1.0;
            summand.advance(&mut values, level, shift);
        }
        total += weight * price(summand.size(&values).min(cutoff), shift == 0.0);
    }
    let walked = rank - if vector.is_some() { 2 } else { 0 };
    let is_halved = (0..walked).any(|level| summand.mirror[level] < level);
    total / paths as f64 * if is_halved { 0.55 } else { 1.0 }
}

/// An evenly spread sequence in [0, 1) for each level, with no two levels in step.
fn uniform(path: usize, level: usize) -> f64 {
    ((path as f64 + 0.5) * (level as f64 + 1.5).cbrt().exp()).fract()
}

fn vector_term(layout: &Layout, limbs: f64) -> f64 {
    let products = f64::from(layout.power.ilog2() + layout.power.count_ones());
    let factors = layout.moving_factors() as f64 * (0.04 + 0.03 * limbs * limbs);
    (0.6 + factors + 0.12 * products * limbs.powi(3)) * 1e-9
}

fn big_term(summand: &Summand, bits: f64) -> f64 {
    let forms = summand.heights.len() as f64;
    let classes = summand.exponents.chunk_by(|a, b| a == b).map(|class| class[0]);
    let products: u32 = classes.map(|s| s.ilog2() + s.count_ones()).sum();
    let division = bits / 64.0 * (forms / 8.0 + 6.0);
    (300.0 + 4.0 * forms + 0.005 * forms * forms + division) * 1e-9
        + f64::from(products) * multiplication(bits)
}

/// Seconds for one product of two numbers of this length.
pub(crate) fn multiplication(bits: f64) -> f64 {
    let words = bits / 64.0;
    (50.0 + (words * words).min(5.0 * words.powf(1.58))) * 1e-9
}
