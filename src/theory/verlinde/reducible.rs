//! Markings at which every flat bundle may reduce, so that only Verlinde numbers give the volume.

use std::collections::HashMap;

use crate::error::Result;
use crate::exact::matrix::{dot, rationals};
use crate::exact::{Rational, Vector};
use crate::lie::{Root, RootSystem, pair};
use crate::progress::Progress;

/// Whether the bundles that reduce to a smaller group of full rank may fill a part of the moduli
/// space of its expected dimension. The volume is then not the limit of regular volumes.
///
/// This happens only in genus 0. Let n positive roots lie outside the subgroup, and let m_j of them
/// take no integer value on w_j·a_j. The reduced bundles have the expected codimension Σ m_j − 2n,
/// less 1 if the subgroup has a circle in its centre; they exist then only if the w_j·a_j sum to an
/// integer on its character. In place of the markings, the subgroup is turned: the node
/// that it lacks has a fundamental weight, whose orbit is far smaller than the Weyl group.
pub(crate) fn may_be_reducible(
    system: &RootSystem,
    genus: u32,
    markings: &[Vector],
    progress: &Progress,
) -> Result<bool> {
    if genus > 0 {
        return Ok(false);
    }
    let moving = |marking: &Vector| -> Vec<bool> {
        system.root_values(marking).iter().map(|value| !value.is_integer()).collect()
    };
    let moving: Vec<_> = markings.iter().map(moving).collect();
    let order = moving.iter().flatten().filter(|moves| !**moves).count();
    for (i, mark) in system.marks().into_iter().enumerate().filter(|_| order > 0) {
        let fundamental: Vec<_> = (0..system.rank()).map(|j| i64::from(i == j)).collect();
        for has_circle in [true, false].into_iter().take(if mark > 1 { 2 } else { 1 }) {
            let outside = |weight: &[i64]| -> Vec<bool> {
                let is_outside = |a: &Root| {
                    let coefficient =
                        pair(weight, &a.coroot) * system.roots[i].shortness / a.shortness;
                    (if has_circle { coefficient } else { coefficient % mark }) != 0
                };
                system.roots.iter().map(is_outside).collect()
            };
            let n = outside(&fundamental).into_iter().filter(|&is| is).count();
            let most = 2 * n + usize::from(has_circle);
            if markings.len() * n > most + order {
                continue;
            }
            // For each marking and each fractional part of it on the character, the least m_j.
            let mut choices = vec![HashMap::new(); markings.len()];
            for weight in system.weight_orbit(fundamental.clone()) {
                progress.check()?;
                let (outside, weight) = (outside(&weight), rationals(&weight));
                for ((own, marking), moving) in choices.iter_mut().zip(markings).zip(&moving) {
                    let m = moving.iter().zip(&outside).filter(|(a, b)| **a && **b).count();
                    let part = if has_circle { dot(&weight, marking).frac() } else { 0.into() };
                    keep_least(own, part, m);
                }
            }
            // For each fractional part of the sum on the character, the least Σ m_j so far.
            let mut least = HashMap::from([(Rational::zero(), 0)]);
            let fewest = |own: &HashMap<Rational, usize>| own.values().copied().min().unwrap_or(0);
            let mut to_come: usize = choices.iter().map(fewest).sum();
            for own in &choices {
                to_come -= fewest(own);
                for (sum, before) in std::mem::take(&mut least) {
                    progress.check()?;
                    for (part, m) in own.iter().filter(|(_, m)| before + **m + to_come <= most) {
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
