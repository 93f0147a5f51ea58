//! One basis's residue as that of a series with a power series above the line, in plain fractions.
//!
//! It shares no arithmetic with the engine, whose value its terms must add up to.

use std::collections::BTreeMap;

use super::bases::{BasisAtVertex, FactorBases, VertexBases};
use crate::arrangement::Oriented;
use crate::error::Result;
use crate::exact::matrix::{combine, dot, identity, rationals};
use crate::exact::{Monomial, Rational, Vector};
use crate::lie::{Coords, Root, RootSystem};
use crate::progress::Progress;
use crate::residue::WeightedPoint;
use crate::theory::series::Series;
use crate::theory::series::worked::WorkedBasis;
use crate::theory::volume::convolution::convolve;

/// What the summand has at a vertex p beside its poles.
pub(crate) struct WorkedVertex {
    system: RootSystem,
    /// The values of the simple roots on p.
    pub vertex: Vector,
    /// k = 2g − 2 + s.
    pub exponent: i32,
    /// K·ε for each positive root.
    periods: Vec<Rational>,
    /// The basis, over the simple coroots.
    coroots: Vec<Vector>,
    /// The λ + ρ, over K.
    markings: Vec<WeightedPoint>,
    /// The positive roots that are integers on p.
    pub poles: Vec<usize>,
    /// The basis, among those.
    pub basis: Vec<Oriented>,
}

impl VertexBases {
    /// With the series of the poles' coroots, and the factor before it.
    pub fn worked(
        &self,
        BasisAtVertex { vertex, basis }: &BasisAtVertex,
    ) -> Result<(WorkedVertex, Series, Rational)> {
        let (system, first) = (&self.system, &self.factors[0].residues);
        let by_node = |own: &FactorBases| {
            vec![own.residues.samplings[0].scale; own.residues.algebra.system.rank()]
        };
        let scales: Vec<_> = self.factors.iter().flat_map(by_node).collect();
        let period = |root: &Root| {
            let scale =
                root.root.iter().zip(&scales).find(|(c, _)| **c != 0).map_or(0, |own| *own.1);
            Rational::from(scale * root.shortness)
        };
        let periods: Vector = system.roots.iter().map(period).collect();
        let is_pole = |&k: &usize| dot(&rationals(&system.roots[k].root), vertex).is_integer();
        let poles: Vec<_> = (0..periods.len()).filter(is_pole).collect();
        let forms: Vec<_> = poles.iter().map(|&k| rationals(&system.roots[k].coroot)).collect();
        // The engine takes a wall from the side of ω₁, then of ω₂, and so on.
        let frame =
            identity(system.rank()).iter().map(|weight| system.weight_as_point(weight)).collect();
        let series = Series::of_forms(&forms, &vec![first.exponent(); forms.len()], None, None)?;
        let marking = |j: usize| {
            let labels = self.factors.iter().flat_map(|own| &own.residues.samplings[0].vectors[j]);
            let labels: Vector =
                labels.zip(&scales).map(|(&x, &scale)| Rational::new(x, scale)).collect();
            WeightedPoint::at(system.weight_as_point(&labels))
        };
        let own = |FactorBases { residues, .. }: &FactorBases| match residues
            .blocks(&residues.samplings[0])
            .vanishes()
        {
            true => Rational::zero(),
            false => residues.factor(&residues.samplings[0]),
        };
        let powers = poles.iter().map(|&k| periods[k].pow(first.exponent().into()));
        let among_poles = |form: &Oriented| Oriented {
            hyperplane: poles.partition_point(|&k| k < form.hyperplane),
            ..*form
        };
        let coroot = |form: &Oriented| {
            system.roots[form.hyperplane].coroot.iter().map(|x| (x * form.sign()).into()).collect()
        };
        let factor = self.factors.iter().map(own).chain(powers).product::<Rational>() * &self.scale;
        let worked = WorkedVertex {
            system: system.clone(),
            vertex: vertex.clone(),
            exponent: first.exponent(),
            coroots: basis.iter().map(coroot).collect(),
            markings: (0..first.markings).map(marking).collect(),

            basis: basis.iter().map(among_poles).collect(),
            periods,
            poles,
        };
        Ok((worked, series.with_frame(frame), factor))
    }
}

