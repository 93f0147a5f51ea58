//! The Poincaré pairing of some monomials of one degree, its rows, with all monomials of the
//! complementary degree, its columns.
//!
//! A search modulo a prime picks columns that seem to span the rest. Their exact kernel holds every
//! relation among the rows, and is then proven against every column. A column that fails joins the
//! others, until none does.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::{Pow, Zero};
use rayon::prelude::*;

use super::bundles::Bundles;
use super::moments::{Moments, places};
use super::reduction::Reduction;
use super::rules::Rules;
use crate::error::Result;
use crate::exact::Monomial;
use crate::exact::integer::rising;
use crate::exact::kernel::{Annihilator, SparseVector, first_failure, kernel};
use crate::progress::{Progress, fingerprint};

/// About this many entries of the matrix are held during the proof.
const ENTRIES_AT_ONCE: usize = 1 << 16;

/// The rows with one root degree and one core.
struct RowGroup<'a> {
    root_degree: u32,
    core: &'a [u32],
    f2: u32,
    /// Each row's number, and the places of its a_r.
    rows: Vec<(usize, Vec<usize>)>,
}

/// The matrix, whose columns come in batches by root degree.
pub(super) struct Pairing<'a> {
    bundles: &'a Bundles,
    rules: Rules,
    moments: Moments,
    groups: Vec<RowGroup<'a>>,
    rows: usize,
    column_degree: u32,
    batches: Vec<RangeInclusive<u32>>,
    /// The search ends once this many batches in a row, each with more columns than there are rows,
    /// have added nothing. That affects the time and never the answer.
    pub patience: usize,
}

/// The columns of some root degrees, with the integrals that they need.
struct Batch<'a> {
    pairing: &'a Pairing<'a>,
    monomials: Vec<Monomial>,
    reductions: BTreeMap<u32, Reduction<'a>>,
}

fn joined(a: &[u32], b: &[u32]) -> Monomial {
    a.iter().zip(b).map(|(x, y)| x + y).collect()
}

impl<'a> Pairing<'a> {
    /// `None` if every entry is 0 by its degrees.
    pub fn new(
        bundles: &'a Bundles,
        monomials: &'a [Monomial],
        degree: u32,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let (f2, top, mut groups) =
            (bundles.place_of_f2(), bundles.top_root_degree(), BTreeMap::new());
        for (row, monomial) in monomials.iter().enumerate() {
            let (root_degree, core) = (bundles.root_degree(monomial), &monomial[f2 + 1..]);
            let group = RowGroup { root_degree, core, f2: monomial[f2], rows: Vec::new() };
            let group = groups.entry((root_degree, core)).or_insert(group);
            group.rows.push((row, places(&monomial[..f2])));
        }
        let groups: Vec<_> = groups.into_values().collect();
        let ends = groups.first().zip(groups.last()).map(|(x, y)| (x.root_degree, y.root_degree));
        let (Some((lowest, highest)), Some(column_degree)) =
            (ends.filter(|ends| ends.0 <= top), bundles.dimension().checked_sub(degree))
        else {
            return Ok(None);
        };
        // Columns of a higher root degree pair to zero with every row.
        let last = column_degree.min(top - lowest);
        let totals = (lowest..=top.min(highest + last)).collect();
        let moments = Moments::new(bundles, &totals, false, progress)?;
        // Batches as wide as the rows' root degrees compute no integral more than twice.
        let starts = (0..=last).step_by((highest - lowest) as usize + 1);
        let batches = starts.map(|start| start..=last.min(start + highest - lowest)).collect();
        let (rules, rows, patience) = (Rules::new(bundles), monomials.len(), 2);
        Ok(Some(Self { bundles, rules, moments, groups, rows, column_degree, batches, patience }))
    }

    fn batch(&self, roots: RangeInclusive<u32>, progress: &Progress) -> Result<Batch<'_>> {
        let (bundles, f2) = (self.bundles, self.bundles.place_of_f2());
        let monomials = bundles.monomials(self.column_degree, roots, progress)?;
        let mut cores = BTreeMap::<u32, BTreeSet<&[u32]>>::new();
        for monomial in &monomials {
            cores.entry(bundles.root_degree(monomial)).or_default().insert(&monomial[f2 + 1..]);
        }
        let mut reductions = BTreeMap::new();
        for &total in self.moments.numerators.keys() {
            let with = |group: &RowGroup| cores.get(&total.checked_sub(group.root_degree)?);
            let wanted = self.groups.iter().flat_map(|group| {
                with(group).into_iter().flatten().map(|core| joined(core, group.core))
            });
            let known = (bundles, &self.rules, &self.moments);
            reductions.insert(total, Reduction::new(known, total, wanted, progress)?);
        }
        Ok(Batch { pairing: self, monomials, reductions })
    }
}

