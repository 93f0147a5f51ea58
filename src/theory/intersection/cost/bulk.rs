//! How large a class grows when it is expanded, from its form alone. The steps are those of the
//! expansion, taken on the sizes of the parts.

use std::collections::{BTreeMap, BTreeSet};

use super::counting::counts;
use crate::error::Result;
use crate::progress::Progress;
use crate::theory::intersection::{Bundles, Characteristic, CohomologyClass, Generator};

/// Seconds for one product of two terms, and more for each generator and each product of words.
const TERM: (f64, f64, f64) = (3.5e-8, 3e-9, 1e-9);
/// Of the pairs of parts that make one degree, about this many are looked at.
const SAMPLES: usize = 48;

/// The size of a part.
#[derive(Clone, Copy, Default)]
pub(super) struct PartSize {
    pub terms: f64,
    pub bits: f64,
}

#[derive(Clone, Default)]
pub(super) struct Bulk {
    /// By rising degree.
    pub parts: Vec<(u32, PartSize)>,
    /// The places of the generators that occur.
    pub support: BTreeSet<usize>,
    /// The most [weight](Generator::core_weight) of a term.
    pub weight: u32,
}

/// Adds up what the steps take.
pub(super) struct Rehearsal<'a> {
    bundles: &'a Bundles,
    progress: &'a Progress,
    /// How many monomials of each degree there are in the generators of a support.
    room: BTreeMap<BTreeSet<usize>, Vec<f64>>,
    pub work: f64,
    /// Of the largest class on the way.
    pub bytes: f64,
}

impl Bulk {
    fn term(degree: u32, bits: f64) -> Self {
        Self { parts: vec![(degree, PartSize { terms: 1.0, bits })], ..Self::default() }
    }
}

impl<'a> Rehearsal<'a> {
    pub fn new(bundles: &'a Bundles, progress: &'a Progress) -> Self {
        Self { bundles, progress, room: BTreeMap::new(), work: 0.0, bytes: 0.0 }
    }

    /// Adds the part of this degree to `into`, as a sum of products of parts of `x` and of `y`, or of
    /// `into` itself.
    fn add_part(&mut self, into: &mut Bulk, degree: u32, x: &Bulk, y: Option<&Bulk>) -> Result<()> {
        self.progress.check()?;
        let (generators, y) = (&self.bundles.generators, &y.unwrap_or(into).parts);
        let (short, long) = if x.parts.len() < y.len() { (&x.parts, y) } else { (y, &x.parts) };
        let short = &short[..short.partition_point(|part| part.0 <= degree)];
        let (stride, mut part, mut pairs) =
            ((short.len() / SAMPLES) | 1, PartSize::default(), 0f64);
        for (own, x) in short.iter().step_by(stride) {
            let Ok(other) = long.binary_search_by_key(&(degree - own), |part| part.0) else {
                continue;
            };
            let (y, times) = (long[other].1, stride as f64);
            let words = (1.0 + x.bits / 64.0) * (1.0 + y.bits / 64.0) + (x.bits + y.bits) / 16.0;
            let each = TERM.0 + TERM.1 * generators.len() as f64 + TERM.2 * words;
            self.work += times * (1e-6 + x.terms * y.terms * each);
            part.terms += times * x.terms * y.terms;
            (part.bits, pairs) = (part.bits.max(x.bits + y.bits), pairs + times);
        }
        if pairs > 0.0 {
            let degrees = into.support.iter().map(|&place| generators[place].degree());
            let room = self.room.entry(into.support.clone());
            let room = room.or_insert_with(|| counts(degrees, self.bundles.dimension()));
            let terms = part.terms.min(room[degree as usize]);
            into.parts.push((degree, PartSize { terms, bits: part.bits + pairs.log2() / 2.0 }));
        }
        Ok(())
    }

    fn held(&mut self, bulk: Bulk) -> Bulk {
        let each = 60.0 + 4.0 * self.bundles.generators.len() as f64;
        let sum =
            |of: &dyn Fn(PartSize) -> f64| bulk.parts.iter().map(|x| x.1.terms * of(x.1)).sum();
        self.bytes = self.bytes.max(sum(&|part| each + part.bits / 6.0));
        self.work += sum(&|part| 6e-7 + part.bits * 1e-9);
        bulk
    }

    fn times(&mut self, x: &Bulk, y: &Bulk, (low, high): (u32, u32)) -> Result<Bulk> {
        let (support, weight) = (&x.support | &y.support, x.weight.saturating_add(y.weight));
        let mut product = Bulk { parts: Vec::new(), support, weight };
        let ends = |own: &Bulk| Some((own.parts.first()?.0, own.parts.last()?.0));
        if let Some((a, b)) = ends(x).zip(ends(y)) {
            for degree in low.max(a.0 + b.0)..=high.min(a.1 + b.1) {
                self.add_part(&mut product, degree, x, Some(y))?;
            }
        }
        Ok(self.held(product))
    }

    fn power(&mut self, base: &Bulk, exponent: u32, degrees: (u32, u32)) -> Result<Bulk> {
        let lower = match exponent {
            0 => return Ok(Bulk::term(0, 0.0)),
            _ if exponent % 2 == 1 => self.power(base, exponent - 1, (0, degrees.1))?,
            _ => self.power(base, exponent / 2, (0, degrees.1))?,
        };
        self.times(if exponent % 2 == 1 { base } else { &lower }, &lower, degrees)
    }

    /// An exponential or an inverse, in which each part comes from the lower ones.
    fn series(&mut self, argument: &Bulk, high: u32) -> Result<Bulk> {
        let weight = if argument.weight > 0 { u32::MAX } else { 0 };
        let mut series = Bulk { support: argument.support.clone(), weight, ..Bulk::term(0, 0.0) };
        for degree in 1..=high {
            self.add_part(&mut series, degree, argument, None)?;
            let new = series.parts.last_mut().filter(|part| part.0 == degree);
            new.into_iter().for_each(|(_, part)| part.bits += f64::from(degree).log2() / 2.0);
        }
        Ok(self.held(series))
    }

