//! The spellings of other books and programs: what is taken, what is noted and what is refused.

use super::checks::{changed, run};
use super::faults::report;
use super::spellings::same;
use super::*;
use crate::exact::{Affine, Polynomial};
use crate::problem::Value;

#[test]
fn a_lie_algebra_or_a_level_means_the_simply_connected_group() {
    let algebras =
        [r"\mathfrak{so}(5)", "𝔰𝔬(5)", r"$\mathfrak{so}_5$", r"\mathfrak{o}(5)", "so(5)_3"];
    same("zeta|exponents 2|group ?", "B2", &algebras);
    same("zeta|exponents 2|group ?", "SO(5)", &["so(5)", "so5", r"\mathrm{SO}(5)"]);
    same("zeta|exponents 2|group ?", "SU(2)xSO(3)", &[r"\mathfrak{su}(2) x SO(3)"]);
    for (group, level, names) in [
        ("A2", 2, &["SU(3)_2", "su(3)₂", "A2_{2}", r"\widehat{\mathfrak{su}}(3)_2"][..]),
        ("B3", 2, &["so(7)₂", "SO(7)_2", "so7_2|level 2"]),
        ("G2", 11, &["(G2)_11", "(G_2)_{11}", "G₂_11"]),
        ("A1xA1", 3, &["SU(2)_3 x SU(2)_3", "(A1xA1)_3", "SU(2)_3^2"]),
    ] {
        let plain = read(&format!("verlinde|genus 1|group {group}|level {level}"));
        names
            .iter()
            .for_each(|name| assert_eq!(read(&format!("verlinde|genus 1|group {name}")), plain));
    }
}

#[test]
fn weights_by_name_and_as_sums() {
    let of = |group: &str| format!("verlinde|group {group}|genus 0|level 9|weights ?");
    same(&of("A1"), "3", &["spin 3/2", "Spin-3/2", "j=3/2", "spin 1.5", "3*e1", "3Lambda[1]"]);
    same(
        &of("A2"),
        "1,1",
        &["adjoint", "2e1+e2", "e1-e3", "a1+a2", "Λ₁+Λ₂", r"\Lambda_1+\Lambda_2"],
    );
    same(&of("B3"), "0,1,0", &["e1+e2", "adj", "Lambda[2]", "omega2"]);
    same(&of("B3"), "0,0,1", &["(e1+e2+e3)/2"]);
    same(&of("C2"), "2,0", &["2e1", "adjoint", "2*Lambda[1]"]);
    same(&of("E8"), "0,0,0,0,0,0,0,1", &["adjoint", "e7+e8"]);
}

#[test]
fn one_entry_may_hold_several_markings_or_weights() {
    let lists = |line: &str| {
        let draft = read(line).draft();
        [draft.markings, draft.weights].concat().join(" ")
    };
    let weights = |text| lists(&format!("verlinde|group A2|genus 0|level 2|weights {text}"));
    for text in
        ["(1,0) x3", "1,0x3", "w1 × 3", r"[1,0]\times3", "[[1,0],[1,0],[1,0]]", "{{1,0} x2, {1,0}}"]
    {
        assert_eq!(weights(text), "1,0 1,0 1,0", "{text}");
    }
    assert_eq!(weights("[(1,0), (0,1)] x2"), "1,0 0,1 1,0 0,1");
    assert_eq!(weights("[[1],[0]]"), "1,0");
    assert_eq!(
        lists("volume|group A1|genus 0|markings 1/2^3 X2|markings [[1/5],[1/7]]"),
        "1/8 1/8 1/5 1/7"
    );
}

#[test]
fn forms_with_variables() {
    let forms = "series|exponents 2|forms ?";
    same(
        forms,
        "1,0;0,1;1,2",
        &["m;n;m+2n", "[y, x, 2*x + y]", "z1;z2;z1+2z2", "e2\ne1\n2e1+e2", "s;t;s+2t"],
    );
    same(forms, "0,1;1/2,-1", &["z2; z1/2-z2"]);
}

#[test]
fn arguments_of_multiple_zeta_values() {
    same(
        "mzv|arguments ?",
        "3,1,3,1",
        &["3 1 3 1", "[3,1,3,1]", "ζ(3, 1, 3, 1)", r"\zeta(\{3,1\}^2)", "3,{1,3}^1,1"],
    );
    assert_eq!(read("mzv|arguments {2}^3"), read("mzv|depth 3|exponent 2"));
}

