//! What a walk will take, by Chen's stratified sampling of its tree.
//!
//! Weights of about one size have subtrees of about one size. So at each level one weight is drawn
//! to stand for all in its band of sizes, and only its children are looked at.

use super::layout::PlaneLayout;
use super::summand::{FARTHEST, Summand};
use super::tiers::{GUARD, Tier};

#[derive(Clone, Default)]
struct Band {
    /// The forms' values on the weight that was drawn.
    values: Vec<f64>,
    /// How many weights it stands for.
    count: f64,
}

/// Seconds of one core. The same sum always gets the same estimate.
pub(super) fn work(
    summand: &Summand,
    vector: Option<&(PlaneLayout, [Tier; 7])>,
    cutoff: f64,
) -> f64 {
    let (rank, forms) = (summand.rank(), summand.heights.len());
    let price = |size: f64| {
        let big = || big_term(summand, cutoff - size + GUARD as f64);
        let Some((layout, tiers)) = vector else { return big() };
        let tier = tiers.iter().find(|tier| size >= tier.size);
        tier.map_or_else(big, |tier| vector_term(layout, tier.limbs as f64))
    };
    // F has degree S, so the cube of the labels up to 2^(cutoff/S) is inside the cutoff.
    let cube = cutoff / summand.degree() * rank as f64;
    if !cube.is_finite() {
        return f64::INFINITY;
    } else if cube > 55.0 {
        return cube.exp2() * price(cutoff);
    }
    let mut work = 0.0;
    let Some(lines) = survey(summand, cutoff, |_, size, count| work += count * price(size)) else {
        return f64::INFINITY;
    };
    let (walked, line) = match vector {
        Some(_) => (rank - 2, (15.0 + 0.3 * forms as f64) * 1e-9),
        None => (rank, 1e-8 * forms as f64),
    };
    (work + lines * line) * summand.walked_share(walked)
}

/// Calls `sample` with the forms' values on a weight, its size, and the number of weights that it
/// stands for. Returns the number of lines, or `None` if a label runs out of range.
pub(super) fn survey(
    summand: &Summand,
    cutoff: f64,
    mut sample: impl FnMut(&[f64], f64, f64),
) -> Option<f64> {
    let (rank, band_count) = (summand.rank(), (8 * summand.rank()).min(40));
    let mut bands = vec![Band { values: summand.heights.clone(), count: 1.0 }];
    let (mut lines, mut chance) = (0.0, 0.0);
    for level in 0..rank {
        lines = bands.iter().map(|band| band.count).sum();
        let parents = std::mem::replace(&mut bands, vec![Band::default(); band_count]);
        for Band { mut values, count } in parents.into_iter().filter(|band| band.count > 0.0) {
            // Large labels are taken in blocks, each by its middle.
            let mut label = 1.0_f64;
            while label < FARTHEST as f64 {
                let block = (label / 6.0).floor().max(1.0);
                summand.advance(&mut values, level, (block - 1.0) / 2.0);
                let size = summand.size(&values);
                if size > cutoff {
                    break;
                } else if level + 1 == rank {
                    sample(&values, size, count * block);
                } else {
                    let band = &mut bands[(size / cutoff * (band_count - 1) as f64) as usize];
                    band.count += count * block;
                    // Multiples of the golden ratio serve as evenly spread random numbers.
                    chance = (chance + 0.618_033_988_749_895_f64).fract();
                    if chance * band.count <= count * block {
                        band.values.clone_from(&values);
                    }
                }
                summand.advance(&mut values, level, (block + 1.0) / 2.0);
                label += block;
            }
            if label >= FARTHEST as f64 {
                return None;
            }
        }
    }
    Some(lines)
}

fn vector_term(layout: &PlaneLayout, limbs: f64) -> f64 {
    let products = f64::from(layout.power.ilog2() + layout.power.count_ones());
    let factors = layout.moving_factors() as f64 * (0.06 + 0.04 * limbs * limbs);
    (0.9 + factors + 0.18 * products * limbs.powi(3)) * 1e-9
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
