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
        if lock(&self.0.ledger).is_some() {
            self.sum_units_in(&self.0.ledger, name, sizes, work)
        } else {
            self.sum_units_aside(sizes, work)
        }
    }

    /// The same without the job's ledger, for a sum that each shard needs whole before its share.
    pub(crate) fn sum_units_aside(
        &self,
        sizes: &[f64],
        work: impl Fn(usize) -> Result<Vec<u32>> + Sync,
    ) -> Result<Vec<u64>> {
        self.sum_units_in(&Mutex::default(), "", sizes, work)
    }

    fn sum_units_in(
        &self,
        book: &Mutex<Option<Ledger>>,
        name: &str,
        sizes: &[f64],
        work: impl Fn(usize) -> Result<Vec<u32>> + Sync,
    ) -> Result<Vec<u64>> {
        let with_stage = |action: &mut dyn FnMut(&mut Stage) -> Result<()>| {
            let mut ledger = lock(book);
            action(ledger.get_or_insert_default().stages.entry(name.into()).or_default())
        };
        let shard = lock(book).as_ref().and_then(|ledger| ledger.shard);
        let ours = |unit: u64| shard.is_none_or(|shard| unit % shard.count + 1 == shard.index);
        let (mut wanted, mut skipped) = (Vec::new(), Vec::new());
        with_stage(&mut |stage| {
            let open =
                |&unit: &usize| ours(unit as u64) && !stage.finished.contains(&(unit as u64));
            (wanted, skipped) = (0..sizes.len()).partition(open);
            Ok(())
        })?;
        if std::ptr::eq(book, &self.0.ledger) {
            self.0.units_begun.fetch_add(wanted.len(), Ordering::Relaxed);
        }
        self.skip(skipped.iter().map(|&unit| sizes[unit]).sum());
        let run = |unit: usize| {
            self.check()?;
            let sums = work(unit)?.into_iter().map(u64::from).collect();
            let part = Stage { finished: [unit as u64].into(), sums };
            with_stage(&mut |stage| stage.absorb(&part))
        };
        match wanted[..] {
            [only] => run(only)?,
            _ => wanted.into_iter().par_bridge().try_for_each(run)?,
        }
        let mut sums = Vec::new();
        with_stage(&mut |stage| {
            sums.clone_from(&stage.sums);
            let whole = stage.finished.iter().copied().eq(0..sizes.len() as u64);
            if whole { Ok(()) } else { Err(Error::Partial) }
        })?;
        Ok(sums)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn merged_shards_leave_no_work_to_do() {
        let mut merged = Ledger::default();
        for index in 1..=3 {
            let progress = Progress::new();
            progress
                .keep_ledger(Ledger { shard: Some(Shard { index, count: 3 }), ..<_>::default() });
            let share = progress.sum_units("squares", &[1.0; 10], |k| Ok(vec![(k * k) as u32]));
            assert_eq!(share, Err(Error::Partial));
            let stage = &progress.ledger().unwrap().stages["squares"];
            let total = merged.stages.entry("squares".into()).or_default();
            total.absorb(stage).unwrap();
            assert!(total.clone().absorb(stage).is_err());
        }
        let progress = Progress::new();
        progress.keep_ledger(merged);
        assert_eq!(progress.sum_units("squares", &[1.0; 10], |_| unreachable!()), Ok(vec![285]));
    }
}
