//! What each subcommand does.

use super::arguments::{Arguments, misplaced};
use super::failure::Outcome;
use super::settings::{Settings, print_with};
use super::watch::Watch;
use super::{completions, jobs, man, sessions};
use crate::output::Sheet;
use crate::problem::facts::Facts;
use crate::problem::{Bases, Draft, Kind, Problem, Role};
use crate::workbench::Start;
use crate::{input, kinds};

pub(super) fn run(arguments: Arguments) -> Outcome {
    if let Some(shell) = arguments.shell {
        return print_with(|out| out.write_all(completions::script(shell).as_bytes()));
    } else if arguments.command.as_deref() == Some("man") {
        return print_with(man::write);
    }
    let settings = Settings::load(arguments)?;
    settings.start_threads()?;
    let Arguments { command, files, .. } = &settings.arguments;
    let kind = Kind::NAMED.iter().find(|named| Some(named.0) == command.as_deref());
    match (command.as_deref(), kind) {
        (_, Some(&(_, kind))) => {
            answer(&typed(Draft { kind, ..Draft::default() }, &settings)?, &settings)
        }
        (Some("run"), _) => {
            let draft = sessions::current_problem(&files[0], &settings)?;
            rerun(draft, &settings).map_err(|failure| failure.within(&files[0]))
        }
        (Some("merge"), _) => jobs::merge(files, &settings),
        (Some("bases"), _) => bases(&settings),
        (Some("group"), _) => describe(&settings),
        _ => sessions::open(files.first().cloned().map_or(Start::Example, Start::File), &settings),
    }
}

/// The problem of a draft with the configuration, and the options over that.
fn typed(mut draft: Draft, settings: &Settings) -> Outcome<Problem> {
    settings.config.fill(&mut draft);
    settings.arguments.apply(&mut draft);
    Ok(Problem::read(&draft)?)
}

fn answer(problem: &Problem, settings: &Settings) -> Outcome {
    sessions::keep(problem, settings, || jobs::answer(problem, settings))
}

/// Only the file tells which options are in their place.
fn rerun(mut draft: Draft, settings: &Settings) -> Outcome {
    for option in settings.arguments.given.given().map(|field| field.parameter()) {
        if option.role == Role::Addition && !kinds::spec(draft.kind).takes(option.field) {
            return Err(misplaced(option.flag, kinds::taking(option.field)));
        }
    }
    settings.arguments.apply(&mut draft);
    answer(&Problem::read(&draft)?, settings)
}

fn bases(settings: &Settings) -> Outcome {
    let problem = typed(Draft { kind: kinds::ARRANGEMENT, ..Draft::default() }, settings)?;
    sessions::keep(&problem, settings, || {
        Watch::install()?;
        let bases = Bases::of(&problem)?;
        settings.print(Sheet::of_bases(&problem, bases.kind(), bases.count(), bases.stream(0)))
    })
}

fn describe(settings: &Settings) -> Outcome {
    let group = input::group(&settings.arguments.given.group)?;
    let problem = typed(kinds::about_group(&group), settings)?;
    sessions::keep(&problem, settings, || {
        Watch::install()?;
        let facts = Facts::of(group);
        settings.print(Sheet::of_group(&facts, problem.request.digits, settings.config.ascii))
    })
}
