//! Letters: their rows, the key that makes them, and the panes that follow them.

use super::*;
use crate::problem::Field;

#[test]
fn a_letter_has_a_row_that_the_arrows_move() {
    let mut bench = Bench::on(draft("volume|group SU(2)|genus 0|markings t x5"));
    bench.see("5/2 t²").see("0 < t ≤ 1/5").press("ctrl-y").see("Copy the formula").press("esc");
    assert!(bench.screen().lines().nth(2).unwrap().contains("││ vol = "));
    bench.miss("adds").see("^y copy").press("down down down enter").see("Add x4 to repeat it");
    bench.press("esc down down right").see("t =").see("‹ 1/3 ›").see("1/18");
    assert_eq!(bench.press("right").app.desk.draft.r#where, "t=3/8");
    bench.enter("1/10").see("1/40").press("f6").see("1 − 5t > 0");
    assert_eq!(bench.press("enter").app.desk.draft.r#where, "t=1/4");
    bench.press("f7").see("here");
    assert!(bench.copy("sympy").contains("Piecewise("));
    let before = bench.app.desk.draft.r#where.clone();
    assert_ne!(bench.press("f4 left").app.desk.draft.r#where, before);
}

#[test]
fn a_key_gives_an_entry_letters_on_its_face() {
    for (line, field, text, values) in [
        ("volume|group A2|genus 1|markings 1/4,1/3", Field::Markings, "a, b", "a=1/4,b=1/3"),
        ("volume|group A3|genus 0|markings w1/3 x9", Field::Markings, "t*w1 x9", "t=1/3"),
        ("volume|group G2|genus 2|markings w1/4+3w2/4", Field::Markings, "(-t+1)*w1+t*w2", "t=3/4"),
        ("series|forms 1,0;0,1|at 7/5,0", Field::At, "a, b", "a=7/5,b=0"),
        ("verlinde|group A2|genus 1|level 9|weights 0,3", Field::Weights, "0, n", "n=3"),
        ("verlinde|group A1|genus 2|level 4", Field::Level, "k", "k=4"),
    ] {
        let found = draft(line).with_letters(field, 0).unwrap();
        assert_eq!((&*found.get(field).texts()[0], &*found.r#where), (text, values));
    }
    assert!(draft("volume|group A2|genus 2|markings w1").with_letters(Field::Markings, 0).is_err());
    let mut bench = Bench::on(draft("volume|group SU(3)|genus 1|markings 1/4,1/3"));
    bench.press("down down down =").see("35/1728").see("‹ 1/3 ›").see("(2a − b)");
    assert!(bench.press("up up up up").enter("t, 1/3").app.desk.draft.r#where.starts_with("t="));
    assert_eq!(bench.enter("1/4, 1/3").app.desk.draft.r#where, "");
}
