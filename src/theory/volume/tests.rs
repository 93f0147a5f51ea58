//! Each short route against the limit of the plain sum over the Weyl group.

use fastrand::Rng;

use super::Moduli;
use crate::error::Error;
use crate::exact::matrix::combine;
use crate::exact::{Rational, Vector};
use crate::lie::{Coords, Group, RootSystem};
use crate::progress::Progress;

/// A random point of the alcove whose coordinates are multiples of 1/`level`. At level 1 it is central.
pub(super) fn marking(system: &RootSystem, level: i64, rng: &mut Rng) -> Vector {
    let values: Vector =
        (0..system.rank()).map(|_| Rational::new(rng.i64(0..12 * level), level)).collect();
    system.fold(&combine(&values, &system.frame(Coords::Alcove)), &[]).point
}

fn moduli(name: &str, genus: u32, levels: &[i64], rng: &mut Rng) -> Moduli {
    let system = Group::of(name).root_system();
    let markings: Vec<_> = levels.iter().map(|&level| marking(&system, level, rng)).collect();
    Moduli::of(&system, genus, &markings).times(Rational::new(1, 3))
}

fn agrees(moduli: &Moduli) {
    let progress = Progress::new();
    if !moduli.may_be_reducible(&progress).unwrap() || moduli.unstable_volume().is_some() {
        let volume = match moduli.volume(&progress) {
            Err(Error::NoAnswer(_)) => None,
            volume => Some(volume.unwrap()),
        };
        let (factors, markings) = (&moduli.system.factors, moduli.folded());
        let plain = moduli.plain_limit(&progress).unwrap();
        assert_eq!(volume, plain, "{factors:?}, genus {}, {markings:?}", moduli.genus);
    }
}

#[test]
fn central_markings_need_no_limit() {
    let mut rng = Rng::with_seed(1);
    for name in ["A1", "A2", "B2", "G2", "A3", "B3", "C3", "A4", "D4"] {
        let rank = Group::of(name).rank();
        let shapes: [(u32, &[i64]); 10] = [
            (1, &[1]),
            (2, &[1]),
            (2, &[1, 1]),
            (1, &[1, 1]),
            (1, &[7, 1]),
            (2, &[1, 3]),
            (0, &[1, 1, 1]),
            (0, &[2, 1, 2]),
            (0, &[5, 1, 5, 5]),
            (1, &[1, 4, 1, 9]),
        ];
        for &(genus, levels) in &shapes[..[10, 10, 6, 2][rank - 1]] {
            for _ in 0..[8, 4, 1, 3][rank - 1] {
                agrees(&moduli(name, genus, levels, &mut rng));
            }
        }
    }
}

#[test]
fn one_marking_on_the_boundary_lowers_the_exponents() {
    let mut rng = Rng::with_seed(2);
    for name in ["A2", "B2", "G2", "A3", "B3", "C3", "A4", "D4", "A1xB2"] {
        for level in 2..5 {
            let moduli = moduli(name, 2, &[level], &mut rng);
            let plain = moduli.plain_limit(&Progress::new());
            let simplified = moduli.simplified().unwrap();
            assert_eq!(simplified.order(), 0);
            assert_eq!(simplified.plain_limit(&Progress::new()), plain, "{name}");
        }
    }
}

#[test]
fn shared_contributions_are_those_of_the_points_as_they_are() {
    let (mut rng, progress) = (Rng::with_seed(4), Progress::new());
    let moduli = moduli("A3", 1, &[101, 103], &mut rng);
    let points =
        super::convolve(&moduli.system, &moduli.marking_points(), None, &progress).unwrap();
    let sum = (&points[..], moduli.order(), &Rational::one());
    let plain = moduli.series.shares(sum, 0..6, false, &progress).unwrap();
    for (number, expected) in (0..).zip(plain) {
        let sum = moduli.shared_basis(number).unwrap().unwrap();
        assert_eq!(sum.coefficients(&progress).unwrap().pop(), Some(expected));
    }
}

#[test]
fn the_forecast_counts_sums_that_merge_on_the_boundary() {
    let system = Group::of("A4").root_system();
    let [a, b] = ["1/5,2/5,3/5,3/10", "2/5,4/5,7/10,3/5"].map(Rational::list);
    let moduli = Moduli::of(&system, 0, &[a.clone(), a.clone(), a, b]);
    let ratio = moduli.workload().points / moduli.points(&Progress::new()).unwrap().len() as f64;
    assert!((0.5..4.0).contains(&ratio), "{ratio}");
}

#[test]
fn the_shared_polynomial_is_the_plain_one() {
    let (mut rng, progress) = (Rng::with_seed(6), Progress::new());
    let shapes = [(0, 3), (1, 1), (1, 2), (2, 1), (0, 4)];
    for (name, count) in
        [("A2", 5), ("B2", 4), ("C2", 4), ("A3", 2), ("D3", 2), ("B3", 0), ("D4", 0)]
    {
        let system = Group::of(name).root_system();
        for &(genus, markings) in if count > 0 { &shapes[..count] } else { &shapes[1..2] } {
            // Low levels lie on walls, and the negative of a marking lies outside the alcove.
            let level = [2, 3, 6, 101][rng.usize(..4)];
            let mut markings: Vec<_> =
                (0..markings).map(|_| marking(&system, level, &mut rng)).collect();
            let sign = Rational::from(if level > 3 { -1 } else { 1 });
            markings[0].iter_mut().for_each(|x| *x *= &sign);
            let moduli =
                Moduli::new(&system, genus, &markings, None, Coords::ALL[rng.usize(..3)]).unwrap();
            let shared = moduli.shared_polynomial().unwrap().unwrap().compute(&progress);
            let plain = moduli.plain_polynomial(&progress);
            assert_eq!(shared, plain, "{name}, genus {genus}, {markings:?}");
        }
    }
}
