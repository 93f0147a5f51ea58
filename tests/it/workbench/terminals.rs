//! Terminals as they differ: in what they send, show and copy, and in what runs above the program.
//!
//! The ignored tests need `tmux`, `Xvfb` and `xclip`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use super::*;

const PROGRAM: &str = env!("CARGO_BIN_EXE_topes");
/// Opens the help, whose title is `Keys`, from any field.
const F1: &str = "\x1bOP";
/// Copies the answer as text.
const COPY: &str = "\tytext\r";

fn open_with(home: &Path, variables: &[(&str, &str)], arguments: &[&str]) -> Pty {
    let mut command = command(home, arguments);
    variables.iter().for_each(|(name, value)| command.env(name, value));
    Pty::spawn(command, 80, 24)
}

#[test]
fn unknown_split_and_doubled_sequences_run_no_keys_and_type_nothing() {
    let (mut pty, _home) = opened();
    // The help shows that all before it has been read.
    let settled = |pty: &mut Pty| {
        let screen = pty.send(F1).see("Keys").send("q").see("marking moves").rest().text();
        screen.lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
    };
    let before = settled(&mut pty);
    let pieces = [
        "\x1b\x1b[A",
        "\x1b\x1b[<35;10;5M",
        "\x1b[>1;95;0c\x1b[?2026;2$y\x1b[2$\x1bOq\x1b[<0;0;0M",
        "\x1b]11;rgb:ffff/ffff/ffff\x07\x1bP>|XTerm(379)\x1b\\",
        "\x1b",
        "[<35;11;5M\x1b[",
        "<35;12;5M\x1b[<35;1",
        "3;5M\x1b]11;r",
        "gb:0/0/0\x1b",
        "\\",
    ];
    for piece in pieces {
        pty.send(piece);
        std::thread::sleep(std::time::Duration::from_millis(120));
    }
    assert_eq!(settled(&mut pty), before);
}

#[test]
fn the_keys_after_what_only_starts_like_a_string_are_heard() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = open_with(home.path(), &[], &[]);
    for start in ["\x1b]", "\x1bP", "\x1bX", "\x1b_", "\x1b^"] {
        pty.see(OPENING).send(start).send("?").see("Keys").send("q");
        pty.frame("the panes", |screen| !screen.contains("Keys"));
    }
    // Shift-Tab of the Linux console, and a click of urxvt on the third mode.
    pty.send("\x1b\t").see("go there").send("\x1b[32;28;1M").see("1/2835 π⁶");
    let mut pty = open_with(home.path(), &[("TERM", "tmux-256color")], &[]);
    pty.see(OPENING).send("G\x1b]").see("Forms of");
}

#[test]
fn a_long_copy_goes_through_gnu_screen_in_short_strings() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = open_with(home.path(), &[("TERM", "screen"), ("SSH_CONNECTION", "1")], &[]);
    pty.see("On this chamber").send("\x19json\r").see("may ignore it");
    let written = String::from_utf8_lossy(&pty.bytes);
    let strings = written.split("\x1bP").skip(1).map(|rest| rest.split_once("\x1b\\").unwrap().0);
    let strings: Vec<_> = strings.collect();
    assert!(strings.len() > 2 && strings.iter().all(|string| string.len() < 256));
    assert!(strings[0].starts_with("\x1b]52;c;") && strings.concat().ends_with('\x07'));
}

#[test]
fn a_terminal_gets_no_sign_and_no_colour_that_it_lacks() {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("dark.toml"), "theme = 'dark'").unwrap();
    let cases: [(&[_], &[_], bool); 4] = [
        (&[("LANG", "C.UTF-8"), ("LC_ALL", "C")], &[], true),
        (&[("LANG", "de_DE.ISO-8859-1")], &[], true),
        (&[("LANG", "C.UTF-8")], &["--ascii"], true),
        (&[("TERM", "vt220"), ("COLORTERM", "truecolor")], &["--config", "dark.toml"], false),
    ];
    for (variables, arguments, has_colours) in cases {
        let mut pty = open_with(home.path(), variables, arguments);
        pty.see(OPENING).rest();
        assert!(pty.bytes.is_ascii(), "{variables:?}");
        assert_eq!(pty.count("[38;") + pty.count("[48;") > 0, has_colours, "{variables:?}");
        assert!(has_colours || pty.cells().any(|cell| cell.inverse()));
        let mut pty = open_with(home.path(), variables, &[arguments, &["group", "G2"]].concat());
        assert!(pty.exit().success() && pty.bytes.is_ascii(), "{variables:?}");
    }
    let mut pty = open_with(home.path(), &[("TERM", "dumb")], &[]);
    assert_eq!((pty.exit().exit_code(), pty.count("\x1b")), (2, 0));
    assert!(pty.text().contains("TERM") && pty.text().contains("subcommand"));
}

/// A script that runs the program and then goes on.
fn wrapper(home: &Path, first_line: &str) {
    fs::write(home.join("wrapper"), format!("{first_line}\n'{PROGRAM}'\necho ended\n")).unwrap();
}

