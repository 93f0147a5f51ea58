//! How large a class grows when it is expanded, from its form alone.

use super::counting::{multisets, running_sums};
use crate::theory::intersection::{Bundles, Characteristic, CohomologyClass};

/// What expanding a class makes and takes.
#[derive(Clone, Copy, Default)]
pub(super) struct Bulk {
    pub terms: f64,
    /// Of a coefficient.
    pub bits: f64,
    pub products: f64,
}

impl Bundles {
    /// `up_to` counts the monomials of at most each degree.
    pub(super) fn bulk(&self, class: &CohomologyClass, up_to: &[f64]) -> Bulk {
        let (degrees, top) = (class.degrees(), u64::from(self.dimension()));
        if degrees.lowest > top {
            return Bulk::default();
        }
        let high = degrees.highest.min(top) as usize;
        let (all, of) = (up_to[high], |class| self.bulk(class, up_to));
        // The pairs of terms whose product is not cut.
        let pairs = |own: &dyn Fn(usize) -> f64| (1..=high).map(|k| own(k) * up_to[high - k]).sum();
        let dense = |terms: f64| match terms {
            ..1e3 => terms,
            _ => terms.min(pairs(&|k| up_to[k] - up_to[k - 1])),
        };
        let factorials = high as f64 * (high as f64 + 2.0).log2();
        match class {
            CohomologyClass::Number(x) => Bulk {
                terms: 1.0,
                bits: (x.numer().bits() + x.denom().bits()) as f64,
                products: 0.0,
            },
            CohomologyClass::Generator(_) | CohomologyClass::Named(..) => {
                Bulk { terms: 1.0, bits: 2.0, products: 0.0 }
            }
            CohomologyClass::Tangent(which, _) => {
                let (a, kinds) = (self.a_counts(high as u32 + 1), f64::from(self.rank));
                let own = |k: usize| a[k + 1].max(a[k]) * if k % 2 == 1 { kinds } else { 1.0 };
                let character: f64 = (0..=high).map(own).sum();
                let (terms, products) = match which {
                    Characteristic::Character => (character, 0.0),
                    Characteristic::Chern => (all, pairs(&own)),
                    // It is a polynomial in f₂ and the a_r.
                    Characteristic::Todd => {
                        let terms = running_sums(running_sums(a))[high];
                        (terms, terms * character / kinds.powi(2))
                    }
                };
                Bulk { terms, bits: factorials, products: products + character * character / kinds }
            }
            CohomologyClass::Sum(terms) => {
                terms.iter().map(of).fold(Bulk::default(), |x, y| Bulk {
                    terms: all.min(x.terms + y.terms),
                    bits: x.bits.max(y.bits) + 1.0,
                    products: x.products + y.products + y.terms,
                })
            }
            CohomologyClass::Product(factors) => {
                let one = Bulk { terms: 1.0, ..Bulk::default() };
                factors.iter().map(of).fold(one, |x, y| Bulk {
                    terms: all.min(x.terms * y.terms),
                    bits: x.bits + y.bits,
                    products: x.products + y.products + dense(x.terms * y.terms) / 4.0,
                })
            }
            CohomologyClass::Power(base, k) => {
                let (base, k) = (of(base), f64::from(*k));
                let terms = |k: f64| all.min(multisets((base.terms - 1.0).max(0.0), k));
                let products = base.products + 2.0 * dense(terms(k / 2.0).powi(2));
                Bulk { terms: terms(k), bits: base.bits * k, products }
            }
            CohomologyClass::Exp(argument)
            | CohomologyClass::Inverse(argument)
            | CohomologyClass::Line(_, _, argument) => {
                let most = (top / argument.degrees().lowest.max(1)) as f64;
                let constant = f64::from(matches!(class, CohomologyClass::Inverse(_)));
                let argument = of(argument);
                let terms = all.min(multisets((argument.terms - constant).max(0.0), most));
                let products = argument.products + dense(terms * argument.terms);
                Bulk { terms, bits: argument.bits * most + factorials, products }
            }
        }
    }
}
