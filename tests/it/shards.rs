//! Shards, merging and checkpoints, through the real binary.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::cli::{stdout, topes_at};
use crate::input::refusal;

/// The command `line`, in `folder` and with that as its home.
fn command(folder: &Path, line: &str) -> Command {
    let mut command = topes_at(folder);
    command.current_dir(folder).args(line.split(' '));
    command
}

fn answer(folder: &Path, line: &str) -> Value {
    serde_json::from_str(&stdout(command(folder, line).args(["--format", "json"]))).unwrap()
}

/// Writes the files `1`, `2`, …, each with its own number of threads.
fn write_shards(folder: &Path, job: &str, count: usize) {
    for i in 1..=count {
        stdout(&mut command(folder, &format!("{job} --shard {i}/{count} --out {i} --threads {i}")));
    }
}

#[test]
fn shards_of_either_engine_merge_to_the_value_of_the_paper() {
    for method in ["residue", "summation"] {
        let folder = tempfile::tempdir().unwrap();
        write_shards(folder.path(), &format!("volume D4 --genus 2 --method {method}"), 3);
        let merged = answer(folder.path(), "merge 3 1 2");
        assert_eq!(merged["value"], "68227/1084047447508315948449792000000", "{method}");
    }
}

#[test]
fn a_merged_answer_is_the_answer_of_one_run() {
    for job in [
        "volume B2 --genus 1 --marking 1/2,7/20 --marking 1/7,8/63",
        "series --forms 2,1;1,3;-1,2;4,2 --exponents 2,1,2,1 --at 3/7,-1/5",
        "zeta A2 --exponents 7 --approximate --digits 12",
        "volume A1 --genus 2",
    ] {
        let folder = tempfile::tempdir().unwrap();
        write_shards(folder.path(), job, 4);
        assert_eq!(answer(folder.path(), "merge 4 2 3 1"), answer(folder.path(), job), "{job}");
    }
}

#[test]
fn merge_gives_other_digits_only_of_an_exact_answer() {
    let folder = tempfile::tempdir().unwrap();
    write_shards(folder.path(), "zeta A2 --exponents 2", 2);
    // π⁶/2835
    assert_eq!(answer(folder.path(), "merge 1 2 --digits 4")["decimal"], "3.391e-1");
    let folder = tempfile::tempdir().unwrap();
    write_shards(folder.path(), "zeta A2 --exponents 7", 2);
    let message = refusal(&mut command(folder.path(), "merge 1 2 --digits 40"));
    assert!(message.contains("the shards fix"), "{message}");
}

#[test]
fn merge_names_a_missing_repeated_foreign_or_damaged_shard() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    write_shards(folder, "volume B3 --genus 2 --method residue", 3);
    stdout(&mut command(folder, "volume C3 --genus 2 --method residue --shard 3/3 --out other"));
    let third = fs::read_to_string(folder.join("3")).unwrap();
    fs::write(folder.join("copy"), &third).unwrap();
    fs::write(folder.join("cut"), &third[..third.len() - 5]).unwrap();
    for (files, cause) in [
        ("1 3", "shard 2/3 is missing"),
        ("1 2 3 copy", "copy: shard 3/3 is repeated"),
        ("other 1 2", "other: this belongs to another job"),
        ("1 2 cut", "cut: this shard is damaged"),
        ("1 2 absent", "cannot read absent"),
    ] {
        let message = refusal(&mut command(folder, &format!("merge {files}")));
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_file_that_holds_something_else_is_not_written_over() {
    let folder = tempfile::tempdir().unwrap();
    write_shards(folder.path(), "volume A2 --genus 2", 1);
    fs::write(folder.path().join("thesis"), "Chapter 1").unwrap();
    for (option, file) in
        [("--shard 1/1 --out", "1"), ("--checkpoint", "1"), ("--checkpoint", "thesis")]
    {
        let before = fs::read(folder.path().join(file)).unwrap();
        refusal(&mut command(folder.path(), &format!("volume A2 --genus 3 {option} {file}")));
        assert_eq!(fs::read(folder.path().join(file)).unwrap(), before);
    }
}

#[cfg(unix)]
fn resumes_after_a_kill(job: &str) {
    use rustix::process::{Pid, Signal, kill_process};

    let folder = tempfile::tempdir().unwrap();
    let kept = format!("{job} --threads 1 --format json --checkpoint kept");
    let mut child = command(folder.path(), &kept).spawn().unwrap();
    // The job runs in short bursts, so that it outlasts the wait for its first checkpoint.
    let mut burst = 2;
    while !folder.path().join("kept").exists() {
        assert_eq!(child.try_wait().unwrap(), None, "{job} ended without a checkpoint");
        for (signal, milliseconds) in [(Signal::STOP, 700), (Signal::CONT, burst)] {
            kill_process(Pid::from_child(&child), signal).unwrap();
            std::thread::sleep(std::time::Duration::from_millis(milliseconds));
        }
        burst += 4;
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let resumed = command(folder.path(), &kept).output().unwrap();
    assert!(String::from_utf8_lossy(&resumed.stderr).contains("Resuming"), "{resumed:?}");
    let resumed: Value = serde_json::from_slice(&resumed.stdout).unwrap();
    assert_eq!(resumed, answer(folder.path(), job));
    assert!(!folder.path().join("kept").exists());
}

#[cfg(unix)]
#[test]
fn residues_resume_after_a_kill() {
    resumes_after_a_kill("volume F4 --genus 3 --method residue");
}

#[cfg(unix)]
#[test]
fn a_summation_resumes_after_a_kill() {
    resumes_after_a_kill("volume C7 --genus 2 --method summation");
}

#[cfg(unix)]
#[test]
fn the_sum_over_cosets_resumes_after_a_kill() {
    resumes_after_a_kill("volume D4 --genus 0 --marking w1/3x8 --method cosets");
}

#[cfg(unix)]
#[test]
fn the_residues_of_a_verlinde_number_resume_after_a_kill() {
    resumes_after_a_kill("verlinde F4 --genus 1 --level 99991 --weight 11000,10001,9002,10503");
}

#[test]
fn merge_says_when_it_computes_what_the_shards_lack() {
    let home = tempfile::tempdir().unwrap();
    stdout(&mut command(home.path(), "volume A2 --genus 2 --method residue --shard 1/1 --out 1"));
    let merge = || command(home.path(), "merge 1").output().unwrap();
    assert_eq!(merge().stderr, b"");
    // Another version would name its sums otherwise.
    let shard = fs::read_to_string(home.path().join("1")).unwrap();
    let body = shard.split_once("checksum").unwrap().1.split_once('\n').unwrap().1;
    let body = body.replace("name = \"", "name = \"other ");
    let checksum = crc32fast::hash(body.trim_end().as_bytes());
    fs::write(home.path().join("1"), format!("version = 1\nchecksum = \"{checksum:08x}\"\n{body}"))
        .unwrap();
    let [out, notes] = [merge().stdout, merge().stderr].map(|x| String::from_utf8(x).unwrap());
    assert!(out.contains("1/20160") && notes.contains("computes the missing"), "{out}{notes}");
}
