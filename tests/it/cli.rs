//! The command line as a script or a person meets it.

use std::path::Path;
use std::process::{Command, Output, Stdio};

/// The binary, with a home folder that is not the user's and holds no configuration.
pub fn topes() -> Command {
    topes_at(&Path::new(env!("CARGO_TARGET_TMPDIR")).join("home"))
}

pub fn topes_at(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_topes"));
    command.env("HOME", home).stdin(Stdio::null());
    for folder in ["CONFIG", "STATE", "DATA", "CACHE"] {
        command.env_remove(format!("XDG_{folder}_HOME"));
    }
    command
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
