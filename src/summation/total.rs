//! Carrying out a plan: the sum of each unit, and their total.

use num_bigint::BigInt;
use num_traits::Zero;
use pulp::Arch;

use super::big::{BigTerms, from_words};
use super::kernel::{Kernel, Plane};
use super::lanes::LANES;
use super::plan::WalkPlan;
use super::walk::{WalkStop, WeightWalk};
use crate::error::Result;
use crate::exact::decimal::Enclosure;
use crate::progress::Progress;

impl WalkPlan {
    /// The sum, if none of its terms is negative.
    pub fn run(&self, arch: Arch, progress: &Progress) -> Result<Enclosure> {
        let sum = self.total(arch, progress)?;
        let quarter = BigInt::from(1) << (self.places() - self.bits - 2);
        Ok(Enclosure::new(&sum - &quarter, sum + quarter * 3, -(self.places() as i64)))
    }

    /// The terms inside the cutoff, as a multiple of 2^−`places`.
    pub fn total(&self, arch: Arch, progress: &Progress) -> Result<BigInt> {
        self.require_range()?;
        // The ledger holds no signs. No factor is below −2, and Σ dim⁻² is below 2.
        let offset = BigInt::from(if self.twist.is_some() { 4 } else { 0 }) << self.places();
        let units = self.cut.units();
        progress.begin("summation", units as u64, "parts");
        let words = progress.sum_units(&self.name(), &vec![1.0; units], |unit| {
            let sum = self.unit_sum(unit, arch, progress)? + &offset;
            progress.advance(1.0);
            Ok(sum.to_biguint().unwrap_or_default().to_u32_digits())
        })?;
        Ok(from_words(&words) - offset * units)
    }

    fn unit_sum(&self, unit: usize, arch: Arch, progress: &Progress) -> Result<BigInt> {
        let (summand, strides) = (self.summand(), &self.cut.strides[..]);
        let (big, mut starts) = (BigTerms::new(summand, self.places()), self.cut.starts(unit));
        let walk = |starts, depth| WeightWalk::new(summand, (starts, strides), self.cutoff, depth);
        if let Some(vector) = &self.vector {
            let (mut kernel, depth) = (Kernel::new(self, vector, &big, progress), starts.len() - 2);
            starts[depth] *= LANES as u64;
            let stride = LANES as u64 * strides[depth];
            walk(starts, depth).run(|WalkStop { shifts, values, multiplicity }| {
                arch.dispatch(Plane { kernel: &mut kernel, values, shifts, stride, multiplicity })
            })?;
            return kernel.finish();
        }
        let mut sum = BigInt::zero();
        walk(starts, summand.rank()).run(|WalkStop { shifts, values, multiplicity }| {
            progress.check()?;
            let factor = match &self.twist {
                Some(twist) => twist.factors[twist.class(shifts)],
                None => summand.admits(shifts).into(),
            };
            if factor == 0 {
                return Ok(summand.size(values) <= self.cutoff);
            }
            let (term, factor) = (big.term(values, self.cutoff), factor * multiplicity as i32);
            Ok(term.map(|term| sum += BigInt::from(term) * factor).is_some())
        })?;
        Ok(sum)
    }
}
