//! The shared Weyl sum as a polynomial in all the markings.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::WeylSum;
use super::chains::Permutations;
use crate::error::Result;
use crate::exact::{Polynomial, Rational, Vector};
use crate::lie::{Coords, RootSystem};
use crate::progress::{Cost, Progress};
use crate::residue::Interpolation;

/// A table has a place for every integer up to the sum of the markings' coordinates.
const FARTHEST: i64 = 256;

pub(crate) struct WeylPolynomial {
    sum: WeylSum,
    wanted: Interpolation,
}

impl WeylSum {
    /// In coordinates over `frame`, on the chamber that the directions enter, or else that the first
    /// point enters along the frame. The sum is one of order 0, and has at most this `degree` there.
    ///
    /// `None` for points far from the alcove.
    pub fn polynomial(
        mut self,
        system: &RootSystem,
        frame: &[Vector],
        degree: usize,
    ) -> Option<WeylPolynomial> {
        let ambient: Vec<_> =
            frame.iter().flat_map(|v| system.write_point(v, Coords::Ambient)).collect();
        let (entries, unit) = Rational::over_one_denominator(&ambient);
        let entries: Vec<_> = entries.iter().map(ToPrimitive::to_i64).collect::<Option<_>>()?;
        let columns: Vec<_> = entries.chunks(entries.len() / frame.len()).collect();
        let norms = columns.iter().map(|column| column.iter().map(|x| x.abs()).sum::<i64>());
        let (steepest, mut size) = (norms.max()?, BigInt::ZERO);
        for (j, summand) in self.summands.iter_mut().enumerate() {
            for (i, offset) in summand.coordinates.iter_mut().enumerate() {
                offset.gradient = columns.iter().map(|column| column[i]).collect();
                // As digits in this base, the frame's vectors decide only where those before them tie.
                for &digit in &offset.gradient {
                    offset.slope =
                        &offset.slope * (2 * steepest + 1) + if j == 0 { digit } else { 0 };
                }
                size += offset.point.abs();
            }
        }
        let farthest =
            (size / &self.shared.denominator + 1u8).to_i64().filter(|&x| x <= FARTHEST)?;
        let (variables, unit) = (frame.len(), unit.to_i64()?);
        let wanted = Interpolation { variables, degree, unit, steepest, farthest };
        Some(WeylPolynomial { sum: self, wanted })
    }
}

impl WeylPolynomial {
    pub fn cost(&self) -> Cost {
        self.sum.shared.polynomial_cost(&self.wanted)
    }

    pub fn compute(&self, progress: &Progress) -> Result<Polynomial> {
        let WeylSum { chains, summands, shared, .. } = &self.sum;
        let terms = |k: usize| chains[k].terms(summands, Permutations::Bases, &shared.denominator);
        shared.polynomial(&self.wanted, terms, progress)
    }
}
