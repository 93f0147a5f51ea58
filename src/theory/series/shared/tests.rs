//! The shared sum against the plain one, coefficient by coefficient.

use fastrand::Rng;

use super::WeylSum;
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::lie::{Group, RootSystem};
use crate::progress::Progress;
use crate::residue::WeightedPoint;
use crate::theory::series::Series;
use crate::theory::volume::convolution::convolve;

/// Small denominators put many sums on walls, and small directions keep some there.
fn points(rank: usize, count: usize, moving: bool, rng: &mut Rng) -> Vec<WeightedPoint> {
    let denominator = [2, 3, 4, 6, 7, 101, (1 << 50) + 1][rng.usize(..7)];
    let mut vector =
        |d: i64, most: i64| (0..rank).map(|_| Rational::new(rng.i64(-most..=most), d)).collect();
    let point = |_| WeightedPoint {
        direction: if moving { vector(2, 3) } else { Vec::new() },
        ..WeightedPoint::at(vector(denominator, denominator))
    };
    (0..count).map(point).collect()
}

fn shared(system: &RootSystem, exponent: usize, points: &[WeightedPoint], order: usize) -> WeylSum {
    WeylSum::new(system, [exponent; 2], points, order, None).unwrap().unwrap()
}

fn agrees(name: &str, exponent: usize, count: usize, order: usize, rng: &mut Rng) -> Result<()> {
    let (system, progress) = (Group::of(name).root_system(), Progress::new());
    let points = points(system.rank(), count, order > 0, rng);
    let series = Series::of_group(&system, &vec![exponent as i32; system.roots.len()], None, None)?;
    let plain =
        series.sums(&[convolve(&system, &points, Some(exponent), &progress)?], order, &progress)?;
    let sum = shared(&system, exponent, &points, order).coefficients(&progress)?;
    assert_eq!(sum, plain[0], "{name}, exponent {exponent}, at {points:?}");
    Ok(())
}

#[test]
fn is_the_plain_sum_in_low_rank() {
    let mut rng = Rng::with_seed(1);
    for name in ["A2", "B2", "C2", "A3", "B3", "C3", "D3"] {
        let most =
            if name.ends_with('2') { 4 } else { 2 + usize::from(name == "A3" || name == "D3") };
        for _ in 0..16 {
            let order = [0, 0, 1, 3, 5][rng.usize(..5)];
            agrees(name, rng.usize(1..5), rng.usize(1..=most), order, &mut rng).unwrap();
        }
    }
}

#[test]
fn is_the_plain_sum_in_rank_4_and_5() {
    let mut rng = Rng::with_seed(2);
    for name in ["A4", "B4", "C4", "D4", "A5", "D5"] {
        for (exponent, count, order) in [(1, 1, 2), (2, 1, 0), (3, 1, 0), (1, 2, 0)] {
            if count == 1 || name.ends_with('4') {
                agrees(name, exponent, count, order, &mut rng).unwrap();
            }
        }
    }
}

#[test]
fn shards_add_up_and_a_cancelled_sum_stops() {
    let system = Group::of("D4").root_system();
    let sum = shared(&system, 1, &points(4, 3, false, &mut Rng::with_seed(4)), 0);
    let progress = Progress::new();
    assert_eq!(Progress::in_shards(3, |own| sum.coefficients(own)), sum.coefficients(&progress));
    progress.cancel();
    assert_eq!(sum.coefficients(&progress), Err(Error::Cancelled));
}
