//! The tour, walked key by key at 80×24.

use super::*;

/// Each step is what the tour says, the keys for that, and what the screen then shows.
fn walk(steps: &[(&str, &str, &[&str])]) {
    let tour =
        include_str!("../../../docs/tour.md").split_whitespace().collect::<Vec<_>>().join(" ");
    let (mut pty, _home) = opened();
    for (words, keys, texts) in steps {
        assert!(tour.contains(words), "the tour does not say {words:?}");
        pty.send(&keys.replace('↓', DOWN).replace('→', RIGHT).replace('⌦', DELETE));
        pty.frame(words, |screen| texts.iter().all(|text| screen.contains(text)));
    }
}

#[test]
fn the_papers_example_is_followed_and_changed() {
    let jump = "3/2 (a₁ − a₂)(a₁ + a₂ − 1)";
    walk(&[
        ("The volume is 35/1728", "", &["vol = 35/1728"]),
        ("Press Tab and `5`", "\t5", &["Basis 1 gives −7/384"]),
        ("−7/384 and 133/3456", "→", &["Basis 2 gives 133/3456"]),
        ("Press `6` for the walls", "6", &["Across a₂ − a₁ = 0"]),
        (jump, "\r", &["Jump from", jump]),
        ("Press `7` for all chambers", "7", &["2 chambers"]),
        ("`y` copies them", "y", &["Copy the piecewise formula"]),
        ("Press `4`, and move", "\x034→", &["(13/24, 17/48)"]),
        ("`f` turns a polynomial", "f", &["expanded form"]),
        ("`%` shows the value in prime factors", "ff%", &["5 · 13 / (2¹⁰ · 3³)"]),
        ("type `g2` and Enter", "%1g2\r", &["‹ G2 ›", "3/8,5/8"]),
        ("topes volume g2 --genus 3", "↓3\r↓⌦", &["$ topes volume g2 --genus 3"]),
        ("Press Tab", "\t", &["5 bases", "enter residue"]),
        ("`↓` and Enter for the residue", "↓\r", &["Basis 2 gives"]),
        ("`v` computes the answer again", "v", &["Checked: agrees exactly"]),
        ("`i` shows the roots", "i", &["Positive roots"]),
    ]);
}

#[test]
fn two_markings_are_typed_in_the_papers_coordinates() {
    walk(&[
        ("type `spin5`", "spin5", &["Changed to fit"]),
        ("*ambient* and type `1/2,1/5`", "↓↓↓1/2,1/5", &["ambient 1/2,1/5"]),
        ("42428/124054567875", "↓↓1/7,1/9", &["vol = 42428/124054567875"]),
    ]);
}

#[test]
fn a_letter_gives_a_formula_and_a_range_a_table() {
    walk(&[
        ("type `t,1/3`", "↓↓t,1/3", &["for 1/6 < t ≤ 1/3"]),
        ("`ctrl-y` copies it", "\x19", &["Copy the formula"]),
        ("`,` opens the options", "\x03,", &["Max time"]),
        ("A range such as `2..6`", "\x03⌦\x1b[A2..6\r", &["2 Table", "4 Plot", "19/41513472000"]),
    ]);
}

#[test]
fn each_mode_offers_what_the_tour_names() {
    walk(&[
        ("`→` on *Forms of*", "]→", &["‹ your own ›"]),
        ("for multiple zeta values", "]→", &["‹ multiple zeta ›"]),
        ("`+` to add a weight", "]+\r", &["Weight    0,0", "4 Convergence"]),
        ("for [whole products]", "\x1b[5~→", &["‹ whole product ›"]),
        ("to open a cell as a volume", "]\t\r", &["$ topes volume A2 --genus 2"]),
        ("`→` on *Find*", "]]]]]1", &["Find"]),
        ("Delete on *Class*", "↓↓↓↓⌦", &["$ topes intersect", "monomial"]),
        ("for relations", "\x1b[5~→", &["‹ relations ›"]),
        ("`ctrl-g` opens the examples", "\x07", &["Examples from the paper"]),
    ]);
}
