//! The Verlinde number as a piecewise quasi-polynomial in the level and the labels.
//! `docs/methods/letters.md` has the reasons.

use crate::arrangement::piecewise::{Anatomy, Periods, Seams};
use crate::error::Result;
use crate::exact::matrix::transpose;
use crate::exact::{Affine, AffineMap, Rational};
use crate::lie::RootSystem;
use crate::progress::Progress;
use crate::theory::volume::walls::{integral_roots, walls};

/// For a level and Dynkin labels that are affine in integer letters. The bounds are left to the caller.
pub(crate) fn shape(
    system: &RootSystem,
    genus: u32,
    (level, weights): (&Affine, &[AffineMap]),
    letters: Vec<String>,
    progress: &Progress,
) -> Result<Anatomy> {
    let as_point = |weight: &AffineMap| weight.then(|labels| system.weight_as_point(labels));
    let points: Vec<_> = weights.iter().map(as_point).collect();
    let walls = walls(system, genus, (&points, level), progress)?;
    let degree = degree(system, genus, level, &points);
    let periods = Some(periods(system, level, weights));
    Ok(Anatomy {
        unit: level.clone(),
        periods,
        ..Anatomy::real(letters, walls, degree, Seams::Supported)
    })
}

/// A quantum dimension grows like k to the flag dimension. In genus 0 the number is at most the
/// product of all but two of them, and in genus 1 their product times the number of terms. From
/// genus 2 on the degree is the dimension of the moduli space.
pub(super) fn growth(genus: i64, (rank, dimension): (i64, i64), mut flags: Vec<i64>) -> i64 {
    flags.sort_unstable();
    match genus {
        0 => flags.iter().rev().skip(2).sum(),
        1 => flags.iter().sum::<i64>() + rank,
        _ => flags.iter().sum::<i64>() + (genus - 1) * dimension,
    }
}

/// For each simple factor, the less of two bounds: how fast the number can grow, and the dimension
/// for regular weights.
fn degree(system: &RootSystem, genus: u32, level: &Affine, points: &[AffineMap]) -> u32 {
    let integral: Vec<_> =
        points.iter().map(|point| integral_roots(system, point, level)).collect();
    let own = |nodes: &std::ops::Range<usize>| {
        let is_own = system.roots.iter().map(|a| a.root[nodes.clone()].iter().any(|&c| c != 0));
        let moving = |integral: &Vec<bool>| {
            is_own.clone().zip(integral).filter(|(is_own, is)| *is_own && !**is).count() as i64
        };
        let (rank, roots) = (nodes.len() as i64, is_own.clone().filter(|&is| is).count() as i64);
        let (genus, dimension) = (i64::from(genus), rank + 2 * roots);
        let regular = (genus - 1) * dimension + (points.len() as i64).max(3 - 2 * genus) * roots;
        growth(genus, (rank, dimension), integral.iter().map(moving).collect()).min(regular)
    };
    system.components.iter().map(|part| own(&part.nodes)).sum::<i64>().clamp(0, u32::MAX.into())
        as u32
}

/// The term of the alcove's vertex p has the factors e^(Σ w_j λ_j)(p), and e^(level·β)(p) for long
/// roots β. And wω − ω is a sum of roots of the length of the simple root that belongs to ω.
fn periods(system: &RootSystem, level: &Affine, weights: &[AffineMap]) -> Periods {
    let zero = Affine::constant(level.linear.len(), 0);
    let total = |coweight: &Vec<Rational>| {
        weights
            .iter()
            .fold(zero.clone(), |sum, own| sum.plus(&Rational::one(), &own.pair(coweight)))
    };
    let support: Vec<_> = transpose(&system.inverse_cartan()).iter().map(total).collect();
    let mut characters = Vec::new();
    for part in &system.components {
        for i in part.nodes.clone() {
            let short = Rational::new(1, part.highest.root[i]);
            let long = &short * Rational::from(system.roots[i].shortness);
            characters.extend([support[i].scaled(&short), level.scaled(&long)]);
            for labels in weights.chunk_by(|a, b| a == b).map(|run| run[0].coordinates()) {
                let turn = |j: usize| if system.roots[j].shortness > 1 { &short } else { &long };
                characters.extend(part.nodes.clone().map(|j| labels[j].scaled(turn(j))));
            }
        }
    }
    characters.retain(|own| !own.entries().iter().all(Rational::is_integer));
    characters.sort();
    characters.dedup();
    Periods { characters, support }
}
