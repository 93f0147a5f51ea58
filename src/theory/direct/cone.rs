//! Σ Π ⟨m, α∨⟩⁻ˢ over the weights m with positive labels.

use num_traits::ToPrimitive;

use super::{Bounded, PRODUCTS, power_tail};
use crate::error::Result;
use crate::exact::{Rational, Vector};
use crate::lie::RootSystem;
use crate::progress::Progress;

#[derive(Clone)]
pub(crate) struct Cone {
    /// Each coroot over its height, so that its value on ρ is 1, with its exponent.
    forms: Vec<(Vec<f64>, i32)>,
    /// A term is at most the first times Π m_i^(−decay_i), by the weighted mean inequality.
    decay: Vec<f64>,
    /// ⟨m − ρ, x⟩ must be a multiple of d for each (x, d).
    congruences: Vec<(Vec<i64>, i64)>,
    log2_first: f64,
    /// Each term has the factor cos 2π(⟨m, point⟩ − shift).
    wave: Option<(Vec<f64>, f64)>,
}

/// The terms whose bound is at least `threshold`, and a bound on all others.
#[derive(Default)]
struct Walk {
    threshold: f64,
    labels: Vec<i64>,
    sum: f64,
    /// Of the terms' sizes, and of what their cosines may be wrong by, in units of the last place.
    sizes: f64,
    phase_errors: f64,
    tail: f64,
    terms: f64,
}

impl Cone {
    /// `None` if the bound does not show that the sum converges.
    pub fn new(system: &RootSystem, exponents: &[i32]) -> Option<Self> {
        let (mut forms, mut decay, mut log2_first) = (Vec::new(), vec![0.0; system.rank()], 0.0);
        let mut carry = 0.0;
        for (root, &s) in system.roots.iter().zip(exponents) {
            let height = root.coroot.iter().sum::<i64>() as f64;
            let form: Vec<f64> = root.coroot.iter().map(|&c| c as f64 / height).collect();
            decay.iter_mut().zip(&form).for_each(|(w, c)| *w += f64::from(s) * c);
            // Kahan's summation, since thousands of logarithms may come together.
            let (before, term) = (log2_first, -f64::from(s) * height.log2() - carry);
            log2_first += term;
            carry = (log2_first - before) - term;
            forms.push((form, s));
        }
        let converges = exponents.iter().all(|&s| s >= 0) && decay.iter().all(|&w| w > 1.01);
        converges.then_some(Self { forms, decay, congruences: Vec::new(), log2_first, wave: None })
    }

    /// Keeps the weights m for which m − ρ is an integer on these points.
    pub fn within(mut self, periods: &[Vector]) -> Option<Self> {
        for period in periods {
            let fractional: Vector = period.iter().map(Rational::frac).collect();
            let (numerators, denominator) = Rational::over_one_denominator(&fractional);
            let numerators = numerators.iter().map(|x| x.to_i64()).collect::<Option<_>>()?;
            self.congruences.push((numerators, denominator.to_i32()?.into()));
        }
        Some(self)
    }

    /// The real and the imaginary part of the sum with the factor e^(2πi⟨m, `point`⟩).
    pub fn parts_at(&self, point: &[Rational], progress: &Progress) -> Result<[Bounded; 2]> {
        let point: Vec<f64> = point.iter().map(|x| x.frac().to_f64()).collect();
        let part =
            |shift| Self { wave: Some((point.clone(), shift)), ..self.clone() }.sum(progress);
        Ok([part(0.0)?, part(0.25)?])
    }

    /// Lowers the threshold until the tail is negligible or the terms are too many.
    pub fn sum(&self, progress: &Progress) -> Result<Bounded> {
        let rank = self.decay.len();
        let affordable = PRODUCTS / (self.forms.len() * (rank + 8) + 40) as f64;
        let slowest = self.decay.iter().copied().fold(f64::INFINITY, f64::min);
        let weight: f64 = self.forms.iter().map(|(_, s)| f64::from(*s) + 1.0).sum();
        let mut threshold = 0.5;
        loop {
            let mut walk = Walk { threshold, labels: vec![1; rank], ..Walk::default() };
            walk.visit(self, 0, 1.0, progress)?;
            let rounding = ((walk.terms + weight * (rank + 4) as f64) * walk.sizes
                + walk.phase_errors)
                * f64::EPSILON;
            if walk.tail < rounding || walk.terms > affordable / 3.0 {
                let middle = if self.wave.is_some() { 0.0 } else { walk.tail / 2.0 };
                let (sum, error) = (walk.sum + middle, 1.002 * (walk.tail - middle) + rounding);
                return Ok(Bounded { log2_scale: self.log2_first, sum, error });
            }
            threshold /= 1.5f64.powf(slowest).min(1e3);
        }
    }
}

impl Walk {
    /// Runs through the labels from the i-th on. `bound` is the part that the earlier ones give.
    fn visit(&mut self, cone: &Cone, i: usize, bound: f64, progress: &Progress) -> Result<()> {
        let Some(&w) = cone.decay.get(i) else {
            self.add(cone);
            return progress.check();
        };
        for label in 1.. {
            let next = bound * (label as f64).powf(-w);
            if next < self.threshold {
                let later = cone.decay[i + 1..].iter().map(|&w| 1.0 + power_tail(1.0, w));
                self.tail += bound * power_tail((label - 1) as f64, w) * later.product::<f64>();
                break;
            }
            self.labels[i] = label;
            self.visit(cone, i + 1, next, progress)?;
        }
        Ok(())
    }

    fn add(&mut self, cone: &Cone) {
        self.terms += 1.0;
        let holds = |(x, d): &(Vec<i64>, i64)| {
            x.iter().zip(&self.labels).map(|(x, m)| x * (m - 1)).sum::<i64>() % d == 0
        };
        let factor = |(form, s): &(Vec<f64>, i32)| {
            form.iter().zip(&self.labels).map(|(c, &m)| c * m as f64).sum::<f64>().powi(-s)
        };
        if cone.congruences.iter().all(holds) {
            let mut term = cone.forms.iter().map(factor).product::<f64>();
            self.sizes += term;
            if let Some((point, shift)) = &cone.wave {
                let turns: f64 = point.iter().zip(&self.labels).map(|(x, &m)| x * m as f64).sum();
                self.phase_errors += term * (turns + 1.0) * 8.0 * (point.len() + 4) as f64;
                term *= (std::f64::consts::TAU * (turns - shift)).cos();
            }
            self.sum += term;
        }
    }
}
