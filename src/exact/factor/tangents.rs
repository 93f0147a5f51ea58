//! Guesses at the linear factors of a polynomial P, made modulo a prime.
//!
//! A line along the i-th axis meets the hyperplane of each factor ℓ that has x_i in it. If
//! P = ℓᵐ·Q, then at the meeting ∂_j ∂_iᵐ⁻¹ P is proportional to the j-th coefficient of ℓ. A
//! tangent found so is a guess if its coefficients are small fractions.

use num_bigint::BigInt;

use super::roots::{FIELD, roots, taylor};
use crate::exact::{Polynomial, Rational};

/// The largest numerator or denominator in the ratio of two coefficients of a factor.
const HEIGHT: i64 = 1 << 26;

/// Roots cost the square of the degree in a variable. This bounds the sum of those squares.
const SQUARED_DEGREES: usize = 1_500_000;

/// Coprime coefficients, the first of them positive and the constant last, with a multiplicity.
/// A variable alone is never guessed.
pub(super) fn guesses(polynomial: &Polynomial) -> Vec<(Vec<BigInt>, usize)> {
    let degree = |i: usize| polynomial.numerators().map(|(m, _)| m[i] as usize).max().unwrap_or(0);
    let degrees: Vec<usize> = (0..polynomial.variables()).map(degree).collect();
    if degrees.iter().map(|d| d.saturating_mul(*d)).fold(0, usize::saturating_add) > SQUARED_DEGREES
    {
        return Vec::new();
    }
    // No linear relation with small coefficients is known among these.
    let base: Vec<u64> = (0..degrees.len() as u64)
        .map(|i| FIELD.pow(FIELD.word(37), (i + 1_000_003).pow(3)))
        .collect();
    let powers =
        |(&x, &degree): (&u64, &usize)| -> Vec<u64> { FIELD.powers(x).take(degree + 1).collect() };
    let powers: Vec<_> = base.iter().zip(&degrees).map(powers).collect();
    let at_base = |(monomial, numerator): (&Vec<u32>, &BigInt)| {
        let present = monomial.iter().zip(&powers).filter(|(k, _)| **k > 0);
        present.fold(FIELD.integer(numerator), |x, (&k, table)| FIELD.mul(x, table[k as usize]))
    };
    let values: Vec<u64> = polynomial.numerators().map(at_base).collect();
    let mut found = Vec::new();
    for (axis, &degree) in degrees.iter().enumerate().filter(|(_, degree)| **degree > 0) {
        // On the line x_axis = s · base[axis], as polynomials in s: P, and x_j ∂_j P for later j.
        let mut restricted = vec![0; degree + 1];
        let mut slopes = vec![restricted.clone(); degrees.len() - axis - 1];
        for ((monomial, _), &value) in polynomial.numerators().zip(&values) {
            let k = monomial[axis] as usize;
            restricted[k] = FIELD.add(restricted[k], value);
            for (slope, &e) in slopes.iter_mut().zip(&monomial[axis + 1..]).filter(|(_, e)| **e > 0)
            {
                slope[k] = FIELD.add(slope[k], FIELD.mul(value, FIELD.word(e.into())));
            }
        }
        for root in roots(&restricted) {
            if let Some((tangent, multiplicity)) =
                tangent(&restricted, &slopes, root, &base[axis..])
            {
                found.push(([vec![BigInt::ZERO; axis], tangent].concat(), multiplicity));
            }
        }
    }
    found
}

/// The tangent at a root, in the axis' variable and those after it. A factor that has an earlier
/// variable gives no small constant here, and is found on that variable's axis.
fn tangent(
    restricted: &[u64],
    slopes: &[Vec<u64>],
    root: u64,
    base: &[u64],
) -> Option<(Vec<BigInt>, usize)> {
    let (multiplicity, leading) = taylor(restricted, root).enumerate().find(|(_, c)| *c != 0)?;
    let scale =
        FIELD.mul(base[0], FIELD.inverse(FIELD.mul(leading, FIELD.word(multiplicity as u64))));
    let (mut coefficients, mut total) = (vec![Rational::one()], FIELD.mul(root, base[0]));
    for (slope, &x) in slopes.iter().zip(&base[1..]) {
        let term = FIELD.mul(taylor(slope, root).nth(multiplicity - 1)?, scale);
        total = FIELD.add(total, term);
        coefficients.push(fraction(FIELD.mul(term, FIELD.inverse(x)))?);
    }
    coefficients.push(fraction(FIELD.sub(0, total))?);
    Some((Rational::over_one_denominator(&coefficients).0, multiplicity))
}

/// The small fraction that equals x, by Euclid's algorithm stopped half way.
fn fraction(x: u64) -> Option<Rational> {
    let (mut before, mut now) = ((FIELD.prime as i64, 0), (FIELD.plain(x) as i64, 1_i64));
    while now.0 > HEIGHT {
        let quotient = before.0 / now.0;
        (before, now) = (now, (before.0 - quotient * now.0, before.1 - quotient * now.1));
    }
    (now.1.abs() <= HEIGHT).then(|| Rational::new(now.0, now.1))
}
