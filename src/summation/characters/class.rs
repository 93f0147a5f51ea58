//! A conjugacy class exp(2πia) that is not central, and the bound on the characters there.
//!
//! The m positive roots with an integer value on a are *singular*, and Δ = Π 2·sin πα(a) over the
//! others. H is the greatest value of a coroot on the weight λ.

use std::f64::consts::{PI, TAU};

use super::alternant::Alternant;
use crate::exact::{Rational, Vector};
use crate::lie::{RootSystem, pair};

#[derive(Clone)]
pub(super) struct ConjugacyClass {
    /// a, in the closed alcove.
    pub point: Vector,
    /// How many markings it is.
    pub count: u32,
    /// Where the singular roots stand among the roots.
    pub singular: Vec<usize>,
    /// The sum v of their coroots.
    pub direction: Vec<i64>,
    /// α(v) for each. It is twice the height of α in their own root system.
    pub slopes: Vec<i64>,
    /// Weyl's denominator without its factors that vanish is Δ times this power of i.
    pub quarter_turns: usize,
    /// log₂ Δ.
    pub log2_sines: f64,
    /// |χ| ≤ 2^`log2_bound` · Hᵐ.
    pub log2_bound: f64,
}

/// log₂(2·sin πx) for 0 < x < 1, to within 10⁻¹² and the rounding of the result.
fn log2_chord(x: &Rational) -> f64 {
    let nearer = x.clone().min(Rational::one() - x);
    let log2 = nearer.log2();
    if log2 < -30.0 { log2 + TAU.log2() } else { (2.0 * (PI * log2.exp2()).sin()).log2() }
}

impl ConjugacyClass {
    pub fn new(system: &RootSystem, shape: &Alternant, point: &Vector, count: u32) -> Self {
        let values = system.root_values(point);
        let (singular, regular): (Vec<_>, Vec<_>) =
            (0..values.len()).partition(|&root| values[root].is_integer());
        let roots = || singular.iter().map(|&root| &system.roots[root]);
        let coordinate = |node: usize| roots().map(|root| root.coroot[node]).sum();
        let direction: Vec<i64> = (0..system.rank()).map(coordinate).collect();
        let simple_slopes: Vec<_> = system.cartan.iter().map(|row| pair(row, &direction)).collect();
        let slopes: Vec<_> = roots().map(|root| pair(&root.root, &simple_slopes)).collect();
        let log2_sines: f64 = regular.iter().map(|&root| log2_chord(&values[root])).sum();
        // The product of the singular roots' heights, each raised by 1, is the order of their Weyl
        // group times the denominator of their dimension formula.
        let raised = slopes.iter().map(|&slope| (slope as f64 / 2.0 + 1.0).log2());
        let numerator = match slopes.len() {
            0 => shape.log2_weyl_order.min(shape.log2_hadamard()),
            _ => shape.log2_weyl_order - raised.sum::<f64>(),
        };
        // Where α(a) = 1 the sine falls through 0.
        let quarter_turns =
            regular.len() + 2 * values.iter().filter(|value| value.is_one()).count();
        let (point, log2_bound) = (point.clone(), numerator - log2_sines);
        Self { point, count, singular, direction, slopes, quarter_turns, log2_sines, log2_bound }
    }

    /// m.
    pub fn order(&self) -> f64 {
        self.slopes.len() as f64
    }
}
