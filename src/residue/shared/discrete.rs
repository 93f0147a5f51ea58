//! One residue of Szenes' formula for a sum over a finite subgroup of a torus.
//!
//! The j-th variable has an integer period P, and a character has the coordinate b there. It takes the
//! weights Pⁿ·(−B_n({b/P})/n!)·e^(2πi·b·θ). docs/methods/verlinde-residues.md has the whole formula.

use num_bigint::BigInt;

use rayon::prelude::*;

use super::cost::PAIR_WORDS;
use super::sines::{Sines, folded, power_of_sine, turned};
use super::sweep::{Portion, Sweep};
use super::trellis::{Layer, Offset, Trellis};
use super::weights::{Weights, distinct_sums};
use super::{LayerRole, Term};
use crate::error::Result;
use crate::exact::modular::{LaneField, Word, on_lanes, residue};
use crate::progress::Progress;

/// The coordinates of a character are sums of one function from each trellis, at its own vector.
pub(crate) struct DiscreteSum<'a> {
    sines: &'a Sines,
    /// They share the expansion, and each has a value of its own. One whose paths cancel is `None`.
    terms: Vec<Option<Term>>,
    /// Of the functions and the cosets.
    denominator: i64,
    /// For the scale 1.
    periods: &'a [i64],
    /// Each of these, times the scale, is added to the coordinates in turn.
    cosets: &'a [Vec<i64>],
}

/// The scale of the periods, and the vector of each trellis.
#[derive(Clone, Debug)]
pub(crate) struct Sampling {
    pub scale: i64,
    pub vectors: Vec<Vec<i64>>,
}

/// One of `count` runs of the expansion's terms, in one field. It makes `size` progress.
#[derive(Clone, Copy)]
pub(crate) struct Share<'a> {
    pub index: usize,
    pub count: usize,
    pub field: &'a LaneField,
    /// The powers of a root of unity, among which are all that occur.
    pub roots: &'a [Word],
    pub size: f64,
}

/// A coordinate b, as 2D·P·({b/P} − 1/2) and D·b·θ, where D is the denominator.
type Coordinate = (BigInt, i64);

/// A function for each variable, with a weight.
pub(crate) type WeightedPath = (Vec<Vec<i64>>, i64);

/// If `leans`, each function also has the sign of its first entry as its slope. That decides the
/// side of every wall. Unless `is_read`, that is all that is kept of it.
fn trellis(mut paths: Vec<WeightedPath>, leans: bool, is_read: bool) -> Trellis {
    let rank = paths[0].0.len();
    paths.sort_unstable_by(|a, b| a.0.iter().rev().cmp(b.0.iter().rev()));
    // A state is a run of paths that agree from one variable on. The two outer layers have one each.
    let sources = |depth: usize, (mut start, end): (usize, usize)| {
        if depth > rank {
            return vec![((0, 0), 1)];
        } else if depth == rank {
            return vec![((0, 0), paths[start..end].iter().map(|path| path.1).sum())];
        }
        let j = rank - depth - 1;
        let runs = paths[start..end].chunk_by(|a, b| a.0[j] == b.0[j]);
        runs.map(|run| {
            start += run.len();
            ((start - run.len(), start), 1)
        })
        .collect()
    };
    let offset = |depth: usize, (start, _): (usize, usize)| {
        if !(1..=rank).contains(&depth) {
            return Offset::default();
        }
        let function = &paths[start].0[rank - depth];
        let first = function.iter().find(|&&x| x != 0).filter(|_| leans);
        let gradient = if is_read { function.clone() } else { Vec::new() };
        Offset { point: BigInt::ZERO, slope: first.map_or(0, |x| x.signum()).into(), gradient }
    };
    Trellis::new((0, paths.len()), rank + 2, sources, offset)
}

impl<'a> DiscreteSum<'a> {
    /// In each term the first of the `vectors` runs over one list of `first`, and each other one over
    /// `later`. With no vectors the character is trivial.
    pub fn new(
        sines: &'a Sines,
        (first, later): (Vec<Vec<WeightedPath>>, Vec<WeightedPath>),
        vectors: usize,
        (denominator, periods, cosets): (i64, &'a [i64], &'a [Vec<i64>]),
    ) -> Self {
        let later =
            if vectors > 1 { vec![trellis(later, false, true); vectors - 1] } else { vec![] };
        let mut roles = vec![LayerRole::Variable { half_integral: false }; periods.len() + 1];
        roles.push(LayerRole::Junction);
        let term = |paths| {
            let trellises = std::iter::once(trellis(paths, true, vectors > 0)).chain(later.clone());
            Term::new(roles.clone(), trellises.collect())
        };
        Self { sines, terms: first.into_iter().map(term).collect(), denominator, periods, cosets }
    }

