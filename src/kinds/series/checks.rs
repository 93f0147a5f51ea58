//! The independent routes to the value of a series.

use super::{FormList, SeriesValue};
use crate::exact::matrix::rationals;
use crate::problem::check::agreement::digits_with;
use crate::problem::check::{Recheck, bases};
use crate::problem::{Check, Problem};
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
pub(super) fn routes<'a>(series: &'a SeriesValue, problem: &'a Problem) -> Vec<Recheck<'a>> {
    let lattice = || {
        let frame = problem.question.group().map(|g| g.root_system().frame(problem.request.coords));
        Lattice::new(&plain(series), frame, &series.at)
    };
    let beside = |route: Recheck<'a>| {
        Recheck::new(route.cost + direct::COST, move |answer, progress| {
            let check = (route.compare)(answer, progress)?;
            let sum = lattice().map(|lattice| lattice.sum(progress)).transpose()?;
            let digits = sum.map(|sum| digits_with(answer, &sum)).transpose()?.flatten();
            Ok(check.map(|check| match digits {
                Some(n @ 2..) => Check {
                    route: format!("{}, and to {n} digits with direct summation", check.route),
                    ..check
                },
                _ => check,
            }))
        })
    };
    bases::routes(problem, plain(series)).into_iter().map(beside).collect()
}
