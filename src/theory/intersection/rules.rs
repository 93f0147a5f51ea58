//! Rules that take one factor f_s or γ_rs out of an integral.
//!
//! For each such generator x there are a polynomial τ in the a_r and a derivation D, with
//!
//! ```text
//! ∫ x·X·exp f₂ = ∫ (τX + DX)·exp f₂.
//! ```
//!
//! For f_s this is integration by parts along the gradient of ε_s in the residue formula, and holds
//! for every X. For γ_rs it is the derivative of a determinant, and holds if X has no f_r.
//! docs/intersections.md derives both.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;

use super::bundles::{Bundles, Generator};
use super::moments::places;
use crate::exact::{Polynomial, Rational};

/// A polynomial in the a_r, times [`Rules::scale`]: each term's places and its coefficient.
pub(super) type Shifts = Vec<(Vec<usize>, i64)>;

pub(super) struct Rule {
    pub multiplier: Shifts,
    /// D a_r, for each r.
    pub of_a: Vec<Shifts>,
    /// D of each generator of the core, as the cofactors of the generators at some places.
    pub of_core: Vec<Vec<(usize, Shifts)>>,
}

pub(super) struct Rules {
    /// 2n, which clears every coefficient.
    pub scale: i64,
    /// One for each generator of the core.
    pub list: Vec<Rule>,
}

/// The geometry of the ε_r on the space of Chern roots, with the form Σ x_i².
struct Gradients<'a> {
    bundles: &'a Bundles,
    /// Hess ε_u · ∇ε_s, at (u, s), as its cofactors of ∇ε₂, …, ∇ε_n.
    hessians: BTreeMap<(u32, u32), Vec<Polynomial>>,
}

/// The mean of the ∂ε_r/∂x_i, which the gradient on Σ x_i = 0 leaves out.
fn mean(bundles: &Bundles, r: u32) -> Polynomial {
    bundles.elementary(r - 1).scale(&Rational::new(bundles.rank - r + 1, bundles.rank))
}

/// K_rs = ⟨∇ε_r, ∇ε_s⟩.
fn gram(bundles: &Bundles, r: u32, s: u32) -> Polynomial {
    let (r, s, a) = (r.min(s), r.max(s), |k| bundles.elementary(k));
    let first =
        (&(&a(r - 1) - &mean(bundles, r)) * &a(s - 1)).scale(&(bundles.rank - s + 1).into());
    let term = |j: u32| (&a(r - j) * &a(s + j - 2)).scale(&(s - r + 2 * j - 2).into());
    &first - &bundles.sum((2..=r).map(term))
}

/// The i-th coordinate of ∇ε_r is π_r(−x_i) less the mean, where π_r(Y) = Σ a_(r−1−j)·Yʲ is monic.
/// Hess ε_u·∇ε_s is the derivative of π_u along ∇ε_s, written over the π_r. Those with r > n vanish
/// at every root, and π₁ = 1 is normal to the space.
fn hessian(bundles: &Bundles, u: u32, s: u32) -> Vec<Polynomial> {
    let (n, a) = (bundles.rank, |k| bundles.elementary(k));
    let mut by_power = vec![bundles.constant(0); 2 * n as usize];
    let mut add = |j: u32, term: Polynomial| by_power[j as usize] = &by_power[j as usize] + &term;
    for j in 1..u {
        if j + 2 < u {
            add(j, gram(bundles, u - 1 - j, s));
        }
        let slope = a(u - 1 - j).scale(&-Rational::from(j));
        (0..s).for_each(|k| add(j - 1 + k, &slope * &a(s - 1 - k)));
        add(j - 1, -&(&slope * &mean(bundles, s)));
    }
    for top in (1..by_power.len()).rev() {
        for j in 0..top {
            by_power[j] = &by_power[j] - &(&by_power[top] * &a((top - j) as u32));
        }
    }
    by_power.drain(1..n as usize).collect()
}

