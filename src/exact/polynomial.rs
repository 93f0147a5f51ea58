//! Polynomials in several variables with rational coefficients.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::ops::{Add, Mul, Neg, Sub};

use foldhash::fast::FixedState;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Rational;
use super::integer::{content, lcm};
use crate::error::Result;
use crate::progress::Progress;

/// The exponent of each variable.
pub(crate) type Monomial = Vec<u32>;

/// Integer coefficients over one denominator.
///
/// No coefficient is zero, and the denominator is positive and has no factor in common with all of
/// them, so equal polynomials have equal fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial {
    variables: usize,
    numerators: BTreeMap<Monomial, BigInt>,
    denominator: BigInt,
}

impl Polynomial {
    /// Σ numerator · monomial / denominator. A monomial may come more than once.
    pub fn from_integers(
        variables: usize,
        terms: impl IntoIterator<Item = (Monomial, BigInt)>,
        denominator: BigInt,
    ) -> Self {
        let mut numerators = BTreeMap::<Monomial, BigInt>::new();
        for (monomial, numerator) in terms {
            *numerators.entry(monomial).or_default() += numerator;
        }
        numerators.retain(|_, numerator| !numerator.is_zero());
        let common =
            content([&denominator].into_iter().chain(numerators.values())) * denominator.signum();
        if !common.is_one() {
            numerators.values_mut().for_each(|x| *x /= &common);
        }
        Self { variables, numerators, denominator: denominator / common }
    }

    pub fn from_terms(
        variables: usize,
        terms: impl IntoIterator<Item = (Monomial, Rational)>,
    ) -> Self {
        let (monomials, coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let (numerators, denominator) = Rational::over_one_denominator(&coefficients);
        Self::from_integers(variables, monomials.into_iter().zip(numerators), denominator)
    }

    pub fn zero(variables: usize) -> Self {
        Self::from_terms(variables, [])
    }

    pub fn constant(variables: usize, value: Rational) -> Self {
        Self::from_terms(variables, [(vec![0; variables], value)])
    }

    pub fn variable(variables: usize, index: usize) -> Self {
        Self::monomial((0..variables).map(|i| u32::from(i == index)).collect())
    }

    pub fn monomial(exponents: Monomial) -> Self {
        Self::from_integers(exponents.len(), [(exponents, BigInt::one())], BigInt::one())
    }

    /// The sum of many polynomials, reduced once.
    pub fn sum(variables: usize, parts: &[&Self]) -> Self {
        let common = parts.iter().fold(BigInt::one(), |d, p| lcm(&d, &p.denominator));
        let terms = parts.iter().flat_map(|part| {
            let factor = &common / &part.denominator;
            part.numerators.iter().map(move |(m, x)| (m.clone(), x * &factor))
        });
        Self::from_integers(variables, terms, common.clone())
    }

    /// Σ f·g over the pairs, reduced once.
    pub fn sum_of_products(
        variables: usize,
        pairs: &[(&Self, &Self)],
        progress: &Progress,
    ) -> Result<Self> {
        let denominators = || pairs.iter().map(|(f, g)| &f.denominator * &g.denominator);
        let common = denominators().fold(BigInt::one(), |common, d| lcm(&common, &d));
        let (mut sums, mut monomial) = (HashMap::<_, _, FixedState>::default(), Vec::new());
        for (&(f, g), denominator) in pairs.iter().zip(denominators()) {
            let (short, long) = if f.len() < g.len() { (f, g) } else { (g, f) };
            let factor = &common / denominator;
            for (m, x) in short.numerators().map(|(m, x)| (m, x * &factor)) {
                for (n, y) in long.numerators() {
                    progress.check()?;
                    monomial.clear();
                    monomial.extend(m.iter().zip(n).map(|(a, b)| a + b));
                    match sums.get_mut(&monomial) {
                        Some(sum) => *sum += &x * y,
                        None => drop(sums.insert(monomial.clone(), &x * y)),
                    }
                }
            }
        }
        Ok(Self::from_integers(variables, sums, common))
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.numerators().filter(|(m, _)| m[variable] > 0).map(|(m, x)| {
            let mut lower = m.clone();
            lower[variable] -= 1;
            (lower, x * m[variable])
        });
        Self::from_integers(self.variables, terms, self.denominator.clone())
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.numerators.len()
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.is_empty()
    }

    /// The total degree, 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.numerators.keys().map(|m| m.iter().sum()).max().unwrap_or(0)
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The terms times [`denominator`](Self::denominator), in rising lexicographic order.
    pub fn numerators(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &BigInt)> {
        self.numerators.iter()
    }

    /// The terms in rising lexicographic order. Each coefficient costs a gcd.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, Rational)> {
        self.numerators().map(|(m, x)| (m, Rational::new(x.clone(), self.denominator.clone())))
    }

    /// The terms as they are written: by falling degree, then lexicographically.
    pub fn by_falling_degree(&self) -> Vec<(&Monomial, Rational)> {
        let mut terms: Vec<_> = self.terms().rev().collect();
        terms.sort_by_cached_key(|(monomial, _)| Reverse(monomial.iter().sum::<u32>()));
        terms
    }

    pub fn scale(&self, factor: &Rational) -> Self {
        let terms = self.numerators().map(|(m, x)| (m.clone(), x * factor.numer()));
        Self::from_integers(self.variables, terms, &self.denominator * factor.denom())
    }

