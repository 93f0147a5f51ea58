//! Rational numbers of any length.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::integer::{gcd, lcm, log2};

/// An exact fraction, always in lowest terms with a positive denominator.
///
/// It wraps [`BigRational`], whose comparison and hash recurse along the continued fraction and
/// overflow the stack on long numbers. These do not.
///
/// ```
/// use num_rational::BigRational;
/// let third = topes::Rational::from(BigRational::new(2.into(), 6.into()));
/// assert_eq!(third.to_string(), "1/3");
/// ```
#[derive(Clone, Default)]
pub struct Rational(BigRational);

impl Rational {
    /// The numerator, which carries the sign.
    pub fn numer(&self) -> &BigInt {
        self.0.numer()
    }

    /// The denominator, which is positive.
    pub fn denom(&self) -> &BigInt {
        self.0.denom()
    }

    /// The caller knows that `denominator` is not zero.
    pub(crate) fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        assert!(!denominator.is_zero(), "a fraction with denominator 0");
        if denominator.is_one() {
            return numerator.into();
        }
        let common = gcd(&numerator, &denominator) * denominator.signum();
        Self(BigRational::new_raw(numerator / &common, denominator / common))
    }

    pub(crate) fn zero() -> Self {
        Self::default()
    }

    pub(crate) fn one() -> Self {
        1.into()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numer().is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.numer().is_one() && self.is_integer()
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.denom().is_one()
    }

    pub(crate) fn is_positive(&self) -> bool {
        self.numer().is_positive()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.numer().is_negative()
    }

    pub(crate) fn abs(&self) -> Self {
        Self(BigRational::new_raw(self.numer().abs(), self.denom().clone()))
    }

    pub(crate) fn floor(&self) -> BigInt {
        self.numer().div_floor(self.denom())
    }

    /// `self − floor(self)`, in [0, 1).
    pub(crate) fn frac(&self) -> Self {
        self - Self::from(self.floor())
    }

    /// The caller knows that `self` is not zero.
    pub(crate) fn recip(&self) -> Self {
        Self(self.0.recip())
    }

    /// A negative power needs `self` not to be zero.
    pub(crate) fn pow(&self, exponent: i64) -> Self {
        let power = |x: &BigInt| num_traits::Pow::pow(x, exponent.unsigned_abs());
        let raised = Self(BigRational::new_raw(power(self.numer()), power(self.denom())));
        if exponent < 0 { raised.recip() } else { raised }
    }

    /// The value, if it is an integer that fits.
    pub(crate) fn to_i64(&self) -> Option<i64> {
        self.numer().to_i64().filter(|_| self.is_integer())
    }

    /// The nearest double, for pictures and estimates. Never for an answer.
    pub(crate) fn to_f64(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN)
    }

    /// log₂ of the absolute value, which does not underflow; −∞ for 0.
    pub(crate) fn log2(&self) -> f64 {
        log2(self.numer()) - log2(self.denom())
    }

    /// The integers `n` and the least `d > 0` with `values[i] = n[i] / d`.
    pub(crate) fn over_one_denominator(values: &[Self]) -> (Vec<BigInt>, BigInt) {
        let common = Self::common_denominator(values);
        let numerators = values.iter().map(|x| &common / x.denom() * x.numer());
        (numerators.collect(), common)
    }

    pub(crate) fn common_denominator<'a>(values: impl IntoIterator<Item = &'a Self>) -> BigInt {
        values.into_iter().fold(BigInt::one(), |d, x| lcm(&d, x.denom()))
    }

    fn plus(&self, other: &Self) -> Self {
        if self.is_zero() {
            return other.clone();
        }
        if self.denom() == other.denom() {
            return Self::new(self.numer() + other.numer(), self.denom().clone());
        }
        let numerator = self.numer() * other.denom() + other.numer() * self.denom();
        Self::new(numerator, self.denom() * other.denom())
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    fn times(&self, other: &Self) -> Self {
        if self.denom().bits() + other.denom().bits() < 1024 {
            return Self::new(self.numer() * other.numer(), self.denom() * other.denom());
        }
        // Cancelling crosswise first takes shorter gcds, and trivial ones if a factor is short.
        let first = Self::new(self.numer().clone(), other.denom().clone());
        let second = Self::new(other.numer().clone(), self.denom().clone());
        Self(BigRational::new_raw(first.numer() * second.numer(), first.denom() * second.denom()))
    }

    fn over(&self, other: &Self) -> Self {
        Self::new(self.numer() * other.denom(), self.denom() * other.numer())
    }
}

