//! Starting, stopping and sparing jobs.

use super::*;
use crate::kinds::tests::read;

/// It takes minutes.
const LONG: &str = "volume|group E8|genus 2|digits 2";

fn waiting(line: &str, key: &str, folder: Option<&std::path::Path>) -> Bench {
    let mut bench = Bench::with(Config::default(), folder.map(StateFolder::at));
    adopt(&mut bench.app.desk, draft(line).into(), None);
    bench.resize(66, 24).press(key).see("would take about");
    bench
}

impl Bench {
    fn started(&self) -> Option<crate::Progress> {
        self.app.desk.viewing.started.clone()
    }
}

#[test]
fn a_result_that_comes_after_take_is_still_handed_over() {
    let ((release, released), (ended, end)) = (channel::<()>(), channel());
    let wake = Wake::new(move || _ = ended.send(()));
    let mut worker = Worker::new(&wake);
    worker.want(1, move |_, _| Ok(released.recv().is_ok()));
    assert_eq!((worker.take(), release.send(()), end.recv()), (None, Ok(()), Ok(())));
    assert!(!worker.want(1, |_, _| Ok(false)) && wake.is_awaited());
    assert_eq!(worker.take(), Some((1, Ok(true))));
}

#[test]
fn enter_starts_no_job_and_a_started_one_goes_on_until_it_is_stopped() {
    let mut bench = waiting(LONG, "f3", None);
    assert!(bench.press("1 enter esc f3 enter esc").see("r start").started().is_none());
    let progress = bench.strike("r").see("being computed").started().unwrap();
    bench.strike("z esc esc m 1 down right ] q").see("A job is running").strike("enter f3 M M");
    assert!(bench.app.desk.effects.is_empty() && !progress.is_cancelled());
    bench.see("being computed").press("ctrl-x").see("was stopped");
    assert!(progress.is_cancelled());
    assert_eq!(bench.strike("r q down enter").app.desk.effects, [Effect::Quit]);
}

#[test]
fn a_started_job_is_kept_on_disk_for_the_next_run_and_the_command_line() {
    let jump = "volume|group A2|genus 130|markings 1/4,1/3";
    let beyond = "volume|group A2|genus 130|markings 1/2,1/3|polynomial yes";
    for (line, key, command) in [(LONG, "f3", "volume|group E8|genus 2"), (jump, "f6", beyond)] {
        let folder = tempfile::tempdir().unwrap();
        let mut first = waiting(line, key, Some(folder.path()));
        let progress = first.miss("is kept").strike("r").started().unwrap();
        while !progress.has_finished_units() {
            std::thread::sleep(Duration::from_millis(20));
        }
        first.strike("q").see("can resume it").app.close();
        assert!(StateFolder::at(folder.path()).checkpoint(&read(command)).exists());
        let mut second = waiting(line, key, Some(folder.path()));
        assert_eq!(second.screen().contains("is kept"), line == LONG);
        let progress = second.strike("r").started().unwrap();
        let ledger = std::iter::repeat_with(|| progress.ledger()).flatten().next().unwrap();
        assert!(ledger.stages.values().any(|stage| !stage.finished.is_empty()));
    }
}

#[test]
fn other_digits_round_the_same_exact_answer() {
    let mut bench = Bench::narrow();
    let polynomial = |bench: &Bench| {
        let solved = bench.app.desk.solver.solved(Goal::Formula).unwrap();
        std::ptr::from_ref(solved.answer.polynomial().unwrap())
    };
    let before = polynomial(&bench);
    for (digits, decimal) in [("5", "≈ 0.020255 "), ("20", "≈ 0.020254629629629629630 ")] {
        bench.app.desk.change(Draft { digits: digits.into(), ..bench.app.desk.draft.clone() });
        bench.press("f3").see(decimal);
        assert_eq!(polynomial(&bench), before);
    }
}

#[test]
fn a_kind_of_basis_is_for_the_list_and_for_one_group() {
    let mut bench = Bench::on(volume("A2", 2, &[]));
    bench.see("by summation").press("f2 b").miss("permutation").see("by summation");
    assert_eq!(bench.press("1").app.desk.draft.basis, "flag");
    assert_eq!(bench.miss("--basis").press("right").app.desk.draft.basis, "");
}

#[test]
fn digits_stand_in_for_an_exact_value_that_waits_or_is_refused() {
    // The decimal of the exact volume in the manual.
    let mut bench = Bench::narrow();
    bench.app.desk.change(draft("volume|group E6|genus 2|method residue|digits 6"));
    bench.press("f3").see("vol ≈ 5.61785e-96").see("The exact value would take").see("r start");
    assert_eq!(bench.copy("command"), "topes volume E6 --genus 2 --digits 6 --approximate");
    bench.app.desk.change(Draft { time_limit: "1s".into(), ..bench.app.desk.draft.clone() });
    bench.resize(400, 14).settle().see("vol ≈ 5.61785e-96").see("out of reach");
    bench.see("Method = auto").see("raise Max time").miss("--time-limit,").miss("Use --");
}

#[test]
fn only_the_job_that_r_starts_is_said_to_be_started_by_it() {
    let mut bench = Bench::on(draft("volume|group E8|genus 2|time_limit 100y|digits 2"));
    bench.resize(120, 24).press("f3").see("Press r to start").see("Press 5, then r");
    bench.press("5").see("Press 3, then r").strike("r");
    assert!(bench.app.desk.solver.slots()[0].state.is_held());
    bench.miss("This residue would").strike("3 m M 5").miss("This residue would");
    bench.press("ctrl-x").see("This residue was stopped");
}

#[test]
fn a_job_that_was_stopped_at_a_limit_can_be_resumed_and_a_refused_one_cannot() {
    use crate::progress::{Allowance, Progress};
    use crate::workbench::jobs::JobState;
    let (progress, time) = (Progress::new(), std::time::Duration::from_millis(1));
    let endless = || std::iter::repeat_with(|| progress.check()).find(Result::is_err).unwrap();
    let stopped = progress.within(Allowance { time, memory: None }, endless).unwrap_err();
    let desk = &Bench::narrow().app.desk;
    let held = |error| desk.held("The value", &JobState::<()>::Stopped(error), PaneId::Result);
    let words = held(stopped).unwrap();
    assert!(words.starts_with("The value was stopped at twice") && words.ends_with("resume it."));
    assert_eq!(held(crate::Error::Limit("this would take about 2 days".into())), None);
}
