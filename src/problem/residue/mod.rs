//! Szenes' formula for one ordered basis, with everything that goes into its value.

mod answer;
#[cfg(test)]
mod tests;
mod vertex;

use super::bases::SummedOver;
use super::{Bases, Problem, ResidueSum, admit};
use crate::arrangement::Oriented;
use crate::error::{Error, Result};
use crate::exact::matrix::rationals;
use crate::exact::{Monomial, Rational, Vector};
use crate::lie::{Coords, Root, RootSystem};
use crate::progress::{Cost, Progress};
use crate::residue::WeightedPoint;
use crate::theory::series::worked::{WorkedBasis, bernoulli_factors, product};

use crate::theory::verlinde::{BasisAtVertex, WorkedVertex};

/// No more points, cosets or terms than these are listed.
const MOST_POINTS: f64 = 10_000.0;
const MOST_COSETS: u64 = 1000;
const MOST_TERMS: f64 = 200_000.0;

/// The contribution of an ordered basis σ, and the function and the points that it comes from.
pub(crate) struct Residue {
    pub problem: Problem,
    sum: ResidueSum,
    /// For a Verlinde number, whose series has only the poles at this vertex.
    vertex: Option<WorkedVertex>,
    /// Its place in the diagonal basis, from 0.
    pub number: u64,
    pub oriented: Vec<Oriented>,
    pub basis: Vec<NamedForm>,
    /// The forms on the other hyperplanes.
    pub others: Vec<NamedForm>,
    pub function: WorkedBasis,
    /// `None` if they are too many to list.
    pub points: Option<Vec<WeightedPoint>>,
    /// Whether the sums of the markings were brought back into the alcove.
    pub is_folded: bool,
    /// Whether a marking is on the boundary, so that the sum may have been simplified.
    pub is_singular: bool,
    /// Each point moves along its direction by τ, and this power of τ counts.
    pub order: usize,
    /// What multiplies the series, and its name if it has one.
    pub factor: (Rational, Option<&'static str>),
    /// The contribution is this times π^`pi_power`.
    pub value: Rational,
    pub pi_power: u32,
}

/// One of the problem's forms, or its negative.
pub(crate) struct NamedForm {
    /// For a coroot, that of its root.
    pub name: String,
    /// A coroot over Bourbaki's eⁱ or over the simple coroots, as its root is named, unless it has
    /// the same coordinates as the root.
    pub coroot: Option<Vector>,
    /// In σ.
    pub coordinates: Vector,
}

/// The terms that count, and what they give at each point and coset.
pub(crate) struct ResidueTerms {
    /// The c_n of the terms c_n z⁻ⁿ.
    pub coefficients: Vec<(Monomial, Rational)>,
    pub sums: Vec<TermSum>,
    /// Of the sums, each times the weight of its point.
    pub total: Rational,
}

/// The terms at one point, moved by one coset.
pub(crate) struct TermSum {
    /// Their places among the points and the cosets.
    pub place: (usize, usize),
    pub fractional_parts: Vector,
    /// For each j, the −Bₙ(t_j)/n! from n = 0 on.
    pub factors: Vec<Vector>,
    /// The vertex multiplies the terms by e^(2πi·`turn`).
    pub turn: Rational,
    /// For each term: its coefficient with that factor, and its value.
    pub terms: Vec<(Rational, Rational)>,
    pub sum: Rational,
}

impl TermSum {
    /// Of the term with these powers.
    pub fn factors_of<'a>(&'a self, n: &'a [u32]) -> impl Iterator<Item = &'a Rational> {
        self.factors.iter().zip(n).map(|(factors, &n)| &factors[n as usize])
    }
}

fn written_coroot(system: &RootSystem, root: &Root, name: &str) -> Option<Vector> {
    let coroot = rationals(&root.coroot);
    let (coroot, root) = match name.contains('e') {
        true => (system.write_point(&coroot, Coords::Ambient), system.ambient_root(root)),
        false => (coroot, rationals(&root.root)),
    };
    (coroot != root).then_some(coroot)
}

impl Bases {
    fn nth(&self, number: u64) -> Result<(Option<Vector>, Vec<Oriented>)> {
        let basis = self.oriented(number).next();
        basis.ok_or_else(|| Error::NoAnswer(format!("there are only {} bases", self.count())))
    }

