//! Exact zeta values by residues.
//!
//! The Weyl group keeps ρ + L, so where it also keeps the summand, ζ is (2πi)^S / |W| times the
//! Bernoulli series over ρ + L. That is the mean of e^(2πi⟨z, ρ⟩) B(v + z) over z in Λ/Q∨.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Zeta;
use crate::arrangement::BasisKind;
use crate::error::Result;
use crate::exact::{Rational, Vector};
use crate::lie::RootSystem;
use crate::progress::{Cost, Progress, all_parts};
use crate::residue::WeightedPoint;
use crate::theory::series::Series;

/// The series of one factor of the group. That of the whole group is their product.
struct FactorSeries {
    nodes: Range<usize>,
    series: Series,
    /// The distinct parts at `nodes` of the central points, in order.
    points: Vec<Vector>,
}

impl Zeta {
    /// A rational value is π^S · factor · Σ weight · B(point), with the series of the coroot lattice.
    pub fn as_series(&self) -> (Rational, Vec<(i64, Vector)>) {
        let points = self.points();
        let count = Rational::from(self.system.weyl_order() * points.len());
        (Rational::from(-4).pow(self.degree() / 2) / count, points)
    }

    fn parts(&self, kind: Option<BasisKind>) -> Result<Vec<FactorSeries>> {
        let (points, mut start) = (self.points(), 0);
        let part = |&factor| {
            let system = RootSystem::new(&[factor]);
            let nodes = start..start + system.rank();
            start = nodes.end;
            let roots = self.system.roots.iter().zip(&self.exponents);
            let ours = roots.filter(|(root, _)| root.root[nodes.clone()].iter().any(|&c| c != 0));
            let exponents: Vec<i32> = ours.map(|(_, &exponent)| exponent).collect();
            let points: BTreeSet<_> =
                points.iter().map(|(_, z)| z[nodes.clone()].to_vec()).collect();
            let series = Series::of_group(&system, &exponents, None, kind)?;
            Ok(FactorSeries { nodes, series, points: points.into_iter().collect() })
        };
        self.system.factors.iter().map(part).collect()
    }

    /// The value over π^S, and the kind of basis if all factors share one. It must be rational.
    pub fn by_residues(
        &self,
        kind: Option<BasisKind>,
        progress: &Progress,
    ) -> Result<(Rational, Option<BasisKind>)> {
        let parts = self.parts(kind)?;
        let values = all_parts(parts.iter().map(|part| {
            let sums: Vec<_> =
                part.points.iter().map(|z| vec![WeightedPoint::at(z.clone())]).collect();
            part.series.sums(&sums, 0, progress)
        }))?;
        let term = |(sign, z): &(i64, Vector)| {
            let factor = |(part, values): (&FactorSeries, &Vec<Vector>)| {
                let place = part.points.partition_point(|p| p[..] < z[part.nodes.clone()]);
                values[place][0].clone()
            };
            parts.iter().zip(&values).map(factor).product::<Rational>() * Rational::from(*sign)
        };
        let (factor, points) = self.as_series();
        let value = points.iter().map(term).sum::<Rational>() * factor;
        let mut kinds = parts.iter().map(|part| part.series.basis.kind());
        Ok((value, kinds.next().filter(|&first| kinds.all(|kind| kind == first))))
    }

    pub fn residues_cost(&self, kind: Option<BasisKind>) -> Result<Cost> {
        self.parts(kind)?.iter().map(|part| part.series.cost(part.points.len())).sum()
    }
}
