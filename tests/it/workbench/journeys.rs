//! What a newcomer does, key by key.

use rustix::process::Signal;

use super::*;
use crate::cli::json;

/// The text of the last OSC 52 sequence, which is in base 64.
fn clipboard(pty: &Pty) -> String {
    let written = String::from_utf8_lossy(&pty.bytes);
    let digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let sextets =
        written.rsplit_once("\x1b]52;c;").unwrap().1.chars().map_while(|c| digits.find(c));
    let bits: Vec<_> =
        sextets.flat_map(|n| (0..6).rev().map(move |i| (n >> i) as u8 & 1)).collect();
    let bytes = bits.chunks_exact(8).map(|byte| byte.iter().fold(0, |sum, bit| sum << 1 | bit));
    String::from_utf8(bytes.collect()).unwrap()
}

#[test]
fn from_the_opening_screen_to_g2_in_genus_3_and_its_second_residue() {
    let expected = json(&["volume", "G2", "--genus", "3", "--contributions"]);
    let numerator = |value: &serde_json::Value| {
        value.as_str().unwrap().trim_start_matches('-').chars().take(25).collect::<String>()
    };
    let (mut pty, _home) = opened();
    pty.send(&[RIGHT, RIGHT, RIGHT, DOWN, RIGHT, RIGHT, DOWN, DELETE].concat());
    pty.see(&numerator(&expected["value"])).send("\t").see("5 bases").send(&[DOWN, "\r"].concat());
    pty.see("Basis 2 gives").see(&numerator(&expected["contributions"][1]["value"]));
}

#[test]
fn an_example_is_moved_across_a_wall_copied_saved_and_reopened() {
    let (mut pty, home) = opened();
    pty.send("\x07").see("Examples").send("\r").see("On this chamber").send("\t4").see("move");
    for _ in 0..40 {
        if pty.send(DOWN).rest().text().contains("Jump from") {
            break;
        }
    }
    pty.see("Jump from").send("ylatex\r").see("Sent to the terminal");
    assert!(clipboard(&pty).contains("a_{1}"));
    pty.send("\x13").see("Save the session").send("wall\r").see("Saved wall.toml");
    let value = pty
        .text()
        .lines()
        .find_map(|line| Some(line.split_once("vol = ")?.1.split(' ').next()?.to_owned()));
    assert!(pty.send("q").exit().success());

    let mut pty = open(home.path(), &[]);
    pty.see(OPENING).send("\x0f").see("recent").send("\r").see("wall.toml").see(&value.unwrap());
}

#[test]
fn the_state_outlives_a_crash() {
    let (mut pty, home) = opened();
    pty.send(&[DOWN, RIGHT, DOWN, DELETE].concat()).see("1/20160");
    let kept = |_: &mut Pty| {
        let mut second = open(home.path(), &[]);
        second.see("Problem").text().contains("restore the last run: volume SU(3), genus 2\n")
    };
    pty.until("the copy of the state", kept).signal(Signal::KILL).exit();
    assert!(
        open(home.path(), &[])
            .see(OPENING)
            .send("\x0e\r")
            .see("1/20160")
            .text()
            .contains("unsaved")
    );
}

#[test]
fn it_runs_with_a_home_that_cannot_be_written() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("file"), "").unwrap();
    let mut command = command(home.path(), &[]);
    command.env("HOME", home.path().join("file"));
    let mut pty = Pty::spawn(command, 80, 24);
    pty.see(OPENING).send(RIGHT).see("Spin(5)").send("\x13\r").see("Saved");
    assert!(pty.send("q").exit().success());
}

#[test]
fn no_key_of_a_burst_is_lost() {
    let (mut pty, _home) = opened();
    pty.send(&format!("{DOWN}{}{}", [RIGHT, LEFT].concat().repeat(300), RIGHT.repeat(3)))
        .see("Genus     ‹ 4 ›");
    assert!(pty.rest().text().contains("Genus     ‹ 4 ›"));
}

#[test]
fn a_click_changes_the_mode() {
    let (mut pty, _home) = opened();
    let column = pty.text().find("Zeta").unwrap() + 1;
    // Mordell and Tornheim's Σ 1/(m²n²(m+n)²).
    assert!(
        pty.send(&format!("\x1b[<0;{column};1M")).see("1/2835 π⁶").text().contains("Exponents")
    );
}
