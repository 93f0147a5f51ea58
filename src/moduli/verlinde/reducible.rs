//! Markings at which every flat bundle may reduce, so that only Verlinde numbers give the volume.

use std::collections::{HashMap, HashSet};

use crate::error::Result;
use crate::exact::matrix::{dot, rationals};
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, Root, RootSystem};
use crate::progress::Progress;

/// Whether the bundles that reduce to a smaller group of full rank may fill a part of the moduli
/// space of its expected dimension. The volume is then not the limit of regular volumes.
///
/// This happens only in genus 0. Let n positive roots lie outside the subgroup, and let m_j of them
/// take no integer value on w_j·a_j. The reduced bundles have the expected codimension Σ m_j − 2n,
/// less 1 if the subgroup has a circle in its centre; they exist then only if the w_j·a_j sum to an
/// integer on its character. The Weyl orbits of the markings are listed.
pub(crate) fn may_be_reducible(
    system: &RootSystem,
    genus: u32,
    markings: &[Vector],
    progress: &Progress,
) -> Result<bool> {
    if genus > 0 || markings.iter().all(|marking| system.integral_roots(marking) == 0) {
        return Ok(false);
    }
    let orbits = markings.iter().map(|marking| orbit(system, marking, progress));
    let orbits = orbits.collect::<Result<Vec<_>>>()?;
    let marks = system.components.iter().flat_map(|c| c.nodes.clone().map(|i| c.highest.root[i]));
    for (i, mark) in marks.enumerate() {
        for has_circle in [true, false].into_iter().take(if mark > 1 { 2 } else { 1 }) {
            let is_outside = |a: &Root| if has_circle { a.root[i] } else { a.root[i] % mark } != 0;
            let outside: Vec<bool> = system.roots.iter().map(is_outside).collect();
            let most = 2 * outside.iter().filter(|&&is| is).count() + usize::from(has_circle);
            // For each fractional part of the sum on the character, the least Σ m_j so far.
            let mut least = HashMap::from([(Rational::zero(), 0)]);
            for orbit in &orbits {
                let mut own = HashMap::new();
                for (point, moving) in orbit {
                    let m = moving.iter().zip(&outside).filter(|(a, b)| **a && **b).count();
                    keep_least(&mut own, if has_circle { point[i].clone() } else { 0.into() }, m);
                }
                for (sum, before) in std::mem::take(&mut least) {
                    progress.check()?;
                    for (part, m) in own.iter().filter(|(_, m)| before + **m <= most) {
                        keep_least(&mut least, (&sum + part).frac(), before + m);
                    }
                }
            }
            if least.contains_key(&Rational::zero()) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

fn keep_least(least: &mut HashMap<Rational, usize>, key: Rational, value: usize) {
    least.entry(key).and_modify(|old| *old = value.min(*old)).or_insert(value);
}

/// The points w·a modulo the coroot lattice, each with the roots that are not integers on it.
fn orbit(
    system: &RootSystem,
    marking: &[Rational],
    progress: &Progress,
) -> Result<Vec<(Vector, Vec<bool>)>> {
    let start: Vector = marking.iter().map(Rational::frac).collect();
    let (mut seen, mut pending, mut found) = (HashSet::from([start.clone()]), vec![start], vec![]);
    while let Some(point) = pending.pop() {
        progress.check()?;
        let values = system.write_point(&point, Coords::Alcove);
        for (i, value) in values.iter().enumerate() {
            let mut image = point.clone();
            image[i] = (&point[i] - value).frac();
            if seen.insert(image.clone()) {
                pending.push(image);
            }
        }
        let moves = |a: &Root| !dot(&rationals(&a.root), &values).is_integer();
        found.push((point, system.roots.iter().map(moves).collect()));
    }
    Ok(found)
}
