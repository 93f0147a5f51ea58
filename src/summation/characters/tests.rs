use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::alternant::Alternant;
use super::class::ConjugacyClass;
use super::formula::{CharacterFormula, ComplexFloat};
use super::growth::DimensionBound;
use super::numerator::WeylNumerator;
use super::orbit::OrbitSum;
use crate::exact::integer::log2;
use crate::exact::matrix::combine;
use crate::exact::{Rational, pi};
use crate::lie::{Group, RootSystem, pair};
use crate::progress::Progress;

/// Enough that the errors of the test's own arithmetic do not count.
const PLACES: u64 = 1500;

fn coroot_values(system: &RootSystem, labels: &[i64]) -> Vec<f64> {
    system.roots.iter().map(|root| pair(&root.coroot, labels) as f64).collect()
}

fn log2_dimension(system: &RootSystem, labels: &[i64]) -> f64 {
    let size = |labels| coroot_values(system, labels).iter().map(|x| x.log2()).sum::<f64>();
    size(labels) - size(&vec![1; labels.len()])
}

/// Δ·χ in fixed point for each weight, with log₂ of the error that the formula claims in that scale.
fn characters(
    formula: Arc<dyn CharacterFormula>,
    places: u64,
    weights: &[Vec<f64>],
) -> Option<Vec<([BigInt; 2], f64)>> {
    let ((constant, degree), scale) = (formula.error(places)?, formula.normalisation());
    let unit = crate::exact::decimal::Enclosure::integer(scale.integer << (PLACES + scale.turns));
    let divisor = pi::enclosure(2 * PLACES).pow(scale.turns, 2 * PLACES).times(&unit, 2 * PLACES);
    let (divisor, progress) = (divisor.integers().0, Progress::new());
    let tables = formula.tabulate(places, &progress).unwrap();
    let mut evaluate = tables.values(&progress);
    let character = |values: &Vec<f64>| {
        let ComplexFloat { parts, exponent } = evaluate(values).unwrap();
        let parts = parts.map(|part| (part << (2 * PLACES as i64 + exponent)) / &divisor);
        let turned = (0..scale.quarter_turns % 4).fold(parts, |[x, y], _| [y, -x]);
        let highest = values.iter().copied().fold(0.0, f64::max);
        (turned, constant + degree * highest.log2() + 2.0 * PLACES as f64 - log2(&divisor))
    };
    Some(weights.iter().map(character).collect())
}

/// The orbit shares nothing with the determinants but the exponentials. Points of small order make
/// pivots vanish, and neighbouring weights share rows.
#[test]
fn both_formulas_keep_their_error_bounds_in_every_arithmetic() {
    let (mut random, mut orbits) = (fastrand::Rng::with_seed(4), 0);
    for name in ["A1", "A4", "A7", "B3", "C4", "D4", "D5", "G2", "F4", "E6", "E7", "E8"].repeat(2) {
        let system = Arc::new(Group::of(name).root_system());
        let (shape, growth) = (Arc::new(Alternant::new(&system)), DimensionBound::new(&system));
        let mut shares = vec![0; system.rank() + 1];
        shares[random.usize(1..=system.rank())] += 1;
        shares[0] += i64::from(!name.starts_with('E'));
        (0..random.usize(..2)).for_each(|_| shares[system.rank()] += random.i64(1..30));
        let total: i64 = shares.iter().sum();
        let shares: Vec<_> = shares[1..].iter().map(|&share| Rational::new(share, total)).collect();
        let point = combine(&shares, &system.vertices());
        let (mut labels, mut weights) = (vec![1; system.rank()], Vec::new());
        for _ in 0..4 {
            weights.push(coroot_values(&system, &labels));
            labels[random.usize(..system.rank())] += random.i64(1..4);
        }
        let range = growth.range(log2_dimension(&system, &labels));
        assert!(weights.concat().iter().all(|value| value.log2() <= range.log2_highest));
        let class = ConjugacyClass::new(&system, &shape, &point, 1);
        let numerator =
            Arc::new(WeylNumerator::new(&system, shape, class.clone(), &range).unwrap());
        let mut formulas: Vec<Arc<dyn CharacterFormula>> = vec![numerator];
        formulas.extend(OrbitSum::new(system, class.clone(), &range).map(|o| Arc::new(o) as _));
        orbits += formulas.len() - 1;
        let fine = characters(formulas[formulas.len() - 1].clone(), 312, &weights).unwrap();
        // The trivial representation has the character 1.
        assert!((log2(&fine[0].0[0]) - PLACES as f64 - class.log2_sines).abs() < 1e-6, "{name}");
        assert!(fine[0].0[0].is_positive(), "{name}");
        for (formula, places) in formulas.iter().flat_map(|f| [53, 100, 248].map(|p| (f, p))) {
            let Some(coarse) = characters(formula.clone(), places, &weights) else { continue };
            for ((x, error), (y, other)) in coarse.iter().zip(&fine) {
                let distance = log2(&((&x[0] - &y[0]).abs() + (&x[1] - &y[1]).abs()));
                assert!(distance <= error.max(*other) + 1.0, "{name} {point:?} {places}");
            }
        }
    }
    assert!(orbits > 12);
}
