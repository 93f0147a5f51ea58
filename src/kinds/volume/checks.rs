//! The independent routes to a volume.

use std::f64::consts::TAU;

use super::{Volume, VolumeJob};
use crate::exact::integer::log2;
use crate::moduli::verlinde::Limit;
use crate::moduli::volume::c_vol;
use crate::problem::Problem;
use crate::problem::check::agreement::{disagreement, with_exact};
use crate::problem::check::direct::Cone;
use crate::problem::check::plain::PlainSeries;
use crate::problem::check::{Recheck, bases, engines};

pub(super) fn routes<'a>(volume: &Volume, problem: &'a Problem) -> Vec<Recheck<'a>> {
    let (system, genus, markings) = (volume.group.root_system(), volume.genus, &volume.markings);
    let exponents = vec![2 * genus as i32 - 2 + markings.len() as i32; system.roots.len()];
    let mut routes = Vec::new();
    if markings.is_empty() {
        let used = VolumeJob::new(volume, &problem.request).engine();
        routes = engines::other(problem, used.ok().map(|(engine, _)| engine));
    }
    routes.extend(Limit::new(&system, genus, markings).map(verlinde_limit));
    if markings.is_empty() {
        let weight = f64::from(2 * genus - 2) * system.roots.len() as f64;
        let factor =
            c_vol(&system, genus, 0).log2() + log2(&system.weyl_order()) - weight * TAU.log2();
        routes.extend(Cone::new(&system, &exponents).map(|cone| engines::summed(cone, factor)));
    }
    routes.extend(bases::routes(problem, PlainSeries::of_coroots(&system, exponents)));
    routes
}

fn verlinde_limit<'a>(limit: Limit) -> Recheck<'a> {
    Recheck::new(limit.cost(), move |answer, progress| match limit.volume(progress)? {
        Some(volume) => {
            with_exact(answer, volume, 0, "the leading coefficient of the Verlinde numbers")
        }
        None => Err(disagreement(
            "the volume",
            "the Verlinde numbers, which grow faster than its dimension",
        )),
    })
}
