//! The program in real shells. The ignored test needs `zsh`.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::cli::{LONG_JOB, path, stdout, topes};
use crate::workbench::pty::{Pty, command};

/// A shell in a terminal, with topes on its path.
fn shell(name: &str, home: &Path, arguments: &[&str]) -> Pty {
    let mut command = command(name, home, arguments);
    command.env("PATH", path());
    Pty::spawn(command, 200, 24)
}

/// Runs a script in `home`, with topes on its path.
pub fn script(home: &Path, text: &str) -> std::process::Output {
    let mut shell = Command::new("/bin/sh");
    shell.env_clear().env("PATH", path()).env("HOME", home).current_dir(home);
    shell.args(["-c", text]).output().unwrap()
}

#[test]
fn a_terminal_gets_a_progress_bar_until_ctrl_c_which_ends_a_loop_too() {
    let home = tempfile::tempdir().unwrap();
    let script = format!("for i in 1 2; do topes {LONG_JOB}; echo next; exit; done");
    let mut pty = shell("bash", home.path(), &["-c", &script]);
    pty.until("the bar", |pty| pty.text().contains(" left")).send("\x03");
    assert!(!pty.exit().success());
    assert!(pty.text().contains("Interrupted") && !pty.text().contains("next"), "{}", pty.text());
}

#[test]
fn a_file_that_the_shell_has_opened_is_written_to_and_never_replaced() {
    let home = tempfile::tempdir().unwrap();
    let job = "topes volume A1 --genus 1 --marking 1/4";
    for (options, kept, written) in [
        ("--svg /dev/stdout >> log", true, "</svg>"),
        ("--svg /dev/stdout > log", false, "</svg>"),
        ("--svg log >> log", true, "</svg>"),
        ("--svg /dev/fd/3 3>> log >> log", true, "</svg>"),
        ("--svg /dev/fd/3 3>> log > rest && cat rest >> log", true, "</svg>"),
        ("--save /dev/stdout >> log", true, "[[problem]]"),
    ] {
        let output = script(home.path(), &format!("echo earlier > log; {job} {options}"));
        assert!(output.status.success(), "{options}: {output:?}");
        let log = fs::read_to_string(home.path().join("log")).unwrap();
        assert_eq!(log.starts_with("earlier\n"), kept, "{options}");
        let (before, after) = log.split_once(written).expect(options);
        assert!(
            after.contains("Volume of the moduli") && !before.contains("  genus "),
            "{options}"
        );
    }
}

#[test]
#[ignore = "needs zsh"]
fn zsh_completes_commands_sessions_options_and_values() {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("_topes"), stdout(topes().args(["completions", "zsh"]))).unwrap();
    fs::write(home.path().join("walls.toml"), "").unwrap();
    let mut pty = shell("zsh", home.path(), &["-f", "-i"]);
    pty.send("fpath=($PWD $fpath); autoload compinit; compinit -u -D; PS1=$((6*7))%%\r");
    pty.until("the prompt", |pty| pty.text().contains("42%"));
    for (typed, rest) in [
        ("vol", "ume"),
        ("wal", "ls.toml"),
        ("volume A2 --gen", "us"),
        ("series --lat", "tice"),
        ("--threads 2 zeta G2 --format mathem", "atica"),
        ("volume A2 --coords amb", "ient"),
        ("run wal", "ls.toml"),
    ] {
        let line = format!("42%topes {typed}{rest}");
        pty.send(&format!("\x15topes {typed}\t")).until(&line, |pty| pty.text().contains(&line));
    }
}
