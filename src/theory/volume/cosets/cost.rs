//! What the sum will take, from a sample of its representatives and of its exponents.

use num_traits::{Signed, ToPrimitive};

use super::Cosets;
use super::bounds::{Extent, RaisedSets};
use super::merging::Merging;
use super::orbit::{Orbit, OrbitPoint};
use crate::arrangement::scattered;
use crate::error::Result;
use crate::exact::integer::log2;
use crate::exact::modular::fields_for;
use crate::progress::{Cost, Progress};
use crate::residue::expansion_seconds;

/// How many representatives and exponents are looked at, and how many points of all orbits.
const REPRESENTATIVES: usize = 8;
const EXPONENTS: usize = 24;
const POINTS: usize = 600;

/// Seconds for a product of eight lanes.
const PRODUCT: f64 = 2e-9;

/// A unit of work takes at least about this many seconds, and a batch has about this many at most.
const UNIT: f64 = 0.002;
pub(super) const MOST_UNITS: usize = 4096;

/// The tables of one batch hold about this many words.
const BATCH_WORDS: f64 = 1e6;

/// Seconds for all representatives, and what else the estimate needs.
#[derive(Debug, Default)]
pub(super) struct Census {
    once: f64,
    /// For each batch.
    terms: f64,
    /// For each batch and field.
    expansions: f64,
    /// For each value of the letters and field.
    contractions: f64,
    /// Of the numerator, where the letters are integers.
    bits: f64,
    /// Of one representative: its terms in bytes, its tables for one point, its largest expansion.
    held: f64,
    table_words: f64,
    entries: f64,
}

impl Cosets {
    /// The sets of forms that some points of an orbit raise, from a random walk.
    fn walk(&self, orbit: &Orbit) -> Vec<Vec<i32>> {
        let (mut random, mut raises) = (scattered(0), orbit.own.raises.clone());
        let steps = if raises.contains(&0) { 2 * raises.len() } else { 0 };
        let next = |_| {
            for _ in 0..steps {
                raises = self.reflections.turn(random() as usize % self.rank(), &raises);
            }
            raises.clone()
        };
        (0..(POINTS / self.orbits.len()).clamp(1, 16)).map(next).collect()
    }

    /// The exponents of a term. Pólya's urn makes all multisets of an orbit's points equally likely.
    fn draw(&self, pools: &[Vec<Vec<i32>>], seed: u64) -> Vec<i32> {
        let (mut random, mut exponents) =
            (scattered(seed), vec![self.base; self.representatives.coroots.len()]);
        for (orbit, pool) in self.orbits.iter().zip(pools) {
            let (size, mut drawn) =
                (u64::from(orbit.size.to_u32().unwrap_or(u32::MAX)), Vec::new());
            for k in 0..orbit.count as u64 {
                let again = (random() % (k + size)).checked_sub(size);
                drawn
                    .push(again.map_or(random() as usize % pool.len(), |j: u64| drawn[j as usize]));
                exponents.iter_mut().zip(&pool[drawn[k as usize]]).for_each(|(x, y)| *x += y);
            }
        }
        exponents
    }

    /// How many times as long as a short one a coordinate takes to add and to hold.
    pub(super) fn length(&self) -> f64 {
        1.0 + self.denominator.bits() as f64 / 1000.0
    }

    fn fields(&self, bits: f64) -> f64 {
        fields_for(self.census.bits + self.degree as f64 * bits)
    }

    fn batch_size(&self, values: usize, bits: f64) -> usize {
        let fitting = BATCH_WORDS / (self.census.table_words * self.fields(bits));
        values.clamp(1, 1 << (fitting as usize).clamp(1, 4096).ilog2())
    }

    /// How many values of the letters make a batch, and into how many units a representative is cut.
    pub(super) fn cut(&self, values: usize, bits: f64) -> (usize, usize) {
        let (Census { expansions, contractions, .. }, batch) =
            (&self.census, self.batch_size(values, bits));
        let units = self.fields(bits) * (expansions + contractions * batch as f64) / UNIT;
        let portions = (units as usize).min(MOST_UNITS) / self.representatives.count();
        (batch, 1 << portions.max(1).ilog2())
    }

