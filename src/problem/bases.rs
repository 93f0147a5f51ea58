//! A problem's diagonal basis, for browsing: the ordered bases by name, and what each adds.

use num_bigint::BigInt;

use super::{Contribution, Problem, ResidueSum};
use crate::arrangement::{BasisKind, Oriented};
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::progress::{Cost, Progress};
use crate::theory::series::basis_kinds;

pub(crate) struct Bases {
    pub sum: ResidueSum,
    kinds: Vec<BasisKind>,
    /// The name of each hyperplane's form, and of its negative.
    names: Vec<[String; 2]>,
    pub(super) problem: Problem,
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
        Ok(Self { sum, kinds, names, problem: problem.clone() })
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

    pub(super) fn name(&self, basis: &[Oriented]) -> Vec<String> {
        basis
            .iter()
            .map(|form| self.names[form.hyperplane][usize::from(form.negated)].clone())
            .collect()
    }

    /// The bases from number `start` on, counted from 0.
    pub fn stream(&self, start: u64) -> impl Iterator<Item = Vec<String>> + Send {
        self.sum.series().basis.stream(start).map(|basis| self.name(&basis))
    }

    pub(super) fn refuse_reducible(&self, progress: &Progress) -> Result<()> {
        match &self.sum {
            ResidueSum::Moduli(moduli) if moduli.may_be_reducible(progress)? => Err(Error::NoAnswer(
                "all flat bundles may be reducible with these markings, so the volume need not be \
                 the sum of the residues. Ask for it without contributions"
                    .into(),
            )),
            _ => Ok(()),
        }
    }

    /// Every basis with its residue, and with the polynomials that the problem asks for. The residues
    /// also arrive at `progress` one by one.
    pub fn contributions(&self, progress: &Progress) -> Result<Vec<Contribution>> {
        self.refuse_reducible(progress)?;
        let bases = &self.sum.series().basis;
        let values = self.sum.contributions(bases.numbers()?, true, progress)?;
        let plain =
            |(basis, value)| Contribution { basis, value, polynomial: None, step_polynomial: None };
        let mut all: Vec<_> = self.stream(0).zip(values).map(plain).collect();
        self.problem.add_formulas(bases, &mut all, progress)?;
        Ok(all)
    }

    pub fn contributions_cost(&self) -> Result<Cost> {
        Ok(self.sum.contributions_cost()? + self.problem.formulas_cost(&self.sum.series().basis)?)
    }
}
