//! The command line as a script or a person meets it.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::time::Duration;

use serde_json::json;

/// The binary, with a home folder that is not the user's and holds no configuration.
pub fn topes() -> Command {
    // Nor does a checkpoint of an earlier run of the tests resume here.
    let home = format!("home-{}", std::process::id());
    topes_at(&Path::new(env!("CARGO_TARGET_TMPDIR")).join(home))
}

pub fn topes_at(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_topes"));
    command.env("HOME", home).stdin(Stdio::null());
    for folder in ["CONFIG", "STATE", "DATA", "CACHE"] {
        command.env_remove(format!("XDG_{folder}_HOME"));
    }
    command
}

/// The search path, with the binary's folder first.
pub fn path() -> std::ffi::OsString {
    let own = Path::new(env!("CARGO_BIN_EXE_topes")).parent().unwrap().to_owned();
    let others = std::env::var_os("PATH").unwrap();
    std::env::join_paths([own].into_iter().chain(std::env::split_paths(&others))).unwrap()
}

pub fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

/// The standard output of a command that must succeed.
pub fn stdout(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    assert!(status.success(), "{command:?}: {status}: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

pub fn json(args: &[&str]) -> serde_json::Value {
    serde_json::from_str(&stdout(topes().args(args).args(["--format", "json"]))).unwrap()
}

/// The message of a command that must end with this status and no output.
fn failure(command: &mut Command, status: i32) -> String {
    let output = command.output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(status), &[][..]), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

fn refusal(line: &str) -> String {
    failure(topes().args(words(line)), 2)
}

pub fn within(folder: &Path, line: &str) -> Command {
    let mut command = topes_at(folder);
    command.current_dir(folder).args(words(line));
    command
}

fn spawn(command: &mut Command) -> Child {
    command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn json_holds_the_problem_as_it_was_understood() {
    let answer = json(&words("volume su3 --genus 1 --marking -0.75,1/3 --digits 4 --polynomial"));
    let command =
        "topes volume A2 --genus 1 --coords coroot --marking -3/4,1/3 --digits 4 --polynomial";
    let problem = json!({
        "kind": "volume", "group": "A2", "name": "SU(3)", "genus": 1,
        "markings": [["-3/4", "1/3"]], "coords": "coroot", "command": command,
    });
    assert_eq!(answer["problem"], problem);
    assert_eq!(json(&words(command)[1..]), answer);
    let numbers = ["value", "pi_power", "decimal", "exact", "dimension"].map(|key| &answer[key]);
    assert_eq!(json!(numbers), json!(["35/1728", 0, "2.025e-2", true, 3]));
    assert_eq!(answer["inequalities"].as_array().unwrap().len(), 3);
    // The marking was folded, and the polynomial is in the marking as typed.
    assert_eq!(answer["notes"].as_array().unwrap().len(), 2);
}

#[test]
fn an_approximate_answer_has_no_value() {
    let answer = json(&words("zeta A1 --exponents 3 --approximate --digits 10"));
    let numbers = ["value", "decimal", "exact"].map(|key| answer.get(key).unwrap());
    assert_eq!(json!(numbers), json!([null, "1.202056903e0", false]));
}

#[test]
fn a_table_is_one_rectangle_of_csv() {
    let table = stdout(topes().args(words("table A1 --genus 2..3 --digits 3 --format csv")));
    let rows = "group,name,genus,c_vol,value,pi_power,decimal,exact\n\
                A1,SU(2),2,-2,1/6,0,1.67e-1,true\nA1,SU(2),3,4,1/180,0,5.56e-3,true\n";
    assert_eq!(table, rows);
}

/// Bourbaki's plates VIII and IX.
#[test]
fn a_group_comes_with_its_invariants() {
    let f4 = json(&["group", "f_4"]);
    let keys = ["marks", "comarks", "dual_coxeter", "f", "q", "p", "centre_order", "weyl_order"];
    let known = json!([[2, 3, 4, 2], [2, 3, 2, 1], 9, "1", "4", 12, "1", "1152"]);
    assert_eq!(json!(keys.map(|key| &f4[key])), known);
    assert_eq!(json(&["group", "G2"])["positive_roots"][5]["root"], "3a1+2a2");
    // SO(3) is half of the three-sphere of radius √2.
    let so3 = json(&["group", "PSU(2)"]);
    let volume = ["value", "sqrt", "pi_power"].map(|key| &so3["vol_g"][key]);
    assert_eq!(json!([volume, so3["centre_order"]]), json!([["2", "2", 2], "1"]));
}

#[test]
fn every_command_takes_the_common_options() {
    let common = "--format json --no-config --threads 1 --digits 5 --coords coroot --time-limit 1h";
    for command in ["group A1", "bases A1", "mzv --depth 1 --exponent 2", "completions zsh", "man"]
    {
        assert!(!stdout(topes().args(words(command)).args(words(common))).is_empty());
    }
}

#[test]
fn refusals_name_the_cause_and_the_remedy() {
    let lines = [
        "volum A2 --genus 2",
        "--no-config tabel",
        "su3",
        "volume A2 --genus -1",
        "volume A2 --genus 1 --marking −1/4,1/0",
        "zeta A2 --exponents 2 --step",
        "volume A2 --genus 2 --threads 0",
        "series A2 --at=",
        "mzv --depth 2 --exponent 2 --contributions",
        "volume A2 --genus 2 --shard 3/2 --out unused",
        "series A2 --step --shard 1/2 --out unused",
        "mzv --depth 2 --exponent 2 --shard 1/2 --out unused",
        "volume A2 --genus 2 --lattice 1",
        "intersect A1 --genus 2 --degree 1 --method bogus",
    ];
    let report = |line| format!("$ {line}\n{}", refusal(line));
    insta::assert_snapshot!(lines.map(report).concat(), @r"
    $ volum A2 --genus 2
    error: `volum` is no command and no file; did you mean `topes volume`?
    $ --no-config tabel
    error: `tabel` is no command and no file; did you mean `topes table`?
    $ su3
    error: `su3` is no command and no file; for that group, try `topes group A2`
    $ volume A2 --genus -1
    error: the genus must be at least 0
      --genus -1
              ^^
    $ volume A2 --genus 1 --marking −1/4,1/0
    error: this divides by zero; change the denominator
      --marking −1/4,1/0
                     ^^^
    $ zeta A2 --exponents 2 --step
    error: --step is only for volume and series; leave it out
    $ volume A2 --genus 2 --threads 0
    error: --threads takes a whole number from 1 to 1024
    $ series A2 --at=
    error: --at is empty; give it a value
    $ mzv --depth 2 --exponent 2 --contributions
    error: --contributions is only for volume, series, zeta and verlinde; leave it out
    $ volume A2 --genus 2 --shard 3/2 --out unused
    error: --shard takes I/N, two whole numbers with I from 1 to N, such as 3/8
    $ series A2 --step --shard 1/2 --out unused
    error: --step cannot be cut into shards; leave out one of them
    $ mzv --depth 2 --exponent 2 --shard 1/2 --out unused
    error: --shard is only for volume, series, zeta, verlinde, table, intersect and relations; leave it out
    $ volume A2 --genus 2 --lattice 1
    error: --lattice is only for series and zeta; leave it out
    $ intersect A1 --genus 2 --degree 1 --method bogus
    error: `bogus` is none of auto, residue, summation, moments
      --method bogus
               ^^^^^
    ");
    assert!(failure(&mut topes(), 2).contains("topes volume"));
}

#[test]
fn a_command_offers_what_it_takes_and_still_accepts_idle_settings() {
    let help = stdout(topes().args(["mzv", "--help"]));
    let script = stdout(topes().args(["completions", "fish"]));
    let completed = |flag: &str| {
        script.lines().any(|line| line.contains(&format!("subcommand mzv\" -l {flag} ")))
    };
    for flag in ["contributions", "svg", "shard", "method", "coords", "depth", "digits"] {
        let taken = ["method", "depth", "digits"].contains(&flag);
        assert_eq!(
            (help.contains(&format!("--{flag}")), completed(flag)),
            (taken, taken),
            "{flag}"
        );
    }
    let idle = "--digits 3 verlinde A1 --genus 2 --level 1 --method residue --coords ambient --basis nbc --approximate";
    let answer = json(&words(idle));
    assert_eq!((&answer["value"], &answer["decimal"]), (&json!("4"), &json!("4.00e0")));
}

#[test]
fn a_key_that_the_kind_does_not_use_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let session = "[[problem]]\nkind = 'volume'\ngroup = 'A2'\ngenus = 2\nat = '1/4,1/3'";
    fs::write(folder.path().join("s.toml"), session).unwrap();
    let output = within(folder.path(), "run s.toml").output().unwrap();
    let warning = "warning: s.toml, line 5: `at` has no effect where the kind is volume; it is for series and zeta\n";
    assert_eq!(String::from_utf8(output.stderr).unwrap(), warning);
}

#[test]
fn a_message_stays_short_and_holds_no_escape() {
    let long = format!("{}\x1b[2J{}", "1+".repeat(5000), "é".repeat(5000));
    let place = refusal(&format!("volume A1 --genus {long}"));
    assert!(place.len() < 500, "{place}");
    for message in [place, refusal("run \x1b[2J.toml"), refusal("group A1 --\x1b]0;x\x07")] {
        assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
    }
}

#[test]
fn bases_stream_in_every_format_and_a_closed_pipe_is_quiet() {
    for format in "text json csv latex sage sympy mathematica maple pari".split(' ') {
        let mut child = spawn(topes().args(["bases", "E8", "--format", format]));
        let lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert_eq!(lines.take(1200).count(), 1200);
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{format}: {output:?}");
    }
}

#[test]
fn saving_loses_nothing_that_was_there() {
    let folder = tempfile::tempdir().unwrap();
    let (topes, file) = (|line| within(folder.path(), line), folder.path().join("a.toml"));
    let first = stdout(&mut topes("volume A2 --genus 2 --save a.toml"));
    fs::write(&file, format!("# mine\n{}", fs::read_to_string(&file).unwrap())).unwrap();
    let second = stdout(&mut topes("zeta G2 --exponents 2 --save a.toml"));
    assert_eq!(stdout(&mut topes("run a.toml")), second);
    stdout(&mut topes("volume su3 --genus 2 --save a.toml"));
    assert_eq!(stdout(&mut topes("run a.toml")), first);
    let text = fs::read_to_string(&file).unwrap();
    assert!(text.starts_with("# mine\n") && text.matches("[[problem]]").count() == 2, "{text}");
    assert!(failure(&mut topes("run a.toml --coords alcove"), 2).contains("coroot coordinates"));

    fs::write(&file, "a thesis").unwrap();
    for option in ["--save", "--checkpoint", "--shard=1/2 --out"] {
        let line = format!("volume A2 --genus 2 {option} a.toml");
        assert!(failure(&mut within(folder.path(), &line), 2).contains("a.toml"));
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), "a thesis");
    assert!(failure(&mut topes("volume A2 --genus 2 --save no/a.toml"), 1).contains("no/a.toml"));
    assert!(failure(&mut topes("table --shard 1/2 --out no/1"), 1).contains("no/1"));
}

#[test]
fn a_picture_is_written_beside_the_answer_or_refused() {
    let folder = tempfile::tempdir().unwrap();
    let answer = stdout(&mut within(folder.path(), "series --forms 1 --at 3/4 --svg a.svg"));
    assert!(answer.contains("-1/4"));
    assert!(fs::read_to_string(folder.path().join("a.svg")).unwrap().contains("<svg"));
    failure(&mut within(folder.path(), "mzv --depth 2 --exponent 2 --svg b.svg"), 2);
    assert!(!folder.path().join("b.svg").exists());
}

#[test]
fn options_come_before_the_configuration() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("c.toml"), "format = 'pari'\ndigits = 2\nascii = true").unwrap();
    let run = |line| stdout(within(folder.path(), line).args(["--config", "c.toml"]));
    assert!(run("zeta A1 --exponents 2").contains("about 1.6e0\n\\\\ "));
    let text = run("zeta A1 --exponents 2 --format text --digits 4");
    assert!(text.is_ascii() && text.contains("1.645e0"), "{text}");
    assert!(run("group G2 --format text").is_ascii());
}

