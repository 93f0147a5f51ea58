//! Volumes without markings, by Witten's sum over the representations.
//!
//! For a simple group, with N positive roots and k = g − 1,
//! vol = |Z| · (fq · (Π (θ|θ)/(α|α))² / ((2π)^N Π ⟨ρ, α∨⟩)²)ᵏ · Σ dim⁻²ᵏ.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_traits::Pow;

use crate::error::{Error, Result};
use crate::exact::decimal::{Enclosure, precisions, scientific};
use crate::exact::integer::{factorial, log2};
use crate::exact::{Rational, pi};
use crate::lie::{Component, RootSystem};
use crate::progress::{Cost, Progress, all_parts};
use crate::summation::{SimpleGroup, WeightSum, log2_gamma, multiplication};

/// The numerator is enclosed to within 2⁻⁸, so that a faulty sum would hardly land on an integer.
const SPARE_BITS: u64 = 8;

/// The volume as a fraction.
pub(crate) fn exact(system: &RootSystem, genus: u32, progress: &Progress) -> Result<Rational> {
    let volumes = simple_parts(system, genus)?.into_iter().map(|part| part.exact(progress));
    Ok(all_parts(volumes)?.into_iter().product())
}

pub(crate) fn exact_cost(system: &RootSystem, genus: u32) -> Cost {
    total_cost(system, genus, Witten::exact_cost)
}

/// The volume, correctly rounded to this many digits.
pub(crate) fn approximate(
    system: &RootSystem,
    genus: u32,
    digits: u32,
    progress: &Progress,
) -> Result<String> {
    let parts = simple_parts(system, genus)?;
    for bits in precisions(digits, parts.len()) {
        let is_exact: Vec<bool> = parts.iter().map(|part| part.is_cheaper_exact(bits)).collect();
        if !is_exact.contains(&false) {
            break;
        }
        let volumes = parts.iter().zip(is_exact).map(|(part, is_exact)| match is_exact {
            true => Ok(Enclosure::of(&part.exact(progress)?, bits + 64)),
            false => part.enclosure(bits, progress),
        });
        let volumes = all_parts(volumes)?;
        let volume = volumes.iter().fold(Enclosure::integer(1), |x, y| x.times(y, bits + 64));
        if let Some(decimal) = volume.scientific(digits) {
            return Ok(decimal);
        }
    }
    Ok(scientific(&exact(system, genus, progress)?, 0, digits))
}

pub(crate) fn approximate_cost(system: &RootSystem, genus: u32, digits: u32) -> Cost {
    let bits = precisions(digits, system.components.len()).next().unwrap_or_default();
    total_cost(system, genus, |part| {
        if part.is_cheaper_exact(bits) { part.exact_cost() } else { part.enclosure_cost(bits) }
    })
}

/// Nothing, where there is no volume: that is found out at once.
fn total_cost<'a>(system: &'a RootSystem, genus: u32, cost: impl Fn(&Witten<'a>) -> Cost) -> Cost {
    let parts = simple_parts(system, genus).unwrap_or_default();
    parts.iter().map(cost).fold(Cost::default(), |total, cost| total + cost)
}

fn simple_parts(system: &RootSystem, genus: u32) -> Result<Vec<Witten<'_>>> {
    if genus < 2 {
        let reason = "without markings the volume needs genus 2 or more; add a marking";
        return Err(Error::NoAnswer(reason.into()));
    }
    let exponent = (genus - 1).checked_mul(2);
    let exponent = exponent.ok_or_else(|| Error::Limit("the genus must be below 2^31".into()))?;
    Ok(SimpleGroup::all(system).into_iter().map(|group| Witten { group, exponent }).collect())
}

/// The volume for one simple factor of the group.
struct Witten<'a> {
    group: SimpleGroup<'a>,
    /// 2g − 2.
    exponent: u32,
}

