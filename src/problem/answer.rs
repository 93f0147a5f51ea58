//! An answer, built once and rendered by every format and pane.

use super::{Problem, Request};
use crate::arrangement::BasisKind;
use crate::exact::decimal::scientific;
use crate::exact::{Formula, Polynomial, Rational};
use crate::lie::Group;

/// What [`solve`](super::solve) found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub(crate) problem: Problem,
    /// `None` for a table.
    pub(crate) number: Option<Number>,
    /// `residue`, `summation`, `recurrence` or `finite fields`.
    pub(crate) method: &'static str,
    /// The diagonal basis, if the residue engine ran.
    pub(crate) basis: Option<BasisKind>,
    pub(crate) c_vol: Option<Rational>,
    /// The complex dimension of the moduli space, as expected from the genus and the markings.
    pub(crate) dimension: Option<i64>,
    /// On the tope of the point or the chamber of the markings.
    pub(crate) polynomial: Option<Formula>,
    pub(crate) step: Option<Formula>,
    /// The polynomial at the request's `jump_to`, less the one at the point. It has no region.
    pub(crate) jump: Option<Formula>,
    pub(crate) quasi_polynomial: Option<QuasiPolynomial>,
    /// Σ dim⁻ˢ, for a zeta value with equal exponents.
    pub(crate) dimension_sum: Option<Number>,
    /// In the order of the diagonal basis. They sum to the number's `value`.
    pub(crate) contributions: Vec<Contribution>,
    pub(crate) rows: Vec<Row>,
    pub(crate) check: Option<Check>,
    /// Whole sentences.
    pub(crate) notes: Vec<String>,
}

/// `value` · π^`pi_power`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    /// `None` when only the decimal is known; `pi_power` is then 0.
    pub value: Option<Rational>,
    pub pi_power: u32,
    /// The whole number, correctly rounded, as `4.96031746031746e-5`.
    pub decimal: String,
}

/// The Verlinde number at level kL with weights kλ, as a function of k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct QuasiPolynomial {
    /// `branches[j]` holds for k ≡ j modulo their number, which is the least period.
    pub branches: Vec<Polynomial>,
    /// All branches in one formula in `k`, with fractional parts for the periodic coefficients.
    pub formula: Formula,
    /// The coefficient of the highest power of kL, on the branch k ≡ 0.
    pub leading: Rational,
    /// The volume at the markings λ/L, where there is one.
    pub volume: Option<Rational>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Contribution {
    /// The ordered basis: `e1-e2` or `a1+a2` for the root of each coroot, `(1,-1)` for a form.
    pub basis: Vec<String>,
    pub value: Rational,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub group: Group,
    pub genus: u32,
    pub number: Number,
    pub c_vol: Rational,
}

/// A second computation that agreed. One that disagrees is an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Check {
    /// What was computed and compared, as a phrase: `the value by summation over dominant weights`.
    pub route: String,
    /// The significant digits that agree, or `None` if the two are equal as fractions.
    pub digits: Option<u32>,
}

impl Number {
    /// With `--approximate` only the decimal is promised, so only it is given, unless it is 0 or
    /// something exact refers to the value.
    pub fn new(value: Rational, pi_power: u32, request: &Request) -> Self {
        let decimal = scientific(&value, pi_power, request.digits);
        match request.approximate && !request.contributions && !value.is_zero() {
            true => Self::approximate(decimal),
            false => Self { value: Some(value), pi_power, decimal },
        }
    }

    pub fn approximate(decimal: String) -> Self {
        Self { value: None, pi_power: 0, decimal }
    }
}

impl Answer {
    pub(crate) fn empty(problem: &Problem, method: &'static str) -> Self {
        Self {
            problem: problem.clone(),
            number: None,
            method,
            basis: None,
            c_vol: None,
            dimension: None,
            polynomial: None,
            step: None,
            jump: None,
            quasi_polynomial: None,
            dimension_sum: None,
            contributions: Vec::new(),
            rows: Vec::new(),
            check: None,
            notes: Vec::new(),
        }
    }

    /// The problem that this answers.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The exact answer is this times π to the [`pi_power`](Self::pi_power). `None` for a table and
    /// for an approximate answer.
    pub fn value(&self) -> Option<&Rational> {
        self.number.as_ref()?.value.as_ref()
    }

    /// The power of π that multiplies the [`value`](Self::value).
    pub fn pi_power(&self) -> u32 {
        self.number.as_ref().map_or(0, |number| number.pi_power)
    }

    /// The whole answer in scientific notation. Every digit is proven. `None` for a table.
    pub fn decimal(&self) -> Option<&str> {
        self.number.as_ref().map(|number| number.decimal.as_str())
    }

    /// What a reader must know: a one-sided limit, a marking moved into the alcove.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
