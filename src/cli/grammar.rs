//! The commands and the options that each offers. Those of a problem come from the table of options.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, value_parser};

use crate::kinds::{ARRANGEMENT, SPECS, named, spec};
use crate::output::Format;
use crate::problem::{Example, Field, Parameter, Role, Spec, Takes};

const COMPUTATION: &str = "The computation";
const PROGRAM: &str = "The program";

/// The options that are no part of a problem: name, value and help. Every command accepts these.
const OF_THE_PROGRAM: [[&str; 3]; 5] = [
    ["format", "NAME", "The output [default: text]"],
    ["threads", "N", "Worker threads [default: one for each core]"],
    ["ascii", "", "Shows text in plain ASCII"],
    ["config", "FILE", "Reads this configuration in place of the user's"],
    ["no-config", "", "Reads no configuration"],
];
const OF_A_JOB: [[&str; 3]; 7] = [
    [
        "save",
        "FILE",
        "Also writes the problem as a session, or adds it to the session in this file",
    ],
    ["open", "", "Opens the problem in the workbench, in place of printing"],
    ["svg", "FILE", "Also draws the answer around the point, or plots a range, into this file"],
    ["png", "FILE", "The same picture as PNG"],
    [
        "checkpoint",
        "FILE",
        "Where a long job keeps its finished work [default: in the user's state folder]",
    ],
    ["shard", "I/N", "Computes share I of N, for `topes merge`"],
    ["out", "FILE", "Where --shard writes its share"],
];

fn argument(id: &'static str, flag: &'static str, value: &'static str, help: String) -> Arg {
    let arg = Arg::new(id).help(help).long(Some(flag).filter(|flag| !flag.is_empty()));
    match value {
        "" => arg.action(ArgAction::SetTrue),
        // A file name is not mathematics: `--save --open` has only lost its value.
        "FILE" | "FILE.toml" => arg.value_name(value).value_parser(value_parser!(PathBuf)),
        _ => arg.value_name(value).allow_hyphen_values(!flag.is_empty()),
    }
}

fn of_problem(option: Parameter) -> Arg {
    let help = match option.default {
        "" => option.help.into(),
        default => format!("{} [default: {default}]", option.help),
    };
    let mut arg = argument(option.field.name(), option.flag, option.value, help)
        .required(option.role == Role::Required)
        .help_heading((option.role >= Role::Setting).then_some(COMPUTATION));
    if let Takes::Word(words) = option.takes {
        arg = arg.value_parser(PossibleValuesParser::new(words)).hide_possible_values(true);
    }
    match (option.flag, option.value) {
        ("", _) if option.field.is_list() => arg.action(ArgAction::Append).num_args(1..),
        ("", _) | (_, "") => arg,
        // Also where it is no list, for the warning that only the last counts.
        _ => arg.action(ArgAction::Append),
    }
}

fn of_program() -> [Arg; 5] {
    let name = |format: Format| PossibleValue::new(format.name()).alias(format.extension());
    let formats = PossibleValuesParser::new(Format::ALL.map(name)).try_map(|n| n.parse::<Format>());
    let [format, a, b, c, d] = OF_THE_PROGRAM
        .map(|[name, value, help]| argument(name, name, value, help.into()).help_heading(PROGRAM));
    [format.ignore_case(true).value_parser(formats), a, b, c, d]
}

