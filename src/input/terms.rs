//! The value of an expression while it is worked out: a polynomial whose every step is paid for.

use std::collections::BTreeMap;

use super::budget::{Budget, words};
use super::fault::{Parsed, Span, fault};
use super::vocabulary::Operand;
use crate::exact::{Monomial, Polynomial, Rational, Vector};
use crate::input::limits::{DEGREE, TERMS};

/// No coefficient is zero. A monomial is the rising list of its variables, each with its power.
#[derive(Clone, Default)]
pub(crate) struct Terms(BTreeMap<Vec<(usize, u32)>, Rational>);

impl From<Rational> for Terms {
    fn from(constant: Rational) -> Self {
        Self((!constant.is_zero()).then_some((Vec::new(), constant)).into_iter().collect())
    }
}

fn degree(monomial: &[(usize, u32)]) -> u32 {
    monomial.iter().map(|&(_, power)| power).sum()
}

fn check_degree(degree: u64, span: &Span) -> Parsed<()> {
    if degree > DEGREE.into() {
        return fault(span.clone(), format!("the degree is above {DEGREE}, which is the limit"));
    }
    Ok(())
}

impl Terms {
    pub fn variable(index: usize) -> Self {
        Self([(vec![(index, 1)], Rational::one())].into())
    }

    /// The coefficients, if every term has degree 1.
    pub fn linear(self, variables: usize) -> Option<Vector> {
        let mut coefficients = vec![Rational::zero(); variables];
        for (monomial, coefficient) in self.0 {
            let [(index, 1)] = monomial[..] else { return None };
            coefficients[index] = coefficient;
        }
        Some(coefficients)
    }

    pub fn polynomial(
        self,
        variables: usize,
        budget: &mut Budget,
        span: &Span,
    ) -> Parsed<Polynomial> {
        let coefficients: Vector = self.0.values().cloned().collect();
        let common = budget.denominator(&coefficients, span)?;
        for coefficient in &coefficients {
            budget.pay(common.bits() / 16, words(coefficient), span)?;
        }
        let dense = |(sparse, coefficient): (Vec<(usize, u32)>, Rational)| {
            let mut monomial: Monomial = vec![0; variables];
            sparse.into_iter().for_each(|(index, power)| monomial[index] = power);
            (monomial, coefficient)
        };
        Ok(Polynomial::from_terms(variables, self.0.into_iter().map(dense)))
    }

    fn add_term(
        &mut self,
        monomial: Vec<(usize, u32)>,
        coefficient: Rational,
        budget: &mut Budget,
        span: &Span,
    ) -> Parsed<()> {
        budget.spend(200 + 40 * monomial.len() as u64, span)?;
        let total = match self.0.remove(&monomial) {
            Some(before) => budget.combine((&before, &coefficient), |a, b| a + b, span)?,
            None => coefficient,
        };
        if !total.is_zero() {
            self.0.insert(monomial, total);
        }
        if self.0.len() > TERMS {
            let message = format!("this expands to more than {TERMS} terms, which is the limit");
            return fault(span.clone(), message);
        }
        Ok(())
    }
}

impl Operand for Terms {
    fn constant(&self) -> Option<Rational> {
        let value = || self.0.values().next().cloned().unwrap_or_default();
        self.0.keys().all(Vec::is_empty).then(value)
    }

    fn negated(mut self) -> Self {
        self.0.values_mut().for_each(|x| *x = -std::mem::take(x));
        self
    }

    fn add(&mut self, other: Self, budget: &mut Budget, span: &Span) -> Parsed<()> {
        other.0.into_iter().try_for_each(|(monomial, x)| self.add_term(monomial, x, budget, span))
    }

    fn times(self, other: &Self, budget: &mut Budget, span: &Span) -> Parsed<Self> {
        let mut product = Self::default();
        for (m, x) in &self.0 {
            for (n, y) in &other.0 {
                check_degree((degree(m) + degree(n)).into(), span)?;
                let mut monomial = m.clone();
                for &(index, power) in n {
                    match monomial.binary_search_by_key(&index, |&(listed, _)| listed) {
                        Ok(place) => monomial[place].1 += power,
                        Err(place) => monomial.insert(place, (index, power)),
                    }
                }
                let coefficient = budget.combine((x, y), |a, b| a * b, span)?;
                product.add_term(monomial, coefficient, budget, span)?;
            }
        }
        Ok(product)
    }

    fn power(self, exponent: u64, budget: &mut Budget, span: &Span) -> Parsed<Self> {
        let own = self.0.keys().map(|monomial| degree(monomial)).max().unwrap_or(0);
        check_degree(exponent.saturating_mul(own.into()), span)?;
        if let (1, 1.., Some((monomial, x))) = (self.0.len(), exponent, self.0.first_key_value()) {
            let raised = monomial.iter().map(|&(index, power)| (index, power * exponent as u32));
            return Ok(Self([(raised.collect(), budget.power(x, exponent as i64, span)?)].into()));
        }
        (0..exponent)
            .try_fold(Rational::one().into(), |power: Self, _| power.times(&self, budget, span))
    }
}
