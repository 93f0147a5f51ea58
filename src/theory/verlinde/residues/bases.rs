//! A Verlinde number as a sum over the ordered bases at each vertex.

use std::ops::Range;

use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::classes::classes;
use super::vertices::{Image, TorsionPoint, images};
use super::{SimpleResidues, VerlindeBatch, require_weyl_group};
use crate::arrangement::{BasisKind, Oriented};
use crate::error::{Error, Result};
use crate::exact::modular::Word;
use crate::exact::{Rational, Vector};
use crate::lie::{Component, RootSystem};
use crate::progress::{Cost, Progress};
use crate::residue::Share;
use crate::theory::series::diagonal_basis;

/// The images of the vertices are listed at once, which E7 and SU(10) still allow.
const LARGEST_WEYL_GROUP: u32 = 4_000_000;

/// The bases of a product are made of one from each factor, and those of the last factor run fastest.
pub(crate) struct VertexBases {
    pub(super) system: RootSystem,
    pub(super) factors: Vec<FactorBases>,
    /// Multiplies every contribution.
    pub(super) scale: Rational,
    pub count: u64,
}

pub(super) struct FactorBases {
    pub residues: SimpleResidues,
    images: Vec<Image>,
    /// The number of each image's first basis, and then the count.
    starts: Vec<u64>,
    /// The place of each root among those of the product.
    places: Vec<usize>,
}

pub(crate) struct BasisAtVertex {
    /// The values of the simple roots on the point, modulo 1.
    pub vertex: Vector,
    /// Its hyperplanes are the positive roots.
    pub basis: Vec<Oriented>,
}

impl FactorBases {
    fn count(&self) -> u64 {
        self.starts[self.images.len()]
    }

    /// From this number on.
    fn stream(&self, start: u64) -> impl Iterator<Item = (&Image, Vec<Oriented>)> {
        let later =
            self.images.iter().zip(self.starts.windows(2)).filter(move |(_, run)| start < run[1]);
        later.flat_map(move |(image, run)| {
            let bases = image.bases(&self.residues.vertices, start.saturating_sub(run[0]));
            bases.map(move |basis| (image, basis))
        })
    }

    fn nth(&self, number: u64) -> (&Image, Vec<Oriented>) {
        self.stream(number).next().expect("it is below the count")
    }

    fn contributions(&self, numbers: Range<u64>, progress: &Progress) -> Result<Vector> {
        let (own, count) = (&self.residues, (numbers.end - numbers.start) as usize);
        if own.blocks(&own.samplings[0]).vanishes() {
            return Ok(vec![Rational::zero(); count]);
        }
        let bases = (0..count as u64).zip(self.stream(numbers.start));
        let bases = bases.map(|(number, (image, basis))| (number, &image.point, basis));
        let classes = classes(&own.algebra, own.exponent(), bases, progress)?;
        let (modulus, roots) = own.modulus(&classes, own.bound(&classes), progress)?;
        let elements = own.elements();
        progress.begin("contributions", (classes.len() * roots.len()) as u64, "parts");
        let in_field = |(field, roots): (_, &Vec<Word>)| {
            let share = Share { index: 0, count: 1, field, roots, size: 1.0 };
            let values = |class| {
                own.discrete(class, &elements, true).values(&own.samplings, share, progress)
            };
            let values: Vec<_> = classes.par_iter().map(values).collect::<Result<_>>()?;
            let mut sums = vec![Word::ZERO; count];
            for (&number, value) in
                classes.iter().flat_map(|class| &class.numbers).zip(values.concat())
            {
                sums[number as usize] = field.add(sums[number as usize], value);
            }
            Ok(sums)
        };
        let by_field: Vec<_> =
            modulus.fields.par_iter().zip(&roots).map(in_field).collect::<Result<_>>()?;
        let factor = own.factor(&own.samplings[0]) / Rational::from(modulus.denominator.clone());
        let numerators = modulus.lift(&modulus.numerators(&by_field), progress)?;
        Ok(numerators.into_iter().map(|x| Rational::from(x) * &factor).collect())
    }
}

