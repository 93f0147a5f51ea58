//! What a key does in the problem pane.

use super::*;
use crate::workbench::modes::tabs;

#[test]
fn letters_and_digits_type_on_every_row_and_esc_puts_all_back() {
    let mut bench = Bench::narrow();
    for _ in tabs() {
        for _ in 0..10 {
            let before = bench.app.desk.draft.clone();
            for key in ["m", "w", "U", "3", "["] {
                let desk = &bench.strike(key).app.desk;
                let is_heard = desk.dialog.is_some() || bench.screen().contains("put back");
                assert!(is_heard, "{key}:\n{}", bench.screen());
                let desk = &bench.miss("Export").strike("esc").app.desk;
                assert_eq!((&desk.draft, desk.viewing.focus), (&before, PaneId::Problem), "{key}");
                assert!(desk.dialog.is_none());
            }
            bench.strike("down");
        }
        bench.strike("]");
    }
    assert_eq!(bench.strike("q").app.desk.effects, [Effect::Quit]);
}

#[test]
fn what_is_typed_arrives_whole() {
    let mut bench = Bench::narrow();
    assert_eq!(bench.write("U(3)").app.desk.draft.group, "U(3)");
    let desk = &bench.press("esc down").enter("3").press("down").enter("1/5,1/4").app.desk;
    assert_eq!((&*desk.draft.genus, &*desk.draft.markings[0]), ("3", "1/5,1/4"));
    assert_eq!(bench.press("backspace 3 enter").app.desk.draft.markings, ["1/5,1/3"]);
    assert_eq!(bench.press("ctrl-h 7 enter").app.desk.draft.markings, ["1/5,1/7"]);
    let mut bench = Bench::on(draft("verlinde|group A2|genus 2|level 2|weights 0,0"));
    let row = bench.screen().lines().position(|line| line.contains("Weight")).unwrap();
    (5..row).for_each(|_| _ = bench.press("down"));
    assert_eq!(bench.press("down").enter("w1").app.desk.draft.weights, ["w1"]);
    let mut bench = Bench::on(draft("series|forms 1,0;0,1|exponents 2"));
    let desk = &bench.press("down").enter("m;n;m+n").app.desk;
    assert_eq!((desk.draft.kind, &*desk.draft.forms), (Kind::Series, "m;n;m+n"));
}

#[test]
fn titles_and_hints_are_the_same_on_every_row() {
    let mut bench = Bench::new();
    let frame = |bench: &mut Bench| {
        let screen = bench.press("down").screen();
        let is_frame = |line: &&str| line.contains(['╭', '╰']) || line.contains("quit");
        screen.lines().take(1).chain(screen.lines().filter(is_frame)).collect::<String>()
    };
    let first = frame(&mut bench).replace("▸G", " G");
    assert!(first.contains("╭ 3 Result") && first.contains("^g examples"), "{first}");
    let bare = |text: &str| text.replace('▸', " ");
    (0..7).for_each(|_| assert_eq!(bare(&frame(&mut bench)), bare(&first)));
}

#[test]
fn help_the_palette_tab_and_control_keys_work_during_an_edit() {
    let mut bench = Bench::narrow();
    bench.press("down 2 ?").see("Keys").press("esc").see("put back").press(":").see("Commands");
    bench.press("esc 3 ctrl-g").see("Examples").press("esc 1 tab");
    assert_eq!((&*bench.app.desk.draft.genus, bench.app.desk.viewing.focus), ("1", PaneId::Basis));
}

#[test]
fn behind_tmux_alt_is_esc_and_a_key() {
    let mut bench = Bench::narrow();
    assert_eq!(bench.press("alt-] alt-X").app.desk.draft.kind, Kind::Volume);
    bench.app.joins_esc = true;
    assert_eq!(bench.press("G alt-]").app.desk.draft.kind, Kind::Series);
    assert_eq!(bench.press("tab M").app.desk.draft.group, "SU(3)");
}

#[test]
fn the_papers_spin5_example_is_typed_as_it_is_printed() {
    let mut bench = Bench::narrow();
    bench.see("  coroot  1/4, 1/3").write("spin5").press("down down down").write("1/2,1/5");
    bench.press("down down").enter("1/7,1/9").see("2 ambient 1/7,1/9");
    let paper = "volume|group B2|genus 1|coords ambient|markings 1/2,1/5|markings 1/7,1/9";
    assert_eq!(bench.app.desk.problem, Problem::read(&draft(paper)));
    for sum in ["1/2 e1 + 1/5 e2", "e2/5+e1/2", "(5e1+2*e2)/10"] {
        let typed = Problem::read(&volume("B2", 1, &[sum, "e1/7 + 1/9 e2"])).unwrap();
        assert_eq!(typed.points(), bench.app.desk.problem.as_ref().unwrap().points(), "{sum}");
    }
    for (group, sum) in [("B2", "e3"), ("B2", "e1 e2"), ("B2", "e1, 1/5"), ("A2", "e1/3")] {
        assert!(Problem::read(&volume(group, 1, &[sum])).is_err(), "{sum}");
    }
}

#[test]
fn typing_in_other_coordinates_leaves_the_other_points_where_they_are() {
    let mut bench = Bench::on(volume("A2", 1, &["1/0", "1/4,1/3"]));
    bench.press("down down down down").enter("1/5,1/5");
    assert_eq!(bench.app.desk.draft.markings, ["1/5,1/5", "1/6,5/12"]);
    assert_eq!(bench.press("ctrl-t").app.desk.draft, volume("A2", 1, &["1/0", "1/4,1/3"]));
}

#[test]
fn the_options_are_in_one_dialog_and_one_that_is_set_has_a_row() {
    let mut bench = Bench::new();
    bench.miss("Digits").press(",").see("Max time").enter("digits").enter("0").see("Digits");
    assert!(bench.app.desk.dialog.is_some() && bench.app.desk.draft.digits.is_empty());
    bench.press("ctrl-u").enter("5").see("Digits    ‹ 5 ›").see("≈ 0.020255 ");
    bench.press(",").enter("method").enter("res").see("Method    ‹ residue ›");
}

#[test]
fn every_name_and_key_that_a_configuration_could_have_still_loads() {
    let keymap = |name: &str, key: &str| Keymap::new(&[(name.into(), vec![key.into()])].into());
    for name in ["pin", "compare", "restore", "title", "notes", "about", "cancel", "run", "remove"]
    {
        assert!(keymap(name, "f9").is_ok(), "{name}");
    }
    for (name, key) in [("table", "f5"), ("redo", "ctrl-r"), ("notes", "ctrl-n"), ("about", "I")] {
        assert!(keymap(name, key).is_ok(), "{name}");
    }
    assert!(keymap("table", "q").is_err());
    assert!(TABLE.iter().all(|own| keymap(own.name, "alt-f9").is_ok()));
}

#[test]
fn alt_moves_by_words() {
    let mut bench = Bench::narrow();
    let desk = &bench.press("down down enter end alt-b delete 5 home alt-f alt-b").app.desk;
    assert_eq!(desk.draft.markings, ["1/4, 1/5"]);
    assert_eq!(bench.press("alt-f delete").app.desk.draft.markings, ["1/, 1/5"]);
}

#[test]
fn a_group_is_picked_from_a_list() {
    let mut bench = Bench::narrow();
    bench.press("space").see("SU(3) = A2").see("rank 2, dimension   8").see("dimension  14");
    assert_eq!(bench.enter("b2").app.desk.draft.group, "Spin(5)");
    assert!(bench.app.desk.fault.is_none());
}
