//! Products in the fusion ring of a simple group, by the rule of Kac and Walton.
//!
//! To multiply λ by a representation, add each of its weights to λ + ρ, and reflect the sum into the
//! alcove of the shifted level. A reflection changes the sign, and a point on a wall counts for nothing.
//! At an infinite level this is the rule of Racah and Speiser.

mod cost;

use std::cmp::Reverse;
use std::ops::AddAssign;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};
use rayon::prelude::*;

use super::diagram::{Diagrams, DominantPart, QuickMap, too_large};
use super::packed::{LabelLanes, Packed, width_and_words};
use super::size::DiagramSize;
use crate::error::Result;
use crate::lie::{Root, RootSystem, pair};
use crate::progress::Progress;
use crate::theory::verlinde::level::LevelWeights;

/// Highest weights, each with its multiplicity.
pub(crate) type Summands = Vec<(Vec<i64>, BigInt)>;

/// Fewer weights than this are not worth a second thread.
const PARALLEL: f64 = 2e4;

/// λ₁ ⊗ … ⊗ λ_s ⊗ (Σ_μ μ ⊗ μ*)^g, where μ runs over the weights of the level.
pub(crate) struct FusionRules {
    diagrams: Diagrams,
    /// `None` if no weight reaches the affine wall.
    level: Option<i64>,
    genus: u32,
    /// The largest weight, whose diagram is never needed.
    first: Vec<i64>,
    /// The others, each with the number of times that it occurs.
    factors: Vec<(Vec<i64>, usize, DiagramSize)>,
    width: usize,
    words: usize,
}

/// A sum of weights that the Weyl group keeps.
struct Factor<const N: usize> {
    dominant: Vec<(Packed<N>, i128)>,
    /// How many distinct weights it has.
    size: f64,
}

impl FusionRules {
    /// No weight is above the level, and a genus needs a level.
    pub fn new(
        system: RootSystem,
        level: Option<i64>,
        genus: u32,
        mut weights: Vec<Vec<i64>>,
    ) -> Self {
        let diagrams = Diagrams::new(system);
        let system = &diagrams.system;
        weights.sort();
        let distinct = weights.chunk_by(|a, b| a == b).count();
        let sized =
            |run: &[Vec<i64>]| (run[0].clone(), run.len(), diagrams.size(&run[0], distinct));
        let mut factors: Vec<_> = weights.chunk_by(|a, b| a == b).map(sized).collect();
        factors.sort_by_key(|(_, _, size)| Reverse(size.weights.to_bits()));
        let first = factors.first_mut().map_or(vec![0; system.rank()], |(labels, times, _)| {
            *times -= 1;
            labels.clone()
        });
        factors.retain(|(labels, times, _)| *times > 0 && labels.iter().any(|&label| label > 0));
        let total: Vec<i64> =
            (0..system.rank()).map(|i| weights.iter().map(|w| w[i]).sum()).collect();
        let theta = &system.components[0].highest.coroot;
        let level = level.filter(|&level| genus > 0 || level < pair(theta, &total));
        // Every point stays in the convex hull of the orbit of λ + μ + ρ, for two dominant weights.
        let value = |root: &Root| match level {
            Some(level) => (2 * root.shortness + 1) * level,
            None => pair(&root.coroot, &total),
        };
        let reach =
            system.roots.iter().map(value).max().unwrap_or(0) + 2 * system.components[0].coxeter();
        let (width, words) = width_and_words(reach, system.rank() + usize::from(level.is_some()));
        Self { diagrams, level, genus, first, factors, width, words }
    }

    pub fn run(&self, progress: &Progress) -> Result<Summands> {
        match self.words {
            1 => self.product::<1>(progress),
            2 => self.product::<2>(progress),
            3..=4 => self.product::<4>(progress),
            5..=12 => self.product::<12>(progress),
            _ => self.product::<65>(progress),
        }
    }

    fn product<const N: usize>(&self, progress: &Progress) -> Result<Summands> {
        let lanes = LabelLanes::<N>::new(&self.diagrams.system, self.level.is_some(), self.width);
        let ring = Ring { rules: self, lanes, progress };
        let steps = self.factors.iter().map(|(_, times, _)| *times as u64).sum::<u64>();
        progress.begin("fusion rules", steps + u64::from(self.genus), "products");
        let mut product = vec![(ring.highest(&self.first), BigInt::one())];
        for (labels, times, _) in &self.factors {
            let factor = ring.factor(self.diagrams.multiplicities(labels, progress)?)?;
            product = (0..*times).try_fold(product, |product, _| ring.times(&product, &factor))?;
        }
        if let Some(level) = self.level.filter(|_| self.genus > 0) {
            let handle = ring.handle(level)?;
            product =
                (0..self.genus).try_fold(product, |product, _| ring.times(&product, &handle))?;
        }
        Ok(product.into_iter().map(|(weight, n)| (ring.lanes.unpack(weight), n)).collect())
    }
}

