//! Quasi-polynomials in one variable.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::exact::{Affine, Formula, Polynomial, Rational};

/// The j-th polynomial holds for k ≡ j modulo their number, which is the least period.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Branches(pub Vec<Polynomial>);

/// One least period of a list that is repeated for ever.
fn least_period<T: PartialEq>(mut values: Vec<T>) -> Vec<T> {
    let n = values.len();
    let period = (1..n).find(|&p| n.is_multiple_of(p) && values[p..] == values[..n - p]);
    values.truncate(period.unwrap_or(n));
    values
}

impl Branches {
    pub fn new(branches: Vec<Polynomial>) -> Self {
        Self(least_period(branches))
    }

    pub fn constant(value: i64) -> Self {
        Self(vec![Polynomial::constant(1, value.into())])
    }

    fn branch(&self, k: usize) -> &Polynomial {
        &self.0[k % self.0.len()]
    }

    pub fn at(&self, k: usize) -> Rational {
        self.branch(k).at(&[k.into()])
    }

    /// The degree of the branch k ≡ 0 and its coefficient of that power of k·`level`, unless it is 0.
    pub fn leading(&self, level: i64) -> Option<(i64, Rational)> {
        let (power, coefficient) = self.0[0].terms().next_back()?;
        let degree = i64::from(power[0]);
        Some((degree, coefficient / Rational::from(level).pow(degree)))
    }

    /// k ↦ Q(`step`·k).
    pub fn at_multiples(&self, step: i64) -> Self {
        let branch = |k: usize| {
            let own = self.branch(k * step as usize);
            let terms = own
                .numerators()
                .map(|(power, c)| (power.clone(), c * BigInt::from(step).pow(power[0])));
            Polynomial::from_integers(1, terms, own.denominator().clone())
        };
        Self::new((0..self.0.len()).map(branch).collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        let period = self.0.len().lcm(&other.0.len());
        Self::new((0..period).map(|k| self.branch(k) * other.branch(k)).collect())
    }

    /// One expression in k. A coefficient c of period p is a constant plus a combination of
    /// {(k + i)/p} for i < p − 1: only the i-th of these falls from k = −i − 1 to k = −i, and with
    /// the one for i = p − 1 they sum to (p − 1)/2.
    pub fn formula(&self) -> Formula {
        let degree = self.0.iter().map(Polynomial::degree).max().unwrap_or(0);
        let mut coefficients = vec![vec![Rational::zero(); self.0.len()]; degree as usize + 1];
        for (k, branch) in self.0.iter().enumerate() {
            branch.terms().for_each(|(power, c)| coefficients[power[0] as usize][k] = c);
        }
        let (mut parts, mut terms) = (Vec::new(), Vec::new());
        for (power, c) in (0..).zip(coefficients.into_iter().map(least_period)) {
            let p = c.len();
            let fall = |i: usize| &c[p - 1 - i] - &c[(p - i) % p];
            let mean = c.iter().sum::<Rational>() / Rational::from(p);
            terms.push((power, None, mean + fall(p - 1) * Rational::new(p - 1, 2)));
            for (i, c) in (0..p).map(|i| (i, fall(i) - fall(p - 1))).filter(|(_, c)| !c.is_zero()) {
                parts.push((p, i));
                terms.push((power, Some((p, i)), c));
            }
        }
        parts.sort_unstable();
        parts.dedup();
        let terms = terms.into_iter().map(|(power, own, c)| {
            let powers = parts.iter().map(|&part| u32::from(Some(part) == own));
            (std::iter::once(power).chain(powers).collect(), c)
        });
        let argument = |&(p, i): &(usize, usize)| Affine {
            linear: vec![Rational::new(1, p)],
            constant: Rational::new(i, p),
        };
        let plain =
            Formula::plain(vec!["k".into()], Polynomial::from_terms(1 + parts.len(), terms));
        Formula { fractional_parts: parts.iter().map(argument).collect(), ..plain }
    }
}
