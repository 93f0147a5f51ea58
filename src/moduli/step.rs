//! The step polynomial of a series: one formula in fractional parts, valid off all walls.

use std::collections::BTreeSet;

use super::series::Series;
use crate::error::Result;
use crate::exact::{Affine, Formula, Polynomial};
use crate::progress::Progress;

impl Series {
    pub fn step_polynomial(&self, variables: Vec<String>, progress: &Progress) -> Result<Formula> {
        let mut parts = Vec::new();
        for term in self.terms() {
            let (coefficient, integrand) = term?;
            let scaled = |(polynomial, arguments): (Polynomial, _)| {
                (polynomial.scale(&coefficient), arguments)
            };
            parts.extend(integrand.step_polynomial(progress)?.into_iter().map(scaled));
        }
        let distinct: BTreeSet<&Affine> =
            parts.iter().flat_map(|(_, all)| all.iter().flatten()).collect();
        let mut fractional_parts: Vec<Affine> = distinct.into_iter().cloned().collect();
        let support = |part: &Affine| part.linear.iter().filter(|x| !x.is_zero()).count();
        fractional_parts.sort_by(|a, b| support(a).cmp(&support(b)).then(b.linear.cmp(&a.linear)));
        let places: std::collections::HashMap<_, _> =
            fractional_parts.iter().zip(variables.len()..).collect();
        let width = variables.len() + fractional_parts.len();
        let mut pieces = Vec::new();
        for (polynomial, all) in &parts {
            for arguments in all {
                progress.check()?;
                pieces.push(
                    polynomial
                        .embed(width, &arguments.iter().map(|a| places[a]).collect::<Vec<_>>()),
                );
            }
        }
        let polynomial = Polynomial::sum(width, &pieces.iter().collect::<Vec<_>>());
        Ok(Formula { variables, fractional_parts, polynomial, region: Vec::new() })
    }
}
