//! What each subcommand does.

use super::arguments::{Arguments, Common, Job, Keep, Shape, Source, Task, grammar};
use super::failure::{Failure, Outcome, name};
use super::settings::{Settings, print_with};
use super::watch::Watch;
use super::{jobs, man, sessions};
use crate::output::Sheet;
use crate::problem::facts::Facts;
use crate::problem::{Bases, Draft, Kind, Problem, read};
use crate::workbench::Start;

pub(super) fn run(Arguments { file, task, common }: Arguments) -> Outcome {
    let Some(task) = task else {
        return sessions::open(file.map_or(Start::Example, Start::File), &start(common)?);
    };
    if let Some(file) = file {
        let message = format!("`{}` stands before the command; remove it", name(&file));
        return Err(Failure::Refused(message));
    }
    match task {
        Task::Posed(posed) => {
            let (settings, (mut draft, shape, job)) = (start(common)?, posed.draft()?);
            settings.config.fill(&mut draft);
            answer(draft, &shape, &job, &settings)
        }
        Task::Run { file, shape, job } => {
            let settings = start(common)?;
            let draft = sessions::current_problem(&file, &settings)?;
            answer(draft, &shape, &job, &settings).map_err(|failure| failure.within(&file))
        }
        Task::Merge { files } => jobs::merge(&files, &start(common)?),
        Task::Bases { source, keep } => bases(&source, &keep, &start(common)?),
        Task::Group { group, keep } => describe(&group, &keep, &start(common)?),
        Task::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut grammar(), "topes", &mut script);
            print_with(|out| out.write_all(&script))
        }
        Task::Man => print_with(man::write),
    }
}

fn start(common: Common) -> Outcome<Settings> {
    let settings = Settings::load(common)?;
    settings.start_threads()?;
    Ok(settings)
}

fn answer(mut draft: Draft, shape: &Shape, job: &Job, settings: &Settings) -> Outcome {
    shape.apply(&mut draft)?;
    job.apply(&mut draft)?;
    settings.common.apply(&mut draft)?;
    let problem = Problem::read(&draft)?;
    let request = &problem.request;
    let unheard = [
        (shape.polynomial && !request.polynomial, "--polynomial", "volume, series and verlinde"),
        (shape.step && !request.step, "--step", "series"),
        (shape.jump_to.is_some() && request.jump_to.is_none(), "--jump-to", "volume and series"),
        (job.contributions && !request.contributions, "--contributions", "volume, series and zeta"),
    ];
    if let Some((_, option, kinds)) = unheard.iter().find(|option| option.0) {
        return Err(Failure::Refused(format!("{option} is only for {kinds}; leave it out")));
    }
    sessions::keep(&problem, &job.keep, settings, || jobs::answer(&problem, job, settings))
}

/// The problem whose options are the common ones.
fn with_settings(mut draft: Draft, settings: &Settings) -> Outcome<Problem> {
    settings.config.fill(&mut draft);
    settings.common.apply(&mut draft)?;
    Ok(Problem::read(&draft)?)
}

fn bases(source: &Source, keep: &Keep, settings: &Settings) -> Outcome {
    let problem = with_settings(source.draft()?, settings)?;
    sessions::keep(&problem, keep, settings, || {
        Watch::install()?;
        let bases = Bases::of(&problem)?;
        settings.print(Sheet::of_bases(&problem, bases.kind(), bases.count(), bases.stream(0)))
    })
}

/// To save or to open a group is to do so with its first volume, or with its series if it has none.
fn describe(name: &str, keep: &Keep, settings: &Settings) -> Outcome {
    let group = read::group(name)?;
    let kind = if group.quotient.is_some() { Kind::Series } else { Kind::Volume };
    let draft = Draft { kind, group: name.into(), genus: "2".into(), ..Draft::default() };
    let problem = with_settings(draft, settings)?;
    sessions::keep(&problem, keep, settings, || {
        Watch::install()?;
        let facts = Facts::of(group);
        settings.print(Sheet::of_group(&facts, problem.request.digits, settings.config.ascii))
    })
}
