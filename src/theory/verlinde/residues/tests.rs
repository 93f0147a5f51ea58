//! The residues against Verlinde's sum, and against closed forms at high levels.

use super::*;
use crate::lie::Group;
use crate::theory::verlinde::sum;
use crate::theory::verlinde::tests::random;

/// At low levels most sums of shifted weights lie on walls.
#[test]
fn the_residues_are_verlindes_sum_in_every_type() {
    let (mut rng, progress, mut positive) = (fastrand::Rng::with_seed(11), Progress::new(), 0);
    let all = [
        (0, 3),
        (1, 1),
        (1, 0),
        (2, 0),
        (0, 2),
        (1, 2),
        (2, 1),
        (0, 4),
        (0, 0),
        (3, 0),
        (2, 2),
        (0, 5),
    ];
    let groups = "A1:12 B1:12 C1:4 A2:12 B2:12 C2:12 G2:12 A3:12 B3:7 C3:5 D3:5 A4:7 D4:4 A5:3 ";
    for (group, shapes) in groups.split(' ').filter_map(|entry| entry.split_once(':')) {
        for &(genus, count) in &all[..shapes.parse().unwrap()] {
            let levels = if Group::of(group).rank() > 3 {
                &[2, 5][..]
            } else {
                &[0, 1, 2, 3, 4, 6, 7, 9, 12]
            };
            let draw = |&level| random(group, genus, level, count, &mut rng).factors.remove(0);
            let problems: Vec<_> = levels.iter().map(draw).collect();
            let sums = sum::numbers(&problems, &progress).unwrap();
            positive += sums.iter().filter(|sum| sum.is_positive()).count();
            let residues = VerlindeBatch::of_factors([&problems[..]]).unwrap().numbers(&progress);
            assert_eq!(residues, Ok(sums), "{group}, genus {genus}, {count} weights");
        }
    }
    assert!(positive > 500, "{positive}");
}

/// F4 has vertices of the orders 2, 3 and 4.
#[test]
fn every_vertex_of_rank_4_counts() {
    for group in ["B4", "C4", "F4"] {
        let algebra = Arc::new(Algebra::new(Group::of(group).root_system()));
        let progress = Progress::new();
        let problems = [(3, vec![0, 0, 0, 2]), (8, vec![2, 0, 0, 2]), (15, vec![2, 2, 0, 4])];
        let problems = problems
            .map(|(level, weight)| SimpleBlocks::new(algebra.clone(), 1, level, vec![weight]));
        let residues = VerlindeBatch::of_factors([&problems[..]]).unwrap();
        assert_eq!(residues.numbers(&progress), sum::numbers(&problems, &progress), "{group}");
    }
}

/// Bégin, Mathieu and Walton, hep-th/9206032. One K is the first prime of the fields.
#[test]
fn three_weights_of_su3_have_a_closed_form_at_any_level() {
    let mut rng = fastrand::Rng::with_seed(13);
    let closed = |(level, w): &LevelAndWeights| {
        let [first, second] = [0, 1].map(|i| w.iter().map(|labels| labels[i]).sum::<i64>());
        let (a, b) = ((2 * first + second) / 3, (first + 2 * second) / 3);
        let lows = w.iter().flat_map(|l| [l[0] + l[1], a - l[0], b - l[1]]);
        let count = a.min(b).min(*level) - lows.max().unwrap() + 1;
        BigInt::from(if (2 * first + second) % 3 == 0 { count.max(0) } else { 0 })
    };
    let mut draw = |level: i64| {
        let mut label = || rng.i64(level / 5..level / 2);
        (level, (0..3).map(|_| vec![label(), label()]).collect())
    };
    let levels = [1000, 999_983, (1 << 31) - 4, 1 << 50].repeat(30);
    let samples: Vec<LevelAndWeights> = levels.into_iter().map(&mut draw).collect();
    let batch = VerlindeBatch::new(&Group::of("A2").root_system(), 0, &samples).unwrap();
    let numbers = batch.numbers(&Progress::new()).unwrap();
    assert_eq!(numbers, Vec::from_iter(samples.iter().map(closed)));
    assert!(numbers.iter().filter(|n| n.is_positive()).count() > 10);
}
