//! What the residues will take, and how they are cut into units.

use super::SimpleResidues;
use super::vertices::{TorsionPoint, Vertex};
use crate::arrangement::{BasisKind, DualBasis, Oriented};
use crate::error::Result;
use crate::exact::Rational;
use crate::exact::modular::fields_for;
use crate::lie::pair;
use crate::progress::Cost;
use crate::residue::{PRODUCT, portions, staircase_sizes};

// Seconds. The cut into units depends on these, so shards merge only while they stay as they are.
const ADDITION: f64 = 0.8e-9;
/// Starting one pass over the states, or over a row.
const PASS: f64 = 10e-9;
/// Looking at one term of the expansion, in a sweep.
const TERM: f64 = 25e-9;
/// The first touch of a word of memory.
const FRESH_WORD: f64 = 15e-9;
/// Listing one sum of coordinates, or one step of a path.
const LISTING: f64 = 4e-7;
/// Starting one variable of one sweep.
const VARIABLE: f64 = 3e-6;

/// The bases of a vertex that the estimate looks at.
const SAMPLES: u64 = 4;

/// The work on one class in one field.
#[derive(Default)]
pub(super) struct ClassEffort {
    /// The expansion and the trellises.
    setup: f64,
    /// For one level and its weights. Every portion pays for the tables anew.
    tables: f64,
    sweep: f64,
    terms: f64,
    /// The memory of the expansion, and of one sweep.
    words: (f64, f64),
}

impl ClassEffort {
    /// Into how many runs the terms are cut.
    pub fn portions(&self, sweeps: usize) -> usize {
        let setup = self.setup + sweeps as f64 * self.tables;
        portions(setup, sweeps as f64 * self.sweep, self.terms / 4.0)
    }

    /// Of all portions.
    pub fn work(&self, sweeps: usize) -> f64 {
        let portions = self.portions(sweeps) as f64;
        portions * self.setup + sweeps as f64 * (portions * self.tables + self.sweep)
    }
}

impl SimpleResidues {
    /// How many sums there are of one of `choices` coordinates of each weight but the first.
    fn distinct_sums(&self, choices: f64) -> f64 {
        let later = self.samplings.last().and_then(|own| own.vectors.get(1..)).unwrap_or_default();
        let runs = later.chunk_by(|a, b| a == b).flat_map(|run| 1..=run.len());
        runs.map(|i| 1.0 + (choices - 1.0) / i as f64).product()
    }

    /// For a class of this many members.
    pub(super) fn effort(
        &self,
        point: &TorsionPoint,
        basis: &[Oriented],
        members: f64,
    ) -> Result<ClassEffort> {
        let (system, rank) = (&self.algebra.system, basis.len());
        let (roots, coroots): (Vec<_>, Vec<_>) =
            system.roots.iter().map(|a| (a.root.clone(), a.coroot.clone())).unzip();
        let (dual, cosets) =
            (DualBasis::new(&roots, basis)?, DualBasis::new(&coroots, basis)?.index as f64);
        let forms: Vec<_> =
            roots.iter().map(|root| dual.coordinates(root)).collect::<Result<_>>()?;
        let first = |k: usize| forms[k].iter().position(|&x| x != 0).unwrap_or(0);
        let values = point.values(system);
        let degree = |l: usize| {
            let poles = (0..roots.len()).filter(|&k| values[k] % point.order == 0 && first(k) >= l);
            poles.count() as i64 * i64::from(self.exponent())
        };
        let degrees: Vec<_> = std::iter::once(0).chain(0..rank).map(degree).collect();
        let mut entries = staircase_sizes(&degrees);
        let (terms, plain) = (entries[0], entries[1]);
        // With the order 1 or 2 every power series is even.
        let parity = if point.order > 2 { 1.0 } else { 0.5 };
        entries[0] *= parity;
        let passes = |(k, form): (usize, &Vec<i64>)| {
            let (most, sources) =
                (degrees[1 + first(k)] as f64, form.iter().filter(|&&x| x != 0).count());
            let row =
                PASS * sources as f64 / (degrees.get(2).map_or(1.0, |&d| d as f64 / 3.0 + 1.0));
            let entry = sources as f64 * ADDITION + parity * PRODUCT + row;
            // The part of the entries that a pass still has to touch, on average.
            let touched = [0.5, 0.2, 0.5][first(k).min(2)];
            f64::from(sources > 1) * parity * most * (most / 2.0 + 2.0) * touched * plain * entry
        };
        let (order, later) =
            (system.subgroup_order(|_| true), self.markings.saturating_sub(1) as f64);
        let paths = members + if later > 0.0 { order } else { 0.0 };
        let held = terms + parity * degrees[0] as f64 * plain;
        let words = (held + paths * (rank * rank) as f64, 0.0);
        let mut effort = ClassEffort { terms, words, ..ClassEffort::default() };
        effort.setup = forms.iter().enumerate().map(passes).sum::<f64>()
            + held * FRESH_WORD
            + (paths * rank as f64 + 60.0) * LISTING
            + (degrees[0].pow(2) * (2 + point.order)) as f64 * PRODUCT;
        let (scale, mut before) = (self.samplings.last().map_or(1, |own| own.scale) as f64, 1.0f64);
        for (l, &degree) in degrees[1..].iter().enumerate() {
            // Reflections that join paths: in the span of the earlier roots, or of the later ones
            // and at right angles to those.
            let joins = |k: usize| {
                let labels = || system.labels(&system.roots[k]);
                forms[k][l..].iter().all(|&x| x == 0)
                    || first(k) > l
                        && basis[..l].iter().all(|f| pair(&labels(), &coroots[f.hyperplane]) == 0)
            };
            let [width, choices] =
                [system.subgroup_order(joins), system.subgroup_order(|k| forms[k][l] == 0)]
                    .map(|own| order / own);
            let own = if self.markings > 0 {
                members.min(width * 0.7).max(1.0)
            } else {
                members.min(2.0)
            };
            let (states, degree) = (own * width.powi(later as i32), degree as f64 + 1.0);
            let sums = (own.min(choices) * self.distinct_sums(choices))
                .min(2.0 * scale * dual.index as f64);
            let listed = states.min(sums * choices) + width * later + own;
            effort.tables += VARIABLE
                + listed * LISTING
                + states * FRESH_WORD
                + (sums + 1.0) * (LISTING + degree * (FRESH_WORD + degree / 4.0 * PRODUCT));
            let moves = if l == 0 && rank > 2 { 0.0 } else { later + 1.0 };
            let step =
                PASS + states * PRODUCT + moves * (PASS + (states + before) * 1.5 * ADDITION);
            effort.sweep += entries[l] * (step + if l == 0 { TERM } else { 0.0 });
            effort.words.1 += 3.0 * states + sums * (degree + 8.0);
            before = states;
        }
        (effort.tables, effort.sweep) = (cosets * effort.tables, cosets * effort.sweep);
        Ok(effort)
    }

