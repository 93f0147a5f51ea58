//! Faults that other terminal programs have had. Panics, key releases and lists past 65,535 rows
//! are tested beside the workbench's source.

use std::fs;
use std::process::{Command, Stdio};

use rustix::process::Signal;
use vt100::Color;

use super::*;

#[test]
fn quitting_and_signals_restore_the_terminal_once() {
    let ends: [fn(&mut Pty) -> &mut Pty; 4] = [
        |pty| pty.send("q"),
        |pty| pty.send("\x03"),
        |pty| pty.signal(Signal::TERM),
        |pty| pty.signal(Signal::INT),
    ];
    for end in ends {
        let (mut pty, _home) = opened();
        assert!(!pty.is_restored());
        assert!(end(&mut pty).exit().success());
        pty.assert_restored_once();
    }
}

#[test]
fn a_closed_terminal_ends_the_process_with_or_without_a_signal() {
    for signalled in [true, false] {
        let home = tempfile::tempdir().unwrap();
        let mut command = command(home.path(), &[]);
        command.set_controlling_tty(signalled);
        let mut pty = Pty::spawn(command, 80, 24);
        pty.see(OPENING).hang_up();
        assert!(pty.exit().exit_code() <= 1);
    }
}

#[test]
fn a_tiny_terminal_and_a_resize_during_a_job_do_no_harm() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = Pty::spawn(
        command(home.path(), &["volume", "E8", "--genus=2", "--time-limit=100y", "--open"]),
        0,
        0,
    );
    pty.frame("a frame", |_| true).resize(80, 24).see("^r start").send("\x12").see("^x stop");
    pty.resize(7, 2)
        .frame("the notice", |screen| screen.contains("too") && screen.contains("small"));
    pty.resize(0, 0).send("\t").resize(120, 40).see("^x stop").see("E8");
    assert!(pty.send("\x18").see("was stopped").send("q").exit().success());
}

#[test]
#[cfg(target_os = "linux")]
fn an_idle_workbench_neither_draws_nor_wakes() {
    let (mut pty, _home) = opened();
    // The mouse passing over the screen is nothing either.
    let mut quiet = |pty: &mut Pty| {
        let ticks = |pty: &Pty| pty.proc("stat").split(' ').skip(13).take(2).collect::<String>();
        let before = (ticks(pty), pty.proc("status"));
        let silent = !pty.listen(std::time::Duration::from_millis(700));
        // The status counts each time that the drawing thread has woken.
        let woken = |status: &str| status.split_once("voluntary").map(|tail| tail.1.to_owned());
        silent && before.0 == ticks(pty) && woken(&before.1) == woken(&pty.proc("status"))
    };
    let written = pty.rest().until("quiet", &mut quiet).bytes.len();
    assert_eq!(pty.send("\x1b[<35;10;5M").rest().bytes.len(), written);
}

#[test]
fn no_color_leaves_the_selection_visible() {
    let home = tempfile::tempdir().unwrap();
    let mut command = command(home.path(), &[]);
    command.env("NO_COLOR", "1");
    let mut pty = Pty::spawn(command, 80, 24);
    pty.see(OPENING).rest();
    assert!(
        pty.cells()
            .all(|cell| (cell.fgcolor(), cell.bgcolor()) == (Color::Default, Color::Default))
    );
    let selected: String =
        pty.cells().filter(|cell| cell.inverse()).map(|cell| cell.contents()).collect();
    assert!(selected.contains("Group") && !selected.contains("Genus"), "{selected}");
}

/// The contrast ratio of the Web Content Accessibility Guidelines.
fn contrast(a: [u8; 3], b: [u8; 3]) -> f64 {
    let linear = |c: u8| ((f64::from(c) / 255.0 + 0.055) / 1.055).powf(2.4);
    let light =
        |[r, g, b]: [u8; 3]| 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
    (light(a) / light(b)).max(light(b) / light(a))
}

#[test]
fn every_theme_is_readable_on_dark_and_on_light() {
    let (mut pty, _home) = opened();
    // A wrong genus brings the colour of faults to the screen.
    for keys in ["\t", "1\x1b[B-\r", "\tt", "u", "t", "U"] {
        pty.send(keys).rest();
        for (ink, paper) in [([0; 3], [255; 3]), ([229; 3], [0; 3]), ([229; 3], [30; 3])] {
            for cell in
                pty.cells().filter(|cell| cell.contents().chars().any(char::is_alphanumeric))
            {
                let (fg, bg) = (screenshot::rgb(cell.fgcolor()), screenshot::rgb(cell.bgcolor()));
                assert!(
                    contrast(fg.unwrap_or(ink), bg.unwrap_or(paper)) >= 3.0,
                    "{cell:?} on {paper:?}"
                );
            }
        }
    }
}

