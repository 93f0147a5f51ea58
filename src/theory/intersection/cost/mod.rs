//! What an integral, a table or a set of relations will take, from counts of monomials.

mod bulk;
mod counting;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use bulk::{Bulk, Rehearsal};
use counting::{core_counts, counts, multisets};

use super::bundles::{Bundles, Generator};
use super::class::CohomologyClass;
use super::moments::integrand;
use super::plain::pole_orders;
use super::relations::Bidegree;
use crate::error::Result;
use crate::exact::Polynomial;
use crate::progress::{Cost, Progress};
use crate::residue::staircase_sizes;
use crate::theory::route::Task;

/// Seconds to multiply a short integer by a word and add it.
const STEP: f64 = 3e-8;
/// Seconds for one product of two terms in the plain formula.
const PLAIN_TERM: f64 = 1e-8;
/// Seconds for one entry in one step of an elimination modulo a prime.
const ELIMINATION: f64 = 2e-9;
/// A class that takes less than this to expand is expanded for its estimate.
const INSTANT: f64 = 0.02;
/// Past this many seconds for the first step, the later ones are not counted.
const HOPELESS: f64 = 1e9;

/// What shards divide, and what each of them does whole.
#[derive(Default)]
pub(crate) struct Split {
    divided: Cost,
    whole: Cost,
}

impl Split {
    fn whole(whole: Cost) -> Self {
        Self { whole, ..Self::default() }
    }

    pub fn task<T: 'static>(self, work: impl Fn(&Progress) -> Result<T> + 'static) -> Task<T> {
        Task::new(self.divided, work).within(self.whole, Task::run)
    }
}

impl Bundles {
    /// About how many words an intersection number has.
    fn words(&self) -> f64 {
        let top = f64::from(self.top_root_degree());
        1.0 + top * top.log2() / 64.0
    }

    /// The cost of the one expansion that everything needs, if that alone is out of reach.
    fn hopeless(&self) -> Result<Option<Cost>> {
        Ok(Some(integrand(self).cost(0, &[1.0])?).filter(|cost| cost.work > HOPELESS))
    }

    /// For the integrals of some root degrees: the moments, and the rules that reduce to them. `has` tells
    /// which generators occur. For each root degree, `core` bounds that of a core and its weight.
    fn integrals_cost(
        &self,
        roots: RangeInclusive<u32>,
        has: impl Fn(Generator) -> bool,
        core: impl Fn(u32) -> (u32, u32),
    ) -> Result<[Cost; 2]> {
        let (lowest, highest) = (*roots.start(), self.top_root_degree().min(*roots.end()));
        if lowest > highest {
            return Ok(Default::default());
        }
        // The rules make every γ_rs and every higher f_r, but of the lower ones only one at a time.
        let (a, all) = (self.a_counts(highest), &self.generators[self.place_of_f2() + 1..]);
        let absent = all.iter().take_while(|&&x| x.core_weight() == 1 && !has(x)).count();
        let stride = 1 + (highest - lowest) as usize / 32;
        let entries = |degree: u32| {
            let (roots, weight) = core(degree);
            let (kinds, roots) = (&all[absent..], roots.min(degree));
            let light = core_counts(kinds, roots, (weight, Generator::core_weight));
            let few = core_counts(kinds, roots, (self.dimension() - degree, |_| 1));
            let cores = light.into_iter().zip(few).map(|(x, y)| x.min(y));
            let lists = cores.zip(a[..=degree as usize].iter().rev());
            // A list's own upkeep weighs as much as a few entries.
            lists.map(|(cores, a)| cores * (a + 3.0)).sum::<f64>() / (1 + absent) as f64
        };
        let each: Vec<_> = (lowest..=highest).rev().step_by(stride).map(entries).collect();
        let all = each.iter().sum::<f64>() * stride as f64;
        let rules = Cost {
            work: all * f64::from(4 * self.rank) * STEP * (1.0 + self.words() / 16.0),
            bytes: each.into_iter().fold(0.0, f64::max) * (56.0 + 8.0 * self.words()),
        };
        Ok([integrand(self).cost(lowest as usize, &a)?, rules])
    }

    /// Holding this many terms, each with a number of these words, and reducing their fractions.
    fn terms_cost(&self, terms: f64, words: f64) -> Cost {
        let each = 120.0 + 4.0 * self.generators.len() as f64 + 16.0 * words;
        Cost { work: terms * (1e-6 + words * words * 5e-9), bytes: 2.0 * terms * each }
    }

