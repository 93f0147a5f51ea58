//! The content and the rational linear factors of a polynomial.
//!
//! Factors are guessed modulo a prime and proven by exact division. Both steps are bounded, so a
//! factor of a very large polynomial may stay in the cofactor. The product is always right.

mod roots;
mod tangents;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::integer::content;
use super::{Affine, Monomial, Polynomial, Rational};

/// The divisions may together update this many short terms.
const UPDATES: usize = 6_000_000;

/// `content` · `monomial` · Π `linear` · `cofactor`.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Factorization {
    pub content: Rational,
    pub monomial: Monomial,
    /// Each has coprime integer coefficients, the first positive, and comes with its multiplicity.
    pub linear: Vec<(Affine, usize)>,
    /// It has coprime integer coefficients, and the first of those of top degree is positive.
    pub cofactor: Polynomial,
}

type IntegerTerms = BTreeMap<Monomial, BigInt>;

impl Factorization {
    pub fn of(polynomial: &Polynomial) -> Self {
        let n = polynomial.variables();
        let least = |i: usize| polynomial.numerators().map(|(m, _)| m[i]).min().unwrap_or(0);
        let monomial: Monomial = (0..n).map(least).collect();
        let content = signed_content(polynomial);
        let primitive = |(m, x): (&Monomial, &BigInt)| {
            (m.iter().zip(&monomial).map(|(a, b)| a - b).collect(), x / &content)
        };
        let mut terms: IntegerTerms = polynomial.numerators().map(primitive).collect();
        let words = terms.values().map(BigInt::bits).max().unwrap_or(0) as usize / 64;
        let size = |factor: &[BigInt]| factor.iter().filter(|c| !c.is_zero()).count();
        let mut guesses =
            if n == 1 && has_no_root(&terms) { Vec::new() } else { tangents::guesses(polynomial) };
        guesses.sort_by_cached_key(|(f, _)| (size(f), !f[n].is_zero(), Reverse(f.clone())));
        let (mut linear, mut allowed) = (Vec::new(), UPDATES);
        for (factor, expected) in guesses {
            let updates = expected * terms.len() * size(&factor) * (1 + words / 32);
            let Some(left) = allowed.checked_sub(updates) else {
                continue;
            };
            allowed = left;
            let mut multiplicity = 0;
            while multiplicity < expected
                && let Some(quotient) = divide(terms.clone(), &factor)
            {
                (terms, multiplicity) = (quotient, multiplicity + 1);
            }
            if multiplicity > 0 {
                linear.push((Affine::from_entries(factor), multiplicity));
            }
        }
        Self {
            content: Rational::new(content, polynomial.denominator().clone()),
            monomial,
            linear,
            cofactor: Polynomial::from_integers(n, terms, BigInt::one()),
        }
    }
}

/// Whether a small prime shows that a polynomial in one variable has no rational root, which is far
/// quicker than a search. Each prime shows it for about a third of those that have none.
fn has_no_root(terms: &IntegerTerms) -> bool {
    const PRIMES: [u64; 16] =
        [101, 103, 107, 109, 113, 127, 131, 137, 139, 149, 151, 157, 163, 167, 173, 179];
    let Some(degree) = terms.last_key_value().map(|(m, _)| m[0] as usize).filter(|&d| d >= 16)
    else {
        return false;
    };
    PRIMES.into_iter().any(|p| {
        let (mut falling, modulus) = (vec![0; degree + 1], BigInt::from(p));
        for (monomial, x) in terms {
            falling[degree - monomial[0] as usize] = x.mod_floor(&modulus).to_u64().unwrap_or(0);
        }
        // A root's denominator divides the leading coefficient.
        falling[0] != 0 && (0..p).all(|x| falling.iter().fold(0, |sum, c| (sum * x + c) % p) != 0)
    })
}

/// The gcd of the numerators, with the sign of the leading term by degree and then lexicographically.
fn signed_content(polynomial: &Polynomial) -> BigInt {
    let common = content(polynomial.numerators().map(|(_, x)| x));
    let leading = polynomial.numerators().max_by_key(|(m, _)| m.iter().sum::<u32>());
    leading.map_or(common.clone(), |(_, numerator)| common * numerator.signum())
}

