//! The relations among the monomials of one degree.

use std::ops::RangeInclusive;

use super::bundles::Bundles;
use super::pairing::Pairing;
use crate::error::Result;
use crate::exact::kernel::{SparseVector, kernel};
use crate::exact::{Monomial, Polynomial};
use crate::progress::Progress;

/// The monomials of one complex degree, and perhaps of one Chern degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slice {
    pub degree: u32,
    pub chern_degree: Option<u32>,
}

impl Slice {
    /// A root degree is twice the complex degree less the Chern degree.
    pub(super) fn root_degrees(self) -> Option<RangeInclusive<u32>> {
        let Some(chern) = self.chern_degree else { return Some(0..=self.degree) };
        (2 * self.degree).checked_sub(chern).map(|root| root..=root)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RelationBasis {
    pub monomials: Vec<Monomial>,
    /// With coprime integer coefficients. Each has a monomial that no other has.
    pub basis: Vec<Polynomial>,
}

impl Bundles {
    /// The monomials of a slice.
    pub fn slice(&self, slice: Slice, progress: &Progress) -> Result<Vec<Monomial>> {
        slice.root_degrees().map_or(Ok(Vec::new()), |x| self.monomials(slice.degree, x, progress))
    }

    /// The monomials of the complementary degree, but for those whose root degree is too high to
    /// pair with any of the slice.
    pub fn partners(&self, slice: Slice, progress: &Progress) -> Result<Vec<Monomial>> {
        let root =
            slice.root_degrees().and_then(|x| self.top_root_degree().checked_sub(*x.start()));
        let left = self.dimension().checked_sub(slice.degree).zip(root);
        left.map_or(Ok(Vec::new()), |(degree, root)| self.monomials(degree, 0..=root, progress))
    }

    pub fn relations(&self, slice: Slice, progress: &Progress) -> Result<RelationBasis> {
        let monomials = self.slice(slice, progress)?;
        let vectors = match Pairing::new(self, &monomials, slice.degree, progress)? {
            Some(pairing) => pairing.kernel(&format!("{self:?} {slice:?}"), progress)?,
            None => kernel(&[], monomials.len(), progress)?,
        };
        let polynomial = |vector: SparseVector| {
            let terms = vector.into_iter().map(|(row, x)| (monomials[row].clone(), x));
            Polynomial::from_integers(self.generators.len(), terms, 1.into())
        };
        Ok(RelationBasis { basis: vectors.into_iter().map(polynomial).collect(), monomials })
    }
}