    /// The same where an answer lists each as a polynomial of its own, with its variables' names.
    fn listing_cost(&self, monomials: f64, words: f64) -> Cost {
        let (terms, each) =
            (self.terms_cost(monomials, words), 15.0 + self.generators.len() as f64);
        Cost {
            work: terms.work + monomials * each * 2e-7,
            bytes: terms.bytes + monomials * each * 60.0,
        }
    }

    /// For [`CohomologyClass::top_part`] alone.
    pub fn expansion_cost(&self, class: &CohomologyClass, progress: &Progress) -> Result<Cost> {
        Ok(self.rehearse(class, progress)?.0)
    }

    fn rehearse(&self, class: &CohomologyClass, progress: &Progress) -> Result<(Cost, Bulk)> {
        let (top, mut rehearsal) = (self.dimension(), Rehearsal::new(self, progress));
        if class.degrees().contains(top)
            && let Some(cost) = self.hopeless()?
        {
            return Ok((cost, Bulk::default()));
        }
        let bulk = rehearsal.expand(class, (top, top))?;
        let part =
            bulk.parts.iter().find(|part| part.0 == top).map(|part| part.1).unwrap_or_default();
        let steps = Cost { work: rehearsal.work.min(1e300), bytes: rehearsal.bytes.min(1e300) };
        Ok((steps + self.terms_cost(part.terms, (part.bits / 64.0).min(1e100)), bulk))
    }

    /// For the top part of a class and its [`integral`](Self::integral).
    pub fn integral_cost(&self, class: &CohomologyClass, progress: &Progress) -> Result<Split> {
        let (expansion, bulk) = self.rehearse(class, progress)?;
        let has = |x: Generator| bulk.support.contains(&self.place(x));
        let [moments, rules] = if expansion.work > HOPELESS {
            return Ok(Split::whole(expansion));
        } else if expansion.work < INSTANT {
            let (after, mut cores) = (self.place_of_f2() + 1, BTreeMap::<u32, (u32, u32)>::new());
            for (monomial, _) in class.top_part(self, progress)?.numerators() {
                let root = self.root_degree(monomial);
                let weights =
                    monomial.iter().zip(&self.generators).map(|(k, x)| k * x.core_weight());
                let (degree, weight) = cores.entry(root).or_default();
                *degree = (root - self.root_degree(&monomial[..after])).max(*degree);
                *weight = weights.sum::<u32>().max(*weight);
            }
            let ends = cores.first_key_value().zip(cores.last_key_value());
            let near = |root: u32| cores.range(root..).next().map_or((0, 0), |own| *own.1);
            let roots = ends.map_or(RangeInclusive::new(1, 0), |(x, y)| *x.0..=*y.0);
            self.integrals_cost(roots, has, near)?
        } else {
            let kinds = bulk.support.iter().map(|&place| self.generators[place]);
            let weight = |root: u32| {
                let each =
                    kinds.clone().map(|x| (root * x.core_weight()).checked_div(x.root_degree()));
                each.flatten().max().unwrap_or(0).min(bulk.weight)
            };
            let highest = kinds
                .clone()
                .map(|x| self.dimension() / x.degree() * x.root_degree() + x.root_degree());
            self.integrals_cost(0..=highest.max().unwrap_or(0), has, |root| (root, weight(root)))?
        };
        Ok(Split { divided: moments, whole: expansion + rules })
    }

    /// For [`top_monomials`](Self::top_monomials).
    pub fn table_cost(&self) -> Result<Split> {
        if let Some(cost) = self.hopeless()? {
            return Ok(Split::whole(cost));
        }
        let [moments, rules] = self.integrals_cost(0..=u32::MAX, |_| true, |root| (root, root))?;
        let listing = self.listing_cost(self.monomial_count(self.dimension()), self.words());
        Ok(Split { divided: moments, whole: rules + listing })
    }

