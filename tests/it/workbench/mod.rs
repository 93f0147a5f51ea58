//! The real binary in a pseudo-terminal.
#![cfg(unix)]

mod faults;
mod journeys;
mod pixels;
pub mod pty;
mod screenshot;
mod terminals;
mod tour;

use std::path::Path;

use pty::Pty;

const DOWN: &str = "\x1b[B";
const LEFT: &str = "\x1b[D";
const DELETE: &str = "\x1b[3~";
const RIGHT: &str = "\x1b[C";
/// The volume that the workbench opens on: the paper's polynomial for SU(3) in genus 1 at (1/4, 1/3).
const OPENING: &str = "35/1728";

fn command(home: &Path, arguments: &[&str]) -> portable_pty::CommandBuilder {
    pty::command(env!("CARGO_BIN_EXE_topes"), home, arguments)
}

fn open(home: &Path, arguments: &[&str]) -> Pty {
    Pty::spawn(command(home, arguments), 80, 24)
}

/// The workbench on its opening screen, with the folder that is its home.
fn opened() -> (Pty, tempfile::TempDir) {
    let home = tempfile::tempdir().unwrap();
    let mut pty = open(home.path(), &[]);
    pty.see(OPENING);
    (pty, home)
}
