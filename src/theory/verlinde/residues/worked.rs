//! One basis's residue as that of a series with a power series above the line, in plain fractions.
//!
//! It shares no arithmetic with the engine, whose value its terms must add up to.

use std::collections::btree_map::{BTreeMap, Entry};

use num_integer::Integer;

use super::bases::{BasisAtVertex, FactorBases, VertexBases};
use crate::arrangement::Oriented;
use crate::error::Result;
use crate::exact::matrix::{combine, dot, identity, plus, rationals};
use crate::exact::{Monomial, Rational, Vector};
use crate::lie::{Component, Coords, Root, RootSystem};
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

/// The powers n, the angle of a root of unity in each simple factor, and a coefficient.
type TurnedTerm = ((Monomial, Vec<usize>), Rational);

/// By falling powers. The angles are twelfths of a turn, below 6.
pub(crate) struct TurnedTerms(Vec<TurnedTerm>);

/// Twice the cosine of each twelfth of a turn. The irrational ones never occur, since no vertex
/// that is listed has an order above 4.
const COSINES: [i32; 12] = [2, 0, 1, 0, -1, 0, -2, 0, -1, 0, 1, 0];

/// Σ c_t·e^(2πi·t/12) over the t below 6.
#[derive(Clone, Default)]
struct Cyclotomic([Rational; 6]);

impl Cyclotomic {
    fn terms(&self) -> impl Iterator<Item = (usize, &Rational)> {
        self.0.iter().enumerate().filter(|(_, c)| !c.is_zero())
    }

    fn add(&mut self, angle: usize, c: Rational) {
        self.0[angle % 6] += if angle % 12 < 6 { c } else { -c };
    }

    fn add_product(&mut self, angle: usize, a: &Self, b: &Self) {
        a.terms().for_each(|(s, x)| b.terms().for_each(|(t, y)| self.add(angle + s + t, x * y)));
    }
}

fn twelfths(turn: Rational) -> usize {
    (turn * Rational::from(12)).floor().mod_floor(&12.into()).try_into().unwrap_or(0)
}

