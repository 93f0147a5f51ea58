//! The command line.

/// Runs the `topes` program on the arguments of this process.
pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::FAILURE
}
