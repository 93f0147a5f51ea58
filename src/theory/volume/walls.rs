//! Where the volume and the Verlinde number may change their polynomial, as the markings move.

use std::collections::HashMap;

use crate::arrangement::piecewise::WallFamily;
use crate::error::{Error, Result};
use crate::exact::matrix::rationals;
use crate::exact::{Affine, AffineMap, Rational};
use crate::lie::{Root, RootSystem, pair};
use crate::progress::Progress;

/// Of the functions of one fundamental weight.
const MOST: usize = 100_000;

/// Whether each positive root stays the same integer on a point over `unit`, whatever the letters.
pub(crate) fn integral_roots(system: &RootSystem, point: &AffineMap, unit: &Affine) -> Vec<bool> {
    let is_integral = |root: &Root| {
        let value = reduced(point.pair(&rationals(&system.labels(root))), unit);
        value.is_constant() && value.constant.is_zero()
    };
    system.roots.iter().map(is_integral).collect()
}

/// The same for all functions that differ by integer multiples of the unit, which is not 0.
fn reduced(function: Affine, unit: &Affine) -> Affine {
    let ratio = match unit.linear.iter().position(|x| !x.is_zero()) {
        Some(i) => &function.linear[i] / &unit.linear[i],
        None => &function.constant / &unit.constant,
    };
    function.plus(&(-ratio.floor()).into(), unit)
}

fn keep_least(least: &mut HashMap<Affine, i64>, function: Affine, count: i64) -> Result<()> {
    least.entry(function).and_modify(|old| *old = count.min(*old)).or_insert(count);
    if least.len() > MOST {
        return Err(Error::Limit(format!(
            "the letters may meet more than {MOST} families of walls, which is the limit. Lower the \
             rank, or take fewer different markings or weights"
        )));
    }
    Ok(())
}

/// The markings are the `points` over `unit`. A wall is where a fundamental weight is an integer on
/// some Σ w_j a_j, and these sums are built one marking at a time.
///
/// A jump vanishes to the order of the exponents outside its wall, less 1. A root has the exponent
/// 2g − 2, and 1 more for each marking on which it is no integer.
pub(crate) fn walls(
    system: &RootSystem,
    genus: u32,
    (points, unit): (&[AffineMap], &Affine),
    progress: &Progress,
) -> Result<Vec<WallFamily>> {
    let mut all = HashMap::new();
    for node in 0..system.rank() {
        let crossing = system.roots.iter().filter(|root| root.coroot[node] != 0).count() as i64;
        let start = (2 * i64::from(genus) - 2) * crossing;
        let mut sums = HashMap::from([(Affine::constant(unit.linear.len(), 0), start)]);
        for run in points.chunk_by(|a, b| a == b) {
            let (is_integral, mut own) = (integral_roots(system, &run[0], unit), HashMap::new());
            let fundamental = (0..system.rank()).map(|i| i64::from(i == node)).collect();
            for (place, weight) in system.weight_orbit(fundamental).enumerate() {
                progress.check()?;
                if place > MOST {
                    return Err(Error::Limit(
                        "this group has too many walls to list; lower the rank".into(),
                    ));
                }
                let roots = system.roots.iter().zip(&is_integral);
                let outside = roots.filter(|(root, is)| !**is && pair(&root.coroot, &weight) != 0);
                let function = reduced(run[0].pair(&rationals(&weight)), unit);
                keep_least(&mut own, function, outside.count() as i64)?;
            }
            for _ in run {
                for (sum, before) in std::mem::take(&mut sums) {
                    progress.check()?;
                    for (function, more) in &own {
                        let longer = reduced(sum.plus(&Rational::one(), function), unit);
                        keep_least(&mut sums, longer, before + more)?;
                    }
                }
            }
        }
        for (function, outside) in sums {
            let opposite = reduced(function.below(0), unit);
            keep_least(&mut all, function.max(opposite), outside)?;
        }
    }
    let mut all = Vec::from_iter(all);
    all.sort();
    let family = |(function, outside): (Affine, i64)| WallFamily {
        function,
        order: (outside - 1).clamp(0, u32::MAX.into()) as u32,
    };
    Ok(all.into_iter().map(family).collect())
}
