//! The two engines agree wherever both run.
//!
//! The slow cases run with `cargo test --release --test it engines -- --ignored`.

use topes::{Draft, Kind, Problem, Progress, solve};

fn assert_agree(mut draft: Draft) {
    let values = ["residue", "summation"].map(|method| {
        draft.method = method.into();
        let answer = solve(&Problem::read(&draft).unwrap(), &Progress::new()).unwrap();
        (answer.value().cloned(), answer.decimal().unwrap().to_owned())
    });
    assert_eq!(values[0], values[1], "{draft:?}");
    assert_eq!(values[0].0.is_none(), draft.approximate);
}

fn volume(group: &str, genus: u32) -> Draft {
    let mut draft = Draft::default();
    (draft.group, draft.genus) = (group.into(), genus.to_string());
    draft
}

/// Each group comes with the highest genus that may be drawn for it.
fn assert_sample_agrees(seed: u64, groups: &[(&str, u32)]) {
    let mut random = fastrand::Rng::with_seed(seed);
    for &(group, highest) in groups {
        assert_agree(volume(group, random.u32(3..=highest)));
    }
}

#[test]
fn in_genus_2_through_rank_4() {
    for group in "A1 A2 A3 A4 B2 B3 B4 C2 C3 C4 D4 F4 G2".split(' ') {
        assert_agree(volume(group, 2));
    }
}

#[test]
#[ignore = "takes minutes"]
fn in_genus_2_in_ranks_5_and_6() {
    for group in "A5 B5 C5 D5 A6 B6 C6 D6 E6".split(' ') {
        assert_agree(volume(group, 2));
    }
}

#[test]
fn in_higher_genus() {
    let groups =
        [("A1", 200), ("A2", 30), ("B2", 20), ("G2", 15), ("A3", 8), ("B3", 5), ("A1xG2", 6)];
    for seed in 0..2 {
        assert_sample_agrees(seed, &groups);
    }
}

#[test]
#[ignore = "takes minutes"]
fn in_higher_genus_and_rank() {
    let low = [("A2", 120), ("C2", 60), ("G2", 40), ("A3", 20), ("B3", 12), ("C3", 12)];
    let high = [("A4", 7), ("B4", 5), ("C4", 5), ("D4", 6), ("F4", 4), ("A5", 4), ("D5", 3)];
    for seed in 0..2 {
        assert_sample_agrees(seed, &low);
        assert_sample_agrees(seed, &high);
    }
}

#[test]
fn on_zeta_values() {
    let cases = [
        ("A3", "4", false),
        ("A1xG2", "2", false),
        ("PSU(4)", "4", true),
        ("SO(7)", "long=2,short=4", true),
        ("F4", "long=2,short=0", true),
    ];
    for (group, exponents, approximate) in cases {
        let mut draft = Draft::default();
        (draft.kind, draft.approximate) = (Kind::Zeta, approximate);
        (draft.group, draft.exponents) = (group.into(), exponents.into());
        assert_agree(draft);
    }
}
