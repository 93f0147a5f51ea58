//! The volume for one simple group. With N positive roots and k = g − 1,
//!
//! vol = |Z| · (fq / Π (2π(α, ρ))²)ᵏ · Π κ(aⱼ) · Σ_λ Π χ_λ(aⱼ) / dim(λ)^(2k+s),
//!
//! where κ(a) has the factor sin πα(a) / π(α, ρ) for each root with 0 < α(a) < 1, and
//! (h∨ − (α, ρ))/(α, ρ) for each with α(a) = 1. The sines are left to the sum.

use std::cell::RefCell;
use std::f64::consts::TAU;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Pow;

use super::denominator::Denominator;
use crate::error::{Error, Result};
use crate::exact::decimal::Enclosure;
use crate::exact::integer::log2;
use crate::exact::{Rational, Vector, pi};
use crate::lie::{RootSystem, element_order};
use crate::progress::{Cost, Progress};
use crate::summation::{CentralSum, CharacterSum, SimpleGroup, WeightSum, multiplication};
use crate::theory::route::Task;

/// The numerator is enclosed to within 2⁻⁸, so that a faulty sum would hardly land on an integer.
const SPARE_BITS: u64 = 8;

pub(super) struct SimpleVolume<'a> {
    group: SimpleGroup<'a>,
    genus: u32,
    holonomy: Holonomy,
}

/// The markings. The character of a central one is a root of unity times the dimension, so these are
/// multiplied into one, or into a marking that is not central.
enum Holonomy {
    /// With coordinates in [0, 1). The genus is at least 2.
    Central(Vector),
    /// In the closed alcove of this system, which is the group's own.
    Classes(Arc<RootSystem>, Vec<Vector>),
}

fn slow_convergence() -> Error {
    Error::NoAnswer(
        "for these markings in this genus, no bound shows that Witten's sum over the characters \
         converges fast enough. Use the method residue"
            .into(),
    )
}

impl<'a> SimpleVolume<'a> {
    /// `markings` are those of the whole group. With any, `system` is that of this factor alone.
    pub fn new(
        group: SimpleGroup<'a>,
        system: Option<RootSystem>,
        genus: u32,
        markings: &[Vector],
    ) -> Result<Self> {
        let origin = vec![Rational::zero(); group.rank()];
        let Some(system) = system else {
            return Ok(Self { group, genus, holonomy: Holonomy::Central(origin) });
        };
        let own = markings.iter().map(|marking| &marking[group.component.nodes.clone()]);
        let (central, others): (Vec<_>, Vec<_>) = own.partition(|point| system.is_central(point));
        let plus =
            |a: Vector, b: &[Rational]| a.iter().zip(b).map(|(x, y)| (x + y).frac()).collect();
        let central: Vector = central.into_iter().fold(origin, plus);
        let holonomy = match others.split_first() {
            None if genus < 2 => return Err(slow_convergence()),
            None => Holonomy::Central(central),
            Some((first, rest)) => {
                let first = plus(central, first);
                let points = [&first[..]].into_iter().chain(rest.iter().copied());
                let points: Vec<_> = points.map(|point| system.fold(point, &[]).point).collect();
                if genus == 0 && !outweighs_subgroups(&system, &points) {
                    return Err(slow_convergence());
                }
                Holonomy::Classes(Arc::new(system), points)
            }
        };
        Ok(Self { group, genus, holonomy })
    }

    pub fn is_central(&self) -> bool {
        matches!(self.holonomy, Holonomy::Central(_))
    }

    /// What each handle multiplies the volume by, but for the power of 2π.
    fn handle_factor(&self) -> (BigInt, BigInt) {
        (self.group.gram() * self.group.shortness().pow(2_u32), self.group.heights().pow(2_u32))
    }

    /// Π κ(aⱼ) without its sines, as a fraction and the power of 2π that divides it.
    fn marking_factor(&self, bits: u64, progress: &Progress) -> Result<(Enclosure, u64)> {
        let (mut factor, mut turns) = (Enclosure::integer(1), 0);
        let Holonomy::Classes(system, points) = &self.holonomy else { return Ok((factor, turns)) };
        for point in points {
            progress.check()?;
            let (mut above, mut below) = (BigInt::from(1), BigInt::from(1));
            for (root, value) in system.roots.iter().zip(system.root_values(point)) {
                // (α, ρ) is the coroot's height over the root's shortness.
                let height: i64 = root.coroot.iter().sum();
                if value.is_one() {
                    above *= root.shortness * self.group.component.dual_coxeter() - height;
                } else if value.is_zero() {
                    continue;
                } else {
                    above *= root.shortness;
                    turns += 1;
                }
                below *= height;
            }
            factor = factor
                .times(&Enclosure::integer(above), bits)
                .over(&Enclosure::integer(below), bits);
        }
        Ok((factor, turns))
    }