impl Witten<'_> {
    /// g − 1.
    fn handles(&self) -> u64 {
        u64::from(self.exponent / 2)
    }

    /// (g − 1) dim G, the degree of the Verlinde number in the level.
    fn degree(&self) -> u64 {
        self.handles() * (self.group.rank() + 2 * self.group.roots.len()) as u64
    }

    /// What each handle multiplies the volume by, but for the power of 2π.
    fn handle_factor(&self) -> (BigInt, BigInt) {
        (self.group.gram() * self.group.shortness().pow(2_u32), self.group.heights().pow(2_u32))
    }

    /// The volume times D = `degree`! · Π pᵉ, over these pairs (p, e), is an integer. There is one
    /// for each power d of a prime p that divides a comark, and e − 1 is the highest degree that a
    /// part of period d can have in the Verlinde number.
    fn periodic_parts(&self) -> Vec<(u32, u64)> {
        let Component { nodes, highest } = self.group.component;
        let centraliser = |node: usize| {
            let roots =
                self.group.roots.iter().filter(|root| root.root[node] % highest.root[node] == 0);
            (self.group.rank() + 2 * roots.count()) as u64
        };
        let part = |(period, prime): (i64, u32)| {
            let vertices = nodes.clone().filter(|&node| highest.coroot[node] % period == 0);
            Some((prime, self.handles() * vertices.map(centraliser).max()? + 1))
        };
        // No comark is above 6.
        [(2, 2), (3, 3), (4, 2), (5, 5)].into_iter().filter_map(part).collect()
    }

    /// The precision of Σ dim⁻ˢ that fixes the numerator. Too little would be seen, and refused.
    fn exact_bits(&self) -> u64 {
        let (above, below) = self.handle_factor();
        let handle = log2(&above) - log2(&below) - 2.0 * self.group.roots.len() as f64 * TAU.log2();
        let periodic =
            self.periodic_parts().into_iter().map(|(p, e)| e as f64 * f64::from(p).log2());
        let denominator = log2_gamma(self.degree() as f64 + 1.0) + periodic.sum::<f64>();
        let centre = (self.group.centre_order() as f64).log2();
        (denominator + centre + handle * self.handles() as f64).ceil() as u64 + SPARE_BITS
    }

    fn sum(&self, bits: u64) -> WeightSum {
        let exponents = vec![self.exponent; self.group.roots.len()];
        WeightSum::new(&self.group, &exponents, &[], bits)
    }

    /// The volume to about this many bits, since the sum is at least 1.
    fn enclosure(&self, bits: u64, progress: &Progress) -> Result<Enclosure> {
        let sum = self.sum(bits).run(progress)?;
        let (bits, (above, below)) = (bits + 96, self.handle_factor());
        let turns = pi::enclosure(bits).times(&Enclosure::integer(2), bits);
        let turns = turns.pow(2 * self.group.roots.len() as u64, bits);
        progress.check()?;
        let handle =
            Enclosure::integer(above).over(&turns.times(&Enclosure::integer(below), bits), bits);
        let centre = Enclosure::integer(self.group.centre_order());
        Ok(handle.pow(self.handles(), bits).times(&centre, bits).times(&sum, bits))
    }

    fn enclosure_cost(&self, bits: u64) -> Cost {
        let constants =
            Cost { work: 200.0 * multiplication(bits as f64), bytes: 4.0 * bits as f64 };
        self.sum(bits).cost() + constants
    }

    fn exact(&self, progress: &Progress) -> Result<Rational> {
        let bits = self.exact_bits();
        let volume = self.enclosure(bits, progress)?;
        let powers = self.periodic_parts().into_iter().map(|(p, e)| BigInt::from(p).pow(e));
        let denominator = factorial(self.degree()) * powers.product::<BigInt>();
        round(&volume, denominator, bits + 96)
    }

    fn exact_cost(&self) -> Cost {
        self.enclosure_cost(self.exact_bits())
    }

    fn is_cheaper_exact(&self, bits: u64) -> bool {
        self.exact_bits() <= bits
    }
}

/// The one multiple of 1/`denominator` in the enclosure.
fn round(volume: &Enclosure, denominator: BigInt, bits: u64) -> Result<Rational> {
    let (least, greatest) = volume.times(&Enclosure::integer(denominator.clone()), bits).integers();
    if least != greatest {
        let message = "the sum does not lie within its proven bound of exactly one fraction with \
            the known denominator, so no value is given; delete any checkpoint or shards of this \
            job and run it again, and report the fault if it stays";
        return Err(Error::Failed(message.into()));
    }
    Ok(Rational::new(least, denominator))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lie::Group;
    use crate::progress::Ledger;

    fn system(name: &str) -> RootSystem {
        Group::of(name).root_system()
    }

    #[test]
    fn gives_the_volumes_of_the_paper() {
        let cases = [
            ("A2", 4, "1031/189225711747072000"),
            ("A5", 2, "46511/1266317152743400113929736683520000000"),
            ("B2", 4, "830287/1058640085457339793408000"),
            ("D2", 7, "477481/417483460137744000000"),
            ("D4", 2, "68227/1084047447508315948449792000000"),
        ];
        for (name, genus, value) in cases {
            let (value, progress) = (Rational::of(value), Progress::new());
            assert_eq!(exact(&system(name), genus, &progress).as_ref(), Ok(&value));
            for digits in [1, 7, 300] {
                let decimal = approximate(&system(name), genus, digits, &progress);
                assert_eq!(decimal, Ok(scientific(&value, 0, digits)));
            }
        }
    }

    #[test]
    fn a_sum_that_misses_the_known_denominator_is_a_failure() {
        let progress = Progress::new();
        progress.keep_ledger(Ledger::default());
        exact(&system("A5"), 2, &progress).unwrap();
        let mut ledger = progress.ledger().unwrap();
        ledger.stages.values_mut().for_each(|stage| stage.sums[4] ^= 1 << 20);
        progress.keep_ledger(ledger);
        assert!(matches!(exact(&system("A5"), 2, &progress), Err(Error::Failed(_))));
    }

    #[test]
    fn a_hopeless_volume_is_estimated_as_such_and_its_digits_are_cheap() {
        assert!(exact_cost(&system("A60"), 10_000).work > 1e30);
        assert!(approximate_cost(&system("A60"), 10_000, 50).work < 1.0);
    }
}