    /// The seconds of one volume that every shard spends, on the terms of the bases that they share.
    pub(super) fn repeated_work(&self) -> f64 {
        self.census.once + if self.cut(1, 0.0).1 > 1 { self.census.terms / 2.0 } else { 0.0 }
    }

    /// Of [`volumes`](Self::volumes) at so many values, whose denominators have about `bits` bits.
    pub fn cost_of(&self, values: usize, bits: f64) -> Cost {
        let (census, fields, degree) = (&self.census, self.fields(bits), self.degree as f64);
        let batch = self.batch_size(values, bits) as f64;
        let (values, threads) = (values as f64, rayon::current_num_threads() as f64);
        let primes = fields * (2e-5 + degree * degree / 8.0 * PRODUCT + fields * 1e-6);
        let each_batch = census.terms + fields * census.expansions + primes;
        let each_value = fields * (census.contractions + 3e-6 + 6e-7 * fields);
        let at_once = threads.min(self.representatives.count() as f64);
        let bytes = at_once * (census.held + 32.0 * batch * fields * census.table_words)
            + threads * 48.0 * census.entries
            + 200.0 * self.representatives.count() as f64
            + fields * (100.0 * degree + 200.0 * values);
        let work = census.once + (values / batch).ceil() * each_batch + values * each_value;
        Cost { work, bytes: 8e6 + bytes }
    }
}

