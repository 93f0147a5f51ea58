//! The walk over the weights of one unit, depth first.

use num_bigint::BigUint;
use num_traits::Zero;
use pulp::Arch;

use super::big::BigTerms;
use super::kernel::{Kernel, Plane};
use super::lanes::LANES;
use super::plan::Plan;
use super::summand::Summand;
use crate::error::Result;
use crate::progress::Progress;

struct Walk<'a> {
    plan: &'a Plan,
    summand: &'a Summand,
    progress: &'a Progress,
    arch: Arch,
    big: &'a BigTerms<'a>,
    kernel: Option<Kernel<'a>>,
    /// The levels that are walked one step at a time. The kernel takes the rest.
    depth: usize,
    shifts: Vec<u64>,
    values: Vec<f64>,
    sum: BigUint,
}

/// Where a weight stands against its mirror image, by the levels that are fixed so far. Of two
/// weights that differ there, only the greater is visited, and it counts twice.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Tied = 1,
    Ahead = 2,
}

/// The sum over one unit, as a multiple of 2^−`places`.
pub(super) fn sum(plan: &Plan, unit: usize, arch: Arch, progress: &Progress) -> Result<BigUint> {
    let summand = plan.summand();
    let big = BigTerms::new(summand, plan.places());
    let kernel = plan.vector.as_ref().map(|vector| Kernel::new(plan, vector, &big, progress));
    let depth = summand.rank() - if kernel.is_some() { 2 } else { 0 };
    let (mut shifts, mut values) = (plan.cut.starts(unit), summand.heights.clone());
    for (level, shift) in shifts.iter_mut().enumerate() {
        *shift *= if level == depth { LANES as u64 } else { 1 };
        summand.advance(&mut values, level, *shift as f64);
    }
    let sum = BigUint::zero();
    let mut walk =
        Walk { plan, summand, progress, arch, big: &big, kernel, depth, shifts, values, sum };
    walk.descend(0, Standing::Tied)?;
    walk.kernel.map_or(Ok(walk.sum), Kernel::finish)
}

impl Walk<'_> {
    /// Sums over the levels from this one on. Tells whether the first weight is inside the cutoff:
    /// if it is not, neither is any that is reached by raising labels.
    fn descend(&mut self, level: usize, standing: Standing) -> Result<bool> {
        if level == self.depth {
            return self.leaf(standing as u32);
        }
        let (start, stride) = (self.shifts[level], self.plan.cut.strides[level]);
        let twin = self.summand.mirror[level];
        let last = (standing == Standing::Tied && twin < level).then(|| self.shifts[twin]);
        if last.is_some_and(|last| start > last) {
            return Ok(self.summand.size(&self.values) <= self.plan.cutoff);
        }
        while last.is_none_or(|last| self.shifts[level] <= last) {
            let is_ahead = last.is_some_and(|last| self.shifts[level] < last);
            if !self.descend(level + 1, if is_ahead { Standing::Ahead } else { standing })? {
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

    fn leaf(&mut self, multiplicity: u32) -> Result<bool> {
        let (values, shifts) = (&self.values[..], &self.shifts[..]);
        if let Some(kernel) = &mut self.kernel {
            let stride = LANES as u64 * self.plan.cut.strides[self.depth];
            return self.arch.dispatch(Plane { kernel, values, shifts, stride, multiplicity });
        }
        self.progress.check()?;
        if !self.summand.admits(shifts) {
            return Ok(self.summand.size(values) <= self.plan.cutoff);
        }
        let term = self.big.term(values, self.plan.cutoff);
        Ok(term.map(|term| self.sum += term * multiplicity).is_some())
    }
}
