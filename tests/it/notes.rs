//! Notes that keep a right number from being misread.

use crate::cli::{json, topes};

fn notes(line: &str) -> String {
    json(&line.split(' ').collect::<Vec<_>>())["notes"].to_string()
}

#[test]
fn sp2_names_the_other_reading() {
    assert!(notes("volume Sp(2) --genus 2").contains("For C2, write Sp(4)"));
}

#[test]
fn a_leading_coefficient_names_its_power() {
    assert!(notes("verlinde A1 --genus 2 --level 2 --polynomial").contains("level to the power 3"));
    assert!(notes("verlinde A1 --genus 1 --level 4 --weight 2 --polynomial").contains("(4k)^1"));
}

#[test]
fn the_polynomial_of_a_folded_marking_names_its_coordinates() {
    assert!(notes("volume A2 --genus 1 --marking 5/4,1/3 --polynomial").contains("as typed"));
}

#[test]
fn a_volume_that_is_no_sum_of_residues_says_so() {
    let line = "volume A2 --genus 0 --coords alcove --marking 0,2/5 --marking 1/5,0 \
                --marking 0,2/5 --marking 1/5,0 --marking 2/5,0";
    assert!(notes(line).contains("not from residues"));
    let refusal = topes().args(line.split(' ')).arg("--contributions").output().unwrap();
    assert_eq!(refusal.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("reducible"));
}
