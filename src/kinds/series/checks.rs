//! The independent routes to the value of a series.

use std::sync::Arc;

use super::{FormList, SeriesValue};
use crate::exact::matrix::rationals;
use crate::problem::check::agreement::digits_with;
use crate::problem::check::{Recheck, bases};
use crate::problem::{Problem, Question};
use crate::theory::direct::{self, Lattice};
use crate::theory::series::plain::PlainSeries;

fn plain(series: &SeriesValue) -> PlainSeries {
    let forms = match &series.forms {
        FormList::Own(forms) => forms.clone(),
        FormList::Coroots(group) => {
            group.root_system().roots.iter().map(|root| rationals(&root.coroot)).collect()
        }
    };
    let (exponents, numerator) = (series.exponents.clone(), series.numerator.clone());
    PlainSeries { forms, exponents, lattice: series.periods(), numerator }
}

/// Residues in another way, and beside them the sum itself where it converges well enough.
pub(super) fn routes(series: Arc<SeriesValue>, problem: &Problem) -> Vec<Recheck> {
    let beside = |route: Recheck| {
        let series = series.clone();
        Recheck::new(route.cost + direct::COST, move |answer, progress| {
            let Some(mut check) = (route.compare)(answer, progress)? else { return Ok(None) };
            let frame = series.group().map(|_| answer.problem.frame());
            if let Some(lattice) = Lattice::new(&plain(&series), frame, &series.at)
                && let Some(n @ 2..) = digits_with(answer, &lattice.sum(progress)?)?
            {
                check.route += &format!(", and to {n} digits with direct summation");
            }
            Ok(Some(check))
        })
    };
    bases::routes(problem, plain(&series)).into_iter().map(beside).collect()
}
