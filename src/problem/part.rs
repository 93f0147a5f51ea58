//! The typed parts that an answer is made of.

use std::sync::Arc;

use num_bigint::BigInt;

use super::Request;
use crate::exact::decimal::scientific;
use crate::exact::{Formula, Rational};
use crate::lie::Degree;

/// One named thing in an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    /// Its name for programs; empty if only people are shown it.
    pub(crate) key: &'static str,
    /// Its name for people; empty if only programs get it.
    pub(crate) label: String,
    pub(crate) value: Value,
}

/// What a [`Part`] or a cell of a [`Table`] holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A name or a phrase.
    Text(String),
    /// Lines whose columns must stay aligned.
    Drawing(Vec<String>),
    /// A small whole number, such as a genus.
    Count(i64),
    /// An exact number that needs no decimal, such as a coordinate.
    Fraction(Rational),
    /// A result, with its decimal.
    Number(Number),
    /// A polynomial or a step polynomial.
    Formula(Arc<Formula>),
    /// A polynomial in variables that the whole answer shares, such as a cohomology class. It is
    /// shown expanded, and JSON has its text alone.
    Expression(Arc<Formula>),
    /// The [region](Formula::region) of this formula, and its [closed sides](Formula::closed_sides).
    Inequalities(Arc<Formula>),
    /// The [congruences](Formula::congruences) of this formula.
    Congruences(Arc<Formula>),
    /// Several values, such as the coordinates of a point.
    List(Vec<Value>),
    /// In the order of the diagonal basis. They sum to the rational factor of the value.
    Contributions(Arc<[Contribution]>),
    /// Rows of values.
    Table(Arc<Table>),
    /// What a second computation confirmed.
    Check(Check),
    /// Yes or no.
    Flag(bool),
    /// A rough size, such as the seconds that a job will take: `1.5` or `3.2e21`.
    Estimate(String),
    /// A cell that a row of a table lacks. JSON leaves its key out.
    Missing,
}

/// A fraction times a power of π, or only a decimal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    pub(crate) value: Option<Rational>,
    /// Its root is another factor. Only the volumes of groups, which are no answers, have one.
    pub(crate) radicand: Option<BigInt>,
    pub(crate) pi_power: u32,
    pub(crate) decimal: String,
}

/// One ordered basis with its residue.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contribution {
    /// `e1-e2` or `a1+a2` for the root of each coroot, and `(1,-1)` for a form.
    pub basis: Vec<String>,
    /// Its share of the answer's [`value`](super::Answer::value).
    pub value: Rational,
    /// For a Verlinde number, the values of the simple roots on the point of the residue.
    pub(crate) vertex: Option<Vec<Rational>>,
    pub(crate) polynomial: Option<Arc<Formula>>,
    pub(crate) step_polynomial: Option<Arc<Formula>>,
}

/// Rows of values under named columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// The key and the label of each column.
    pub(crate) columns: Vec<(&'static str, String)>,
    pub(crate) rows: Vec<Vec<Value>>,
}

/// A second computation that agreed. One that disagrees is an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// What was computed and compared, as a phrase: `the value by summation over dominant weights`.
    pub route: String,
    /// The significant digits that agree, or `None` if the two are equal as fractions.
    pub digits: Option<u32>,
}

impl Part {
    pub(crate) fn new(key: &'static str, label: &str, value: impl Into<Value>) -> Self {
        Self { key, label: label.into(), value: value.into() }
    }

    /// Its name, as in the JSON output.
    pub fn key(&self) -> &str {
        self.key
    }

    /// What it holds.
    pub fn value(&self) -> &Value {
        &self.value
    }

    pub(crate) fn is_for_people(&self) -> bool {
        !self.label.is_empty()
    }

    pub(crate) fn is_for_programs(&self) -> bool {
        !self.key.is_empty()
    }
}

impl Number {
    /// With `--approximate` only the decimal is promised, so only it is given, unless it is 0 or
    /// something exact refers to the value.
    pub(crate) fn new(value: Rational, pi_power: u32, request: &Request) -> Self {
        let rough = request.approximate && !request.contributions && !value.is_zero();
        let exact = Self::exact(value, pi_power, request.digits);
        if rough { Self::approximate(exact.decimal) } else { exact }
    }

