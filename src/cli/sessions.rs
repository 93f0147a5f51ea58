//! From the command line to session files and the workbench, and back.

use std::io::ErrorKind;
use std::path::Path;

use super::failure::{Failure, Outcome, name};
use super::settings::Settings;
use super::{tell, warn};
use crate::problem::{Draft, Problem};
use crate::store::{Session, SessionFile};
use crate::workbench::{self, Start};

/// Does what `--save` and `--open` ask. Unless the workbench takes over, `otherwise` follows.
pub(super) fn keep(
    problem: &Problem,
    settings: &Settings,
    otherwise: impl FnOnce() -> Outcome,
) -> Outcome {
    let keep = &settings.arguments;
    if let Some(path) = &keep.save {
        save(problem, path)?;
    }
    match (keep.open, &keep.save) {
        (false, _) => otherwise(),
        (true, Some(path)) => open(Start::File(path.clone()), settings),
        (true, None) => {
            // Spelt out, since the configuration would fill an empty field with its own.
            let coords = problem.request.coords.name().into();
            let draft = problem.spec().used(&Draft { coords, ..problem.draft() });
            open(Start::Problem(draft.into()), settings)
        }
    }
}

pub(super) fn open(start: Start, settings: &Settings) -> Outcome {
    let (mut config, mut draft) = (settings.config.clone(), Draft::default());
    config.fill(&mut draft);
    settings.arguments.apply(&mut draft);
    (config.coords, config.digits) = (draft.coords, draft.digits);
    (config.time_limit, config.memory_limit) = (draft.time_limit, draft.memory_limit);
    workbench::run(start, config).map_err(|error| match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::InvalidData => Failure::Refused(error.to_string()),
        _ => Failure::Failed(error.to_string()),
    })
}

/// A session that is there keeps all that it holds, and gains this problem as its current one.
fn save(problem: &Problem, path: &Path) -> Outcome {
    let add = |session: &mut Session| {
        let same = |other: &Draft| Problem::read(other).is_ok_and(|other| other == *problem);
        let known = session.problems.iter().position(same);
        session.current = known.unwrap_or(session.problems.len());
        session.problems.extend(known.is_none().then(|| problem.draft()));
        known.is_none().then_some(session.problems.len())
    };
    let added = SessionFile::update(path, add).map_err(|error| match Failure::from(error) {
        Failure::Refused(why) => {
            Failure::Refused(format!("{why}; --save leaves this file alone, so name another"))
        }
        other => other,
    })?;
    if let Some(number @ 2..) = added {
        tell(&format!("Added to {} as problem {number}.", name(path)));
    }
    Ok(())
}

pub(super) fn current_problem(path: &Path, settings: &Settings) -> Outcome<Draft> {
    let (file, mut session) = SessionFile::open(path)?;
    file.warnings().iter().for_each(|warning| warn(warning));
    let mut draft = session.problems.swap_remove(session.current);
    settings.arguments.check_saved_coordinates(&draft)?;
    settings.config.fill_saved(&mut draft);
    Ok(draft)
}
