//! Volumes at many values of some letters, which share one sum over cosets for each simple factor.

use super::Surface;
use super::cosets::Cosets;
use crate::error::Result;
use crate::exact::integer::log2;
use crate::exact::{AffineMap, Rational, Vector};
use crate::progress::{Cost, Progress};
use crate::theory::route::{Task, unfit};

/// The values keep each marking inside its face of the alcove, and off the walls that it can leave.
/// `surface` is that of one of them.
pub(crate) fn plan(
    surface: &Surface,
    markings: &[AffineMap],
    values: &[Vector],
    progress: &Progress,
) -> Result<Task<Vector>> {
    let Surface { system, genus, scale, .. } = surface;
    let is_empty =
        surface.dimension() < 0 || surface.parts().iter().any(|part| part.dimension() < 0);
    if is_empty || surface.has_reducible_factor(progress)? {
        return unfit("the residues need not add up to these volumes");
    }
    let mut factors = Vec::new();
    for (part, component) in system.simple_parts().iter().zip(&system.components) {
        let own = |marking: &AffineMap| {
            let mut own = marking.then(|point| point[component.nodes.clone()].to_vec());
            if own.is_constant() {
                own.origin = part.fold(&own.origin, &[]).point;
            }
            [vec![own.origin], own.slopes].concat()
        };
        factors.push(Cosets::of_family(part, *genus, &Vec::from_iter(markings.iter().map(own)))?);
    }
    let bits = values.iter().flatten().map(|x| log2(x.denom())).fold(0.0, f64::max);
    let cost: Cost = factors.iter().map(|own| own.cost_of(values.len(), bits)).sum();
    let (values, scale) = (values.to_vec(), scale.clone());
    Ok(Task::new(cost, move |progress| {
        factors.iter().try_fold(vec![scale.clone(); values.len()], |all: Vec<Rational>, own| {
            Ok(all.iter().zip(own.volumes(&values, progress)?).map(|(x, y)| x * y).collect())
        })
    }))
}
