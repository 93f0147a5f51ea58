//! A problem's series as plain forms, from which a check builds it anew.

use crate::error::Result;
use crate::exact::matrix::{identity, lattice_basis, rationals};
use crate::exact::{Polynomial, Vector};
use crate::moduli::series::Series;
use crate::problem::subject::Subject;
use crate::problem::{Problem, Question, Source};

/// The forms of a problem's series with their exponents, and a basis of its lattice.
pub(super) struct Terms {
    pub forms: Vec<Vector>,
    pub exponents: Vec<i32>,
    pub lattice: Vec<Vector>,
    pub numerator: Option<Polynomial>,
}

impl Terms {
    /// For a volume or a zeta value, the series is the one over the coroot lattice.
    pub fn of(problem: &Problem) -> Option<Self> {
        let forms: Vec<Vector> = match (&problem.question, problem.question.group()) {
            (Question::Series { source: Source::Forms(forms), .. }, _) => forms.clone(),
            (_, group) => group?.root_system().roots.iter().map(|a| rationals(&a.coroot)).collect(),
        };
        let (mut lattice, mut numerator) = (identity(forms[0].len()), None);
        let exponents = match &problem.question {
            Question::Volume { genus, markings, .. } => {
                vec![(2 * i64::from(*genus) - 2 + markings.len() as i64) as i32; forms.len()]
            }
            Question::Series { exponents, lattice: given, numerator: own, .. } => {
                let quotient = problem.question.group().and_then(|group| group.quotient.as_ref());
                lattice.extend(quotient.iter().flat_map(|quotient| quotient.generators.clone()));
                lattice = lattice_basis(given.as_ref().unwrap_or(&lattice));
                numerator.clone_from(own);
                exponents.clone()
            }
            Question::Zeta { exponents, .. } => exponents.clone(),
            _ => return None,
        };
        Some(Self { forms, exponents, lattice, numerator })
    }

    /// The subject with its series made from these terms.
    pub fn subject(&self, problem: &Problem) -> Result<Subject> {
        let mut subject = Subject::of(problem)?;
        let mut twin = Series::of_forms(&self.forms, &self.exponents, Some(&self.lattice), None)?
            .with_frame(subject.series().frame.clone());
        if let Some(numerator) = &self.numerator {
            twin = twin.with_numerator(numerator.clone());
        }
        match &mut subject {
            Subject::Points { series, .. } => *series = twin,
            Subject::Volume(moduli) => moduli.series = twin,
        }
        Ok(subject)
    }
}