    /// For [`relations`](Self::relations).
    pub fn relations_cost(&self, bidegree: Bidegree, progress: &Progress) -> Result<Split> {
        if let Some(cost) = self.hopeless()? {
            return Ok(Split::whole(cost));
        }
        let mut rows = self.monomial_count(bidegree.degree);
        let Some(mut roots) = bidegree.root_degrees() else { return Ok(Split::default()) };
        let mut factors = bidegree.degree.saturating_sub(*roots.start());
        // With few factors other than a_r, or few other than f₂, the monomials are few.
        let kinds = self.generators.iter().filter(|x| !matches!(x, Generator::A(_))).count();
        let a: f64 = self.a_counts(bidegree.degree).iter().sum();
        let others = self.generators.iter().map(|x| x.root_degree()).filter(|&root| root > 0);
        let up_to = |root: u32| counts(others.clone(), root).iter().sum::<f64>();
        rows = rows.min(a * multisets(kinds as f64, factors.into())).min(up_to(*roots.end()));
        if rows < 3e5 {
            let monomials = self.monomials_of(bidegree, progress)?;
            let degrees = || monomials.iter().map(|monomial| self.root_degree(monomial));
            rows = monomials.len() as f64;
            roots = degrees().min().unwrap_or(1)..=degrees().max().unwrap_or(0);
            factors = bidegree.degree.saturating_sub(*roots.start());
        }
        let listing = self.listing_cost(2.0 * rows, 0.0);
        let Some(degree) = self.dimension().checked_sub(bidegree.degree).filter(|_| rows > 0.0)
        else {
            return Ok(Split::whole(listing));
        };
        let partners = up_to(self.top_root_degree().saturating_sub(*roots.start()).min(degree));
        let (columns, words) = (self.monomial_count(degree).min(partners), self.words());
        let core = |root| (degree + (factors * (2 * self.rank - 2)).min(*roots.end()), root);
        let [moments, rules] =
            self.integrals_cost(*roots.start()..=roots.end() + degree, |_| true, core)?;
        // The rank and the length of the relations are not known beforehand, so these are fits. Towards
        // the middle degree ever fewer monomials are independent. One Chern degree has few cores, and
        // short relations.
        let (top, is_narrow) = (f64::from(self.dimension()), bidegree.chern_degree.is_some());
        let free = |degree: u32| 1.0 / (1.0 + (f64::from(degree) / top).min(0.5).powi(6) * 120.0);
        let (lower, share) = (degree.min(bidegree.degree), if is_narrow { 0.3 } else { 1.0 });
        let rank = (self.monomial_count(lower) * free(lower))
            .min(columns * 0.7)
            .min(rows * free(bidegree.degree).max(0.7));
        let length = 30.0 * words * share * (f64::from(bidegree.degree) / top).powi(4);
        let (entries, threads) = ((rows - rank) * rank, rayon::current_num_threads() as f64);
        let column = rows * if is_narrow { 5e-8 } else { 6e-7 }
            + entries * (1.5 + (length + words) / 4.0) * 3e-9;
        let proof = Cost {
            work: columns * column + share * rules.work,
            bytes: rank * rows * (56.0 + 8.0 * words)
                + entries * (400.0 + 32.0 * length)
                + share * threads * rules.bytes,
        };
        // One elimination for each prime, then the fractions, and their proof on the chosen columns.
        let elimination = (2.0 + 2.4 * length) * rank * rows * (rank * ELIMINATION + words * 5e-9);
        let work = elimination + entries * (1e-6 + length * (5e-7 + length * 4e-8)) + rank * column;
        let whole =
            listing + moments + Cost { work, bytes: 0.0 } + self.terms_cost(columns / 4.0, 0.0);
        Ok(Split { divided: proof, whole })
    }

    /// For [`plain_formula_gives`](Self::plain_formula_gives).
    pub fn plain_cost(&self, class: &Polynomial) -> Cost {
        let (orders, after) = (pole_orders(self), self.place_of_f2() + 1);
        let staircase = staircase_sizes(&orders.iter().map(|&x| x.into()).collect::<Vec<_>>())[0];
        let (n, steps) = (f64::from(self.rank), f64::from(orders.iter().sum::<u32>()));
        let mut cores = BTreeMap::<&[u32], (f64, u32)>::new();
        for (monomial, _) in class.numerators() {
            let left = self.top_root_degree().saturating_sub(self.root_degree(monomial));
            let core = cores.entry(&monomial[after..]).or_default();
            *core = (core.0 + 1.0, core.1.max(left));
        }
        let one = |(core, (terms, left)): (&[u32], (f64, u32))| {
            let sources: f64 = core.iter().map(|&k| f64::from(k + 1)).product();
            let size = staircase * sources * f64::from(left + 1);
            // det H is as dense as the series that it multiplies, unless it is a constant.
            let determinant = f64::from(self.genus) * staircase.powi(2) * sources * (sources - 1.0);
            let products =
                determinant + size * steps * n + staircase * terms * steps * n + 1e4 * n * n;
            Cost { work: (products + steps * steps) * PLAIN_TERM, bytes: 200.0 * size }
        };
        cores.into_iter().map(one).sum()
    }
}
