//! Power series in several variables modulo a prime, cut at a highest exponent in each variable.

use std::collections::{BTreeMap, HashMap};

use foldhash::fast::FixedState;

use crate::error::Result;
use crate::exact::modular::PrimeField;
use crate::progress::Progress;

/// The terms, with all exponents packed into one word. No coefficient is zero.
pub(super) type Truncated = Vec<(u128, u64)>;

/// Each exponent has a spare bit above it. Adding `slack` sets that bit if it is past its limit.
pub(super) struct TruncatedRing<'a> {
    pub field: PrimeField,
    /// The packed exponents of each variable.
    pub variables: Vec<u128>,
    /// Every exponent at its limit.
    pub corner: u128,
    slack: u128,
    spare: u128,
    progress: &'a Progress,
}

impl<'a> TruncatedRing<'a> {
    /// `None` if the exponents do not fit into a word.
    pub fn new(field: PrimeField, limits: &[u32], progress: &'a Progress) -> Option<Self> {
        let mut ring = Self { field, variables: vec![], corner: 0, slack: 0, spare: 0, progress };
        let mut shift = 0;
        for &limit in limits {
            let width = u32::BITS - limit.leading_zeros();
            ring.spare |= 1u128.checked_shl(shift + width)?;
            ring.variables.push(1 << shift);
            ring.corner |= u128::from(limit) << shift;
            ring.slack |= ((1 << width) - 1 - u128::from(limit)) << shift;
            shift += width + 1;
        }
        Some(ring)
    }

    fn holds(&self, exponents: u128) -> bool {
        (exponents + self.slack) & self.spare == 0
    }

    pub fn term(&self, exponents: u128, coefficient: u64) -> Truncated {
        self.collect([(exponents, coefficient)])
    }

    pub fn one(&self) -> Truncated {
        self.term(0, self.field.one)
    }

    /// The sum of these terms.
    pub fn collect(&self, terms: impl IntoIterator<Item = (u128, u64)>) -> Truncated {
        let mut sums = HashMap::<u128, u64, FixedState>::default();
        terms.into_iter().filter(|term| self.holds(term.0)).for_each(|(exponents, x)| {
            sums.entry(exponents).and_modify(|sum| *sum = self.field.add(*sum, x)).or_insert(x);
        });
        sums.into_iter().filter(|term| term.1 != 0).collect()
    }

    /// f + `factor`·g.
    pub fn plus(&self, f: &Truncated, factor: u64, g: &Truncated) -> Truncated {
        let scaled = g.iter().map(|&(exponents, x)| (exponents, self.field.mul(x, factor)));
        self.collect(f.iter().copied().chain(scaled))
    }

    pub fn times(&self, f: &Truncated, g: &Truncated) -> Result<Truncated> {
        let (short, long) = if f.len() < g.len() { (f, g) } else { (g, f) };
        let rows = long.iter().take_while(|_| !self.progress.is_cancelled());
        let product = self.collect(rows.flat_map(|&(m, x)| {
            let inside = short.iter().filter(move |term| self.holds(m + term.0));
            inside.map(move |&(n, y)| (m + n, self.field.mul(x, y)))
        }));
        self.progress.check().map(|()| product)
    }

    /// f/`unit`, whose constant term is 1. The least term of the remainder is always final.
    pub fn over(&self, f: &Truncated, unit: &Truncated) -> Result<Truncated> {
        let (mut remainder, mut quotient) = (BTreeMap::from_iter(f.iter().copied()), Vec::new());
        while let Some((m, x)) = remainder.pop_first() {
            self.progress.check()?;
            if x != 0 {
                for &(n, y) in unit.iter().filter(|term| term.0 != 0 && self.holds(m + term.0)) {
                    let rest = remainder.entry(m + n).or_insert(0);
                    *rest = self.field.sub(*rest, self.field.mul(x, y));
                }
                quotient.push((m, x));
            }
        }
        Ok(quotient)
    }
}