struct Ring<'a, const N: usize> {
    rules: &'a FusionRules,
    lanes: LabelLanes<N>,
    progress: &'a Progress,
}

/// The total of what `add` makes of the items, without zeros. `work` counts weights.
fn gathered<const N: usize, T: Sync, V: AddAssign + Zero + Send>(
    items: &[T],
    work: f64,
    add: impl Fn(&T, &mut QuickMap<Packed<N>, V>) -> Result<()> + Sync,
) -> Result<Vec<(Packed<N>, V)>> {
    let shares = if work < PARALLEL { 1 } else { rayon::current_num_threads().min(items.len()) };
    let share = |start: usize| {
        let mut total = QuickMap::default();
        items.iter().skip(start).step_by(shares).try_for_each(|item| add(item, &mut total))?;
        Ok(total)
    };
    let merge = |mut total: QuickMap<_, V>, other: QuickMap<_, V>| {
        other.into_iter().for_each(|(weight, n)| *total.entry(weight).or_insert_with(V::zero) += n);
        Ok(total)
    };
    let shared = || (0..shares).into_par_iter().map(share).try_reduce_with(merge);
    let total: Result<_> = (shares > 1).then(shared).flatten().unwrap_or_else(|| share(0));
    Ok(total?.into_iter().filter(|(_, n)| !n.is_zero()).collect())
}

impl<const N: usize> Ring<'_, N> {
    fn highest(&self, labels: &[i64]) -> Packed<N> {
        self.lanes.pack(labels, self.rules.level.unwrap_or(0))
    }

    /// No partial sum of its multiplicities is above its dimension, which must therefore fit.
    fn factor(&self, part: DominantPart) -> Result<Factor<N>> {
        let (mut size, mut dimension) = (0.0, 0.0);
        for (labels, multiplicity) in &part {
            let orbit = self.rules.diagrams.orbit_size(labels);
            (size, dimension) = (size + orbit, dimension + orbit * *multiplicity as f64);
        }
        let dominant = part.iter().map(|(labels, n)| (self.lanes.pack(labels, 0), *n)).collect();
        if dimension < 126_f64.exp2() { Ok(Factor { dominant, size }) } else { Err(too_large()) }
    }

    fn one_times(&self, highest: Packed<N>, factor: &Factor<N>) -> Result<Vec<(Packed<N>, i128)>> {
        gathered(&factor.dominant, factor.size, |&(dominant, multiplicity), total| {
            self.lanes.orbit(dominant, &mut Vec::new(), self.progress, |weight| {
                if let Some((summand, is_odd)) = self.lanes.fold(highest, weight) {
                    *total.entry(summand).or_insert(0) +=
                        if is_odd { -multiplicity } else { multiplicity };
                }
            })
        })
    }

    fn times(
        &self,
        element: &[(Packed<N>, BigInt)],
        factor: &Factor<N>,
    ) -> Result<Vec<(Packed<N>, BigInt)>> {
        gathered(element, element.len() as f64 * (factor.size + 20.0), |(highest, n), total| {
            for (summand, multiplicity) in self.one_times(*highest, factor)? {
                *total.entry(summand).or_default() += n * multiplicity;
            }
            Ok(())
        })
        .inspect(|_| self.progress.advance(1.0))
    }

    /// Σ_μ μ ⊗ μ*.
    fn handle(&self, level: i64) -> Result<Factor<N>> {
        let (diagrams, mut weights) = (&self.rules.diagrams, QuickMap::<_, BigInt>::default());
        let system = &diagrams.system;
        let all: Vec<_> =
            LevelWeights::new(&system.components[0].highest.coroot, level)?.weights().collect();
        let summands = gathered(&all, PARALLEL, |labels, total| {
            let factor = self.factor(diagrams.multiplicities(labels, self.progress)?)?;
            for (summand, n) in self.one_times(self.highest(&system.dual(labels)), &factor)? {
                *total.entry(summand).or_insert_with(BigInt::zero) += n;
            }
            Ok(())
        })?;
        for (summand, n) in summands {
            for (weight, m) in
                diagrams.multiplicities(&self.lanes.unpack(summand), self.progress)?
            {
                *weights.entry(weight).or_default() += &n * m;
            }
        }
        let small = |(weight, n): (_, BigInt)| Ok((weight, n.to_i128().ok_or_else(too_large)?));
        self.factor(weights.into_iter().map(small).collect::<Result<_>>()?)
    }
}
