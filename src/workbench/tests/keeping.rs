//! Nothing of the user's is changed or lost unasked.

use super::*;

const SPIN5: &str = "volume|group Spin(5)|genus 1|coords ambient|markings 1/2,1/5|markings 1/7,1/9";

#[test]
fn each_mode_and_each_of_its_forms_keeps_its_problem() {
    let mut bench = Bench::sized(draft(SPIN5), 66, 14);
    assert_eq!(bench.strike("f2 M m").app.desk.draft, draft(SPIN5));
    let series = bench.strike("m 1 down right up right down").enter("m;n").app.desk.draft.clone();
    assert_eq!(bench.strike("up left").app.desk.draft.group, "Spin(5)");
    assert_eq!(bench.strike("right ] f3 M").app.desk.draft, series);
    assert_eq!(bench.strike("M").app.desk.draft, draft(SPIN5));
}

#[test]
fn each_group_keeps_its_markings() {
    let mut bench = Bench::sized(draft(SPIN5), 66, 14);
    bench.strike("right right right").see("Changed to fit: markings").strike("left left left");
    assert_eq!(bench.app.desk.draft, draft(SPIN5));
    let own = bench.enter("A1").press("down down").enter("1/9").app.desk.draft.markings.clone();
    assert_eq!(bench.press("pageup").enter("b2").app.desk.draft.markings, draft(SPIN5).markings);
    assert_eq!(bench.enter("SU(2)").app.desk.draft.markings, own);
}

#[test]
fn esc_takes_back_a_marking_that_was_just_added() {
    let mut bench = Bench::narrow();
    let before = bench.app.desk.draft.clone();
    assert_eq!(bench.press("+").app.desk.draft.markings.len(), 2);
    assert_eq!(bench.press("esc").app.desk.draft, before);
    assert_eq!(bench.press("+ enter ctrl-t").app.desk.draft, before);
}

#[test]
fn the_history_lacks_what_was_only_passed_through() {
    let mut bench = Bench::narrow();
    bench.strike("right right right down right right ] ] f3 M M ctrl-n");
    let listed: Vec<_> = bench.session().problems.iter().map(Draft::summary).collect();
    assert!(listed[0].starts_with("volume G2, genus 3") && listed.len() <= 2, "{listed:?}");
}

#[test]
fn the_history_gives_no_single_value_for_a_table() {
    let mut bench = Bench::on(draft("volume|group A1|genus 2..3"));
    assert_eq!(bench.see("1/180").app.desk.history.entries[0].decimal, None);
}

#[test]
fn pins_comparison_title_and_notes_are_in_the_historys_view() {
    let mut bench = Bench::new();
    bench.press("f3 p T").miss("pinned").miss("Title").press("H p T").enter("Mine");
    bench.see("│ Mine").press("N").enter("A note").see("│ A note").press("esc 1 down right ctrl-n");
    bench.see("● volume SU(3), genus 1").press("up =").see("genus: 1 → 2");
}

#[test]
fn a_problem_that_is_left_keeps_its_value_in_the_history() {
    let mut bench = Bench::on(draft("volume|group A2|genus 2"));
    bench.see("1/20160").app.desk.history.entries.clear();
    let left = &bench.strike("]").app.desk.history.entries[0];
    assert!(left.decimal.as_ref().is_some_and(|x| x.starts_with("4.9603")), "{left:?}");
}
