//! A series as plain forms, from which a check builds it anew.

use super::Series;
use crate::error::Result;
use crate::exact::matrix::{identity, rationals};
use crate::exact::{Polynomial, Vector};
use crate::lie::RootSystem;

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

    /// With polynomials over this frame.
    pub fn series(&self, frame: Vec<Vector>) -> Result<Series> {
        let series = Series::of_forms(&self.forms, &self.exponents, Some(&self.lattice), None)?
            .with_frame(frame);
        Ok(match &self.numerator {
            Some(numerator) => series.with_numerator(numerator.clone()),
            None => series,
        })
    }
}
