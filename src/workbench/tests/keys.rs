//! Keys, fields and the mouse.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, MouseButton};

use super::*;

#[test]
fn every_key_of_the_table_reads_and_prints_as_it_is_written() {
    for name in TABLE.iter().flat_map(|entry| entry.keys) {
        assert_eq!(Key::read(name).map(|key| key.to_string()).as_deref(), Some(*name));
    }
    assert_eq!(Key::read("Ctrl+S"), Key::read("ctrl-s"));
    assert_eq!(Key::read("shift-g"), Key::read("G"));
    assert_eq!([Key::read("ctrl-"), Key::read("f25"), Key::read("")], [None; 3]);
}

#[test]
fn a_name_never_binds_another_key() {
    let bind = |name: &str| Keymap::new(&[("quit".into(), vec![name.into()])].into()).err();
    for name in ["ctrl-alt-a", "alt-ctrl-[", "ctrl-shift-a", "shift-7", "shift-space", "shift-é"] {
        assert!(bind(name).unwrap().contains("terminals cannot send"), "{name}");
    }
    for name in ["alt-a", "alt-A", "ctrl-alt-f11", "ctrl-alt-shift-up"] {
        assert_eq!((bind(name), Key::read(name).unwrap().to_string()), (None, name.into()));
    }
}

#[test]
fn a_rebound_key_works_and_the_hints_follow() {
    let keys = [("help".into(), vec!["f2".into()]), ("gallery".into(), Vec::new())].into();
    let mut bench = Bench::with(Config { keys, ..Config::default() }, None);
    bench.settle().see("f2 help").miss("examples");
    bench.press("tab ? e").miss("Keys").press("f2").see(":gallery");
}

#[test]
fn a_release_is_no_key_and_alt_gr_types_brackets() {
    let mut bench = Bench::new();
    bench.press("down");
    for kind in [KeyEventKind::Press, KeyEventKind::Release] {
        bench.app.handle(Event::Key(KeyEvent { kind, ..KeyCode::Right.into() }));
    }
    assert_eq!(bench.app.desk.draft.genus, "2");
    bench.press("down enter");
    for c in "[1/5,1/4]".chars() {
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        let modifiers = if "[]".contains(c) { alt_gr } else { KeyModifiers::NONE };
        bench.app.handle(Event::Key(KeyEvent::new(KeyCode::Char(c), modifiers)));
    }
    assert_eq!(bench.app.desk.draft.markings, ["[1/5,1/4]"]);
    assert!(bench.app.desk.fault.is_none());
}

#[test]
fn no_change_of_group_leaves_a_problem_that_cannot_be_read() {
    let mut bench = Bench::narrow();
    for mode in ["volume", "series", "zeta", "verlinde"] {
        bench.press(":").enter(mode).press(if mode == "verlinde" { "+ enter" } else { "esc" });
        bench.press(if mode == "series" || mode == "zeta" { "pageup down" } else { "pageup" });
        let first = bench.app.desk.problem.clone().unwrap().question.group().cloned();
        for _ in 0..32 {
            assert!(bench.strike("right").app.desk.fault.is_none(), "{}", bench.screen());
        }
        assert_eq!(bench.app.desk.problem.clone().unwrap().question.group().cloned(), first);
    }
}

#[test]
fn a_group_is_typed_at_once_and_escape_puts_everything_back() {
    let mut bench = Bench::new();
    let before = bench.app.desk.draft.clone();
    bench.press("S U ( 4 )").see("Changed to fit: markings").see("vol = ").press("esc");
    assert_eq!(bench.app.desk.draft, before);
    bench.enter("G2").see("G2").press("ctrl-t");
    assert_eq!(bench.app.desk.draft, before);
    assert_eq!(bench.press("tab U").app.desk.draft.group, "G2");
}

#[test]
fn other_coordinates_keep_the_point() {
    let mut bench = Bench::new();
    // α₁ = 2/4 − 1/3 and α₂ = 2/3 − 1/4.
    bench.see("alcove  1/6").press(",").enter("coords").enter("alcove").see("35/1728");
    assert_eq!(bench.app.desk.draft.markings[0].replace(' ', ""), "1/6,5/12");
    let mut bench = Bench::with(Config { coords: "ambient".into(), ..Config::default() }, None);
    let desk = &bench.settle().see("35/1728").app.desk;
    assert_eq!(desk.draft.markings[0].replace(' ', ""), "1/4,1/12,-1/3");
}

#[test]
fn a_point_says_where_it_is_unless_that_is_as_expected() {
    Bench::new().miss("alcove │").miss("wall");
    let places = [
        ("1/3, 1/3", "  on a wall"),
        ("1/3, 1/6", "on the alcove's boundary"),
        ("1/9, 1/2", "outside the alcove"),
    ];
    for (point, place) in places {
        Bench::on(volume("A2", 2, &[point])).see(place);
    }
}

#[test]
fn choosing_the_marking_that_moves_keeps_their_order() {
    let mut bench = Bench::on(volume("A1", 1, &["1/5", "1/7"]));
    let desk = &mut bench.press("down down down down down *").app.desk;
    assert_eq!(desk.draft.markings, ["1/5", "1/7"]);
    desk.move_point(Some("1/9".into()));
    assert_eq!(desk.draft.markings, ["1/5", "1/9"]);
    assert_eq!(bench.press("1 delete").app.desk.viewing.moving, 0);
}

#[test]
fn a_run_of_moves_is_undone_at_once() {
    let mut bench = Bench::new();
    let before = bench.app.desk.draft.clone();
    assert_ne!(bench.press("f4 up up left").app.desk.draft, before);
    assert_eq!(bench.press("u").app.desk.draft, before);
}

#[test]
fn the_mouse_chooses_rows_and_moves_the_point() {
    let mut bench = Bench::new();
    let mut click = |kind, column, row| {
        bench.screen();
        bench.app.handle(mouse(kind, column, row));
        let Session { view, problems, current, .. } = bench.settle().session();
        (bench.app.desk.viewing.focus, view.basis, problems[current].clone())
    };
    let down = MouseEventKind::Down(MouseButton::Left);
    let (focus, _, moved) = click(down, 58, 16);
    assert_eq!(focus, PaneId::Picture);
    assert_ne!(moved.markings, ["1/4, 1/3"]);
    assert_eq!(click(MouseEventKind::ScrollDown, 10, 19).1, 1);
    assert_eq!(click(down, 10, 20).0, PaneId::Basis);
}
