//! Series of rank 1 with a high exponent S, which are values of −B_S(t)/S!.
//!
//! The residue engine would list every Bernoulli number up to S modulo every prime. One value at a
//! point with a small denominator is far cheaper by its Fourier series.

use crate::error::Result;
use crate::exact::bernoulli::{HIGH_DEGREE, polynomial_at, polynomial_cost};
use crate::exact::integer::factorial;
use crate::exact::{Rational, Vector};
use crate::progress::{Cost, Progress};
use crate::residue::{Integrand, Sums, Workload};

/// S, if the Fourier series is the cheaper way. Its work grows with the sum of the denominators of
/// the values that are needed, and passes that of the residues when this is about S/32.
fn exponent(integrand: &Integrand, order: usize, denominators: f64) -> Option<u64> {
    let degree = u64::try_from(integrand.degree()).ok().filter(|_| integrand.frame.len() == 1)?;
    let is_cheap = denominators * (order + 1) as f64 <= degree as f64 / 32.0;
    (degree >= HIGH_DEGREE + order as u64 && is_cheap).then_some(degree)
}

/// What [`Integrand::values`] gives, by the cheaper way.
pub(super) fn values(
    integrand: &Integrand,
    sums: Sums,
    progress: &Progress,
) -> Result<Vec<Vector>> {
    let denominators = sums.sums.iter().flatten().map(|point| point.point[0].denom().clone());
    let denominators = denominators.map(|d| Rational::from(d).to_f64()).sum();
    let Some(degree) = exponent(integrand, sums.order, denominators) else {
        return integrand.values(sums, progress);
    };
    let sign = integrand.factors.iter().map(|(form, s)| Rational::from(form[0]).pow((-s).into()));
    let sign: Rational = sign.product();
    let mut totals = vec![vec![Rational::zero(); sums.order + 1]; sums.sums.len()];
    for (points, totals) in sums.sums.iter().zip(&mut totals) {
        for point in points {
            // Each derivative lowers the exponent by 1.
            let mut factor = -&sign * Rational::from(point.weight.clone());
            for (k, total) in (0..).zip(totals.iter_mut()) {
                if factor.is_zero() {
                    break;
                }
                let value = polynomial_at(degree - k, &point.point[0].frac(), progress)?;
                *total += value / Rational::from(factorial(degree - k)) * &factor;
                factor *=
                    point.direction.first().cloned().unwrap_or_default() / Rational::from(k + 1);
            }
        }
    }
    Ok(totals)
}

/// What [`Integrand::cost`] gives, for the cheaper way.
pub(super) fn cost(integrand: &Integrand, load: Workload) -> Result<Cost> {
    let only_values = load.topes == 0.0 && !(load.step || load.contributions);
    let denominator = load.point_bits.exp2();
    match exponent(integrand, load.order, load.points * denominator).filter(|_| only_values) {
        None => integrand.cost(load),
        Some(degree) => {
            let one = polynomial_cost(degree, denominator);
            Ok(Cost { work: one.work * load.points * (load.order + 1) as f64, ..one })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::residue::WeightedPoint;
    use crate::theory::series::Series;

    #[test]
    fn agrees_with_the_residues() {
        let at = |weight: i32, point, direction| WeightedPoint {
            weight: weight.into(),
            point: Rational::list(point),
            direction: Rational::list(direction),
        };
        let points = [vec![at(2, "-4/3", "1/5"), at(-1, "1/2", "-2")], vec![at(1, "0", "1")]];
        for degree in [600, 601] {
            let series = Series::of_forms(&[Rational::list("-1")], &[degree], None, None).unwrap();
            let (_, integrand) = series.terms().next().unwrap().unwrap();
            let (sums, progress) = (Sums { sums: &points, order: 2 }, Progress::new());
            assert!(exponent(&integrand, 2, 6.0).is_some());
            assert_eq!(values(&integrand, sums, &progress), integrand.values(sums, &progress));
        }
    }
}
