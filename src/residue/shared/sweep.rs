//! Contracting an expansion at all the points that a product of trellises gives.
//!
//! Fix n_{l+1}, …, n_r. What is left of the expansion once z₁, …, z_l are contracted is one number
//! for each state. The staircase is walked depth first, so there is only one such array a variable.

use std::ops::{Range, RangeInclusive};

use super::moves::{Move, moved};
use super::trellis::Layer;
use super::weights::Weights;
use super::{LayerRole, Term};
use crate::error::Result;
use crate::exact::modular::{LaneField, Lanes, Word, on_lanes};
use crate::progress::Progress;
use crate::residue::staircase::Staircase;

/// The terms in `range` of one expansion of at least two variables, in one field.
#[derive(Clone, Copy)]
pub(super) struct Portion<'a> {
    pub staircase: &'a Staircase,
    pub expansion: &'a [Word],
    pub range: &'a Range<usize>,
    pub field: &'a LaneField,
    /// Whether the array that each (n₁, n₂) gives is kept. There are then at least three variables.
    pub keeps_pairs: bool,
    /// The progress that one term makes.
    pub share: f64,
}

/// One variable: the moves that lead to its layer, its weights, and the sums so far.
pub(super) struct Variable {
    moves: Vec<Move>,
    pub weights: Weights,
    sums: Vec<Word>,
}

pub(super) struct Sweep<'a> {
    portion: Portion<'a>,
    pub variables: Vec<Variable>,
    /// The moves after the last variable, and what multiplies their result.
    closing: (Vec<Move>, Word),
    scratch: [Vec<Word>; 2],
    /// The arrays for a coefficient of 1, by n₃ + … + n_r and n₂. Those not yet needed are empty.
    pairs: Vec<Vec<Word>>,
    /// Terms that are done and not yet reported.
    done: usize,
    progress: &'a Progress,
}

impl<'a> Sweep<'a> {
    /// `weights` gets each variable's layers, whether it is half-integral, and the degrees it needs.
    pub fn new<'t>(
        term: &'t Term,
        (portion, order): (Portion<'a>, usize),
        mut weights: impl FnMut(Vec<&'t Layer>, bool, RangeInclusive<usize>) -> Result<Weights>,
        progress: &'a Progress,
    ) -> Result<Self> {
        let Portion { staircase: Staircase { degrees, .. }, field, keeps_pairs, .. } = portion;
        let (mut variables, mut moves) = (Vec::new(), Vec::new());
        let (mut widths, mut widest) = (vec![1; term.trellises.len()], 0);
        for (k, role) in term.roles.iter().enumerate() {
            let layers: Vec<_> = term.trellises.iter().map(|trellis| &trellis.layers[k]).collect();
            moves.extend(Move::all(&layers, &mut widths, order + 1, field));
            widest = moves.iter().map(|step| step.after).fold(widest, usize::max);
            let LayerRole::Variable { half_integral } = *role else { continue };
            let l = variables.len();
            let wanted = if l == 0 { degrees[0] - degrees[1] } else { 0 }..=degrees[l];
            let weights = weights(layers, half_integral, wanted)?;
            let sums = vec![Word::ZERO; weights.entries()];
            variables.push(Variable { moves: std::mem::take(&mut moves), weights, sums });
        }
        let factor =
            term.trellises.iter().fold(field.one, |x, t| field.mul(x, field.small(t.weight)));
        let scratch = [(); 2].map(|()| vec![Word::ZERO; widest]);
        let pairs =
            vec![Vec::new(); if keeps_pairs { (degrees[2] + 1) * (degrees[1] + 1) } else { 0 }];
        Ok(Self { portion, variables, closing: (moves, factor), scratch, pairs, done: 0, progress })
    }

    /// Adds the coefficients of the powers of τ to `totals`.
    pub fn run(&mut self, totals: &mut [Word]) -> Result<()> {
        let (last, field) = (self.variables.len() - 1, self.portion.field);
        if self.gather(last, 0)? {
            let (moves, factor) = &self.closing;
            let sums = moved(moves, field, &self.variables[last].sums, &mut self.scratch);
            totals
                .iter_mut()
                .zip(sums)
                .for_each(|(total, &x)| *total = field.add(*total, field.mul(x, *factor)));
        }
        self.report();
        Ok(())
    }

    fn report(&mut self) {
        if self.portion.share > 0.0 {
            self.progress.advance(self.portion.share * std::mem::take(&mut self.done) as f64);
        }
    }

    /// Fills the sums of variable `l` for one entry of level `l`. If no term adds to them it says
    /// so, and leaves them as they were.
    fn gather(&mut self, l: usize, entry: usize) -> Result<bool> {
        if l == 1 {
            return self.gather_row(entry);
        }
        let mut any = false;
        for (n, below) in self.portion.staircase.levels[l - 1].row(entry).enumerate() {
            if self.gather(l - 1, below)? {
                self.progress.check()?;
                self.contract(l, n, !std::mem::replace(&mut any, true));
            }
        }
        Ok(any)
    }

    /// The same for the second variable, from one row of the expansion.
    fn gather_row(&mut self, row: usize) -> Result<bool> {
        let Portion { staircase, expansion, range, field, keeps_pairs, .. } = self.portion;
        let (whole, tail) = (staircase.levels[0].row(row), staircase.levels[0].tails[row] as usize);
        let own = whole.start.max(range.start)..whole.end.min(range.end);
        let (degrees, mut any) = (&staircase.degrees, false);
        self.done += own.len();
        if self.done > range.len() / 256 {
            self.report();
        }
        let terms = own.map(|k| (k - whole.start, expansion[k])).filter(|(_, c)| *c != Word::ZERO);
        let place = |n: usize| tail * (degrees[1] + 1) + n;
        for (n, c) in terms.clone() {
            self.progress.check()?;
            let is_first = !std::mem::replace(&mut any, true);
            if keeps_pairs && !self.pairs[place(n)].is_empty() {
                continue;
            }
            let Variable { weights, sums, .. } = &mut self.variables[0];
            weights.write(
                field,
                degrees[0] - tail - n,
                if keeps_pairs { field.one } else { c },
                sums,
            );
            self.contract(1, n, is_first || keeps_pairs);
            if keeps_pairs {
                self.pairs[place(n)].clone_from(&self.variables[1].sums);
            }
        }
        if keeps_pairs && any {
            let (sums, pairs) = (&mut self.variables[1].sums, &self.pairs);
            sums.fill(Word::ZERO);
            on_lanes!(field, |l| {
                for (n, c) in terms {
                    let c = l.load(c);
                    for (sum, &x) in sums.iter_mut().zip(&pairs[place(n)]) {
                        *sum = l.store(l.mul_add(x, c, l.load(*sum)));
                    }
                }
            });
        }
        Ok(any)
    }

    /// Moves the sums of the variable before `l` on, and adds them with the weights of degree `n`.
    fn contract(&mut self, l: usize, n: usize, afresh: bool) {
        let (field, (before, own)) = (self.portion.field, self.variables.split_at_mut(l));
        let Variable { moves, weights, sums } = &mut own[0];
        if afresh {
            sums.fill(Word::ZERO);
        }
        weights.contract(
            field,
            n,
            moved(moves, field, &before[l - 1].sums, &mut self.scratch),
            sums,
        );
    }
}
