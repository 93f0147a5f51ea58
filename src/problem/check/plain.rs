//! A problem's series as plain forms, from which a check builds it anew.

use crate::error::Result;
use crate::exact::matrix::{identity, rationals};
use crate::exact::{Polynomial, Vector};
use crate::lie::RootSystem;
use crate::moduli::series::Series;
use crate::problem::{Problem, ResidueSum};

/// The forms of a series with their exponents, and a basis of its lattice.
#[derive(Clone)]
pub(crate) struct PlainSeries {
    pub forms: Vec<Vector>,
    pub exponents: Vec<i32>,
    pub lattice: Vec<Vector>,
    pub numerator: Option<Polynomial>,
}

impl PlainSeries {
    /// The positive coroots, over the coroot lattice.
    pub fn of_coroots(system: &RootSystem, exponents: Vec<i32>) -> Self {
        let forms = system.roots.iter().map(|root| rationals(&root.coroot)).collect();
        Self { forms, exponents, lattice: identity(system.rank()), numerator: None }
    }

    /// The problem's sum, with this series in place of its own.
    pub fn replacing(&self, problem: &Problem) -> Result<ResidueSum> {
        let mut sum = problem.residue_sum()?;
        let mut twin = Series::of_forms(&self.forms, &self.exponents, Some(&self.lattice), None)?
            .with_frame(sum.series().frame.clone());
        if let Some(numerator) = &self.numerator {
            twin = twin.with_numerator(numerator.clone());
        }
        match &mut sum {
            ResidueSum::Points { series, .. } => *series = twin,
            ResidueSum::Moduli(moduli) => moduli.replace_series(twin),
        }
        Ok(sum)
    }
}