    /// Of the [`residue`](Self::residue) of this very basis, which has no work for a second thread.
    pub fn residue_cost(&self, number: u64) -> Result<Cost> {
        let (_, oriented) = self.nth(number)?;
        if let SummedOver::Vertices(bases) = &self.sum {
            return Ok(bases.cost_of(number)?.on_one_thread());
        }
        let mut alone = self.problem.residue_sum()?.simplified()?;
        let only = alone.series().basis.only(&oriented);
        match &mut alone {
            ResidueSum::Points { series, .. } => series.basis = only,
            ResidueSum::Moduli(moduli) => moduli.series.basis = only,
        }
        Ok(alone.contributions_cost()?.on_one_thread())
    }

    /// The basis with this number, counted from 0.
    pub fn residue(self, number: u64, progress: &Progress) -> Result<Residue> {
        let (problem, (vertex, oriented)) = (self.problem.clone(), self.nth(number)?);
        let remedy = "Choose a basis with lower pole orders, or a smaller problem";
        admit(self.residue_cost(number)?, &problem.request, remedy)?;
        self.refuse_reducible(progress)?;
        let (value, sum, vertex) = match self.sum {
            SummedOver::Series(sum) => {
                (sum.contributions(number..number + 1, false, progress)?.remove(0), sum, None)
            }
            SummedOver::Vertices(bases) => {
                let own =
                    BasisAtVertex { vertex: vertex.unwrap_or_default(), basis: oriented.clone() };
                let (vertex, series, factor) = bases.worked(&own)?;
                let points = vertex.points(MOST_POINTS, progress)?;
                let sum = ResidueSum::Points { series, factor, pi_power: 0, points };
                (bases.contribution(number, progress)?, sum, Some(vertex))
            }
        };
        let function =
            sum.series().worked(vertex.as_ref().map_or(&oriented, |own| &own.basis), progress)?;
        let system = problem.writer().system;
        let named = |form: &Oriented| {
            let own = || sum.series().arrangement.origins[form.hyperplane];
            let origin = if vertex.is_some() { form.hyperplane } else { own() };
            let name = self.names[form.hyperplane][usize::from(form.negated)].clone();
            let root = system.as_ref().map(|system| (system, &system.roots[origin]));
            let vector = match root {
                Some((_, root)) => rationals(&root.coroot),
                None => problem.question.forms().unwrap_or_default()[origin].clone(),
            };
            let signed = |v: Vector| v.iter().map(|x| x * Rational::from(form.sign())).collect();
            let coroot = root.and_then(|(system, root)| written_coroot(system, root, &name));
            let coordinates = signed(function.coordinates(&vector));
            NamedForm { name, coroot: coroot.map(signed), coordinates }
        };
        let others = (0..function.denominator.len())
            .map(|k| vertex.as_ref().map_or(k, |own| own.poles[k]))
            .filter(|&k| oriented.iter().all(|form| form.hyperplane != k))
            .map(|hyperplane| named(&Oriented { hyperplane, negated: false }))
            .collect();
        let basis = oriented.iter().map(named).collect();
        let is_singular = vertex.is_none()
            && matches!(problem.residue_sum()?, ResidueSum::Moduli(whole) if whole.order() > 0);
        let (points, is_folded, order, factor) = match &sum {
            ResidueSum::Points { points, factor, .. } => {
                ((!points.is_empty()).then(|| points.clone()), false, 0, (factor.clone(), None))
            }
            ResidueSum::Moduli(moduli) => {
                let is_few = moduli.signed_point_count()? <= MOST_POINTS;
                let points = is_few.then(|| moduli.signed_points(progress)).transpose()?;
                let name = if moduli.markings.is_empty() { "c_vol" } else { "c_vol·|W|" };
                let factor = (moduli.factor.clone(), (!is_singular).then_some(name));
                (points, moduli.folds_its_sums()?, moduli.order(), factor)
            }
        };
        let pi_power = sum.pi_power();
        Ok(Residue {
            problem,
            sum,
            vertex,
            number,
            oriented,
            basis,
            others,
            function,
            points,
            is_folded,
            is_singular,
            order,
            factor,
            value,
            pi_power,
        })
    }
}

impl Residue {
    /// `None` if they are too many to list.
    pub fn cosets(&self) -> Option<Vec<Vector>> {
        (self.function.index() <= MOST_COSETS).then(|| self.function.cosets())
    }

    fn degree(&self) -> f64 {
        self.function.denominator.iter().map(|(_, s)| f64::from(*s).abs()).sum()
    }

