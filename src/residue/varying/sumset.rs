//! The different sums of one alternative from each list, gathered by their exponents.
//!
//! One coordinate takes far fewer values than there are terms. So its values are listed, and added
//! as long integers once, and a term holds only their places in the lists.

use std::hash::Hash;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::error::{Error, Result};
use crate::exact::distinct::Distinct;
use crate::progress::Progress;

/// The numerators of a coordinate's constant term, modulo the period, and of its slope in each letter.
pub(super) type Coordinate = Vec<BigInt>;

/// The place of each coordinate in its list, with the first in the highest bits.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Places(u128);

impl Places {
    fn width(rank: usize) -> usize {
        (128 / rank).min(32)
    }

    fn of(places: impl Iterator<Item = u32>, rank: usize) -> Self {
        let width = Self::width(rank);
        Self(places.fold(0, |packed, place| packed << width | u128::from(place)))
    }

    #[inline(always)]
    pub fn unpack(self, places: &mut [usize]) {
        let (width, mut packed) = (Self::width(places.len()), self.0);
        for place in places.iter_mut().rev() {
            *place = packed as usize & (u32::MAX >> (32 - width)) as usize;
            packed >>= width;
        }
    }
}

pub(crate) struct Alternative {
    pub weight: BigInt,
    /// In the basis. Each coordinate has the numerators of its constant term and of its slopes.
    pub point: Vec<Coordinate>,
    /// 1 for each form whose exponent it raises, and 0 for the others.
    pub raises: Vec<i32>,
}

/// The weights of alternatives that raise the same forms, with the places of their coordinates.
type Offers = Vec<(Vec<u32>, BigInt)>;

/// One list, with equal alternatives merged.
pub(crate) struct Alternatives {
    coordinates: Vec<Vec<Coordinate>>,
    by_raises: Vec<(Vec<i32>, Offers)>,
}

impl Alternatives {
    pub fn new(list: Vec<Alternative>, rank: usize, period: &BigInt) -> Self {
        let mut coordinates: Vec<_> = (0..rank).map(|_| Distinct::new()).collect();
        let (mut raises, mut merged, mut weights) = (Distinct::new(), Distinct::new(), Vec::new());
        for alternative in list {
            let place = |(mut x, known): (Coordinate, &mut Distinct<_>)| {
                x[0] = x[0].mod_floor(period);
                known.number(&x) as u32
            };
            let places: Vec<_> =
                alternative.point.into_iter().zip(&mut coordinates).map(place).collect();
            let number = merged.number(&(raises.number(&alternative.raises), places));
            weights.resize(weights.len().max(number + 1), BigInt::ZERO);
            weights[number] += alternative.weight;
        }
        let mut by_raises: Vec<_> = raises.list().into_iter().map(|x| (x, Vec::new())).collect();
        for ((raises, places), weight) in merged.list().into_iter().zip(weights) {
            by_raises[raises].1.push((places, weight));
        }
        Self { coordinates: coordinates.into_iter().map(Distinct::list).collect(), by_raises }
    }

    /// How many there are, how many different raises, and how many values a coordinate has at most.
    pub fn counts(&self) -> [usize; 3] {
        let count = self.by_raises.iter().map(|(_, offers)| offers.len()).sum();
        [count, self.by_raises.len(), self.coordinates.iter().map(Vec::len).max().unwrap_or(0)]
    }

    pub fn raises(&self) -> impl Iterator<Item = &[i32]> {
        self.by_raises.iter().map(|(raises, _)| &raises[..])
    }
}

type Terms = Vec<(Places, BigInt)>;

/// The pairs of an old class and of offers that lead to a class.
type Sources = Vec<(u32, u32)>;

/// The terms so far, in classes with the same exponents. Their order depends on the lists alone.
pub(crate) struct Sumset {
    period: BigInt,
    coordinates: Vec<Vec<Coordinate>>,
    classes: Vec<(Vec<i32>, Terms)>,
}

/// A sumset with one more list, whose terms are made class by class when they are wanted.
pub(crate) struct Extension {
    pub(super) period: BigInt,
    pub(super) coordinates: Vec<Vec<Coordinate>>,
    /// For each coordinate, the place of each sum of an old value and one of the list.
    sums: Vec<(usize, Vec<u32>)>,
    before: Vec<Terms>,
    offers: Vec<Offers>,
    classes: Vec<(Vec<i32>, Sources)>,
}