#[test]
fn a_paste_with_a_newline_runs_no_keys() {
    let (mut pty, _home) = opened();
    pty.send("\x1b[B\x1b[B\x1b[200~1/5,\n1/4\r\n\x1b[201~").see("1/5, 1/4").see("put back");
    pty.send("\r\t\x1b[200~q\nq\n\x1b[201~").see("To paste");
    pty.send("?").see("Keys");
}

#[test]
fn greek_and_wide_characters_are_never_sliced() {
    let (mut pty, home) = opened();
    pty.send(&format!("\r{}\x1b[D\x7f", "群λ".repeat(12))).see("群λ群").send("\r\x13");
    pty.see("Save the session").send("体積σ\r").see("Saved 体積σ.toml");
    assert!(fs::read_to_string(home.path().join("体積σ.toml")).unwrap().contains("群λλ"));
    pty.send("\x0f体\t").see("› 体積σ.toml");
}

const SESSION: &str = "[[problem]]\nkind = 'volume'\ngroup = 'SU(3)'\ngenus = 2\n";

#[test]
fn utf_16_a_byte_order_mark_and_crlf_load() {
    let text = format!("\u{feff}title = 'Σ₂'\n{SESSION}").replace('\n', "\r\n");
    for bytes in [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()] {
        let home = tempfile::tempdir().unwrap();
        fs::write(home.path().join("a.toml"), bytes).unwrap();
        assert!(open(home.path(), &["a.toml"]).see("1/20160").text().contains("Σ₂"));
    }
}

#[test]
fn control_characters_in_a_session_are_shown_as_text() {
    let home = tempfile::tempdir().unwrap();
    let words = "title = \"\\u001b]0;T\\u0007\"\nnotes = \"\\u001b[31mN\\u009b2J\"\n";
    fs::write(home.path().join("a.toml"), format!("{words}{SESSION}")).unwrap();
    let mut pty = Pty::spawn(command(home.path(), &["a.toml"]), 120, 24);
    pty.see(r"\u{1b}]0;T\u{7}").see(r"\u{1b}[31mN\u{9b}2J");
    pty.send("\x0e").see("History").send("T").see("Title").send("\rN").see("new line");
    assert_eq!(["\x1b]0", "\x07", "\x1b[31m", "\u{9b}"].map(|raw| pty.count(raw)), [0; 4]);
}

#[test]
fn without_a_terminal_it_points_to_the_subcommands() {
    let home = tempfile::tempdir().unwrap();
    let program = env!("CARGO_BIN_EXE_topes");
    let output = Command::new(program)
        .env_clear()
        .env("HOME", home.path())
        .stdin(Stdio::null())
        .output()
        .unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    assert!(String::from_utf8_lossy(&output.stderr).contains("topes volume"));
    for redirection in ["\"$0\" < /dev/null", "\"$0\" > /dev/null"] {
        let mut pty = Pty::spawn(
            pty::command("/bin/sh", home.path(), &["-c", redirection, program]),
            200,
            24,
        );
        assert_eq!(pty.exit().exit_code(), 2);
        assert!(pty.text().contains("subcommand") && pty.is_restored());
    }
}

#[test]
fn wrong_keys_and_a_damaged_session_are_named_before_the_screen_is_taken() {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("keys.toml"), "[keys]\nqiut = 'Q'\ncopy = ['z', 'entre']").unwrap();
    fs::write(home.path().join("damaged.toml"), "title = 'a'\n[[problem]\n").unwrap();
    let cases: [(&[&str], &[&str]); 2] = [
        (&["--config", "keys.toml"], &["`qiut`", "`quit`?", "`enter`?", "both `zoom` and `copy`"]),
        (&["damaged.toml"], &["damaged.toml, line 2"]),
    ];
    for (arguments, words) in cases {
        let mut pty = Pty::spawn(command(home.path(), arguments), 400, 24);
        assert_eq!((pty.exit().exit_code(), pty.count("\x1b[?1049h")), (2, 0));
        assert!(words.iter().all(|word| pty.text().contains(word)), "{}", pty.text());
    }
}