    /// The mean over the cosets, for each term and then each sampling.
    pub fn values(
        &self,
        samplings: &[Sampling],
        Share { index, count, field, roots, size }: Share,
        progress: &Progress,
    ) -> Result<Vec<Word>> {
        let (staircase, expansion) = &self.sines.expansion(field, roots, progress)?;
        let (degrees, sweeps) = (&staircase.degrees, self.terms.len() * samplings.len());
        let range = &(expansion.len() * index / count..expansion.len() * (index + 1) / count);
        // Only a long sweep reports as it goes.
        let (going, after) = if count > 1 { (size, 0.0) } else { (0.0, size) };
        let share = going / (sweeps * self.cosets.len() * range.len()) as f64;
        let [single, own] =
            [1, self.sines.exponent].map(|k| power_of_sine(field, field.one, k, degrees[0]));
        let [unit, mean] =
            [2 * self.denominator, self.cosets.len() as i64].map(|n| field.inverse(field.small(n)));
        let value = |sweep: usize| {
            let (sampling, mut total) = (&samplings[sweep % samplings.len()], [Word::ZERO]);
            let Some(term) = &self.terms[sweep / samplings.len()] else {
                progress.advance(size / sweeps as f64);
                return Ok(Word::ZERO);
            };
            let states: usize =
                term.trellises.iter().map(|own| own.layers[1].offsets.len()).product();
            let keeps_pairs =
                degrees.len() > 3 && states.saturating_mul(degrees[1] * degrees[2]) <= PAIR_WORDS;
            let portion = Portion { staircase, expansion, range, field, keeps_pairs, share };
            // −Py/(2 sinh(Py/2)), times the power series of the variable's own form.
            let kernel = |(period, &top): (&i64, &usize)| {
                let powers = field.powers(field.small(period * sampling.scale), top);
                let scaled =
                    powers.iter().zip(&single).map(|(&x, &y)| field.negate(field.mul(x, y)));
                product(field, &own, &Vec::from_iter(scaled))
            };
            let kernels: Vec<_> = self.periods.iter().zip(&degrees[1..]).map(kernel).collect();
            for coset in self.cosets {
                let mut variables = std::iter::once(None).chain((0..).map(Some));
                let weights = |layers: Vec<&Layer>, _, _| {
                    let Some(j) = variables.next().flatten() else {
                        return Ok(Weights::listed(vec![0], vec![vec![field.one]; degrees[0] + 1]));
                    };
                    let (arguments, places) =
                        self.arguments((j, coset), &layers, sampling, progress)?;
                    let mut tables = vec![Vec::new(); kernels[j].len()];
                    for (centred, turn) in arguments {
                        progress.check()?;
                        let x = field.mul(field.integer(&centred), unit);
                        let root = turned(roots, turn, self.denominator);
                        let powers = field.exponential(root, x, tables.len());
                        let weights = product(field, &kernels[j], &powers);
                        tables.iter_mut().zip(weights).for_each(|(table, x)| table.push(x));
                    }
                    Ok(Weights::listed(places, tables))
                };
                Sweep::new(term, (portion, 0), weights, progress)?.run(&mut total)?;
            }
            progress.advance(after / sweeps as f64);
            Ok(field.mul(total[0], mean))
        };
        (0..sweeps).into_par_iter().map(value).collect()
    }

    /// The different coordinates b of the j-th variable, and the place of each state's.
    fn arguments(
        &self,
        (j, coset): (usize, &[i64]),
        layers: &[&Layer],
        sampling: &Sampling,
        progress: &Progress,
    ) -> Result<(Vec<Coordinate>, Vec<usize>)> {
        let evaluated = |(k, layer): (usize, &&Layer)| {
            let vector = sampling.vectors.get(k).map_or(&[][..], Vec::as_slice);
            let shift = (k == 0).then_some((&coset[j], &sampling.scale));
            let offset = |Offset { slope, gradient, .. }: &Offset| {
                let terms = gradient.iter().zip(vector).chain(shift);
                let point: i128 = terms.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum();
                Offset { point: point.into(), slope: slope.clone(), gradient: Vec::new() }
            };
            Layer { offsets: layer.offsets.iter().map(offset).collect(), sources: Vec::new() }
        };
        let layers: Vec<_> = layers.iter().enumerate().map(evaluated).collect();
        let period = BigInt::from(sampling.scale) * (self.periods[j] * self.denominator);
        let (sums, places) = distinct_sums(&Vec::from_iter(&layers), Some(&period), progress)?;
        let argument = |offset: Offset| {
            let turn = residue(&offset.point, self.denominator as u64) as i64 * self.sines.turns[j];
            let reduced = &offset.point - offset.floor(&period) * &period;
            (2 * reduced - &period, turn)
        };
        Ok((sums.into_iter().map(argument).collect(), places))
    }
}

/// An even power series times another, as far as the other goes.
fn product(field: &LaneField, even: &[Word], other: &[Word]) -> Vec<Word> {
    let mut series = vec![Word::ZERO; other.len()];
    on_lanes!(field, |l| {
        for (n, term) in series.iter_mut().enumerate() {
            *term = folded(l, even, &other[..=n], 2);
        }
    });
    series
}
