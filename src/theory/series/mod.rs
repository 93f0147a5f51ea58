//! The multiple Bernoulli series Σ′ P(2πiγ) e^(2πi⟨v, γ⟩) / Π ⟨φ, 2πiγ⟩^s of an arrangement.

mod classical;
pub(crate) mod plain;
mod rank_one;
pub(crate) mod routes;
pub(super) mod shared;
pub(super) mod step;
pub(crate) mod worked;

use std::collections::HashSet;
use std::ops::Range;

use num_integer::Integer;

pub(crate) use classical::{basis_kinds, diagonal_basis};

use crate::arrangement::{
    Approach, Arrangement, BasisKind, DiagonalBasis, DualBasis, Wall, primitive,
};
use crate::error::{Error, Result};
use crate::exact::integer::{log2, pair_long};
use crate::exact::matrix::{apply, dot, identity, rationals};
use crate::exact::{Affine, Polynomial, Rational, Vector};
use crate::lie::RootSystem;
use crate::progress::{Cost, Progress, all_parts};
use crate::residue::{Integrand, Sums, WeightedPoint, Workload};

/// Translates are summed this many at a time, which bounds the memory.
const BATCH: usize = 8192;

/// Points are in the coordinates of the forms, which for a group are over the simple coroots.
#[derive(Debug)]
pub(crate) struct Series {
    pub arrangement: Arrangement,
    pub basis: DiagonalBasis,
    /// The variables of polynomials are coordinates over these vectors.
    pub frame: Vec<Vector>,
    lattice_frame: Vec<Vector>,
    /// In the vectors of the frame, as linear forms.
    numerator: Polynomial,
}

/// How a point lies to the walls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Continuity {
    /// Off the walls, or on walls across which the series is continuous.
    Continuous,
    /// On a wall that leaves a total exponent of 1 outside it.
    Jump,
    /// On a wall that leaves less, where the series also has a part like δ or its derivatives.
    Singular,
}

impl Series {
    fn new(arrangement: Arrangement, basis: DiagonalBasis) -> Self {
        let rank = arrangement.rank();
        let numerator = Polynomial::constant(rank, Rational::one());
        let series =
            Self { arrangement, basis, frame: Vec::new(), lattice_frame: Vec::new(), numerator };
        series.with_frame(identity(rank))
    }

    /// The forms are the positive coroots. The lattice is by default the one that they generate.
    pub fn of_group(
        system: &RootSystem,
        exponents: &[i32],
        lattice: Option<&[Vector]>,
        kind: Option<BasisKind>,
    ) -> Result<Self> {
        let coroots: Vec<_> = system.roots.iter().map(|root| rationals(&root.coroot)).collect();
        let arrangement = Arrangement::new(&coroots, exponents, lattice)?;
        Ok(Self::new(arrangement, diagonal_basis(system, kind)?))
    }

    pub fn of_forms(
        forms: &[Vector],
        exponents: &[i32],
        lattice: Option<&[Vector]>,
        kind: Option<BasisKind>,
    ) -> Result<Self> {
        if let Some(kind @ (BasisKind::Flag | BasisKind::Permutation)) = kind {
            let kind = kind.name();
            return Err(Error::NoAnswer(format!(
                "the {kind} basis exists only for groups. Use the basis nbc"
            )));
        }
        Arrangement::require_span(forms)?;
        let arrangement = Arrangement::new(forms, exponents, lattice)?;
        let basis = DiagonalBasis::nbc(&arrangement.hyperplanes)?;
        Ok(Self::new(arrangement, basis))
    }

    pub fn with_frame(mut self, frame: Vec<Vector>) -> Self {
        self.lattice_frame =
            frame.iter().map(|vector| self.arrangement.in_lattice(vector)).collect();
        self.frame = frame;
        self
    }

    pub fn with_numerator(self, numerator: Polynomial) -> Self {
        Self { numerator, ..self }
    }

