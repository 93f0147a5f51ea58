use super::*;
use crate::exact::matrix::combine;
use crate::lie::Group;
use crate::progress::Ledger;
use crate::theory::route::{RESIDUE, Wish};
use crate::theory::volume::Moduli;
use crate::theory::volume::plan;

fn system(name: &str) -> RootSystem {
    Group::of(name).root_system()
}

fn digits(system: &RootSystem, genus: u32, markings: &[Vector], digits: u32) -> Digits {
    let volume = WittenVolume::new(system, genus, markings).unwrap();
    volume.approximate(&Rational::one(), digits, || 0.5, &Progress::new()).unwrap()
}

fn by_residues(system: &RootSystem, genus: u32, markings: &[Vector]) -> Rational {
    Moduli::of(system, genus, markings).volume(&Progress::new()).unwrap()
}

/// A point of the closed alcove of a simple group. Each side holds it with the chance `singular`, and
/// the small denominators put many sums of such points on walls.
fn marking(system: &RootSystem, singular: f64, random: &mut fastrand::Rng) -> Vector {
    let share = |_| if random.f64() < singular { 0 } else { random.i64(1..4) };
    let shares: Vec<i64> = (0..=system.rank()).map(share).collect();
    let total = shares.iter().sum::<i64>().max(1);
    let weights: Vector = shares[1..].iter().map(|&share| Rational::new(share, total)).collect();
    combine(&weights, &system.vertices())
}

#[test]
fn gives_the_volumes_of_the_paper() {
    let cases = [
        ("A2", 4, "1031/189225711747072000"),
        ("A5", 2, "46511/1266317152743400113929736683520000000"),
        ("B2", 4, "830287/1058640085457339793408000"),
        ("D2", 7, "477481/417483460137744000000"),
        ("D4", 2, "68227/1084047447508315948449792000000"),
    ];
    for (name, genus, value) in cases {
        let (value, system) = (Rational::of(value), system(name));
        let volume = WittenVolume::new(&system, genus, &[]).unwrap();
        assert_eq!(volume.exact(&Progress::new()).as_ref(), Ok(&value));
        for count in [1, 7, 300] {
            let expected = Digits::Proven(scientific(&value, 0, count));
            assert_eq!(digits(&system, genus, &[], count), expected);
        }
    }
}

/// Every central element, so this also holds the bound on the denominator against residues.
#[test]
fn central_markings_agree_with_residues() {
    let small = ["A1", "A2", "B2", "C2", "D2", "A1xA2"].into_iter().flat_map(|g| [(g, 2), (g, 5)]);
    let larger = [("A3", 2), ("B3", 2), ("C3", 2), ("D4", 2)];
    for (name, genus) in small.chain(larger) {
        let system = system(name);
        for vertex in system.vertices().into_iter().filter(|vertex| system.is_central(vertex)) {
            let markings = [vertex];
            let volume = WittenVolume::new(&system, genus, &markings).unwrap();
            let expected = by_residues(&system, genus, &markings);
            assert_eq!(volume.exact(&Progress::new()), Ok(expected), "{name} {genus} {markings:?}");
        }
    }
}

/// The orders 5 and 6, whose exact sums are long.
#[test]
fn central_markings_of_high_order_have_the_digits_of_residues() {
    for (name, node) in [("A4", 1), ("A5", 0)] {
        let system = system(name);
        let markings = [system.vertices().remove(node)];
        let expected = scientific(&by_residues(&system, 2, &markings), 0, 14);
        assert_eq!(digits(&system, 2, &markings, 14), Digits::Proven(expected));
    }
}

