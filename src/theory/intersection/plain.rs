//! The residue formula as it is written, modulo one prime. It shares nothing with the fast route.
//!
//! ```text
//! ∫ P(a) exp(f₂ + Σ δ_r f_r + Σ t_rs γ_rs)
//!     = (−1)^((g−1)N+n−1)/n · Res P(ε)·det(H)^g·Π (x_i − x_j)^(2−2g)·Π e^({jd/n} y_j)/(1 − e^(y_j)).
//! ```
//!
//! With z_j = u₁⋯u_j, the expansion in |z₁| ≫ … ≫ |z_(n−1)| is a monomial times a power series in
//! the u_j, δ_r and t_rs, and the residue is one coefficient of that series.

use std::collections::BTreeMap;

use super::bundles::{Bundles, Generator};
use super::truncated::{Truncated, TruncatedRing};
use crate::error::{Error, Result};
use crate::exact::modular::PrimeField;
use crate::exact::{Polynomial, Rational, integer};
use crate::progress::Progress;

const FIELD: PrimeField = PrimeField::new((1 << 61) - 1);

/// The integrand for one core.
struct PlainFormula<'a> {
    bundles: &'a Bundles,
    ring: TruncatedRing<'a>,
    /// The packed exponents of each z_j.
    z: Vec<u128>,
    roots: Vec<Truncated>,
    /// f₂ with 1, and each generator of the core with its δ_r or t_rs.
    sources: Vec<(Generator, Truncated)>,
}

fn minus_one() -> u64 {
    FIELD.sub(0, FIELD.one)
}

fn factorial(k: u32) -> u64 {
    (1..=k).fold(FIELD.one, |product, i| FIELD.mul(product, FIELD.word(i.into())))
}

/// The coefficients of y·e^(θy)/(1 − e^y), up to y^`highest`.
fn bernoulli(theta: u64, highest: u32, progress: &Progress) -> Result<Vec<u64>> {
    let mut inverses = vec![FIELD.one];
    for k in 1..=highest + 1 {
        inverses.push(FIELD.mul(inverses[k as usize - 1], FIELD.inverse(FIELD.word(k.into()))));
    }
    let mut series = Vec::new();
    for (power, &inverse) in FIELD.powers(theta).zip(&inverses).take(highest as usize + 1) {
        progress.check()?;
        let known = series.iter().rev().zip(&inverses[2..]).map(|(&x, &y)| FIELD.mul(x, y));
        series
            .push(FIELD.sub(0, known.fold(FIELD.mul(power, inverse), |sum, x| FIELD.add(sum, x))));
    }
    Ok(series)
}

/// The order of the pole in each u_j.
pub(super) fn pole_orders(bundles: &Bundles) -> Vec<u32> {
    (1..bundles.rank).rev().map(|k| k * (k + 1) * (bundles.genus - 1)).collect()
}

impl<'a> PlainFormula<'a> {
    fn new(bundles: &'a Bundles, core: &[u32], progress: &'a Progress) -> Result<Self> {
        let (n, f2) = (u64::from(bundles.rank), bundles.place_of_f2());
        let present = || bundles.generators[f2 + 1..].iter().zip(core).filter(|(_, k)| **k > 0);
        let limits: Vec<_> =
            pole_orders(bundles).into_iter().chain(present().map(|x| *x.1)).collect();
        let ring = TruncatedRing::new(FIELD, &limits, progress).ok_or_else(|| {
            Error::Limit("the plain formula has too many variables here; leave out --check".into())
        })?;
        let z: Vec<u128> = (1..=f2).map(|j| ring.variables[..j].iter().sum()).collect();
        let root = |i: u64| {
            let mean = |j: u64| FIELD.mul(FIELD.word(j), FIELD.inverse(FIELD.word(n)));
            let own = |j: u64| FIELD.word((j >= i).into());
            ring.collect((1..).zip(&z).map(|(j, &z)| (z, FIELD.sub(own(j), mean(j)))))
        };
        let variables = ring.variables[f2..].iter().map(|&x| ring.term(x, FIELD.one));
        let mut sources = vec![(Generator::F(2), ring.one())];
        sources.extend(present().map(|x| *x.0).zip(variables));
        Ok(Self { bundles, roots: (1..=n).map(root).collect(), ring, z, sources })
    }

    /// ε_r of the Chern roots but those left out: the derivative of a higher ε by those roots.
    fn elementary(&self, r: u32, without: &[usize]) -> Result<Truncated> {
        let mut all = vec![Vec::new(); r as usize + 1];
        all[0] = self.ring.one();
        for (_, root) in self.roots.iter().enumerate().filter(|(i, _)| !without.contains(i)) {
            for k in (1..all.len()).rev() {
                all[k] = self.ring.plus(&all[k], FIELD.one, &self.ring.times(&all[k - 1], root)?);
            }
        }
        Ok(all.swap_remove(r as usize))
    }

    /// ∂_j ε_r.
    fn slope(&self, r: u32, j: usize) -> Result<Truncated> {
        let (own, next) = (self.elementary(r - 1, &[j])?, self.elementary(r - 1, &[j + 1])?);
        Ok(self.ring.plus(&own, minus_one(), &next))
    }

    /// ∂²Q/∂x_i∂x_j. For j = i + 1 it is y_i/z_i.
    fn curvature(&self, i: usize, j: usize) -> Result<Truncated> {
        let mut terms = Vec::new();
        for (generator, delta) in &self.sources {
            if let (Generator::F(r), true) = (generator, i != j) {
                terms.extend(self.ring.times(delta, &self.elementary(r - 2, &[i, j])?)?);
            }
        }
        Ok(self.ring.collect(terms))
    }