    /// One integrand for each term of the numerator, with its coefficient.
    pub(super) fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = Result<(Rational, Integrand<'_>)>> {
        let Arrangement { hyperplanes, exponents, scale, .. } = &self.arrangement;
        let summable = self.numerator.degree() == 0 && self.arrangement.is_summable();
        self.numerator.terms().map(move |(monomial, mut coefficient)| {
            let mut factors: Vec<_> =
                hyperplanes.iter().cloned().zip(exponents.iter().copied()).collect();
            for (vector, &power) in self.lattice_frame.iter().zip(monomial).filter(|(_, k)| **k > 0)
            {
                let (length, form) = primitive(vector)?;
                coefficient *= length.pow(power.into());
                let too_high = |_| Error::Limit("the degree of the numerator is past 2^31".into());
                factors.push((form, -i32::try_from(power).map_err(too_high)?));
            }
            let (basis, frame) = (&self.basis, &self.lattice_frame[..]);
            Ok((coefficient * scale, Integrand { hyperplanes, basis, factors, summable, frame }))
        })
    }

    fn in_lattice(&self, points: &[WeightedPoint]) -> Vec<WeightedPoint> {
        let moved =
            |v: &Vector| if v.is_empty() { Vec::new() } else { self.arrangement.in_lattice(v) };
        let weighted = |s: &WeightedPoint| WeightedPoint {
            weight: s.weight.clone(),
            point: moved(&s.point),
            direction: moved(&s.direction),
        };
        points.iter().map(weighted).collect()
    }

    /// For each sum of weighted points, its Taylor coefficients in τ up to `order`.
    pub fn sums(
        &self,
        sums: &[Vec<WeightedPoint>],
        order: usize,
        progress: &Progress,
    ) -> Result<Vec<Vector>> {
        let sums: Vec<_> = sums.iter().map(|points| self.in_lattice(points)).collect();
        let term = |term: Result<(Rational, Integrand)>| {
            let (coefficient, integrand) = term?;
            Ok((coefficient, rank_one::values(&integrand, Sums { sums: &sums, order }, progress)?))
        };
        let mut totals = vec![vec![Rational::zero(); order + 1]; sums.len()];
        for (coefficient, values) in all_parts(self.terms().map(term))? {
            let pairs = totals.iter_mut().flatten().zip(values.iter().flatten());
            pairs.for_each(|(total, value)| *total += &coefficient * value);
        }
        Ok(totals)
    }

    /// For each point, the coefficient of τ^`order` in the sum over `offsets`, moved by that point.
    pub fn translates(
        &self,
        points: &[Vector],
        offsets: &[WeightedPoint],
        order: usize,
        progress: &Progress,
    ) -> Result<Vector> {
        let moved = |point: &Vector| {
            let point = WeightedPoint::at(point.clone());
            offsets.iter().map(|offset| point.plus(offset)).collect()
        };
        let mut values = Vec::new();
        for batch in points.chunks((BATCH / offsets.len().max(1)).max(1)) {
            let sums = self.sums(&batch.iter().map(moved).collect::<Vec<_>>(), order, progress)?;
            values.extend(sums.into_iter().map(|mut coefficients| coefficients.swap_remove(order)));
        }
        Ok(values)
    }

    /// Of [`translates`](Self::translates), where `offsets` describes the offsets.
    pub fn translates_cost(&self, points: &[Vector], offsets: Workload) -> Result<Cost> {
        let spread = points.iter().step_by(1 + points.len() / 16);
        let (count, point_bits) =
            (offsets.points * points.len() as f64, self.point_bits(spread) + offsets.point_bits);
        let cost = self.cost_of(Workload { points: count, point_bits, ..offsets })?;
        Ok(Cost { work: cost.work + count * 1e-5, ..cost })
    }

    /// Σ weight · B(point).
    pub fn weighted_sum(&self, points: &[(i64, Vector)], progress: &Progress) -> Result<Rational> {
        Ok(self.sums(&[WeightedPoint::all(points)], 0, progress)?.remove(0).remove(0))
    }

    /// `factor` times what each of these bases adds to the coefficient of τ^`order`. If `announce`,
    /// they are reported to `progress` as they come.
    pub fn shares(
        &self,
        (points, order, factor): (&[WeightedPoint], usize, &Rational),
        bases: Range<u64>,
        announce: bool,
        progress: &Progress,
    ) -> Result<Vec<Rational>> {
        let sums = Sums { sums: &[self.in_lattice(points)], order };
        let mut totals = vec![Rational::zero(); (bases.end - bases.start) as usize];
        for (k, term) in self.terms().enumerate() {
            let (coefficient, integrand) = term?;
            let coefficient = coefficient * factor;
            let arrive = |number: u64, value: &Rational| {
                if announce && k + 1 == self.numerator.len() {
                    let earlier = &totals[(number - bases.start) as usize];
                    progress.arrive(number, earlier + &coefficient * value);
                }
            };
            let values = integrand.contributions(sums, bases.clone(), &arrive, progress)?;
            totals.iter_mut().zip(values).for_each(|(total, value)| *total += &coefficient * value);
        }
        Ok(totals)
    }

