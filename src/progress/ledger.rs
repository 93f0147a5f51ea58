//! The record of finished work, from which shards, checkpoints and merging are all made.
//!
//! An engine cuts a sum into numbered units, each of which gives a list of words, and adds the lists
//! place by place. The cut depends on the problem alone, never on the machine or the number of
//! threads. To resume or to merge is to solve the problem again with a ledger that already holds
//! some or all of the units.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;
use std::sync::atomic::Ordering;

use rayon::prelude::*;
use siphasher::sip128::SipHasher13;

use super::{Progress, lock};
use crate::error::{Error, Result};

/// The units whose number is `index − 1` modulo `count`, with 1 ≤ `index` ≤ `count`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shard {
    pub index: u64,
    pub count: u64,
}

impl Shard {
    /// Reads `I/N`.
    pub fn read(text: &str) -> Option<Self> {
        let (index, count) = text.split_once('/')?;
        let shard = Self { index: index.trim().parse().ok()?, count: count.trim().parse().ok()? };
        (1..=shard.count).contains(&shard.index).then_some(shard)
    }
}

/// One sum of a job.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stage {
    pub finished: BTreeSet<u64>,
    /// The sum of the finished units' words.
    pub sums: Vec<u64>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ledger {
    /// The share to work on, or `None` for all of the job.
    pub shard: Option<Shard>,
    /// The names of the routes that the job has taken.
    pub routes: BTreeSet<String>,
    /// Keyed by a name that fixes the sum, its cut into units and the meaning of the words.
    pub stages: BTreeMap<String, Stage>,
}

impl Stage {
    /// Takes in work that is done elsewhere.
    pub fn absorb(&mut self, other: &Stage) -> Result<()> {
        if !self.finished.is_disjoint(&other.finished) {
            return Err(Error::Failed("the same part of the job is there twice".into()));
        }
        self.sums.resize(self.sums.len().max(other.sums.len()), 0);
        for (sum, &word) in self.sums.iter_mut().zip(&other.sums) {
            let overflow = || Error::Failed("the partial sums overflow".into());
            *sum = sum.checked_add(word).ok_or_else(overflow)?;
        }
        self.finished.extend(&other.finished);
        Ok(())
    }
}

/// Stands for a long description in a stage's name. Two sums with one name would share their words,
/// so it is wide enough that this never happens.
pub(crate) fn fingerprint(description: &str) -> String {
    format!("{:032x}", SipHasher13::new().hash(description.as_bytes()).as_u128())
}

/// Collects the results of a job's stages. A stage of which this shard has only a part does not stop
/// the later ones, since the shard has a part of each.
pub(crate) fn all_parts<T>(stages: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut results = Vec::new();
    for stage in stages {
        match stage {
            Err(Error::Partial) => results.push(Err(Error::Partial)),
            stage => results.push(Ok(stage?)),
        }
    }
    results.into_iter().collect()
}

fn with_stage<T>(
    book: &Mutex<Option<Ledger>>,
    name: &str,
    action: impl FnOnce(&mut Stage) -> T,
) -> T {
    action(lock(book).get_or_insert_default().stages.entry(name.into()).or_default())
}

impl Progress {
    /// From now on finished units are recorded in `ledger`, and those it holds are not done again.
    pub(crate) fn keep_ledger(&self, ledger: Ledger) {
        lock(&self.0.bound).clone_from(&ledger.routes);
        *lock(&self.0.ledger) = Some(ledger);
    }

    /// The work finished so far. It is consistent at any moment, so it serves as a checkpoint.
    pub(crate) fn ledger(&self) -> Option<Ledger> {
        lock(&self.0.ledger).clone()
    }

    /// Whether the ledger came with work by the route of this name.
    pub(crate) fn is_bound_to(&self, route: &str) -> bool {
        lock(&self.0.bound).contains(route)
    }

    pub(crate) fn name_route(&self, route: &str) {
        lock(&self.0.ledger).iter_mut().for_each(|ledger| _ = ledger.routes.insert(route.into()));
    }

    pub(crate) fn has_finished_units(&self) -> bool {
        let ledger = lock(&self.0.ledger);
        ledger.iter().flat_map(|ledger| ledger.stages.values()).any(|s| !s.finished.is_empty())
    }

    /// How many units the ledger has lacked so far.
    pub(crate) fn units_begun(&self) -> usize {
        self.0.units_begun.load(Ordering::Relaxed)
    }