    /// The parts of the Chern character in these degrees.
    fn character(&mut self, degrees: impl Iterator<Item = u32>) -> Bulk {
        let (bundles, mut all) = (self.bundles, Bulk::default());
        let (a, f2) = (bundles.a_counts(bundles.dimension() + 1), bundles.place_of_f2());
        for k in degrees {
            let has_core = k % 2 == 1 && k > 1;
            let cofactors = |x: &Generator| k.checked_sub(x.degree()).map(|left| a[left as usize]);
            let terms = match has_core {
                true => bundles.generators[f2..].iter().filter_map(cofactors).sum(),
                false => a[k as usize].max(1.0),
            };
            all.parts.push((k, PartSize { terms, bits: 2.0 * f64::from(k) + 2.0 }));
            all.support.extend(0..if has_core { bundles.generators.len() } else { f2 + 1 });
            all.weight = all.weight.max(2 * u32::from(has_core));
            // A product of two power sums for each lower degree.
            self.work += f64::from(k) * (2e-6 + a[k as usize / 2].powi(2) * 1e-7);
        }
        self.held(all)
    }

    /// The parts from `low` to `high`, and perhaps lower ones.
    pub fn expand(&mut self, class: &CohomologyClass, (low, high): (u32, u32)) -> Result<Bulk> {
        let degrees = class.degrees();
        if degrees.lowest > high.into() || degrees.highest < low.into() {
            return Ok(Bulk::default());
        }
        let (first, last) =
            (low.max(degrees.lowest as u32), degrees.highest.min(high.into()) as u32);
        Ok(match class {
            CohomologyClass::Number(x) => {
                Bulk::term(0, (x.numer().bits() + x.denom().bits()).max(2) as f64 - 2.0)
            }
            &CohomologyClass::Generator(x) | &CohomologyClass::Named(_, _, x) => Bulk {
                support: [self.bundles.place(x)].into(),
                weight: x.core_weight(),
                ..Bulk::term(x.degree(), 0.0)
            },
            CohomologyClass::Tangent(Characteristic::Character, _) => self.character(first..=last),
            CohomologyClass::Tangent(which, _) => {
                let counts =
                    |k: &u32| *which == Characteristic::Chern || *k == 1 || k.is_multiple_of(2);
                let logarithm = self.character((1..=last).filter(counts));
                let mut series = self.series(&logarithm, last)?;
                series.parts.retain(|part| part.0 >= first);
                series
            }
            CohomologyClass::Line(_, _, x)
            | CohomologyClass::Exp(x)
            | CohomologyClass::Inverse(x) => {
                let argument = self.expand(x, (0, high))?;
                self.series(&argument, last)?
            }
            CohomologyClass::Sum(terms) => {
                let (mut sum, mut parts) = (Bulk::default(), BTreeMap::<u32, PartSize>::new());
                for term in terms {
                    let own = self.expand(term, (low, high))?;
                    for (degree, PartSize { terms, bits }) in own.parts {
                        let part = parts.entry(degree).or_default();
                        let carry = f64::from(degree == 0 && part.terms > 0.0);
                        *part = PartSize {
                            terms: part.terms + terms,
                            bits: part.bits.max(bits) + carry,
                        };
                    }
                    sum.support.extend(own.support);
                    sum.weight = sum.weight.max(own.weight);
                }
                self.held(Bulk { parts: parts.into_iter().collect(), ..sum })
            }
            CohomologyClass::Product(factors) => {
                let room = high - degrees.lowest as u32;
                let own =
                    |x: &CohomologyClass| self.expand(x, (0, x.degrees().lowest as u32 + room));
                let mut factors: Vec<_> = factors.iter().map(own).collect::<Result<_>>()?;
                factors.sort_by_key(|x| {
                    x.parts.iter().map(|part| part.1.terms).sum::<f64>().to_bits()
                });
                let mut product = Bulk::term(0, 0.0);
                for (left, factor) in factors.iter().rev().enumerate().rev() {
                    product =
                        self.times(&product, factor, (if left == 0 { low } else { 0 }, high))?;
                }
                product
            }
            CohomologyClass::Power(base, k) => {
                let base = self.expand(base, (0, high))?;
                self.power(&base, *k, (low, high))?
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use CohomologyClass::{Exp, Number, Power, Product, Sum, Tangent};

    #[test]
    fn a_rehearsal_counts_about_the_terms_that_the_expansion_makes() {
        let (bundles, progress) = (Bundles::new(3, 3, 1), Progress::new());
        let [f2, f3, a2] =
            [Generator::F(2), Generator::F(3), Generator::A(2)].map(CohomologyClass::Generator);
        let times_exp = |which| Product(vec![Exp(Box::new(f2.clone())), Tangent(which, None)]);
        for class in [
            Exp(Box::new(Sum(vec![f2.clone(), f3]))),
            Power(Box::new(Sum(vec![Number(1.into()), f2.clone(), a2])), 1000),
            times_exp(Characteristic::Character),
            times_exp(Characteristic::Todd),
            Tangent(Characteristic::Chern, None),
        ] {
            let bulk = Rehearsal::new(&bundles, &progress).expand(&class, (16, 16)).unwrap();
            let made = class.top_part(&bundles, &progress).unwrap().len() as f64;
            let (degree, top) = bulk.parts[bulk.parts.len() - 1];
            assert!(degree == 16 && (0.9..4.0).contains(&(top.terms / made)), "{class:?}");
        }
    }
}