    /// The tope that a point lies in, or is approached from along `direction` and then the frame.
    pub fn tope(&self, point: &[Rational], direction: &[Rational]) -> Approach {
        let first = (!direction.is_empty()).then(|| direction.to_vec());
        let directions = first.into_iter().chain(self.frame.clone()).collect();
        Approach { point: point.to_vec(), directions }
    }

    pub fn polynomial(&self, tope: &Approach, progress: &Progress) -> Result<Polynomial> {
        let directions = tope.directions.iter().map(|d| self.arrangement.in_lattice(d)).collect();
        let tope = Approach { point: self.arrangement.in_lattice(&tope.point), directions };
        self.terms().try_fold(Polynomial::zero(self.frame.len()), |total, term| {
            let (coefficient, integrand) = term?;
            Ok(&total + &integrand.tope_polynomial(&tope, progress)?.scale(&coefficient))
        })
    }

    /// The two walls of each family between which a tope lies, over the frame.
    pub fn sides(&self, walls: &[Wall], tope: &Approach) -> Vec<Affine> {
        walls.iter().flat_map(|wall| self.strip(&wall.normal, tope)).collect()
    }

    /// The same for one family. Its normal may be a function of several points, one after the other.
    pub fn strip(&self, normal: &[Rational], tope: &Approach) -> [Affine; 2] {
        let linear: Vector =
            normal.chunks(self.frame.len()).flat_map(|own| apply(&self.frame, own)).collect();
        let lower = Affine { linear, constant: (-tope.floor(normal)).into() };
        let upper = lower.below(1);
        [lower, upper]
    }

    /// The jump across a wall vanishes on it when the exponents outside the wall exceed the degree of
    /// the numerator by 2.
    pub fn continuity(&self, point: &[Rational], progress: &Progress) -> Result<Continuity> {
        let degree = i64::from(self.numerator.degree());
        if degree == 0 && self.arrangement.is_summable() {
            return Ok(Continuity::Continuous);
        }
        let walls = self.arrangement.walls(progress)?;
        let through = walls.iter().filter(|wall| dot(&wall.normal, point).is_integer());
        Ok(match through.map(|wall| wall.outside - degree).min() {
            None | Some(2..) => Continuity::Continuous,
            Some(1) => Continuity::Jump,
            Some(_) => Continuity::Singular,
        })
    }

    /// Of a weighted sum over this many points with small denominators.
    pub fn cost(&self, points: usize) -> Result<Cost> {
        let point_bits = f64::from(points > 1);
        self.cost_of(Workload { points: points as f64, point_bits, ..Workload::default() })
    }

    /// The numerator's term of least degree is the dearest, and stands for all.
    pub fn cost_of(&self, load: Workload) -> Result<Cost> {
        let Some(term) = self.terms().next() else { return Ok(Cost::default()) };
        let one = rank_one::cost(&term?.1, load)?;
        Ok(Cost { work: one.work * self.numerator.len() as f64, ..one })
    }

    /// See [`Workload::repeats`]. It is counted in one unit of work, where all bases have one shape.
    pub fn repeats(&self, point: &Vector) -> Result<f64> {
        const UNIT: usize = 256;
        if self.basis.kind() != BasisKind::Permutation || !(6..=12).contains(&point.len()) {
            return Ok(0.0);
        }
        let (point, unit) = Rational::over_one_denominator(&self.arrangement.in_lattice(point));
        let coordinates = |basis: Vec<_>| {
            let dual = DualBasis::new(&self.arrangement.hyperplanes, &basis)?;
            Ok(Vec::from_iter(dual.rows.iter().map(|row| pair_long(row, &point).mod_floor(&unit))))
        };
        let different: HashSet<_> =
            self.basis.stream(0).take(UNIT).map(coordinates).collect::<Result<_>>()?;
        Ok(1.0 - different.len() as f64 / UNIT as f64)
    }

    /// log₂ of the common denominator of some points, over the lattice.
    pub fn point_bits<'a>(&self, points: impl IntoIterator<Item = &'a Vector>) -> f64 {
        let all: Vec<_> = points.into_iter().flat_map(|p| self.arrangement.in_lattice(p)).collect();
        log2(&Rational::common_denominator(&all))
    }
}
