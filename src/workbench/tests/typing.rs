//! What a key does on a field.

use super::*;
use crate::workbench::action::PaneId;

#[test]
fn a_key_that_can_begin_the_value_types() {
    let mut bench = Bench::narrow();
    for group in ["e6", "d4", "c3", "f4", "g2", "psu(3)", "b2", "su(3)"] {
        let keys: Vec<_> = group.chars().map(String::from).collect();
        assert_eq!(bench.strike(&keys.join(" ")).app.desk.draft.group, group);
        bench.strike("esc");
    }
    let desk = &bench.press("j").enter("3").press("j").enter("1/5,1/4").app.desk;
    assert_eq!((&*desk.draft.genus, &*desk.draft.markings[0]), ("3", "1/5,1/4"));
    assert_eq!(bench.press("backspace 3 enter").app.desk.draft.markings, ["1/5,1/3"]);
    let mut bench = Bench::on(draft("zeta|group B2|exponents 2"));
    assert_eq!(
        bench.press("j j").enter("long=4,short=2").app.desk.draft.exponents,
        "long=4,short=2"
    );
}

#[test]
fn titles_and_hints_name_keys_that_do_not_type() {
    let mut bench = Bench::new();
    bench.resize(100, 24).see("╭ 3 Result").see("^g examples").press("j");
    bench.see("╭ f3 Result").see(" e examples");
    assert_eq!(bench.press("2 f3").app.desk.viewing.focus, PaneId::Result);
    assert_eq!(bench.see("╭ 2 Diag").app.desk.draft.genus, "2");
}

#[test]
fn a_key_that_a_configuration_uses_is_not_taken_from_it_by_a_later_default() {
    let config = |key: &str| Config {
        keys: [("table".into(), vec![key.into()])].into(),
        ..Config::default()
    };
    let keymap = |key| crate::workbench::keymap::Keymap::new(&config(key).keys);
    assert!(keymap("f5").is_ok() && keymap("q").is_err());
}

#[test]
fn alt_moves_by_words() {
    let mut bench = Bench::narrow();
    let desk = &bench.press("j j enter end alt-b delete 5 home alt-f alt-b").app.desk;
    assert_eq!(desk.draft.markings, ["1/4, 1/5"]);
    assert_eq!(bench.press("alt-f delete").app.desk.draft.markings, ["1/, 1/5"]);
}

#[test]
fn a_group_is_picked_from_a_list() {
    let mut bench = Bench::narrow();
    bench.press("space").see("SU(3) = A2").see("rank 2, dimension   8").see("dimension  14");
    assert_eq!(bench.enter("b2").app.desk.draft.group, "Spin(5)");
    assert!(bench.app.desk.problem.is_ok());
}

#[test]
fn each_example_of_a_field_begins_with_a_character_that_types() {
    let examples =
        crate::kinds::SPECS.iter().flat_map(|spec| spec.variants).flat_map(|v| v.example);
    for (field, text) in examples {
        let first = text.chars().next().unwrap();
        assert!(!first.is_alphabetic() || field.initials().contains(first), "{field:?} {text}");
    }
}