#[test]
fn any_markings_have_the_digits_of_residues() {
    let (mut random, mut compared) = (fastrand::Rng::with_seed(10), [0; 3]);
    let names = ["A1", "A2", "B2", "G2", "A3", "C3", "G2", "B3", "D3", "C2", "A4", "D4"];
    for name in names.into_iter().cycle().take(120) {
        let (system, genus) = (system(name), [0, 0, 0, 1, 1, 2][random.usize(..6)]);
        let count = if genus == 0 { random.usize(4..7) } else { random.usize(1..4) };
        let singular = [0.0, 0.1, 0.25, 0.5][random.usize(..4)];
        let markings: Vec<_> =
            (0..count).map(|_| marking(&system, singular, &mut random)).collect();
        let Ok(volume) = WittenVolume::new(&system, genus, &markings) else { continue };
        let is_quick =
            |&count: &u32| volume.approximate_cost(count).is_ok_and(|cost| cost.work < 0.003);
        let Some(count) = [60, 25, 12, 6, 3].into_iter().find(is_quick) else { continue };
        let moduli = Moduli::of(&system, genus, &markings);
        if plan(&moduli.surface(Wish::by(RESIDUE)), &Progress::new()).unwrap().cost.work > 0.02 {
            continue;
        }
        let exact = moduli.volume(&Progress::new()).unwrap();
        match volume.approximate(&Rational::one(), count, || 0.01, &Progress::new()).unwrap() {
            Digits::Proven(decimal) => {
                assert_eq!(decimal, scientific(&exact, 0, count), "{name} {genus} {markings:?}");
                compared[genus.min(2) as usize] += 1;
            }
            Digits::Unsettled => assert!(exact.is_positive()),
            Digits::MaybeZero => assert_eq!(genus, 0),
        }
    }
    assert!(compared.iter().all(|&count| count >= 5), "{compared:?}");
}

#[test]
fn a_product_may_have_central_and_other_markings_outside_the_alcove() {
    let (system, markings) = (system("A1xB2"), ["3/2,-7/5,1/3", "1,1,1/2"].map(Rational::list));
    let expected = scientific(&by_residues(&system, 4, &markings), 0, 20);
    assert_eq!(digits(&system, 4, &markings, 20), Digits::Proven(expected));
}

/// One angle is more than the others together, so there is no such polygon.
#[test]
fn an_empty_moduli_space_gets_no_digits() {
    let markings = [vec![Rational::list("1/50"); 9], vec![Rational::list("2/5")]].concat();
    assert_eq!(digits(&system("A1"), 0, &markings, 5), Digits::MaybeZero);
}

#[test]
fn shards_of_a_sum_with_markings_add_up() {
    let system = system("D4");
    let regular = marking(&system, 0.0, &mut fastrand::Rng::with_seed(3));
    for markings in [[regular], [system.vertices().remove(3)]] {
        let volume = WittenVolume::new(&system, 2, &markings).unwrap();
        let job = |own: &Progress| volume.approximate(&Rational::one(), 33, || 0.0, own);
        let expected = scientific(&by_residues(&system, 2, &markings), 0, 33);
        assert_eq!(Progress::in_shards(2, job), Ok(Digits::Proven(expected)));
    }
}

#[test]
fn a_sum_that_misses_the_known_denominator_is_a_failure() {
    let (system, progress) = (system("A5"), Progress::new());
    let volume = WittenVolume::new(&system, 2, &[]).unwrap();
    progress.keep_ledger(Ledger::default());
    volume.exact(&progress).unwrap();
    let mut ledger = progress.ledger().unwrap();
    ledger.stages.values_mut().for_each(|stage| stage.sums[4] ^= 1 << 20);
    progress.keep_ledger(ledger);
    assert!(matches!(volume.exact(&progress), Err(Error::Failed(_))));
}

#[test]
fn a_hopeless_volume_is_estimated_as_such_and_its_digits_are_cheap() {
    let system = system("A60");
    let volume = WittenVolume::new(&system, 10_000, &[]).unwrap();
    assert!(volume.exact_cost().unwrap().work > 1e30);
    assert!(volume.approximate_cost(50).unwrap().work < 1.0);
}
