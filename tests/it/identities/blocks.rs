//! Verlinde numbers.

use super::*;
use crate::cli::topes;
use crate::paper::{ask, value};
use crate::reference::evaluate;

/// A group with its comarks, and the permutation of the nodes that gives the dual of a weight.
type Group = (&'static str, &'static [i64], &'static [usize]);

const GROUPS: [Group; 5] = [
    ("A2", &[1, 1], &[1, 0]),
    ("A3", &[1, 1, 1], &[2, 1, 0]),
    ("G2", &[1, 2], &[0, 1]),
    ("D5", &[1, 2, 2, 1, 1], &[0, 1, 2, 4, 3]),
    ("E6", &[1, 2, 2, 3, 2, 1], &[5, 1, 4, 3, 2, 0]),
];

/// All weights of a level.
pub fn weights(comarks: &[i64], level: i64) -> Vec<Vec<i64>> {
    let Some((first, rest)) = comarks.split_first() else { return vec![vec![]] };
    let with =
        |n: i64| weights(rest, level - n * first).into_iter().map(move |w| [vec![n], w].concat());
    (0..=level / first).flat_map(with).collect()
}

pub fn command(group: &str, genus: u32, level: i64, weights: &[&Vec<i64>]) -> String {
    let weights: String =
        weights.iter().map(|labels| format!(" --weight {}", list(labels))).collect();
    format!("verlinde {group} --genus {genus} --level {level}{weights}")
}

#[test]
fn cutting_the_surface_sums_over_a_weight_and_its_dual() {
    for_seeds(1, |rng| {
        for (group, comarks, duality) in GROUPS {
            let all = weights(comarks, 2);
            let dual = |labels: &[i64]| duality.iter().map(|&i| labels[i]).collect::<Vec<_>>();
            let number = |genus, weights: &[&Vec<i64>]| value(&command(group, genus, 2, weights));
            let [a, b] = [(); 2].map(|()| &all[rng.usize(1..all.len())]);
            let (c, d) = (&dual(a), &dual(b));
            let handle: BigRational = all.iter().map(|w| number(1, &[a, c, w, &dual(w)])).sum();
            assert_eq!(number(2, &[a, c]), handle, "{group}: {a:?}");
            let neck = all.iter().map(|w| number(0, &[a, b, w]) * number(1, &[c, d, &dual(w)]));
            assert_eq!(number(1, &[a, b, c, d]), neck.sum(), "{group}: {a:?}, {b:?}");
        }
    });
}

#[test]
fn the_printed_quasi_polynomial_gives_the_stretched_numbers() {
    for_seeds(6, |rng| {
        let (group, comarks, _) = pick(&[GROUPS[0], GROUPS[2]], rng);
        let (level, genus) = (rng.i64(1..3), rng.u32(1..3));
        let all = weights(comarks, level);
        let weight = &all[rng.usize(..all.len())];
        let answer = ask(&(command(group, genus, level, &[weight]) + " --polynomial"));
        for k in (0..7).chain([101]) {
            let stretched = weight.iter().map(|x| x * k).collect();
            let command = command(group, genus, k * level, &[&stretched]);
            assert_eq!(
                evaluate(&answer["polynomial"], &[ratio(k, 1)]),
                value(&command),
                "{command}"
            );
        }
    });
}

#[test]
fn a_weight_above_the_level_is_refused() {
    let command = command("G2", 1, 3, &[&vec![0, 2]]);
    let output = topes().args(command.split(' ')).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("level 4"));
}
