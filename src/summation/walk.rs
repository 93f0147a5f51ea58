//! The walk over the weights of one unit, depth first.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use pulp::Arch;

use super::big::{BigTerms, from_words};
use super::kernel::{Kernel, Plane};
use super::lanes::LANES;
use super::plan::WalkPlan;
use super::summand::Summand;
use crate::error::{Error, Result};
use crate::exact::decimal::Enclosure;
use crate::progress::Progress;

struct WeightWalk<'a> {
    plan: &'a WalkPlan,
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
enum Precedence {
    Tied = 1,
    Ahead = 2,
}

impl WalkPlan {
    pub fn run(&self, arch: Arch, progress: &Progress) -> Result<Enclosure> {
        if !self.is_in_range {
            let message = "the sum would need labels past 10^13; ask for fewer digits";
            return Err(Error::Limit(message.into()));
        }
        let units = self.cut.units();
        progress.begin("summation", units as u64, "parts");
        let words = progress.sum_units(&self.name(), &vec![1.0; units], |unit| {
            let sum = sum(self, unit, arch, progress)?;
            progress.advance(1.0);
            Ok(sum.to_u32_digits())
        })?;
        let sum = from_words(&words);
        let quarter = BigInt::from(1) << (self.places() - self.bits - 2);
        Ok(Enclosure::new(&sum - &quarter, sum + quarter * 3, -(self.places() as i64)))
    }
}

/// The sum over one unit, as a multiple of 2^−`places`.
fn sum(plan: &WalkPlan, unit: usize, arch: Arch, progress: &Progress) -> Result<BigUint> {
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
        WeightWalk { plan, summand, progress, arch, big: &big, kernel, depth, shifts, values, sum };
    walk.descend(0, Precedence::Tied)?;
    walk.kernel.map_or(Ok(walk.sum), Kernel::finish)
}

impl WeightWalk<'_> {
    /// Sums over the levels from this one on. Tells whether the first weight is inside the cutoff:
    /// if it is not, neither is any that is reached by raising labels.
    fn descend(&mut self, level: usize, standing: Precedence) -> Result<bool> {
        if level == self.depth {
            return self.leaf(standing as u32);
        }
        let (start, stride) = (self.shifts[level], self.plan.cut.strides[level]);
        let twin = self.summand.mirror[level];
        let last = (standing == Precedence::Tied && twin < level).then(|| self.shifts[twin]);
        if last.is_some_and(|last| start > last) {
            return Ok(self.summand.size(&self.values) <= self.plan.cutoff);
        }
        while last.is_none_or(|last| self.shifts[level] <= last) {
            let is_ahead = last.is_some_and(|last| self.shifts[level] < last);
            if !self.descend(level + 1, if is_ahead { Precedence::Ahead } else { standing })? {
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
