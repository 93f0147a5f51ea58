//! Adding up the residues of one simple group, modulo primes.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::SimpleResidues;
use super::classes::BasisClass;
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::modular::{LANES, Modulus, Word};
use crate::progress::{Progress, fingerprint};
use crate::residue::{DiscreteSum, Sampling, Share, WeightedPath, largest_first};

/// The Weyl group, as each element's sign and its images of the simple coroots.
pub(super) type Elements = Vec<(i32, Vec<Vec<i64>>)>;

impl SimpleResidues {
    /// Empty if only the first weight moves, since the bases do that.
    pub(super) fn elements(&self) -> Elements {
        if self.markings > 1 { self.algebra.system.weyl_group() } else { Vec::new() }
    }

    /// Fields with the roots of unity of these classes.
    pub(super) fn modulus(
        &self,
        classes: &[BasisClass],
        (denominator, bits): (BigInt, f64),
        progress: &Progress,
    ) -> Result<(Modulus, Vec<Vec<Word>>)> {
        let turning = classes.iter().filter(|class| class.point.order > 1);
        let order = turning
            .fold(1, |n: i64, class| n.lcm(&class.denominator).lcm(&(2 * class.point.order)))
            as u32;
        let modulus =
            Modulus::with_roots(order, denominator, bits, self.degree() as usize, progress)?;
        let roots = modulus.fields.iter().map(|field| field.roots_of_unity(order)).collect();
        Ok((modulus, roots))
    }

    /// With one term for all members, or if `apart` one for each.
    pub(super) fn discrete<'a>(
        &self,
        class: &'a BasisClass,
        elements: &Elements,
        apart: bool,
    ) -> DiscreteSum<'a> {
        let turned = |(sign, images): &(i32, Vec<Vec<i64>>)| -> WeightedPath {
            let image = |function: &Vec<i64>| -> Vec<i64> {
                let entry =
                    |j: usize| function.iter().zip(images).map(|(x, image)| x * image[j]).sum();
                (0..function.len()).map(entry).collect()
            };
            (class.members[0].0.iter().map(image).collect(), (*sign).into())
        };
        // Moving a basis by u costs ε(u)^k, and ε(u) for each weight but the first.
        let signed = |(functions, sign): &WeightedPath| {
            (functions.clone(), if self.markings > 0 { *sign } else { 1 })
        };
        let runs = class.members.chunks(if apart { 1 } else { class.members.len() });
        let paths = (
            runs.map(|run| run.iter().map(signed).collect()).collect(),
            elements.iter().map(turned).collect(),
        );
        let lattice = (class.denominator, &class.periods[..], &class.cosets[..]);
        DiscreteSum::new(&class.sines, paths, self.markings, lattice)
    }

    /// The number over the sum of the residues: (−1)^(N(g−1)) · (fq·K^r)^(g−1) · f, over |W| if there is
    /// no first weight to fix.
    pub(super) fn factor(&self, sampling: &Sampling) -> Rational {
        let system = &self.algebra.system;
        let sign = if system.roots.len().is_odd() { -1 } else { 1 };
        let signed = self.blocks(sampling).torus_order() * sign;
        let fixed = if self.markings == 0 { system.weyl_order() } else { BigInt::one() };
        Rational::from(signed).pow(self.genus - 1) * Rational::new(system.centre_order(), fixed)
    }

    /// For each sampling, its sum of residues times its factor, which is an integer within the
    /// [`bits`](Self::bits). No factor has a large prime below the line.
    pub(super) fn sums(
        &self,
        classes: &[BasisClass],
        samplings: &[Sampling],
        factors: &[Rational],
        progress: &Progress,
    ) -> Result<Vec<BigInt>> {
        let (modulus, roots) = self.modulus(classes, (BigInt::one(), self.bits()), progress)?;
        let elements = self.elements();
        let (fields, mut units) = (modulus.fields.len(), Vec::new());
        for (number, class) in classes.iter().enumerate() {
            progress.check()?;
            let effort = self.effort(&class.point, &class.basis, class.members.len() as f64)?;
            let count = effort.portions(samplings.len());
            let work = effort.work(samplings.len()) / count as f64;
            units.extend(
                (0..count * fields).map(|k| (work, (number, k / fields, count, k % fields))),
            );
        }
        let (sizes, units) = largest_first(units);
        let unit = |unit: usize| {
            let (class, index, count, place) = units[unit];
            let (field, roots) = (&modulus.fields[place], &roots[place]);
            let share = Share { index, count, field, roots, size: sizes[unit] };
            let sum = self.discrete(&classes[class], &elements, false);
            let mut by_field = vec![vec![Word::ZERO; samplings.len()]; fields];
            by_field[place] = sum.values(samplings, share, progress)?;
            Ok(modulus.numerators(&by_field))
        };
        let cut = fingerprint(&format!("{samplings:?} {units:?}"));
        let name = format!("szenes-1 {} g{} {cut}", self.algebra.system.factors[0], self.genus);
        progress.begin("Verlinde residues", units.len() as u64, "parts");
        let mut words = progress.sum_units(&name, &sizes, unit)?;
        for (words, factor) in words.chunks_mut(fields * LANES).zip(factors) {
            for (words, field) in words.chunks_mut(LANES).zip(&modulus.fields) {
                let (factor, primes) = (field.plain(field.rational(factor)).0, field.primes.p.0);
                for ((word, x), p) in words.iter_mut().zip(factor).zip(primes) {
                    *word = *word % u64::from(p) * u64::from(x);
                }
            }
        }
        modulus.lift(&words, progress)
    }
}
