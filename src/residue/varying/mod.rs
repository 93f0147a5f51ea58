//! One basis's contribution to a sum of series in which each term has exponents of its own.
//!
//! A term takes one [`Alternative`] from each of several lists. Their points add, their weights
//! multiply, and each raises the exponents of some forms by 1. A [`Sumset`] merges equal terms and
//! gathers them by their exponents. Those with the same exponents share one expansion, which an
//! [`Expander`] makes, and which is paired with [`PointTables`]. Points are affine in some letters,
//! and all values of the letters share the terms and the expansions. docs/methods/cosets.md has
//! the bounds.

mod expander;
mod prefixes;
mod sumset;
mod tables;

use rayon::prelude::*;

use super::schedule::Schedule;
use super::staircase::Staircase;
use crate::error::Result;
use crate::exact::modular::{LaneField, Word};
use crate::progress::Progress;
pub(crate) use expander::Expander;
pub(crate) use sumset::{Alternative, Alternatives, Extension, Sumset};
pub(crate) use tables::PointTables;

/// Work of fewer products than this is not worth handing to another thread.
const SHARED_PRODUCTS: usize = 20_000;

/// The terms of one class go to the threads in runs of this many.
const RUN: usize = 4096;

impl Extension {
    /// Adds the terms of one class to `sums`, which has a word for each field and each point.
    pub fn add_class(
        &self,
        class: usize,
        (expander, tables): (&Expander, &PointTables),
        (fields, sums): (&[LaneField], &mut [Vec<Word>]),
        progress: &Progress,
    ) -> Result<()> {
        let (exponents, terms) = (self.exponents(class), self.terms(class, progress)?);
        if terms.is_empty() {
            return Ok(());
        }
        let Some(staircase) = &Staircase::new(&expander.degrees(exponents))? else { return Ok(()) };
        let schedules = &Schedule::all(staircase);
        let products = staircase.levels[0].len() + staircase.degrees[0];
        let least = |each: usize| SHARED_PRODUCTS.div_ceil(each);
        let in_field = |(number, (field, sums)): (usize, (&LaneField, &mut Vec<Word>))| {
            let array = expander.expand(exponents, (staircase, schedules), field, progress)?;
            let weighted = |(places, weight): &(_, _)| (*places, field.integer(weight));
            let terms: Vec<_> = terms.iter().map(weighted).collect();
            let at_point = |(point, sum): (usize, &mut Word)| {
                let weights = tables.at(self, point, (number, field), progress)?;
                let run =
                    |terms| prefixes::contract(field, staircase, &array, weights, terms, progress);
                let part = match terms.len() {
                    ..=RUN => run(&terms[..])?,
                    _ => (terms.par_chunks(RUN).map(run))
                        .try_reduce(Word::default, |x, y| Ok(field.add(x, y)))?,
                };
                *sum = field.add(*sum, part);
                Ok(())
            };
            let points = sums.par_iter_mut().enumerate();
            points.with_min_len(least(products * terms.len())).try_for_each(at_point)
        };
        let least = least(products * (sums[0].len() * terms.len() + exponents.len()));
        fields.par_iter().zip(sums).enumerate().with_min_len(least).try_for_each(in_field)
    }
}
