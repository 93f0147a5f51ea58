//! Roots written as people name them.

use super::{Family, Root, RootSystem};
use crate::exact::matrix::rationals;
use crate::exact::{Rational, signed_sum};

/// `e1-e2`, `2a1+a2`, `1/2e1`: a vector over the basis `letter`1, `letter`2, …
pub(crate) fn combination(letter: &str, coefficients: &[Rational]) -> String {
    let mut terms: Vec<_> = coefficients.iter().zip(1..).filter(|(c, _)| !c.is_zero()).collect();
    // `e2-e1` reads better than `-e1+e2`.
    if let [(first, _), (second, _)] = terms[..]
        && first.is_negative()
        && second.is_positive()
    {
        terms.reverse();
    }
    signed_sum(terms.into_iter().map(|(c, i)| (c.clone(), format!("{letter}{i}"))), "")
}

impl RootSystem {
    /// The name of ±`root`: over the eᵢ for the classical types, as in the paper, and over the simple
    /// roots aᵢ once an exceptional factor is there.
    pub fn root_name(&self, root: &Root, negated: bool) -> String {
        let classical = self.factors.iter().all(|factor| factor.family() <= Family::D);
        let (letter, vector) =
            if classical { ("e", self.ambient_root(root)) } else { ("a", rationals(&root.root)) };
        let signed: Vec<_> = vector.into_iter().map(|x| if negated { -x } else { x }).collect();
        combination(letter, &signed)
    }
}
