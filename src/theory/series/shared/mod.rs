//! The shared Weyl sum: Σ Π ε(w_j) · B(a₁ + w₂a₂ + … + w_s a_s) for a classical type, with the sum
//! over the bases taken as one more sum over the Weyl group. docs/methods/markings.md has the method.

mod chains;
mod polynomial;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::{Pow, Signed};

use crate::error::Result;
use crate::exact::integer::log2;
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, Family, Root, RootSystem};
use crate::progress::{Cost, Progress, fingerprint};
use crate::residue::{Offset, SharedSum, WeightedPoint};
use chains::{AmbientPoint, Chains, Permutations};
pub(crate) use polynomial::WeylPolynomial;

/// Past these ranks, in type A and in the others, and past this degree summed over the patterns,
/// even the estimate is slow, and no sum is within reach.
const HIGHEST_RANKS: (usize, usize) = (16, 9);
const HIGHEST_DEGREE: usize = 1 << 20;

/// Each marking at least triples the states.
const MOST_MARKINGS: usize = 30;

/// Why there is no shared sum.
pub(crate) const OWN_BASIS: &str = "the shared sum is for a group, and has a basis of its own";
pub(crate) const REACH: &str =
    "the shared sum is for A2 to A16, and B, C and D from rank 2 to 9, with at most 30 markings";

/// Those on the coroots y_i ± y_j and on the others, if there are no more and they are positive.
pub(crate) fn exponents(system: &RootSystem, all: &[i32]) -> Option<[usize; 2]> {
    let is_pair =
        |root: &Root| system.ambient_root(root).iter().filter(|x| !x.is_zero()).count() > 1;
    let mut found = [None; 2];
    for (root, &exponent) in system.roots.iter().zip(all) {
        let own = usize::try_from(exponent).ok().filter(|&own| own > 0)?;
        Some(()).filter(|()| *found[usize::from(!is_pair(root))].get_or_insert(own) == own)?;
    }
    Some([found[0]?, found[1].or(found[0])?])
}

pub(crate) struct WeylSum {
    chains: Vec<Chains>,
    summands: Vec<AmbientPoint>,
    /// The order of the coordinates in the one basis that is summed, if not all are.
    only: Option<Vec<usize>>,
    slope_denominator: BigInt,
    shared: SharedSum,
    name: String,
}

impl WeylSum {
    /// For the series with these [`exponents`], up to τ^`order`. `only` picks the
    /// permutation basis of type A that visits the coordinates in this order, from the last.
    ///
    /// `None` unless the group is simple and classical, of a rank from 2 on.
    pub fn new(
        system: &RootSystem,
        exponents: [usize; 2],
        points: &[WeightedPoint],
        order: usize,
        only: Option<Vec<usize>>,
    ) -> Result<Option<Self>> {
        let ([factor], [_]) = (&system.factors[..], &system.components[..]) else {
            return Ok(None);
        };
        let highest = if factor.family() == Family::A { HIGHEST_RANKS.0 } else { HIGHEST_RANKS.1 };
        if factor.family() > Family::D
            || !(2..=highest).contains(&factor.rank())
            || !(1..=MOST_MARKINGS).contains(&points.len())
        {
            return Ok(None);
        }
        let (chains, [pairs, others]) = (Chains::all(*factor), exponents);
        if chains.len() * system.roots.len() > HIGHEST_DEGREE / pairs.max(others) {
            return Ok(None);
        }
        let ambient = |part: fn(&WeightedPoint) -> &Vector| {
            let written = |point| match part(point) {
                vector if vector.is_empty() => {
                    vec![Rational::zero(); system.coordinate_count(Coords::Ambient)]
                }
                vector => system.write_point(vector, Coords::Ambient),
            };
            Rational::over_one_denominator(&points.iter().flat_map(written).collect::<Vec<_>>())
        };
        let ((values, denominator), (slopes, slope_denominator)) =
            (ambient(|p| &p.point), ambient(|p| &p.direction));
        let exponent = if pairs == others { pairs.to_string() } else { format!("{exponents:?}") };
        let name = fingerprint(&format!(
            "{factor} {exponent} {order} {only:?} {values:?}/{denominator} {slopes:?}/{slope_denominator}"
        ));
        let slope_bits = log2(&slopes.iter().map(Signed::abs).sum());
        let offsets: Vec<_> = values
            .into_iter()
            .zip(slopes)
            .map(|(point, slope)| Offset { point, slope, gradient: Vec::new() })
            .collect();
        // B(wv) = ε(w)^exponent · B(v), and each later marking turns with the basis.
        let summand = |(j, coordinates): (usize, &[Offset])| AmbientPoint {
            coordinates: coordinates.to_vec(),
            alternates: exponents.map(|s| j > 0 || (s + points.len()).is_multiple_of(2)),
            is_central: order == 0 && system.is_central(&points[j].point),
        };
        let summands: Vec<_> =
            offsets.chunks(offsets.len() / points.len()).enumerate().map(summand).collect();
        let first = only.as_deref().map_or(Permutations::Bases, Permutations::Only);
        let pattern =
            |chains: &Chains| chains.pattern(exponents.map(|s| s as i32), &summands, first);
        let weyl = log2(&system.weyl_order());
        // The coordinates of one layer differ by values of roots, and some count modulo 2.
        let roots: Vec<_> =
            points.iter().flat_map(|p| system.write_point(&p.point, Coords::Alcove)).collect();
        let classes = Rational::from(Rational::common_denominator(&roots)).to_f64()
            * if factor.family() == Family::A { 1.0 } else { 2.0 };
        let shared = SharedSum {
            coordinates: classes
                * if order > 0 { (points.len() * factor.rank().pow(2)) as f64 } else { 1.0 },
            patterns: chains.iter().map(pattern).collect::<Result<_>>()?,
            denominator,
            order,
            slope_bits,
            // The signed permutations of type D are twice its Weyl group.
            path_bits: points.len() as f64 * weyl + 1.0,
            value_bits: (pairs.min(others) >= 2 && only.is_none())
                .then_some((points.len() - 1) as f64 * weyl),
        };
        Ok(Some(Self { chains, summands, only, slope_denominator, shared, name }))
    }

    pub fn cost(&self) -> Cost {
        self.shared.cost()
    }

    /// Of τ⁰ to τ^order.
    pub fn coefficients(&self, progress: &Progress) -> Result<Vector> {
        let first = self.only.as_deref().map_or(Permutations::Bases, Permutations::Only);
        let terms =
            |k: usize| self.chains[k].terms(&self.summands, first, &self.shared.denominator);
        let coefficients = self.shared.coefficients(&self.name, terms, progress)?;
        let unscaled =
            |(k, x): (u64, Rational)| x / Rational::from(Pow::pow(&self.slope_denominator, k));
        Ok((0..).zip(coefficients).map(unscaled).collect())
    }
}
