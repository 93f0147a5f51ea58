//! Solving a problem: whole, one shard of it, or from its shards.

use std::path::{Path, PathBuf};

use super::checkpoint::Checkpoint;
use super::failure::{Failure, Outcome, check_writable, refuse};
use super::pictures::PictureFiles;
use super::settings::Settings;
use super::tell;
use super::watch::Watch;
use crate::error::{Error, Result};
use crate::output::Sheet;
use crate::picture::{RowValues, Scene};
use crate::problem::{Answer, Field, Problem, Role, Value, solve};
use crate::progress::{Progress, Shard};
use crate::store::{self, ShardFile};

const LACKING: &str = "note: the shards lack units of this job, so merge computes the missing ones here. \
    They come from another version of topes, or the last digit needs more bits.";

pub(super) fn answer(problem: &Problem, settings: &Settings) -> Outcome {
    let (watch, job) = (Watch::install()?, &settings.arguments);
    if let (Some(share), Some(out)) = (&job.shard, &job.out) {
        let wrong = "--shard takes I/N, two whole numbers with I from 1 to N, such as 3/8";
        let shard = Shard::read(share).map_or_else(|| refuse(wrong), Ok)?;
        compute_shard(problem, shard, out, job.checkpoint.as_deref(), &watch)?;
        return settings.print(Sheet::of_shard(problem, shard, out));
    }
    // A picture comes first, since it is brief and may be refused. A plot needs the table's values.
    let rows = problem.rows().filter(|table| table.plotted);
    let files = PictureFiles::of(job)?;
    if let (Some(files), None) = (&files, &rows) {
        files.draw(problem, Scene::of(problem, 0, 0)?, &watch)?;
    }
    let mut checkpoint = Checkpoint::resume(problem, None, job.checkpoint.as_deref())?;
    let answer = solve_with(problem, &mut checkpoint, &watch)?
        .map_err(|error| checkpoint.explain(error.into()))?;
    let printed = settings.print(Sheet::of_answer(&answer));
    if matches!(printed, Ok(()) | Err(Failure::ClosedPipe)) {
        checkpoint.remove();
    }
    if let (Some(files), Some(rows), Some(table)) = (&files, rows, answer.table()) {
        // Where rows are tables themselves, a line is not a row.
        let numbers = table.column("value").filter(|_| table.rows().len() == rows.rows.len());
        let values = RowValues::of(problem, &rows.rows, numbers.map(Value::number));
        files.draw(problem, Scene::Rows(values), &watch)?;
    }
    printed
}

fn solve_with(
    problem: &Problem,
    checkpoint: &mut Checkpoint,
    watch: &Watch,
) -> Outcome<Result<Answer>> {
    let problem = problem.clone();
    let work = move |progress: &Progress| solve(&problem, progress);
    watch.run(&checkpoint.progress(), work, |last| checkpoint.pulse(last))
}

/// Until the share is done, `out` serves as its checkpoint, unless another place is given.
fn compute_shard(
    problem: &Problem,
    shard: Shard,
    out: &Path,
    elsewhere: Option<&Path>,
    watch: &Watch,
) -> Outcome {
    check_divisible(problem)?;
    if elsewhere.is_some() {
        check_writable(out)?;
        ShardFile::resume(out, problem, Some(shard))?;
    }
    let mut checkpoint = Checkpoint::resume(problem, Some(shard), elsewhere.or(Some(out)))?;
    match solve_with(problem, &mut checkpoint, watch)? {
        // A job of very few units may fall to one shard whole.
        Ok(_) | Err(Error::Partial) => {}
        Err(error) => return Err(checkpoint.explain(error.into())),
    }
    ShardFile::new(problem, checkpoint.progress().ledger().unwrap_or_default(), true).write(out)?;
    if elsewhere.is_some_and(|place| place.canonicalize().ok() != out.canonicalize().ok()) {
        checkpoint.remove();
    }
    Ok(())
}

/// Only sums that end in a number are cut into units.
fn check_divisible(problem: &Problem) -> Outcome {
    if !problem.spec().shards {
        return refuse("this job has no shares; leave out --shard");
    } else if problem.question.in_letters().is_some() {
        return refuse("a job with letters has no shares; leave out --shard");
    }
    let whole = |&field: &Field| {
        field.parameter().role == Role::Addition || [Field::Check, Field::Explain].contains(&field)
    };
    problem.draft().given().find(whole).and_then(Field::flag).map_or(Ok(()), |option| {
        refuse(format!("{option} cannot be cut into shards; leave out one of them"))
    })
}

pub(super) fn merge(files: &[PathBuf], settings: &Settings) -> Outcome {
    let watch = Watch::install()?;
    let ShardFile { job, ledger, .. } = store::merge(files)?;
    let computed = Problem::read(&job).map_err(|error| Failure::from(error).within(&files[0]))?;
    let mut draft = job;
    settings.arguments.check_saved_coordinates(&draft)?;
    settings.arguments.apply(&mut draft);
    let problem = Problem::read(&draft)?;
    let progress = Progress::new();
    progress.keep_ledger(ledger);
    let mut told = false;
    let mut merged = |problem: &Problem| -> Outcome<Answer> {
        let problem = problem.clone();
        let mut lack = || {
            let is_news = progress.units_begun() > 0 && !std::mem::replace(&mut told, true);
            is_news.then(|| LACKING.to_owned())
        };
        let pulse = |last: bool| if last { None } else { lack() };
        let answer = watch.run(&progress, move |progress| solve(&problem, progress), pulse)?;
        lack().inspect(|note| tell(note));
        Ok(answer?)
    };
    let (asked, done) = (&problem.request, &computed.request);
    // Other digits of a decimal would start the whole job again, here. A value
    // may be only a decimal unasked.
    let is_decimal = |answer: Answer| answer.number().is_some() && answer.value().is_none();
    let other_digits =
        asked.digits != done.digits && (done.approximate || is_decimal(merged(&computed)?));
    if asked.basis != done.basis || other_digits {
        let message = "the shards fix the basis, and the digits of an approximate answer";
        return refuse(format!("{message}; leave out --basis and --digits"));
    }
    settings.print(Sheet::of_answer(&merged(&problem)?))
}
