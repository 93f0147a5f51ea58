//! A multiple Bernoulli series, summed over a box in the dual lattice.

use std::f64::consts::TAU;

use num_traits::ToPrimitive;

use super::{Bounded, PRODUCTS, power_tail};
use crate::error::Result;
use crate::exact::matrix::{combine, identity, inverse, rank, rationals};
use crate::exact::{Rational, Vector};
use crate::progress::Progress;
use crate::theory::series::plain::PlainSeries;

/// The tail bound goes through all ordered bases, so there may be this many lists of r forms.
const MOST_BASES: f64 = 1000.0;

/// Everything is over a basis of the lattice, so the sum runs over Zʳ.
pub(crate) struct Lattice {
    /// Each form times the denominator of its coordinates, with its exponent.
    forms: Vec<(Vec<i64>, i32)>,
    /// The linear forms z_i, and the monomials in them with their coefficients times (2π)^degree.
    frame: Vec<Vec<f64>>,
    numerator: Vec<(Vec<u32>, f64)>,
    point: Vec<f64>,
    log2_scale: f64,
}

fn doubles(vector: &[Rational]) -> Vec<f64> {
    vector.iter().map(Rational::to_f64).collect()
}

fn degree(monomial: &[u32]) -> i32 {
    monomial.iter().sum::<u32>() as i32
}

impl Lattice {
    /// `None` if the arrangement is too large or has a negative exponent.
    pub fn new(terms: &PlainSeries, frame: Option<Vec<Vector>>, at: &[Rational]) -> Option<Self> {
        let lists = (terms.forms.len() as f64).powi(at.len() as i32);
        if lists > MOST_BASES || terms.exponents.iter().any(|&s| s < 0) {
            return None;
        }
        let units = inverse(&terms.lattice)?;
        let (mut forms, mut log2_scale) = (Vec::new(), 0.0);
        for (form, &s) in terms.forms.iter().zip(&terms.exponents) {
            let (entries, denominator) = Rational::over_one_denominator(&combine(form, &units));
            let small = entries.iter().map(|x| x.to_i16().map(i64::from));
            forms.push((small.collect::<Option<_>>()?, s));
            log2_scale += f64::from(s) * (f64::from(denominator.to_u16()?) / TAU).log2();
        }
        let monomial = |(monomial, c): (&Vec<u32>, Rational)| {
            (monomial.clone(), c.to_f64() * TAU.powi(degree(monomial)))
        };
        let numerator: Vec<_> = match &terms.numerator {
            Some(polynomial) => polynomial.terms().map(monomial).collect(),
            None => vec![(Vec::new(), 1.0)],
        };
        let frame = frame.unwrap_or_else(|| identity(at.len()));
        let frame: Vec<_> = frame.iter().map(|vector| doubles(&combine(vector, &units))).collect();
        let point = combine(at, &units).iter().map(|x| x.frac().to_f64()).collect();
        let ordinary = |x: f64| (1e-30..1e30).contains(&x.abs());
        let in_range = numerator.iter().all(|(monomial, c)| ordinary(*c) && degree(monomial) <= 8)
            && frame.iter().flatten().all(|&x| x == 0.0 || ordinary(x.powi(4)));
        in_range.then_some(Self { forms, frame, numerator, point, log2_scale })
    }

    pub fn sum(&self, progress: &Progress) -> Result<Bounded> {
        let r = self.point.len();
        let points = PRODUCTS / ((self.forms.len() + self.numerator.len()) * (r + 8) + 40) as f64;
        let radius = (points.powf(1.0 / r as f64) / 2.0).min(2e4) as i64;
        let tail = self.tail(radius as f64, &mut Vec::new());
        let (side, mut sum, mut absolute) = (2 * radius + 1, 0.0, 0.0);
        let count = if tail.is_finite() { side.pow(r as u32) } else { 0 };
        let mut weight = vec![0; r];
        for index in 0..count {
            progress.check()?;
            (0..r).for_each(|i| weight[i] = index / side.pow(i as u32) % side - radius);
            let (term, size) = self.term(&weight);
            (sum, absolute) = (sum + term, absolute + size);
        }
        let operations: f64 = self.forms.iter().map(|(_, s)| f64::from(*s) + 2.0).sum();
        let phase = 8.0 * (r * r + 4) as f64 * radius as f64;
        let steps = count as f64 + operations + phase + 100.0 * self.numerator.len() as f64;
        // The last summand covers the terms that underflow.
        let error = 1.001 * tail + 2.0 * steps * f64::EPSILON * absolute + 1e-150;
        Ok(Bounded { log2_scale: self.log2_scale, sum, error })
    }

