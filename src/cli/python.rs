//! The functions of the Python module, made from the grammar.

use std::collections::BTreeMap;

use clap::{Arg, Command};

use super::grammar::commands;
use crate::kinds::SPECS;
use crate::problem::{Field, Takes};

const HEAD: &str = r#""""One function for each kind of problem.

This file is made from the table of options: `TOPES_BLESS=1 cargo test --lib python` writes it.
"""

from __future__ import annotations

from ._answer import Answer, ask
from ._arguments import Integers, Option, Path, Scalar, Several, Value, keyword
"#;

/// Those of the other options that make sense in a call.
const BESIDE_FIELDS: [&str; 3] = ["threads", "checkpoint", "save"];
/// The keys that are words of Python.
const RESERVED: [&str; 1] = ["class"];

fn keyword(option: &Arg) -> String {
    let key = option.get_id().as_str();
    key.replace('-', "_") + if RESERVED.contains(&key) { "_" } else { "" }
}

/// How a value becomes words, and its type.
fn shape(option: &Arg) -> (&'static str, &'static str) {
    let parameter = Field::named(option.get_id().as_str()).map(Field::parameter);
    match parameter {
        _ if !option.get_action().takes_values() => ("switch", "bool"),
        None if option.get_value_names().is_some_and(|names| names[0] == "FILE") => {
            ("text", "Path")
        }
        None => ("text", "Scalar"),
        Some(own) if own.field.is_list() => ("list", "Several"),
        Some(own) if own.ranges => ("range", "Integers"),
        Some(own) if matches!(own.takes, Takes::Word(_)) => ("text", "str"),
        Some(_) => ("text", "Value"),
    }
}

fn options(command: &Command) -> Vec<&Arg> {
    let is_taken = |id: &str| Field::named(id).is_some() || BESIDE_FIELDS.contains(&id);
    let all = command.get_arguments().filter(|option| is_taken(option.get_id().as_str()));
    let (operands, others): (Vec<_>, Vec<_>) = all.partition(|option| option.is_positional());
    [operands, others].concat()
}

/// Lines of a docstring, of which all but the first are indented further.
fn paragraph(text: &str) -> String {
    let (mut lines, text) = (vec!["   ".to_owned()], text.replace('\\', r"\\"));
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < 100) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("        {word}")),
        }
    }
    lines.join("\n") + "\n"
}

fn function(command: &Command) -> String {
    let (name, options) = (command.get_name(), options(command));
    let reserved = RESERVED.iter().filter(|key| options.iter().any(|x| x.get_id() == *key));
    let mut text: String = reserved.map(|key| format!("@keyword(\"{key}\")\n")).collect();
    text += &format!("def {name}(\n");
    let operands = options.iter().filter(|option| option.is_positional()).count();
    for (place, option) in options.iter().enumerate() {
        let default = match shape(option).0 {
            "switch" => " = False",
            _ if option.is_required_set() => "",
            _ => " | None = None",
        };
        text += if place == operands { "    *,\n" } else { "" };
        text += &format!("    {}: {}{default},\n", keyword(option), shape(option).1);
    }
    let about = paragraph(&format!("\"\"\"{}.", command.get_about().unwrap()));
    let help = |x: &&Arg| paragraph(&format!("{}: {}", keyword(x), x.get_help().unwrap()));
    let helps: String = options.iter().map(help).collect();
    format!(
        "\n\n{text}) -> Answer:\n{about}\n{helps}    \"\"\"\n    return ask(\"{name}\", OPTIONS, locals())\n"
    )
}

#[test]
fn the_python_module_has_the_table_of_options() {
    let program = commands();
    let names = SPECS.iter().map(|spec| spec.kind.name()).chain(["group"]);
    let kinds: Vec<_> = names.map(|name| program.find_subcommand(name).unwrap()).collect();
    let listed: String = kinds.iter().map(|x| format!("    \"{}\",\n", x.get_name())).collect();
    let row = |option: &Arg| {
        let (key, flag) = (keyword(option), option.get_long().unwrap_or_default());
        (format!("    \"{key}\": Option(\"{flag}\", \"{}\"),\n", shape(option).0), key)
    };
    let mut rows = BTreeMap::new();
    for (row, key) in kinds.iter().flat_map(|command| options(command)).map(row) {
        assert_eq!(*rows.entry(key).or_insert(row.clone()), row, "a key has one flag in all kinds");
    }
    let rows: String = rows.into_values().collect();
    let functions: String = kinds.into_iter().map(function).collect();
    let made = format!("{HEAD}\n__all__ = [\n{listed}]\n\nOPTIONS = {{\n{rows}}}\n{functions}");
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/python/topes/_kinds.py");
    if std::env::var_os("TOPES_BLESS").is_some() {
        return std::fs::write(path, made).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n") == made;
    assert!(is_current, "run `TOPES_BLESS=1 cargo test --lib python` to write {path} again");
}
