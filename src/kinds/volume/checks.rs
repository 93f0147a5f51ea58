//! The independent routes to a volume.

use std::f64::consts::TAU;

use super::job::VolumeJob;
use crate::exact::integer::log2;
use crate::problem::check::agreement::with_exact;
use crate::problem::check::{Recheck, Taken, bases, listed};
use crate::theory::direct::Cone;
use crate::theory::route::RESIDUE;
use crate::theory::series::plain::PlainSeries;
use crate::theory::volume::{Surface, by_other_numbers, c_vol};

pub(super) fn routes(
    job: &VolumeJob,
    taken @ Taken { problem, progress, .. }: Taken,
) -> Vec<Recheck> {
    let Surface { system, genus, markings, scale, .. } = &*job.surface;
    let exponents = vec![2 * *genus as i32 - 2 + markings.len() as i32; system.roots.len()];
    let mut routes = listed(taken);
    if markings.is_empty() {
        let weight = f64::from(2 * genus - 2) * system.roots.len() as f64;
        let constant = (c_vol(system, *genus, 0) * scale).log2();
        let factor = constant + log2(&system.weyl_order()) - weight * TAU.log2();
        routes.extend(Cone::new(system, &exponents).map(|cone| Recheck::summed(cone, factor)));
    }
    // Other bases would take the degree for one more marking of the polynomial.
    let is_plain = job.polynomials() == 0 || job.volume.degree.marking().is_none();
    match job.surface.has_reducible_factor(progress) {
        Ok(false) if is_plain => {
            routes.extend(bases::routes(problem, PlainSeries::of_coroots(system, exponents)))
        }
        Ok(true) => routes.extend(by_other_numbers(&job.surface, progress).map(|task| {
            let is_residue = task.route.is_some_and(|route| route.engine == RESIDUE);
            let numbers = if is_residue { "residues" } else { "Verlinde's sum" };
            let method = format!("the Verlinde limit, with its numbers from {numbers}");
            Recheck::new(task.cost, move |answer, progress| {
                with_exact(answer, task.run(progress)?, 0, &method)
            })
        })),
        _ => {}
    }
    routes
}
