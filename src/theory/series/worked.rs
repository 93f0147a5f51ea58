//! One basis's residue in plain fractions, so that each step can be shown.
//!
//! It is slow, and shares no arithmetic with the engine, whose value its terms must add up to.

use std::collections::BTreeMap;

use super::Series;
use crate::arrangement::{DualBasis, Oriented};
use crate::error::Result;
use crate::exact::matrix::dot;
use crate::exact::{Affine, Monomial, Polynomial, Rational, Vector};
use crate::progress::Progress;
use crate::residue::{WeightedPoint, staircase_sizes};

/// The summand in the coordinates z_j of an ordered basis σ: `numerator` / Π form^exponent.
pub(crate) struct WorkedBasis {
    dual: DualBasis,
    /// The coordinates in σ, as functions of a point.
    normals: Vec<Vector>,
    /// It holds every constant.
    pub numerator: Polynomial,
    /// One for each hyperplane, with coprime integers of which the first is positive.
    pub denominator: Vec<(Vector, i32)>,
}

/// A vector that is not zero as a number times coprime integers, of which the first is positive.
pub(crate) fn split_content(vector: &[Rational]) -> (Rational, Vector) {
    let (reduced, first) = (Affine::form(vector.to_vec()).equation().linear, leading(vector));
    (&vector[first] / &reduced[first], reduced)
}

fn leading(form: &[Rational]) -> usize {
    form.iter().position(|x| !x.is_zero()).unwrap_or(0)
}

impl Series {
    pub fn worked(&self, basis: &[Oriented], progress: &Progress) -> Result<WorkedBasis> {
        let (arrangement, rank) = (&self.arrangement, basis.len());
        let dual = DualBasis::new(&arrangement.hyperplanes, basis)?;
        let index = Rational::from(dual.index);
        let in_basis = |form: &[i64]| -> Result<Vector> {
            Ok(dual.coordinates(form)?.into_iter().map(|x| Rational::from(x) / &index).collect())
        };
        let mut numerator = Polynomial::zero(rank);
        for term in self.terms() {
            let (coefficient, integrand) = term?;
            let mut product = Polynomial::constant(rank, coefficient);
            for (form, exponent) in &integrand.factors[arrangement.hyperplanes.len()..] {
                let form = Affine::form(in_basis(form)?).polynomial();
                for _ in *exponent..0 {
                    progress.check()?;
                    product = &product * &form;
                }
            }
            numerator = &numerator + &product;
        }
        let (mut constant, mut denominator) = (Rational::one(), Vec::new());
        for (hyperplane, &exponent) in arrangement.hyperplanes.iter().zip(&arrangement.exponents) {
            progress.check()?;
            let (factor, form) = split_content(&in_basis(hyperplane)?);
            constant *= factor.pow(-i64::from(exponent));
            denominator.push((form, exponent));
        }
        let normal =
            |row: &Vec<i64>| arrangement.functional(row).iter().map(|x| x / &index).collect();
        let normals = dual.rows.iter().map(normal).collect();
        Ok(WorkedBasis { dual, normals, numerator: numerator.scale(&constant), denominator })
    }

    /// The t_j of a point that is moved by a coset. On a wall an integer gives 0 or 1, by the side
    /// from which the limit is taken.
    pub fn fractional_parts(
        &self,
        basis: &WorkedBasis,
        weighted: &WeightedPoint,
        coset: &[Rational],
    ) -> Vector {
        let tope = self.tope(&weighted.point, &weighted.direction);
        let part = |(normal, constant): (&Vector, &Rational)| {
            let coordinate = Affine { linear: normal.clone(), constant: constant.clone() };
            coordinate.at(&weighted.point) - Rational::from(tope.affine_floor(&coordinate))
        };
        basis.normals.iter().zip(coset).map(part).collect()
    }
}

impl WorkedBasis {
    /// [Λ : Λ_σ].
    pub fn index(&self) -> u64 {
        self.dual.index.unsigned_abs()
    }

    /// Of a point or a form, in σ.
    pub fn coordinates(&self, vector: &[Rational]) -> Vector {
        self.normals.iter().map(|normal| dot(normal, vector)).collect()
    }

    /// The coordinates of one λ from each class of Λ/Λ_σ.
    pub fn cosets(&self) -> Vec<Vector> {
        let exact =
            |coset: &Vec<i64>| coset.iter().map(|&x| Rational::new(x, self.dual.index)).collect();
        self.dual.cosets().iter().map(exact).collect()
    }

    /// The total exponent of the forms whose first variable is z_j.
    fn pole_orders(&self) -> Vec<i64> {
        let mut orders = vec![0; self.normals.len()];
        for (form, exponent) in &self.denominator {
            orders[leading(form)] += i64::from(*exponent);
        }
        orders
    }

