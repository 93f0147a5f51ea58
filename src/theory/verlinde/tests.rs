//! The routes against each other, and against closed forms.

use super::*;
use crate::exact::Rational;
use crate::lie::{Coords, Group};
use crate::progress::Ledger;

fn problem(group: &str, genus: u32, level: i64, weights: &[&[i64]]) -> Verlinde {
    let weights: Vec<_> = weights.iter().map(|labels| labels.to_vec()).collect();
    Verlinde::new(&Group::of(group).root_system(), genus, level, &weights).unwrap()
}

fn number(group: &str, genus: u32, level: i64, weights: &[&[i64]]) -> BigInt {
    problem(group, genus, level, weights).number("sum", &Progress::new()).unwrap()
}

fn branches(problem: &Verlinde, route: &'static str) -> Branches {
    let progress = Progress::new();
    problem.branches(Wish::by(route), &progress).unwrap().run(&progress).unwrap()
}

/// Weights of this level, of which the last is chosen so that the number need not vanish.
pub(super) fn random(
    group: &str,
    genus: i64,
    level: i64,
    count: usize,
    rng: &mut fastrand::Rng,
) -> Verlinde {
    let empty = problem(group, 0, level, &[]).factors.remove(0);
    let all: Vec<_> = empty.alcove().unwrap().weights().collect();
    let mut draw = || (0..count).map(|_| all[rng.usize(..all.len())].clone()).collect();
    let mut problems = std::iter::repeat_with(|| empty.with(genus, draw()));
    Verlinde { factors: vec![problems.find(|problem| !problem.vanishes()).unwrap()] }
}

#[test]
fn the_sum_obeys_the_fusion_rules_in_every_type() {
    let (mut rng, progress, mut positive) = (fastrand::Rng::with_seed(3), Progress::new(), 0);
    let levels = "A1:7 A2:4 A3:3 A5:2 B1:3 B2:3 B3:3 B4:2 C1:3 C2:4 C3:2 C4:2 D3:3 D4:2 D5:2 \
                  E6:2 E7:2 E8:2 F4:2 G2:5";
    for (group, level) in levels.split(' ').filter_map(|entry| entry.split_once(':')) {
        for (genus, count) in [(0, 2), (0, 3), (0, 4), (0, 5), (1, 1), (2, 0), (2, 2)] {
            let problem = random(group, genus, level.parse().unwrap(), count, &mut rng);
            let sum = problem.number("sum", &progress).unwrap();
            let (fusion, factor) = (problem.number("fusion", &progress), &problem.factors[0]);
            assert_eq!(fusion.as_ref(), Ok(&sum), "{group}, genus {genus}, {:?}", factor.weights);
            assert!(crate::exact::integer::log2(&sum) < factor.bits());
            positive += usize::from(sum > BigInt::ZERO);
        }
    }
    assert!(positive > 100);
}

#[test]
fn the_sum_obeys_the_factorisation_rule() {
    let (mut rng, progress) = (fastrand::Rng::with_seed(5), Progress::new());
    for (group, level) in [("A3", 4), ("B3", 4), ("C3", 3), ("D5", 3), ("E6", 3), ("F4", 4)] {
        for (genus, count) in [(0, 6), (1, 1), (3, 0)] {
            let problem = random(group, genus, level, count, &mut rng);
            let cut = problem.number("factorisation", &progress).unwrap();
            assert_eq!(problem.number("sum", &progress), Ok(cut), "{group}, genus {genus}");
        }
    }
}

#[test]
fn a_sphere_pairs_a_weight_with_its_dual_alone() {
    let pairs: [(&str, &[i64], &[i64]); 5] = [
        ("A2", &[3, 0], &[0, 3]),
        ("A3", &[2, 1, 0], &[0, 1, 2]),
        ("D5", &[0, 0, 0, 2, 0], &[0, 0, 0, 0, 2]),
        ("D7", &[1, 0, 0, 0, 0, 2, 0], &[1, 0, 0, 0, 0, 0, 2]),
        ("E6", &[3, 0, 0, 0, 0, 0], &[0, 0, 0, 0, 0, 3]),
    ];
    for (group, weight, dual) in pairs {
        assert!(!problem(group, 0, 3, &[weight, weight]).vanishes());
        assert_eq!(number(group, 0, 3, &[weight, dual]), 1.into(), "{group}");
        assert_eq!(number(group, 0, 3, &[weight, weight]), 0.into(), "{group}");
        assert_eq!(number(group, 0, 3, &[weight]), 0.into(), "{group}");
    }
    assert_eq!(number("D4", 0, 1, &[&[0, 0, 0, 1], &[0, 0, 0, 1]]), 1.into());
}

