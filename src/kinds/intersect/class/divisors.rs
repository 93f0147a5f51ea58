//! Only a class with a constant term can divide.

use super::text;
use crate::exact::Rational;
use crate::input::{Budget, Parsed, Span, excerpt, fault};
use crate::theory::intersection::CohomologyClass::{
    Exp, Generator, Inverse, Line, Named, Number, Power, Product, Sum, Tangent,
};
use crate::theory::intersection::{Bundles, Characteristic, CohomologyClass};

/// Looks at every divisor, since an expansion leaves out the terms whose degree seems too high.
pub(super) fn check(
    class: &CohomologyClass,
    bundles: &Bundles,
    budget: &mut Budget,
    span: &Span,
) -> Parsed<()> {
    match class {
        Sum(all) | Product(all) => all.iter().try_for_each(|x| check(x, bundles, budget, span)),
        Power(inner, _) | Exp(inner) | Line(_, _, inner) => check(inner, bundles, budget, span),
        Inverse(divisor) => {
            check(divisor, bundles, budget, span)?;
            if !constant_term(divisor, bundles, budget, span)?.is_zero() {
                return Ok(());
            }
            let message = format!(
                "`{}` has no constant term, and so no inverse; divide by a class such as c or \
                 1 - theta, and write td(theta) for theta/(1 - exp(-theta))",
                excerpt(&text(divisor))
            );
            fault(span.clone(), message)
        }
        Number(_) | Generator(_) | Named(..) | Tangent(..) => Ok(()),
    }
}

/// Of a class whose own divisors have one.
fn constant_term(
    class: &CohomologyClass,
    bundles: &Bundles,
    budget: &mut Budget,
    span: &Span,
) -> Parsed<Rational> {
    let mut fold = |all: &[_], start, operation| {
        all.iter().try_fold(start, |total, x| {
            let term = constant_term(x, bundles, budget, span)?;
            budget.combine((&total, &term), operation, span)
        })
    };
    match class {
        Number(x) => Ok(x.clone()),
        Generator(_) | Named(..) | Tangent(_, Some(1..)) | Line(_, Some(1..), _) => {
            Ok(Rational::zero())
        }
        Tangent(Characteristic::Character, _) => Ok(bundles.dimension().into()),
        Tangent(..) | Line(..) | Exp(_) => Ok(Rational::one()),
        Sum(terms) => fold(terms, Rational::zero(), |x, y| x + y),
        Product(factors) => fold(factors, Rational::one(), |x, y| x * y),
        Power(base, k) => {
            let base = constant_term(base, bundles, budget, span)?;
            budget.power(&base, (*k).into(), span)
        }
        Inverse(divisor) => Ok(Rational::one() / constant_term(divisor, bundles, budget, span)?),
    }
}