impl Sumset {
    /// The one term at the point 0, with the weight 1.
    pub fn new(exponents: Vec<i32>, (rank, letters): (usize, usize), period: BigInt) -> Self {
        let coordinates = vec![vec![vec![BigInt::ZERO; letters + 1]]; rank];
        Self { period, coordinates, classes: vec![(exponents, vec![(Places(0), BigInt::one())])] }
    }

    /// As [`Alternatives::counts`].
    pub fn counts(&self) -> [usize; 3] {
        let count = self.classes.iter().map(|(_, terms)| terms.len()).sum();
        [count, self.classes.len(), self.coordinates.iter().map(Vec::len).max().unwrap_or(0)]
    }

    /// Keeps only the classes whose exponents `is_wanted` takes.
    pub fn plus(
        self,
        list: &Alternatives,
        is_wanted: impl Fn(&[i32]) -> bool,
        progress: &Progress,
    ) -> Result<Extension> {
        let Self { period, coordinates: old, classes: before } = self;
        let (mut coordinates, mut sums, mut sum) = (Vec::new(), Vec::new(), Vec::new());
        for (values, offsets) in old.iter().zip(&list.coordinates) {
            let (mut known, mut places) = (Distinct::new(), Vec::new());
            for value in values {
                progress.check()?;
                for offset in offsets {
                    sum.clear();
                    sum.extend(value.iter().zip(offset).map(|(x, y)| x + y));
                    if sum[0] >= period {
                        sum[0] -= &period;
                    }
                    places.push(known.number(&sum) as u32);
                }
            }
            let known = known.list();
            if known.len() as u64 >= 1 << Places::width(old.len()) {
                return Err(Error::Limit(
                    "the markings have too many different sums. Use fewer markings, or equal ones"
                        .into(),
                ));
            }
            coordinates.push(known);
            sums.push((offsets.len(), places));
        }
        let (mut known, mut sources, mut sum) = (Distinct::new(), Vec::new(), Vec::new());
        for (class, (exponents, _)) in (0..).zip(&before).filter(|(_, old)| !old.1.is_empty()) {
            progress.check()?;
            for (offers, raises) in (0..).zip(list.raises()) {
                sum.clear();
                sum.extend(exponents.iter().zip(raises).map(|(x, y)| x + y));
                if is_wanted(&sum) {
                    let number = known.number(&sum);
                    sources.resize(sources.len().max(number + 1), Vec::new());
                    sources[number].push((class, offers));
                }
            }
        }
        Ok(Extension {
            period,
            coordinates,
            sums,
            before: before.into_iter().map(|(_, terms)| terms).collect(),
            offers: list.by_raises.iter().map(|(_, offers)| offers.clone()).collect(),
            classes: known.list().into_iter().zip(sources).collect(),
        })
    }
}

impl Extension {
    pub fn classes(&self) -> usize {
        self.classes.len()
    }

    pub(super) fn exponents(&self, class: usize) -> &[i32] {
        &self.classes[class].0
    }

    /// By their places, so that terms with the same first coordinates are neighbours.
    pub(super) fn terms(&self, class: usize, progress: &Progress) -> Result<Terms> {
        let (rank, mut terms) = (self.sums.len(), Terms::new());
        let (mut old, mut room) = (vec![0; rank], 1 << 16);
        for &(before, offers) in &self.classes[class].1 {
            for (places, weight) in &self.before[before as usize] {
                progress.check()?;
                places.unpack(&mut old);
                for (offsets, factor) in &self.offers[offers as usize] {
                    let each = self.sums.iter().zip(&old).zip(offsets);
                    let places = each.map(|(((width, sums), x), &y)| sums[x * width + y as usize]);
                    terms.push((Places::of(places, rank), weight * factor));
                }
                if terms.len() > room {
                    merge(&mut terms);
                    room = room.max(2 * terms.len());
                }
            }
        }
        merge(&mut terms);
        Ok(terms)
    }

    pub fn finish(self, progress: &Progress) -> Result<Sumset> {
        let class = |class| {
            let mut terms = self.terms(class, progress)?;
            terms.shrink_to_fit();
            Ok(terms)
        };
        let terms: Vec<_> = (0..self.classes()).map(class).collect::<Result<_>>()?;
        let classes = self.classes.into_iter().map(|(exponents, _)| exponents).zip(terms).collect();
        Ok(Sumset { period: self.period, coordinates: self.coordinates, classes })
    }
}

fn merge(terms: &mut Terms) {
    terms.sort_unstable_by_key(|&(places, _)| places);
    terms.dedup_by(|later, kept| {
        if later.0 == kept.0 {
            kept.1 += &later.1;
        }
        later.0 == kept.0
    });
    terms.retain(|(_, weight)| !weight.is_zero());
}