    /// How many bases its images have together, and about how many classes those form.
    fn counts(&self, vertex: &Vertex) -> (f64, f64) {
        let system = &self.algebra.system;
        let [bases, centre] = [vertex.basis.count().clone(), system.centre_order()]
            .map(|n| Rational::from(n).to_f64());
        let images =
            system.subgroup_order(|_| true) / system.subgroup_order(|k| vertex.poles.contains(&k));
        let classes = match vertex.basis.kind() {
            BasisKind::Permutation => 1.0,
            BasisKind::Flag => (1..=system.rank()).product::<usize>() as f64,
            BasisKind::Nbc => (bases / 2.0).ceil(),
        };
        (if vertex.point.order == 1 { bases } else { bases * images / centre }, classes)
    }

    /// Of the contribution of one basis.
    pub(super) fn cost_alone(&self, point: &TorsionPoint, basis: &[Oriented]) -> Result<Cost> {
        let effort = self.effort(point, basis, 1.0)?;
        let runs = fields_for(self.rough_bits()) * point.conjugates().count() as f64;
        let threads = runs.min(rayon::current_num_threads() as f64);
        let work = runs * (effort.setup + effort.tables + effort.sweep + 1e-4);
        Ok(Cost { work, bytes: 4e6 + 32.0 * (effort.words.0 + effort.words.1) * threads })
    }

    /// For integers of this many bits. If `apart`, each basis has a value of its own.
    pub(super) fn cost(&self, bits: f64, apart: bool) -> Result<Cost> {
        let (fields, degree, rank) =
            (fields_for(bits), self.degree() as f64, self.algebra.system.rank() as f64);
        let (mut work, mut words, mut units) =
            (degree * degree / 8.0 * PRODUCT + 5e-5, (0.0f64, 0.0f64), 0.0);
        let (mut planning, mut all) = (5e-5, 0.0);
        for vertex in &self.vertices {
            let (bases, classes) = self.counts(vertex);
            let (members, sweeps) = match apart {
                true => (1.0, (bases / classes).ceil() as usize),
                false => (bases / classes, self.samplings.len()),
            };
            let (mut sum, mut weights) = (0.0, 0.0);
            for seed in 0..SAMPLES.min(classes.ceil() as u64) {
                let (mut basis, weight) = vertex.basis.sample(seed);
                basis.iter_mut().for_each(|form| form.hyperplane = vertex.poles[form.hyperplane]);
                let effort = self.effort(&vertex.point, &basis, members)?;
                (sum, weights) = (sum + weight * effort.work(sweeps), weights + weight);
                words = (words.0.max(effort.words.0), words.1.max(effort.words.1));
                units += fields * classes * effort.portions(sweeps) as f64;
            }
            work += classes * sum / weights;
            planning += rank * rank * (bases + 8.0 * classes) * LISTING;
            all += bases;
        }
        let (threads, results) = (rayon::current_num_threads() as f64, self.samplings.len() as f64);
        let results = if apart { all } else { results };
        let words = words.0 * units.min(threads) + words.1 * (units * results).min(threads);
        Ok(Cost {
            // With hundreds of weights the counts overflow, and `min` also takes care of what is no number.
            work: (planning + fields * (work + results * fields * 1e-6)).min(1e300),
            bytes: 4e6
                + 32.0 * words.min(1e300)
                + all * rank * (24.0 + 8.0 * rank)
                + results * fields * 200.0,
        })
    }
}