    pub(crate) fn exact(value: Rational, pi_power: u32, digits: u32) -> Self {
        let decimal = scientific(&value, pi_power, digits);
        Self { value: Some(value), radicand: None, pi_power, decimal }
    }

    pub(crate) fn approximate(decimal: String) -> Self {
        Self { value: None, radicand: None, pi_power: 0, decimal }
    }

    /// The decimal as its mantissa and its power of ten.
    pub(crate) fn mantissa_and_exponent(&self) -> (&str, &str) {
        self.decimal.split_once('e').unwrap_or((&self.decimal, "0"))
    }

    /// The significant digits of the decimal.
    pub(crate) fn digits(&self) -> usize {
        self.mantissa_and_exponent().0.bytes().filter(u8::is_ascii_digit).count()
    }

    /// Whether all that is known is a bound on its size, as in `0e-40`.
    pub(crate) fn is_only_small(&self) -> bool {
        self.decimal.starts_with("0e")
    }

    /// The number is this times π to the [`pi_power`](Self::pi_power). `None` if only the decimal
    /// is known.
    pub fn value(&self) -> Option<&Rational> {
        self.value.as_ref()
    }

    /// The power of π that multiplies the [`value`](Self::value).
    pub fn pi_power(&self) -> u32 {
        self.pi_power
    }

    /// The whole number, correctly rounded, as `4.96031746031746e-5`.
    pub fn decimal(&self) -> &str {
        &self.decimal
    }
}

impl Contribution {
    /// Its share of the answer's [`polynomial`](super::Answer::polynomial), if that was asked for.
    /// It holds in the same region, which it does not repeat.
    pub fn polynomial(&self) -> Option<&Formula> {
        self.polynomial.as_deref()
    }

    /// Its share of the step polynomial, if [`Draft::step`](super::Draft::step) asked for that.
    pub fn step_polynomial(&self) -> Option<&Formula> {
        self.step_polynomial.as_deref()
    }
}

impl Table {
    /// The names of the columns, as in the JSON output.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.0)
    }

    /// Each has one value for each column.
    pub fn rows(&self) -> &[Vec<Value>] {
        &self.rows
    }

    /// The values of the column with this name, from the top; none if there is no such column.
    pub fn column(&self, key: &str) -> impl Iterator<Item = &Value> {
        let place = self.columns().position(|own| own == key);
        self.rows.iter().filter_map(move |row| row.get(place?))
    }
}

impl Value {
    pub(crate) fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// The number, if this is one.
    pub fn number(&self) -> Option<&Number> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    pub(crate) fn fraction(&self) -> Option<&Rational> {
        if let Self::Fraction(fraction) = self { Some(fraction) } else { None }
    }

    /// None unless this is a list.
    pub(crate) fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }

    /// The formula, if this is one.
    pub fn formula(&self) -> Option<&Formula> {
        let (Self::Formula(formula) | Self::Expression(formula)) = self else { return None };
        Some(formula)
    }
}

macro_rules! value_from {
    ($($source:ty, $x:ident => $value:expr;)*) => {$(
        impl From<$source> for Value {
            fn from($x: $source) -> Self {
                $value
            }
        }
    )*};
}

value_from! {
    String, text => Self::Text(text);
    &str, text => Self::Text(text.into());
    i64, count => Self::Count(count);
    i32, count => Self::Count(count.into());
    u32, count => Self::Count(count.into());
    usize, count => i64::try_from(count).map_or_else(|_| BigInt::from(count).into(), Self::Count);
    BigInt, integer => Self::Fraction(integer.into());
    Rational, fraction => Self::Fraction(fraction);
    &Rational, fraction => Self::Fraction(fraction.clone());
    Formula, formula => Self::Formula(formula.into());
    &Degree, degree => degree.multiple().map_or_else(|| Self::Text(degree.text()), Self::Count);
    Number, number => Self::Number(number);
    Table, table => Self::Table(table.into());
}
