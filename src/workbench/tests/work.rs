//! Jobs, lists and long texts.

use super::*;
use crate::exact::Rational;
use crate::output::{Format, render};
use crate::problem::solve;
use crate::progress::Progress;

#[test]
fn the_newest_job_wins_and_cancels_the_one_before() {
    let ((started, start), (ended, end)) = (channel(), channel());
    let mut worker = Worker::new(&Wake::new(move || _ = ended.send(())));
    worker.want(1, move |_, progress| {
        started.send(()).unwrap();
        while !progress.is_cancelled() {
            std::thread::yield_now();
        }
        Ok("old")
    });
    start.recv().unwrap();
    worker.want(2, |_, _| Ok("new"));
    while worker.outcome().is_none() {
        end.recv().unwrap();
        worker.poll();
    }
    assert_eq!(worker.take(), Some((2, Ok("new"))));
}

#[test]
fn a_job_that_does_not_stop_holds_up_no_other() {
    let ((started, start), (release, released)) = (channel(), channel::<()>());
    let mut worker = Worker::new(&Wake::new(|| ()));
    worker.want(1, move |_, _| Ok(started.send(()).is_ok() && released.recv().is_ok()));
    start.recv().unwrap();
    worker.want(2, |_, _| Ok(false));
    while worker.outcome().is_none() {
        std::thread::sleep(Duration::from_millis(20));
        worker.poll();
    }
    assert_eq!((worker.take(), release.send(())), (Some((2, Ok(false))), Ok(())));
}

#[test]
fn an_old_answer_goes_at_once_and_comes_back_from_the_cache() {
    let mut bench = Bench::on(volume("A2", 2, &[]));
    let first = bench.see("1/20160").app.desk.solver.solved(Goal::Value).cloned();
    bench.strike("down right").miss("1/20160").strike("left");
    assert!(bench.app.desk.solver.solved(Goal::Value) == first.as_ref());
}

#[test]
fn a_hopeless_job_says_where_its_remedies_are() {
    Bench::on(volume("E8", 30, &[])).press("f3 z").see("Those fields are among");
}

#[test]
fn a_panic_in_a_job_is_an_error_in_the_result() {
    for digits in FATAL_DIGITS {
        let mut bench = Bench::on(Draft { digits: digits.to_string(), ..volume("A2", 2, &[]) });
        bench.see("internal error").see("sabotage").press("pagedown up delete").see("1/20160");
    }
}

#[test]
fn the_jump_across_a_wall_is_the_difference_of_the_polynomials() {
    // The paper's two polynomials for SU(3) in genus 1 are mirror images in the wall a₁ = a₂:
    // −(2a₁ − a₂)(a₁ + a₂ − 1)(a₁ − 2a₂ + 1)/2 and its image, whose difference is worked by hand.
    let mut bench = Bench::new();
    bench.miss("Jump").press("down down enter").enter("1/3, 1/4");
    bench.see("Jump from").see("3/2 (a₁ − a₂)(a₁ + a₂ − 1)");
    bench.press("up right").miss("Jump");
}

#[test]
fn another_name_of_the_same_class_is_no_jump() {
    let mut bench = Bench::new();
    bench.press("down down enter").enter("5/4, 1/3").see("35/1728").see("as typed").miss("Jump");
}

#[test]
fn the_palette_finds_an_action_by_its_name() {
    Bench::new().press(":").enter("mzv").see("Depth");
}

#[test]
fn the_contributions_to_a_zeta_value_have_its_power_of_pi() {
    // Mordell and Tornheim's π⁶/2835 comes in equal halves from the two permutation bases.
    let mut bench = Bench::on(crate::kinds::spec(Kind::Zeta).example(0));
    bench.see("gives 1/5670 π⁶ ≈ 0.169557").see("≈0.170").press("f2 z").see("1/5670 π⁶");
}