macro_rules! operator {
    ($name:ident $method:ident $body:ident $(, $assign:ident $assign_method:ident)?) => {
        operator!(@one $name $method $body Rational, Rational);
        operator!(@one $name $method $body Rational, &Rational);
        operator!(@one $name $method $body &Rational, Rational);
        operator!(@one $name $method $body &Rational, &Rational);
        $(impl<T: std::borrow::Borrow<Rational>> $assign<T> for Rational {
            fn $assign_method(&mut self, other: T) {
                *self = self.$body(other.borrow());
            }
        })?
    };
    (@one $name:ident $method:ident $body:ident $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Rational;
            fn $method(self, other: $right) -> Rational {
                Rational::$body(&self, &other)
            }
        }
    };
}

operator!(Add add plus, AddAssign add_assign);
operator!(Sub sub minus, SubAssign sub_assign);
operator!(Mul mul times, MulAssign mul_assign);
operator!(Div div over);

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational(-self.0)
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl<T: std::borrow::Borrow<Rational>> Sum<T> for Rational {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::zero(), |total, x| total.plus(x.borrow()))
    }
}

impl<T: std::borrow::Borrow<Rational>> Product<T> for Rational {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::one(), |total, x| total.times(x.borrow()))
    }
}

macro_rules! from_integer {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Rational {
            fn from(value: $integer) -> Self {
                Self(BigRational::from_integer(value.into()))
            }
        }
    )*};
}

from_integer!(BigInt i32 i64 u32 u64 usize);

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        Self::new(numerator, denominator)
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        value.0
    }
}

impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        self.numer() == other.numer() && self.denom() == other.denom()
    }
}

impl Eq for Rational {}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denom() == other.denom() {
            return self.numer().cmp(other.numer());
        }
        (self.numer() * other.denom()).cmp(&(other.numer() * self.denom()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.numer(), self.denom()).hash(state);
    }
}

/// `2*a-b+1`, from coefficients and their symbols, with `times` between the two. The symbol of a
/// constant is empty.
pub(crate) fn signed_sum<S: fmt::Display>(
    terms: impl IntoIterator<Item = (Rational, S)>,
    times: &str,
) -> String {
    let term = |(x, symbol): (Rational, S)| {
        let (sign, symbol) = (if x.is_negative() { '-' } else { '+' }, symbol.to_string());
        match x.abs() {
            size if symbol.is_empty() => format!("{sign}{size}"),
            size if size.is_one() => format!("{sign}{symbol}"),
            size => format!("{sign}{size}{times}{symbol}"),
        }
    };
    let sum: String = terms.into_iter().filter(|(x, _)| !x.is_zero()).map(term).collect();
    if sum.is_empty() { "0".into() } else { sum.trim_start_matches('+').into() }
}

/// `-3` or `1/20160`.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            f.pad(&self.numer().to_string())
        } else {
            f.pad(&format!("{}/{}", self.numer(), self.denom()))
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
impl Rational {
    /// `"-3"` or `"1/20160"`, for writing expected values.
    pub(crate) fn of(text: &str) -> Self {
        text.trim().parse::<BigRational>().unwrap().into()
    }

    /// `"1/4,1/3"`.
    pub(crate) fn list(text: &str) -> Vec<Self> {
        text.split(',').map(Self::of).collect()
    }

    /// `"1,0;0,1"`.
    pub(crate) fn rows(text: &str) -> Vec<Vec<Self>> {
        text.split(';').map(Self::list).collect()
    }

    /// The points with this many coordinates among 0/`denominator`, …, `most`/`denominator`.
    pub(crate) fn grid(width: usize, most: i64, denominator: i64) -> Vec<Vec<Self>> {
        let longer =
            |x: Vec<_>| (0..=most).map(move |k| [&x[..], &[Self::new(k, denominator)]].concat());
        (0..width).fold(vec![Vec::new()], |all, _| all.into_iter().flat_map(longer).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_ends_in_lowest_terms() {
        let (a, b) = (Rational::new(2, -12), Rational::of("3/10"));
        let results = [&a + &b, &a - &b, &a * &b, &a / &b, a.frac(), a.pow(-3)];
        assert_eq!(format!("{results:?}"), "[2/15, -7/15, -1/20, -5/9, 5/6, -216]");
    }

    /// Ratios of Fibonacci numbers have the longest continued fractions for their size.
    #[test]
    fn close_fractions_of_100000_digits_compare_and_print() {
        let (mut a, mut b) = (BigInt::one(), BigInt::one());
        for _ in 0..19 {
            (a, b) = (&a * (&b + &b - &a), &a * &a + &b * &b);
        }
        let (lower, upper) = (Rational::new(a.clone(), b.clone()), Rational::new(b.clone(), a + b));
        assert!(lower < upper);
        assert_ne!(lower, upper);
        assert!(lower.to_string().len() > 200_000);
    }
}
