//! The paper's identities, as seeded property tests of the real binary.

mod blocks;
mod forms;
mod groups;
mod relations;
mod volumes;

use fastrand::Rng;
use num_rational::BigRational;

type Point = Vec<BigRational>;

/// Runs a property on this many seeds. `TOPES_ROUNDS=20` runs twenty times as many.
fn for_seeds(count: u64, property: impl Fn(&mut Rng)) {
    let rounds = std::env::var("TOPES_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..count * rounds).for_each(|seed| property(&mut Rng::with_seed(seed)));
}

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn list<T: ToString>(entries: &[T]) -> String {
    entries.iter().map(T::to_string).collect::<Vec<_>>().join(",")
}

fn rows<T: ToString>(rows: &[Vec<T>]) -> String {
    rows.iter().map(|row| list(row)).collect::<Vec<_>>().join(";")
}

/// A point that lies on no wall with a small normal.
fn generic(rank: usize, rng: &mut Rng) -> Point {
    let entry = |&prime: &i64| ratio(rng.i64(1..prime) + prime * rng.i64(-2..2), prime);
    [1009, 1013, 1019, 1021, 1031][..rank].iter().map(entry).collect()
}

/// A point that is as likely as not to lie on walls.
fn any_point(rank: usize, rng: &mut Rng) -> Point {
    let denominator = [1, 2, 3, 4, 6, 35][rng.usize(..6)];
    (0..rank).map(|_| ratio(rng.i64(-40..40), denominator)).collect()
}

/// `point + t·vector`.
fn along(point: &[BigRational], t: &BigRational, vector: &[i64]) -> Point {
    point.iter().zip(vector).map(|(x, &v)| x + t * ratio(v, 1)).collect()
}

fn pick<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.usize(..choices.len())]
}
