//! The Bernoulli weights of one variable, at every state of a product of trellises.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_integer::Integer;

use super::trellis::{Layer, Offset};
use crate::error::Result;
use crate::exact::distinct::Distinct;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};
use crate::progress::Progress;

/// The different sums of one offset from each layer, with their points modulo `period` if there is
/// one, and for each state of the product the place of its sum.
pub(super) fn distinct_sums(
    layers: &[&Layer],
    period: Option<&BigInt>,
    progress: &Progress,
) -> Result<(Vec<Offset>, Vec<usize>)> {
    let (mut distinct, mut places) = (vec![Offset::default()], vec![0]);
    for Layer { offsets, .. } in layers {
        let (mut known, mut table) = (Distinct::new(), Vec::new());
        for before in &distinct {
            progress.check()?;
            for offset in offsets {
                let mut sum = before.plus(offset);
                if let Some(period) = period {
                    sum.point = sum.point.mod_floor(period);
                }
                table.push(known.number(&sum));
            }
        }
        let row = |&place: &usize| &table[place * offsets.len()..][..offsets.len()];
        places = places.iter().flat_map(row).copied().collect();
        distinct = known.list();
    }
    Ok((distinct, places))
}

/// A coordinate less its floor, as t + τ·slope.
pub(super) struct Argument {
    pub t: Word,
    pub slope: Word,
    pub has_odd_floor: bool,
}

/// For each degree n and each state, the Taylor coefficients in τ of −B_n(t + τ·slope)/n!.
pub(super) struct Weights {
    /// For each state, the number of its argument.
    pub places: Vec<usize>,
    /// By n, then by the argument, then by the power of τ.
    tables: Vec<Vec<Word>>,
    /// How many powers of τ are kept.
    powers: usize,
}

impl Weights {
    /// For the degrees in `wanted`, up to τ^`order`.
    pub fn new(
        (arguments, places): (impl Iterator<Item = Argument>, Vec<usize>),
        half_integral: bool,
        (wanted, order): (RangeInclusive<usize>, usize),
        field: &LaneField,
        progress: &Progress,
    ) -> Result<Self> {
        let two = field.small(2);
        let (half, doublings) = (field.inverse(two), field.powers(two, *wanted.end()));
        let needed = wanted.start().saturating_sub(order)..=*wanted.end();
        let mut tables = vec![Vec::new(); wanted.end() + 1];
        for Argument { t, slope, has_odd_floor } in arguments {
            progress.check()?;
            let mut weights = field.weights(t, needed.clone());
            if half_integral {
                // The halves of all integers, less the integers. A step of 1 changes the sign.
                let halves = field.weights(field.mul(t, half), needed.clone());
                for ((weight, x), &power) in weights.iter_mut().zip(halves).zip(&doublings) {
                    let odd = field.add(field.mul(x, power), field.negate(*weight));
                    *weight = if has_odd_floor { field.negate(odd) } else { odd };
                }
            }
            let steps = field.exponential(field.one, slope, order + 1);
            for n in wanted.clone() {
                let term = |k: usize| {
                    n.checked_sub(k).map_or(Word::ZERO, |m| field.mul(weights[m], steps[k]))
                };
                tables[n].extend((0..=order).map(term));
            }
        }
        Ok(Self { places, tables, powers: order + 1 })
    }

    /// Without τ, from a table by the degree and then by the argument.
    pub fn listed(places: Vec<usize>, tables: Vec<Vec<Word>>) -> Self {
        Self { places, tables, powers: 1 }
    }

    /// The words of an array with a power series for each state.
    pub fn entries(&self) -> usize {
        self.places.len() * self.powers
    }

    /// Sets `array` to `factor` times the weights of degree `n`.
    pub fn write(&self, field: &LaneField, n: usize, factor: Word, array: &mut [Word]) {
        let (table, powers) = (&self.tables[n], self.powers);
        on_lanes!(field, |l| {
            let factor = l.load(factor);
            for (series, &place) in array.chunks_exact_mut(powers).zip(&self.places) {
                for (x, &weight) in series.iter_mut().zip(&table[place * powers..]) {
                    *x = l.store(l.mul(l.load(weight), factor));
                }
            }
        });
    }

    /// Adds `array` times the weights of degree `n` to `sums`.
    pub fn contract(&self, field: &LaneField, n: usize, array: &[Word], sums: &mut [Word]) {
        let (table, powers) = (&self.tables[n], self.powers);
        if powers == 1 {
            return on_lanes!(field, |l| {
                for ((sum, &x), &place) in sums.iter_mut().zip(array).zip(&self.places) {
                    *sum = l.store(l.mul_add(x, l.load(table[place]), l.load(*sum)));
                }
            });
        }
        let states = sums.chunks_exact_mut(powers).zip(array.chunks_exact(powers));
        on_lanes!(field, |l| {
            for ((sums, series), &place) in states.zip(&self.places) {
                let weights = &table[place * powers..][..powers.min(n + 1)];
                for (k, &weight) in weights.iter().enumerate() {
                    let weight = l.load(weight);
                    for (sum, &x) in sums[k..].iter_mut().zip(series) {
                        *sum = l.store(l.mul_add(x, weight, l.load(*sum)));
                    }
                }
            }
        });
    }
}