impl VertexBases {
    /// The origin has the basis of this kind. Every contribution is multiplied by `scale`.
    pub fn new(
        (system, genus): (RootSystem, u32),
        (level, weights): (i64, &[Vec<i64>]),
        kind: BasisKind,
        scale: Rational,
    ) -> Result<Self> {
        let moving = weights.iter().filter(|labels| labels.iter().any(|&label| label > 0));
        let batch = [(level, moving.cloned().collect())];
        let factor = |(mut residues, Component { nodes, .. }): (SimpleResidues, &Component)| {
            require_weyl_group(&residues.algebra.system, LARGEST_WEYL_GROUP)?;
            residues.vertices[0].basis = diagonal_basis(&residues.algebra.system, Some(kind))?;
            let (part, mut starts) = (&residues.algebra.system, vec![0]);
            let images = images(part, &residues.vertices);
            for image in &images {
                let count = residues.vertices[image.vertex].basis.count().to_u64();
                starts
                    .push(starts[starts.len() - 1] + count.expect("fewer than the Weyl group has"));
            }
            let place = |root: &Vec<i64>| {
                system.roots.iter().position(|own| own.root[nodes.clone()] == *root)
            };
            let places = part.roots.iter().filter_map(|root| place(&root.root)).collect();
            Ok(FactorBases { residues, images, starts, places })
        };
        let factors = VerlindeBatch::new(&system, genus, &batch)?.factors.into_iter();
        let factors: Vec<_> = factors.zip(&system.components).map(factor).collect::<Result<_>>()?;
        let count = factors.iter().try_fold(1u64, |count, own| count.checked_mul(own.count()));
        let too_many = || Error::Limit("there are over 2^64 bases. Take fewer factors".into());
        Ok(Self { count: count.ok_or_else(too_many)?, system, factors, scale })
    }

    pub fn kind(&self) -> BasisKind {
        self.factors[0].residues.vertices[0].basis.kind()
    }

    /// The number of its part in each factor.
    fn digits(&self, mut number: u64) -> Vec<u64> {
        let mut digits = vec![0; self.factors.len()];
        for (digit, factor) in digits.iter_mut().zip(&self.factors).rev() {
            (*digit, number) = (number % factor.count(), number / factor.count());
        }
        digits
    }

    /// The bases from number `start` on, counted from 0.
    pub fn stream(&self, start: u64) -> impl Iterator<Item = BasisAtVertex> + Send {
        (start..self.count).map(|number| {
            let mut whole = BasisAtVertex { vertex: Vec::new(), basis: Vec::new() };
            for (factor, digit) in self.factors.iter().zip(self.digits(number)) {
                let (image, basis) = factor.nth(digit);
                let TorsionPoint { turns, order } = &image.point;
                whole.vertex.extend(turns.iter().map(|&turn| Rational::new(turn, *order)));
                let placed =
                    |f: Oriented| Oriented { hyperplane: factor.places[f.hyperplane], ..f };
                whole.basis.extend(basis.into_iter().map(placed));
            }
            whole
        })
    }

    pub fn contributions(&self, progress: &Progress) -> Result<Vector> {
        self.factors.iter().try_fold(vec![self.scale.clone()], |before, factor| {
            let own = factor.contributions(0..factor.count(), progress)?;
            let row =
                |x: &Rational| progress.check().map(|()| Vec::from_iter(own.iter().map(|y| x * y)));
            Ok(before.iter().map(row).collect::<Result<Vec<_>>>()?.concat())
        })
    }

    pub fn contribution(&self, number: u64, progress: &Progress) -> Result<Rational> {
        let own = |(factor, digit): (&FactorBases, u64)| {
            Ok(factor.contributions(digit..digit + 1, progress)?.remove(0))
        };
        let all = self.factors.iter().zip(self.digits(number)).map(own);
        all.chain([Ok(self.scale.clone())]).product()
    }

    /// Of [`contributions`](Self::contributions).
    pub fn cost(&self) -> Result<Cost> {
        let bits: f64 = self.factors.iter().map(|own| own.residues.rough_bits()).sum();
        let (count, each) = (self.count as f64, 2e-5 + bits * 2e-8 + bits * bits * 1e-11);
        let listing = Cost { work: count * each, bytes: count * (1e3 + bits) };
        let own = |own: &FactorBases| own.residues.cost(own.residues.rough_bits(), true);
        [Ok(listing)].into_iter().chain(self.factors.iter().map(own)).sum()
    }

    /// Of one [`contribution`](Self::contribution).
    pub fn cost_of(&self, number: u64) -> Result<Cost> {
        let own = |(factor, digit): (&FactorBases, u64)| {
            let (image, basis) = factor.nth(digit);
            factor.residues.cost_alone(&image.point, &basis)
        };
        self.factors.iter().zip(self.digits(number)).map(own).sum()
    }
}
