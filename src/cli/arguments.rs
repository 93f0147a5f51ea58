//! What was typed on the command line.

use std::path::PathBuf;

use clap::error::{ContextKind, ErrorKind};
use clap::parser::ValueSource;
use clap::{ArgMatches, Command};

use super::failure::{Failure, Outcome, name, refuse};
use super::grammar::{offers, parser, parser_with_signs, tolerates};
use super::warn;
use crate::input::{enumerated, excerpt};
use crate::kinds;
use crate::output::Format;
use crate::problem::{Contents, Draft, Field, Request, Role};

pub(super) struct Arguments {
    /// `None` for the workbench.
    pub command: Option<String>,
    /// The options that are fields of a problem. Its kind means nothing.
    pub given: Draft,
    pub files: Vec<PathBuf>,
    pub shell: Option<clap_complete::Shell>,
    pub format: Option<Format>,
    pub threads: Option<String>,
    pub ascii: bool,
    pub config: Option<PathBuf>,
    pub no_config: bool,
    pub save: Option<PathBuf>,
    pub open: bool,
    pub svg: Option<PathBuf>,
    pub png: Option<PathBuf>,
    pub checkpoint: Option<PathBuf>,
    pub shard: Option<String>,
    pub out: Option<PathBuf>,
}

const EXCLUSIVE: [[&str; 2]; 7] = [
    ["config", "no-config"],
    ["svg", "open"],
    ["checkpoint", "open"],
    ["shard", "open"],
    ["shard", "svg"],
    ["png", "open"],
    ["shard", "png"],
];

/// The words before the command, and those after it if there is one.
struct Matches<'a>(Vec<&'a ArgMatches>);

fn is_typed(matches: &ArgMatches, id: &str) -> bool {
    matches.ids().any(|own| own == id) && matches.value_source(id) == Some(ValueSource::CommandLine)
}

impl Matches<'_> {
    fn has(&self, id: &str) -> bool {
        self.0.iter().any(|matches| is_typed(matches, id))
    }

    /// An option after the command takes the place of the same before it.
    fn all<T: Clone + Send + Sync + 'static>(&self, id: &str) -> Vec<T> {
        let last = self.0.iter().rfind(|matches| is_typed(matches, id));
        last.and_then(|matches| matches.get_many(id)).into_iter().flatten().cloned().collect()
    }

    fn one<T: Clone + Send + Sync + 'static>(&self, id: &str) -> Option<T> {
        self.all(id).pop()
    }

    /// A setting is overridden on purpose, as that of an alias. A part of the question may not be.
    fn last(&self, field: Field) -> Option<String> {
        let mut all = self.all::<String>(field.name());
        let last = all.pop()?;
        if field.parameter().role < Role::Addition && all.iter().any(|earlier| *earlier != last) {
            let (flag, last) = (field.flag().unwrap_or_default(), excerpt(&last));
            warn(&format!("{flag} is given more than once, and only the last counts: {last}"));
        }
        Some(last)
    }

    fn draft(&self, command: Option<&str>) -> Outcome<Draft> {
        let mut draft = Draft::default();
        for &field in Field::ALL.iter().filter(|field| self.has(field.name())) {
            let texts = match draft.get(field) {
                Contents::Flag(_) => vec!["yes".into()],
                Contents::List(_) => self.all::<String>(field.name()),
                Contents::Text(_) => Vec::from_iter(self.last(field)),
            };
            // An empty field is one that was not given. An empty option is more often a shell
            // variable that was not set, and the answer would be to another question.
            if !field.is_list() && texts.iter().any(|text| text.trim().is_empty()) {
                let option = field.flag().unwrap_or(format!("the {}", field.name()));
                return refuse(format!("{option} is empty; give it a value"));
            }
            texts.iter().for_each(|text| draft.put(field, text));
        }
        // A setting must mean something even where it is ignored.
        Request::read(&draft)?;
        command.and_then(kinds::named).map(|spec| spec.method(&draft.method)).transpose()?;
        Ok(draft)
    }
}

