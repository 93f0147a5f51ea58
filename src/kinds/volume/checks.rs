//! The independent routes to a volume.

use std::f64::consts::TAU;

use super::job::VolumeJob;
use crate::exact::Rational;
use crate::exact::integer::log2;
use crate::problem::Problem;
use crate::problem::check::agreement::{disagreement, with_exact};
use crate::problem::check::{Recheck, bases, engines};
use crate::theory::direct::Cone;
use crate::theory::series::plain::PlainSeries;
use crate::theory::verlinde::Limit;
use crate::theory::volume::c_vol;

/// With markings the Verlinde numbers come before the other engine if they are the cheaper, or take
/// less than this many seconds, since they compare fractions.
const QUICK: f64 = 0.05;

pub(super) fn routes<'a>(job: &VolumeJob, problem: &'a Problem) -> Vec<Recheck<'a>> {
    let (system, genus, markings) = (&job.system, job.volume.genus, &job.markings);
    let exponents = vec![2 * genus as i32 - 2 + markings.len() as i32; system.roots.len()];
    let mut routes = engines::other(problem, job.engine().ok().map(|(engine, _)| engine));
    let limit = Limit::new(system, genus, markings).map(|limit| verlinde_limit(limit, job.scale()));
    if markings.is_empty() {
        routes.extend(limit);
        let weight = f64::from(2 * genus - 2) * system.roots.len() as f64;
        let constant = (c_vol(system, genus, 0) * job.scale()).log2();
        let factor = constant + log2(&system.weyl_order()) - weight * TAU.log2();
        routes.extend(Cone::new(system, &exponents).map(|cone| engines::summed(cone, factor)));
    } else {
        routes = routes.into_iter().map(unless_zero).collect();
        if let Some(limit) = limit {
            let is_dearer = |route: &Recheck| route.cost.work.max(QUICK) > limit.cost.work;
            routes.insert(routes.iter().position(is_dearer).unwrap_or(routes.len()), limit);
        }
    }
    // Those routes would take the degree for one more marking of the polynomial.
    if job.polynomials() == 0 || job.volume.degree.marking().is_none() {
        routes.extend(bases::routes(problem, PlainSeries::of_coroots(system, exponents)));
    }
    routes
}

/// No precision shows that a sum is 0.
fn unless_zero(Recheck { cost, compare }: Recheck) -> Recheck {
    Recheck::new(cost, move |answer, progress| match answer.decimal() {
        Some("0") => Ok(None),
        _ => compare(answer, progress),
    })
}

fn verlinde_limit<'a>(limit: Limit, scale: Rational) -> Recheck<'a> {
    Recheck::new(limit.cost(), move |answer, progress| match limit.volume(progress)? {
        Some(volume) => with_exact(
            answer,
            volume * &scale,
            0,
            "the leading coefficient of the Verlinde numbers",
        ),
        None => Err(disagreement(
            "the volume",
            "the Verlinde numbers, which grow faster than its dimension",
        )),
    })
}
