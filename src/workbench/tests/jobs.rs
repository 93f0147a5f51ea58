//! Starting, stopping and sparing jobs.

use std::sync::Mutex;

use super::*;
use crate::progress::Progress;
use crate::workbench::jobs::Worker;

#[test]
fn a_cancelled_job_resumes_from_where_it_was() {
    let (worked, mut worker) =
        (Arc::new(Mutex::new(Vec::new())), Worker::resuming(&Wake::new(|| ()), <()>::eq));
    let mut run = |stop_at: usize| {
        let worked = worked.clone();
        worker.want((), move |(), progress: &Progress| {
            let square = |k: usize| {
                let mut worked = worked.lock().unwrap();
                if worked.len() == stop_at {
                    return Err(crate::Error::Cancelled);
                }
                worked.push(k);
                Ok(vec![(k * k) as u32])
            };
            progress.sum_units("squares", &[1.0; 10], square)
        });
        std::iter::repeat_with(|| worker.take()).flatten().next().unwrap().1
    };
    assert_eq!((run(4), run(usize::MAX)), (Err(crate::Error::Cancelled), Ok(vec![285])));
    assert_eq!(worked.lock().unwrap().len(), 10);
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
        bench.press("3").see(decimal);
        assert_eq!(polynomial(&bench), before);
    }
}

#[test]
fn a_kind_of_basis_is_for_the_list_and_for_one_group() {
    let mut bench = Bench::on(volume("A2", 2, &[]));
    bench.see("by summation").press("2 b").miss("permutation").see("by summation");
    assert_eq!(bench.press("1").app.desk.draft.basis, "flag");
    assert_eq!(bench.miss("--basis").press("right").app.desk.draft.basis, "");
}

#[test]
fn digits_stand_in_for_an_exact_value_that_waits_or_is_refused() {
    // The decimal of the exact volume in the manual.
    let mut bench = Bench::narrow();
    bench.app.desk.change(draft("volume|group E6|genus 2|method residue|digits 6"));
    bench.press("3").see("vol ≈ 5.61785e-96").see("The exact value would take").see("enter start");
    assert_eq!(bench.copy("command"), "topes volume E6 --genus 2 --digits 6 --approximate");
    bench.app.desk.change(Draft { time_limit: "1s".into(), ..bench.app.desk.draft.clone() });
    bench.resize(400, 14).settle().see("vol ≈ 5.61785e-96").see("out of reach");
    bench.see("Method = auto").see("raise Max time").miss("--time-limit,").miss("Use --");
}

#[test]
fn only_the_job_that_r_starts_is_said_to_be_started_by_it() {
    let mut bench = Bench::on(draft("volume|group E8|genus 2|time_limit 100y|digits 2"));
    bench.resize(120, 24).press("3").see("Press enter to start").see("Press 5, then r");
    bench.press("5").see("Press 3, then r").strike("r");
    assert!(bench.app.desk.solver.is_held(Goal::Value));
    bench.miss("This residue would").press("esc").see("This residue was cancelled");
}

#[test]
fn a_job_that_was_stopped_at_a_limit_can_be_resumed_and_a_refused_one_cannot() {
    use crate::progress::{Allowance, Progress};
    use crate::workbench::{action::PaneId, jobs::JobState};
    let (progress, time) = (Progress::new(), std::time::Duration::from_millis(1));
    let endless = || std::iter::repeat_with(|| progress.check()).find(Result::is_err).unwrap();
    let stopped = progress.within(Allowance { time, memory: None }, endless).unwrap_err();
    let desk = &Bench::narrow().app.desk;
    let held = |error| desk.held("The value", &JobState::<()>::Stopped(error), PaneId::Result);
    let words = held(stopped).unwrap();
    assert!(words.starts_with("The value was stopped at twice") && words.ends_with("resume it."));
    assert_eq!(held(crate::Error::Limit("this would take about 2 days".into())), None);
}
