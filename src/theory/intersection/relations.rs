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
pub(crate) struct Bidegree {
    pub degree: u32,
    pub chern_degree: Option<u32>,
}

impl Bidegree {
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
    pub fn monomials_of(&self, bidegree: Bidegree, progress: &Progress) -> Result<Vec<Monomial>> {
        bidegree
            .root_degrees()
            .map_or(Ok(Vec::new()), |x| self.monomials(bidegree.degree, x, progress))
    }

    /// The monomials of the complementary degree, but for those whose root degree is too high to
    /// pair with any monomial of the bidegree.
    pub fn partners(&self, bidegree: Bidegree, progress: &Progress) -> Result<Vec<Monomial>> {
        let root =
            bidegree.root_degrees().and_then(|x| self.top_root_degree().checked_sub(*x.start()));
        let left = self.dimension().checked_sub(bidegree.degree).zip(root);
        left.map_or(Ok(Vec::new()), |(degree, root)| self.monomials(degree, 0..=root, progress))
    }

    pub fn relations(&self, bidegree: Bidegree, progress: &Progress) -> Result<RelationBasis> {
        let monomials = self.monomials_of(bidegree, progress)?;
        let name = format!("{:?}", (self.rank, self.genus, self.degree, &monomials));
        let vectors = match Pairing::new(self, &monomials, bidegree.degree, progress)? {
            Some(pairing) => pairing.kernel(&name, progress)?,
            None => kernel(&[], monomials.len(), progress)?,
        };
        let polynomial = |vector: SparseVector| {
            let terms = vector.into_iter().map(|(row, x)| (monomials[row].clone(), x));
            Polynomial::from_integers(self.generators.len(), terms, 1.into())
        };
        Ok(RelationBasis { basis: vectors.into_iter().map(polynomial).collect(), monomials })
    }
}