impl Batch<'_> {
    /// The integrals of a monomial times each row, up to one common factor.
    fn column(&self, monomial: &Monomial) -> Vec<BigInt> {
        let Pairing { bundles, rules, moments, groups, rows, .. } = self.pairing;
        let (f2, root_degree) = (bundles.place_of_f2(), bundles.root_degree(monomial));
        let own = moments.numbering.times(0, &places(&monomial[..f2]));
        let factors = |group: &RowGroup| group.core.iter().sum::<u32>();
        let most = groups.iter().map(factors).max().unwrap_or(0);
        let mut column = vec![BigInt::ZERO; *rows];
        for group in groups {
            let Some(reduction) = self.reductions.get(&(root_degree + group.root_degree)) else {
                continue;
            };
            let integral = reduction.of_core(&joined(&monomial[f2 + 1..], group.core));
            let factor = rising(monomial[f2].into(), group.f2.into())
                * Pow::pow(BigInt::from(rules.scale), most - factors(group));
            for (row, places) in &group.rows {
                column[*row] = integral(moments.numbering.times(own, places)) * &factor;
            }
        }
        column
    }

    /// Adds the columns that modulo a prime are independent of those chosen.
    fn search(
        &self,
        search: &mut Annihilator,
        chosen: &mut Vec<Vec<BigInt>>,
        progress: &Progress,
    ) -> Result<()> {
        for monomial in &self.monomials {
            progress.check()?;
            let column = self.column(monomial);
            if search.insert(&column).is_some() {
                chosen.push(column);
            }
        }
        Ok(())
    }

    /// The first column that does not vanish on all of `kernel`.
    fn failure(&self, kernel: &[SparseVector], progress: &Progress) -> Result<Option<usize>> {
        let at_once = (ENTRIES_AT_ONCE / self.pairing.rows).max(256);
        for (start, part) in (0..).step_by(at_once).zip(self.monomials.chunks(at_once)) {
            let column = |monomial| progress.check().map(|()| self.column(monomial));
            let columns: Vec<_> = part.par_iter().map(column).collect::<Result<_>>()?;
            if let Some(found) = first_failure(kernel, &columns, progress)? {
                return Ok(Some(start + found));
            }
        }
        Ok(None)
    }
}

impl Pairing<'_> {
    /// `name` tells the rows from all others.
    pub fn kernel(&self, name: &str, progress: &Progress) -> Result<Vec<SparseVector>> {
        let batches = &self.batches;
        let (mut search, mut chosen, mut idle) = (Annihilator::first(self.rows), Vec::new(), 0);
        progress.begin("search", batches.len() as u64, "batches");
        for roots in batches {
            if idle == self.patience || chosen.len() == self.rows {
                break;
            }
            let (batch, before) = (self.batch(roots.clone(), progress)?, chosen.len());
            batch.search(&mut search, &mut chosen, progress)?;
            let large = usize::from(batch.monomials.len() > self.rows);
            idle = if chosen.len() == before { idle + large } else { 0 };
            progress.advance(1.0);
        }
        // The kernel only shrinks, so a batch that has passed stays proven.
        let mut open = batches.to_vec();
        loop {
            progress.begin("elimination", 1, "kernels");
            let kernel = kernel(&chosen, self.rows, progress)?;
            if kernel.is_empty() || open.is_empty() {
                return Ok(kernel);
            }
            progress.begin("proof", open.len() as u64, "batches");
            let prove = |unit: usize| {
                let failure =
                    self.batch(open[unit].clone(), progress)?.failure(&kernel, progress)?;
                progress.advance(1.0);
                let mut words = vec![0; open.len()];
                words[unit] = failure.map_or(0, |column| column as u32 + 1);
                Ok(words)
            };
            let stage =
                format!("relations-1 {}", fingerprint(&format!("{name} {open:?} {kernel:?}")));
            let failures = progress.sum_units(&stage, &vec![1.0; open.len()], prove)?;
            let failed: Vec<_> =
                open.into_iter().zip(failures).filter(|x| !x.1.is_zero()).collect();
            let Some((roots, column)) = failed.first() else { return Ok(kernel) };
            let batch = self.batch(roots.clone(), progress)?;
            batch.search(&mut search, &mut chosen, progress)?;
            chosen.push(batch.column(&batch.monomials[*column as usize - 1]));
            open = failed.into_iter().map(|(roots, _)| roots).collect();
        }
    }
}
