use std::collections::BTreeMap;

use fastrand::Rng;

use super::diagram::Diagrams;
use super::*;
use crate::exact::Rational;
use crate::lie::{Group, pair};
use crate::theory::route::{Wish, cheapest};

type Element = BTreeMap<Vec<i64>, BigInt>;

const GROUPS: [&str; 12] =
    ["A1", "A2", "B2", "C2", "G2", "A3", "B3", "C3", "D4", "A4", "D2", "A1xB2"];

fn system(name: &str) -> RootSystem {
    Group::of(name).root_system()
}

fn by(
    route: &'static str,
    system: &RootSystem,
    genus: u32,
    level: Option<i64>,
    weights: &[Vec<i64>],
) -> Element {
    let (fusion, progress) =
        (Arc::new(Fusion::new(system, genus, level, weights)), Progress::new());
    let summands = cheapest(ROUTES, &fusion, Wish::by(route), &progress).unwrap().run(&progress);
    summands.unwrap().into_iter().collect()
}

/// Labels that add up to at most `size`, within the level.
fn weight(system: &RootSystem, level: Option<i64>, size: u32, random: &mut Rng) -> Vec<i64> {
    loop {
        let mut labels = vec![0; system.rank()];
        (0..random.u32(..=size)).for_each(|_| labels[random.usize(..system.rank())] += 1);
        let own = system.components.iter().map(|part| pair(&part.highest.coroot, &labels));
        if level.is_none_or(|level| own.max() <= Some(level)) {
            return labels;
        }
    }
}

/// The weight 0 has the rank as its multiplicity in the adjoint representation, and all weights
/// together have Weyl's dimension.
#[test]
fn freudenthals_multiplicities_add_up_to_the_dimension() {
    let mut random = Rng::with_seed(1);
    for name in ["A1", "A2", "B2", "G2", "C3", "B4", "D5", "F4", "E6", "E8", "A12"] {
        let (diagrams, progress) = (Diagrams::new(system(name)), Progress::new());
        let system = &diagrams.system;
        let adjoint =
            diagrams.multiplicities(&system.labels(&system.components[0].highest), &progress);
        assert_eq!(adjoint.unwrap().pop(), Some((vec![0; system.rank()], system.rank() as i128)));
        let labels = weight(system, None, 1 + 20 / system.rank() as u32 / 2, &mut random);
        let all = diagrams.multiplicities(&labels, &progress).unwrap();
        let total: i128 = all.iter().map(|(w, n)| diagrams.orbit_size(w).round() as i128 * n).sum();
        assert_eq!(Invariants::new(system).dimension(&labels), total.into(), "{name} {labels:?}");
    }
}

#[test]
fn products_are_associative_and_keep_duals() {
    let mut random = Rng::with_seed(2);
    for name in GROUPS.repeat(2) {
        let (system, level) = (system(name), random.bool().then(|| random.i64(1..5)));
        let [a, b, c] = [(); 3].map(|()| weight(&system, level, 2, &mut random));
        let times =
            |x: &Vec<i64>, y: &Vec<i64>| by("rules", &system, 0, level, &[x.clone(), y.clone()]);
        let whole = by("rules", &system, 0, level, &[a.clone(), b.clone(), c.clone()]);
        for (pair, other) in [(times(&a, &b), &c), (times(&b, &c), &a)] {
            let mut total = Element::new();
            for (summand, m) in &pair {
                times(summand, other)
                    .into_iter()
                    .for_each(|(w, n)| *total.entry(w).or_default() += m * n);
            }
            assert_eq!(total, whole, "{name} {level:?} {a:?} {b:?} {c:?}");
        }
        // ν is in a ⊗ b as often as b* is in a ⊗ ν*.
        let dual = |labels: &Vec<i64>| system.dual(labels);
        for (summand, n) in times(&a, &b) {
            assert_eq!(times(&a, &dual(&summand))[&dual(&b)], n, "{name} {level:?} {a:?} {b:?}");
        }
    }
}

#[test]
fn the_rules_agree_with_verlindes_sum() {
    let mut random = Rng::with_seed(3);
    for name in GROUPS.repeat(2) {
        let system = system(name);
        let (genus, level) = (random.u32(..3), Some(random.i64(0..2 + 6 / system.rank() as i64)));
        let weights: Vec<_> =
            (0..random.u32(1..5)).map(|_| weight(&system, level, 4, &mut random)).collect();
        let [rules, sum] = ["rules", "sum"].map(|route| by(route, &system, genus, level, &weights));
        assert_eq!(rules, sum, "{name} {genus} {level:?} {weights:?}");
    }
}

/// Clebsch and Gordan's rule, Pieri's, and Catalan's numbers. The labels take from 1 to 65 words.
#[test]
fn long_labels_high_ranks_and_many_factors_do_not_overflow() {
    let ones =
        |weights: &[Vec<i64>]| Element::from_iter(weights.iter().map(|w| (w.clone(), 1.into())));
    assert_eq!(
        by("rules", &system("A1"), 0, None, &[vec![1_000_000], vec![2]]),
        ones(&[999_998, 1_000_000, 1_000_002].map(|n| vec![n]))
    );
    for (rank, label) in [(3, 1_000_000), (9, 1_000_000), (20, 1000), (40, 1_000_000)] {
        let weight = |start: &[i64]| [start, &vec![0; rank - start.len()]].concat();
        let product = |level| {
            by("rules", &system(&format!("A{rank}")), 0, level, &[weight(&[label]), weight(&[1])])
        };
        assert_eq!(product(None), ones(&[weight(&[label + 1]), weight(&[label - 1, 1])]));
        assert_eq!(product(Some(label)), ones(&[weight(&[label - 1, 1])]));
    }
    let factorial = crate::exact::integer::factorial;
    let power = by("rules", &system("A1"), 0, None, &vec![vec![1]; 200]);
    assert_eq!(power[&vec![0]], factorial(200) / factorial(100) / factorial(101));
}

/// G2 at level 1 is the Fibonacci theory, and E8 at level 2 has the fusion rules of the Ising model.
#[test]
fn has_the_invariants_of_known_theories() {
    let cases = [
        ("G2", 1, vec![1, 0], "14/5", "2/5", Some("1.6180339887498948482e0")),
        ("E8", 2, vec![0, 0, 0, 0, 0, 0, 0, 1], "31/2", "15/16", Some("1.4142135623730950488e0")),
        ("A1xA2", 1, vec![1, 0, 1], "3", "7/12", None),
    ];
    for (name, level, labels, charge, weight, size) in cases {
        let system = system(name);
        let invariants = Invariants::new(&system);
        assert_eq!(invariants.central_charge(level), Rational::of(charge));
        assert_eq!(invariants.conformal_weight(&labels, level), Rational::of(weight));
        let sines = &mut SineTable::for_digits(20);
        let found = invariants.quantum_decimal(&labels, (level, 20), sines, &Progress::new());
        assert_eq!(found.unwrap().as_deref(), size);
    }
}
