//! Sums taken term by term in doubles, with bounds on the tail and on the rounding.
//!
//! They are slow and give few digits, but share no code with either engine. The bounds are derived
//! in `docs/methods/checks.md`.

mod cone;
mod lattice;

use crate::error::Result;
use crate::exact::integer::{factorial, log2};
use crate::progress::{Cost, Progress};
pub(crate) use cone::Cone;
pub(crate) use lattice::Lattice;

/// Each sum stops after about this many products.
const PRODUCTS: f64 = 2e7;
pub(crate) const COST: Cost = Cost { work: 0.1, bytes: 0.0 };

/// The number lies within `error` of `sum`, both in units of 2^`log2_scale`.
pub(crate) struct Bounded {
    pub log2_scale: f64,
    pub sum: f64,
    pub error: f64,
}

/// A bound on Σ m⁻ʷ over the integers m > `last`, for w > 1 and `last` ≥ 0: the first term and the
/// integral of the rest.
fn power_tail(last: f64, w: f64) -> f64 {
    (last + 1.0).powf(-w) * (1.0 + (last + 1.0) / (w - 1.0))
}

/// Σ (m₁⋯m_depth)⁻ˢ over 0 < m₁ < … < m_depth, in units of the first term.
pub(crate) fn nested(depth: u32, exponent: u32, progress: &Progress) -> Result<Bounded> {
    let (depth, s) = (depth as usize, f64::from(exponent));
    let last =
        (PRODUCTS / depth as f64 / (2.0 + s.log2())).min(1e5).floor().max(2.0 * depth as f64);
    // sums[n] is n!ˢ times the sum of depth n with every m up to the current one.
    let mut sums = vec![0.0; depth + 1];
    sums[0] = 1.0;
    for m in 1..=last as usize {
        progress.check()?;
        for n in (1..=depth.min(m)).rev() {
            sums[n] += sums[n - 1] * (n as f64 / m as f64).powi(exponent as i32);
        }
    }
    // The terms with j indices past `last` sum to at most the rest times T^j/j!, where T = Σ m⁻ˢ
    // over those. For j = 1 that is exact, and T lies between two integrals.
    let integral = |n: usize, from: f64| (n as f64 / from).powf(s) * from / (s - 1.0);
    let (mut most, mut factor) = (0.0, 1.0);
    for j in 1..=depth {
        factor *= integral(depth + 1 - j, last) / j as f64;
        most += factor * sums[depth - j];
    }
    let least = integral(depth, last + 1.0) * sums[depth - 1];
    let rounding = (last + depth as f64 * (2.0 * s + 8.0)) * f64::EPSILON * (sums[depth] + most);
    Ok(Bounded {
        log2_scale: -s * log2(&factorial(depth as u64)),
        sum: sums[depth] + least.midpoint(most),
        error: (most - least) / 2.0 + rounding,
    })
}