impl Census {
    pub fn of(cosets: &Cosets) -> Result<Self> {
        let mut census = Self { table_words: 1.0, ..Self::default() };
        if cosets.degree < 0 {
            return Ok(census);
        }
        let mut room = (POINTS as f64 / cosets.length()) as usize;
        let listed = |orbit: &Orbit| match orbit.size.to_usize().filter(|&size| size <= room) {
            Some(size) => {
                room -= size;
                orbit.points(&cosets.reflections, &cosets.denominator, &Progress::new())
            }
            None => Ok(Vec::new()),
        };
        let points: Vec<_> = cosets.orbits.iter().map(listed).collect::<Result<_>>()?;
        let pool = |(orbit, points): (&Orbit, &Vec<OrbitPoint>)| match points.len() {
            0 => cosets.walk(orbit),
            _ => points.iter().map(|point| point.raises.clone()).collect(),
        };
        let pools: Vec<Vec<_>> = cosets.orbits.iter().zip(&points).map(pool).collect();
        let raises = pools.iter().map(|pool| pool.iter().map(Vec::as_slice).collect());
        let sets = RaisedSets::new(&cosets.orbits, raises);
        let sample = cosets.representatives.sample(REPRESENTATIVES);
        let merging = Merging::of(cosets, &points, &cosets.representatives.dual(&sample[0].0)?)?;

        let (rank, degree) = (cosets.rank() as f64, cosets.degree as f64);
        let roots = cosets.representatives.coroots.len() as f64;
        let size = |orbit: &Orbit| orbit.size.to_f64().unwrap_or(f64::MAX);
        let listed: f64 = cosets.running().filter(|x| x.1 > 0).map(|x| size(x.0)).sum();
        let markings: usize = cosets.orbits.iter().map(|orbit| orbit.count).sum();
        let draws = (EXPONENTS * 200 / markings.max(200)).max(2);
        census.once = listed * rank * (2e-7 + 2e-8 * rank);
        let mut extent = Extent::none();
        for (number, (representative, copies)) in sample.iter().enumerate() {
            let dual = cosets.representatives.dual(representative)?;
            let (expander, index) = (cosets.expander(&dual)?, dual.index as f64);
            extent = extent.with(cosets.extent(&dual, &expander, &sets));
            // A fixed marking has one choice for each member.
            let members =
                cosets.fixed().map(|_| cosets.representatives.weight(representative).abs());
            let members = members.and_then(|members| members.to_f64());
            let most = |i: usize| merging.before[i] * members.unwrap_or(f64::INFINITY);
            let [terms, classes, values] = [0, 1, 2].map(|i| merging.after[i].min(most(i)));
            let sums =
                [0, 1, 2].map(|i| merging.earlier_sums[i] + merging.last_sums[i].min(most(i)));
            let each = index * terms / classes;

            let (mut alive, mut expansion, mut contraction, mut staircase) = (0.0, 0.0, 0.0, 0.0);
            for seed in 0..draws {
                let exponents = cosets.draw(&pools, (number * draws + seed) as u64);
                let (additions, sizes) = expander.work(&exponents);
                if sizes[0] > 0.0 {
                    alive += 1.0;
                    expansion +=
                        expansion_seconds(additions, sizes[0]) + 5e-7 * rank + degree * 3e-8;
                    staircase += 5e-7 * rank + sizes[1..].iter().sum::<f64>() * rank * 3e-9;
                    contraction += each * 2e-8 + 3e-7;
                    // Terms share the sums over their first coordinates.
                    for (l, size) in sizes.iter().enumerate().take(cosets.rank() - 1) {
                        let starts = each.min(2.0 * each.powf((l as f64 + 2.0) / rank));
                        let pairs = if l == 0 { size.min(degree * degree / 4.0) } else { 0.0 };
                        contraction += starts * (size + pairs + 2.0 * sizes[l + 1]) * PRODUCT;
                    }
                    census.entries = census.entries.max(sizes[0]);
                }
            }
            let scale = copies * classes / draws as f64;
            let highest = cosets.highest(&expander, &sets);
            let lengths = highest[1..].iter().map(|&d| degree.min(d as f64) + 1.0);
            let first = lengths.clone().next().unwrap_or(1.0);
            let products = first * degree / 2.0 + lengths.clone().map(|n| n * n / 4.0).sum::<f64>();
            let values = values * index.min(2.0);
            census.expansions += scale * expansion;
            census.contractions += scale * contraction
                + copies
                    * ((values + 1.0)
                        * (products * PRODUCT + rank * (3e-7 * cosets.length() - 2.5e-7))
                        + degree * 2e-8);
            // Classes that cannot count are dropped on the way.
            let kept = ((alive + 0.2) / draws as f64).min(1.0).powf(0.7);
            let sums = kept * (index * sums[0] * 8e-8 + sums[1] * (1e-7 + 5e-9 * roots))
                + sums[2] * rank * 1.5e-7 * cosets.length();
            let lists = (listed + 3.0 * members.unwrap_or(0.0)) * (rank * 3e-7 + roots * 5e-8);
            census.terms +=
                scale * staircase + copies * (sums + lists + (markings as f64 + 5.0) * rank * 1e-6);
            census.once +=
                copies * roots * (1e-6 + 3e-8 * pools.iter().map(Vec::len).sum::<usize>() as f64);
            let weight =
                48.0 + if cosets.term_bits() > 64.0 { cosets.term_bits() / 8.0 } else { 0.0 };
            let held = kept
                * (weight * (1.5 * merging.before[0] * index + 5.0 * each)
                    + classes * (200.0 + 8.0 * roots));
            let coordinates = (values + listed + members.unwrap_or(0.0)) * rank;
            census.held = census.held.max(held + coordinates * 200.0 * cosets.length());
            census.table_words = census.table_words.max(values * (first + lengths.sum::<f64>()));
        }
        let expansions = extent.powers.iter().map(|(&p, &power)| (p as f64).log2() * power as f64);
        let each_degree =
            log2(&(&cosets.denominator * extent.scale)) + degree.max(2.0).log2() - 0.8;
        census.bits =
            extent.bits + cosets.term_bits() + expansions.sum::<f64>() + degree * each_degree;
        Ok(census)
    }
}
