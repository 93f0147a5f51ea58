//! Proven bounds on the terms that are left out. The proofs are in `docs/methods/summation.md`.

use std::f64::consts::{LN_2, TAU};

use super::simple::SimpleGroup;
use super::summand::Summand;
use crate::exact::integer::log2;

/// In bits. It covers the rounding of the doubles in which a bound is worked out.
pub(super) const MARGIN: f64 = 1.0 / 16.0;

/// For every b, the terms of size b or more add up to at most 2^(`constant` − `decay`·b).
#[derive(Clone, Copy, Debug)]
struct Bound {
    constant: f64,
    decay: f64,
}

/// Bounds that all hold; each is the best in a range of its own.
#[derive(Clone, Debug)]
pub(super) struct Tail(Vec<Bound>);

impl Tail {
    /// `group` is the one from which `summand` was made.
    pub fn new(summand: &Summand, group: &SimpleGroup) -> Self {
        let mut bounds = by_tangents(summand);
        bounds.extend(by_volume(summand, group));
        Self(bounds)
    }

    /// A size from which on the terms add up to at most 2^−`bits`; infinite if none is known.
    pub fn cutoff(&self, bits: f64) -> f64 {
        let cutoffs = self.0.iter().map(|bound| (bits + bound.constant + MARGIN) / bound.decay);
        cutoffs.fold(f64::INFINITY, f64::min)
    }

    /// The same for the terms F^−`power`, with a power up to 1.
    pub fn cutoff_of_power(&self, power: f64, bits: f64) -> f64 {
        let cutoff = |&Bound { constant, decay }: &Bound| {
            // Summing by parts gives p/(p − a) in the place of 1/(1 − a), which is no smaller.
            let slower = power - (1.0 - decay);
            let constant = constant + (power * decay / slower).log2();
            (slower > 1e-6).then(|| (bits + constant + MARGIN) / slower)
        };
        self.0.iter().filter_map(cutoff).fold(f64::INFINITY, f64::min)
    }
}

/// log F is convex in the logarithms of the labels, so its tangent at any point x > 0 gives
/// F ≥ K·Π λᵢ^wᵢ. The points go from ρ towards one where the wᵢ are equal.
fn by_tangents(summand: &Summand) -> Vec<Bound> {
    let (mut point, mut bounds) = (vec![1.0; summand.rank()], Vec::new());
    for round in 1..=64_u32 {
        let mut values = vec![0.0; summand.heights.len()];
        point.iter().enumerate().for_each(|(level, &x)| summand.advance(&mut values, level, x));
        let shares = summand.exponents.iter().zip(&values).map(|(&s, value)| f64::from(s) / value);
        let shares: Vec<f64> = shares.collect();
        let slope = |(steps, x): (&Vec<f64>, &f64)| {
            x * steps.iter().zip(&shares).map(|(step, share)| step * share).sum::<f64>()
        };
        let slopes: Vec<f64> = summand.steps.iter().zip(&point).map(slope).collect();
        let least = slopes.iter().copied().fold(f64::INFINITY, f64::min);
        let balanced = slopes.iter().all(|&slope| slope < 1.01 * least);
        if least > 1.001 && (balanced || round.is_power_of_two()) {
            let monomial: f64 = slopes.iter().zip(&point).map(|(w, x)| w * x.log2()).sum();
            let log_k = summand.size(&values) - monomial - 1e-8 * summand.degree();
            bounds.extend(rankin(log_k, &slopes, least));
        }
        if balanced {
            break;
        }
        point.iter_mut().zip(&slopes).for_each(|(x, slope)| *x *= (least / slope).max(0.25));
    }
    bounds
}

/// Σ_{F ≥ Y} 1/F ≤ Y^(θ−1) Σ F^−θ ≤ Y^(θ−1) K^−θ Π ζ(θwᵢ), for several θ between 1/`least` and 1.
fn rankin(log_k: f64, slopes: &[f64], least: f64) -> impl Iterator<Item = Bound> {
    // By convexity, each term from the third on is below the integral around it.
    let zeta_above = |x: f64| 1.0 + (-x).exp2() + 2.5_f64.powf(1.0 - x) / (x - 1.0);
    (1..=24).map(move |step| {
        let theta = (1.0 + (least - 1.0) * 0.7_f64.powi(step)) / least;
        let zetas: f64 = slopes.iter().map(|w| zeta_above(theta * w).log2()).sum();
        Bound { constant: zetas - theta * log_k, decay: 1.0 - theta }
    })
}

/// With equal exponents s, at most C·Y^a weights have F ≤ Y, where a = 2/(sh) and C·Y^a is the
/// volume of that part of the chamber, known from the Macdonald–Mehta integral.
fn by_volume(summand: &Summand, group: &SimpleGroup) -> Option<Bound> {
    let exponent = *summand.exponents.first()?;
    if summand.exponents != vec![exponent; group.roots.len()] {
        return None;
    }
    let coxeter = group.component.coxeter() as f64;
    let growth = 2.0 / (coxeter * f64::from(exponent));
    let of_degree = |degree: f64| {
        let gamma = if degree < coxeter { log2_gamma(1.0 - degree / coxeter) } else { 0.0 };
        gamma - degree.log2()
    };
    // As many degrees d exceed k as there are roots of height k, and of_degree(1) = log₂ Γ(1 − 1/h).
    let heights = group.roots.iter().map(|root| root.height() as f64);
    let degrees: f64 = heights.map(|height| of_degree(height + 1.0) - of_degree(height)).sum();
    let volume = (log2(&group.gram()) + group.rank() as f64 * TAU.log2()) / 2.0
        + degrees
        + (2.0 * log2(&group.heights()) - log2(&group.shortness())) / coxeter;
    let decay = 1.0 - growth;
    (decay > 0.0).then(|| Bound { constant: volume - decay.log2(), decay })
}

/// log₂ Γ(x) for x > 0, by Stirling's series at x + 16, whose remainder is below 10⁻⁶.
pub(crate) fn log2_gamma(x: f64) -> f64 {
    let (y, climb) = (x + 16.0, (0..16).map(|k| (x + f64::from(k)).ln()).sum::<f64>());
    ((y - 0.5) * y.ln() - y + TAU.ln() / 2.0 + 1.0 / (12.0 * y) - climb) / LN_2
}
