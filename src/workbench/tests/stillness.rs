//! A still screen, with the answer first.

use ratatui::style::Color;

use super::*;

fn places(bench: &Bench) -> [Option<ratatui::layout::Rect>; 4] {
    [PaneId::Problem, PaneId::Basis, PaneId::Result, PaneId::Picture].map(|id| bench.app.room(id))
}

#[test]
fn a_half_typed_entry_leaves_the_last_answer_marked_as_old_and_one_error() {
    let mut bench = Bench::new();
    let screen = bench.press("down down 1 /").see("Result, old").see("vol = 35/1728").screen();
    let fault = bench.app.desk.fault.as_ref().unwrap().to_string();
    assert_eq!(screen.matches(&fault[..16]).count(), 1, "{screen}");
    bench.see("133/3456").press("ctrl-y").see("mend it first").press("ctrl-t").miss("old");
}

#[test]
fn an_old_picture_is_grey() {
    let mut bench = Bench::new();
    let is_grey = |bench: &mut Bench| {
        let cells = &bench.see("▀").terminal.backend().buffer().content;
        cells.iter().filter(|cell| cell.symbol() == "▀").all(|cell| match cell.fg {
            Color::Rgb(r, g, b) => [r, g, b].iter().all(|x| (90..160).contains(x)),
            other => matches!(other, Color::Indexed(232..)),
        })
    };
    assert_eq!(["down down 1", "esc"].map(|keys| is_grey(bench.press(keys))), [true, false]);
}

#[test]
fn no_border_moves_as_notes_and_answers_come_and_go() {
    for (width, height) in [(80, 24), (157, 45)] {
        let mut bench = Bench::new();
        let first = places(bench.resize(width, height).settle());
        for key in "down right down 1 / 3 , 1 / 3 enter + esc f3 f f4 left 1 9 esc".split(' ') {
            assert_eq!(places(bench.press(key)), first, "{key}");
        }
    }
}

#[test]
fn the_picture_is_below_the_result_at_every_width() {
    let mut bench = Bench::new();
    for (width, height) in [(70, 18), (80, 24), (100, 30), (140, 24), (157, 45), (250, 70)] {
        let [.., result, picture] = places(bench.resize(width, height)).map(Option::unwrap);
        assert!(picture.x == result.x && picture.y > result.y, "{width}");
    }
}

#[test]
fn the_pane_beside_the_picture_stays_when_the_picture_gets_the_focus() {
    let mut bench = Bench::new();
    assert!(bench.resize(170, 40).press("f6 4 1").app.room(PaneId::Walls).is_some());
}

#[test]
fn zooming_keeps_the_place_and_loses_no_key() {
    let mut bench = Bench::on(draft("series|group A2|exponents 14|at 1/4,1/3"));
    let top = |bench: &mut Bench| {
        let (room, screen) = (bench.app.room(PaneId::Result).unwrap(), bench.screen());
        let row = |y: usize| {
            let line = screen.lines().nth(usize::from(room.y) + y).unwrap().chars();
            line.skip(room.x.into()).take(room.width.into()).filter(char::is_ascii_digit)
        };
        (0..3).flat_map(row).collect::<String>()
    };
    let digits = top(bench.press("f3 f").strike(&["pagedown"; 20].join(" ")).settle());
    assert!(top(bench.press("z")).contains(&digits[..12]), "{digits}\n{}", bench.screen());
    let screen = bench.press("z g").strike("z G").settle().screen();
    let (last, all) = screen.rsplit_once(" to ").unwrap().1.split_once(" of ").unwrap();
    assert!(all.starts_with(&format!("{last};")), "{screen}");
}

#[test]
fn the_value_comes_first_and_a_missing_picture_takes_no_room() {
    let mut bench = Bench::on(volume("SU(6)", 2, &[]));
    bench.strike("+ enter + enter + enter").settle();
    let markings = bench.app.desk.draft.markings.clone();
    assert_ne!(markings[0], markings[1]);
    assert!(markings.iter().all(|text| text.len() < 32), "{markings:?}");
    assert!(bench.miss("No picture").screen().lines().nth(2).unwrap().contains("││ vol "));
    bench.press("f4").see("No picture");
    let screen = Bench::new().press("f4 z").screen();
    assert_eq!(screen.lines().nth(1), Some("  vol = 35/1728 ≈ 0.0202546296296296"));
}

#[test]
fn a_tables_heads_are_over_its_columns() {
    let screen = Bench::on(draft("table|groups A2|groups Spin(5)|genus 2..3")).screen();
    let column = |text: &str| {
        let line =
            screen.lines().skip(2).find_map(|line| line.split_once("││")?.1.split_once(text));
        line.unwrap().0.chars().count()
    };
    for (head, cell) in [("name", "SU(3)"), ("name", "Spin(5)"), ("genus 2", "1/20160")] {
        assert_eq!(column(head), column(cell));
    }
}

#[test]
fn no_two_bases_of_a_narrow_list_read_alike() {
    for group in ["A4", "D4", "F4"] {
        let screen = Bench::on(volume(group, 2, &[])).screen();
        let roots = |line: &str| {
            Some(line.split("││").next()?.split_once('[')?.1.split_once(']')?.0.to_owned())
        };
        let rows: std::collections::HashSet<_> =
            screen.lines().skip(16).take(5).filter_map(roots).collect();
        assert_eq!(rows.len(), 5, "{screen}");
    }
}

#[test]
fn conventions_and_explanations_are_under_k() {
    let mut bench = Bench::on(crate::kinds::spec(Kind::Intersect).example(0));
    bench.resize(110, 100).settle().miss("universal").press("ctrl-k").see("A universal bundle");
    let mut bench = Bench::sized(volume("A2", 1, &["1/4,1/3"]), 110, 100);
    bench.press("f5").miss("is the coroot").press("K").see("The coroot of the root");
}