impl Gradients<'_> {
    /// D of a generator, in the rule for f_s.
    fn along(&self, s: u32, generator: Generator) -> Polynomial {
        let (bundles, half) = (self.bundles, Rational::new(1, 2));
        let hessian = |u, s| (2..).zip(&self.hessians[&(u, s)]);
        match generator {
            Generator::A(u) => gram(bundles, u, s),
            Generator::F(u) => bundles.sum(hessian(u, s).map(|(r, h)| {
                let by = |v| &h.derivative(bundles.place(Generator::A(v))) * &bundles.gamma(r, v);
                let odd = bundles.sum((2..=bundles.rank).map(by)).scale(&half);
                &(h * &bundles.variable(Generator::F(r))) - &odd
            })),
            Generator::Gamma(u, v) => {
                bundles.sum([(u, v), (v, u)].into_iter().flat_map(|(u, v)| {
                    let (cofactors, half) = (hessian(u, s).zip(hessian(s, u)), &half);
                    cofactors
                        .map(move |((r, h), (_, k))| &(h + &k.scale(half)) * &bundles.gamma(r, v))
                }))
            }
        }
    }

    /// τ, and D of each generator.
    fn rule(&self, removed: Generator) -> (Polynomial, Vec<Polynomial>) {
        let bundles = self.bundles;
        let (n, genus, generators) = (bundles.rank, bundles.genus, bundles.generators.iter());
        match removed {
            Generator::Gamma(r, s) => {
                let half = |u, v| &gram(bundles, r, u) * &bundles.gamma(v, s);
                let image = |generator: &Generator| match *generator {
                    Generator::Gamma(u, v) => -&(&half(u, v) + &half(v, u)),
                    _ => bundles.constant(0),
                };
                (gram(bundles, r, s).scale(&(2 * genus).into()), generators.map(image).collect())
            }
            Generator::A(s) | Generator::F(s) => {
                let factor = u64::from(genus - 1) * u64::from((n + 1) * (n - s + 2) * (n - s + 1));
                let multiplier = bundles.elementary(s - 2).scale(&Rational::new(factor, n));
                (multiplier, generators.map(|&generator| self.along(s, generator)).collect())
            }
        }
    }
}

impl Rules {
    pub fn new(bundles: &Bundles) -> Self {
        let (n, f2) = (bundles.rank, bundles.place_of_f2());
        let pairs = (2..=n).flat_map(|u| (2..=n).map(move |s| (u, s)));
        let hessians = pairs.map(|(u, s)| ((u, s), hessian(bundles, u, s))).collect();
        let (gradients, scale) = (Gradients { bundles, hessians }, 2 * i64::from(n));
        // By the one generator in each term that is no a_r; a term without one counts under 0.
        let split = |polynomial: &Polynomial| {
            let (scaled, mut groups) = (polynomial.scale(&scale.into()), BTreeMap::new());
            for (monomial, coefficient) in scaled.terms() {
                let other = (f2..monomial.len()).find(|&place| monomial[place] > 0).unwrap_or(0);
                let whole = coefficient.numer().to_i64().filter(|_| coefficient.is_integer());
                let term = (places(&monomial[..f2]), whole.expect("2n clears each coefficient"));
                groups.entry(other).or_insert_with(Vec::new).push(term);
            }
            groups
        };
        let plain = |polynomial: &Polynomial| split(polynomial).remove(&0).unwrap_or_default();
        let rule = |&removed: &Generator| {
            let (multiplier, images) = gradients.rule(removed);
            Rule {
                multiplier: plain(&multiplier),
                of_a: images[..f2].iter().map(plain).collect(),
                of_core: images[f2 + 1..].iter().map(|x| split(x).into_iter().collect()).collect(),
            }
        };
        Self { scale, list: bundles.generators[f2 + 1..].iter().map(rule).collect() }
    }
}
