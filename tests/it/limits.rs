//! Limits on time and memory hold even where the estimate has let a job in.
#![cfg(target_os = "linux")]

use crate::cli::within;
use crate::input::refusal;
use crate::shell::script;

/// A job that resumes is not refused by its estimate, so this one always meets the limit itself.
#[test]
fn a_job_stops_at_twice_its_time_limit_and_keeps_its_checkpoint() {
    let home = tempfile::tempdir().unwrap();
    let job = "table A2 E8 --genus 2 --threads 1 --checkpoint kept";
    let mut first = within(home.path(), &format!("{job} --time-limit 1000d")).spawn().unwrap();
    while !home.path().join("kept").exists() {
        assert_eq!(first.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
    first.kill().and_then(|()| first.wait()).unwrap();
    for _ in 0..2 {
        let message = refusal(&mut within(home.path(), &format!("{job} --time-limit 300ms")));
        let words = ["Resuming", "twice the time limit of 300ms", "same command resumes from kept"];
        assert!(words.iter().all(|word| message.contains(word)), "{message}");
    }
}

#[test]
fn a_job_never_outgrows_what_ulimit_grants() {
    let home = tempfile::tempdir().unwrap();
    let job = "topes series A5 --exponents 8 --at 1/3,1/5,1/7,1/11,1/13 --polynomial --time-limit 100y --threads 2";
    let output = script(home.path(), &format!("ulimit -v 1000000; {job}"));
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2), "{message}");
    let limit = message.split_once("the limit is ").expect(&message).1.split_once(" MB");
    let megabytes: f64 = limit.expect(&message).0.parse().unwrap();
    assert!((200.0..=512.0).contains(&megabytes), "{message}");
}

/// Estimating each row would take longer than the job is allowed to run.
#[test]
fn a_hopeless_range_is_refused_without_estimating_every_row() {
    let home = tempfile::tempdir().unwrap();
    let message = refusal(&mut within(home.path(), "volume B40 --genus 2..60 --time-limit 20s"));
    assert!(message.contains("would take about"), "{message}");
}