#[test]
fn levels_0_and_1_and_the_sphere_have_closed_forms() {
    for (group, centre) in [("A1", 2), ("A30", 31), ("D9", 4), ("D2", 4), ("E6xE7", 6), ("E8", 1)] {
        assert_eq!(number(group, 40, 1, &[]), BigInt::from(centre).pow(40), "{group}");
        assert_eq!(number(group, 7, 0, &[]), 1.into(), "{group}");
        assert_eq!(number(group, 0, 2, &[]), 1.into(), "{group}");
    }
    // E8 at level 2 and Spin(2r + 1) at level 1 count the even theta characteristics.
    for group in [("E8", 2), ("B12", 1)] {
        assert_eq!(number(group.0, 10, group.1, &[]), (512 * 1025).into());
    }
}

#[test]
fn level_and_rank_are_dual() {
    assert_eq!(number("A39", 3, 2, &[]) * 8, number("A1", 3, 40, &[]) * 64000);
    assert_eq!(number("C20", 3, 2, &[]), number("C2", 3, 20, &[]));

    let fundamental = |i: usize| (1..30).map(|j| i64::from(i == j)).collect::<Vec<_>>();
    let (first, last) = (fundamental(1), fundamental(29));
    let weights = [[&first[..]; 4], [&last[..]; 4]].concat();
    // Σ (f^λ)² over the partitions of 4 with at most two columns.
    assert_eq!(number("A29", 0, 2, &weights), (1 + 9 + 4).into());
}

#[test]
fn the_quasi_polynomial_holds_past_its_samples() {
    let (mut rng, progress, mut periods) = (fastrand::Rng::with_seed(7), Progress::new(), vec![]);
    let shapes = [(0, 2), (0, 3), (0, 3), (0, 4), (1, 0), (1, 1), (2, 0), (2, 1), (3, 0)];
    let levels = [("A1", 5), ("A2", 2), ("B2", 1), ("C2", 2), ("G2", 1), ("G2", 3), ("B3", 1)];
    for (group, level) in levels {
        for (genus, count) in shapes {
            let problem = random(group, genus, level, count, &mut rng);
            let [branches, by_residues] =
                ["interpolation", "vertices"].map(|way| branches(&problem, way));
            let factor = &problem.factors[0];
            assert_eq!(branches, by_residues, "{group}, genus {genus}, {:?}", factor.weights);
            let (formula, past) = (branches.formula(), Multiples::new(factor).samples() + 1);
            for k in (1..4).chain(past..past + branches.0.len() as i64) {
                let sum = sum::numbers(&[factor.scaled(k, 1)], &progress).unwrap().remove(0);
                let context = format!("{group}, genus {genus}, {:?}, k = {k}", factor.weights);
                assert_eq!(formula.at(&[k.into()]), sum.into(), "{context}");
            }
            assert!(branches.at(0).is_one() || branches == Branches::constant(0));
            periods.push(branches.0.len());
        }
    }
    assert!(periods.contains(&1) && periods.contains(&2) && periods.contains(&6), "{periods:?}");
}

#[test]
fn weights_outside_the_root_lattice_leave_empty_branches() {
    // One weight k at level 2k on a torus has k + 1 blocks if k is even.
    let branches = branches(&problem("A1", 1, 2, &[&[1]]), "vertices");
    let values: Vec<_> = (0..6).map(|k| branches.formula().at(&[k.into()])).collect();
    assert_eq!((values, branches.0.len()), (Rational::list("1,0,3,0,5,0"), 2));
}

