//! Snapshots of each pane and dialog. The picture has tests of its own, and is kept out of these.

use insta::assert_snapshot;

use super::*;

/// The pane in focus, alone.
fn zoomed(bench: &mut Bench, height: u16) -> String {
    let screen = bench.resize(72, height).press(":").enter("zoom").screen();
    bench.press("esc");
    screen
}

#[test]
fn whole_screens() {
    let mut bench = Bench::new();
    assert_snapshot!("volume", bench.press("f2").screen());
    assert_snapshot!("series", bench.press("m").screen());
    assert_snapshot!("zeta", bench.press("m").resize(130, 32).settle().screen());
    assert_snapshot!("mzv", bench.resize(80, 18).press("1 right").screen());
    let mut table = Bench::on(draft("table|groups A2|groups G2|genus 2..4"));
    assert_snapshot!("table", table.press("f2 j").screen());
}

#[test]
fn each_pane() {
    let mut bench = Bench::on(volume("G2", 2, &["1/5, 1/3"]));
    assert_snapshot!("problem", zoomed(&mut bench, 25));
    assert_snapshot!("basis", zoomed(bench.press("f2 s"), 11));
    assert_snapshot!("residue", zoomed(bench.press("j enter"), 26));
    let mut bench = Bench::new();
    let forms = ["f3", "f", "d", "d m f"].map(|keys| zoomed(bench.press(keys), 12));
    assert_snapshot!("result", forms.concat());
    assert_snapshot!("verlinde", Bench::narrow().press(":").enter("verlinde").press("f3").screen());
}

#[test]
fn a_wrong_field_says_why_as_one_types() {
    let mut bench = Bench::new();
    assert_snapshot!("fault", bench.press("down down enter 1 / 0").screen());
    bench.press("esc").see("35/1728").miss("old");
}

#[test]
fn dialogs() {
    let mut bench = Bench::new();
    bench.press("f2");
    assert_snapshot!("help", bench.press("?").screen());
    assert_snapshot!("palette", bench.press("esc : s a v").screen());
    assert_snapshot!("history", bench.press("esc H p esc 1 down right f2 H").screen());
    assert_snapshot!("comparison", bench.press("up =").screen());
}

#[test]
fn ascii_mode_draws_nothing_else() {
    let mut bench = Bench::with(Config { ascii: true, ..Config::default() }, None);
    assert_snapshot!("ascii", bench.press("f2").screen());
    for key in "4 5 z z ? esc i esc e enter m f f m m 3".split(' ') {
        let screen = bench.resize(150, 45).press(key).screen();
        assert!(screen.is_ascii() && !screen.contains("\\u{"), "{screen}");
    }
}
