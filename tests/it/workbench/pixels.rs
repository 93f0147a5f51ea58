//! Pictures in pixels, for terminals that are played here by their answers.

use base64::prelude::{BASE64_STANDARD, Engine};
use tiny_skia::Pixmap;

use super::*;

const SIXEL: (&str, &str) = ("\x1b[?1;0;256S\x1b[6;20;10t\x1b[?63;4c", "\x1bP9;1q");
const KITTY: (&str, &str) = ("\x1b_Gi=7300;OK\x1b\\\x1b[6;20;10t\x1b[?62c", "\x1b_Ga=T");
const ITERM2: (&str, &str) = ("\x1bP>|iTerm2 3.5\x1b\\\x1b[?64;4c", "\x1b]1337;File=");

/// The first frames have come before the terminal answers.
fn answered(answer: &str, arguments: &[&str], home: &Path) -> Pty {
    let mut pty = open(home, arguments);
    pty.see("marking moves").send(answer);
    pty
}

/// Waits for so many images in all, and for the end of their frame.
fn images<'a>(pty: &'a mut Pty, start: &str, count: usize) -> &'a mut Pty {
    pty.until("the images", |pty| pty.count(start) >= count).frame("their frame", |_| true)
}

#[test]
fn the_figure_is_sent_once_and_a_move_only_patches_it() {
    for (answer, start) in [SIXEL, KITTY, ITERM2] {
        let home = tempfile::tempdir().unwrap();
        let mut pty = answered(answer, &[], home.path());
        assert!(!images(&mut pty, start, 2).text().contains('▀'));
        let before = pty.send("\t4z").see("zoomed").until("all", |pty| pty.count(start) == 4);
        let before = before.rest().bytes.len();
        let cost = pty.send(RIGHT).see("7/24").rest().bytes.len() - before;
        assert!(cost < 8_000 && pty.count(start) > 4, "{cost} bytes for {start:?}");
    }
}

#[test]
fn an_old_image_is_faded_and_text_that_is_written_under_one_brings_it_again() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = answered(SIXEL.0, &[], home.path());
    // The most by which red and blue differ in a colour of the last figure, in per cent.
    let mut contrast = |keys: &str, count: usize| {
        let written = String::from_utf8_lossy(&images(pty.send(keys), SIXEL.1, count).bytes);
        let colours = written.rsplit(SIXEL.1).nth(1).unwrap().split('#').filter_map(|register| {
            let numbers: Vec<u32> = register.split(';').filter_map(|x| x.parse().ok()).collect();
            Some(numbers.get(2)?.abs_diff(*numbers.get(4)?))
        });
        colours.max().unwrap()
    };
    let (fresh, old) = (contrast("", 2), contrast("x", 4));
    assert!(fresh > 60 && old < 20, "{fresh} {old}");
    assert_eq!(pty.send("x").see("Alcove, old").rest().count(SIXEL.1), 4);
    images(pty.send("\x1bOSt"), SIXEL.1, 6);
}

#[test]
fn a_dialog_a_resize_and_the_exit_leave_no_image() {
    let home = tempfile::tempdir().unwrap();
    let (mut pty, removal) = (answered(KITTY.0, &[], home.path()), "a=d,d=I,i=7301");
    let is_removed = |pty: &Pty| {
        let written = String::from_utf8_lossy(&pty.bytes);
        written.rfind(removal) > written.rfind("a=T")
    };
    assert!(is_removed(images(&mut pty, KITTY.1, 2).send("?").see("Keys")));
    assert!(!is_removed(images(pty.send("q"), KITTY.1, 4)));
    assert!(is_removed(pty.resize(20, 5).see("too small")));
    assert!(images(pty.resize(80, 24), KITTY.1, 6).send("q").exit().success());
    assert!(is_removed(&pty));
    pty.assert_restored_once();
}

#[test]
fn cells_stay_without_a_yes_behind_tmux_and_by_the_setting() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("cells.toml"), "pictures = 'cells'").unwrap();
    let mut command = command(home.path(), &[]);
    command.env("TERM", "tmux-256color");
    let mut tmux = Pty::spawn(command, 80, 24);
    assert_eq!(tmux.see("marking moves").count("\x1b[c"), 0);
    let plain = answered("\x1b[6;20;10t\x1b[?62;22c", &[], home.path());
    for mut pty in [plain, answered(SIXEL.0, &["--config", "cells.toml"], home.path()), tmux] {
        assert!(pty.send("\t4").see("step").rest().text().contains('▀'));
        assert_eq!(pty.count(SIXEL.1), 0);
    }
}

/// The volume of SU(3) in genus 1 is largest on its wall, near (1/4, 1/4), where the ramp is yellow.
#[test]
fn the_image_is_the_map_on_a_clear_ground() {
    let home = tempfile::tempdir().unwrap();
    let mut pty = answered(ITERM2.0, &[], home.path());
    let written = String::from_utf8_lossy(&images(&mut pty, ITERM2.1, 2).bytes);
    let file = written.split_once(ITERM2.1).unwrap().1.split([':', '\x07']).nth(1).unwrap();
    let image = Pixmap::decode_png(&BASE64_STANDARD.decode(file).unwrap()).unwrap();
    let at =
        |x: u32, y: u32| image.pixel(image.width() * x / 100, image.height() * y / 100).unwrap();
    let (peak, corner) = (at(38, 73), at(48, 20));
    assert!(peak.red() > 200 && peak.blue() < 110, "{peak:?}");
    assert!(corner.blue() > corner.green() && at(3, 3).alpha() == 0, "{corner:?}");
}
