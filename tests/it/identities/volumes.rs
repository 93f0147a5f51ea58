//! Volumes with markings.

use num_traits::{Signed, Zero};

use super::blocks::{command, weights};
use super::*;
use crate::cli::topes;
use crate::paper::{ask, number, value};
use crate::reference::{evaluate, fraction};

/// A group with its comarks, and (θ|θ)/(α|α) for each simple root.
type Group = (&'static str, &'static [i64], &'static [i64]);

const GROUPS: [Group; 5] = [
    ("A1", &[1], &[1]),
    ("A2", &[1, 1], &[1, 1]),
    ("B2", &[1, 1], &[1, 2]),
    ("C2", &[1, 1], &[2, 1]),
    ("G2", &[1, 2], &[3, 1]),
];

const RANK_3: [Group; 3] = [
    ("A3", &[1, 1, 1], &[1, 1, 1]),
    ("B3", &[1, 2, 1], &[1, 1, 2]),
    ("C3", &[1, 1, 1], &[2, 2, 1]),
];

fn volume(group: &str, genus: u32, markings: &[Point]) -> String {
    let markings: String =
        markings.iter().map(|point| format!(" --marking {}", list(point))).collect();
    format!("volume {group} --genus {genus} --coords alcove{markings}")
}

/// The volume at the markings λ/L is the coefficient of (kL)^dimension in the Verlinde number, and
/// there is none if that grows faster. Low levels put most markings on the alcove's boundary.
fn is_the_verlinde_limit(group: Group, (genus, count): (u32, usize), level: i64, rng: &mut Rng) {
    let (name, comarks, shortness) = group;
    let all = weights(comarks, level);
    let chosen: Vec<_> = (0..count).map(|_| &all[rng.usize(..all.len())]).collect();
    let marking = |labels: &&Vec<i64>| {
        labels.iter().zip(shortness).map(|(&x, short)| ratio(x, level * short)).collect()
    };
    let volume = volume(name, genus, &chosen.iter().map(marking).collect::<Vec<_>>());
    let blocks = ask(&(command(name, genus, level, &chosen) + " --polynomial"));
    let leading = fraction(&blocks["leading_coefficient"]);
    // The degree, from the growth of the first branch.
    let far = |k: i32| evaluate(&blocks["branches"][0], &[ratio(2, 1).pow(k)]);
    let degree =
        (!leading.is_zero()).then(|| (far(201) / far(200)).round().numer().bits() as i64 - 1);
    let dimension = blocks["dimension"].as_i64().unwrap_or(-1);
    if degree.is_some_and(|degree| degree > dimension) {
        let output = topes().args(volume.split(' ')).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{volume}: degree {degree:?} of {dimension}");
    } else {
        let expected = if degree == Some(dimension) { leading } else { ratio(0, 1) };
        assert_eq!(value(&volume), expected, "{volume}: degree {degree:?} of {dimension}");
    }
}

#[test]
fn volumes_are_leading_coefficients_of_verlinde_numbers() {
    let shapes = [(0, 3), (0, 3), (0, 4), (0, 5), (1, 1), (1, 2), (1, 3), (2, 1), (2, 2)];
    for_seeds(60, |rng| {
        let group = pick(&GROUPS, rng);
        let level = rng.i64(1..if group.0 == "G2" { 5 } else { 7 });
        is_the_verlinde_limit(group, pick(&shapes, rng), level, rng);
    });
}

/// Here every flat bundle reduces to a smaller group, and the limit of regular volumes is too small.
#[test]
fn so_are_the_volumes_of_reducible_bundles() {
    for (group, markings, expected) in [
        ("A2", "0,2/5 1/5,0 0,2/5 1/5,0 2/5,0", ratio(1, 25)),
        ("B2", "0,1/4 1/2,1/8 3/4,1/8", ratio(1, 1)),
        ("G2", "0,1/2 1/3,0 0,1/2 0,1/2", ratio(1, 4)),
    ] {
        let point = |text: &str| text.split(',').map(number).collect();
        let markings: Vec<Point> = markings.split(' ').map(point).collect();
        assert_eq!(value(&volume(group, 0, &markings)), expected, "{group}");
    }
}

#[test]
fn so_are_those_of_rank_3() {
    for_seeds(8, |rng| {
        let (group, shape) =
            (pick(&RANK_3, rng), pick(&[(0, 3), (0, 4), (1, 1), (1, 2), (2, 1)], rng));
        is_the_verlinde_limit(group, shape, rng.i64(1..3), rng);
    });
}

#[test]
fn a_volume_depends_on_the_conjugacy_classes_alone() {
    for_seeds(20, |rng| {
        let (group, comarks, _) = pick(&GROUPS, rng);
        let (genus, rank) = (rng.u32(0..3), comarks.len());
        let regular = [3, 1, 0][genus as usize];
        let mut markings: Vec<_> = (0..regular).map(|_| generic(rank, rng)).collect();
        markings.push(any_point(rank, rng));
        let command = volume(group, genus, &markings);
        let expected = value(&command);
        assert!(expected.is_positive() || genus == 0 && expected.is_zero(), "{command}");
        rng.shuffle(&mut markings);
        // Six times a coweight is a sum of coroots, and the inverse classes have the same volume.
        let mut moved = |x: &BigRational| ratio(6 * rng.i64(-3..3), 1) - x;
        let markings: Vec<Point> =
            markings.iter().map(|m| m.iter().map(&mut moved).collect()).collect();
        assert_eq!(value(&volume(group, genus, &markings)), expected, "{command}");
    });
}

#[test]
fn the_polynomial_gives_the_volume_at_markings_nearby() {
    for_seeds(10, |rng| {
        let (group, comarks, _) = pick(&GROUPS[..4], rng);
        let (genus, count) = pick(&[(0, 3), (1, 1), (1, 2), (2, 1)], rng);
        let mut draw = || (0..count).map(|_| generic(comarks.len(), rng)).collect::<Vec<_>>();
        let (markings, steps) = (draw(), draw());
        let near = |(a, step): (&Point, &Point)| -> Point {
            a.iter().zip(step).map(|(x, y)| x + y * ratio(1, 10).pow(12)).collect()
        };
        let near: Vec<_> = markings.iter().zip(&steps).map(near).collect();
        let command = volume(group, genus, &markings) + " --polynomial";
        let there = evaluate(&ask(&command)["polynomial"], &near.concat());
        assert_eq!(there, value(&volume(group, genus, &near)), "{command}");
    });
}
