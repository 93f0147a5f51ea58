//! A shared sum as a polynomial in all its points, on the chamber that their slopes enter.
//!
//! There every state's coordinate keeps its floor. With those floors the sum is taken at the integer
//! points of a simplex, wherever they lie, and interpolated.

use num_bigint::BigInt;
use num_traits::{Pow, ToPrimitive};
use rayon::prelude::*;

use super::sweep::{Portion, Sweep};
use super::trellis::Layer;
use super::weights::{Argument, Weights, distinct_sums};
use super::{SharedSum, Term};
use crate::error::Result;
use crate::exact::modular::{Modulus, Word};
use crate::exact::{Monomial, Polynomial};
use crate::progress::Progress;
use crate::residue::polynomial::coefficient_bits;
use crate::residue::simplex::Simplex;
use crate::residue::staircase::Staircase;

/// The polynomial that is wanted. The offsets' gradients are integers, and their points not reduced.
pub(crate) struct Interpolation {
    /// Of each trellis.
    pub variables: usize,
    /// At least the degree.
    pub degree: usize,
    /// A variable of the polynomial is this many times a variable of the gradients.
    pub unit: i64,
    /// Bounds on any entry of a gradient, and on any floor.
    pub steepest: i64,
    pub farthest: i64,
}

impl Interpolation {
    /// A bound on a coordinate less its floor, at the nodes.
    fn reach(&self) -> i64 {
        self.steepest * self.degree as i64 + self.farthest
    }

    /// The arguments are the integers up to the reach, each with an even and an odd floor.
    fn place(&self, t: i64, floor: i64) -> usize {
        (2 * (t + self.reach()) + floor.rem_euclid(2)) as usize
    }
}

/// One variable's layers, and the floor at each state of their product.
struct Floors<'a> {
    layers: Vec<&'a Layer>,
    floors: Vec<i64>,
}

impl Floors<'_> {
    fn place(&self, node: &Monomial, wanted: &Interpolation, places: &mut [usize]) {
        let mut sums = vec![0];
        for (layer, own) in self.layers.iter().zip(node.chunks(wanted.variables)) {
            let value =
                |gradient: &[i64]| gradient.iter().zip(own).map(|(x, &k)| x * i64::from(k)).sum();
            let values: Vec<i64> =
                layer.offsets.iter().map(|offset| value(&offset.gradient)).collect();
            let mut longer = Vec::with_capacity(sums.len() * values.len());
            sums.iter().for_each(|sum| longer.extend(values.iter().map(|x| sum + x)));
            sums = longer;
        }
        for ((place, sum), &floor) in places.iter_mut().zip(sums).zip(&self.floors) {
            *place = wanted.place(sum - floor, floor);
        }
    }
}

impl SharedSum {
    /// A bound on log₂ of the sum of the coefficients, in the variables of the gradients.
    pub(super) fn polynomial_bits(&self, wanted: &Interpolation) -> f64 {
        let norm =
            wanted.steepest * (wanted.variables * self.trellis_count()) as i64 + wanted.farthest;
        // A half-integral weight is the difference of two.
        self.coefficient_bits()
            + self.rank() as f64
            + coefficient_bits(self.rank(), self.degree(), (norm as f64).log2())
    }

    /// `terms` lists a pattern's terms.
    pub fn polynomial(
        &self,
        wanted: &Interpolation,
        terms: impl Fn(usize) -> Vec<Term>,
        progress: &Progress,
    ) -> Result<Polynomial> {
        let variables = wanted.variables * self.trellis_count();
        let simplex = Simplex::new(variables, wanted.degree, progress)?;
        let (nodes, bits) = (&simplex.monomials, self.polynomial_bits(wanted));
        let modulus =
            Modulus::new(self.common_denominator(), bits, self.degree() as usize, progress)?;
        let mut by_field = vec![vec![Word::ZERO; nodes.len()]; modulus.fields.len()];
        let rounds = (self.patterns.len() * by_field.len()) as f64;
        progress.begin("polynomial", nodes.len() as u64, "points");
        let run = nodes.len().div_ceil(4 * rayon::current_num_threads()).clamp(64, 4096);
        for (k, pattern) in self.patterns.iter().enumerate() {
            let Some(staircase) = &Staircase::new(&pattern.shape.degrees())? else { continue };
            let terms = terms(k);
            for (field, values) in modulus.fields.iter().zip(&mut by_field) {
                let expansion = &pattern.expansion(staircase, field, progress)?;
                let range = &(0..expansion.len());
                let portion =
                    Portion { staircase, expansion, range, field, keeps_pairs: false, share: 0.0 };
                let add = |(values, nodes): (&mut [Word], &[Monomial])| -> Result<()> {
                    let mut own = vec![Word::ZERO; nodes.len()];
                    for term in &terms {
                        self.sample(term, portion, wanted, (nodes, &mut own), progress)?;
                    }
                    let signed = |x| if pattern.negated { field.negate(x) } else { x };
                    values
                        .iter_mut()
                        .zip(own)
                        .for_each(|(sum, x)| *sum = field.add(*sum, signed(x)));
                    progress.advance(nodes.len() as f64 / rounds);
                    Ok(())
                };
                values.par_chunks_mut(run).zip(nodes.par_chunks(run)).try_for_each(add)?;
            }
        }
        let fields = modulus.fields.par_iter().zip(&mut by_field);
        fields.try_for_each(|(field, values)| simplex.interpolate(field, values, progress))?;
        let numerators = modulus.lift(&modulus.numerators(&by_field), progress)?;
        let power = |k: usize| Pow::pow(BigInt::from(wanted.unit), k);
        let powers: Vec<_> = (0..=wanted.degree).rev().map(power).collect();
        let terms = simplex.monomials.into_iter().zip(numerators).map(|(monomial, numerator)| {
            let numerator = numerator * &powers[monomial.iter().sum::<u32>() as usize];
            (monomial, numerator)
        });
        Ok(Polynomial::from_integers(variables, terms, modulus.denominator * &powers[0]))
    }

    /// Adds a term's values at some nodes to `values`.
    fn sample(
        &self,
        term: &Term,
        portion: Portion,
        wanted: &Interpolation,
        (nodes, values): (&[Monomial], &mut [Word]),
        progress: &Progress,
    ) -> Result<()> {
        let (field, mut all) = (portion.field, Vec::new());
        let weights = |layers: Vec<_>, half_integral: bool, degrees| {
            let (distinct, places) = distinct_sums(&layers, None, progress)?;
            let floor = |&place: &usize| distinct[place].floor(&self.denominator).to_i64();
            let floors =
                places.iter().map(floor).collect::<Option<_>>().expect("the floors are bounded");
            all.push(Floors { layers, floors });
            let argument =
                |t, has_odd_floor| Argument { t: field.small(t), slope: Word::ZERO, has_odd_floor };
            let arguments = (-wanted.reach()..=wanted.reach())
                .flat_map(|t| [argument(t, false), argument(t, true)]);
            Weights::new((arguments, places), half_integral, (degrees, 0), field, progress)
        };
        let mut sweep = Sweep::new(term, (portion, 0), weights, progress)?;
        for (node, value) in nodes.iter().zip(values) {
            for (variable, floors) in sweep.variables.iter_mut().zip(&all) {
                floors.place(node, wanted, &mut variable.weights.places);
            }
            sweep.run(std::slice::from_mut(value))?;
        }
        Ok(())
    }
}