    /// The part of the job's estimate that the limits apply to. Work that is resumed or merged was
    /// admitted when it began, and each of its runs is watched afresh.
    pub(crate) fn own_share(&self) -> f64 {
        if self.has_finished_units() {
            return 0.0;
        }
        match lock(&self.0.ledger).as_ref() {
            Some(Ledger { shard: Some(shard), .. }) => 1.0 / shard.count as f64,
            _ => 1.0,
        }
    }

    /// Whether the ledger holds work on a stage whose name starts so. A job that was begun in one way
    /// goes on in that way, though there may be a cheaper one.
    pub(crate) fn has_begun(&self, name: &str) -> bool {
        let has = |ledger: &Ledger| ledger.stages.keys().any(|stage| stage.starts_with(name));
        lock(&self.0.ledger).as_ref().is_some_and(has)
    }

    /// Adds up `work(unit)` over `0..sizes.len()` on the thread pool, taking the units in order.
    ///
    /// `work` reports its own progress, `sizes[unit]` in all. A shard gets [`Error::Partial`] once
    /// its share is in the ledger; a job of several stages must run the rest before it passes that on.
    pub(crate) fn sum_units(
        &self,
        name: &str,
        sizes: &[f64],
        work: impl Fn(usize) -> Result<Vec<u32>> + Sync,
    ) -> Result<Vec<u64>> {
        self.sum_units_if(true, name, sizes, work)
    }

    /// A sum that each shard needs whole before its share is not `recorded` in the job's ledger.
    pub(crate) fn sum_units_if(
        &self,
        recorded: bool,
        name: &str,
        sizes: &[f64],
        work: impl Fn(usize) -> Result<Vec<u32>> + Sync,
    ) -> Result<Vec<u64>> {
        let (recorded, own) = (recorded && lock(&self.0.ledger).is_some(), Mutex::default());
        let book = if recorded { &*self.0.ledger } else { &own };
        let shard = lock(book).as_ref().and_then(|ledger| ledger.shard);
        let ours = |unit: u64| shard.is_none_or(|shard| unit % shard.count + 1 == shard.index);
        let (wanted, skipped): (Vec<_>, Vec<_>) = with_stage(book, name, |stage| {
            (0..sizes.len())
                .partition(|&unit| ours(unit as u64) && !stage.finished.contains(&(unit as u64)))
        });
        if recorded {
            self.0.units_begun.fetch_add(wanted.len(), Ordering::Relaxed);
        }
        self.skip(skipped.iter().map(|&unit| sizes[unit]).sum());
        let run = |unit: usize| {
            self.check()?;
            let sums = work(unit)?.into_iter().map(u64::from).collect();
            let part = Stage { finished: [unit as u64].into(), sums };
            with_stage(book, name, |stage| stage.absorb(&part))
        };
        match wanted[..] {
            [only] => run(only)?,
            _ => wanted.into_iter().par_bridge().try_for_each(run)?,
        }
        with_stage(book, name, |stage| {
            let whole = stage.finished.iter().copied().eq(0..sizes.len() as u64);
            if whole { Ok(stage.sums.clone()) } else { Err(Error::Partial) }
        })
    }
}

#[cfg(test)]
impl Progress {
    pub(crate) fn with_ledger(ledger: Ledger) -> Self {
        let progress = Self::new();
        progress.keep_ledger(ledger);
        progress
    }

    /// Runs a job in shards, and then on their merged ledger, which must leave it no work to do.
    pub(crate) fn in_shards<T>(count: u64, job: impl Fn(&Self) -> Result<T>) -> Result<T> {
        let mut merged = Ledger::default();
        for shard in (1..=count).map(|index| Some(Shard { index, count })) {
            let progress = Self::with_ledger(Ledger { shard, ..Ledger::default() });
            assert_eq!(job(&progress).err(), Some(Error::Partial));
            for (name, stage) in progress.ledger().unwrap().stages {
                merged.stages.entry(name).or_default().absorb(&stage).unwrap();
            }
        }
        let progress = Self::with_ledger(merged);
        job(&progress).inspect(|_| assert_eq!(progress.units_begun(), 0))
    }
}

#[test]
fn each_unit_counts_once() {
    let job = |own: &Progress| own.sum_units("squares", &[1.0; 10], |k| Ok(vec![(k * k) as u32]));
    assert_eq!(Progress::in_shards(3, job), Ok(vec![285]));
    let stage = Stage { finished: [0].into(), sums: vec![1] };
    assert!(stage.clone().absorb(&stage).is_err());
}