impl WorkedVertex {
    pub fn root_count(&self) -> usize {
        self.periods.len()
    }

    /// Whether 2p is central, so that no term is complex.
    pub fn is_real(&self) -> bool {
        self.vertex.iter().all(|x| (x + x).is_integer())
    }

    /// The signed sums of the markings' images, with the first one fixed. None past `most` of them.
    pub fn points(&self, most: f64, progress: &Progress) -> Result<Vec<WeightedPoint>> {
        let order = Rational::from(self.system.weyl_order()).to_f64();
        if self.markings.is_empty() {
            return Ok(vec![WeightedPoint::at(vec![Rational::zero(); self.system.rank()])]);
        }
        let is_few = order.powi(self.markings.len() as i32 - 1) <= most;
        if is_few { convolve(&self.system, &self.markings, None, progress) } else { Ok(Vec::new()) }
    }

    /// Whether e^(2πi(K(v + ξ) − kρ, p)) is −1, for a coset ξ that is written in the basis.
    pub fn changes_sign(&self, point: &[Rational], coset: &[Rational]) -> bool {
        let moved = combine(coset, &self.coroots).into_iter().zip(point).map(|(x, y)| x + y);
        let weight: Vector = moved.zip(&self.periods).map(|(x, period)| x * period).collect();
        let rho: Rational = combine(&self.vertex, &self.system.frame(Coords::Alcove)).iter().sum();
        !(dot(&weight, &self.vertex) - rho * Rational::from(self.exponent)).is_integer()
    }

    /// (y/(2 sinh(y/2)))^k for a pole, and else (2 cosh(y/2))^(−k), up to y^`top`.
    fn power_series(&self, is_pole: bool, top: usize, progress: &Progress) -> Result<Vector> {
        // The coefficients of 1, y², y⁴, … below the line.
        let mut below = vec![Rational::from(if is_pole { 1 } else { 2 })];
        for n in (1..=top / 2).map(|j| 2 * j + usize::from(is_pole)) {
            below.push(&below[below.len() - 1] / Rational::from(4 * n * (n - 1)));
        }
        let mut series = vec![Rational::zero(); top + 1];
        series[0] = Rational::one();
        for n in (0..self.exponent).flat_map(|_| (0..=top).step_by(2)) {
            progress.check()?;
            let known: Rational = (1..=n / 2).map(|j| &below[j] * &series[n - 2 * j]).sum();
            series[n] = (&series[n] - known) / &below[0];
        }
        Ok(series)
    }

    /// The terms c_n z⁻ⁿ with no negative n_j, once these are multiplied by every root's power series.
    pub fn times_power_series(
        &self,
        function: &WorkedBasis,
        terms: Vec<(Monomial, Rational)>,
        progress: &Progress,
    ) -> Result<Vec<(Monomial, Rational)>> {
        let top = terms.iter().map(|(n, _)| n.iter().sum::<u32>()).max().unwrap_or(0) as usize;
        let by_kind =
            [self.power_series(false, top, progress)?, self.power_series(true, top, progress)?];
        let mut terms = BTreeMap::from_iter(terms);
        for (root, period) in self.system.roots.iter().zip(&self.periods) {
            let is_pole = dot(&rationals(&root.root), &self.vertex).is_integer();
            let form = function.coordinates(&rationals(&root.coroot));
            let form: Vector = form.iter().map(|x| x / period).collect();
            let mut power = std::mem::take(&mut terms);
            for factor in &by_kind[usize::from(is_pole)] {
                for (n, c) in std::mem::take(&mut power) {
                    progress.check()?;
                    for (j, x) in form.iter().enumerate().filter(|(j, x)| n[*j] > 0 && !x.is_zero())
                    {
                        let mut lower = n.clone();
                        lower[j] -= 1;
                        *power.entry(lower).or_default() += &c * x;
                    }
                    *terms.entry(n).or_default() += c * factor;
                }
            }
            terms.retain(|_, c| !c.is_zero());
        }
        Ok(terms.into_iter().rev().collect())
    }
}
