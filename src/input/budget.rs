//! Arithmetic that is paid for before it is done, so that short text cannot ask for long work.

use num_bigint::BigInt;
use num_traits::One;

use super::fault::{Parsed, Span, fault};
use crate::exact::Rational;
use crate::exact::integer::{factorial, lcm, log2};
use crate::input::limits::{DIGITS, WORK};

/// What any operation on fractions costs, however short they are.
pub(crate) const OPERATION: u64 = 600;

/// What a gcd costs for each word, beside its passes over the numbers.
const GCD_STEP: u64 = 1_000;

/// What is left of [`WORK`] for the problem that is being read.
pub(crate) struct Budget(u64);

/// The machine words in a numerator and its denominator.
pub(crate) fn words(x: &Rational) -> u64 {
    (x.numer().bits() + x.denom().bits()) / 64 + 1
}

/// Refuses an integer of size 2^`log2` that has too many digits.
pub(crate) fn check_size(log2: f64, span: &Span) -> Parsed<()> {
    // The margin lets 99…9 through, whose logarithm rounds up.
    if log2 * std::f64::consts::LOG10_2 > DIGITS as f64 + 1e-6 {
        let message = format!("this number has more than {DIGITS} digits, which is the limit");
        return fault(span.clone(), message);
    }
    Ok(())
}

impl Budget {
    pub fn new() -> Self {
        Self(WORK)
    }

    /// For one of so many problems that are read together.
    pub fn share(problems: usize) -> Self {
        Self(WORK / problems as u64)
    }

    pub fn spend(&mut self, work: u64, span: &Span) -> Parsed<()> {
        let message = "working out this input takes more arithmetic than the limit allows; \
                       use fewer or shorter numbers, or lower powers";
        let Some(left) = self.0.checked_sub(work) else {
            return fault(span.clone(), message);
        };
        self.0 = left;
        Ok(())
    }

    /// Pays for one product and one gcd of numbers with these lengths in words.
    pub fn pay(&mut self, a: u64, b: u64, span: &Span) -> Parsed<()> {
        self.spend(OPERATION + 100 * (a + b) + a * b / 2, span)
    }

    /// A sum or a product of `a` and `b`.
    pub fn combine(
        &mut self,
        (a, b): (&Rational, &Rational),
        operation: fn(&Rational, &Rational) -> Rational,
        span: &Span,
    ) -> Parsed<Rational> {
        // The result is reduced by a gcd of its whole numerator and denominator.
        let reduced = (a.denom().bits() + b.denom().bits()) / 64;
        self.pay(words(a), words(b), span)?;
        self.spend(reduced * (GCD_STEP + words(a) + words(b) - reduced), span)?;
        let result = operation(a, b);
        check_size(log2(result.numer()).max(log2(result.denom())), span)?;
        Ok(result)
    }

    /// `base` is not zero if `exponent` is negative.
    pub fn power(&mut self, base: &Rational, exponent: i64, span: &Span) -> Parsed<Rational> {
        let size = log2(base.numer()).max(log2(base.denom())) * exponent.unsigned_abs() as f64;
        check_size(size, span)?;
        self.pay(size as u64 / 64, size as u64 / 256, span)?;
        Ok(base.pow(exponent))
    }

    pub fn factorial(&mut self, n: u64, span: &Span) -> Parsed<Rational> {
        let size = n as f64 * (n as f64 / std::f64::consts::E).max(1.0).log2();
        check_size(size, span)?;
        self.pay(size as u64 / 64, n, span)?;
        Ok(factorial(n).into())
    }

    /// The least common denominator. It may be as long as two numbers together.
    pub fn denominator(&mut self, values: &[Rational], span: &Span) -> Parsed<BigInt> {
        let mut common = BigInt::one();
        for value in values.iter().filter(|value| !value.is_integer()) {
            self.pay(common.bits() / 32, value.denom().bits() / 64, span)?;
            common = lcm(&common, value.denom());
            check_size(log2(&common) / 2.0, span)?;
        }
        Ok(common)
    }
}
