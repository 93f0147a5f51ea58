//! What a shared sum will take, and how it is cut into units.

use super::{Interpolation, LayerRole, Pattern, SharedSum};
use crate::exact::integer::log2;
use crate::exact::modular::fields_for;
use crate::progress::Cost;
use crate::residue::cost::denominator_bits_a_degree;
use crate::residue::monomial_count;
use crate::residue::recipe::nominal_work;
use crate::residue::staircase::sizes;

// Seconds. The cut into units depends on these, so shards merge only while they stay as they are.
/// One edge of one state, or one addition in a pass.
const ADDITION: f64 = 0.7e-9;
pub(crate) const PRODUCT: f64 = 1.8e-9;
/// Starting one pass over the states.
const PASS: f64 = 15e-9;
/// The first touch of a word of memory.
const FRESH_WORD: f64 = 20e-9;
/// An expansion of this many terms fills the caches, and its passes take twice as long.
const CACHED_TERMS: f64 = 2e6;
/// Listing one edge of a trellis, or one coordinate.
const LISTING: f64 = 3e-7;

/// A unit sweeps for at least this many times what it takes to set up, and this many seconds.
const LEAST_SWEEP: (f64, f64) = (8.0, 0.02);

/// The most portions of one expansion.
const MOST_PORTIONS: f64 = 4096.0;

/// The most words that the arrays of the first two variables may take together: 64 MB.
pub(super) const PAIR_WORDS: usize = 2 << 20;

/// Of this many additions, on an expansion of this many terms.
pub(crate) fn expansion_seconds(additions: f64, terms: f64) -> f64 {
    additions * ADDITION * (1.0 + (terms / CACHED_TERMS).min(2.0))
}

/// Into how many runs an expansion's terms are cut, where each run pays for the `setup` anew.
pub(crate) fn portions(setup: f64, sweep: f64, most: f64) -> usize {
    let portions = sweep / (LEAST_SWEEP.0 * setup).max(LEAST_SWEEP.1);
    portions.min(most).clamp(1.0, MOST_PORTIONS) as usize
}

/// Puts the largest units first, so that the threads finish together. Their sizes have the mean 1.
pub(crate) fn largest_first<T>(mut units: Vec<(f64, T)>) -> (Vec<f64>, Vec<T>) {
    units.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mean = units.iter().map(|unit| unit.0).sum::<f64>() / units.len() as f64;
    units.into_iter().map(|(work, unit)| (work / mean, unit)).unzip()
}

/// How many pairs (n₁, n₂) there are, if it pays to keep the array of `words` words that each gives.
fn kept_pairs(degrees: &[i64], terms: f64, words: f64) -> Option<f64> {
    let (second, third) = (*degrees.get(1)? as f64, *degrees.get(2)? as f64);
    let pairs = (third + 1.0) * (second + 1.0 - third / 2.0);
    (2.0 * pairs < terms && pairs * words <= PAIR_WORDS as f64).then_some(pairs)
}

/// The work on one pattern in one field.
pub(super) struct Effort {
    /// Every portion pays this anew.
    setup: f64,
    sweep: f64,
    /// Of all variables and terms together.
    states: f64,
    /// The memory of one unit.
    words: f64,
    pub portions: usize,
    pub keeps_pairs: bool,
}

impl Effort {
    pub fn unit_work(&self) -> f64 {
        self.setup + self.sweep / self.portions as f64
    }
}