    /// H_ij.
    fn entry(&self, i: usize, j: usize) -> Result<Truncated> {
        let (ring, mut entry) = (&self.ring, Vec::new());
        for (down, across) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let sign = if down == across { minus_one() } else { FIELD.one };
            entry = ring.plus(&entry, sign, &self.curvature(i + down, j + across)?);
        }
        for (generator, t) in &self.sources {
            let &Generator::Gamma(r, s) = generator else { continue };
            for (r, s) in [(r, s), (s, r)] {
                let product = ring.times(&self.slope(r, i)?, &self.slope(s, j)?)?;
                entry = ring.plus(&entry, FIELD.one, &ring.times(t, &product)?);
            }
        }
        Ok(entry)
    }

    /// det H, from the minors of its first rows on every set of columns.
    fn determinant(&self) -> Result<Truncated> {
        let (ring, size) = (&self.ring, self.z.len());
        let mut minors = BTreeMap::from([(0u64, ring.one())]);
        for i in 0..size {
            let mut larger = BTreeMap::<u64, Truncated>::new();
            for j in 0..size {
                let entry = self.entry(i, j)?;
                for (columns, minor) in minors.iter().filter(|(columns, _)| *columns >> j & 1 == 0)
                {
                    let sign = FIELD.pow(minus_one(), (columns >> j).count_ones().into());
                    let sum = larger.entry(columns | 1 << j).or_default();
                    *sum = ring.plus(sum, sign, &ring.times(minor, &entry)?);
                }
            }
            minors = larger;
        }
        Ok(minors.into_values().next().unwrap_or_default())
    }

    /// ∫ P(a)·core·exp f₂ over the factorials of the core's exponents, for P given by its terms.
    fn residue(&self, terms: &[(&[u32], u64)], progress: &Progress) -> Result<u64> {
        let (Bundles { rank: n, genus, degree, .. }, ring) = (self.bundles, &self.ring);
        let a: Vec<_> = (2..=*n).map(|r| self.elementary(r, &[])).collect::<Result<_>>()?;
        let times = |f: Truncated, exponents: Vec<u32>| {
            let mut factors = a.iter().zip(exponents).flat_map(|(a, k)| (0..k).map(move |_| a));
            factors.try_fold(f, |f, a| ring.times(&f, a))
        };
        // The factor that all terms have is multiplied in once.
        let least = |r: usize| terms.iter().map(|(exponents, _)| exponents[r]).min().unwrap_or(0);
        let (common, mut series) = (Vec::from_iter((0..a.len()).map(least)), Vec::new());
        for &(exponents, coefficient) in terms {
            let own = exponents.iter().zip(&common).map(|(k, shared)| k - shared).collect();
            series = ring.plus(&series, coefficient, &times(ring.one(), own)?);
        }
        series = times(series, common)?;
        let determinant = self.determinant()?;
        series = (0..*genus).try_fold(series, |f, _| ring.times(&f, &determinant))?;
        for (i, lead) in self.z.iter().enumerate() {
            for j in i + 1..self.z.len() {
                let unit = ring.collect(self.z[i..=j].iter().map(|z| (z - lead, FIELD.one)));
                series = (2..2 * genus).try_fold(series, |f, _| ring.over(&f, &unit))?;
            }
        }
        let inverse = FIELD.inverse(FIELD.word((*n).into()));
        for (j, order) in pole_orders(self.bundles).into_iter().enumerate().rev() {
            let ratio = self.curvature(j, j + 1)?;
            let y = ring.times(&ratio, &ring.term(self.z[j], FIELD.one))?;
            let theta = FIELD.mul(FIELD.word(((j as u32 + 1) * degree % n).into()), inverse);
            let (mut power, mut terms) = (ring.over(&series, &ratio)?, Vec::new());
            for b in bernoulli(theta, order, progress)? {
                terms.extend(power.iter().map(|&(m, x)| (m, FIELD.mul(x, b))));
                power = ring.times(&power, &y)?;
            }
            series = ring.collect(terms);
        }
        let residue = series.iter().find(|term| term.0 == ring.corner).map_or(0, |term| term.1);
        let sign = FIELD.pow(minus_one(), ((genus - 1) * n * (n - 1) / 2 + n - 1).into());
        Ok(FIELD.mul(FIELD.mul(residue, sign), inverse))
    }
}

impl Bundles {
    /// Whether the plain formula gives this value for a class of the top degree, modulo 2⁶¹ − 1.
    pub fn plain_formula_gives(
        &self,
        class: &Polynomial,
        value: &Rational,
        progress: &Progress,
    ) -> Result<bool> {
        // With coprime coefficients, no typed factor can make both sides vanish modulo the prime.
        let coefficients: Vec<_> = class.numerators().map(|(_, x)| x.clone()).collect();
        let content = integer::content(&coefficients).max(1.into());
        let value = value * Rational::new(class.denominator().clone(), content.clone());
        let (f2, mut by_core) = (self.place_of_f2(), BTreeMap::<&[u32], Vec<_>>::new());
        for (monomial, coefficient) in class.numerators() {
            let own = FIELD.integer(&(coefficient / &content));
            let factor = monomial[f2..].iter().fold(own, |x, &k| FIELD.mul(x, factorial(k)));
            by_core.entry(&monomial[f2 + 1..]).or_default().push((&monomial[..f2], factor));
        }
        let mut sum = 0;
        for (core, terms) in by_core {
            sum =
                FIELD.add(sum, PlainFormula::new(self, core, progress)?.residue(&terms, progress)?);
        }
        Ok(FIELD.mul(sum, FIELD.integer(value.denom())) == FIELD.integer(value.numer()))
    }
}
