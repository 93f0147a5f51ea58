//! The bases, their residues, the walls and the chambers.

use insta::assert_snapshot;

use super::*;

/// The pane with this key alone, on a screen of this height.
fn alone(line: &str, key: &str, height: u16) -> Bench {
    let mut bench = Bench::sized(draft(line), 68, height);
    bench.press(key);
    bench
}

const SU3: &str = "volume|group SU(3)|genus 1|markings 1/4,1/3";
const TWO: &str = "volume|group B2|genus 1|coords ambient|markings 1/2,1/5|markings 1/7,1/9";

#[test]
fn a_basis_has_its_value_beside_its_bar() {
    Bench::new().see("−7/384").see("133/3456");
    alone(SU3, "f2", 10).see("[e₁−e₂, e₂−e₃]").see("−7/384").press("d").see("≈−0.0182");
    let mut g2 = alone("volume|group G2|genus 2", "f2", 10);
    g2.see("[α₁, α₂]").press("/").enter("α1+α2").see("[α₁, α₁+α₂]").miss("[α₁, α₂]");
}

#[test]
fn a_residue_shows_its_work_and_its_polynomial() {
    let mut bench = alone(SU3, "f5", 36);
    assert_snapshot!("su3", bench.screen());
    bench.press("f f").see("fractional part").see("{a₁}").press("l").see("133/3456");
    let b3 = "series|group B3|coords ambient|exponents 1|at 3/7,2/11,1/13";
    assert_snapshot!("b3", alone(b3, "f5", 50).screen());
    let mut two = alone(TWO, "f5", 30);
    assert_snapshot!("signed_points", two.screen());
    let mut boundary = alone("volume|group A2|genus 1|markings 1/4,1/2", "f5", 50);
    boundary.see("coefficient of ε").see("does not give the value");
    two.miss("7. This").press("G").see("b₂");
}

#[test]
fn a_residue_is_copied_as_it_is_shown_and_for_other_systems() {
    let mut bench = alone(SU3, "f5", 12);
    let text = bench.copy("text");
    assert!(text.contains("1/576") && text.contains("7. This basis's polynomial"), "{text}");
    let json: serde_json::Value = serde_json::from_str(&bench.copy("json")).unwrap();
    assert_eq!([&json["value"], &json["expansion"][1]["product"]], ["-7/384", "-1/128"]);
}

#[test]
fn a_long_residue_waits_to_be_asked() {
    alone("series|group E7|exponents 3", "f5", 12).see("This residue would take");
}

#[test]
fn enter_crosses_a_wall_and_shows_the_jump() {
    let mut bench = alone(SU3, "f6", 12);
    assert_snapshot!("walls", bench.screen() + &bench.press("enter").screen());
    assert!(bench.copy("pari").contains("jump = "));
    bench.press("j enter").see("Choose another").press("u");
    assert_eq!(bench.app.desk.draft.markings, ["1/4,1/3"]);
    let mut a3 = alone("series|group A3|at 1/7,2/11,3/13", "f6", 20);
    a3.see("Across").press("enter").see("Crossed");
}

#[test]
fn another_marking_moves_and_all_keep_their_places() {
    let mut bench = alone(TWO, "f6", 20);
    bench.see("marking 1 moves").press("*").see("marking 2 moves").see("b₁").press("enter");
    let crossed = bench.app.desk.draft.markings.clone();
    assert!(crossed[0] == "1/2,1/5" && crossed[1] != "1/7,1/9", "{crossed:?}");
    let a1 = "volume|group A1|genus 1|markings 1/4|markings 1/8";
    let mut bench = alone(a1, "f4", 20);
    bench.press("*").see("volume as marking 2 moves").press("right");
    let moved = &bench.app.desk.draft.markings;
    assert!(moved[0] == "1/4" && moved[1] != "1/8", "{moved:?}");
}

#[test]
fn all_chambers_are_listed_and_copied_as_one_formula() {
    let mut bench = alone(SU3, "f7", 12);
    assert_snapshot!("chambers", bench.screen());
    let formats = ["LaTeX with", "SymPy", "Sage", "Mathematica", "Maple", "PARI", "JSON"];
    let copies = formats.map(|format| bench.copy(format));
    assert_snapshot!("piecewise", copies.join("\n"));
    bench.press("y").see("Copy the piecewise formula as").press("esc");
    let bare = bench.copy("latex");
    assert!(bare.contains(r"\begin{cases}") && !bare.contains("genus"), "{bare}");
    bench.press("j enter 3").see("(a₁ − 2a₂)");
    alone("series|group A3", "f7", 12).see("no such pane");
}
