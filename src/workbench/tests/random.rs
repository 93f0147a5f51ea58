//! Seeded random use, and long use.

use crossterm::event::MouseButton;

use super::*;
use crate::workbench::desk::dialog::Purpose;
use crate::workbench::desk::history::MOST_PASSING;
use crate::workbench::jobs::for_value;

fn event(random: &mut fastrand::Rng) -> Event {
    let key = |name: &str| Event::Key(Key::read(name).unwrap().event());
    let kinds = [
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Drag(MouseButton::Left),
        MouseEventKind::ScrollDown,
        MouseEventKind::ScrollUp,
    ];
    let keys: Vec<_> = TABLE.iter().flat_map(|entry| entry.keys).collect();
    let pastes = ["B2", "1/3,\n1/5", "群\u{301}\x1b[2J", "", "1,0\n0,1"];
    let usual = ["esc", "esc", "enter", "down", "down", "left", "right", "tab"];
    match random.u8(..20) {
        0 => Event::Paste(random.choice(pastes).unwrap().into()),
        1..4 => mouse(random.choice(kinds).unwrap(), random.u16(..110), random.u16(..30)),
        4 => key(&random.choice("01/,(λ群AG".chars().collect::<Vec<_>>()).unwrap().to_string()),
        5..12 => key(random.choice(usual).unwrap()),
        _ => key(random.choice(keys).unwrap()),
    }
}

#[test]
fn random_keys_clicks_and_sizes_break_nothing() {
    let seeds = std::env::var("TOPES_SEEDS").map_or(3, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let (mut random, mut bench) = (fastrand::Rng::with_seed(seed), Bench::new());
        for _ in 0..1_000 {
            match random.u8(..40) {
                0 => _ = bench.resize(random.u16(..60), random.u16(..20)),
                1 | 2 => _ = bench.resize(random.u16(60..170), random.u16(16..50)),
                // Some keys come after the answer, and most before it.
                3..10 if bench.app.is_busy() => {
                    _ = bench.woken.recv_timeout(Duration::from_millis(2))
                }
                _ => _ = bench.app.handle(event(&mut random)),
            }
            bench.app.refresh();
            let screen = bench.screen();
            assert!(!screen.contains("internal error"), "seed {seed}:\n{screen}");
            assert!(!screen.contains(|c: char| c.is_control() && c != '\n'), "seed {seed}");
            let desk = &mut bench.app.desk;
            if let Some(solved) = desk.solver.solved(Goal::Value).filter(|_| !desk.viewing.tabular)
            {
                assert_eq!(solved.answer.problem, for_value(desk.problem.as_ref().unwrap()));
            }
            // Random paths would be written among the sources.
            desk.dialog.take_if(|dialog| matches!(dialog.purpose, Purpose::Path { .. }));
        }
    }
}

#[test]
fn ten_thousand_changes_leave_a_bounded_number_of_answers() {
    let mut bench = Bench::on(draft("mzv|depth 1|exponent 2"));
    let mut answers = Vec::new();
    for change in 100..10_100 {
        // The limit is part of the problem, so each of these is new, and none is slow.
        bench.app.desk.change(draft(&format!("mzv|depth 1|exponent 2|time_limit {change}s")));
        bench.app.desk.keep_problem();
        let solved = bench.settle().app.desk.solver.solved(Goal::Value).unwrap();
        answers.push(Arc::downgrade(&solved.0));
    }
    let alive = answers.iter().filter(|answer| answer.strong_count() > 0).count();
    assert!((100..1_000).contains(&alive), "{alive}");
    assert!(bench.app.desk.history.entries.len() <= MOST_PASSING + 1);
}
