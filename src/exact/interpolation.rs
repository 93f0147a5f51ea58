//! A polynomial in several variables from its values on a simplex of grid points, by Newton's
//! forward differences.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::{Affine, Monomial, Polynomial, Rational, Vector};
use crate::error::Result;
use crate::progress::Progress;

/// The points `corner` + `step`·m, over all m ≥ 0 whose entries add up to at most `degree`.
pub(crate) struct SimplexGrid {
    pub corner: Vector,
    pub step: Rational,
    pub degree: u32,
}

impl SimplexGrid {
    /// The m, in lexicographic order.
    fn nodes(&self) -> Vec<Monomial> {
        let longer = |m: &Monomial| {
            let rest = self.degree - m.iter().sum::<u32>();
            (0..=rest).map(|k| [&m[..], &[k]].concat()).collect::<Vec<_>>()
        };
        self.corner.iter().fold(vec![Vec::new()], |all, _| all.iter().flat_map(longer).collect())
    }

    pub fn points(&self) -> Vec<Vector> {
        let entry = |(x, &k): (&Rational, &u32)| x + &self.step * Rational::from(k);
        self.nodes().iter().map(|m| self.corner.iter().zip(m).map(entry).collect()).collect()
    }

    /// The one polynomial of at most this degree that has these values at the [`points`](Self::points).
    pub fn interpolate(&self, values: &[Rational], progress: &Progress) -> Result<Polynomial> {
        let (nodes, (numerators, denominator)) =
            (self.nodes(), Rational::over_one_denominator(values));
        let mut differences: BTreeMap<_, _> = nodes.iter().cloned().zip(numerators).collect();
        for axis in 0..self.corner.len() {
            for order in 1..=self.degree {
                progress.check()?;
                for node in nodes.iter().rev().filter(|node| node[axis] >= order) {
                    let mut before = node.clone();
                    before[axis] -= 1;
                    let difference = &differences[node] - &differences[&before];
                    differences.insert(node.clone(), difference);
                }
            }
        }
        Ok(self.horner(&differences, &[], progress)?.scale(&Rational::new(1, denominator)))
    }

    /// Σ Δᵐ · Π C(u_i, m_i) over the m that start with `head`, and the i past it, where u is the
    /// place in the grid.
    fn horner(
        &self,
        differences: &BTreeMap<Monomial, BigInt>,
        head: &[u32],
        progress: &Progress,
    ) -> Result<Polynomial> {
        let (axis, width) = (head.len(), self.corner.len());
        if axis == width {
            return Ok(Polynomial::constant(width, differences[head].clone().into()));
        }
        let mut total = Polynomial::zero(width);
        for k in (0..=self.degree - head.iter().sum::<u32>()).rev() {
            progress.check()?;
            let slope = (&self.step * Rational::from(k + 1)).recip();
            let constant = -(&self.corner[axis] + &self.step * Rational::from(k)) * &slope;
            let mut linear = vec![Rational::zero(); width];
            linear[axis] = slope;
            let own = self.horner(differences, &[head, &[k]].concat(), progress)?;
            total = &(&total * &Affine { linear, constant }.polynomial()) + &own;
        }
        Ok(total)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_polynomial_comes_back_from_its_values() {
        let line = |text: &str| Affine::of(&format!("{text},-2/7")).polynomial();
        let polynomial = &(&line("1,3").pow(3) * &line("-1/2,1")) + &line("0,5");
        for degree in [4, 6] {
            let grid =
                SimplexGrid { corner: Rational::list("1/3,-2"), step: Rational::of("1/8"), degree };
            let values: Vector = grid.points().iter().map(|point| polynomial.at(point)).collect();
            assert_eq!(grid.interpolate(&values, &Progress::new()), Ok(polynomial.clone()));
        }
    }
}
