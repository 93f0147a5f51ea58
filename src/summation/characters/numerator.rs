//! A character from Weyl's numerator, which is taken a little to the side of a singular point.
//!
//! Let v be the sum of the m singular coroots. The numerator at a + εv begins with
//! ±iᴺ · Δ·χ(a) · Π 2πα(v) · εᵐ, over the singular α. It is even or odd in ε, since the longest element
//! of their Weyl group takes v to −v. So Taylor's remainder has the order m + 2.

use std::f64::consts::TAU;
use std::sync::Arc;

use num_bigint::BigInt;

use super::alternant::Alternant;
use super::arithmetic::{Arithmetic, Complex, RealArithmetic, in_arithmetic, number_bytes};
use super::class::ConjugacyClass;
use super::determinant::Elimination;
use super::formula::{CharacterFormula, CharacterValues, ComplexFloat, Normalisation, Tabulated};
use super::growth::WeightRange;
use super::powers::{PowerTables, TABLE_GUARD, tables_cost};
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::matrix::rationals;
use crate::lie::{RootSystem, SignChanges};
use crate::progress::{Cost, Progress};
use crate::summation::tail::log2_gamma;

/// Gives N(λ, a + εv)/εᵐ.
pub(super) struct WeylNumerator {
    shape: Arc<Alternant>,
    class: ConjugacyClass,
    /// Bounds over the sum's weights on |⟨wλ, v⟩|, and on the ambient coordinates.
    spread: f64,
    reach: u64,
}

impl WeylNumerator {
    /// `None` if the coordinates are out of range.
    pub fn new(
        system: &RootSystem,
        shape: Arc<Alternant>,
        class: ConjugacyClass,
        range: &WeightRange,
    ) -> Option<Self> {
        let origin = vec![Rational::zero(); system.rank()];
        let dominant = system.fold(&origin, &[rationals(&class.direction)]).directions.remove(0);
        let spread = range.bound(dominant.iter().map(Rational::to_f64));
        let rows = (0..shape.steps[0].len()).map(|row| shape.steps.iter().map(move |x| x[row]));
        let reach = range.reach(rows)?;
        Some(Self { shape, class, spread, reach })
    }

    /// The k for which ε = 2⁻ᵏ makes Taylor's remainder no greater than a `rounding` with this log₂.
    fn halvings(&self, rounding: f64) -> u64 {
        if self.class.slopes.is_empty() {
            return 0;
        }
        let order = self.class.order() + 2.0;
        let remainder = self.shape.log2_weyl_order + order * (TAU * self.spread).log2()
            - log2_gamma(order + 1.0);
        ((remainder - rounding) / order).ceil().max(0.0) as u64
    }
}

impl CharacterFormula for WeylNumerator {
    fn normalisation(&self) -> Normalisation {
        let ConjugacyClass { slopes, quarter_turns, .. } = &self.class;
        let (integer, turns) = (slopes.iter().product(), slopes.len() as u64);
        Normalisation { quarter_turns: quarter_turns + slopes.len(), integer, turns }
    }

    fn error(&self, places: u64) -> Option<(f64, f64)> {
        let (rounding, order) = (self.shape.log2_rounding(places)?, self.class.order());
        Some((rounding + order.min(1.0) + order * self.halvings(rounding) as f64, 0.0))
    }

    fn cost(&self, places: u64, count: f64) -> (f64, Cost) {
        let (size, angles) = (self.shape.subgroup.size, self.shape.angles.len());
        // The more terms there are, the longer are the runs that differ in the last rows alone.
        let rows = 1.0 + (size - 1) as f64 / count.powf(0.2).max(1.0);
        let mut tables = tables_cost(places, angles, self.reach);
        tables.bytes +=
            (2 * angles * size * rayon::current_num_threads()) as f64 * number_bytes(places);
        (count * self.shape.price(places, rows), tables)
    }

    fn tabulate(self: Arc<Self>, places: u64, progress: &Progress) -> Result<Box<dyn Tabulated>> {
        let halvings =
            self.shape.log2_rounding(places).map_or(0, |rounding| self.halvings(rounding));
        let working = places + TABLE_GUARD;
        let moved = |(a, &v): (&Rational, &i64)| {
            (a.numer() << working) / a.denom() + ((BigInt::from(v) << working) >> halvings)
        };
        let point: Vec<_> = self.class.point.iter().zip(&self.class.direction).map(moved).collect();
        let angle = |form: &Vec<i64>| {
            form.iter().zip(&point).map(|(c, a)| a * c).sum::<BigInt>() / self.shape.norm
        };
        let (shape, angles) = (self.shape.clone(), self.shape.angles.iter().map(angle));
        let doublings = shape.doublings() + self.class.slopes.len() as u64 * halvings;
        let exponent = doublings as i64 - places as i64;
        in_arithmetic!(places, real => {
            let tables = PowerTables::new(real, angles, self.reach, progress)?;
            Ok(Box::new(NumeratorTables { shape, tables, exponent }))
        })
    }
}