pub(super) fn misplaced<'a>(flag: &str, takers: impl Iterator<Item = &'a str>) -> Outcome {
    refuse(format!("--{flag} is only for {}; leave it out", enumerated(takers)))
}

fn check_places(program: &Command, command: &Command, matches: &ArgMatches) -> Outcome {
    for option in command.get_arguments().filter(|option| option.is_hide_set()) {
        let (id, flag) = (option.get_id().as_str(), option.get_long().unwrap_or_default());
        if is_typed(matches, id) && !tolerates(command, id) {
            let mut declined =
                kinds::named(command.get_name()).into_iter().flat_map(|x| x.declined);
            if let Some((_, why)) = declined.find(|(field, _)| field.name() == id) {
                return refuse(format!("--{flag} is not taken: {why}"));
            }
            let takers = program.get_subcommands().filter(|other| offers(other, id));
            let takers = takers.map(Command::get_name).filter(|&name| name != "run");
            if !command.has_subcommands() {
                return misplaced(flag, takers);
            }
            let takers = enumerated(takers);
            return refuse(format!("--{flag} must follow a command that takes it: {takers}"));
        }
    }
    Ok(())
}

/// Whether an unknown option is really a value with a minus sign.
fn is_about_a_number(error: &clap::Error) -> bool {
    let word = error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
    let is_number = |rest: &str| rest.starts_with(|c: char| !c.is_alphabetic() && c != '-');
    error.kind() == ErrorKind::UnknownArgument && word.strip_prefix('-').is_some_and(is_number)
}

impl Arguments {
    pub fn parse() -> Outcome<Self> {
        let mut program = parser();
        let mut parsed = program.try_get_matches_from_mut(std::env::args_os());
        if parsed.as_ref().is_err_and(is_about_a_number) {
            program = parser_with_signs();
            parsed = program.try_get_matches_from_mut(std::env::args_os());
        }
        let first = parsed.map_err(|error| match error.use_stderr() {
            true => Failure::Usage(error.render().to_string()),
            false => error.exit(),
        })?;
        check_places(&program, &program, &first)?;
        let mut matches = Matches(vec![&first]);
        if let Some((word, own)) = first.subcommand() {
            if let Some(file) = matches.one::<PathBuf>("files") {
                return refuse(format!("`{}` stands before the command; remove it", name(&file)));
            }
            program.find_subcommand(word).map_or(Ok(()), |c| check_places(&program, c, own))?;
            matches.0.push(own);
        }
        if let Some([a, b]) = EXCLUSIVE.iter().find(|pair| pair.iter().all(|id| matches.has(id))) {
            return refuse(format!("--{a} and --{b} exclude each other; leave one out"));
        } else if matches.has("shard") != matches.has("out") {
            return refuse("--shard I/N and --out FILE go together; give both");
        }
        Ok(Self {
            command: first.subcommand_name().map(String::from),
            given: matches.draft(first.subcommand_name())?,
            files: matches.all("files"),
            shell: matches.one("shell"),
            format: matches.one("format"),
            threads: matches.one("threads"),
            ascii: matches.has("ascii"),
            config: matches.one("config"),
            no_config: matches.has("no-config"),
            save: matches.one("save"),
            open: matches.has("open"),
            svg: matches.one("svg"),
            png: matches.one("png"),
            checkpoint: matches.one("checkpoint"),
            shard: matches.one("shard"),
            out: matches.one("out"),
        })
    }

    /// An option that was given takes the place of what the field held.
    pub fn apply(&self, draft: &mut Draft) {
        self.given.given().for_each(|field| draft.copy(field, &self.given));
    }

    /// Other coordinates would make other points of the numbers in a file.
    pub fn check_saved_coordinates(&self, saved: &Draft) -> Outcome {
        let coords =
            |draft: &Draft| Request::read(&kinds::spec(draft.kind).used(draft)).map(|r| r.coords);
        let asked = Draft { coords: self.given.coords.clone(), ..saved.clone() };
        match coords(saved) {
            Ok(own) if !asked.coords.is_empty() && coords(&asked)? != own => refuse(format!(
                "the saved problem is in {} coordinates; leave out --coords",
                own.name()
            )),
            _ => Ok(()),
        }
    }
}