fn of_job(wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = Arg> {
    let chosen = OF_A_JOB.into_iter().filter(move |option| wanted(option[0]));
    chosen.map(|[name, value, help]| {
        argument(name, name, value, help.into()).help_heading(COMPUTATION)
    })
}

fn in_roles(wanted: impl Fn(Role) -> bool) -> impl Iterator<Item = Arg> {
    let all = Field::ALL.iter().map(|field| field.parameter());
    all.filter(move |option| wanted(option.role)).map(of_problem)
}

fn command(name: &'static str, about: &'static str, examples: &[Example]) -> Command {
    let set = |(purpose, lines): &Example| format!("\n  {purpose}:\n    {}", lines.join("\n    "));
    let examples: String = examples.iter().map(set).collect();
    Command::new(name).about(about).after_help(format!("Examples:{examples}"))
}

fn of_kind(spec: &Spec) -> Command {
    let wanted = |name: &str| match name {
        "svg" | "png" => {
            spec.pictures || spec.option(Field::Genus).is_some_and(|genus| genus.ranges)
        }
        "shard" | "out" => spec.shards,
        _ => true,
    };
    command(spec.kind.name(), spec.about, spec.examples)
        .args(spec.options().map(|option| match option.field {
            Field::Method => of_problem(option).value_parser(spec.methods()),
            _ => of_problem(option),
        }))
        .args(of_job(wanted))
}

/// The commands that print something other than the answer to what is typed.
fn others() -> [Command; 4] {
    let keeping = || of_job(|name| ["save", "open"].contains(&name));
    let plain = |field: Field| of_problem(field.parameter());
    let source = [Field::Group, Field::Forms, Field::Basis].map(|f| spec(ARRANGEMENT).option(f));
    let bases: [Example; 2] = [
        ("The paper's flag basis", &["topes bases C3 --basis flag"]),
        ("Of any forms", &["topes bases --forms '1,0;0,1;1,1;1,-1'"]),
    ];
    let group: Example = ("By any of its names", &["topes group 'Spin(7)'"]);
    let facts = "A group's Dynkin diagram, roots, invariants and Riemannian volume";
    let run: Example = (
        "Save a problem, and answer it again",
        &["topes volume A2 --genus 3 --save su3.toml", "topes run su3.toml --format latex"],
    );
    let merge: Example = (
        "One job in two shares",
        &[
            "topes volume F4 --genus 2 --shard 1/2 --out f4.1",
            "topes volume F4 --genus 2 --shard 2/2 --out f4.2",
            "topes merge f4.1 f4.2",
        ],
    );
    let shards = argument("files", "", "FILE", "The files that --shard wrote, in any order".into());
    [
        command("bases", "A diagonal basis, printed as it is found", &bases)
            .args(source.into_iter().flatten().map(of_problem))
            .args(keeping()),
        command("group", facts, &[group])
            .args([Field::Group, Field::Digits].map(plain))
            .args(keeping()),
        command("run", "The answer of a saved session's current problem", &[run])
            .arg(argument("files", "", "FILE.toml", "The session".into()).required(true))
            .args(in_roles(|role| role >= Role::Addition))
            .args(of_job(|_| true)),
        command("merge", "The answer from all the shards of one job", &[merge])
            .arg(shards.required(true).action(ArgAction::Append).num_args(1..))
            .args([Field::Digits, Field::TimeLimit, Field::MemoryLimit].map(plain)),
    ]
}

/// What the help, the completions and the manual page show.
pub(super) fn grammar() -> Command {
    let session = "A saved session to open in the workbench";
    commands().arg(argument("files", "", "FILE.toml", session.into()))
}

/// The grammar without the session that may stand in place of a command.
pub(super) fn commands() -> Command {
    let about = "Exact multiple Bernoulli series, volumes of moduli spaces, zeta values and Verlinde numbers";
    let examples: [Example; 3] = [
        ("A volume", &["topes volume 'SU(3)' --genus 2"]),
        ("The numbering and the roots of a group", &["topes group G2"]),
        ("A command's options, with more examples", &["topes series --help"]),
    ];
    let shell = argument("shell", "", "SHELL", "The shell".into()).required(true).ignore_case(true);
    let printing = SPECS.iter().map(|spec| of_kind(spec)).chain(others());
    let bash: Example = ("For bash", &["topes completions bash"]);
    let completions = command("completions", "Prints a completion script for a shell", &[bash]);
    let man: Example = ("To read with `man -l -`", &["topes man"]);
    command("topes", about, &examples)
        .version(env!("CARGO_PKG_VERSION"))
        .max_term_width(100)
        .override_usage("topes [FILE.toml]   (the workbench)\n       topes COMMAND [OPTIONS]")
        .args(in_roles(|role| role == Role::Common))
        .args(of_program())
        .subcommands(printing.map(|command| command.args(of_program())))
        .subcommand(completions.arg(shell.value_parser(value_parser!(clap_complete::Shell))))
        .subcommand(command("man", "Prints the manual page, in roff", &[man]))
}

/// Every option that has a flag.
fn all_options() -> impl Iterator<Item = Arg> {
    let all = in_roles(|_| true).filter(|option| !option.is_positional());
    all.chain(of_job(|_| true)).chain(of_program())
}

pub(super) fn offers(command: &Command, id: &str) -> bool {
    command.get_arguments().any(|arg| arg.get_id() == id && !arg.is_hide_set())
}

/// Whether a command accepts an option that it does not offer, and ignores it.
pub(super) fn tolerates(command: &Command, id: &str) -> bool {
    let is_kind = || named(command.get_name()).is_some();
    match Field::named(id).map(|field| field.parameter().role) {
        Some(role) => role == Role::Common || (role == Role::Setting && is_kind()),
        None => OF_THE_PROGRAM.iter().any(|option| option[0] == id),
    }
}

/// The grammar with every option on every command, so that a misplaced one can be told its place.
/// The values of a problem stay text: `Problem::read` gives them meaning.
pub(super) fn parser() -> Command {
    let widen = |command: Command| {
        let absent = all_options().filter(|option| !offers(&command, option.get_id().as_str()));
        let hidden: Vec<_> = absent.map(|option| option.required(false).hide(true)).collect();
        let command = command.args(hidden).args_override_self(true);
        command.mut_args(|option| match option.is_hide_possible_values_set() {
            true => option.value_parser(value_parser!(String)),
            false => option,
        })
    };
    widen(grammar()).mut_subcommands(widen)
}

/// The same, where an operand may start with a minus sign, as in `mzv -2,1`. It would take a
/// misspelt option for an operand too.
pub(super) fn parser_with_signs() -> Command {
    let signed = |option: Arg| match Field::named(option.get_id().as_str()) {
        Some(_) if option.is_positional() => option.allow_hyphen_values(true),
        _ => option,
    };
    parser().mut_subcommands(|command| command.mut_args(signed))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grammar_is_consistent() {
        grammar().debug_assert();
        parser().debug_assert();
        parser_with_signs().debug_assert();
    }

    #[test]
    fn the_manual_has_the_table_of_options() {
        let program = grammar();
        let row = |option: Arg| {
            let id = option.get_id().as_str();
            let value = option.get_value_names().map_or(String::new(), |v| format!(" {}", v[0]));
            let takers =
                program.get_subcommands().filter(|c| offers(c, id) && c.get_name() != "run");
            let takers = match OF_THE_PROGRAM.iter().any(|own| own[0] == id) {
                true => "all".into(),
                false => takers.map(Command::get_name).collect::<Vec<_>>().join(", "),
            };
            let (flag, help) = (option.get_long().unwrap(), option.get_help().unwrap());
            format!("| `--{flag}{value}` | {takers} | {help} |\n")
        };
        let rows: String = all_options().map(row).collect();
        let table = format!("| Option | For | Meaning |\n|---|---|---|\n{rows}\n");
        let manual = include_str!("../../docs/command-line.md");
        assert!(manual.contains(&table), "docs/command-line.md must hold\n\n{table}");
    }
}