    /// By the binomial theorem on the first term, so that a power of an affine function takes one
    /// product for each term that it has.
    pub fn pow(&self, exponent: u32) -> Self {
        let one = || Self::constant(self.variables, Rational::one());
        let mut rest = Self { denominator: BigInt::one(), ..self.clone() };
        let Some((monomial, first)) = rest.numerators.pop_first() else {
            return if exponent == 0 { one() } else { rest };
        };
        let (mut power, mut binomial, mut terms) = (one(), BigInt::one(), Vec::new());
        for k in (0..=exponent).rev() {
            let (raised, factor) =
                (monomial.iter().map(|m| m * k).collect(), &binomial * first.pow(k));
            let own = power.numerators().map(|(m, x)| (monomial_product(m, &raised), x * &factor));
            terms.extend(own);
            (power, binomial) = (&power * &rest, binomial * k / (exponent - k + 1));
        }
        Self::from_integers(self.variables, terms, self.denominator.pow(exponent))
    }

    pub fn at(&self, point: &[Rational]) -> Rational {
        let (numerators, common) = Rational::over_one_denominator(point);
        let degree = self.degree() as usize;
        let powers = |x: &BigInt| -> Vec<BigInt> {
            let all = std::iter::successors(Some(BigInt::one()), |power| Some(power * x));
            all.take(degree + 1).collect()
        };
        let tables: Vec<_> = numerators.iter().map(powers).collect();
        let mut by_degree = vec![BigInt::zero(); degree + 1];
        for (monomial, coefficient) in &self.numerators {
            let present = monomial.iter().zip(&tables).filter(|(k, _)| **k > 0);
            by_degree[monomial.iter().sum::<u32>() as usize] +=
                present.fold(coefficient.clone(), |term, (&k, table)| term * &table[k as usize]);
        }
        let total = by_degree.into_iter().fold(BigInt::zero(), |sum, part| sum * &common + part);
        Rational::new(total, &self.denominator * common.pow(degree as u32))
    }

    /// The same polynomial in `variables` variables, of which `places[i]` is the old i-th.
    pub fn embed(&self, variables: usize, places: &[usize]) -> Self {
        let terms = self.numerators().map(|(old, x)| {
            let mut monomial = vec![0; variables];
            places.iter().zip(old).for_each(|(&place, k)| monomial[place] += k);
            (monomial, x.clone())
        });
        Self::from_integers(variables, terms, self.denominator.clone())
    }

    /// The polynomial whose value at x is this one's at x + `shift`.
    pub fn shifted(self, shift: &[Rational], progress: &Progress) -> Result<Self> {
        if shift.iter().all(Rational::is_zero) {
            return Ok(self);
        }
        let count = self.variables();
        let image = |i| &Self::variable(count, i) + &Self::constant(count, shift[i].clone());
        self.substitute(&Vec::from_iter((0..count).map(image)), progress)
    }

    /// Replaces the first `images.len()` variables at once, by Horner's rule. The images are
    /// polynomials in the same variables as `self`.
    pub fn substitute(&self, images: &[Self], progress: &Progress) -> Result<Self> {
        let Some((image, earlier)) = images.split_last() else {
            return Ok(self.clone());
        };
        let mut by_power = BTreeMap::<u32, Vec<(Monomial, BigInt)>>::new();
        for (monomial, numerator) in &self.numerators {
            let mut rest = monomial.clone();
            let power = std::mem::take(&mut rest[earlier.len()]);
            by_power.entry(power).or_default().push((rest, numerator.clone()));
        }
        let top = by_power.last_key_value().map_or(0, |(&power, _)| power);
        (0..=top).rev().try_fold(Self::zero(self.variables), |total, power| {
            progress.check()?;
            let terms = by_power.remove(&power).unwrap_or_default();
            let part = Self::from_integers(self.variables, terms, self.denominator.clone());
            Ok(&(&total * image) + &part.substitute(earlier, progress)?)
        })
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: Self) -> Polynomial {
        Polynomial::sum(self.variables, &[self, other])
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        self.scale(&Rational::from(-1))
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: Self) -> Polynomial {
        Polynomial::sum(self.variables, &[self, &-other])
    }
}

fn monomial_product(m: &Monomial, n: &Monomial) -> Monomial {
    m.iter().zip(n).map(|(a, b)| a + b).collect()
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        let terms = self.numerators().flat_map(|(m, x)| {
            let product = move |(n, y): (&Monomial, &BigInt)| (monomial_product(m, n), x * y);
            other.numerators().map(product)
        });
        Polynomial::from_integers(self.variables, terms, &self.denominator * &other.denominator)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn substitution_is_simultaneous() {
        let [x, y] = [0, 1].map(|i| Polynomial::variable(2, i));
        let half = Rational::of("1/2");
        let product = (&x * &y).scale(&half);
        let difference_of_squares = (&x.pow(2) - &y.pow(2)).scale(&half);
        let substituted = product.substitute(&[&x + &y, &x - &y], &Progress::new()).unwrap();
        assert_eq!(substituted, difference_of_squares);
        assert_eq!(difference_of_squares.at(&Rational::list("1/2,1/3")), Rational::of("5/72"));
    }
}
