//! Volumes by Witten's sum over the representations, simple factor by simple factor.

mod denominator;
pub(super) mod routes;
mod simple;
#[cfg(test)]
mod tests;

use crate::error::{Error, Result};
use crate::exact::decimal::{Enclosure, precisions, scientific};
use crate::exact::{Rational, Vector};
use crate::lie::RootSystem;
use crate::progress::{Cost, Progress, all_parts};
use crate::summation::SimpleGroup;
use simple::SimpleVolume;

/// A sum that may be 0, or a tie between two decimals, is tried again only while that takes no more
/// than this many seconds, or this many times the first try.
const PATIENCE: (f64, f64) = (10.0, 20.0);

pub(crate) struct WittenVolume<'a>(Vec<SimpleVolume<'a>>);

/// What came of asking for digits.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Digits {
    Proven(String),
    /// The terms cancel as far as they were followed.
    MaybeZero,
    /// The volume is not 0, but its last digit is in doubt.
    Unsettled,
}

impl<'a> WittenVolume<'a> {
    /// It fails where the sum is not known to give the volume.
    pub fn new(system: &'a RootSystem, genus: u32, markings: &[Vector]) -> Result<Self> {
        if genus < 2 && markings.is_empty() {
            let reason = "without markings the volume needs genus 2 or more; add a marking";
            return Err(Error::NoAnswer(reason.into()));
        } else if genus >= 1 << 30 {
            return Err(Error::Limit("the genus must be below 2^30".into()));
        }
        let mut systems =
            if markings.is_empty() { vec![] } else { system.simple_parts() }.into_iter();
        let part = |group| SimpleVolume::new(group, systems.next(), genus, markings);
        SimpleGroup::all(system).into_iter().map(part).collect::<Result<_>>().map(Self)
    }

    /// The volume as a fraction, if all markings are central.
    pub fn exact(&self, progress: &Progress) -> Result<Rational> {
        Ok(all_parts(self.0.iter().map(|part| part.exact(progress)))?.into_iter().product())
    }

    pub fn exact_cost(&self) -> Result<Cost> {
        self.0.iter().map(|part| part.cost(part.exact_bits())).sum()
    }

    /// `scale` times the volume, correctly rounded to this many digits. No second try is made that
    /// would take more than `allowed` seconds of work.
    pub fn approximate(
        &self,
        scale: &Rational,
        digits: u32,
        allowed: impl Fn() -> f64,
        progress: &Progress,
    ) -> Result<Digits> {
        let (mut outcome, mut cancelled, mut patience) = (Digits::Unsettled, 0, None);
        let mut is_foreseen = true;
        for wanted in precisions(digits, self.0.len()) {
            let bits = wanted + cancelled;
            if self.0.iter().all(|part| part.is_cheaper_exact(bits)) {
                return Ok(Digits::Proven(scientific(&(self.exact(progress)? * scale), 0, digits)));
            } else if !self.0.iter().all(SimpleVolume::is_central) {
                let work = self.cost(bits).map_or(f64::INFINITY, |cost| cost.work);
                match patience {
                    None => patience = Some(PATIENCE.0.max(PATIENCE.1 * work)),
                    Some(most) if work > allowed() || (work > most && !is_foreseen) => break,
                    Some(_) => {}
                }
            }
            let parts = all_parts(self.0.iter().map(|part| match part.is_cheaper_exact(bits) {
                true => Ok((Enclosure::of(&part.exact(progress)?, bits + 64), bits as f64)),
                false => part.enclosure(bits, progress),
            }))?;
            let scale = Enclosure::of(scale, bits + 64);
            let volume = parts.iter().fold(scale, |product, (x, _)| product.times(x, bits + 64));
            if let Some(decimal) = volume.scientific(digits) {
                return Ok(Digits::Proven(decimal));
            }
            let known = parts.iter().map(|part| part.1).fold(bits as f64, f64::min);
            (outcome, cancelled) = match known > 0.0 {
                true => (Digits::Unsettled, bits - known as u64),
                false => (Digits::MaybeZero, 2 * cancelled + 24),
            };
            // Where the terms were seen to cancel, the next precision is the one that was needed.
            is_foreseen = known > 0.0 && known + 4.0 < wanted as f64;
        }
        Ok(outcome)
    }

    /// Of the first try. It fails where the sum converges too slowly.
    pub fn approximate_cost(&self, digits: u32) -> Result<Cost> {
        self.cost(precisions(digits, self.0.len()).next().unwrap_or_default())
    }

    fn cost(&self, bits: u64) -> Result<Cost> {
        self.0.iter().map(|part| part.cost(part.exact_bits().min(bits))).sum()
    }
}
