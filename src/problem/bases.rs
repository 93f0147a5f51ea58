//! A problem's diagonal basis, for browsing: the ordered bases by name, and what each adds.

use num_bigint::BigInt;

use super::{Contribution, Problem, ResidueSum};
use crate::arrangement::{BasisKind, Oriented};
use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::input::written::joined;
use crate::progress::{Cost, Progress};
use crate::theory::series::basis_kinds;
use crate::theory::verlinde::VertexBases;

#[allow(clippy::large_enum_variant, reason = "a job has one")]
pub(super) enum SummedOver {
    Series(ResidueSum),
    Vertices(VertexBases),
}

pub(crate) struct Bases {
    pub(super) sum: SummedOver,
    kinds: Vec<BasisKind>,
    /// The name of each hyperplane's form, and of its negative.
    pub(super) names: Vec<[String; 2]>,
    pub(super) problem: Problem,
}

impl Bases {
    pub fn of(problem: &Problem) -> Result<Self> {
        let sum = match problem.question.vertex_bases(&problem.request) {
            Some(bases) => SummedOver::Vertices(bases?),
            None => SummedOver::Series(problem.residue_sum()?.simplified()?),
        };
        let (kinds, names) = match (problem.question.forms(), &sum) {
            (Some(forms), SummedOver::Series(sum)) => {
                let name = |k: usize, sign: i32| {
                    format!("({})", joined(forms[k].iter().map(|x| x * Rational::from(sign)), ","))
                };
                let origins = sum.series().arrangement.origins.iter();
                (vec![BasisKind::Nbc], origins.map(|&k| [name(k, 1), name(k, -1)]).collect())
            }
            _ => {
                let missing = || Error::Failed("a series without forms".into());
                let system = problem.question.group().ok_or_else(missing)?.root_system();
                let names = |root| [false, true].map(|negated| system.root_name(root, negated));
                (basis_kinds(&system.factors), system.roots.iter().map(names).collect())
            }
        };
        Ok(Self { sum, kinds, names, problem: problem.clone() })
    }

    pub fn kind(&self) -> BasisKind {
        match &self.sum {
            SummedOver::Series(sum) => sum.series().basis.kind(),
            SummedOver::Vertices(bases) => bases.kind(),
        }
    }

    /// The kinds that exist for this problem.
    pub fn kinds(&self) -> Vec<BasisKind> {
        self.kinds.clone()
    }

    pub fn count(&self) -> BigInt {
        match &self.sum {
            SummedOver::Series(sum) => sum.series().basis.count().clone(),
            SummedOver::Vertices(bases) => bases.count.into(),
        }
    }

    fn name(&self, basis: &[Oriented]) -> Vec<String> {
        let name = |form: &Oriented| self.names[form.hyperplane][usize::from(form.negated)].clone();
        basis.iter().map(name).collect()
    }

    /// The bases from number `start` on, counted from 0, each with its vertex if it has one.
    pub(super) fn oriented(
        &self,
        start: u64,
    ) -> Box<dyn Iterator<Item = (Option<Vector>, Vec<Oriented>)> + Send + '_> {
        match &self.sum {
            SummedOver::Series(sum) => {
                Box::new(sum.series().basis.stream(start).map(|own| (None, own)))
            }
            SummedOver::Vertices(all) => {
                Box::new(all.stream(start).map(|own| (Some(own.vertex), own.basis)))
            }
        }
    }

    /// The same, as the rows of a list.
    pub fn stream(&self, start: u64) -> impl Iterator<Item = Vec<String>> + Send {
        self.oriented(start).map(|(vertex, basis)| row(self.name(&basis), vertex.as_deref()))
    }

    pub(super) fn refuse_reducible(&self, progress: &Progress) -> Result<()> {
        match &self.sum {
            SummedOver::Series(ResidueSum::Moduli(moduli)) if moduli.may_be_reducible(progress)? => Err(Error::NoAnswer(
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
        let values = match &self.sum {
            SummedOver::Series(sum) => {
                sum.contributions(sum.series().basis.numbers()?, true, progress)?
            }
            SummedOver::Vertices(bases) => bases.contributions(progress)?,
        };
        let plain = |((vertex, basis), value): ((_, Vec<_>), _)| {
            let basis = self.name(&basis);
            Contribution { basis, value, vertex, polynomial: None, step_polynomial: None }
        };
        let mut all: Vec<_> = self.oriented(0).zip(values).map(plain).collect();
        if let SummedOver::Series(sum) = &self.sum {
            self.problem.add_formulas(&sum.series().basis, &mut all, progress)?;
        }
        Ok(all)
    }

    pub fn contributions_cost(&self) -> Result<Cost> {
        match &self.sum {
            SummedOver::Series(sum) => {
                Ok(sum.contributions_cost()? + self.problem.formulas_cost(&sum.series().basis)?)
            }
            SummedOver::Vertices(bases) => bases.cost(),
        }
    }
}

/// The names of a basis, and then its vertex unless that is the origin.
fn row(mut names: Vec<String>, vertex: Option<&[Rational]>) -> Vec<String> {
    let vertex = vertex.filter(|values| !values.iter().all(Rational::is_zero));
    names.extend(vertex.map(|values| format!("p = ({})", joined(values, ","))));
    names
}

impl Contribution {
    /// As [`Bases::stream`] gives it.
    pub(crate) fn row(&self) -> Vec<String> {
        row(self.basis.clone(), self.vertex.as_deref())
    }
}
