//! What an integral, a table or a set of relations will take, from counts of monomials.

mod bulk;
mod counting;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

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

/// Seconds for one product of two terms of a class, with short coefficients.
const TERM: f64 = 2e-7;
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

    /// For the integrals of some root degrees, with cores of at most this root degree and this many
    /// factors: the moments, and the rules that reduce to them.
    fn integrals_cost(&self, roots: RangeInclusive<u32>, core: (u32, u32)) -> Result<[Cost; 2]> {
        let (lowest, highest) = (*roots.start(), self.top_root_degree().min(*roots.end()));
        if lowest > highest {
            return Ok(Default::default());
        }
        let (a, kinds) = (self.a_counts(highest), &self.generators[self.place_of_f2() + 1..]);
        let stride = 1 + (highest - lowest) as usize / 32;
        let entries = |degree: u32| {
            let (roots, factors) = (core.0.min(degree), core.1.min(self.dimension() - degree));
            let lists = core_counts(kinds, roots, factors)
                .into_iter()
                .zip(a[..=degree as usize].iter().rev());
            // A list's own upkeep weighs as much as a few entries.
            lists.map(|(cores, a)| cores * (a + 3.0)).sum::<f64>()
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
    pub fn expansion_cost(&self, class: &CohomologyClass) -> Result<Cost> {
        if !class.degrees().contains(self.dimension()) {
            return Ok(Cost::default());
        }
        if let Some(cost) = self.hopeless()? {
            return Ok(cost);
        }
        let bulk = self.bulk(class);
        let words = bulk.bits / 64.0;
        let products = bulk.products * (TERM + words * words * 1e-9);
        Ok(Cost { work: products, bytes: 0.0 } + self.terms_cost(bulk.terms, words))
    }

    /// For the top part of a class and its [`integral`](Self::integral).
    pub fn integral_cost(&self, class: &CohomologyClass, progress: &Progress) -> Result<Split> {
        let expansion = self.expansion_cost(class)?;
        if expansion.work > HOPELESS {
            return Ok(Split::whole(expansion));
        }
        let (mut roots, mut core) = (0..=u32::MAX, (u32::MAX, self.dimension()));
        if class.is_coreless() {
            core = (0, 0);
        }
        if expansion.work < INSTANT {
            let (top, after) = (class.top_part(self, progress)?, self.place_of_f2() + 1);
            let each = |of: &dyn Fn(&[u32]) -> u32| top.numerators().map(|x| of(x.0)).collect();
            let degrees: Vec<_> = each(&|m| self.root_degree(m));
            let most = |values: Vec<u32>| values.into_iter().max().unwrap_or(0);
            roots = degrees.iter().copied().min().unwrap_or(1)..=most(degrees);
            core.0 = most(each(&|m| self.root_degree(m) - self.root_degree(&m[..after])));
            core.1 = most(each(&|m| m[after..].iter().sum()));
        }
        let [moments, rules] = self.integrals_cost(roots, core)?;
        Ok(Split { divided: moments, whole: expansion + rules })
    }

    /// For [`top_monomials`](Self::top_monomials).
    pub fn table_cost(&self) -> Result<Split> {
        if let Some(cost) = self.hopeless()? {
            return Ok(Split::whole(cost));
        }
        let [moments, rules] = self.integrals_cost(0..=u32::MAX, (u32::MAX, self.dimension()))?;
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
        let low: f64 = counts(others, *roots.end()).iter().sum();
        rows = rows.min(a * multisets(kinds as f64, factors.into())).min(low);
        if rows < 3e5 {
            let monomials = self.monomials_of(bidegree, progress)?;
            let degrees = || monomials.iter().map(|monomial| self.root_degree(monomial));
            (rows, roots) = (
                monomials.len() as f64,
                degrees().min().unwrap_or(1)..=degrees().max().unwrap_or(0),
            );
            factors = bidegree.degree.saturating_sub(*roots.start());
        }
        let listing = self.listing_cost(2.0 * rows, 0.0);
        let Some(degree) = self.dimension().checked_sub(bidegree.degree).filter(|_| rows > 0.0)
        else {
            return Ok(Split::whole(listing));
        };
        let columns = self.monomial_count(degree);
        let core = (degree + (factors * (2 * self.rank - 2)).min(*roots.end()), self.dimension());
        let [moments, rules] = self.integrals_cost(*roots.start()..=roots.end() + degree, core)?;
        // The relations are about as many as the monomials, unless a Chern degree keeps them rare.
        let rank = rows.min(columns).min(self.monomial_count(degree.min(bidegree.degree)));
        let relations = if bidegree.chern_degree.is_some() {
            1.0 + rows - rank
        } else {
            (rows - rank).max(rows / 4.0)
        };
        let entries = rows * columns * 2.0
            + relations * rank * (columns / 8.0 + rank / 2.0 + 200.0) * self.words();
        let threads = rayon::current_num_threads() as f64;
        let proof = Cost {
            work: entries * STEP * (1.0 + self.words() / 8.0),
            bytes: rank * (rows + 8.0 * relations) * (56.0 + 8.0 * self.words())
                + threads * rules.bytes,
        };
        // One elimination for each prime, and the relations' coefficients decide how many primes.
        let primes = if relations > 1.0 { self.words() * (1.0 + rank.sqrt() / 2.0) } else { 1.0 };
        let kernel = Cost { work: primes * rank * rank * rows * ELIMINATION, bytes: 0.0 };
        let whole = listing + moments + kernel + self.terms_cost(columns / 4.0, 0.0);
        Ok(Split { divided: rules + proof, whole })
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
        cores.into_iter().map(one).fold(Cost::default(), |sum, cost| sum + cost)
    }
}
