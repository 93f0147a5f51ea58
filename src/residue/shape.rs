//! The integrand in the coordinates of one ordered basis.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::arrangement::DualBasis;
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::integer::{lcm, log2};

/// How many choices of signs are followed while they tie. More would find hardly any more twins.
const TIES: usize = 8;

/// (Σ_j `coordinates[j]` · z_{l+j} / index)^(−`exponent`), where the first coordinate is positive.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PoweredForm {
    pub coordinates: Vec<i64>,
    pub exponent: i32,
}

/// Bases with equal shapes have one expansion, which a symmetry of the exponents makes common.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Shape {
    /// `levels[l]` holds the forms whose first variable is z_l, sorted.
    pub levels: Vec<Vec<PoweredForm>>,
    pub index: i64,
}

/// What the expansion of a shape is made of, for choosing primes.
#[derive(Clone, Debug)]
pub(super) struct Size {
    /// Π (index / leading coordinate)^exponent, over the index.
    pub scalar: Rational,
    /// Makes every c_n integral, the scalar included. Every leading coordinate's prime divides it.
    pub denominator: BigInt,
    /// A bound on log₂ Σ|c_n|, times the number of cosets.
    pub bits: f64,
}

impl Shape {
    /// Also tells whether the integrand is minus the shape.
    ///
    /// A basis contributes the same when a form in it changes sign. If `orient`, the signs are chosen
    /// to make the shape least, and `dual` is changed to match.
    pub fn of(
        factors: &[(Vec<i64>, i32)],
        dual: &mut DualBasis,
        orient: bool,
    ) -> Result<(Self, bool)> {
        let rank = dual.rows.len();
        let mut raw = vec![Vec::new(); rank];
        for (form, exponent) in factors.iter().filter(|(_, exponent)| *exponent != 0) {
            let mut coordinates = dual.coordinates(form)?;
            let level = coordinates.iter().position(|&x| x != 0).unwrap_or(0);
            coordinates.drain(..level);
            raw[level].push(PoweredForm { coordinates, exponent: *exponent });
        }
        let mut levels = vec![Vec::new(); rank];
        let mut tied = vec![vec![1; rank]];
        for l in (0..rank).rev() {
            let own_signs: &[i64] = if orient && l + 1 < rank { &[1, -1] } else { &[1] };
            let mut tried = Vec::new();
            for (later, &own) in tied.iter().flat_map(|s| own_signs.iter().map(move |own| (s, own)))
            {
                let mut signs: Vec<i64> = Vec::clone(later);
                signs[l] = own;
                let mut level: Vec<_> = raw[l].iter().map(|f| f.signed(&signs[l..])).collect();
                level.sort_unstable();
                tried.push((level, signs));
            }
            levels[l] = tried.iter().map(|(level, _)| level).min().cloned().unwrap_or_default();
            let least = tried.into_iter().filter(|(level, _)| *level == levels[l]);
            tied = least.map(|(_, signs)| signs).take(TIES).collect();
        }
        let mut negated = false;
        for ((row, level), &sign) in dual.rows.iter_mut().zip(&raw).zip(&tied[0]) {
            row.iter_mut().for_each(|x| *x *= sign);
            let odd = level.iter().filter(|f| f.coordinates[0] * sign < 0 && f.exponent % 2 != 0);
            negated ^= odd.count() % 2 == 1;
        }
        Ok((Self { levels, index: dual.index }, negated))
    }

    /// d_l, the total exponent of the forms in the span of the basis from its l-th form on.
    pub fn degrees(&self) -> Vec<i64> {
        let own =
            |level: &Vec<PoweredForm>| level.iter().map(|f| i64::from(f.exponent)).sum::<i64>();
        (0..self.levels.len()).map(|l| self.levels[l..].iter().map(own).sum()).collect()
    }

    /// Level l multiplies by Π (1 + u)^(−s), of which only terms of degree up to d = d_{l+1} count.
    /// With m = Σ|s| and each ‖u‖₁ ≤ β ≥ 1, their coefficients add up to at most C(m + d, d)·β^d,
    /// and the denominators of the u, to the power d, clear them.
    pub fn size(&self) -> Size {
        let (mut above, mut below) = (BigInt::one(), BigInt::from(self.index));
        let (mut denominator, mut bits) = (BigInt::one(), 0.0);
        let next_degrees = self.degrees().into_iter().skip(1).chain([0]);
        for (level, d) in self.levels.iter().zip(next_degrees) {
            let (mut common, mut norm, mut m) = (BigInt::one(), 1.0f64, 0.0);
            for PoweredForm { coordinates, exponent } in level {
                let (lead, power) = (coordinates[0], exponent.unsigned_abs());
                if lead != self.index {
                    let (up, down) =
                        if *exponent > 0 { (self.index, lead) } else { (lead, self.index) };
                    above *= BigInt::from(up / up.gcd(&down)).pow(power);
                    below *= BigInt::from(down / up.gcd(&down)).pow(power);
                }
                let reduced = reduced_lead(coordinates);
                if reduced > 1 {
                    common = lcm(&common, &reduced.into());
                }
                let rest: f64 = coordinates[1..].iter().map(|&x| (x as f64).abs()).sum();
                norm = norm.max(rest / lead as f64);
                m += f64::from(power);
            }
            let d = d.max(0) as f64;
            denominator *= num_traits::Pow::pow(common, d.max(1.0) as u64);
            // C(m + d, d) ≤ (m + d)^(m + d) / (m^m · d^d).
            let entropy = |x: f64| x * x.max(1.0).log2();
            bits += entropy(m + d) - entropy(m) - entropy(d) + d * norm.log2();
        }
        bits += log2(&above) - log2(&below) + (self.index as f64).log2();
        let scalar = Rational::new(above, below);
        Size { denominator: denominator * scalar.denom(), scalar, bits }
    }
}

/// The least denominator of the ratios of a form's coordinates to its first, with that one's sign.
pub(super) fn reduced_lead(coordinates: &[i64]) -> i64 {
    coordinates[0] / coordinates.iter().fold(0, |common, x| x.gcd(&common))
}

impl PoweredForm {
    fn signed(&self, signs: &[i64]) -> Self {
        let lead = self.coordinates[0].signum() * signs[0];
        let coordinates = self.coordinates.iter().zip(signs).map(|(x, sign)| x * sign * lead);
        Self { coordinates: coordinates.collect(), exponent: self.exponent }
    }
}

/// A bound on log₂ Π_j |B_{n_j}(t_j)/n_j!| with Σ n_j = `degree` and each t_j in [0, 1]. By the Fourier
/// series each factor is at most 2ζ(2)/(2π)ⁿ, which also holds for n = 0 and 1.
pub(super) fn bernoulli_bits(rank: usize, degree: i64) -> f64 {
    rank as f64 * 3.3f64.log2() - degree as f64 * TAU.log2()
}