#[test]
fn a_long_list_scrolls_past_65535_and_to_its_end() {
    let mut bench = Bench::on(volume("E8", 2, &[]));
    bench.see("215,656,441 bases").press("f2 #").enter("65,536").press("j").see("65537 [");
    bench.see("basis 65,537").press("#").enter("0").see("from 1 to 215656441");
    // 13! is more than 2³².
    Bench::on(volume("A13", 2, &[])).press("f2 G z").see("6227020800 [");
}

#[test]
fn the_list_sorts_filters_and_changes_its_kind() {
    let mut bench = Bench::on(volume("A3", 2, &[]));
    // The rows as the cursor passes them.
    let rows = |bench: &mut Bench| {
        let mut rows: Vec<(Rational, Vec<String>)> = Vec::new();
        for key in "g j j j j j".split(' ') {
            let desk = &bench.press(key).app.desk;
            let (index, names) = desk.viewing.basis.clone().unwrap();
            rows.push((desk.solver.contribution(index).unwrap().0.abs(), names));
        }
        rows.dedup();
        rows
    };
    bench.see("Basis: permutation").press("f2 b").miss("Basis: permutation");
    let mut expected = rows(&mut bench);
    assert_eq!(expected.len(), 6);
    expected.sort_by(|a, b| b.0.cmp(&a.0));
    assert_eq!(rows(bench.press("s")), expected);
    expected.retain(|row| row.1.iter().any(|root| root == "e2-e3" || root == "e3-e2"));
    assert!((1..6).contains(&expected.len()));
    assert_eq!(rows(bench.press("/").enter("e₂ − e3")), expected);
    bench.press("/").enter("e9").see("No basis holds e9");
    bench.press("esc").see("6 bases; the largest first");
}

#[test]
fn a_copy_is_what_the_shown_command_line_prints() {
    let mut bench = Bench::narrow();
    for keys in ["f3", "v", "2", "m", "f f", "m", "3 m"] {
        let problem = Problem::read(&shown_draft(&bench.press(keys).app.desk)).unwrap();
        let answer = solve(&problem, &Progress::new()).unwrap();
        for (item, format) in [("json", Format::Json), ("latex with", Format::Latex)] {
            assert_eq!(bench.copy(item), render(&answer, format), "after {keys}");
        }
    }
    let alone = bench.copy("bare");
    assert!(alone.contains(r"\frac{1}{20160}") && alone.contains("(k + 5)"), "{alone}");
    assert!(!alone.contains("genus"), "{alone}");
    assert_eq!(bench.copy("command"), "topes verlinde 'SU(3)' --genus 2 --level 1 --polynomial");
}

#[test]
fn a_table_fills_in_and_a_row_opens_as_a_volume() {
    let mut bench = Bench::on(draft("table|groups A2|groups E8|groups A1|genus 2|time_limit 100y"));
    bench.see("2 of 3 values").see("waits");
    assert_eq!(bench.copy("csv").lines().count(), 3);
    assert_eq!(bench.press("f2 enter").see("vol = 1/20160").app.desk.draft.kind, Kind::Volume);
}

#[test]
fn a_table_of_groups_by_genera_is_a_grid() {
    let mut bench = Bench::on(draft("table|groups A1|groups A2|genus 2..3"));
    bench.see("genus 3").see("1/180").see("1/20160");
    bench.press("f2 right").see("vol = 1/180").press("down left enter").see("vol = 1/20160");
    assert_eq!((&*bench.app.desk.draft.group, &*bench.app.desk.draft.genus), ("A2", "2"));
}

#[test]
fn a_range_in_a_field_gives_a_table_and_a_plot() {
    let mut bench = Bench::on(draft("verlinde|group A1|genus 2|level 1..6"));
    // For SU(2) in genus 2 these are the tetrahedral numbers.
    bench.resize(120, 35).settle().see("8.40e1").see("value against level");
}

#[test]
fn the_routes_are_listed_with_their_estimates_and_one_can_be_chosen() {
    let mut bench = Bench::on(volume("G2", 2, &[]));
    bench.press(",").enter("method").see("does not apply").see(" ms").see("the route witten");
    bench.enter("verlinde").see("‹ verlinde ›").see("23/557941063680").see("by verlinde");
}
