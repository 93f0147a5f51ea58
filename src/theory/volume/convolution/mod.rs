//! The plain sum over the Weyl group: markings added one at a time, with equal sums merged.

mod forecast;

use std::collections::HashMap;
use std::hash::Hash;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::exact::{Rational, Vector};
use crate::lie::{Mirrors, RootSystem};
use crate::progress::Progress;
use crate::residue::WeightedPoint;
pub(super) use forecast::Forecast;

/// The largest Weyl group that is listed.
const LARGEST_WEYL_GROUP: u64 = 1_000_000;

/// Numerators whose sizes add up to fewer bits than this stay within a word, however they are turned.
const WORD_BITS: u64 = 44;

/// The elements of the Weyl group, each as its sign and the images of the simple coroots.
pub(super) fn weyl_group(system: &RootSystem) -> Result<Vec<(i32, Vec<Vec<i64>>)>> {
    let order = system.weyl_order();
    if order.to_u64().is_none_or(|order| order > LARGEST_WEYL_GROUP) {
        return Err(Error::Limit(format!(
            "several markings need a sum over the Weyl group, whose {order} elements are past the \
             limit of {LARGEST_WEYL_GROUP}. Use one marking"
        )));
    }
    Ok(system.weyl_group())
}

/// Markings as integers: each is its point and then its direction, if the markings have one.
struct Numerators<'a> {
    system: &'a RootSystem,
    markings: Vec<Vec<BigInt>>,
    /// Of the points, and of the directions.
    denominators: [BigInt; 2],
}

impl<'a> Numerators<'a> {
    fn new(system: &'a RootSystem, markings: &[WeightedPoint]) -> Self {
        let common = |part: fn(&WeightedPoint) -> &Vector| {
            Rational::over_one_denominator(&Vec::from_iter(markings.iter().flat_map(part).cloned()))
        };
        let ((points, unit), (directions, other)) =
            (common(|m| &m.point), common(|m| &m.direction));
        let directions = directions.chunks(system.rank()).chain(std::iter::repeat(&[][..]));
        let markings = points.chunks(system.rank()).zip(directions).map(|(p, d)| [p, d].concat());
        Self { system, markings: markings.collect(), denominators: [unit, other] }
    }

    fn fit_words(&self) -> bool {
        let total: BigInt = self.markings.iter().flatten().map(Signed::abs).sum();
        (total + &self.denominators[0]).bits() < WORD_BITS
    }

    fn sums<T: Integer + Clone + From<i64> + Hash + Send + Sync + Into<BigInt>>(
        &self,
        parity: Option<usize>,
        narrow: fn(&BigInt) -> T,
        progress: &Progress,
    ) -> Result<Vec<WeightedPoint>> {
        let adder = Adder::new(self, parity, narrow)?;
        let mut sums = adder.first();
        for j in 1..self.markings.len() {
            sums = adder.add(&sums, j, progress)?;
            progress.advance(1.0);
        }

        let weighted = |(mut point, weight): Sum<T>| {
            let direction = point.split_off(self.system.rank());
            let over = |x: Vec<T>, d: &BigInt| {
                x.into_iter().map(|x| Rational::new(x, d.clone())).collect()
            };
            let [unit, other] = &self.denominators;
            WeightedPoint { weight, point: over(point, unit), direction: over(direction, other) }
        };
        Ok(sums.into_iter().map(weighted).collect())
    }
}

/// A partial sum with its weight.
type Sum<T> = (Vec<T>, BigInt);

/// The markings in words or in long integers, with the group that turns and folds them.
struct Adder<T> {
    markings: Vec<Vec<T>>,
    unit: T,
    weyl: Vec<(i32, Vec<Vec<i64>>)>,
    mirrors: Mirrors,
    parity: Option<usize>,
}

impl<T: Integer + Clone + From<i64> + Hash + Send + Sync> Adder<T> {
    fn new(all: &Numerators, parity: Option<usize>, narrow: fn(&BigInt) -> T) -> Result<Self> {
        Ok(Self {
            markings: all.markings.iter().map(|m| m.iter().map(narrow).collect()).collect(),
            unit: narrow(&all.denominators[0]),
            weyl: weyl_group(all.system)?,
            mirrors: all.system.mirrors(),
            parity,
        })
    }

    fn first(&self) -> Vec<Sum<T>> {
        vec![(self.markings[0].clone(), 1.into())]
    }

    /// Each of `sums` plus each image of marking `j`, in rising order.
    fn add(&self, sums: &[Sum<T>], j: usize, progress: &Progress) -> Result<Vec<Sum<T>>> {
        let image = |(sign, w): &(i32, Vec<Vec<i64>>)| {
            let entry = |x: &[T], k: usize| {
                x.iter().zip(w).fold(T::zero(), |sum, (x, row)| sum + x.clone() * row[k].into())
            };
            let vectors = self.markings[j].chunks(w.len());
            let turned = vectors.flat_map(|x| (0..w.len()).map(move |k| entry(x, k)));
            progress.check().map(|()| (*sign, turned.collect::<Vec<_>>()))
        };
        let images: Vec<_> = self.weyl.iter().map(image).collect::<Result<_>>()?;
        // Each marking that is still to be added brings one more sign.
        let parity = self.parity.map(|parity| ((parity + self.markings.len() - 1 - j) % 2) as u32);
        let sum = |k: usize| {
            let ((before, weight), (sign, image)) =
                (&sums[k / images.len()], &images[k % images.len()]);
            let mut sum: Vec<_> =
                before.iter().zip(image).map(|(x, y)| x.clone() + y.clone()).collect();
            let folded =
                parity.map_or(1, |parity| self.mirrors.fold(&mut sum, &self.unit).pow(parity));
            progress.check().map(|()| (sum, sign * folded, weight))
        };
        let (count, mut merged) = (sums.len() * images.len(), HashMap::<_, BigInt>::new());
        for start in (0..count).step_by(4096) {
            let part = (start..count.min(start + 4096)).into_par_iter().with_min_len(256);
            for (sum, sign, weight) in part.map(sum).collect::<Result<Vec<_>>>()? {
                let total = merged.entry(sum).or_default();
                if sign > 0 { *total += weight } else { *total -= weight }
            }
        }
        let mut sums: Vec<_> = merged.into_iter().filter(|(_, weight)| !weight.is_zero()).collect();
        sums.par_sort_unstable();
        Ok(sums)
    }
}

fn word(x: &BigInt) -> i64 {
    x.to_i64().expect("the numerators fit words")
}

/// Σ over w₂, …, w_s of Π ε(w_j) times the point a₁ + w₂a₂ + … + w_s a_s, for markings of weight 1.
/// Without any it is the origin.
///
/// With a `parity`, the sum is for a continuous periodic function with F(wv) = ε(w)^parity · F(v).
/// Then each partial sum is folded into the alcove, and more of them are equal.
pub(in crate::theory) fn convolve(
    system: &RootSystem,
    markings: &[WeightedPoint],
    parity: Option<usize>,
    progress: &Progress,
) -> Result<Vec<WeightedPoint>> {
    if markings.len() < 2 {
        let origin = || WeightedPoint::at(vec![Rational::zero(); system.rank()]);
        return Ok(vec![markings.first().cloned().unwrap_or_else(origin)]);
    }
    progress.begin("markings", markings.len() as u64 - 1, "markings");
    let all = Numerators::new(system, markings);
    match all.fit_words() {
        true => all.sums(parity, word, progress),
        false => all.sums(parity, BigInt::clone, progress),
    }
}
