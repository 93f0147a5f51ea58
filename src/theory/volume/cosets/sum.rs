//! The sum itself: its primes, its batches of values, and its units for the ledger.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock};

use num_bigint::BigInt;
use num_traits::Pow;
use rayon::prelude::*;

use super::Cosets;
use super::bounds::{Extent, RaisedSets};
use super::cost::MOST_UNITS;
use super::orbit::Orbit;
use super::terms::Outline;
use crate::error::{Error, Result};
use crate::exact::integer::log2;
use crate::exact::modular::{Modulus, Word};
use crate::exact::{Rational, Vector, bernoulli};
use crate::progress::{Progress, all_parts, fingerprint, lock};
use crate::residue::{Expander, Extension, PointTables};

/// One representative, ready to be summed.
type Prepared<'a> = (Expander, Extension, PointTables<'a>);

impl Cosets {
    /// The volume at each of these values of the letters.
    pub fn volumes(&self, values: &[Vector], progress: &Progress) -> Result<Vector> {
        if self.degree < 0 || values.is_empty() {
            return Ok(vec![Rational::zero(); values.len()]);
        }
        let listed = |(orbit, count): (&Orbit, usize)| match count {
            0 => Ok(Vec::new()),
            _ => orbit.points(&self.reflections, &self.denominator, progress),
        };
        let points = &self.running().map(listed).collect::<Result<Vec<_>>>()?;
        let raises = points.iter().map(|all| all.iter().map(|point| &point.raises[..]).collect());
        let (sets, representatives) =
            (RaisedSets::new(&self.orbits, raises), self.representatives.all(progress)?);
        let extent = |representative| {
            progress.check()?;
            let dual = self.representatives.dual(representative)?;
            Ok(self.extent(&dual, &self.expander(&dual)?, &sets))
        };
        let extents = representatives.par_iter().with_min_len(16).map(extent);
        let extent = extents.try_reduce(Extent::none, |a, b| Ok::<_, Error>(a.with(b)))?;
        let outline = Outline { representatives, points, sets, extent };

        let homogeneous = |value: &Vector| {
            let (numerators, denominator) = Rational::over_one_denominator(value);
            [vec![denominator], numerators].concat()
        };
        let values: Vec<_> = values.iter().map(homogeneous).collect();
        let bits = values.iter().map(|value| log2(&value[0])).fold(0.0, f64::max);
        let (batch, portions) = self.cut(values.len(), bits);
        let batches = values.chunks(batch);
        let parts = batches.len() * outline.representatives.len() * portions;
        progress.begin("cosets", parts as u64, "parts");
        let volumes = batches.map(|values| self.batch(&outline, values, portions, progress));
        Ok(all_parts(volumes)?.concat())
    }

    /// A unit is every so-many-th class of one representative.
    fn batch(
        &self,
        outline: &Outline,
        values: &[Vec<BigInt>],
        planned: usize,
        progress: &Progress,
    ) -> Result<Vector> {
        let (degree, period) = (self.degree as usize, &self.denominator * outline.extent.scale);
        let power = |(&prime, &power): (&i64, &u64)| Pow::pow(BigInt::from(prime), power);
        let expansions: BigInt = outline.extent.powers.iter().map(power).product();
        let longest = values.iter().map(|value| log2(&(&value[0] * &period))).fold(0.0, f64::max);
        let bits = outline.extent.bits + self.term_bits() + degree as f64 * longest;
        let denominator = bernoulli::denominator(degree as u64) * expansions;
        let modulus = Modulus::new(denominator, bits, degree, progress)?;
        let fields = &modulus.fields;
        let middles: Vec<_> =
            fields.iter().map(|field| PointTables::middles(field, degree)).collect();

        let Self { group, denominator, fixes_one, .. } = self;
        let points: Vec<_> =
            self.orbits.iter().map(|orbit| (&orbit.own.point, orbit.count)).collect();
        let genus = self.base / 2 + 1;
        let sum = fingerprint(&format!(
            "{group} {genus} {points:?}/{denominator} {fixes_one} {values:?}"
        ));
        let name = |portions: usize| {
            format!("cosets-1 {sum} in {} fields by {portions} portions", fields.len())
        };
        // A ledger keeps the cut that it began with, whatever the estimate says now.
        let mut cuts = (0..=MOST_UNITS.ilog2()).map(|k| 1 << k);
        let portions = cuts.find(|&cut| progress.has_begun(&name(cut))).unwrap_or(planned);

        let prepare = |representative| -> Result<Prepared> {
            let dual = self.representatives.dual(representative)?;
            let (expander, lists) =
                (self.expander(&dual)?, self.lists(outline, (representative, &dual), progress)?);
            let terms = self.terms(&lists, (&expander, period.clone()), progress)?;
            let tables =
                PointTables::new(values, &self.highest(&expander, &outline.sets), &middles);
            Ok((expander, terms, tables))
        };
        // Units begin in their order, so only the latest representative is asked for again.
        let latest = Mutex::new(VecDeque::<(usize, Arc<OnceLock<Result<Prepared>>>)>::new());
        let size = planned as f64 / portions as f64;
        let unit = |unit: usize| {
            let (number, portion) = (unit / portions, unit % portions);
            let cell = {
                let mut latest = lock(&latest);
                let known = latest.iter().find(|kept| kept.0 == number).map(|kept| kept.1.clone());
                known.unwrap_or_else(|| {
                    latest.truncate(1);
                    latest.push_front((number, Arc::default()));
                    latest[0].1.clone()
                })
            };
            let prepared = cell.get_or_init(|| prepare(&outline.representatives[number]));
            let (expander, terms, tables) = prepared.as_ref().map_err(Clone::clone)?;
            let mut sums = vec![vec![Word::ZERO; values.len()]; fields.len()];
            for class in (portion..terms.classes()).step_by(portions) {
                terms.add_class(class, (expander, tables), (fields, &mut sums), progress)?;
            }
            progress.advance(size);
            Ok(modulus.numerators(&sums))
        };
        let sizes = vec![size; outline.representatives.len() * portions];
        let residues = progress.sum_units(&name(portions), &sizes, unit)?;
        let volume = |(numerator, value): (BigInt, &Vec<BigInt>)| {
            let below = &modulus.denominator * Pow::pow(&value[0] * &period, degree);
            Rational::new(numerator * self.factor.numer(), below * self.factor.denom())
        };
        Ok(modulus.lift(&residues, progress)?.into_par_iter().zip(values).map(volume).collect())
    }
}
