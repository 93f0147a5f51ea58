//! The `topes` program.

fn main() -> std::process::ExitCode {
    topes::main()
}