    /// The real part of a term, and a bound on the sizes that went into it.
    fn term(&self, weight: &[i64]) -> (f64, f64) {
        let (mut factor, mut quarters) = (1.0, 0);
        for (form, s) in &self.forms {
            let value: i64 = form.iter().zip(weight).map(|(a, b)| a * b).sum();
            if value == 0 {
                return (0.0, 0.0);
            }
            (factor, quarters) = (factor * (value as f64).powi(-s), (quarters - s) % 4);
        }
        let products = |form: &[f64], map: fn(f64) -> f64| -> f64 {
            form.iter().zip(weight).map(|(a, &b)| map(a * b as f64)).sum()
        };
        let (turns, mut term, mut size) = (products(&self.point, |x| x).fract(), 0.0, 0.0);
        for (monomial, c) in &self.numerator {
            let value = |map| -> f64 {
                let powers = monomial.iter().zip(&self.frame);
                powers.map(|(&n, z)| products(z, map).powi(n as i32)).product()
            };
            let angle = TAU * (turns + f64::from((quarters + degree(monomial)) % 4) / 4.0);
            term += c * value(|x| x) * angle.cos();
            size += c.abs() * value(f64::abs);
        }
        (factor * term, factor.abs() * size)
    }

    /// Bounds the terms outside the box whose greedy basis, taken by rising size n₁ ≤ … ≤ n_r of
    /// the forms' values, begins with `chosen`. It is infinite if the series may diverge.
    fn tail(&self, radius: f64, chosen: &mut Vec<Vector>) -> f64 {
        if chosen.len() == self.point.len() {
            return self.basis_tail(radius, chosen);
        }
        let mut total = 0.0;
        for (form, _) in &self.forms {
            chosen.push(rationals(form));
            if rank(chosen) == chosen.len() {
                total += self.tail(radius, chosen);
            }
            chosen.pop();
        }
        total
    }

    /// A form that needs the j-th vector of the basis and no later one is at least n_j in size.
    fn basis_tail(&self, radius: f64, basis: &[Vector]) -> f64 {
        let Some(dual) = inverse(basis) else { return 0.0 };
        let mut exponents = vec![0.0; basis.len()];
        for (form, s) in &self.forms {
            let last = combine(&rationals(form), &dual).iter().rposition(|x| !x.is_zero());
            exponents[last.unwrap_or_default()] += f64::from(*s);
        }
        // Each coordinate is at most `reach`·n_r.
        let norm = |row: &[f64]| row.iter().map(|x| x.abs()).sum::<f64>();
        let reach = dual.iter().map(|row| norm(&doubles(row))).fold(0.0, f64::max) * (1.0 + 1e-12);
        // The sum over n₁, …, n_j is at most `constant`·n_{j+1}^`power`.
        let (mut constant, mut power) = (2f64.powi(basis.len() as i32), 0.0);
        let outermost = exponents.pop().unwrap_or_default();
        for exponent in exponents {
            (constant, power) = match power - exponent {
                a if a < -1.0 => (constant * (1.0 + power_tail(1.0, -a)), 0.0),
                a if a < 0.0 => (constant / (a + 1.0).max(0.25), (a + 1.0).max(0.25)),
                a => (constant, a + 1.0),
            };
        }
        let monomial = |(monomial, c): &(Vec<u32>, f64)| {
            let powers = monomial.iter().zip(&self.frame);
            let size: f64 = powers.map(|(&n, z)| (norm(z) * reach).powi(n as i32)).product();
            let w = outermost - power - f64::from(degree(monomial));
            let rest =
                if w > 1.0 { power_tail((radius / reach).floor(), w) } else { f64::INFINITY };
            c.abs() * size * rest
        };
        constant * self.numerator.iter().map(monomial).sum::<f64>()
    }
}
