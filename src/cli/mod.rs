//! The command line: options in, a sheet in some format out. No mathematics.

mod arguments;
mod checkpoint;
mod completions;
mod failure;
mod grammar;
mod jobs;
mod man;
mod pictures;
#[cfg(test)]
mod python;
mod sessions;
mod settings;
mod tasks;
mod watch;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::input::{self, excerpt, nearest};
use crate::output::plain;
use arguments::Arguments;
use failure::{Failure, Outcome, refuse};
use grammar::grammar;

/// Runs the `topes` program on the arguments of this process.
///
/// It takes over the process: it sets the global thread pool and the handlers of signals.
pub fn main() -> ExitCode {
    let outcome = std::panic::catch_unwind(|| parse().and_then(tasks::run));
    let Err(failure) = outcome.unwrap_or_else(|_| Err(Failure::panicked())) else {
        return ExitCode::SUCCESS;
    };
    failure.lines().iter().for_each(|line| tell(line));
    if let Failure::Interrupted(signal) = failure {
        watch::raise_again(signal);
    }
    failure.status().into()
}

fn parse() -> Outcome<Arguments> {
    // The first word is judged alone, or the complaint would be about the words after it.
    if let Some(first) = std::env::args_os().nth(1) {
        check_command(Path::new(&first))?;
    }
    let arguments = Arguments::parse()?;
    if let (None, [file]) = (&arguments.command, &arguments.files[..]) {
        check_command(file)?;
    }
    Ok(arguments)
}

/// A bare word that names no file was meant as a command.
fn check_command(path: &Path) -> Outcome {
    let (word, grammar) = (path.to_string_lossy(), grammar());
    let names = || grammar.get_subcommands().map(|command| command.get_name());
    let is_known = word == "help" || word.starts_with('-') || names().any(|name| name == word);
    if is_known || word.contains(['.', '/', '\\']) || path.exists() {
        return Ok(());
    }
    let remedy = match (input::group(&word), nearest(&word, names())) {
        (Ok(group), _) => format!("for that group, try `topes group {}`", group.cartan_name()),
        (_, Some(meant)) => format!("did you mean `topes {meant}`?"),
        _ => format!("the commands are {}", names().collect::<Vec<_>>().join(", ")),
    };
    refuse(format!("`{}` is no command and no file; {remedy}", excerpt(&word)))
}

fn warn(warning: &str) {
    tell(&format!("warning: {warning}"));
}

/// One line on standard error. If that is closed, there is nobody to tell.
fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{}", plain(line));
}