fn is_real(vertex: &[Rational]) -> bool {
    vertex.iter().all(|x| (x + x).is_integer())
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
        let own = |FactorBases { residues, .. }: &FactorBases| {
            let sampling = &residues.samplings[0];
            if residues.blocks(sampling).vanishes() { 0.into() } else { residues.factor(sampling) }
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
        is_real(&self.vertex)
    }

    /// The signed sums of the markings' images, with the first one fixed. None past `most` of them.
    pub fn points(&self, most: f64, progress: &Progress) -> Result<Vec<WeightedPoint>> {
        let sums = self.system.weyl_count().powi(self.markings.len() as i32 - 1);
        if sums > most {
            return Ok(Vec::new());
        }
        convolve(&self.system, &self.markings, None, progress)
    }

    /// The angle of e^(2πi(K(v + ξ) − kρ, p)) in each simple factor, in twelfths of a turn. The coset ξ
    /// is written in the basis.
    pub fn twelfths(&self, point: &[Rational], coset: &[Rational]) -> Vec<usize> {
        let moved = plus(&combine(coset, &self.coroots), point);
        let weight: Vector =
            moved.iter().zip(&self.periods).map(|(x, period)| x * period).collect();
        let rho = combine(&self.vertex, &self.system.frame(Coords::Alcove));
        let turn =
            |i: usize| &weight[i] * &self.vertex[i] - &rho[i] * Rational::from(self.exponent);
        let own = |part: &Component| twelfths(part.nodes.clone().map(turn).sum());
        self.system.components.iter().map(own).collect()
    }

    /// (y/(2 sinh(y/2)))^k at the angle 0, and else (e^(y/2) − u·e^(−y/2))^(−k), where u is the root of
    /// unity at minus this angle. It goes up to y^`top`.
    fn power_series(
        &self,
        angle: usize,
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Cyclotomic>> {
        let (mut below, mut size) = (Vec::new(), Rational::one());
        for n in 0..=top + 1 {
            let mut term = Cyclotomic::default();
            term.add(0, size.clone());
            term.add(12 - angle + 6 * (n + 1), size.clone());
            below.push(term);
            size *= Rational::new(1, 2 * (n + 1));
        }
        // For uᵈ = 1 ≠ u, the inverse of 1 − u is −Σ j·uʲ/d.
        let (mut inverse, mut series) =
            (Cyclotomic::default(), vec![Cyclotomic::default(); top + 1]);
        let order = 12 / angle.gcd(&12);
        (1..order).for_each(|j| inverse.add(j * (12 - angle), -Rational::new(j, order)));
        if angle == 0 {
            below.remove(0);
            inverse.add(0, Rational::one());
        }
        series[0].add(0, Rational::one());
        for n in (0..self.exponent).flat_map(|_| 0..=top) {
            progress.check()?;
            let mut rest = std::mem::take(&mut series[n]);
            (1..=n).for_each(|j| rest.add_product(6, &below[j], &series[n - j]));
            series[n].add_product(0, &rest, &inverse);
        }
        Ok(series)
    }

    /// The terms c_n z⁻ⁿ with no negative n_j, once these are multiplied by every root's power series.
    pub fn times_power_series(
        &self,
        function: &WorkedBasis,
        terms: Vec<(Monomial, Rational)>,
        progress: &Progress,
    ) -> Result<TurnedTerms> {
        let top = terms.iter().map(|(n, _)| n.iter().sum::<u32>()).max().unwrap_or(0) as usize;
        let (parts, mut by_angle) = (&self.system.components, BTreeMap::new());
        let unturned = |(n, c)| ((n, vec![0; parts.len()]), c);
        let mut terms = BTreeMap::from_iter(terms.into_iter().map(unturned));
        for (root, period) in self.system.roots.iter().zip(&self.periods) {
            let angle = twelfths(dot(&rationals(&root.root), &self.vertex));
            if let Entry::Vacant(entry) = by_angle.entry(angle) {
                entry.insert(self.power_series(angle, top, progress)?);
            }
            let node = root.root.iter().position(|&c| c != 0).unwrap_or(0);
            let part = parts.partition_point(|part| part.nodes.end <= node);
            let form = function.coordinates(&rationals(&root.coroot));
            let form: Vector = form.iter().map(|x| x / period).collect();
            let mut power = std::mem::take(&mut terms);
            for factor in &by_angle[&angle] {
                for ((n, angles), c) in std::mem::take(&mut power) {
                    progress.check()?;
                    for (j, x) in form.iter().enumerate().filter(|(j, x)| n[*j] > 0 && !x.is_zero())
                    {
                        let mut lower = n.clone();
                        lower[j] -= 1;
                        *power.entry((lower, angles.clone())).or_default() += &c * x;
                    }
                    for (angle, x) in factor.terms() {
                        let (mut angles, x) = (angles.clone(), &c * x);
                        let (sign, sum) = (angles[part] + angle).div_rem(&6);
                        angles[part] = sum;
                        *terms.entry((n.clone(), angles)).or_default() +=
                            if sign > 0 { -x } else { x };
                    }
                }
            }
            terms.retain(|_, c| !c.is_zero());
        }
        Ok(TurnedTerms(terms.into_iter().rev().collect()))
    }

    /// The c_n once each factor is turned by its angle, if it has one. Where p is not −p, the two are added.
    pub fn coefficients(&self, terms: &TurnedTerms, turn: &[usize]) -> Vec<(Monomial, Rational)> {
        let is_real = |part: &Component| is_real(&self.vertex[part.nodes.clone()]);
        let below: Vec<_> =
            self.system.components.iter().map(|x| 1 + i32::from(is_real(x))).collect();
        let real = |((_, angles), c): &TurnedTerm| {
            let cosine = |k: usize| {
                Rational::new(COSINES[(angles[k] + turn.get(k).unwrap_or(&0)) % 12], below[k])
            };
            c * (0..below.len()).map(cosine).product::<Rational>()
        };
        let runs = terms.0.chunk_by(|a, b| a.0.0 == b.0.0);
        runs.map(|run| (run[0].0.0.clone(), run.iter().map(real).sum())).collect()
    }
}