#[test]
fn what_may_have_been_meant_otherwise_gets_a_note() {
    let notes = |line| answer(line).notes().join(" ");
    assert!(notes("zeta|group so(5)|exponents 2").contains("write Spin(5)"));
    assert!(notes("verlinde|group Spin(3)|genus 1|level 1").contains("SU(2) at level 2k"));
    assert!(notes("volume|group SU(2)_4|genus 2").contains("level 4"));
    assert!(notes("series|forms n;m;m+n|exponents 2").contains("are n, m, in this order"));
    assert!(
        notes("verlinde|group B2|genus 1|level 2|coords ambient|weights (1,0) x2")
            .contains("Dynkin labels")
    );
    for quiet in [
        "zeta|group SO(5)|exponents 2",
        "verlinde|group B2|genus 1|level 2|coords ambient|weights e1",
    ] {
        assert_eq!(notes(quiet), "");
    }
}

#[test]
fn refusals() {
    let weights = [
        "A2|weights 1,0^6",
        "A1|weights (1)^6",
        "A1|weights [1]*6",
        "A2|weights w1²",
        "A2|weights (2,1,0)",
        "A2|weights 8",
        "A2|weights 6",
        "E8|weights 3875",
        "A1|weights 1/2",
        "B3|weights 1/2,1/2,1/2",
        "A1|weights 2e1",
        "A1|weights spin 1/3",
        "A2|weights spin 1",
        "A2|weights e2",
        "A2|weights octet",
        "A1xA1|weights adjoint",
        "A2|weights [[1,0],[1,-1]]",
        "A2|weights 1,0 x0",
        "A2|weights 1,0 x600|weights 0,1 x600",
        "SU(3)_2",
        "SU(2)_4xSU(3)",
        "SU(2)_4xSU(3)_2",
    ];
    let others = [
        "verlinde|group A1|genus 1|level inf",
        "volume|group A1|genus 0|markings (1/4)^6",
        "series|forms m;n;m+1",
        "series|forms m;n;mn",
        "series|forms z1;m",
        "mzv",
        "mzv|arguments 1,2",
        "mzv|arguments 2,0",
        "mzv|arguments 2^5",
        "mzv|arguments {{2}^1000}^1000",
        "mzv|arguments 3|depth 2",
    ];
    insta::assert_snapshot!(
        report("verlinde|genus 0|level 4|group ?", &weights) + &report("?", &others)
    );
}

fn shown(line: &str, label: &str) -> Value {
    answer(line).parts.into_iter().find(|part| part.label == label).unwrap().value
}

#[test]
fn a_zeta_value_shows_its_sum() {
    let sum = |line| shown(line, "sum");
    assert_eq!(
        sum("zeta|group C2|exponents 2,4,2,4"),
        "Σ 1/(m² n⁴ (m+2n)² (m+n)⁴) over m, n ≥ 1".into()
    );
    assert_eq!(sum("zeta|group A2|exponents -1,0,5"), "Σ m/(m+n)⁵ over m, n ≥ 1".into());
    assert!(format!("{:?}", sum("zeta|group C6|exponents long=2,short=0")).contains("(m1+…+m6)²)"));
    assert_eq!(sum("mzv|arguments 12,1"), "Σ 1/(n1¹² n2) over n1 > n2 ≥ 1".into());
}

/// SU(2) in genus 2 has C(ℓ + 3, 3) blocks.
#[test]
fn without_weights_people_get_the_polynomial_in_the_level_and_programs_in_k() {
    let line = "verlinde|group A1|genus 2|level 4|polynomial";
    assert_eq!(shown(line, "polynomial").formula().unwrap().at(&[5.into()]), 56.into());
    assert_eq!(answer(line).polynomial().unwrap().at(&[2.into()]), 165.into());
}

#[test]
fn a_quasi_polynomial_is_checked_on_every_branch() {
    let answer = answer("verlinde|group B2|genus 2|level 1|weights 0,1|polynomial|check");
    assert!(answer.check().unwrap().route.starts_with("the quasi-polynomial"));
    // This changes the even k alone, and so not the value.
    let mut formula = answer.polynomial().unwrap().clone();
    let count = formula.polynomial.variables();
    formula.fractional_parts.push(Affine::of("1/2,1/2"));
    let widened = formula.polynomial.embed(count + 1, &Vec::from_iter(0..count));
    formula.polynomial = &widened + &Polynomial::variable(count + 1, count);
    assert!(run(&changed(&answer, "polynomial", |own| *own = formula.into())).is_err());
}