    /// Of [`terms`](Self::terms). An error if they are too many to list.
    pub fn terms_cost(&self) -> Result<Cost> {
        // At a vertex every degree or every second has terms, and each root takes a pass for each degree.
        let (degrees, passes) = match &self.vertex {
            Some(vertex) if self.is_complex() => {
                (1.0 + self.degree() / 2.0, vertex.root_count() as f64 * 16.0)
            }
            Some(vertex) => (1.0 + self.degree() / 4.0, vertex.root_count() as f64 * 4.0),
            None => (1.0, 1.0),
        };
        let (terms, index) = ((self.function.most_terms() * degrees).ceil(), self.function.index());
        let sums = self.points.as_ref().map_or(f64::INFINITY, |points| points.len() as f64);
        let sums = sums * index as f64;
        if index > MOST_COSETS || terms.max(1.0) * sums > MOST_TERMS {
            let each = if sums > 1.0 { ", at each point and coset" } else { "" };
            let count = if terms < 1e9 { format!("{terms:.0}") } else { format!("{terms:.1e}") };
            return Err(Error::Limit(format!("up to {count} count{each}, which is too many.")));
        }
        let (rank, degree) = (self.basis.len() as f64, self.degree());
        let points = self.points.iter().flatten().map(|weighted| &weighted.point);
        let bits = degree * (degree.max(2.0).log2() + self.sum.series().point_bits(points));
        let products = terms * (1.0 + self.order as f64).powi(2) + degree * degree / rank;
        let expansion = terms * degree * rank * passes * self.function.numerator.len() as f64;
        let work = expansion * (2e-7 + degree * 2e-9)
            + sums * rank * products * (2e-6 + bits * 1e-8 + bits * bits * 1e-11);
        Ok(Cost { work, bytes: sums * rank * (terms + degree) * (200.0 + 2.0 * bits) }
            .on_one_thread())
    }

    /// It fails unless they add up to the engine's value.
    pub fn terms(&self, progress: &Progress) -> Result<ResidueTerms> {
        let (series, function) = (self.sum.series(), &self.function);
        let poles = function.expand(progress)?;
        let whole = |own: &WorkedVertex| own.times_power_series(function, poles.clone(), progress);
        let whole = self.vertex.as_ref().map(whole).transpose()?;
        // The coefficients, turned by the angles that the vertex gives a point and a coset.
        let at_vertex = self.vertex.as_ref().zip(whole.as_ref());
        let turned = |angles: &[usize]| match at_vertex {
            Some((vertex, whole)) => vertex.coefficients(whole, angles),
            None => poles.clone(),
        };
        let coefficients = turned(&[]);
        let highest = |j: usize| coefficients.iter().map(|(n, _)| n[j]).max().unwrap_or(0);
        let highest: Vec<_> = (0..self.basis.len()).map(highest).collect();
        let (cosets, mut sums, mut total) = (function.cosets(), Vec::new(), Rational::zero());
        for (i, weighted) in self.points.iter().flatten().enumerate() {
            let slopes = function.coordinates(&weighted.direction);
            for (k, coset) in cosets.iter().enumerate() {
                let fractional_parts = series.fractional_parts(function, weighted, coset);
                let table = |(t, &degree)| bernoulli_factors(t, degree, progress);
                let factors: Vec<_> =
                    fractional_parts.iter().zip(&highest).map(table).collect::<Result<_>>()?;
                let term = |(n, c): (Monomial, Rational)| {
                    let value = &c * product(&factors, &slopes, &n, self.order);
                    progress.check().map(|()| (c, value))
                };
                let angles = self.vertex.as_ref().map(|own| own.twelfths(&weighted.point, coset));
                let angles = angles.unwrap_or_default();
                let turn = Rational::new(angles.iter().sum::<usize>() % 12, 12);
                let terms: Vec<_> = turned(&angles).into_iter().map(term).collect::<Result<_>>()?;
                let sum: Rational = terms.iter().map(|(_, value)| value).sum();
                total += &sum * Rational::from(weighted.weight.clone());
                sums.push(TermSum { place: (i, k), fractional_parts, factors, turn, terms, sum });
            }
        }
        if &total * &self.factor.0 != &self.value * Rational::from(function.index()) {
            let reason =
                "the terms do not add up to the residue; please report this problem as a fault";
            return Err(Error::Failed(reason.into()));
        }
        Ok(ResidueTerms { coefficients, sums, total })
    }
}