/// The quotient by a linear factor, if there is no remainder. By Gauss's lemma it is integral.
fn divide(mut remainder: IntegerTerms, factor: &[BigInt]) -> Option<IntegerTerms> {
    let mut present = factor.iter().enumerate().filter(|(_, c)| !c.is_zero());
    let (first, leading) = present.next()?;
    let others: Vec<_> = present.collect();
    let mut quotient = Vec::with_capacity(remainder.len());
    while let Some((mut monomial, numerator)) = remainder.pop_last() {
        if numerator.is_zero() {
            continue;
        }
        monomial[first] = monomial[first].checked_sub(1)?;
        let (share, rest) = numerator.div_rem(leading);
        if !rest.is_zero() {
            return None;
        }
        for &(variable, coefficient) in &others {
            let mut raised = monomial.clone();
            if let Some(exponent) = raised.get_mut(variable) {
                *exponent += 1;
            }
            *remainder.entry(raised).or_default() -= &share * coefficient;
        }
        quotient.push((monomial, share));
    }
    Some(quotient.into_iter().rev().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expand(parts: &Factorization) -> Polynomial {
        let term = [(parts.monomial.clone(), parts.content.clone())];
        let start = &Polynomial::from_terms(parts.monomial.len(), term) * &parts.cofactor;
        parts.linear.iter().fold(start, |total, (f, m)| &total * &f.polynomial().pow(*m as u32))
    }

    #[test]
    fn recovers_random_products() {
        let mut random = fastrand::Rng::with_seed(11);
        for _ in 0..60 {
            let n = random.usize(1..=4);
            let mut linear = BTreeMap::new();
            for _ in 0..random.usize(0..=4) {
                let first = random.usize(0..n);
                let mut row: Vec<i64> =
                    (0..n).map(|i| i64::from(i > first) * random.i64(-3..=3)).collect();
                row[first] = random.i64(1..=6);
                let constant = [1, -1, 7, -1001][random.usize(0..4)];
                let factor = Affine::from_entries(row.into_iter().chain([constant]));
                linear.insert(factor, random.usize(1..=3));
            }
            // x₁² + x_n² + 3 has no real zero, so no linear factor.
            let [x, y] = [0, n - 1].map(|i| Polynomial::variable(n, i).pow(2));
            let expected = Factorization {
                content: Rational::new(random.i64(-9..0), 14),
                monomial: (0..n).map(|_| random.u32(0..3)).collect(),
                linear: linear.into_iter().collect(),
                cofactor: &(&x + &y) + &Polynomial::constant(n, 3.into()),
            };
            let mut found = Factorization::of(&expand(&expected));
            found.linear.sort();
            assert_eq!(found, expected);
        }
    }

    #[test]
    fn a_factor_modulo_the_prime_alone_is_refused() {
        let pair = &Affine::of("1,1,0").polynomial() * &Affine::of("1,-1,2").polynomial();
        let near = &pair + &Polynomial::constant(2, roots::FIELD.prime.into());
        assert_eq!(tangents::guesses(&near).len(), 2);
        let found = Factorization::of(&near);
        assert_eq!((found.linear.len(), found.cofactor), (0, near));
    }

    #[test]
    fn high_degrees_keep_their_product() {
        for (degree, factors) in [(600, 2), (1_000_000, 0)] {
            let terms = [(vec![degree, 0], 1.into()), (vec![0, degree], (-1).into())];
            let difference = Polynomial::from_terms(2, terms);
            let found = Factorization::of(&difference);
            assert_eq!((found.linear.len(), expand(&found)), (factors, difference));
        }
    }

    /// x¹⁶ + 2 is irreducible by Eisenstein's rule.
    #[test]
    fn a_long_polynomial_in_one_variable_keeps_its_root() {
        let term = |power: u32, x: i32| (vec![power], Rational::from(x));
        let rootless = Polynomial::from_terms(1, [term(16, 1), term(0, 2)]);
        for slope in [3, 101 * 103] {
            let linear = Polynomial::from_terms(1, [term(1, slope), term(0, -7)]);
            let found = Factorization::of(&(&rootless * &linear));
            assert_eq!((found.linear.len(), &found.cofactor), (1, &rootless));
        }
        assert!(has_no_root(&rootless.numerators().map(|(m, x)| (m.clone(), x.clone())).collect()));
    }
}
