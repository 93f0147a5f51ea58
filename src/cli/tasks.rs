//! What each subcommand does.

use super::arguments::{Arguments, misplaced};
use super::failure::Outcome;
use super::settings::{Settings, print_with};
use super::watch::Watch;
use super::{completions, jobs, man, sessions};
use crate::output::Sheet;
use crate::problem::facts::Facts;
use crate::problem::{Bases, Draft, Problem, Role, Spec};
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
    if let Some(&Spec { kind, .. }) = command.as_deref().and_then(kinds::named) {
        return answer(&typed(Draft { kind, ..Draft::default() }, &settings)?, &settings);
    }
    match command.as_deref() {
        Some("run") => {
            let draft = sessions::current_problem(&files[0], &settings)?;
            rerun(draft, &settings).map_err(|failure| failure.within(&files[0]))
        }
        Some("merge") => jobs::merge(files, &settings),
        Some("bases") => bases(&settings),
        Some("group") => describe(&settings),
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
            return misplaced(option.flag, kinds::taking(option.field));
        }
    }
    settings.arguments.apply(&mut draft);
    answer(&Problem::read(&draft)?, settings)
}

fn bases(settings: &Settings) -> Outcome {
    let problem = typed(Draft { kind: kinds::ARRANGEMENT, ..Draft::default() }, settings)?;
    sessions::keep(&problem, settings, || {
        Watch::install()?;
        settings.print(Sheet::of_bases(&problem, &Bases::of(&problem)?))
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
