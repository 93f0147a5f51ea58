//! The command line: options in, a sheet in some format out. No mathematics.

mod arguments;
mod draft;
mod examples;
mod failure;
mod tasks;
mod watch;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::FromArgMatches;

use arguments::Arguments;
use failure::{Failure, Outcome};

/// Runs the `topes` program on the arguments of this process.
pub fn main() -> ExitCode {
    let Err(failure) = parse().and_then(tasks::run) else {
        return ExitCode::SUCCESS;
    };
    failure.lines().iter().for_each(|line| tell(line));
    failure.status().into()
}

fn parse() -> Outcome<Arguments> {
    let matches = arguments::grammar().get_matches();
    Ok(Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()))
}

/// A line on standard error. If that is closed, there is nobody to tell.
fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}
