//! A problem's diagonal basis, for browsing: the ordered bases by name, and the residue of each.

use num_bigint::BigInt;

use super::{Contribution, Problem, Request, ResidueSum, admit};
use crate::arrangement::{BasisKind, DualBasis, Oriented};
use crate::error::{Error, Result};
use crate::exact::matrix::dot;
use crate::exact::{Rational, Vector};
use crate::moduli::basis_kinds;
use crate::progress::{Cost, Progress};
use crate::residue::staircase_sizes;

pub(crate) struct Bases {
    pub sum: ResidueSum,
    kinds: Vec<BasisKind>,
    /// The name of each hyperplane's form, and of its negative.
    names: Vec<[String; 2]>,
    request: Request,
}

/// Szenes' formula for one ordered basis σ, whose forms are taken primitive in the lattice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Residue {
    pub basis: Vec<String>,
    /// [Λ : Λ_σ].
    pub index: u64,
    /// Each hyperplane's name, the coordinates of its primitive form in σ, and its exponent.
    pub forms: Vec<(String, Vector, i32)>,
    /// The total exponent of the forms whose first variable is z_j.
    pub pole_orders: Vec<i64>,
    /// Of the point in σ.
    pub coordinates: Vector,
    /// The t_j. On a wall an integer gives 0 or 1, by the side from which the limit is taken.
    pub fractional_parts: Vector,
    /// How many points are summed over. The coordinates are those of the first.
    pub points: usize,
    /// The terms of the expansion that can count.
    pub terms: u64,
    /// What multiplies the series, such as c_vol. It is part of `value`.
    pub factor: Rational,
    /// The contribution is this times π^`pi_power`.
    pub value: Rational,
    pub pi_power: u32,
}

impl Bases {
    pub fn of(problem: &Problem) -> Result<Self> {
        let sum = problem.residue_sum()?.simplified()?;
        let origins = &sum.series().arrangement.origins;
        let (kinds, names) = match (problem.question.forms(), problem.question.group()) {
            (Some(forms), _) => {
                let name = |form: &Vector, sign: i32| {
                    let entries: Vec<_> =
                        form.iter().map(|x| (x * Rational::from(sign)).to_string()).collect();
                    format!("({})", entries.join(","))
                };
                (
                    vec![BasisKind::Nbc],
                    origins.iter().map(|&k| [1, -1].map(|sign| name(&forms[k], sign))).collect(),
                )
            }
            (_, group) => {
                let system = group
                    .ok_or_else(|| Error::Failed("a series without forms".into()))?
                    .root_system();
                let names = system
                    .roots
                    .iter()
                    .map(|root| [false, true].map(|negated| system.root_name(root, negated)));
                (basis_kinds(&system.factors), names.collect())
            }
        };
        Ok(Self { sum, kinds, names, request: problem.request.clone() })
    }

    pub fn kind(&self) -> BasisKind {
        self.sum.series().basis.kind()
    }

    /// The kinds that exist for this problem.
    pub fn kinds(&self) -> Vec<BasisKind> {
        self.kinds.clone()
    }

    pub fn count(&self) -> BigInt {
        self.sum.series().basis.count().clone()
    }

    fn name(&self, basis: &[Oriented]) -> Vec<String> {
        basis
            .iter()
            .map(|form| self.names[form.hyperplane][usize::from(form.negated)].clone())
            .collect()
    }

    /// The bases from number `start` on, counted from 0.
    pub fn stream(&self, start: u64) -> impl Iterator<Item = Vec<String>> + Send {
        self.sum.series().basis.stream(start).map(|basis| self.name(&basis))
    }

    fn refuse_reducible(&self, progress: &Progress) -> Result<()> {
        match &self.sum {
            ResidueSum::Moduli(moduli) if moduli.may_be_reducible(progress)? => Err(Error::NoAnswer(
                "all flat bundles may be reducible with these markings, so the volume need not be \
                 the sum of the residues. Ask for it without contributions"
                    .into(),
            )),
            _ => Ok(()),
        }
    }

    /// Every basis with its residue. They also arrive at `progress` one by one.
    pub fn contributions(&self, progress: &Progress) -> Result<Vec<Contribution>> {
        self.refuse_reducible(progress)?;
        let values = self.sum.contributions(self.sum.series().basis.numbers()?, true, progress)?;
        Ok(self.stream(0).zip(values).map(|(basis, value)| Contribution { basis, value }).collect())
    }

    pub fn contributions_cost(&self) -> Result<Cost> {
        self.sum.contributions_cost(false)
    }

    /// Of [`residue`](Self::residue), for a typical basis.
    pub fn residue_cost(&self) -> Result<Cost> {
        self.sum.contributions_cost(true)
    }

    /// The basis with this number, counted from 0.
    pub fn residue(&self, number: u64, progress: &Progress) -> Result<Residue> {
        let series = self.sum.series();
        let arrangement = &series.arrangement;
        let Some(basis) = series.basis.stream(number).next() else {
            return Err(Error::NoAnswer(format!("there are only {} bases", self.count())));
        };
        let dual = DualBasis::new(&arrangement.hyperplanes, &basis)?;
        let (mut forms, mut pole_orders) = (Vec::new(), vec![0; basis.len()]);
        for ((form, &exponent), names) in
            arrangement.hyperplanes.iter().zip(&arrangement.exponents).zip(&self.names)
        {
            let scaled = dual.coordinates(form)?;
            pole_orders[scaled.iter().position(|&x| x != 0).unwrap_or(0)] += i64::from(exponent);
            let coordinates = scaled.into_iter().map(|x| Rational::new(x, dual.index)).collect();
            forms.push((names[0].clone(), coordinates, exponent));
        }
        let degrees: Vec<i64> = (0..basis.len()).map(|j| pole_orders[j..].iter().sum()).collect();
        let terms = staircase_sizes(&degrees)[0];
        let typical = self.residue_cost()?;
        let own = Cost { bytes: terms * 40.0 * rayon::current_num_threads() as f64, ..typical };
        admit(own, &self.request, "Choose a basis with lower pole orders, or a lower genus")?;

        self.refuse_reducible(progress)?;
        let value = self.sum.contributions(number..number + 1, false, progress)?.remove(0);
        let (first, points, factor) = self.sum.first_point(progress)?;
        let (mut coordinates, mut fractional_parts) = (Vec::new(), Vec::new());
        for (row, weighted) in dual.rows.iter().zip(first.iter().cycle()) {
            let normal: Vector = arrangement
                .functional(row)
                .iter()
                .map(|x| x / Rational::from(dual.index))
                .collect();
            let coordinate = dot(&normal, &weighted.point);
            let floor = series.tope(&weighted.point, &weighted.direction).floor(&normal);
            fractional_parts.push(&coordinate - Rational::from(floor));
            coordinates.push(coordinate);
        }
        Ok(Residue {
            basis: self.name(&basis),
            index: dual.index.unsigned_abs(),
            forms,
            pole_orders,
            coordinates,
            fractional_parts,
            points,
            terms: terms as u64,
            factor,
            value,
            pi_power: self.sum.pi_power(),
        })
    }
}