impl SharedSum {
    pub(super) fn effort(&self, pattern: &Pattern, may_keep_pairs: bool) -> Effort {
        let (degrees, powers) = (pattern.shape.degrees(), self.highest_power() as f64 + 1.0);
        let entries = sizes(&degrees);
        let (mut setup, mut sweep, mut keeps_pairs) = (0.0, 0.0, false);
        let (mut words, mut widest, mut all_states, mut l) = (0.0, 0.0f64, 0.0, 0);
        let mut widths = vec![1.0; self.trellis_count()];
        // Of taking one array from a variable to the next.
        let mut step = 0.0;
        for (role, layer) in &pattern.layers {
            let mut axes: Vec<_> = layer.iter().enumerate().rev().collect();
            axes.sort_by(|(i, a), (j, b)| {
                (a.states * widths[*j]).total_cmp(&(b.states * widths[*i]))
            });
            for (axis, width) in axes {
                setup += width.states * (width.sources + 2.0) * LISTING;
                let moves = widths[axis] > 1.0 || width.states > 1.0;
                widths[axis] = width.states;
                let size = powers * widths.iter().product::<f64>();
                widest = widest.max(size);
                step += f64::from(moves) * (PASS + size * (width.sources + 1.0) * ADDITION);
            }
            if *role == LayerRole::Junction {
                continue;
            }
            let (states, degree) = (widths.iter().product::<f64>(), degrees[l] as f64);
            let coordinates = states.min(self.coordinates);
            let rows = 1.0 + if l == 0 { degrees[1] as f64 } else { degree };
            let own = states * (powers + 0.25) + coordinates * (rows * powers + 8.0);
            let listed = states.min(coordinates * layer[layer.len() - 1].states);
            setup +=
                own * FRESH_WORD + listed * LISTING + coordinates * rows * degree / 2.0 * PRODUCT;
            (words, all_states) = (words + own, all_states + states);
            if l == 0 {
                step = PASS + states * powers * PRODUCT;
            } else {
                // Half of the weights of degree n stop short of τ^order on average.
                let products = (powers + 1.0).min(degree / 2.0 + 2.0) / 2.0;
                let one = std::mem::take(&mut step) + PASS + states * powers * products * PRODUCT;
                match kept_pairs(&degrees, entries[0], states * powers)
                    .filter(|_| l == 1 && may_keep_pairs)
                {
                    Some(pairs) => {
                        keeps_pairs = true;
                        words += pairs * states * powers;
                        setup += pairs * (one + states * powers * FRESH_WORD);
                        sweep += entries[0] * (PASS / 3.0 + states * powers * PRODUCT);
                    }
                    None => sweep += entries[l - 1] * one,
                }
                setup += one;
            }
            l += 1;
        }
        let passes = pattern.shape.levels.iter().zip(&entries);
        let expansion: f64 = passes.map(|(level, size)| size * nominal_work(level) as f64).sum();
        let terms = pattern.terms as f64;
        let setup = terms * (setup + 2.0 * widest * FRESH_WORD)
            + expansion_seconds(expansion, entries[0])
            + entries[0] * FRESH_WORD;
        let sweep = terms * sweep;
        let portions = portions(setup, sweep, entries[0]);
        let words = words + 2.0 * widest + 1.25 * entries[0];
        Effort { setup, sweep, states: terms * all_states, words, portions, keeps_pairs }
    }

    /// About log₂ of [`common_denominator`](Self::common_denominator).
    fn denominator_bits(&self) -> f64 {
        let degree = self.degree() as f64;
        degree * denominator_bits_a_degree(degree) + log2(&self.expansion_denominator())
    }

    /// Of [`coefficients`](Self::coefficients).
    pub fn cost(&self) -> Cost {
        let degree = self.degree() as f64;
        let fields = fields_for(
            self.denominator_bits() + degree * log2(&self.denominator) + self.size_bits(),
        );
        let (mut work, mut units, mut words) = (degree * degree / 8.0 * PRODUCT, 0.0, 0.0f64);
        for effort in self.patterns.iter().map(|pattern| self.effort(pattern, true)) {
            work += effort.portions as f64 * effort.unit_work();
            units += fields * effort.portions as f64;
            words = words.max(effort.words);
        }
        let threads = units.min(rayon::current_num_threads() as f64);
        let bytes = 8e6 + 32.0 * words * threads + fields * degree * 64.0;
        Cost { work: fields * (work + 5e-5 + fields * 1e-6), bytes }
    }

    /// Of [`polynomial`](Self::polynomial).
    pub fn polynomial_cost(&self, wanted: &Interpolation) -> Cost {
        let fields = fields_for(self.denominator_bits() + self.polynomial_bits(wanted));
        let variables = (wanted.variables * self.trellis_count()) as f64;
        let nodes = monomial_count(variables as usize, wanted.degree as i64);
        let (mut node, mut words) = (variables * (1e-7 + wanted.degree as f64 * PRODUCT), 0.0f64);
        for pattern in &self.patterns {
            let effort = self.effort(pattern, false);
            let placing =
                3e-9 * effort.states + (pattern.terms * self.rank()) as f64 * variables * 4e-8;
            node += effort.sweep + placing + effort.setup / nodes.min(4096.0);
            words = words.max(effort.words);
        }
        let threads = rayon::current_num_threads() as f64;
        let bytes =
            8e6 + 32.0 * words * threads + nodes * (200.0 + 16.0 * variables + 100.0 * fields);
        Cost { work: nodes * (fields * (node + 1e-6 + 2e-7 * fields) + 2e-6), bytes }
    }
}
