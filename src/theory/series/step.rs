//! The step polynomial of a series: one formula in fractional parts, valid off all walls.

use std::collections::{BTreeSet, HashMap};

use super::Series;
use crate::error::Result;
use crate::exact::matrix::identity;
use crate::exact::{Affine, Formula, Polynomial, Rational};
use crate::progress::Progress;

/// A weight, and a point whose coordinates over the frame are functions of some variables.
pub(in crate::theory) type VariablePoint = (Rational, Vec<Affine>);

impl Series {
    pub fn step_polynomial(&self, variables: Vec<String>, progress: &Progress) -> Result<Formula> {
        let point = identity(variables.len()).into_iter().map(Affine::form).collect();
        self.step_sum(variables, &[(Rational::one(), point)], progress)
    }

    /// Of Σ weight · B(point).
    pub(in crate::theory) fn step_sum(
        &self,
        variables: Vec<String>,
        points: &[VariablePoint],
        progress: &Progress,
    ) -> Result<Formula> {
        let mut parts = Vec::new();
        for term in self.terms() {
            let (coefficient, integrand) = term?;
            for (polynomial, all) in integrand.step_polynomial(progress)? {
                for (weight, point) in points {
                    progress.check()?;
                    let argument = |function: &Affine| {
                        let Affine { linear, constant } = function.after(point);
                        Affine { linear, constant: constant.frac() }
                    };
                    let all: Vec<Vec<_>> =
                        all.iter().map(|own| own.iter().map(argument).collect()).collect();
                    parts.push((polynomial.scale(&(&coefficient * weight)), all));
                }
            }
        }
        let distinct: BTreeSet<&Affine> =
            parts.iter().flat_map(|(_, all)| all.iter().flatten()).collect();
        let mut fractional_parts: Vec<Affine> = distinct.into_iter().cloned().collect();
        let support = |part: &Affine| part.linear.iter().filter(|x| !x.is_zero()).count();
        fractional_parts.sort_by(|a, b| support(a).cmp(&support(b)).then(b.linear.cmp(&a.linear)));
        let places: HashMap<_, _> = fractional_parts.iter().zip(variables.len()..).collect();
        let width = variables.len() + fractional_parts.len();
        let mut pieces = Vec::new();
        for (polynomial, all) in &parts {
            for arguments in all {
                progress.check()?;
                let own: Vec<_> = arguments.iter().map(|a| places[a]).collect();
                pieces.push(polynomial.embed(width, &own));
            }
        }
        let polynomial = Polynomial::sum(width, &pieces.iter().collect::<Vec<_>>());
        Ok(Formula { fractional_parts, ..Formula::plain(variables, polynomial) })
    }
}
