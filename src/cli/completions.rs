//! Completion scripts for the shells.

use clap::Command;
use clap_complete::Shell;

use super::grammar::{commands, grammar};

pub(super) fn script(shell: Shell) -> String {
    // The generator panics on a closed pipe, so it writes to memory.
    let generate = |mut grammar: Command| {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut grammar, "topes", &mut script);
        String::from_utf8_lossy(&script).into_owned()
    };
    if shell != Shell::Zsh {
        return generate(grammar());
    }
    // zsh numbers the operands, and would take any command for the session. So the first operand is
    // the command, and a session is offered in its place. A space keeps zsh from adding options.
    let either = r#"':: : _alternative "commands:command: _topes_commands" "files:session:_files -g \*.toml"'"#;
    generate(commands()).replacen(r#"":: :_topes_commands""#, either, 1)
}