#[test]
fn a_high_level_is_reached_by_interpolation() {
    let high = problem("A1", 2, 1_000_000_000, &[]);
    let task = high.plan(Wish::default(), &Progress::new()).unwrap();
    assert_ne!(task.route.unwrap().name, "sum");
    let tetrahedral = (1..=3).map(|i| BigInt::from(1_000_000_000 + i)).product::<BigInt>() / 6;
    assert_eq!(high.number("interpolation", &Progress::new()), Ok(tetrahedral));
}

#[test]
fn bundles_that_all_reduce_are_foreseen() {
    let reducible = |group: &str, markings: &str| {
        let system = Group::of(group).root_system();
        let point = |text| system.read_point(&Rational::list(text), Coords::Alcove).unwrap();
        let markings: Vec<_> = markings.split(' ').map(point).collect();
        may_be_reducible(&system, 0, &markings, &Progress::new()).unwrap()
    };
    // A flat triangle with one more side of length 0, and the same a little opened.
    assert!(reducible("A1", "1/5 1/5 2/5 0") && !reducible("A1", "1/5 1/5 1/3 0"));
    assert!(reducible("A2", "0,2/5 1/5,0 0,2/5 1/5,0 2/5,0"));
    assert!(!reducible("A2", "0,2/5 1/5,0 0,2/5 1/5,0 3/7,0"));
    assert!(reducible("B2", "1/3,1/6 1,0 2/3,0 1/2,0"));
}

/// Every bundle reduces. The volume is of degree 2 in t, and Verlinde's sums give 1/25 at t = 1/5.
#[test]
fn the_limit_takes_markings_with_long_denominators() {
    let (system, progress) = (Group::of("A2").root_system(), Progress::new());
    for t in ["1/5", "2001/10007", "200000000001/1000000000039"].map(Rational::of) {
        let point = |[a, b]: [i32; 2]| [a, b].map(|x| &t * Rational::from(x));
        let markings = [[0, 2], [1, 0], [0, 2], [1, 0], [2, 0]];
        let markings = markings.map(|x| system.read_point(&point(x), Coords::Alcove).unwrap());
        let task = limit(&system, 0, &markings, Wish::default(), &progress).unwrap().unwrap();
        assert_eq!(task.run(&progress), Ok(Some(&t * &t)));
    }
}

#[test]
fn shards_add_up_and_a_cancelled_sum_stops() {
    let problem = problem("A2xB2", 2, 6, &[&[1, 1, 0, 2]]);
    let progress = Progress::new();
    let merged = Progress::in_shards(2, |own| problem.number("sum", own));
    assert_eq!(merged, problem.number("fusion", &progress));
    progress.cancel();
    assert_eq!(problem.number("sum", &progress), Err(Error::Cancelled));
}

/// The fusion rules work at the level that they are given.
#[test]
fn in_genus_0_a_level_past_the_stable_one_changes_nothing() {
    let (mut rng, progress, mut lowered) = (fastrand::Rng::with_seed(9), Progress::new(), 0);
    for (group, own) in
        [("A1", 5), ("A3", 2), ("A6", 1), ("B3", 2), ("C3", 2), ("D4", 1), ("G2", 2)]
    {
        for count in 2..7 {
            let mut problem = random(group, 0, own, count, &mut rng);
            problem.factors[0].level = 1000;
            lowered += usize::from(problem.factors[0].at_least_level().level < 16);
            let [sum, fusion] = ["sum", "fusion"].map(|route| problem.number(route, &progress));
            assert_eq!(sum, fusion, "{group}");
        }
    }
    assert_eq!(lowered, 35);
}

#[test]
fn a_sum_that_was_begun_past_the_stable_level_goes_on_there() {
    let begun = "verlinde A1 g0 l9 [[1], [1]]";
    let stages = [(begun.into(), <_>::default())].into();
    let progress = Progress::with_ledger(Ledger { stages, ..Ledger::default() });
    assert_eq!(problem("A1", 0, 9, &[&[1], &[1]]).number("sum", &progress), Ok(1.into()));
    assert!(progress.ledger().unwrap().stages.keys().all(|name| name.starts_with(begun)));
}
