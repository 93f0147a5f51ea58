//! The integrals of one root degree, from its moments, in exact integers.
//!
//! A monomial is aᵐ·f₂ᵉ times a core of k factors f_r (r ≥ 3) and γ_rs. For each core that is wanted,
//! or that a wanted one leads to, the numbers (2n)ᵏ·∫ aᵐ·core·exp f₂ of all m are kept as one list.
//! A rule gives it from the lists of cores with k − 1 or k − 2 factors.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use num_bigint::BigInt;
use rayon::prelude::*;

use super::bundles::Bundles;
use super::moments::Moments;
use super::rules::{Rules, Shifts};
use crate::error::Result;
use crate::exact::Monomial;
use crate::exact::integer::WideSum;
use crate::progress::Progress;

/// The cores with one number of factors.
type Layer = HashMap<Monomial, Vec<BigInt>, FixedState>;

pub(super) struct Reduction<'a> {
    bundles: &'a Bundles,
    rules: &'a Rules,
    moments: &'a Moments,
    root_degree: u32,
    layers: Vec<Layer>,
}

/// How a lower core's list enters a list.
struct Share<'a> {
    factor: i64,
    shifts: &'a Shifts,
    /// The place of the a_r by which the monomial is first differentiated.
    derivative: Option<usize>,
}

fn factors(core: &[u32]) -> usize {
    core.iter().sum::<u32>() as usize
}

impl<'a> Reduction<'a> {
    /// The cores are those of monomials of the top degree with this root degree.
    pub fn new(
        (bundles, rules, moments): (&'a Bundles, &'a Rules, &'a Moments),
        root_degree: u32,
        cores: impl IntoIterator<Item = Monomial>,
        progress: &Progress,
    ) -> Result<Self> {
        let mut layers = vec![Layer::default()];
        for core in cores {
            progress.check()?;
            layers.resize_with(layers.len().max(factors(&core) + 1), Layer::default);
            layers[factors(&core)].entry(core).or_default();
        }
        let mut reduction = Self { bundles, rules, moments, root_degree, layers: Vec::new() };
        for count in (1..layers.len()).rev() {
            let (lower, upper) = layers.split_at_mut(count);
            for core in upper[0].keys() {
                progress.check()?;
                reduction.each_share(core, |core, _| {
                    let layer = &mut lower[factors(core)];
                    if !layer.contains_key(core) {
                        layer.insert(core.to_vec(), Vec::new());
                    }
                });
            }
        }
        layers[0].insert(vec![0; rules.list.len()], moments.numerators[&root_degree].clone());
        reduction.layers.extend(layers.drain(..1));
        for mut layer in layers {
            layer.par_iter_mut().try_for_each(|(core, list)| {
                *list = reduction.list(core, progress)?;
                Result::<()>::Ok(())
            })?;
            reduction.layers.push(layer);
        }
        Ok(reduction)
    }

    /// The numbers of the aᵐ that go with a core.
    fn range(&self, core: &[u32]) -> std::ops::Range<usize> {
        let generators = &self.bundles.generators[self.bundles.place_of_f2() + 1..];
        let own: u32 = core.iter().zip(generators).map(|(k, x)| k * x.root_degree()).sum();
        self.moments.numbering.of_degree(self.root_degree - own)
    }

    /// Applies the rule of the core's first factor. That is an f_r if there is any.
    fn each_share(&self, core: &[u32], mut visit: impl FnMut(&[u32], Share<'a>)) {
        let first = core.iter().position(|&k| k > 0).filter(|_| !self.range(core).is_empty());
        let Some(first) = first else { return };
        let (rule, f2) = (&self.rules.list[first], self.bundles.place_of_f2());
        let mut rest = core.to_vec();
        rest[first] -= 1;
        visit(&rest, Share { factor: 1, shifts: &rule.multiplier, derivative: None });
        for (place, shifts) in rule.of_a.iter().enumerate().filter(|(_, x)| !x.is_empty()) {
            visit(&rest, Share { factor: 1, shifts, derivative: Some(place) });
        }
        // ∫ X·f₂·exp f₂ is ∫ X·exp f₂ times the degree that X lacks.
        let lacking = self.bundles.dimension() - self.root_degree + 2 - factors(core) as u32;
        for (place, image) in rule.of_core.iter().enumerate() {
            let factor = i64::from(rest[place]);
            for (other, shifts) in image.iter().filter(|_| factor > 0) {
                rest[place] -= 1;
                if let Some(other) = other.checked_sub(f2 + 1) {
                    rest[other] += 1;
                    visit(&rest, Share { factor, shifts, derivative: None });
                    rest[other] -= 1;
                } else {
                    let factor = factor * i64::from(lacking) * self.rules.scale;
                    visit(&rest, Share { factor, shifts, derivative: None });
                }
                rest[place] += 1;
            }
        }
    }

    fn list(&self, core: &[u32], progress: &Progress) -> Result<Vec<BigInt>> {
        let (numbering, mut shares, mut sum) =
            (&self.moments.numbering, Vec::new(), WideSum::default());
        self.each_share(core, |core, share| shares.push((self.of_core(core), share)));
        let entry = |number: usize| {
            for (lower, share) in &shares {
                let (number, power) = share.derivative.map_or((number, 1), |place| {
                    (numbering.over(number, place), numbering.monomials[number][place])
                });
                for (places, coefficient) in share.shifts.iter().filter(|_| power > 0) {
                    let factor = coefficient * share.factor * i64::from(power);
                    sum.add(lower(numbering.times(number, places)), factor);
                }
            }
            sum.take()
        };
        progress.check()?;
        Ok(self.range(core).map(entry).collect())
    }

    /// From the number of aᵐ to (2n)ᵏ·∫ aᵐ·core·exp f₂ times the moments' denominator.
    pub fn of_core<'b>(&'b self, core: &[u32]) -> impl Fn(usize) -> &'b BigInt + use<'b> {
        let (list, start) = (&self.layers[factors(core)][core], self.range(core).start);
        move |number| &list[number - start]
    }
}
