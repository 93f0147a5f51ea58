//! Shards and checkpoints: one format for the finished part of a job.

pub(super) mod format;
mod released;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use super::error::{Flaw, StoreError};
use super::text::{decode, read_bytes, read_if_there, too_large};
use super::write_atomically;
use crate::input::limits::SHARD_BYTES;
use crate::problem::{Draft, Field, Problem};
use crate::progress::{Ledger, Shard};

/// The work that is done on a job, or on one share of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ShardFile {
    /// Canonical, and without the limits on time and memory, which belong to a machine.
    pub job: Draft,
    pub ledger: Ledger,
    /// False for a checkpoint of work that is under way.
    pub complete: bool,
}

pub(super) fn job(problem: &Problem) -> Draft {
    Draft { time_limit: String::new(), memory_limit: String::new(), ..problem.draft() }
}

impl ShardFile {
    pub fn new(problem: &Problem, ledger: Ledger, complete: bool) -> Self {
        Self { job: job(problem), ledger, complete }
    }

    pub fn write(&self, path: &Path) -> Result<(), StoreError> {
        let text = self.text();
        if text.len() as u64 > SHARD_BYTES {
            return Err(too_large(SHARD_BYTES).in_file(path));
        }
        write_atomically(path, text.as_bytes())
    }

    fn decode(path: &Path, bytes: &[u8]) -> Result<Self, StoreError> {
        decode(bytes).and_then(|text| Self::parse(&text)).map_err(|flaw| flaw.in_file(path))
    }

    /// The ledger with which to work on `shard` of `problem`: the one at `path`, or a new one if
    /// there is no file. Any other file there is refused, so that it is not overwritten.
    pub fn resume(
        path: &Path,
        problem: &Problem,
        shard: Option<Shard>,
    ) -> Result<Ledger, StoreError> {
        // An empty file holds no work; `mktemp` leaves one.
        let Some(bytes) = read_if_there(path, SHARD_BYTES)?.filter(|bytes| !bytes.is_empty())
        else {
            return Ok(Ledger { shard, ..Ledger::default() });
        };
        let mut part = Self::decode(path, &bytes)?;
        // The rows of a table that are still to come may need other routes than the first ones.
        if !part.complete && problem.rows().is_some() {
            part.ledger.routes.clear();
        }
        let holds = match difference(&part.job, &job(problem)) {
            Some(key) => format!("another job, which differs in `{key}`"),
            None if part.ledger.shard == shard => return Ok(part.ledger),
            None => format!("{}, not {}", share(part.ledger.shard), share(shard)),
        };
        Err(Flaw::new(format!("this file holds {holds}; name another file, or remove it"))
            .in_file(path))
    }
}

fn share(shard: Option<Shard>) -> String {
    shard.map_or("the whole job".into(), |shard| format!("shard {}/{}", shard.index, shard.count))
}

/// The first key in which two jobs differ.
fn difference(a: &Draft, b: &Draft) -> Option<&'static str> {
    let other = Field::ALL.iter().find(|&&field| a.get(field) != b.get(field));
    if a.kind == b.kind { other.map(|field| field.name()) } else { Some("kind") }
}

/// All shards of one job, in any order, as one part. To solve its job with its ledger gives the answer.
pub(crate) fn merge(paths: &[PathBuf]) -> Result<ShardFile, StoreError> {
    let read = |path: &PathBuf| ShardFile::decode(path, &read_bytes(path, SHARD_BYTES)?);
    let parts: Vec<ShardFile> = paths.iter().map(read).collect::<Result<_, _>>()?;
    let place = |part: &ShardFile| part.ledger.shard.unwrap_or(Shard { index: 1, count: 1 });
    // The job is the one that most files have, so that the odd one out is named, wherever it stands.
    let mut votes = HashMap::<_, usize>::new();
    parts.iter().for_each(|part| *votes.entry((&part.job, place(part).count)).or_default() += 1);
    let files = || paths.iter().zip(&parts);
    let commonest = files().rev().max_by_key(|(_, part)| votes[&(&part.job, place(part).count)]);
    let none = || StoreError::Incomplete("there are no shards to merge; name their files".into());
    let (model_path, model) = commonest.ok_or_else(none)?;
    let (count, other) = (place(model).count, model_path.display());
    let (mut ledger, mut found) = (Ledger::default(), BTreeMap::new());
    let mut add = |path: &Path, part: &ShardFile| {
        let this = share(part.ledger.shard);
        if let Some(key) = difference(&part.job, &model.job) {
            let cause = format!("this belongs to another job than {other}");
            return Err(format!("{cause}: they differ in `{key}`; leave it out"));
        } else if place(part).count != count {
            let cause = format!("{other} belongs to a job of {count} shards");
            return Err(format!("this is {this}, but {cause}; leave it out"));
        } else if let Some(twin) = found.insert(place(part).index, path.display().to_string()) {
            return Err(format!("{this} is repeated, since {twin} holds it too; name it once"));
        } else if !part.complete {
            return Err(format!("{this} is not finished; run its command again to resume it"));
        }
        ledger.routes.extend(part.ledger.routes.iter().cloned());
        let unfit = |why| format!("this does not fit the other shards: {why}; compute it again");
        part.ledger.stages.iter().try_for_each(|(name, stage)| {
            ledger.stages.entry(name.clone()).or_default().absorb(stage).map_err(unfit)
        })
    };
    for (path, part) in files() {
        add(path, part).map_err(|message| Flaw::new(message).in_file(path))?;
    }
    let absent = (1..=count).filter(|index| !found.contains_key(index));
    let listed: Vec<_> = absent.take(10).map(|index| format!("{index}/{count}")).collect();
    let message = match count - found.len() as u64 {
        0 => return Ok(ShardFile { job: model.job.clone(), ledger, complete: true }),
        1 => format!(
            "shard {0} is missing; name its file, or compute it with --shard {0}",
            listed[0]
        ),
        n => {
            let more = if n > 10 { ", …" } else { "" };
            format!("{n} shards are missing: {}{more}; name their files too", listed.join(", "))
        }
    };
    Err(StoreError::Incomplete(message))
}
