//! The manual page: one page, with a section for each command.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;

use super::grammar::grammar;

pub(super) fn write(out: &mut dyn Write) -> io::Result<()> {
    let program = grammar();
    let page = Man::new(program.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    examples(&program, out)?;
    for command in program.get_subcommands() {
        writeln!(out, ".SH \"TOPES {}\"", command.get_name().to_uppercase())?;
        let own = command.clone().bin_name(format!("topes {}", command.get_name()));
        let (page, mut sections) = (Man::new(own.disable_help_flag(true)), Vec::new());
        page.render_synopsis_section(&mut sections)?;
        page.render_description_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        // A command's own headings would look like those of the whole page.
        for line in String::from_utf8_lossy(&sections).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
        examples(command, out)?;
    }
    writeln!(
        out,
        ".SH \"EXIT STATUS\"\n0 for an answer; 2 for input that is wrong, ambiguous or past a \
         limit; 1 for any other failure; 130 when interrupted."
    )
}

fn examples(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    writeln!(out, ".PP\n.nf\n{}\n.fi", text.replace('-', r"\-").replace('\'', r"\(aq"))
}