fn shell(home: &Path, arguments: &[&str]) -> Pty {
    let mut command = pty::command("/bin/sh", home, arguments);
    command.env("PS1", "prompt ");
    Pty::spawn(command, 80, 24)
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_z_gives_the_shell_back_and_fg_repaints_also_under_a_wrapper() {
    let home = tempfile::tempdir().unwrap();
    wrapper(home.path(), "");
    for line in [&format!("'{PROGRAM}'\r"), "/bin/sh wrapper\r"] {
        let mut pty = shell(home.path(), &["-i"]);
        pty.send(line).see(OPENING).send("\x1a");
        pty.until("the prompt", |pty| pty.text().contains("Stopped") && pty.is_restored());
        let group = pty.proc(&format!("task/{}/children", pty.id()));
        pty.until("the stop", |_| are_stopped(group.trim()));
        pty.send("fg\r").see(OPENING).see("Problem").send(F1).see("Keys").send("q\x03");
        pty.until("the end", |pty| pty.is_restored());
    }
}

/// This process and all below it.
#[cfg(target_os = "linux")]
fn are_stopped(id: &str) -> bool {
    let read = |file| fs::read_to_string(format!("/proc/{id}/task/{id}/{file}")).unwrap();
    read("stat").contains(") T ") && read("children").split_whitespace().all(are_stopped)
}

#[test]
fn ctrl_z_with_nobody_to_take_the_terminal_says_so_and_goes_on() {
    let home = tempfile::tempdir().unwrap();
    wrapper(home.path(), "trap '' TSTP");
    let mut deaf = shell(home.path(), &["-i"]);
    deaf.send("/bin/sh wrapper\r");
    for mut pty in [open(home.path(), &[]), shell(home.path(), &["wrapper"]), deaf] {
        pty.see(OPENING).send("\x1a").see("no shell").see(OPENING).send(F1).see("Keys");
        pty.send("q\x03").until("the end", |pty| pty.is_restored());
    }
}

#[test]
fn a_key_without_bytes_of_its_own_works_by_the_kitty_protocol_or_gets_a_warning() {
    let home = tempfile::tempdir().unwrap();
    let keys = "[keys]\nhelp = ['ctrl-m', 'alt-enter', 'ctrl-g']\nquit = ['shift-enter', 'ctrl-i']";
    fs::write(home.path().join("keys.toml"), keys).unwrap();
    let asked = |answer: &str| {
        let mut pty = open(home.path(), &["--config", "keys.toml"]);
        pty.until("the question", |pty| pty.count("\x1b[?u\x1b[c") == 1).send(answer);
        pty
    };
    for answer in ["\x1b[?62;22c", ""] {
        let mut pty = asked(answer);
        pty.see("cannot send ctrl-m, shift-enter, ctrl-i;").send("\x07").see("Keys");
        assert_eq!(pty.count("\x1b[>5u"), 0);
    }
    let mut pty = asked("\x1b[?0u\x1b[?62;22c");
    assert!(!pty.see(OPENING).text().contains("cannot send"));
    pty.send("\x1b[109;5u").see("Keys").send("\x1b[27u\x1b[13;2u");
    assert!(pty.exit().success());
    assert_eq!([pty.count("\x1b[>5u"), pty.count("\x1b[<1u")], [1, 1]);
    assert_eq!(opened().0.count("\x1b[?u"), 0, "no key of the defaults needs the protocol");
}

#[test]
fn a_copy_that_nothing_confirms_is_not_claimed() {
    let home = tempfile::tempdir().unwrap();
    let gone = format!("{}/gone,1,0", home.path().display());
    for (variable, words, sent) in
        [(("TMUX", &*gone), "may ignore it", 1), (("TERM", "vt220"), "No clipboard", 0)]
    {
        let mut pty = open_with(home.path(), &[variable, ("SSH_CONNECTION", "1")], &[]);
        assert!(!pty.see(OPENING).send(COPY).see(words).text().contains("Copied"));
        assert_eq!(pty.count("\x1b]52;"), sent);
    }
}

#[test]
#[ignore = "needs tmux"]
fn a_copy_arrives_in_tmux() {
    let home = tempfile::tempdir().unwrap();
    let path = std::env::var("PATH").unwrap();
    let mut command = pty::command("tmux", home.path(), &["-uS", "socket", "new", PROGRAM]);
    command.env("PATH", path);
    let mut pty = Pty::spawn(command, 80, 25);
    pty.until(OPENING, |pty| pty.text().contains(OPENING)).send(COPY);
    pty.until("the notice", |pty| pty.text().contains("Copied"));
    let mut tmux = Command::new("tmux");
    let buffer = tmux.current_dir(&home).args(["-S", "socket", "show-buffer"]).output().unwrap();
    pty.send("\x03").exit();
    assert!(String::from_utf8_lossy(&buffer.stdout).contains(OPENING), "{buffer:?}");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_copy_arrives_in_the_clipboard_of_a_display() {
    let mut server = Command::new("Xvfb");
    server.args(["-displayfd", "1", "-nolisten", "tcp"]).stderr(Stdio::null());
    let mut server = server.stdout(Stdio::piped()).spawn().expect("this test needs Xvfb");
    let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let pasted = std::panic::catch_unwind(|| {
        let (home, display) = (tempfile::tempdir().unwrap(), format!(":{number}"));
        let mut pty = open_with(home.path(), &[("DISPLAY", &display)], &[]);
        pty.see(OPENING).send(COPY).see("Copied");
        let paste = ["-out", "-selection", "clipboard", "-display", &display];
        Command::new("xclip").args(paste).output().expect("this test needs xclip").stdout
    });
    kill_process(Pid::from_child(&server), Signal::TERM).unwrap();
    server.wait().unwrap();
    assert!(String::from_utf8(pasted.unwrap()).unwrap().contains(OPENING));
}
