//! The walk over the weights of one unit, depth first.

use super::summand::Summand;
use crate::error::Result;

/// The weights whose shifts are `starts` plus multiples of `strides`, on the levels before `depth`.
pub(super) struct WeightWalk<'a> {
    summand: &'a Summand,
    strides: &'a [u64],
    cutoff: f64,
    /// The levels that are walked one step at a time. The visitor takes the rest.
    depth: usize,
    shifts: Vec<u64>,
    values: Vec<f64>,
}

/// One stop of the walk.
pub(super) struct WalkStop<'a> {
    pub shifts: &'a [u64],
    /// Of the summand's forms.
    pub values: &'a [f64],
    /// 2 if the weight stands for its mirror image too, and 1 otherwise.
    pub multiplicity: u32,
}

/// Where a weight stands against its mirror image, by the levels that are fixed so far. Of two
/// weights that differ there, only the greater is visited, and it counts twice.
#[derive(Clone, Copy, PartialEq)]
enum Precedence {
    Tied = 1,
    Ahead = 2,
}

impl<'a> WeightWalk<'a> {
    pub fn new(
        summand: &'a Summand,
        (starts, strides): (Vec<u64>, &'a [u64]),
        cutoff: f64,
        depth: usize,
    ) -> Self {
        let mut values = summand.heights.clone();
        for (level, &shift) in starts.iter().enumerate() {
            summand.advance(&mut values, level, shift as f64);
        }
        Self { summand, strides, cutoff, depth, shifts: starts, values }
    }

    /// `visitor` tells whether the weight is inside the cutoff.
    pub fn run(mut self, mut visitor: impl FnMut(WalkStop) -> Result<bool>) -> Result<()> {
        self.descend(0, Precedence::Tied, &mut visitor).map(drop)
    }

    /// Walks the levels from this one on. Tells whether the first weight is inside the cutoff: if it
    /// is not, neither is any that is reached by raising labels.
    fn descend(
        &mut self,
        level: usize,
        standing: Precedence,
        visitor: &mut impl FnMut(WalkStop) -> Result<bool>,
    ) -> Result<bool> {
        if level == self.depth {
            let (shifts, values) = (&self.shifts[..], &self.values[..]);
            return visitor(WalkStop { shifts, values, multiplicity: standing as u32 });
        }
        let (start, stride) = (self.shifts[level], self.strides[level]);
        let twin = self.summand.mirror[level];
        let last = (standing == Precedence::Tied && twin < level).then(|| self.shifts[twin]);
        if last.is_some_and(|last| start > last) {
            return Ok(self.summand.size(&self.values) <= self.cutoff);
        }
        while last.is_none_or(|last| self.shifts[level] <= last) {
            let is_ahead = last.is_some_and(|last| self.shifts[level] < last);
            let standing = if is_ahead { Precedence::Ahead } else { standing };
            if !self.descend(level + 1, standing, visitor)? {
                break;
            }
            self.shifts[level] += stride;
            self.summand.advance(&mut self.values, level, stride as f64);
        }
        let moved = std::mem::replace(&mut self.shifts[level], start) - start;
        if moved > 0 {
            self.summand.advance(&mut self.values, level, -(moved as f64));
        }
        Ok(moved > 0)
    }
}
