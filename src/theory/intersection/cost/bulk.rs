//! How large a class grows when it is expanded, from its form alone.

use super::counting::{multisets, running_sums};
use crate::theory::intersection::{Bundles, Characteristic, CohomologyClass, Generator};

/// What expanding a class makes and takes.
#[derive(Clone, Copy, Default)]
pub(super) struct Bulk {
    pub terms: f64,
    /// Of a coefficient.
    pub bits: f64,
    /// Of the constant term. Only these are multiplied by the whole exponent of a power.
    constant_bits: f64,
    pub products: f64,
}

impl CohomologyClass {
    /// Whether it is a polynomial in f₂ and the a_r alone, by its form.
    pub(super) fn is_coreless(&self) -> bool {
        match self {
            Self::Generator(x) | Self::Named(_, _, x) => {
                matches!(x, Generator::A(_) | Generator::F(2))
            }
            &Self::Tangent(Characteristic::Character, Some(k)) => k == 1 || k % 2 == 0,
            &Self::Tangent(which, k) => which == Characteristic::Todd || k.is_some_and(|k| k < 3),
            Self::Number(_) | Self::Line(..) => true,
            Self::Sum(all) | Self::Product(all) => all.iter().all(Self::is_coreless),
            Self::Power(x, _) | Self::Exp(x) | Self::Inverse(x) => x.is_coreless(),
        }
    }
}

impl Bundles {
    /// Only the part of the top degree is made of the outermost product.
    pub(super) fn bulk(&self, class: &CohomologyClass) -> Bulk {
        let top = self.dimension();
        let coreless = running_sums(self.a_counts(top));
        let up_to = [self.complex_counts(top), coreless].map(running_sums);
        self.bulk_within(class, &up_to, 4.0 + f64::from(top) / 4.0)
    }

    /// `up_to` counts the monomials of at most each degree: all, and those without a core. Of the
    /// products of the terms of factors, one in `sparseness` is wanted.
    fn bulk_within(
        &self,
        class: &CohomologyClass,
        counts: &[Vec<f64>; 2],
        sparseness: f64,
    ) -> Bulk {
        let (degrees, top) = (class.degrees(), u64::from(self.dimension()));
        if degrees.lowest > top {
            return Bulk::default();
        }
        let (high, up_to) =
            (degrees.highest.min(top) as usize, &counts[usize::from(class.is_coreless())]);
        let (all, of) = (up_to[high], |class| self.bulk_within(class, counts, 4.0));
        // The pairs of terms whose product is not cut.
        let pairs = |own: &dyn Fn(usize) -> f64| (1..=high).map(|k| own(k) * up_to[high - k]).sum();
        let dense = |terms: f64| match terms {
            ..1e3 => terms,
            _ => terms.min(pairs(&|k| up_to[k] - up_to[k - 1])),
        };
        let factorials = high as f64 * (high as f64 + 2.0).log2();
        let term =
            |bits: f64, constant_bits| Bulk { terms: 1.0, bits, constant_bits, products: 0.0 };
        match class {
            CohomologyClass::Number(x) => {
                let bits = (x.numer().bits() + x.denom().bits()) as f64;
                term(bits, if x.abs().is_one() { 0.0 } else { bits })
            }
            CohomologyClass::Generator(_) | CohomologyClass::Named(..) => term(2.0, 0.0),
            CohomologyClass::Tangent(which, _) => {
                let (a, kinds) = (self.a_counts(high as u32 + 1), f64::from(self.rank));
                let own = |k: usize| a[k + 1].max(a[k]) * if k % 2 == 1 { kinds } else { 1.0 };
                let character: f64 = (0..=high).map(own).sum();
                let (terms, products, constant_bits) = match which {
                    Characteristic::Character => (character, 0.0, (top as f64).log2()),
                    Characteristic::Chern => (all, pairs(&own), 0.0),
                    // Its terms have even degrees in the Chern roots.
                    Characteristic::Todd => (all / 2.0, all * character / (128.0 * kinds), 0.0),
                };
                let products = products + character * character / kinds;
                Bulk { terms, bits: factorials + constant_bits, constant_bits, products }
            }
            CohomologyClass::Sum(terms) => {
                let constants = terms.iter().filter(|term| term.degrees().lowest == 0).count();
                terms.iter().map(of).fold(Bulk::default(), |x, y| Bulk {
                    terms: all.min(x.terms + y.terms),
                    bits: x.bits.max(y.bits) + 1.0,
                    constant_bits: x.constant_bits + y.constant_bits + f64::from(constants > 1),
                    products: x.products + y.products + y.terms,
                })
            }
            CohomologyClass::Product(factors) => {
                factors.iter().map(of).fold(term(0.0, 0.0), |x, y| Bulk {
                    terms: all.min(x.terms * y.terms),
                    bits: x.bits + y.bits,
                    constant_bits: x.constant_bits + y.constant_bits,
                    products: x.products + y.products + dense(x.terms * y.terms) / sparseness,
                })
            }
            CohomologyClass::Power(base, k) => {
                // No more factors than the top degree are other than the constant term.
                let (base, k) = (of(base), f64::from(*k));
                let terms =
                    |k: f64| all.min(multisets((base.terms - 1.0).max(0.0), k.min(top as f64)));
                let squarings = 2.0 + (k / top as f64).log2().max(0.0);
                let constant_bits = base.constant_bits * k;
                Bulk {
                    terms: terms(k),
                    bits: constant_bits
                        + k.min(high as f64) * (base.bits + (k / top as f64).log2().max(0.0)),
                    constant_bits,
                    products: base.products + squarings * dense(terms(k / 2.0).powi(2)),
                }
            }
            CohomologyClass::Exp(argument)
            | CohomologyClass::Inverse(argument)
            | CohomologyClass::Line(_, _, argument) => {
                let most = (top / argument.degrees().lowest.max(1)) as f64;
                let constant = f64::from(matches!(class, CohomologyClass::Inverse(_)));
                let argument = of(argument);
                let terms = all.min(multisets((argument.terms - constant).max(0.0), most));
                let products = argument.products + dense(terms * argument.terms);
                Bulk { terms, bits: argument.bits * most + factorials, products, ..argument }
            }
        }
    }
}
