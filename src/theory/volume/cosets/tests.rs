//! The sum over cosets against the limit of the plain sum over the Weyl group.

use fastrand::Rng;

use super::Cosets;
use crate::error::Error;
use crate::exact::matrix::combine;
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, Group, RootSystem};
use crate::progress::Progress;
use crate::theory::volume::Moduli;
use crate::theory::volume::tests::marking;

/// Whether the route applies. If so, it must give the plain sum's limit.
fn agrees(system: &RootSystem, genus: u32, markings: &[Vector]) -> bool {
    let progress = Progress::new();
    let moduli = Moduli::of(system, genus, markings);
    let ours = match moduli.volume_by("cosets", &progress) {
        Err(Error::NoAnswer(_)) => return false,
        volume => volume.unwrap(),
    };
    let theirs = moduli.plain_limit(&progress).unwrap();
    assert_eq!(Some(ours), theirs, "{:?}, genus {genus}, {markings:?}", system.factors);
    true
}

#[test]
fn cosets_give_the_limit_on_walls_and_on_the_boundary() {
    let (mut rng, mut applied) = (Rng::with_seed(18), 0);
    let shapes = [(1, 1), (2, 0), (2, 1), (0, 3), (1, 2), (0, 4), (0, 5), (1, 3), (0, 7)];
    for (name, count, rounds) in [
        ("A1", 9, 6),
        ("B1", 6, 1),
        ("C1", 6, 1),
        ("A2", 9, 5),
        ("B2", 8, 3),
        ("C2", 8, 3),
        ("G2", 6, 3),
        ("A3", 6, 3),
        ("D3", 5, 3),
        ("B3", 4, 2),
        ("C3", 4, 2),
        ("A4", 3, 2),
        ("D4", 3, 2),
        ("B4", 1, 2),
        ("F4", 1, 1),
    ] {
        let system = Group::of(name).root_system();
        for &(genus, markings) in shapes[..count].iter().cycle().take(count * rounds) {
            let level = [2, 3, 4, 5, 6, 13][rng.usize(..if markings > 4 { 4 } else { 6 })];
            let pool = [level, level, level, rng.i64(1..3)].map(|l| marking(&system, l, &mut rng));
            let markings: Vec<_> = (0..markings).map(|_| pool[rng.usize(..4)].clone()).collect();
            applied += usize::from(agrees(&system, genus, &markings));
        }
    }
    assert!(applied > 150, "{applied}");
}

/// The exponents are lowest there, and no test for reducible bundles stands guard.
#[test]
fn one_marking_in_genus_one_is_right_on_every_face() {
    for name in ["A2", "B2", "G2", "A3", "B3", "C3"] {
        let system = Group::of(name).root_system();
        let (rank, marks) = (system.rank(), &system.components[0].highest.root);
        for face in 1..1u32 << (rank + 1) {
            let share =
                |i: usize| Rational::new(face >> i & 1, marks[i] * i64::from(face.count_ones()));
            let values: Vector = (0..rank).map(share).collect();
            let centre = combine(&values, &system.frame(Coords::Alcove));
            let is_central = system.integral_roots(&centre) == system.roots.len();
            assert!(agrees(&system, 1, &[centre]) || is_central, "{name} {values:?}");
        }
    }
}

#[test]
fn a_family_gives_the_volume_at_each_value() {
    let progress = Progress::new();
    // By the values of the simple roots: the point, its slopes in t and u, and the count.
    for (name, genus, markings) in [
        ("A1", 0, &[("0;1;0", 6)][..]),
        ("A2", 1, &[("0,0;1,0;0,1", 1)]),
        ("A2", 0, &[("0,1;1,-1;0,0", 3), ("1/5,0;0,0;0,1", 2)]),
        ("A3", 0, &[("0,0,0;1,0,0;0,0,0", 5), ("0,1/2,0;0,0,0;0,-1,0", 2)]),
        ("B3", 1, &[("0,0,0;1,0,0;1,0,0", 2), ("0,0,0;0,0,0;0,0,1", 1)]),
        ("G2", 1, &[("0,0;1/3,0;0,0", 2), ("1/7,0;0,0;0,1/2", 1)]),
    ] {
        let system = Group::of(name).root_system();
        let point = |text| combine(&Rational::list(text), &system.frame(Coords::Alcove));
        let each =
            |&(text, count): &(&'static str, _)| vec![text.split(';').map(point).collect(); count];
        let family: Vec<Vec<Vector>> = markings.iter().flat_map(each).collect();
        // The last denominator is the first of the primes.
        let values =
            ["1/3,1/4", "2/7,1/11", "3/5,1/5", "1000000000/2147483647,1/9"].map(Rational::list);
        let volumes =
            Cosets::of_family(&system, genus, &family).unwrap().volumes(&values, &progress);
        for (value, volume) in values.iter().zip(volumes.unwrap()) {
            let factors = [&[Rational::one()], &value[..]].concat();
            let markings: Vec<_> =
                family.iter().map(|marking| combine(&factors, marking)).collect();
            let moduli = Moduli::of(&system, genus, &markings);
            let alone = moduli.volume_by("cosets", &progress).unwrap();
            assert_eq!(volume, alone, "{name} at {value:?}");
            assert!(system.rank() > 2 || agrees(&system, genus, &markings));
        }
    }
}

/// A term jumps in both. The first has a negative dimension and no volume, and for the second only
/// the Verlinde numbers give it.
#[test]
fn reducible_bundles_are_declined_whatever_the_surface_assumes() {
    let (system, progress) = (Group::of("A2").root_system(), Progress::new());
    for values in ["1/5,0;1/5,0;0,2/5", "0,2/5;1/5,0;0,2/5;1/5,0;2/5,0"] {
        let point = |text| combine(&Rational::list(text), &system.frame(Coords::Alcove));
        let markings: Vec<_> = values.split(';').map(point).collect();
        let moduli = Moduli::of(&system, 0, &markings);
        assert!(moduli.may_be_reducible(&progress).unwrap());
        let surface = moduli.surface(Default::default()).as_irreducible();
        assert!(matches!(super::prepare(&surface, &progress), Err(Error::NoAnswer(_))));
    }
}

/// The counts of terms and of classes are far past the range of a float.
#[test]
fn a_hopeless_sum_still_has_an_estimate() {
    let system = Group::of("E8").root_system();
    let frame = system.frame(Coords::Alcove);
    let marking = |k: usize| {
        let value = |i: usize| Rational::new(u8::from(i != k % 8), 31 + k);
        vec![combine(&(0..8).map(value).collect::<Vec<_>>(), &frame)]
    };
    let cosets = Cosets::of_family(&system, 0, &(0..40).map(marking).collect::<Vec<_>>()).unwrap();
    let cost = cosets.cost_of(1, 0.0);
    assert!(cost.work > 1e100 && cost.bytes > 1e100, "{cost:?}");
}