struct NumeratorTables<A: RealArithmetic> {
    shape: Arc<Alternant>,
    tables: PowerTables<A>,
    /// The power of 2 that takes the sum of the determinants, in fixed point, to the formula's value.
    exponent: i64,
}

/// The determinants of one coset.
enum Determinants<A: RealArithmetic> {
    Exponential(Elimination<Complex<A>>),
    /// Of the sines, and with even changes of sign also of the cosines.
    Trigonometric(Elimination<A>, Option<Elimination<A>>),
}

impl<A: RealArithmetic> Determinants<A> {
    fn new(real: A, shape: &Alternant) -> Self {
        let (size, small) = (shape.subgroup.size, real.round(&128.into(), real.places() + 1));
        let part = || Elimination::new(real, size, small.clone());
        match shape.subgroup.signs {
            SignChanges::None => {
                Self::Exponential(Elimination::new(Complex(real), size, [small, <_>::default()]))
            }
            signs => Self::Trigonometric(part(), (signs == SignChanges::Even).then(part)),
        }
    }

    /// The coset's sum, for the rows with these x, of which the first `kept` are as before. Its y
    /// begin at `first`.
    fn sum(
        &mut self,
        tables: &PowerTables<A>,
        (rows, kept): (&[i64], usize),
        first: usize,
        is_odd: bool,
    ) -> [A::Number; 2] {
        let (real, new) = (tables.arithmetic, &rows[kept..]);
        let (sines, cosines) = match self {
            Self::Exponential(matrix) => {
                matrix.truncate(kept);
                new.iter().for_each(|&x| matrix.push(|j| tables.exponential(x, first + j)));
                return matrix.determinant(is_odd);
            }
            Self::Trigonometric(sines, cosines) => (sines, cosines),
        };
        sines.truncate(kept);
        cosines.iter_mut().for_each(|cosines| cosines.truncate(kept));
        for &x in new {
            let [low, high] = tables.digits(x).map(|list| &list[first..first + rows.len()]);
            let product = |j: usize, p: usize, q: usize| real.mul(&low[j][p], &high[j][q]);
            sines.push(|j| real.add(product(j, 0, 1), &product(j, 1, 0)));
            if let Some(cosines) = cosines {
                cosines.push(|j| real.sub(product(j, 0, 0), &product(j, 1, 1)));
            }
        }
        // The sines were taken at |x|, and their determinant comes with a power of i.
        let flips = rows.iter().filter(|&&x| x < 0).count() + rows.len() / 2;
        let sine = sines.determinant(is_odd != (flips % 2 == 1));
        let cosine = cosines.as_ref().map(|matrix| matrix.determinant(is_odd)).unwrap_or_default();
        if rows.len() % 2 == 1 { [cosine, sine] } else { [real.add(cosine, &sine), <_>::default()] }
    }
}

impl<A: RealArithmetic> Tabulated for NumeratorTables<A> {
    fn values<'a>(&'a self, progress: &'a Progress) -> CharacterValues<'a> {
        let Self { shape, tables, exponent } = self;
        let (real, size) = (tables.arithmetic, shape.subgroup.size);
        let mut cosets: Vec<_> =
            shape.is_odd.iter().map(|&odd| (Determinants::new(real, shape), odd)).collect();
        let (mut coordinates, mut before) = (Vec::new(), Vec::new());
        Box::new(move |values| {
            shape.coordinates(values, &mut coordinates);
            let (rows, fixed) = coordinates.split_at(size);
            let kept = rows.iter().zip(&before).take_while(|(x, old)| x == old).count();
            rows.clone_into(&mut before);
            let mut total = <[A::Number; 2]>::default();
            for (index, (determinants, is_odd)) in cosets.iter_mut().enumerate() {
                progress.check()?;
                let first = index * coordinates.len();
                let mut sum = determinants.sum(tables, (rows, kept), first, *is_odd);
                if let [x] = fixed {
                    sum = Complex(real).mul(&sum, &tables.exponential(*x, first + size));
                }
                total = Complex(real).add(total, &sum);
            }
            let parts = total.each_ref().map(|part| real.fixed(part));
            Ok(ComplexFloat { parts, exponent: *exponent })
        })
    }
}
