//! How the time of each engine grows with the rank and the genus: `cargo bench --bench growth`.

use topes::{Draft, Problem, Progress, solve};

fn main() {
    divan::main();
}

fn volume(bencher: divan::Bencher, group: &str, genus: u32, method: &str) {
    let mut draft = Draft::default();
    (draft.group, draft.genus, draft.method) = (group.into(), genus.to_string(), method.into());
    let problem = Problem::read(&draft).unwrap();
    bencher.bench(|| solve(&problem, &Progress::new()).unwrap());
}

#[divan::bench(args = ["A4", "A5", "A6", "A7", "D4", "D5", "D6"], sample_count = 3)]
fn residue_by_rank(bencher: divan::Bencher, group: &str) {
    volume(bencher, group, 2, "plain");
}

#[divan::bench(args = ["A4", "A5", "A6", "A7", "D4", "D5", "D6"], sample_count = 3)]
fn summation_by_rank(bencher: divan::Bencher, group: &str) {
    volume(bencher, group, 2, "summation");
}

#[divan::bench(args = [2, 4, 8, 16], sample_count = 3)]
fn residue_of_b3_by_genus(bencher: divan::Bencher, genus: u32) {
    volume(bencher, "B3", genus, "plain");
}

#[divan::bench(args = [2, 4, 8, 16], sample_count = 3)]
fn summation_of_b3_by_genus(bencher: divan::Bencher, genus: u32) {
    volume(bencher, "B3", genus, "summation");
}