#[test]
fn the_command_in_an_answer_means_the_same_under_every_configuration() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("c.toml"), "coords = 'alcove'\nformat = 'json'").unwrap();
    let answer = json(&words("volume A2 --genus 1 --marking 1/4,1/3"));
    let line = answer["problem"]["command"].as_str().unwrap().strip_prefix("topes ").unwrap();
    let again = stdout(within(folder.path(), line).args(["--config", "c.toml"]));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&again).unwrap(), answer);
}

#[test]
fn the_manual_page_and_the_completions_know_every_option() {
    for script in [stdout(topes().arg("man")), stdout(topes().args(["completions", "bash"]))] {
        let script = script.replace('\\', "");
        for option in ["--marking", "--numerator", "--weight", "--shard", "--memory-limit"] {
            assert!(script.contains(option), "{option}");
        }
    }
    let version = stdout(topes().arg("--version"));
    assert_eq!(version, format!("topes {}\n", env!("CARGO_PKG_VERSION")));
}

/// A job of many minutes, of which each test runs the first moments. Its first row gives a
/// checkpoint something to keep at once.
pub const LONG_JOB: &str = "table A2 E8 --genus 2 --threads 1 --time-limit 1000d";

#[cfg(target_os = "linux")]
#[test]
fn an_interrupted_job_resumes_by_itself() {
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};
    let home = tempfile::tempdir().unwrap();
    let checkpoints = home.path().join(".local/state/topes/checkpoints");
    let is_written = || {
        let files = fs::read_dir(&checkpoints).into_iter().flatten().flatten();
        files.map(|file| file.file_name()).any(|name| !name.to_string_lossy().starts_with('.'))
    };
    let interrupt = |child: Child| {
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.signal(), output.stdout.len()), (Some(2), 0));
        String::from_utf8(output.stderr).unwrap()
    };
    let child = spawn(&mut within(home.path(), LONG_JOB));
    let waited = (0..6000).any(|_| {
        std::thread::sleep(Duration::from_millis(50));
        is_written()
    });
    let farewell = interrupt(child);
    assert!(waited && farewell.starts_with("Interrupted. The same command resumes"), "{farewell}");
    assert_eq!(farewell.lines().count(), 1, "no bar is drawn into a pipe");

    let mut child = spawn(&mut within(home.path(), LONG_JOB));
    let mut greeting = [0; 8];
    child.stderr.as_mut().unwrap().read_exact(&mut greeting).unwrap();
    interrupt(child);
    assert_eq!(&greeting, b"Resuming");
    assert!(is_written());
}
