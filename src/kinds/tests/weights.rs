//! Weights by their duals, their partitions and their dimensions.

use super::faults::report;
use super::spellings::same;
use super::*;

fn of(group: &str) -> String {
    format!("verlinde|group {group}|genus 0|level 99|weights ?")
}

#[test]
fn a_dual_turns_the_diagram() {
    let spellings = [
        "dual(2,0,1)",
        "Dual [2 0 1]",
        "dual 2,0,1",
        "bar(2w1+w3)",
        r"\overline{2,0,1}",
        r"$\overline{(2,0,1)}$",
        r"\overline{2\omega_1+\omega_3}",
        r"\bar{\omega}_3+2\bar\omega_1",
        r"w_1 + 2*\bar{w_1}",
        r"\operatorname{dual}(3e1+e2+e3)",
        "w1+2w̄1",
        "ω̅₃+2ω₃",
        "dual(dual(1,0,2))",
        "dual partition 3,1,1",
    ];
    same(&of("A3"), "1,0,2", &spellings);
    for (group, labels, dual) in [
        ("D4", "1,2,3,4", "1,2,3,4"),
        ("D5", "1,2,3,4,5", "1,2,3,5,4"),
        ("E6", "1,2,3,4,5,6", "6,2,5,4,3,1"),
        ("A2xG2", "1,2,3,4", "2,1,3,4"),
        ("A1", "3", "3"),
    ] {
        same(&of(group), dual, &[&format!("dual({labels})")]);
    }
}

#[test]
fn a_multiple_of_a_dual_stays_within_the_limit() {
    let weight = "w1+4000000000 dual(4000000000 w2)";
    assert!(report(&of("A2"), &[weight]).contains("which is the limit"));
}

/// For SU(2) in genus 2 the number is C(k + 3, 3), and three weights of level k have one block.
#[test]
fn a_level_may_have_sixteen_digits() {
    let value = |line: &str| answer(line).value().unwrap().to_string();
    let k = num_bigint::BigInt::from(10_u64.pow(15));
    let binomial = (&k + 1_u8) * (&k + 2_u8) * (&k + 3_u8) / 6_u8;
    assert_eq!(value("verlinde|group A1|genus 2|level 1e15"), format!("{binomial}"));
    assert_eq!(value("verlinde|group A1|genus 0|level 1e15|weights 600000000000000 x3"), "1");
    assert_eq!(value("verlinde|group A1|genus 0|level 1e15|weights 700000000000000 x3"), "0");
    assert!(refusal("fusion|group A1|level 1e10|weights 1 x2").contains("one multiplicity"));
}

#[test]
fn a_partition_is_the_sum_of_its_rows() {
    let spellings = ["partition 2,1", "Partition([2, 1])", "partition 3 2 1", "partition=2,1,0,0"];
    same(&of("A2"), "1,1", &spellings);
    same(&of("A3"), "2,0,0", &["partition 2", "partition[2]", "partition2,0"]);
    same(&of("A1"), "0", &["partition []", "partition 0", "partition 4,4"]);
}

/// The dimensions are those of Slansky's tables, and of LiE.
#[test]
fn a_dimension_names_its_one_weight() {
    same(&of("E8"), "0,0,0,0,0,0,0,1", &["dim 248", "dim248", "dim=248", r"\dim(\mathbf{248})"]);
    for (group, dimension, labels) in [
        ("E8", "3875", "1,0,0,0,0,0,0,0"),
        ("E8", "6899079264", "0,0,0,1,0,0,0,0"),
        ("E7", "56", "0,0,0,0,0,0,1"),
        ("G2", "14", "0,1"),
        ("A2", "27", "2,2"),
        ("A1", "100", "99"),
        ("F4", "1", "0,0,0,0"),
    ] {
        same(&of(group), labels, &[&format!("dimension {dimension}")]);
    }
    same("verlinde|group A1|genus 0|level 4000000000|weights ?", "3000000000", &["dim 3000000001"]);
    let adjoint = read(&of("A64").replace('?', "adjoint"));
    assert_eq!(read(&of("A64").replace('?', "dim 65^2-1")), adjoint);
}

#[test]
fn a_zero_that_a_dual_would_mend_says_so() {
    let notes =
        |weights| answer(&format!("verlinde|group A2|genus 0|level 3|weights {weights}")).notes;
    assert!(notes("1,0 x2|weights 2,0")[0].contains("write dual(2,0), which is 0,2"));
    assert!(notes("1,0 x2|weights 1,1")[0].contains("write dual(1,0), which is 0,1"));
    assert!(!notes("1,0|weights 1,1")[0].contains("dual"));
}

#[test]
fn refusals() {
    let weights = [
        "A2|weights dim 15",
        "G2|weights dim 77",
        "A2|weights dim 7",
        "A2|weights dim",
        "A30|weights dim 1000000000000000000",
        "A2|weights partition 1,2",
        "A2|weights partition 1,1,1,1",
        "A2|weights partition 2,1^2",
        "B2|weights partition 2,1",
        r"A2|weights \bar{3}",
        r"A2|weights (\bar{1},2)",
        r"A2|weights \bar 1,2",
        r"A1|weights \bar{2}",
        r"A1|weights \mathbf{2}",
        "A2|weights dual w1+w2",
        "A2|weights dual(w1)-w2",
        "A2|weights dual(1),0",
        "A2|weights w1⊕w2",
        "A2|weights 3×w1",
        "A2|weights adjoint2",
        "A2|weights s[2,1]",
    ];
    insta::assert_snapshot!(report("verlinde|genus 0|level 9|group ?", &weights));
}