    /// No more terms than this count.
    pub fn most_terms(&self) -> f64 {
        let orders = self.pole_orders();
        staircase_sizes(&Vec::from_iter((0..orders.len()).map(|j| orders[j..].iter().sum())))[0]
    }

    /// The c_n of the terms c_n z⁻ⁿ with no negative n_j, in the expansion where |z₁| ≫ … ≫ |z_r|.
    ///
    /// A form whose first variable is z_l is a·z_l·(1 + u), and u moves powers from later variables
    /// to z_l. So with the last l first, an n_j that is negative after its turn stays so.
    pub fn expand(&self, progress: &Progress) -> Result<Vec<(Monomial, Rational)>> {
        let (orders, mut terms) = (self.pole_orders(), Expansion::new());
        let lead =
            |(form, exponent): &(Vector, i32)| form[leading(form)].pow(-i64::from(*exponent));
        let leads: Rational = self.denominator.iter().map(lead).product();
        for (monomial, coefficient) in self.numerator.terms() {
            let n = orders.iter().zip(monomial).map(|(order, &k)| order - i64::from(k));
            terms.insert(n.collect(), coefficient * &leads);
        }
        for level in (0..orders.len()).rev() {
            for (form, exponent) in self.denominator.iter().filter(|(f, _)| leading(f) == level) {
                for _ in 0..exponent.unsigned_abs() {
                    terms = pass(terms, form, *exponent > 0, progress)?;
                }
            }
            terms.retain(|n, _| n[level] >= 0);
        }
        let unsigned = |n: Vec<i64>| n.into_iter().map(|k| k as u32).collect();
        Ok(terms.into_iter().map(|(n, c)| (unsigned(n), c)).collect())
    }
}

/// The coefficient of each z⁻ⁿ.
type Expansion = BTreeMap<Vec<i64>, Rational>;

/// Divides by the 1 + u of a form, or multiplies by it. Each term hands its multiple of u on to
/// terms that come later in the order.
fn pass(
    mut terms: Expansion,
    form: &[Rational],
    divide: bool,
    progress: &Progress,
) -> Result<Expansion> {
    let level = leading(form);
    let lead = if divide { -&form[level] } else { form[level].clone() };
    let later = form.iter().enumerate().skip(level + 1).filter(|(_, x)| !x.is_zero());
    let ratios: Vec<_> = later.map(|(j, x)| (j, x / &lead)).collect();
    let mut result = Expansion::new();
    while let Some((n, c)) = terms.pop_first() {
        progress.check()?;
        for (j, ratio) in ratios.iter().filter(|(j, _)| n[*j] > 0) {
            let mut next = n.clone();
            (next[level], next[*j]) = (n[level] + 1, n[*j] - 1);
            *if divide { &mut terms } else { &mut result }.entry(next).or_default() += &c * ratio;
        }
        *result.entry(n).or_default() += c;
    }
    result.retain(|_, c| !c.is_zero());
    Ok(result)
}

/// −Bₙ(t)/n! for n up to `degree`: the coefficients of z·e^(tz)/(1 − e^z).
pub(crate) fn bernoulli_factors(t: &Rational, degree: u32, progress: &Progress) -> Result<Vector> {
    let (mut factors, mut power) = (Vector::new(), Rational::one());
    // 1/2!, 1/3!, …: with 1, the coefficients of (e^z − 1)/z.
    let mut inverses = Vector::new();
    for n in 0..=degree {
        progress.check()?;
        let known: Rational = factors.iter().rev().zip(&inverses).map(|(x, y)| x * y).sum();
        factors.push(-(known + &power));
        power *= t / Rational::from(n + 1);
        inverses
            .push(inverses.last().cloned().unwrap_or_else(Rational::one) / Rational::from(n + 2));
    }
    Ok(factors)
}

/// The coefficient of τ^`order` in Π −B(n_j, t_j + τ·slope_j)/n_j!, from the [`bernoulli_factors`] of
/// each t_j. The derivative of one such factor is the one before it.
pub(crate) fn product(
    factors: &[Vector],
    slopes: &[Rational],
    n: &[u32],
    order: usize,
) -> Rational {
    let mut series = vec![Rational::zero(); order + 1];
    series[0] = Rational::one();
    for ((factors, slope), &n) in factors.iter().zip(slopes).zip(n) {
        let mut power = Rational::one();
        let term = |(k, factor): (usize, &Rational)| {
            let term = factor * &power;
            power *= slope / Rational::from(k + 1);
            term
        };
        let own: Vector =
            factors[..=n as usize].iter().rev().take(order + 1).enumerate().map(term).collect();
        let entry = |k: usize| series[..=k].iter().rev().zip(&own).map(|(x, y)| x * y).sum();
        series = (0..=order).map(entry).collect();
    }
    series.swap_remove(order)
}
