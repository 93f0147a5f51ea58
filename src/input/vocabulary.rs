//! What the names in an expression stand for, and what they are computed with.

use super::budget::Budget;
use super::fault::{Parsed, Span, fault};
use crate::exact::Rational;

/// The value of an expression while it is worked out.
pub(crate) trait Operand: From<Rational> {
    fn constant(&self) -> Option<Rational>;
    fn negated(self) -> Self;
    fn add(&mut self, other: Self, budget: &mut Budget, span: &Span) -> Parsed<()>;
    fn times(self, other: &Self, budget: &mut Budget, span: &Span) -> Parsed<Self>;
    /// Of one that is not constant.
    fn power(self, exponent: u64, budget: &mut Budget, span: &Span) -> Parsed<Self>;

    /// Of one that is not constant.
    fn inverse(self, span: &Span) -> Parsed<Self> {
        fault(span.clone(), "a polynomial cannot divide; divide by numbers only")
    }

    /// Whether a name with this meaning may also be a function of the brackets after it.
    fn is_function(&self) -> bool {
        false
    }

    /// The value of such a function, or `None` where the two are a product.
    fn of(&self, _argument: Self) -> Option<Self> {
        None
    }
}

pub(crate) type Function<T> = fn(T, &Span) -> Parsed<T>;

pub(crate) trait Vocabulary {
    type Operand: Operand;

    /// Names that may be written together, as in `αβ` or `Θf2`.
    const WORDS: &[&str] = &[];
    /// What `exp(…)` and `e^…` make of their argument, if they are allowed.
    const EXPONENTIAL: Option<Function<Self::Operand>> = None;

    /// Whether there are any names, so that a product may be implied.
    fn has_names(&self) -> bool {
        true
    }

    /// `typed` is the text that was read as these letters and this index.
    fn meaning(&self, letters: &str, index: Option<usize>, typed: &str) -> Option<Self::Operand>;

    /// The message for a name that has no meaning.
    fn unknown(&self, typed: &str) -> String;
}