    fn denominator(&self) -> Option<Denominator> {
        let Holonomy::Central(central) = &self.holonomy else { return None };
        Some(Denominator::new(&self.group, u64::from(self.genus - 1), element_order(central)))
    }

    /// The precision of the sum that fixes the numerator. Too little would be seen, and refused.
    pub fn exact_bits(&self) -> u64 {
        let Some(denominator) = self.denominator() else { return u64::MAX };
        let (above, below) = self.handle_factor();
        let handle = log2(&above) - log2(&below) - 2.0 * self.group.roots.len() as f64 * TAU.log2();
        let centre = (self.group.centre_order() as f64).log2();
        (denominator.log2() + centre + handle * f64::from(self.genus - 1)).ceil() as u64
            + SPARE_BITS
    }

    pub fn is_cheaper_exact(&self, bits: u64) -> bool {
        self.exact_bits() <= bits
    }

    /// The sum over the representations, and how many of its bits are known.
    fn sum(&self, bits: u64) -> Result<Task<(Enclosure, f64)>> {
        let (group, genus, known) = (&self.group, self.genus, bits as f64);
        Ok(match &self.holonomy {
            Holonomy::Central(central) if central.iter().all(Rational::is_zero) => {
                let exponents = vec![2 * genus - 2; group.roots.len()];
                let sum = WeightSum::new(group, &exponents, &[], bits);
                Task::new(sum.cost(), move |progress| Ok((sum.run(progress)?, known)))
            }
            Holonomy::Central(central) => {
                let sum = CentralSum::new(group, 2 * genus - 2, central, bits);
                let (cost, sum) = (sum.cost(), RefCell::new(sum));
                Task::new(cost, move |progress| Ok((sum.borrow_mut().run(progress)?, known)))
            }
            Holonomy::Classes(system, points) => {
                let sum =
                    CharacterSum::new(system, genus, points, bits).ok_or_else(slow_convergence)?;
                Task::new(sum.cost(), move |progress| sum.run(progress))
            }
        })
    }

    /// The volume, and how many of its bits are known. That is about `bits`, unless terms cancel.
    pub fn enclosure(&self, bits: u64, progress: &Progress) -> Result<(Enclosure, f64)> {
        let (sum, known) = self.sum(bits)?.run(progress)?;
        let (bits, (above, below)) = (bits + 96, self.handle_factor());
        let turn = pi::enclosure(bits).times(&Enclosure::integer(2), bits);
        let below = turn
            .pow(2 * self.group.roots.len() as u64, bits)
            .times(&Enclosure::integer(below), bits);
        let (markings, turns) = self.marking_factor(bits, progress)?;
        progress.check()?;
        let handles = match self.genus.checked_sub(1) {
            Some(handles) => Enclosure::integer(above).over(&below, bits).pow(handles.into(), bits),
            None => below.over(&Enclosure::integer(above), bits),
        };
        let centre = Enclosure::integer(self.group.centre_order());
        let constant = handles.times(&centre, bits).times(&markings, bits);
        Ok((constant.times(&sum, bits).over(&turn.pow(turns, bits), bits), known))
    }

    /// Of [`enclosure`](Self::enclosure).
    pub fn cost(&self, bits: u64) -> Result<Cost> {
        let constants =
            Cost { work: 200.0 * multiplication(bits as f64), bytes: 4.0 * bits as f64 };
        Ok(constants + self.sum(bits)?.cost)
    }

    /// The one fraction with the known denominator in the enclosure.
    pub fn exact(&self, progress: &Progress) -> Result<Rational> {
        let denominator = self.denominator().ok_or_else(|| {
            Error::NoAnswer("summation gives a fraction only if all markings are central".into())
        })?;
        let bits = self.exact_bits();
        let (volume, _) = self.enclosure(bits, progress)?;
        let denominator = denominator.value();
        let numerator = volume.times(&Enclosure::integer(denominator.clone()), bits + 96);
        let (least, greatest) = numerator.integers();
        if least != greatest {
            let message = "the sum does not lie within its proven bound of exactly one fraction \
                with the known denominator, so no value is given; delete any checkpoint or shards \
                of this job and run it again, and report the fault if it stays";
            return Err(Error::Failed(message.into()));
        }
        Ok(Rational::new(least, denominator))
    }
}

/// Whether, in genus 0, the bundles that reduce to the centraliser of a vertex are too few to count
/// in the volume. With n positive roots outside that group, their codimension is −2n plus, for each
/// marking, those of the n that are not integers on it.
fn outweighs_subgroups(system: &RootSystem, points: &[Vector]) -> bool {
    let singular: Vec<usize> = points.iter().map(|point| system.integral_roots(point)).collect();
    system.marks().into_iter().enumerate().filter(|&(_, mark)| mark > 1).all(|(node, mark)| {
        let outside = system.roots.iter().filter(|root| root.root[node] % mark != 0).count();
        singular.iter().map(|&m| outside.saturating_sub(m)).sum::<usize>() > 2 * outside
    })
}
