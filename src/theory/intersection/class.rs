//! A class as it is written, and its part of the top degree as a polynomial in the generators.

use super::bundles::{Bundles, Generator};
use super::graded::Graded;
use super::line;
use super::tangent::{self, Characteristic};
use crate::error::{Error, Result};
use crate::exact::{Polynomial, Rational};
use crate::progress::Progress;

/// An expression that is not yet expanded, since that can be most of the work.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum CohomologyClass {
    Number(Rational),
    Generator(Generator),
    /// A class of the tangent bundle: its part of one degree, or all of it.
    Tangent(Characteristic, Option<u32>),
    /// The same of the line bundle whose first Chern class is given.
    Line(Characteristic, Option<u32>, Box<Self>),
    /// Θ, or one of Newstead's classes: a multiple of a generator that has a name of its own.
    Named(&'static str, i64, Generator),
    Sum(Vec<Self>),
    Product(Vec<Self>),
    Power(Box<Self>, u32),
    Exp(Box<Self>),
    /// Of a class whose constant term is not 0.
    Inverse(Box<Self>),
}

/// The least and the greatest complex degree in which a class can have a part, by its form alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Degrees {
    pub lowest: u64,
    /// `u64::MAX` for a series.
    pub highest: u64,
}

impl Degrees {
    pub fn contains(self, degree: u32) -> bool {
        (self.lowest..=self.highest).contains(&degree.into())
    }
}

impl CohomologyClass {
    pub fn degrees(&self) -> Degrees {
        let (lowest, highest) = match self {
            Self::Number(_) => (0, 0),
            Self::Generator(generator) | Self::Named(_, _, generator) => {
                (generator.degree().into(), generator.degree().into())
            }
            &Self::Tangent(_, Some(k)) | &Self::Line(_, Some(k), _) => (k.into(), k.into()),
            Self::Line(Characteristic::Chern, None, _) => (0, 1),
            Self::Tangent(_, None) | Self::Line(..) | Self::Exp(_) | Self::Inverse(_) => {
                (0, u64::MAX)
            }
            Self::Sum(terms) => (terms.iter().map(Self::degrees))
                .fold((u64::MAX, 0), |(low, high), x| (x.lowest.min(low), x.highest.max(high))),
            Self::Product(factors) => factors.iter().map(Self::degrees).fold((0, 0), |sum, x| {
                (x.lowest.saturating_add(sum.0), x.highest.saturating_add(sum.1))
            }),
            Self::Power(base, k) => {
                let (base, k) = (base.degrees(), u64::from(*k));
                (base.lowest.saturating_mul(k), base.highest.saturating_mul(k))
            }
        };
        Degrees { lowest, highest }
    }

    /// The part whose degree is the dimension of the space.
    pub fn top_part(&self, bundles: &Bundles, progress: &Progress) -> Result<Polynomial> {
        let top = bundles.dimension();
        Ok(self.expand(bundles, (top, top), progress)?.part(top))
    }

    /// ℓ, if the class is written as exp(ℓ·f₂)·td with ℓ a multiple of the rank that is not negative.
    /// By Riemann–Roch its integral is then the Verlinde number of that level.
    pub fn level(&self, bundles: &Bundles) -> Option<u32> {
        let factors = if let Self::Product(all) = self { all } else { std::slice::from_ref(self) };
        let (todd, rest): (Vec<_>, Vec<_>) =
            factors.iter().partition(|x| **x == Self::Tangent(Characteristic::Todd, None));
        let multiple = |factor: &Self| match factor {
            Self::Exp(x) if x.degrees() == (Degrees { lowest: 1, highest: 1 }) => {
                let part = x.expand(bundles, (1, 1), &Progress::new()).ok()?.part(1);
                Some(part.terms().map(|(_, coefficient)| coefficient).sum::<Rational>())
            }
            _ => None,
        };
        let level = rest.into_iter().map(multiple).sum::<Option<Rational>>()?.to_i64()?;
        u32::try_from(level).ok().filter(|x| todd.len() == 1 && x.is_multiple_of(bundles.rank))
    }

    /// The parts of the degrees from `low` to `high` are right. Lower ones may be missing.
    fn expand<'a>(
        &self,
        bundles: &'a Bundles,
        (low, high): (u32, u32),
        progress: &Progress,
    ) -> Result<Graded<'a>> {
        progress.check()?;
        let degrees = self.degrees();
        if degrees.lowest > high.into() || degrees.highest < low.into() {
            return Ok(Graded::new(bundles, []));
        }
        let whole = |class: &Self, high: u32| class.expand(bundles, (0, high), progress);
        Ok(match self {
            Self::Number(value) => Graded::new(bundles, [(0, bundles.constant(value.clone()))]),
            &Self::Generator(x) => Graded::new(bundles, [(x.degree(), bundles.variable(x))]),
            &Self::Named(_, factor, x) => {
                Graded::new(bundles, [(x.degree(), bundles.variable(x).scale(&factor.into()))])
            }
            &Self::Tangent(which, None) => tangent::class(bundles, which, low..=high, progress)?,
            &Self::Tangent(which, Some(k)) => {
                let part = tangent::class(bundles, which, k..=k, progress)?.part(k);
                Graded::new(bundles, [(k, part)])
            }
            Self::Line(which, _, first) => {
                let (first, last) = (whole(first, 1)?.part(1), degrees.highest.min(high.into()));
                let wanted = low.max(degrees.lowest as u32)..=last as u32;
                line::class(bundles, *which, &first, wanted, progress)?
            }
            Self::Inverse(divisor) => whole(divisor, high)?.inverse(high, progress)?,
            Self::Sum(terms) => {
                let terms = terms.iter().map(|term| term.expand(bundles, (low, high), progress));
                Graded::sum(bundles, &terms.collect::<Result<Vec<_>>>()?)
            }
            Self::Product(factors) => {
                // Each factor leaves room for the lowest parts of the others.
                let room = high - degrees.lowest as u32;
                let own = |factor: &Self| {
                    let lowest = factor.degrees().lowest as u32;
                    Ok((lowest, whole(factor, lowest + room)?))
                };
                let mut factors = factors.iter().map(own).collect::<Result<Vec<_>>>()?;
                factors.sort_by_key(|(_, factor)| factor.len());
                let (mut product, mut reach) = (Graded::one(bundles), room);
                for (done, (lowest, factor)) in (1..).zip(&factors) {
                    reach += lowest;
                    let from = if done == factors.len() { low } else { 0 };
                    product = product.times(factor, from..=reach, progress)?;
                }
                product
            }
            Self::Power(_, 0) => Graded::one(bundles),
            Self::Power(base, k) => {
                let others = base.degrees().lowest as u32 * (k - 1);
                whole(base, high - others)?.pow(*k, low..=high, progress)?
            }
            Self::Exp(argument) => {
                let argument = whole(argument, high)?;
                if !argument.part(0).is_zero() {
                    return Err(Error::NoAnswer(
                        "exp of a class with a constant term is not rational; subtract that term"
                            .into(),
                    ));
                }
                argument.exp(high, progress)?
            }
        })
    }
}
